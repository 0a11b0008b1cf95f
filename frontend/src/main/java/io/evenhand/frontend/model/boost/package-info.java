/** Reads gradient boosting models. A file's bytes go in; a scorer of symbolic rows comes out. */
@NullMarked
package io.evenhand.frontend.model.boost;

import org.jspecify.annotations.NullMarked;
