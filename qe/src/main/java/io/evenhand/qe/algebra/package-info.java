/**
 * Exact algebra. Integer polynomials go in; their factors, resultants, real roots and signs at
 * algebraic points come out. Internal.
 */
@NullMarked
package io.evenhand.qe.algebra;

import org.jspecify.annotations.NullMarked;
