package io.evenhand.volume.draw;

import io.evenhand.solver.Rational;
import io.evenhand.volume.number.Interval;
import io.evenhand.volume.number.Round;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * Whole numbers from 0, whose masses are log-concave. They are found from the mode outwards, each
 * as a multiple of its neighbour, and then scaled to sum to 1. Nothing is subtracted, so each step
 * adds five roundings to a mass and five to the total, and one to each of two sums.
 */
final class Counts implements Distribution {
  /** Up to this many values are all listed. Of more, those with negligible mass are cut. */
  private static final int SHORT = 256;

  private static final double NEGLIGIBLE = 1e-40;

  private static final int LONGEST = 80_000;

  /** Below this, a mass may have underflowed. */
  private static final double FLOOR = 1e-290;

  /**
   * The masses have fallen by e⁹² within {@link #LONGEST} steps. Being log-concave, they go on
   * falling by at least 0.11% a step, so each tail holds under 1,000 negligible masses.
   */
  private static final double CUT_TAIL = 1000 * NEGLIGIBLE;

  private final int first;
  private final int last;
  private final int greatest;
  private final Rational mean;
  private final double allowance;
  private final List<Span> support;
  private final double[] masses;

  /** The mass before each listed value, and at the end that of them all. */
  private final double[] before;

  /** The mass of each listed value and those after it, and at the end zero. */
  private final double[] onward;

  /**
   * The greatest value may be {@link Integer#MAX_VALUE}, for an endless list.
   *
   * @param ratio the mass of k + 1 over that of k, to within four roundings
   */
  Counts(IntToDoubleFunction ratio, int mode, int greatest, Rational mean) {
    Deque<Double> weights = new ArrayDeque<>(List.of(1.0));
    int from = mode;
    int to = mode;
    while (from > 0 && (greatest < SHORT || weights.getFirst() > NEGLIGIBLE)) {
      weights.addFirst(weights.getFirst() / ratio.applyAsDouble(--from));
    }
    while (to < greatest && (greatest < SHORT || weights.getLast() > NEGLIGIBLE)) {
      weights.addLast(weights.getLast() * ratio.applyAsDouble(to++));
    }
    if (to - from > LONGEST) {
      throw new IllegalStateException("the cut tails are not known to be negligible");
    }
    double total = 0;
    for (double weight : weights) {
      total += weight;
    }
    this.first = from;
    this.last = to;
    this.greatest = greatest;
    this.mean = mean;
    int count = to - from + 1;
    this.allowance = 13 * (count + 1) * Round.UNIT;
    List<Span> points = new ArrayList<>();
    masses = new double[count];
    before = new double[count + 1];
    onward = new double[count + 1];
    for (int i = 0; i < count; i++) {
      points.add(Span.point(Rational.of(from + i)));
      masses[i] = weights.removeFirst() / total;
      before[i + 1] = before[i] + masses[i];
    }
    for (int i = count - 1; i >= 0; i--) {
      onward[i] = onward[i + 1] + masses[i];
    }
    support = List.copyOf(points);
  }

  @Override
  public List<Span> support() {
    return support;
  }

  @Override
  public Interval mass(Span span) {
    Rational atom = span.atom();
    if (atom != null) {
      return atom.isInteger() ? between(atom.doubleValue(), atom.doubleValue()) : Interval.ZERO;
    }
    Rational low = span.low();
    Rational high = span.high();
    return between(
        low == null ? 0 : low.floor().doubleValue() + 1,
        high == null ? greatest : -high.negate().floor().doubleValue() - 1);
  }

  @Override
  public Interval mass(double low, double high) {
    return between(Math.floor(low) + 1, Math.ceil(high) - 1);
  }

  /** The mass from one whole number to another, both included. */
  private Interval between(double from, double to) {
    if (from > to || to < 0 || (from > greatest && greatest < Integer.MAX_VALUE)) {
      return Interval.ZERO;
    }
    if (from <= 0 && to >= greatest) {
      return Interval.ONE;
    }
    int start = (int) Math.min(masses.length, Math.max(0, from - first));
    int end = (int) Math.max(start, Math.min(masses.length, to - first + 1));
    Interval listed;
    if (end - start <= 1) {
      listed = enclose(end == start ? 0 : masses[start]);
    } else if (before[end] < onward[start]) {
      listed = enclose(before[end]).minus(enclose(before[start]));
    } else {
      listed = enclose(onward[start]).minus(enclose(onward[end]));
    }
    boolean cut = from < first || to > last;
    return listed.plus(Interval.of(0, cut ? lostMass() : 0)).intersect(Interval.UNIT);
  }

  private Interval enclose(double mass) {
    return Interval.around(mass, mass * allowance + FLOOR).intersect(Interval.UNIT);
  }

  @Override
  public double quantile(double p) {
    int found = Arrays.binarySearch(before, 1, before.length, p);
    return Math.min(last, first + (found < 0 ? -found - 2 : found - 1));
  }

  @Override
  public Interval mean() {
    return Interval.of(mean);
  }

  @Override
  public double lostMass() {
    return first == 0 && last == greatest ? 0 : 2 * CUT_TAIL;
  }
}
