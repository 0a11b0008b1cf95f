/**
 * Cells of the space of draws, and exact reasoning within one. A formula and a cell go in; a
 * simpler formula, or a proof of emptiness, comes out. A {@code Part} is what every rule gives
 * back.
 */
@NullMarked
package io.evenhand.volume.cell;

import org.jspecify.annotations.NullMarked;
