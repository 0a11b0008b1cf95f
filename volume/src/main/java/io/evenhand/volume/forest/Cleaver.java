package io.evenhand.volume.forest;

import io.evenhand.volume.box.Parting;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Chooses where to cut a box: where it explains the most of the tests, each by its credit, for each
 * bit that the cut costs. Each axis offers its weightiest test, its likeliest segment and its
 * median.
 */
final class Cleaver {
  private static final int OFFERS = 3;

  /** The segments of one axis that each half keeps. */
  @SuppressWarnings("ArrayRecordComponent") // Cuts are never compared.
  record Cut(int axis, int[] first, int[] second) {}

  long work;

  private final int[] bestTests;
  private final double[] bestCredits;

  // For each offer: the run of slots unless it is a test, its chance, and what it would explain.
  private final int[] froms;
  private final int[] tos;
  private final double[] chances;
  private final double[] gains;

  /** The sums of chance times centred value of the nearest additive function, before each slot. */
  private final double[] moments;

  Cleaver(Grove whole) {
    bestTests = new int[whole.axes()];
    bestCredits = new double[whole.axes()];
    froms = new int[OFFERS * whole.axes()];
    tos = new int[froms.length];
    chances = new double[froms.length];
    gains = new double[froms.length];
    moments = new double[whole.slots() + 1];
  }

  /**
   * Null if the box is a single point.
   *
   * @param effect how much the additive part's variance counts; it decides where there is no other
   */
  @Nullable Cut choose(Grove grove, Sandwich sandwich, double effect) {
    Arrays.fill(bestTests, -1);
    Arrays.fill(bestCredits, 0);
    for (int t = 0; t < grove.tests; t++) {
      double credit =
          sandwich.credits[t] * Math.sqrt(sandwich.shares[t] * (1 - sandwich.shares[t]));
      if (credit > bestCredits[grove.axisOf[t]]) {
        bestCredits[grove.axisOf[t]] = credit;
        bestTests[grove.axisOf[t]] = t;
      }
    }
    for (int j = 0; j < grove.axes(); j++) {
      offer(grove, j, sandwich.nearest.values, effect);
    }
    for (int t = 0; t < grove.tests; t++) {
      int axis = grove.axisOf[t];
      for (int o = OFFERS * axis; sandwich.credits[t] > 0 && o < OFFERS * (axis + 1); o++) {
        if (chances[o] >= 0) {
          double both =
              o % OFFERS == 0
                  ? grove.chance(t, bestTests[axis])
                  : grove.chance(t, froms[o], tos[o]);
          double covariance = both - sandwich.shares[t] * chances[o];
          gains[o] += sandwich.credits[t] * covariance * covariance;
        }
      }
    }
    work += 30L * grove.tests + 6L * grove.slots() + 300;
    int best = -1;
    double highest = -1;
    for (int o = 0; o < gains.length; o++) {
      double chance = chances[o];
      double score = gains[o] / (chance * (1 - chance) + 1e-15) / Parting.bits(chance);
      if (chance >= 0 && score > highest) {
        highest = score;
        best = o;
      }
    }
    return best < 0 ? null : cut(grove, best);
  }

  private void offer(Grove grove, int j, double[] values, double effect) {
    int start = grove.starts[j];
    int end = grove.starts[j + 1];
    int o = OFFERS * j;
    Arrays.fill(chances, o, o + OFFERS, -1);
    if (end - start == 1) {
      return;
    }
    int likeliest = start;
    int median = start + 1;
    double mass = 0;
    moments[start] = 0;
    for (int s = start; s < end; s++) {
      likeliest = grove.chances[s] > grove.chances[likeliest] ? s : likeliest;
      median = s > start && mass + grove.chances[s] / 2 < 0.5 ? Math.min(end - 1, s + 1) : median;
      mass += grove.chances[s];
      moments[s + 1] = moments[s] + grove.chances[s] * values[s];
    }
    froms[o + 1] = likeliest;
    tos[o + 1] = likeliest + 1;
    froms[o + 2] = start;
    tos[o + 2] = median;
    for (int k = bestTests[j] < 0 ? 1 : 0; k < (end - start == 2 ? 2 : OFFERS); k++) {
      double moment = 0;
      if (k == 0) {
        int test = bestTests[j];
        chances[o] = grove.chance(test);
        for (int r = grove.runStarts[test]; r < grove.runStarts[test + 1]; r += 2) {
          moment += moments[grove.runs[r + 1]] - moments[grove.runs[r]];
        }
      } else {
        chances[o + k] = (grove.before[tos[o + k]] - grove.before[froms[o + k]]) * Grove.GRAIN;
        moment = moments[tos[o + k]] - moments[froms[o + k]];
      }
      double covariance = moment - chances[o + k] * moments[end];
      gains[o + k] = effect * covariance * covariance;
    }
  }

  private Cut cut(Grove grove, int offer) {
    int axis = offer / OFFERS;
    int[] side = grove.box[axis];
    int start = grove.starts[axis];
    boolean[] inside = new boolean[side.length];
    if (offer % OFFERS == 0) {
      int test = bestTests[axis];
      for (int r = grove.runStarts[test]; r < grove.runStarts[test + 1]; r += 2) {
        Arrays.fill(inside, grove.runs[r] - start, grove.runs[r + 1] - start, true);
      }
    } else {
      Arrays.fill(inside, froms[offer] - start, tos[offer] - start, true);
    }
    int[] first = new int[side.length];
    int[] second = new int[side.length];
    int count = 0;
    for (int i = 0; i < side.length; i++) {
      if (inside[i]) {
        first[count++] = side[i];
      } else {
        second[i - count] = side[i];
      }
    }
    return new Cut(axis, Arrays.copyOf(first, count), Arrays.copyOf(second, side.length - count));
  }
}
