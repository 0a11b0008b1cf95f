package io.evenhand.volume.forest;

import io.evenhand.solver.Budget;
import io.evenhand.volume.additive.Tail;
import io.evenhand.volume.number.Round;

/**
 * Two additive functions that hold a grove's sum between them, and the chances that they prove.
 *
 * <p>A rule applies at most where its rarest test holds. And it applies at least 1 less the number
 * of its tests that fail, which is used where that is positive on average. All sums are of whole
 * numbers, and are exact while they stay below 2⁵³; that is checked.
 *
 * <p>The same pass finds what the other judges go by: the additive function nearest to the sum, and
 * about how much slack each test causes.
 */
final class Sandwich {
  private static final int MOST_POINTS = 1 << 14;

  /** An additive function, with its range and about its mean and variance. */
  static final class Function {
    final double[] values;
    double constant;
    double least;
    double most;
    double mean;
    double variance;

    Function(int slots) {
      values = new double[slots + 1];
    }

    void fill(Grove grove, double[] amounts, double offset) {
      grove.spread(amounts, values);
      constant = offset;
      least = offset;
      most = offset;
      mean = offset;
      variance = 1e-9;
      for (int j = 0; j < grove.axes(); j++) {
        double first = values[grove.starts[j]];
        double min = 0;
        double max = 0;
        double sum = 0;
        double squares = 0;
        for (int s = grove.starts[j] + 1; s < grove.starts[j + 1]; s++) {
          double value = values[s] - first;
          min = Math.min(min, value);
          max = Math.max(max, value);
          sum += grove.chances[s] * value;
          squares += grove.chances[s] * value * value;
        }
        least += first + min;
        most += first + max;
        mean += first + sum;
        variance += Math.max(0, squares - sum * sum);
      }
    }
  }

  long work;
  final Function low;
  final Function high;
  final Function nearest;

  /**
   * For each test, its chance, and about the slack that it causes for each unit of its variance.
   */
  final double[] shares;

  final double[] credits;

  /** The variance of the rest, if the rules were uncorrelated. */
  double scatter;

  /** False if the sums were too large to be exact, and then they prove nothing. */
  boolean exact;

  private final double[] lows;
  private final double[] highs;
  private final double[] slopes;
  private final double[] inverses;
  private final Tail tail;

  // The three functions' constants so far, and two sums of absolute weights.
  private double below;
  private double above;
  private double middle;
  private double size;
  private double total;

  Sandwich(Grove whole, Budget budget) {
    low = new Function(whole.slots());
    high = new Function(whole.slots());
    nearest = new Function(whole.slots());
    shares = new double[whole.tests];
    credits = new double[whole.tests];
    lows = new double[whole.tests];
    highs = new double[whole.tests];
    slopes = new double[whole.tests];
    inverses = new double[whole.tests];
    tail = new Tail(budget);
  }

  void fill(Grove grove) {
    for (int t = 0; t < grove.tests; t++) {
      clear(t, Math.max(grove.chance(t), Grove.GRAIN));
    }
    below = grove.constant;
    above = below;
    middle = below;
    size = 0;
    total = 0;
    scatter = 0;
    for (int r = 0; r < grove.rules; r++) {
      add(grove.ruleTests, grove.ruleStarts[r], grove.ruleStarts[r + 1], (double) grove.weights[r]);
    }
    scaleCredits(grove.tests, total / (8.0 * grove.rules));
    low.fill(grove, lows, below);
    high.fill(grove, highs, above);
    nearest.fill(grove, slopes, middle);
    // Besides these, a sum holds each weight a few times at most, and together they are below 2⁴⁶.
    exact = size < 0x1p49;
    work += 16L * grove.ruleStarts[grove.rules] + 16L * grove.tests + 18L * grove.slots();
  }

  private void clear(int test, double share) {
    shares[test] = share;
    inverses[test] = 1 / share;
    credits[test] = 0;
    lows[test] = 0;
    highs[test] = 0;
    slopes[test] = 0;
  }

  private void add(int[] tests, int from, int to, double weight) {
    int rarest = tests[from];
    double chance = 1;
    double failures = 0;
    for (int i = from; i < to; i++) {
      chance *= shares[tests[i]];
      failures += 1 - shares[tests[i]];
      rarest = shares[tests[i]] < shares[rarest] ? tests[i] : rarest;
    }
    // The weight's two signs, without a branch whose way nothing could predict.
    double magnitude = Math.abs(weight);
    double up = (weight + magnitude) / 2;
    double down = weight - up;
    highs[rarest] += up;
    lows[rarest] += down;
    double explained = 0;
    for (int i = from; i < to; i++) {
      double others = chance * inverses[tests[i]];
      slopes[tests[i]] += weight * others;
      credits[tests[i]] += magnitude * Math.sqrt(Math.abs(others * (1 - others)));
      explained += others - chance;
    }
    int more = to - from - 1;
    if (failures < 1) {
      for (int i = from; i < to; i++) {
        lows[tests[i]] += up;
        highs[tests[i]] += down;
      }
      below -= up * more;
      above -= down * more;
      size += magnitude * more;
    }
    middle -= weight * chance * more;
    scatter += weight * weight * chance * Math.abs(1 - chance - explained);
    total += magnitude;
  }

  private void scaleCredits(int tests, double factor) {
    for (int t = 0; t < tests; t++) {
      credits[t] *= factor / Math.sqrt(shares[t] * (1 - shares[t]) + 1e-9);
    }
  }

  /** About the chance that sign · (f − level) is positive. */
  static double estimate(Function f, double sign, double level) {
    if (sign * ((sign > 0 ? f.most : f.least) - level) <= 0) {
      return 0;
    }
    double score = sign * (f.mean - level) / Math.sqrt(f.variance);
    // Sums of skewed terms have heavier tails than normal ones.
    double beyond =
        0.5 / (1 + Math.abs(score) * (0.8 + Math.abs(score) * (0.6 + 0.7 * score * score)));
    return score > 0 ? 1 - beyond : beyond;
  }

  /**
   * At most that chance.
   *
   * @param price the chance that one multiplication is worth
   */
  double prove(Grove grove, Function f, double sign, double level, double price) {
    double chance = estimate(f, sign, level);
    if (!exact || chance == 0) {
      return 0;
    }
    // Rounding to the lattice loses in proportion to its step, and work goes with the inverse.
    double perPoint = 0.1 * grove.slots();
    double points =
        1.2 * Math.sqrt(1.6 * chance * (1 - chance) * grove.axes() / (price * perPoint));
    points = points < MOST_POINTS ? Math.max(32, points) : MOST_POINTS;
    work += 500 + 12L * grove.slots() + (long) (perPoint * points);
    tail.over(grove.chances, grove.starts);
    double constant = Round.sumDown(sign * f.constant, -sign * level);
    return tail.positive(
        f.values, sign, constant, 3 * Math.sqrt(f.variance) / points, 2 * (int) points);
  }
}
