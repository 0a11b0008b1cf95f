/**
 * Bounds that hold for every choice of a program's free constants in a box. A template and a box go
 * in; what the verifier proves of all those programs at once comes out. Worst cases and repair
 * search with it.
 */
@NullMarked
package io.evenhand.frontend.choices;

import org.jspecify.annotations.NullMarked;
