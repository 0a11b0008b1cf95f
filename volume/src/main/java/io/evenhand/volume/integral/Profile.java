package io.evenhand.volume.integral;

import io.evenhand.solver.Budget;
import io.evenhand.solver.Rational;
import io.evenhand.volume.draw.Span;
import io.evenhand.volume.number.Interval;
import io.evenhand.volume.taylor.Monomials;
import io.evenhand.volume.taylor.TaylorModel;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.BiFunction;

/**
 * The two tails of a random number that has no atoms, as functions of Taylor models. Its knots cut
 * the line into pieces, on each of which the tails are smooth.
 *
 * <p>An argument may reach over several pieces. A tail's change over them is the sum of its changes
 * within each, and those are found by clamping the argument to the piece.
 */
abstract sealed class Profile permits DrawProfile, SumProfile {
  private static final int MOST_PIECES_AT_ONCE = 3;

  /** Piece i runs from knot i − 1 to knot i. The first and the last are endless. */
  final List<Rational> knots;

  private final Interval[] edges;

  Profile(Collection<Rational> knots) {
    this.knots = List.copyOf(new TreeSet<>(knots));
    edges = new Interval[this.knots.size() + 2];
    edges[0] = Interval.of(Double.NEGATIVE_INFINITY);
    edges[edges.length - 1] = Interval.of(Double.POSITIVE_INFINITY);
    for (int i = 0; i < this.knots.size(); i++) {
      edges[i + 1] = Interval.of(this.knots.get(i)).rounded();
    }
  }

  /** The chance of lying above or below an argument whose true values are all in one piece. */
  abstract TaylorModel tail(int piece, boolean upper, TaylorModel x, Budget budget);

  /** The chance of lying above or below any argument, whose true values are within some limits. */
  final TaylorModel tail(boolean upper, TaylorModel x, Interval limits, Budget budget) {
    if (!Double.isFinite(x.range().width())) {
      return TaylorModel.of(x.basis(), Interval.UNIT);
    }
    Interval range = x.range().intersectOrKeep(limits);
    int first = 0;
    while (edges[first + 1].upper() <= range.lower()) {
      first++;
    }
    int last = first;
    while (edges[last + 1].lower() < range.upper()) {
      last++;
    }
    if (last - first >= MOST_PIECES_AT_ONCE) {
      Interval ends =
          at(first, upper, edges[first], budget).hull(at(last, upper, edges[last + 1], budget));
      return TaylorModel.of(x.basis(), ends);
    }
    TaylorModel sum = TaylorModel.of(x.basis(), Interval.ZERO);
    for (int i = first; i <= last; i++) {
      TaylorModel clamped = x;
      if (i < last) {
        clamped = clamped.negate().plus(edges[i + 1]).positivePart().negate().plus(edges[i + 1]);
        sum = sum.plus(at(upper ? i + 1 : i, upper, edges[i + 1], budget).negate());
      }
      if (i > first) {
        clamped = clamped.plus(edges[i].negate()).positivePart().plus(edges[i]);
      }
      sum = sum.plus(tail(i, upper, clamped, budget));
    }
    if (first < last) {
      TaylorModel tangent = tangent(upper, x, first, last, budget);
      sum = tangent.error() < sum.error() ? tangent : sum;
    }
    return sum.orWithin(Interval.UNIT);
  }

  /** By the mean value theorem, which does well at a knot where the density is continuous. */
  private TaylorModel tangent(boolean upper, TaylorModel x, int first, int last, Budget budget) {
    Interval range = x.range();
    Interval start = edges[first + 1];
    Interval slopes = null;
    for (int i = first; i <= last; i++) {
      Interval own = densities(i, range.hull(start).max(edges[i]).min(edges[i + 1]));
      slopes = slopes == null ? own : slopes.hull(own);
    }
    return x.plus(start.negate())
        .times(upper ? Objects.requireNonNull(slopes).negate() : Objects.requireNonNull(slopes))
        .plus(at(first, upper, start, budget));
  }

  /** Encloses the density at the points of a piece that are in a range. */
  Interval densities(int piece, Interval range) {
    return Interval.ALL;
  }

  /** A tail at one end of a piece. */
  private Interval at(int piece, boolean upper, Interval edge, Budget budget) {
    return Double.isFinite(edge.width())
        ? tail(piece, upper, TaylorModel.of(Monomials.in(1), edge), budget).range()
        : Interval.UNIT;
  }

  final Span span(int piece) {
    return new Span(
        piece == 0 ? null : knots.get(piece - 1), piece == knots.size() ? null : knots.get(piece));
  }

  /** The piece that holds a number, or starts with it. */
  final int pieceAt(Rational x) {
    int found = Collections.binarySearch(knots, x);
    return found < 0 ? -found - 1 : found + 1;
  }

  /** Some number inside a span. */
  static Rational inside(Span span) {
    Rational low = span.low();
    Rational high = span.high();
    if (low == null) {
      return high == null ? Rational.ZERO : high.minus(Rational.ONE);
    }
    return high == null ? low.plus(Rational.ONE) : low.plus(high).times(Rational.HALF);
  }

  /**
   * Applies a function to an argument whose true values are in a piece.
   *
   * @param between gives a model in one variable of the function between two points of the piece
   */
  final TaylorModel compose(
      int piece, TaylorModel x, BiFunction<Interval, Interval, TaylorModel> between) {
    Interval range = x.range();
    if (!Double.isFinite(range.width())) {
      return TaylorModel.of(x.basis(), Interval.UNIT);
    }
    // The two points must be told apart by more than their rounding.
    range = range.plus(Interval.around(0, range.magnitude() * 0x1p-30 + 0x1p-500));
    Interval from = edges[piece].max(Interval.of(range.lower()));
    Interval to = edges[piece + 1].min(Interval.of(range.upper()));
    TaylorModel position =
        x.plus(from.plus(to).times(-0.5)).times(Interval.of(2).dividedBy(to.minus(from)));
    TaylorModel function = between.apply(from, to);
    return function.at(position).orWithin(function.range()).orWithin(Interval.UNIT);
  }
}
