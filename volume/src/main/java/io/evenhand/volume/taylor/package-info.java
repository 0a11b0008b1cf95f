/**
 * Arithmetic on functions of a few variables, each enclosed on a box by a polynomial and a proved
 * remainder. Numbers and variables go in; ranges and integrals come out.
 */
@NullMarked
package io.evenhand.volume.taylor;

import org.jspecify.annotations.NullMarked;
