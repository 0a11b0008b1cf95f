package io.evenhand.frontend.fit;

import java.util.List;

/** The fit of some rows: a fork for each split, and below the last a stratum. */
sealed interface FittedPart permits Stratum, FittedPart.Fork {
  int rows();

  /** The parts for the values of a split, in ascending order. */
  record Fork(SplitColumn split, int rows, List<Double> values, List<FittedPart> parts)
      implements FittedPart {}
}
