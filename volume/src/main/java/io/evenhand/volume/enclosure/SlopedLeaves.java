package io.evenhand.volume.enclosure;

import io.evenhand.volume.box.Slots;
import io.evenhand.volume.circuit.Circuit;
import io.evenhand.volume.circuit.Forest;

/**
 * The part of a forest's leaves that depends on draws, in one box. A leaf that the box may or may
 * not reach counts by its range on its own path. One that it must reach is additive as it stands.
 */
final class SlopedLeaves {
  private final Forest forest;
  private final Slots slots;
  private final Enclosure enclosure;

  /** The range of the last leaf that was measured, and a bound on the numbers that went into it. */
  double least;

  double most;
  double size;

  SlopedLeaves(Forest forest, Slots slots, Enclosure enclosure) {
    this.forest = forest;
    this.slots = slots;
    this.enclosure = enclosure;
  }

  /** Finds a leaf's range, and blames its width on the draws, by the chance of reaching it. */
  void measure(int leaf, double reach, Band band) {
    least = forest.values[leaf];
    most = least;
    size = Math.abs(least);
    for (Forest.Slope slope : forest.slopes[leaf]) {
      double[] centres = enclosure.centres[slope.table()];
      double[] radii = enclosure.radii[slope.table()];
      int start = slots.starts[slope.axis()];
      double low = Double.POSITIVE_INFINITY;
      double high = Double.NEGATIVE_INFINITY;
      for (int s = start; s < slots.starts[slope.axis() + 1]; s++) {
        if (slope.path().get(slots.segments[s])) {
          low = Math.min(low, centres[s - start] - radii[s - start]);
          high = Math.max(high, centres[s - start] + radii[s - start]);
        }
      }
      double weight = slope.weight();
      least += weight * (weight > 0 ? low : high);
      most += weight * (weight > 0 ? high : low);
      size += size(slope);
      band.blame[slope.axis()] += (reach + 1e-6) * Math.abs(weight) * (high - low);
    }
  }

  /** Adds a leaf's slopes to both sides of a band, and returns their size. */
  double add(int leaf, Band band) {
    double total = 0;
    for (Forest.Slope slope : forest.slopes[leaf]) {
      double[] centres = enclosure.centres[slope.table()];
      double[] radii = enclosure.radii[slope.table()];
      double weight = slope.weight();
      int start = slots.starts[slope.axis()];
      for (int s = start; s < slots.starts[slope.axis() + 1]; s++) {
        band.low[s] += weight * centres[s - start] - Math.abs(weight) * radii[s - start];
        band.high[s] += weight * centres[s - start] + Math.abs(weight) * radii[s - start];
      }
      band.blame[slope.axis()] += Math.abs(weight) * enclosure.firstSlopes[slope.table()];
      total += size(slope);
    }
    return total;
  }

  private double size(Forest.Slope slope) {
    return (Math.abs(slope.weight()) + Circuit.SMALLEST) * enclosure.sizes[slope.table()];
  }
}
