package io.evenhand.volume.symvol;

import io.evenhand.solver.Formula;

/** Where, within one cell, an outcome happens. */
sealed interface Region permits LinearRegion, CurvedRegion {
  /** A linear formula over the faces, whose models are, or are near, boxes inside this region. */
  Formula proposals();

  /** True only if a box of the cell certainly lies inside. Every counted box has passed this. */
  boolean contains(Hyperrectangle box);
}
