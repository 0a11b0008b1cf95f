package io.evenhand.volume.forest;

import io.evenhand.volume.number.Round;
import java.util.Arrays;

/**
 * Finishes a box by finding the sum at every point, exactly. A rule is constant on a few blocks of
 * the grid, so it is entered only at their corners, with alternating signs. Running sums along each
 * axis then turn all the corners into values, as in a summed-area table.
 *
 * <p>The first axes make one row, in which each outer point with a corner is summed once. Along the
 * other axes the work is adding whole rows, in loops that the JIT vectorises. Longs wrap around, so
 * only the final sums need to be small.
 */
final class Grid {
  private static final int LONGEST_ROW = 1024;
  private static final int MOST_ROWS = 1024;

  /** A point's chance within a row is rounded down to a multiple of this. */
  private static final double GRAIN = 0x1p-62;

  /** At most the chances that the last sum is above one level, and below another. */
  double above;

  double below;

  /** The axes that vary, those of the rows first, and how many these are. */
  private final int[] order;

  private int varying;
  private int inner;

  /** For each axis, the step from one slot to the next: within a row, or in rows. */
  private final int[] strides;

  private final boolean[] across;
  private int length;
  private int rowCount;

  // The rows, which are zero unless they are marked.
  private final long[][] rows = new long[MOST_ROWS][];
  private final boolean[] marked = new boolean[MOST_ROWS];
  private final double[] rowChances = new double[MOST_ROWS];
  private final double[] chances = new double[LONGEST_ROW];
  private final long[] grains = new long[LONGEST_ROW];

  Grid(Grove whole) {
    order = new int[whole.axes()];
    strides = new int[whole.axes()];
    across = new boolean[whole.axes()];
  }

  /** Lays out a box, and returns about what counting it would cost; infinite if it is too large. */
  double plan(Grove grove) {
    double points = 1;
    varying = 0;
    for (int j = 0; j < grove.axes(); j++) {
      int count = grove.box[j].length;
      points *= count;
      if (count > 1) {
        int at = varying++;
        for (; at > 0 && grove.box[order[at - 1]].length < count; at--) {
          order[at] = order[at - 1];
        }
        order[at] = j;
      }
    }
    if (points > LONGEST_ROW * MOST_ROWS) {
      return Double.POSITIVE_INFINITY;
    }
    // Short rows leave fewer points to the slow sums within rows, and long ones vectorise better.
    double wanted = Math.min(LONGEST_ROW, Math.max(256, 2 * points / MOST_ROWS));
    length = 1;
    long outer = 1;
    inner = 0;
    for (int i = 0; i < varying; i++) {
      int axis = order[i];
      int count = grove.box[axis].length;
      across[axis] = (double) length * count > (length == 1 ? LONGEST_ROW : wanted);
      strides[axis] = across[axis] ? (int) outer : length;
      outer *= across[axis] ? count : 1;
      length *= across[axis] ? 1 : count;
      inner += across[axis] ? 0 : 1;
    }
    rowCount = (int) outer;
    double summed = Math.min(rowCount, 0.4 * grove.rules + 4) * length * inner;
    return outer > MOST_ROWS
        ? Double.POSITIVE_INFINITY
        : (points + 40 * outer) * (1.5 + 0.25 * (varying - inner))
            + summed
            + 30.0 * grove.ruleStarts[grove.rules]
            + 2000;
  }

  /** Sets the two chances, for the box that was just planned at a finite cost. */
  void count(Grove grove, double high, double low) {
    Arrays.fill(marked, 0, rowCount, false);
    row(0)[0] = grove.constant;
    for (int r = 0; r < grove.rules; r++) {
      enter(grove, grove.ruleStarts[r], grove.ruleStarts[r + 1], 0, 0, grove.weights[r]);
    }
    for (int j = 0; j < grove.axes(); j++) {
      rows[0][0] += grove.table[grove.starts[j]];
      for (int i = 1, s = grove.starts[j] + 1; i < grove.box[j].length; i++, s++) {
        long change = grove.table[s] - grove.table[s - 1];
        row(across[j] ? i * strides[j] : 0)[across[j] ? 0 : i * strides[j]] += change;
      }
    }
    chances[0] = 1;
    rowChances[0] = 1;
    for (int i = 0; i < varying; i++) {
      int axis = order[i];
      weigh(grove, axis, across[axis] ? rowChances : chances);
      if (!across[axis]) {
        sumWithinRows(strides[axis], grove.box[axis].length);
      }
    }
    for (int i = 0; i < varying; i++) {
      if (across[order[i]]) {
        sumAcrossRows(strides[order[i]], grove.box[order[i]].length);
      }
    }
    tally((long) Math.floor(high), (long) Math.ceil(low));
  }

