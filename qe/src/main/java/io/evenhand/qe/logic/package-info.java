/**
 * Boolean combinations of signs of polynomials. A condition goes in; an equivalent, simpler one
 * comes out. Internal.
 */
@NullMarked
package io.evenhand.qe.logic;

import org.jspecify.annotations.NullMarked;
