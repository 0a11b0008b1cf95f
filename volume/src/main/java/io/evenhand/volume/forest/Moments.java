package io.evenhand.volume.forest;

import io.evenhand.volume.number.Round;
import java.util.Arrays;

/**
 * Bounds a sum of many rules by its distribution, which is far narrower than its range.
 *
 * <p>The sum is a + r, where a is the additive function nearest to it in mean square. The rest r
 * has mean zero and is uncorrelated with every additive function, so its variance is that of the
 * rules, from their {@link Pairs}, less that of their part of a. Rounding a to a lattice moves an
 * additive function to the rest, whose moments simply add. Then a is convolved, and a {@link
 * Squeeze} bounds how much mass a rest of that variance can carry over a level.
 *
 * <p>All of this is under the measure that scales each axis's chances to sum to 1. The true one is
 * at least that times the product of their sums. Rare rules are left out; the chance that one of
 * them applies counts against the side that it could harm.
 */
final class Moments {
  static final int MOST_RULES = 3000;

  private static final double RAREST = 1e-9;

  /** The lattice's reach on one axis, in steps from the axis's mean. */
  private static final int REACH = 80;

  private static final int ROUNDS = 5;

  long work;

  /** At most the chances that the last sum is above one level, and below another. */
  double above;

  double below;

  /** The variance of its rest, before rounding to the lattice. */
  double variance;

  private final Pairs pairs;
  private final double[] shares;
  private final double[] slopes;
  private final double[] values;
  private final int[] chosen = new int[MOST_RULES];
  private final double[] chances = new double[MOST_RULES];
  private final double[] tally = new double[2 * REACH + 1];
  private double[] lattice;
  private double[] next;

  // The sum in hand.
  private int count;
  private double mean;
  private double rising;
  private double falling;
  private double size;

  /** The variance of the rest with the rounding so far, and its covariance with the lattice. */
  private double rest;

  private double covariance;

  /** The lattice's first point, in steps, and its length. */
  private int first;

  private int length;

  Moments(Grove whole) {
    pairs = new Pairs(whole);
    shares = new double[whole.tests];
    slopes = new double[whole.tests];
    values = new double[whole.slots() + 1];
    lattice = new double[2 * REACH * whole.axes() + 1];
    next = new double[lattice.length];
  }

  /**
   * Sets the two chances, for a grove of at most {@link #MOST_RULES} rules.
   *
   * @param rare a rule of a smaller chance is left out
   */
  void prove(Grove grove, double high, double low, double rare) {
    above = 0;
    below = 0;
    variance = 0;
    double mass = 1;
    for (int j = 0; j < grove.axes(); j++) {
      mass = Round.productDown(mass, grove.total(j));
    }
    if (!(mass > 0.5)) {
      return;
    }
    choose(grove, Math.max(rare, RAREST));
    grove.spread(slopes, values);
    // No sum of doubles here has 2²¹ terms, or errs by more than this.
    double error = 0x1p-29 * size;
    double centre = grove.constant + mean;
    double projected = 0;
    double additive = 0;
    for (int j = 0; j < grove.axes(); j++) {
      double tableMean = 0;
      double ownMean = 0;
      for (int s = grove.starts[j]; s < grove.starts[j + 1]; s++) {
        tableMean += grove.chances[s] / grove.total(j) * grove.table[s];
        ownMean += grove.chances[s] / grove.total(j) * (values[s] - grove.table[s]);
      }
      for (int s = grove.starts[j]; s < grove.starts[j + 1]; s++) {
        double own = values[s] - grove.table[s] - ownMean;
        values[s] -= tableMean + ownMean;
        projected += grove.chances[s] * own * own;
        additive += grove.chances[s] * values[s] * values[s];
      }
      centre += tableMean;
    }
    double spare = 4 * error * (Math.sqrt(projected * grove.axes()) + Math.abs(mean) + error);
    variance =
        Math.max(0, pairs.meanSquare(grove, chosen, chances, count) - mean * mean - projected)
            + spare;
    double step = Math.max(1, Math.max(Math.sqrt(variance) / 4, Math.sqrt(additive) / 16));
    rest = variance;
    covariance = 0;
    first = 0;
    length = 1;
    lattice[0] = 1;
    for (int j = 0; j < grove.axes(); j++) {
      centre += convolve(grove, j, step);
    }
    centre += first * step;
    double margin = 4 * error + 0x1p-40 * (Math.abs(high) + Math.abs(low) + lattice.length * step);
    double top = centre + (length - 1) * step;
    Squeeze.Law law = new Squeeze.Law(lattice, length, step);
    double sinking = Squeeze.atMostZero(law, 1, centre - high - margin, rest, covariance, ROUNDS);
    double climbing = Squeeze.atMostZero(law, -1, low - top - margin, rest, covariance, ROUNDS);
    above = chance(mass, sinking, falling);
    below = chance(mass, climbing, rising);
    work += pairs.work + 20L * grove.ruleStarts[grove.rules] + 40L * grove.slots() + 40L * length;
    pairs.work = 0;
  }

