/**
 * Symbolic volume computation, the algorithm of "Quantifying Program Bias" (Albarghouthi, D'Antoni,
 * Drews and Nori): fill each region with disjoint boxes, and add up their masses.
 *
 * <p>The paper's six steps are {@code Decomposition}, {@code BoxSampler}, {@code Adf} (direction
 * and convergence), {@code Maximiser} and {@code CellSearch}. The solver only proposes boxes. A box
 * counts once its {@code Region} has confirmed it.
 */
@NullMarked
package io.evenhand.volume.symvol;

import org.jspecify.annotations.NullMarked;
