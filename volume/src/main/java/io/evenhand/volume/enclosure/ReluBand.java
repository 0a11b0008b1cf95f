package io.evenhand.volume.enclosure;

import io.evenhand.volume.box.Slots;

/**
 * Bounds a ReLU that may be on or off. It is written as its likelier side plus a remainder: relu(z)
 * = 0 + relu(z), or z + relu(−z). So the remainder is relu(u) for a u that is mostly negative.
 *
 * <p>From above, relu is subadditive: relu(c + Σ uⱼ) ≤ relu(c + Σ θⱼ) + Σ relu(uⱼ − θⱼ), for any
 * levels θ. That is never above the usual chord, which is its linear majorant, and it charges only
 * the values that are unusual for their draw; the chord charges every point for the worst corner.
 * From below, relu(least + v) is superadditive in v ≥ 0, so each draw counts what it would reach
 * alone.
 */
final class ReluBand {
  private final Slots slots;
  private final Enclosure enclosure;
  private final double[] means;
  private final double[] rooms;
  private final double[] spreads;

  ReluBand(Slots slots, Enclosure enclosure) {
    this.slots = slots;
    this.enclosure = enclosure;
    means = new double[slots.starts.length - 1];
    rooms = new double[means.length];
    spreads = new double[means.length];
  }

  /** Fills a remainder from the enclosure of the ReLU's input, and returns the input's slope. */
  double fill(Band remainder) {
    Band input = enclosure.band;
    boolean on = enclosure.lowMean() + enclosure.highMean() > 0;
    double sign = on ? -1 : 1;
    double[] upper = on ? input.low : input.high;
    double[] lower = on ? input.high : input.low;
    double constant = sign * (on ? input.lowConstant : input.highConstant);
    double least = on ? -enclosure.most : enclosure.least;
    double[] chances = slots.chances;
    double spare = -constant;
    for (int j = 0; j < means.length; j++) {
      double mean = sign * (on ? enclosure.lowMeans[j] : enclosure.highMeans[j]);
      double spread = 0;
      for (int s = slots.starts[j]; s < slots.starts[j + 1]; s++) {
        spread += chances[s] * Math.abs(sign * upper[s] - mean);
      }
      means[j] = mean;
      spreads[j] = spread;
      rooms[j] = Math.max(0, sign * (on ? enclosure.lowest[j] : enclosure.highest[j]) - mean);
      spare -= mean;
    }
    double reach = reach(spare);
    // Mostly no draw can turn the unit on alone, and zero is all that is known from below.
    boolean lifts = false;
    for (int j = 0; j < means.length; j++) {
      double level = means[j] + Math.min(rooms[j], reach * spreads[j]);
      double floor = sign * (on ? enclosure.highest[j] : enclosure.lowest[j]) - least;
      double gap = 0;
      lifts |= enclosure.highest[j] - enclosure.lowest[j] + least > 0;
      for (int s = slots.starts[j]; s < slots.starts[j + 1]; s++) {
        double over = sign * upper[s] - level;
        double under = sign * lower[s] - floor;
        // Half of x + |x| is relu(x) exactly, and without a branch.
        over = 0.5 * (over + Math.abs(over));
        under = 0.5 * (under + Math.abs(under));
        remainder.high[s] = over;
        remainder.low[s] = under;
        gap += chances[s] * (over - under);
      }
      constant += level;
      remainder.blame[j] = gap + 0.1 * input.blame[j];
    }
    remainder.lowVaries = lifts;
    remainder.highConstant = Math.max(0, constant);
    return on ? 1 : 0;
  }

  /** The usual relaxation, for the baseline: the chord's slope, and an interval up to the chord. */
  double chord(Band remainder) {
    double width = enclosure.most - enclosure.least;
    double slope = enclosure.most / width;
    remainder.highConstant = Math.max(-slope * enclosure.least, (1 - slope) * enclosure.most);
    for (int j = 0; j < means.length; j++) {
      double range = enclosure.highest[j] - enclosure.lowest[j] + enclosure.band.blame[j];
      remainder.blame[j] = remainder.highConstant * range / width;
    }
    return slope;
  }

  /**
   * How many of its mean deviations each level may stand above its mean, so that the levels use up
   * what is spare. That is near the best choice, in which every draw passes its level equally
   * often.
   */
  private double reach(double spare) {
    double reach = 0;
    for (int round = 0; round < 4; round++) {
      double left = spare;
      double spread = 0;
      for (int j = 0; j < means.length; j++) {
        boolean capped = reach > 0 && rooms[j] <= reach * spreads[j];
        left -= capped ? rooms[j] : 0;
        spread += capped ? 0 : spreads[j];
      }
      if (!(spread > 1e-9 * Math.abs(left))) {
        break;
      }
      reach = left / spread;
    }
    // A level far below its mean would be a number larger than the gate's size allows for.
    return Math.max(reach, -2);
  }
}
