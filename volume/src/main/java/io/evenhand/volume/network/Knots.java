package io.evenhand.volume.network;

import io.evenhand.volume.network.Input.Piece;
import io.evenhand.volume.number.Round;
import java.util.Arrays;
import java.util.List;

/**
 * How a function of one side is stored: by its values at a few knots. Every category is a knot. A
 * line has a knot at each end and at some quantiles, and a function is linear between them, so a
 * line of 20,000 values costs no more than one of three.
 *
 * <p>For its distribution a function is read on finer bins, each between two neighbouring knots.
 */
final class Knots {
  /** The knots that a line aims at, and its bins. */
  static final int WANTED = 5;

  static final int BINS = 32;

  /** At each knot, the one column that is not zero, and its value. */
  final int[] columns;

  final double[] values;

  /** Weights that give about a function's mean. */
  final double[] shares;

  /**
   * For each knot, what the square of the rise to it takes off the variance that the shares give.
   */
  final double[] bends;

  /** About the mean width of a bin, as a share of the side's. */
  final double coarseness;

  /** Whether the side is one span of even density, with a knot at each end and no other. */
  final boolean even;

  /** For each bin, the knot before it, and how far towards the next one it starts and ends. */
  final int[] lefts;

  final double[] starts;
  final double[] ends;

  /** At most each bin's chance, given the side. */
  final double[] chances;

  /**
   * Chooses knots and bins.
   *
   * @param grains the side's parts, which on a line ascend and do not overlap
   * @param most at least the side's chance
   */
  Knots(List<Piece> grains, boolean line, int wanted, double most, boolean evenSpan) {
    int count = grains.size();
    values = line ? place(grains, wanted, most) : new double[count];
    columns = new int[values.length];
    shares = new double[values.length];
    for (int k = 0; k < values.length; k++) {
      columns[k] = grains.get(line ? 0 : k).column();
      values[k] = line ? values[k] : 1;
    }
    bends = new double[values.length];
    even = evenSpan && values.length == 2;
    int[] left = new int[count];
    double[] start = new double[count];
    double[] end = new double[count];
    double[] chance = new double[count];
    double widest = 1.001 * (values[values.length - 1] - values[0]) / BINS;
    double opened = 0;
    int bins = 0;
    int k = 0;
    for (int i = 0; i < count; i++) {
      Piece grain = grains.get(i);
      while (line ? k + 1 < values.length && values[k + 1] <= grain.from() : k < i) {
        k++;
      }
      double length = line && k + 1 < values.length ? values[k + 1] - values[k] : 0;
      double from = length == 0 ? 0 : (grain.from() - values[k]) / length;
      double to = length == 0 ? 0 : (grain.to() - values[k]) / length;
      if (!(to <= 1)) {
        throw new IllegalStateException("a grain lies across a knot");
      }
      double share = Round.quotientDown(grain.least(), most);
      boolean heavy = share + (bins == 0 ? 0 : chance[bins - 1]) > 2.0 / BINS;
      if (bins == 0 || left[bins - 1] != k || grain.to() - opened > widest || heavy) {
        opened = grain.from();
        left[bins] = k;
        start[bins++] = from;
      }
      end[bins - 1] = to;
      chance[bins - 1] = Round.sumDown(chance[bins - 1], share < Round.TINY ? 0 : share);
      bends[Math.min(k + 1, values.length - 1)] += share * (from + to) / 2 * (1 - (from + to) / 2);
      shares[k] += share * (1 - (from + to) / 2);
      shares[Math.min(k + 1, values.length - 1)] += share * (from + to) / 2;
    }
    double width = 0;
    for (int b = 0; b < bins; b++) {
      double length = values[Math.min(left[b] + 1, values.length - 1)] - values[left[b]];
      width += chance[b] * (end[b] - start[b]) * length;
    }
    coarseness = width > 0 ? width / (values[values.length - 1] - values[0]) : 0;
    lefts = Arrays.copyOf(left, bins);
    starts = Arrays.copyOf(start, bins);
    ends = Arrays.copyOf(end, bins);
    chances = Arrays.copyOf(chance, bins);
  }

  /** Ascending values, each at the edge of a grain. A few atoms are all knots. */
  private static double[] place(List<Piece> grains, int wanted, double most) {
    double[] knots = new double[grains.size() + 2];
    int count = 0;
    knots[count++] = grains.get(0).from();
    boolean few = wanted > 2 && grains.size() <= wanted + 1;
    double mass = 0;
    int passed = 1;
    for (Piece grain : grains) {
      mass += grain.most() / most;
      boolean due = few;
      for (; passed < wanted - 1 && mass >= passed / (wanted - 1.0) - 1e-9; passed++) {
        due = true;
      }
      if (due && grain.to() > knots[count - 1]) {
        knots[count++] = grain.to();
      }
    }
    double end = grains.get(grains.size() - 1).to();
    if (end > knots[count - 1]) {
      knots[count++] = end;
    }
    return Arrays.copyOf(knots, count);
  }
}