  private long[] row(int number) {
    if (!marked[number]) {
      marked[number] = true;
      if (rows[number] == null || rows[number].length < length) {
        rows[number] = new long[length <= 256 ? 256 : LONGEST_ROW];
      } else {
        Arrays.fill(rows[number], 0, length, 0);
      }
    }
    return rows[number];
  }

  private void enter(Grove grove, int at, int end, int row, int place, long weight) {
    int test = grove.ruleTests[at];
    int axis = grove.axisOf[test];
    long signed = weight;
    for (int r = grove.runStarts[test]; r < grove.runStarts[test + 1]; r++, signed = -signed) {
      if (grove.runs[r] < grove.starts[axis + 1]) {
        int offset = (grove.runs[r] - grove.starts[axis]) * strides[axis];
        int nextRow = across[axis] ? row + offset : row;
        int nextPlace = across[axis] ? place : place + offset;
        if (at + 1 == end) {
          row(nextRow)[nextPlace] += signed;
        } else {
          enter(grove, at + 1, end, nextRow, nextPlace, signed);
        }
      }
    }
  }

  private void sumWithinRows(int stride, int count) {
    for (int r = 0; r < rowCount; r++) {
      long[] values = rows[r];
      for (int start = 0; marked[r] && start < length; start += stride * count) {
        for (int i = start + stride; i < start + stride * count; i++) {
          values[i] += values[i - stride];
        }
      }
    }
  }

  private void sumAcrossRows(int stride, int count) {
    for (int start = 0; start < rowCount; start += stride * count) {
      for (int r = start + stride; r < start + stride * count; r++) {
        if (marked[r - stride]) {
          add(row(r), rows[r - stride], length);
        }
      }
    }
  }

  private static void add(long[] to, long[] part, int length) {
    for (int i = 0; i < length; i++) {
      to[i] += part[i];
    }
  }

  private void weigh(Grove grove, int axis, double[] weights) {
    int stride = strides[axis];
    for (int a = grove.box[axis].length - 1; a >= 0; a--) {
      double chance = grove.chances[grove.starts[axis] + a];
      for (int i = 0; i < stride; i++) {
        weights[a * stride + i] = weights[i] * chance;
      }
    }
  }

  private void tally(long high, long low) {
    // The sums are far inside these limits, which keep the differences from overflowing.
    long top = Math.max(-(1L << 60), Math.min(1L << 60, high));
    long bottom = Math.max(-(1L << 60), Math.min(1L << 60, low));
    for (int i = 0; i < length; i++) {
      grains[i] = (long) (chances[i] / GRAIN);
    }
    double over = 0;
    double under = 0;
    for (int r = 0; r < rowCount; r++) {
      over += rowChances[r] * over(rows[r], grains, top, length);
      under += rowChances[r] * under(rows[r], grains, bottom, length);
    }
    double margin = GRAIN * (1 - 2 * (rowCount + varying + 4) * Round.UNIT);
    above = Math.max(0, over * margin - Round.TINY);
    below = Math.max(0, under * margin - Round.TINY);
  }

  private static long over(long[] sums, long[] grains, long level, int length) {
    long total = 0;
    for (int i = 0; i < length; i++) {
      total += grains[i] & (0 - ((level - sums[i]) >>> 63));
    }
    return total;
  }

  private static long under(long[] sums, long[] grains, long level, int length) {
    long total = 0;
    for (int i = 0; i < length; i++) {
      total += grains[i] & (0 - ((sums[i] - level) >>> 63));
    }
    return total;
  }
}