  private static double chance(double mass, double crossing, double leftOut) {
    return Math.max(0, mass * (1 - crossing - leftOut) - 1e-8);
  }

  /** Lists the rules that are not rare, with their mean and their slope on each test. */
  private void choose(Grove grove, double rare) {
    for (int t = 0; t < grove.tests; t++) {
      shares[t] = grove.chance(t) / grove.total(grove.axisOf[t]);
      slopes[t] = 0;
    }
    count = 0;
    mean = 0;
    rising = 0;
    falling = 0;
    size = Math.abs((double) grove.constant);
    for (int j = 0; j < grove.axes(); j++) {
      long largest = 0;
      for (int s = grove.starts[j]; s < grove.starts[j + 1]; s++) {
        largest = Math.max(largest, Math.abs(grove.table[s]));
      }
      size += largest;
    }
    for (int r = 0; r < grove.rules; r++) {
      double weight = grove.weights[r];
      double chance = 1;
      for (int i = grove.ruleStarts[r]; i < grove.ruleStarts[r + 1]; i++) {
        chance *= shares[grove.ruleTests[i]];
      }
      if (chance < rare || weight == 0) {
        rising += weight > 0 ? chance : 0;
        falling += weight < 0 ? chance : 0;
        continue;
      }
      for (int i = grove.ruleStarts[r]; i < grove.ruleStarts[r + 1]; i++) {
        int test = grove.ruleTests[i];
        slopes[test] += weight * chance / shares[test];
        // Rounding left over in the running sum of the slopes reaches every later axis.
        size += Math.abs(weight) * chance / shares[test] * grove.axes();
      }
      mean += weight * chance;
      chosen[count] = r;
      chances[count++] = chance;
    }
  }

  /** Adds an axis to the lattice, and returns the mean of what rounding takes off. */
  private double convolve(Grove grove, int j, double step) {
    int lowest = REACH;
    int highest = -REACH;
    double sum = 0;
    double squares = 0;
    double points = 0;
    double products = 0;
    for (int s = grove.starts[j]; s < grove.starts[j + 1]; s++) {
      int point = (int) Math.max(-REACH, Math.min(REACH, Math.rint(values[s] / step)));
      double chance = grove.chances[s] / grove.total(j);
      double off = values[s] - point * step;
      tally[REACH + point] += chance;
      lowest = Math.min(lowest, point);
      highest = Math.max(highest, point);
      sum += chance * off;
      squares += chance * off * off;
      points += chance * point;
      products += chance * point * off;
    }
    int grown = length + highest - lowest;
    Arrays.fill(next, 0, grown, 0);
    for (int point = lowest; point <= highest; point++) {
      double chance = tally[REACH + point];
      tally[REACH + point] = 0;
      for (int i = 0, to = point - lowest; chance != 0 && i < length; i++) {
        next[to + i] += chance * lattice[i];
      }
      work += chance != 0 ? length : 0;
    }
    double[] old = lattice;
    lattice = next;
    next = old;
    length = grown;
    first += lowest;
    rest += squares * (1 + 0x1p-26) - sum * sum;
    covariance += (products - points * sum) * step;
    return sum;
  }
}
