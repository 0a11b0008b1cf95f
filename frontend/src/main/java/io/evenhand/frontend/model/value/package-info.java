/**
 * What the readers of models compute with. Symbolic values, which may be numbers, text or missing,
 * go in; others come out, as each runtime's arithmetic gives them.
 */
@NullMarked
package io.evenhand.frontend.model.value;

import org.jspecify.annotations.NullMarked;
