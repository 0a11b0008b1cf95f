package io.evenhand.frontend.drift;

import io.evenhand.frontend.model.Predictor;
import io.evenhand.solver.Rational;
import io.evenhand.volume.number.Interval;

/**
 * The values that one input has in a box: those within the row's limits that lie from {@code low}
 * to {@code high}, and whose ranks lie from {@code first} to {@code last}.
 *
 * @param least a cell that is within the row's limits, as are all from it to {@code most}
 * @param isPoint whether the limits allow one value only
 */
record Reach(
    int first, int last, double low, double high, double least, double most, boolean isPoint) {
  /** Only this cell. */
  static Reach of(double cell, Cuts cuts) {
    int rank = cuts.rank(cell);
    return new Reach(rank, rank, Math.nextDown(cell), Math.nextUp(cell), cell, cell, true);
  }

  /** A little more than the limits allow, which is quick to find and enough to prove with. */
  static Reach roughly(double cell, Drift drift, Cuts cuts) {
    double amount = drift.amount().doubleValue() * (drift.relative() ? Math.abs(cell) : 1);
    double radius = amount + 0x1p-48 * (amount + Math.abs(cell));
    double low = cell - radius - Double.MIN_NORMAL;
    double high = cell + radius + Double.MIN_NORMAL;
    if (!(high - low < Double.MAX_VALUE) || drift.amount().bitLength() > 900) {
      return exactly(cell, drift, cuts);
    }
    return new Reach(
        cuts.rank(Math.nextDown(low)), cuts.rank(Math.nextUp(high)), low, high, cell, cell, false);
  }

  static Reach exactly(double cell, Drift drift, Cuts cuts) {
    Rational value = Predictor.exact(cell);
    Rational from = value.minus(drift.around(value));
    Rational to = value.plus(drift.around(value));
    double low = Interval.of(from).lower();
    double high = Interval.of(to).upper();
    double least = Math.max(-Double.MAX_VALUE, low);
    while (Predictor.exact(least).compareTo(from) < 0) {
      least = Math.nextUp(least);
    }
    double most = Math.min(Double.MAX_VALUE, high);
    while (Predictor.exact(most).compareTo(to) > 0) {
      most = Math.nextDown(most);
    }
    return new Reach(cuts.rank(from), cuts.rank(to), low, high, least, most, from.equals(to));
  }

  /** The part up to a rank, or the part above it. The threshold is at one side of that edge. */
  Reach side(boolean upper, int edge, Cuts cuts) {
    double cut = cuts.near(edge | 1);
    return upper
        ? new Reach(edge + 1, last, Math.max(low, Math.nextDown(cut)), high, least, most, false)
        : new Reach(first, edge, low, Math.min(high, Math.nextUp(cut)), least, most, false);
  }

  Reach half(boolean upper) {
    return new Reach(
        first, last, upper ? middle() : low, upper ? high : middle(), least, most, false);
  }

  double middle() {
    return low / 2 + high / 2;
  }

  boolean canBeHalved() {
    return !isPoint && low < middle() && middle() < high;
  }

  /** Whether a cell is within the row's limits. */
  boolean admits(double cell) {
    return least <= cell && cell <= most;
  }

  /** A cell within the limits and the ranks, near the wanted one; NaN if none is found. */
  double cellNear(double wanted, Cuts cuts) {
    double cell = Math.max(least, Math.min(most, Math.max(low, Math.min(high, wanted))));
    for (int step = 0; step < 8 && admits(cell); step++) {
      int rank = cuts.rank(cell);
      if (first <= rank && rank <= last) {
        return cell;
      }
      cell = rank < first ? Math.nextUp(cell) : Math.nextDown(cell);
    }
    return Double.NaN;
  }
}
