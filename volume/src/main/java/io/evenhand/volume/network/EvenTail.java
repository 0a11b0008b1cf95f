package io.evenhand.volume.network;

import io.evenhand.volume.number.Round;
import java.util.Arrays;

/**
 * The chance that a sum of a few uniform terms stays below a level, in closed form. For n terms on
 * [0, wⱼ] and the level 1, it is Σ ±(1 − Σ wⱼ)₊ⁿ ÷ (n! Π wⱼ), over all subsets, by inclusion and
 * exclusion. Narrow terms make the sum cancel, so those count by their largest value instead.
 */
final class EvenTail {
  static final int MOST_TERMS = 7;

  /** The most by which the sum's rounding may be magnified. */
  private static final double CONDITION = 1e8;

  private EvenTail() {}

  /**
   * At most the chance that the sum is below the level.
   *
   * @param widths finite and not negative; they are reordered
   */
  static double below(double[] widths, int count, double level) {
    Arrays.sort(widths, 0, count);
    double total = 0;
    for (int j = 0; j < count; j++) {
      total = Round.sumUp(total, widths[j]);
    }
    if (!(level > 0) || level > total) {
      return level > total ? 1 : 0;
    }
    // By symmetry the nearer end will do, and there fewer subsets count.
    boolean turned = level > total / 2;
    double reach = turned ? Round.sumUp(total, -level) : level;
    int first = count;
    double volume = 1;
    while (first > 0 && volume * (count - first + 1) * widths[first - 1] * CONDITION > reach) {
      first--;
      volume *= (count - first) * (widths[first] / reach);
    }
    if (first > 0) {
      for (int j = 0; j < first; j++) {
        level = Round.sumDown(level, -widths[j]);
      }
      System.arraycopy(widths, first, widths, 0, count - first);
      return below(widths, count - first, level);
    }
    if (!(volume < 1e200)) {
      // The level is at an end, as far as doubles can tell.
      return 0;
    }
    for (int j = 0; j < count; j++) {
      widths[j] /= reach;
    }
    // No power is above 1, so each errs by a few roundings of 1, as does each partial sum.
    double error =
        (1 << count) * (2.0 * count * count + (1 << count) + 16) * 2 * Round.UNIT / volume;
    double chance = powers(widths, 0, count, 1) / volume;
    return Math.max(0, turned ? 1 - chance - error - 2 * Round.UNIT : chance - error);
  }

  /** The signed sum over the subsets of the terms from one on, given what is left of the level. */
  private static double powers(double[] widths, int from, int count, double left) {
    double sum = left;
    for (int j = 1; j < count; j++) {
      sum *= left;
    }
    for (int j = from; j < count && widths[j] < left; j++) {
      sum -= powers(widths, j + 1, count, left - widths[j]);
    }
    return sum;
  }
}
