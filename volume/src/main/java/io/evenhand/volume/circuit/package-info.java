/**
 * Compiles a branch for the searches. Two formulas and a cell go in; a {@link
 * io.evenhand.volume.circuit.Circuit} of flat gates over axes comes out, which all workers share.
 */
@NullMarked
package io.evenhand.volume.circuit;

import org.jspecify.annotations.NullMarked;
