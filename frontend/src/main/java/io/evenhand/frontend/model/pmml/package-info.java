/**
 * Reads PMML. A file's bytes go in; a scorer of symbolic rows comes out. Where the standard is
 * silent, it follows JPMML.
 */
@NullMarked
package io.evenhand.frontend.model.pmml;

import org.jspecify.annotations.NullMarked;
