package io.evenhand.frontend.drift;

import io.evenhand.frontend.model.Predictor;
import io.evenhand.solver.Rational;
import java.util.Arrays;
import java.util.SortedSet;

/**
 * The thresholds with which one input is compared. They give each real number a <em>rank</em>: 2k +
 * 1 on threshold k, and 2k in the gap below it. So every test is exact, in whole numbers.
 */
final class Cuts {
  private final Rational[] exact;
  private final double[] near;

  /** The rank of each threshold's double, which rows hit often. */
  private final int[] nearRanks;

  Cuts(SortedSet<Rational> thresholds) {
    exact = thresholds.toArray(new Rational[0]);
    near = Arrays.stream(exact).mapToDouble(Rational::doubleValue).toArray();
    nearRanks =
        Arrays.stream(near)
            .mapToInt(value -> Double.isFinite(value) ? rank(Predictor.exact(value)) : 0)
            .toArray();
  }

  int rank(Rational value) {
    int found = Arrays.binarySearch(exact, value);
    return found >= 0 ? 2 * found + 1 : -2 * (found + 1);
  }

  /** The rank of the number that a finite cell stands for, which is between its neighbours. */
  int rank(double cell) {
    double below = Math.nextDown(Math.nextDown(cell));
    double above = Math.nextUp(Math.nextUp(cell));
    int from = 0;
    int to = near.length;
    while (from < to) {
      int middle = (from + to) >>> 1;
      if (near[middle] < below) {
        from = middle + 1;
      } else if (near[middle] > above) {
        to = middle;
      } else {
        return near[middle] == cell ? nearRanks[middle] : rank(Predictor.exact(cell));
      }
    }
    return 2 * from;
  }

  /** A double next to the threshold that has this odd rank. */
  double near(int rank) {
    return near[rank / 2];
  }
}
