package io.evenhand.volume.network;

import java.util.Arrays;

/**
 * An additive function that lies above some value throughout a box: a constant plus, for each input
 * that varies, a function given at its knots.
 */
final class Ceiling {
  final double[] values;
  double constant;

  /** At least the absolute constant plus each input's largest absolute value. */
  double size;

  /** At least the function's largest value, and about its mean. */
  double top;

  double mean;

  // For each input that varies: the largest value, about the mean, and about the mean deviation.
  final double[] tops;
  final double[] means;
  final double[] spreads;

  private final FlatBox box;
  private final double rounding;

  Ceiling(Network network, FlatBox box) {
    this.box = box;
    rounding = network.rounding;
    values = new double[network.mostKnots + 5];
    tops = new double[network.inputs.size()];
    means = new double[tops.length];
    spreads = new double[tops.length];
  }

  /** Finds the top and the mean, once the values, the constant and the size are set. */
  void summarise() {
    double[] shares = box.shares;
    int[] starts = box.starts;
    double highest = constant + rounding * size;
    double average = constant;
    for (int j = 0, k = 0; j < box.varying; j++) {
      double max = values[k];
      double sum = shares[k] * max;
      for (k++; k < starts[j + 1]; k++) {
        max = Math.max(max, values[k]);
        sum += shares[k] * values[k];
      }
      tops[j] = max;
      means[j] = sum;
      highest += max;
      average += sum;
    }
    top = highest;
    mean = average;
  }

  /** Finds the mean deviations, after {@link #summarise}, and returns their sum. */
  double spread() {
    double[] shares = box.shares;
    int[] starts = box.starts;
    double total = 0;
    for (int j = 0, k = 0; j < box.varying; j++) {
      double spread = 0;
      for (; k < starts[j + 1]; k++) {
        spread += shares[k] * Math.abs(values[k] - means[j]);
      }
      spreads[j] = spread;
      total += spread;
    }
    return total;
  }

  /**
   * Becomes a ceiling of relu(f), for a summarised f. The ReLU is subadditive: relu(c + Σ uⱼ) ≤
   * relu(c + Σ θⱼ) + Σ relu(uⱼ − θⱼ), for any levels θ. Between two knots uⱼ is linear, so its term
   * is convex and lies below its chord. The spreads become those of f, as shares of their sum.
   */
  void rectify(Ceiling f) {
    double total = f.spread();
    double reach = f.reach(total);
    double[] shares = box.shares;
    int[] starts = box.starts;
    double rest = f.constant;
    double levels = 0;
    double highest = 0;
    double average = 0;
    double inverse = total > 0 ? 1 / total : 0;
    for (int j = 0, k = 0; j < box.varying; j++) {
      double level = Math.min(f.tops[j], f.means[j] + reach * f.spreads[j]);
      for (; k < starts[j + 1]; k++) {
        double over = f.values[k] - level;
        // Half of x + |x| is relu(x) exactly, and without a branch.
        over = 0.5 * (over + Math.abs(over));
        values[k] = over;
        average += shares[k] * over;
      }
      rest += level;
      levels += Math.abs(level);
      highest += f.tops[j] - level;
      spreads[j] = f.spreads[j] * inverse;
    }
    constant = Math.max(0, rest) + rounding * (f.size + levels);
    top = (constant + highest) * (1 + rounding);
    size = top;
    mean = constant + average;
  }

  /**
   * How many of its mean deviations each level may stand above its mean, so that the levels and the
   * constant sum to zero. That is near the best choice, in which every input passes its level
   * equally often.
   */
  private double reach(double total) {
    double reach = total > 1e-9 * Math.abs(mean) ? -mean / total : 0;
    for (int round = 0; round < 2 && reach > 1; round++) {
      double left = -mean;
      double spread = 0;
      for (int j = 0; j < box.varying; j++) {
        double room = tops[j] - means[j];
        boolean capped = room <= reach * spreads[j];
        left -= capped ? room : 0;
        spread += capped ? 0 : spreads[j];
      }
      if (spread == total || !(spread > 1e-9 * Math.abs(left))) {
        break;
      }
      reach = left / spread;
    }
    return Math.max(reach, -2);
  }

  /** Becomes a constant that is not negative. The spreads become as in {@link #rectify}. */
  void flatten(double value, Ceiling f) {
    double total = f.spread();
    for (int j = 0; j < box.varying; j++) {
      spreads[j] = total > 0 ? f.spreads[j] / total : 0;
    }
    Arrays.fill(values, 0, box.knots, 0);
    constant = value;
    top = value;
    size = value;
    mean = value;
  }

  /** Becomes f + factor · g, summarised. */
  void combine(Ceiling f, double factor, Ceiling g) {
    for (int k = 0; k < box.knots; k++) {
      values[k] = f.values[k] + factor * g.values[k];
    }
    size = (f.size + Math.abs(factor) * g.size) * (1 + 2 * rounding);
    constant = f.constant + factor * g.constant + rounding * size;
    summarise();
  }
}
