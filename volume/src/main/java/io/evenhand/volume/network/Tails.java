package io.evenhand.volume.network;

import io.evenhand.solver.Budget;
import io.evenhand.volume.additive.Tail;
import java.util.Arrays;

/**
 * The chance that a {@link Ceiling} is negative: roughly and quickly, or from below. A function is
 * linear on each bin, so it counts there by the larger of its two ends, and the inputs are
 * convolved. A linear function of a few uniform inputs has an {@link EvenTail} instead.
 */
final class Tails {
  private static final int MOST_POINTS = 1 << 14;
  private static final double FINENESS = 1.2;

  /** Roughly the multiplications done, since the caller last cleared this. */
  long work;

  private final FlatBox box;
  private final Tail tail;
  private final double rounding;
  private final double[] widths = new double[EvenTail.MOST_TERMS];

  // The bins of the box in hand, narrow inputs first.
  private boolean loaded;
  private final int[] order;
  private int[] starts = {};
  private double[] values = {};
  private double[] chances = {};

  /** The deviation of the function that was estimated last, and its mean over that. */
  private double deviation;

  private double score;

  Tails(Network network, FlatBox box, Budget budget) {
    this.box = box;
    rounding = network.rounding;
    tail = new Tail(budget);
    order = new int[network.inputs.size()];
  }

  /** Says that there is a new box in hand. */
  void clear() {
    loaded = false;
  }

  /** As if the function were about normal. */
  double estimate(Ceiling f) {
    double variance = 1e-300;
    double mean = f.constant;
    for (int j = 0; j < box.varying; j++) {
      Knots side = box.sides[j];
      int start = box.starts[j];
      double own = 0;
      double squares = 0;
      for (int k = 0; k < side.shares.length; k++) {
        own += side.shares[k] * f.values[start + k];
      }
      for (int k = 0; k < side.shares.length; k++) {
        double value = f.values[start + k] - own;
        double rise = k == 0 ? 0 : f.values[start + k] - f.values[start + k - 1];
        squares += side.shares[k] * value * value - side.bends[k] * rise * rise;
      }
      variance += Math.max(0, squares);
      mean += own + (box.even ? 0 : side.coarseness * (f.tops[j] - own));
    }
    work += 6L * box.knots + 30;
    deviation = Math.sqrt(variance);
    score = Math.abs(mean) / deviation;
    double t = 1 + score * (0.196854 + score * (0.115194 + 0.019527 * score * score));
    double beyond = 0.5 / (t * t * t * t);
    return mean > 0 ? beyond : 1 - beyond;
  }

  /**
   * At most the chance that the function is negative.
   *
   * @param price the chance that one multiplication is worth
   */
  double negative(Ceiling f, double price) {
    // This pays for the values between knots, and for the sum of the least ones.
    double constant = f.constant + rounding * f.size;
    if (box.even) {
      for (int j = 0; j < box.varying; j++) {
        double left = f.values[2 * j];
        double right = f.values[2 * j + 1];
        widths[j] = Math.abs(right - left);
        constant += Math.min(left, right);
      }
      work += 100 + (8L << box.varying);
      return EvenTail.below(widths, box.varying, -constant);
    }
    if (!loaded) {
      load(f);
    }
    for (int i = 0; i < box.varying; i++) {
      Knots side = box.sides[order[i]];
      int first = box.starts[order[i]];
      int last = first + side.values.length - 1;
      for (int b = 0; b < side.lefts.length; b++) {
        int k = first + side.lefts[b];
        double rise = k < last ? f.values[k + 1] - f.values[k] : 0;
        values[starts[i] + b] = f.values[k] + rise * (rise > 0 ? side.ends[b] : side.starts[b]);
      }
    }
    // Rounding to the lattice loses in proportion to its step, and work goes with the inverse.
    estimate(f);
    int bins = starts[box.varying];
    double density = 0.4 / (1 + score * score * (0.5 + 0.25 * score * score));
    double perPoint = 0.1 * bins;
    double points = FINENESS * Math.sqrt(density * box.varying / (price * perPoint));
    points = points < MOST_POINTS ? Math.max(16, points) : MOST_POINTS;
    work += 500 + 12L * bins + (long) (perPoint * points);
    return tail.positive(values, -1, -constant, 3 * deviation / points, 2 * (int) points);
  }

  private void load(Ceiling f) {
    loaded = true;
    if (starts.length != box.varying + 1) {
      starts = new int[box.varying + 1];
    }
    for (int j = 0; j < box.varying; j++) {
      int at = j;
      for (; at > 0 && room(f, order[at - 1]) > room(f, j); at--) {
        order[at] = order[at - 1];
      }
      order[at] = j;
    }
    for (int i = 0; i < box.varying; i++) {
      double[] own = box.sides[order[i]].chances;
      starts[i + 1] = starts[i] + own.length;
      if (chances.length < starts[i + 1]) {
        chances = Arrays.copyOf(chances, 2 * starts[i + 1]);
        values = new double[chances.length];
      }
      System.arraycopy(own, 0, chances, starts[i], own.length);
    }
    tail.over(chances, starts);
  }

  private static double room(Ceiling f, int j) {
    return f.tops[j] - f.means[j];
  }
}
