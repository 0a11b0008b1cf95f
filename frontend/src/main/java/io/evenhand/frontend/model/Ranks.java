package io.evenhand.frontend.model;

import java.util.Arrays;

/**
 * For one variable, the rows of a batch that lie below each cut that a model has for it. Each row
 * is ranked once among the cuts, and a test then costs a bit a row, however many trees make it.
 */
final class Ranks {
  /** Ascending. */
  private final double[] cuts;

  /** For each row, the number of cuts at or below it. */
  private final int[] ranks;

  /** For each rank, the set of the rows that have at most that rank. Empty ranks share a set. */
  private final int[] setOf;

  private final long[][] sets;

  Ranks(double[] cuts, int capacity) {
    this.cuts = cuts;
    ranks = new int[capacity];
    setOf = new int[cuts.length + 1];
    sets = new long[sets(cuts.length, capacity)][capacity / Long.SIZE];
  }

  static int sets(int cuts, int capacity) {
    return Math.min(cuts + 1, capacity) + 1;
  }

  void fill(double[] values, int first, int rows) {
    rank(values, first, rows);
    Arrays.fill(setOf, 0);
    for (int row = 0; row < rows; row++) {
      setOf[ranks[row]] = 1;
    }
    int used = 0;
    for (int rank = 0; rank < setOf.length; rank++) {
      used += setOf[rank];
      setOf[rank] = used;
    }
    for (int set = 1; set <= used; set++) {
      Arrays.fill(sets[set], 0);
    }
    for (int row = 0; row < rows; row++) {
      sets[setOf[ranks[row]]][row >>> 6] |= 1L << row;
    }
    for (int set = 2; set <= used; set++) {
      include(sets[set], sets[set - 1]);
    }
  }

  private static void include(long[] set, long[] more) {
    for (int word = 0; word < set.length; word++) {
      set[word] |= more[word];
    }
  }

  /** A binary search for all the rows in step, in which no branch depends on a value. */
  private void rank(double[] values, int first, int rows) {
    Arrays.fill(ranks, 0);
    for (int left = cuts.length + 1; left > 1; left -= left / 2) {
      halve(values, first, rows, left / 2);
    }
  }

  private void halve(double[] values, int first, int rows, int half) {
    for (int row = 0; row < rows; row++) {
      // A difference of doubles has the right sign, once adding zero has turned −0 into 0.
      double above = values[first + row] - cuts[ranks[row] + half - 1] + 0.0;
      ranks[row] += half & ~(int) (Double.doubleToRawLongBits(above) >> 63);
    }
  }

  /** The rows below a cut, given its place. The set must not be changed. */
  long[] below(int cut) {
    return sets[setOf[cut]];
  }
}
