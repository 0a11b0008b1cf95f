package io.evenhand.volume.additive;

import io.evenhand.volume.number.Interval;
import io.evenhand.volume.number.Round;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A measure on the line, known by its masses on cells of width h, a power of two. Cell k starts at
 * (first + k) · h.
 *
 * @param roughness at least the L¹ distance from the measure to the one that is even on each cell
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record CellMasses(double h, long first, double[] masses, double roughness) {
  double total() {
    double total = 0;
    for (double mass : masses) {
      total += mass;
    }
    return total;
  }

  /** The total variation of the density that is even on each cell. */
  double variation() {
    double jumps = masses[0] + masses[masses.length - 1];
    for (int k = 1; k < masses.length; k++) {
      jumps += Math.abs(masses[k] - masses[k - 1]);
    }
    return jumps / h;
  }

  Interval range() {
    return Interval.of(first * h, (first + masses.length) * h);
  }

  /** The same on cells that are at least so wide. Evening out two cells moves their difference. */
  CellMasses atLeast(double width) {
    if (h >= width) {
      return this;
    }
    long start = Math.floorDiv(first, 2);
    double[] pairs = new double[(int) (Math.floorDiv(first + masses.length - 1, 2) - start) + 1];
    double moved = 0;
    for (int k = 0; k < pairs.length; k++) {
      double left = at(2 * (start + k));
      double right = at(2 * (start + k) + 1);
      pairs[k] = Round.sumDown(left, right);
      moved += Math.abs(left - right);
    }
    return new CellMasses(2 * h, start, pairs, roughness + moved).atLeast(width);
  }

  private double at(long cell) {
    return cell < first || cell - first >= masses.length ? 0 : masses[(int) (cell - first)];
  }

  /** The sum of two measures on cells of the same width. */
  CellMasses plus(CellMasses other) {
    long start = Math.min(first, other.first);
    long end = Math.max(first + masses.length, other.first + other.masses.length);
    double[] sum = new double[(int) (end - start)];
    for (int k = 0; k < sum.length; k++) {
      sum[k] = Round.sumDown(at(start + k), other.at(start + k));
    }
    return new CellMasses(h, start, sum, roughness + other.roughness);
  }

  /** Without the cells at each end that together hold at most some mass. */
  CellMasses trimmed(double spare) {
    int from = 0;
    int to = masses.length;
    for (double gone = masses[0]; gone <= spare && from < to - 1; gone += masses[from]) {
      from++;
    }
    for (double gone = masses[to - 1]; gone <= spare && from < to - 1; gone += masses[to - 1]) {
      to--;
    }
    return new CellMasses(h, first + from, Arrays.copyOfRange(masses, from, to), roughness);
  }

  /**
   * Part of the sum of two independent numbers that are even on each cell. Its density is linear on
   * each cell, so the mass between any two points is known.
   *
   * @param nodes h times the density at the end of each cell from {@code first} on
   * @return null if nothing lies between the two points
   */
  static @Nullable CellMasses between(
      double[] nodes, double h, long first, double low, double high, double factor) {
    double from = Math.max(0, Round.sumUp(Round.quotientUp(low, h), (double) -first));
    double to =
        Math.min(nodes.length + 1, Round.sumDown(Round.quotientDown(high, h), (double) -first));
    if (!(from < to)) {
      return null;
    }
    int start = (int) from;
    double[] masses = new double[(int) Math.ceil(to) - start];
    double roughness = 0;
    for (int k = 0; k < masses.length; k++) {
      int cell = start + k;
      double left = cell == 0 ? 0 : nodes[cell - 1];
      double right = cell == nodes.length ? 0 : nodes[cell];
      double a = Math.max(0, from - cell);
      double b = Math.min(1, to - cell);
      double mass = (b - a) * (left * ((1 - a) + (1 - b)) + right * (a + b)) / 2 * factor;
      masses[k] = mass < 1e-200 ? 0 : mass * (1 - 16 * Round.UNIT);
      roughness += b - a < 1 ? 2 * mass : Math.abs(left - right) / 4 * factor;
    }
    return new CellMasses(h, first + start, masses, roughness);
  }
}
