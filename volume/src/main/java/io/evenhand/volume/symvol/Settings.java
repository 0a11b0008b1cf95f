package io.evenhand.volume.symvol;

/**
 * How boxes are found. No setting can make a bound wrong.
 *
 * @param steps the steps of each approximate density (ADF): 0 for none, 1 for a uniform one
 * @param span how many deviations an ADF reaches to each side, before it is widened
 * @param decay the factor by which the least area of a box falls when no such box is left
 * @param growsFaces whether each face of a box is pushed outward as far as it goes
 * @param dropsBounds whether a face is moved to infinity where it can be
 * @param partitions whether the work is divided into paths and cells, each with a small solver of
 *     its own; if not, a region has one solver that holds all its blocked boxes, as in the paper
 */
public record Settings(
    int steps,
    double span,
    double decay,
    boolean growsFaces,
    boolean dropsBounds,
    boolean partitions) {
  public Settings {
    if (steps < 0 || !(span > 0 && Double.isFinite(span)) || !(decay > 0 && decay < 1)) {
      throw new IllegalArgumentException(
          "out of range: steps " + steps + ", span " + span + ", decay " + decay);
    }
  }
}
