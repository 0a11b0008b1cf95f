package io.evenhand.volume.integral;

import io.evenhand.solver.Budget;
import io.evenhand.solver.Rational;
import io.evenhand.volume.draw.Span;
import io.evenhand.volume.number.Interval;
import io.evenhand.volume.taylor.Monomials;
import io.evenhand.volume.taylor.TaylorModel;
import java.util.ArrayList;
import java.util.List;

/**
 * The sum of a profile A and an independent draw B. Its tail at x is the integral of A's tail at x
 * − u against B's density at u.
 *
 * <p>The integrand is smooth but where u is a knot of B, or x − u one of A. The sum's knots are the
 * sums of those knots. So while x stays within a piece, these points keep their order, and each
 * stretch of u between two of them has ends that are constant or move with x. A stretch is mapped
 * onto a fixed range and integrated there, as a Taylor model in x and u.
 */
final class SumProfile extends Profile {
  /** The share of an endless tail of B that is left out, and counts as unknown. */
  private static final double LEFT_OUT = 1e-18;

  private static final double TOLERANCE = 1e-14;
  private static final int MOST_HALVINGS = 8;

  private final Profile first;
  private final DrawProfile second;
  private final List<Bulk> bulks;
  private final Interval lost;

  /** The finite part of one of B's pieces. */
  private record Bulk(int piece, Rational low, Rational high) {}

  /** One end of a stretch: a number, with x added to it if it moves. */
  private record End(Rational offset, boolean moves) {
    Rational at(Rational x) {
      return moves ? offset.plus(x) : offset;
    }

    TaylorModel at(TaylorModel x) {
      return moves ? x.plus(Interval.of(offset)) : TaylorModel.of(x.basis(), Interval.of(offset));
    }
  }

  SumProfile(Profile first, DrawProfile second) {
    this(first, second, bulks(second));
  }

  private SumProfile(Profile first, DrawProfile second, List<Bulk> bulks) {
    super(knots(first, bulks));
    this.first = first;
    this.second = second;
    this.bulks = bulks;
    Interval outside = Interval.ZERO;
    for (Bulk bulk : bulks) {
      Span whole = second.span(bulk.piece);
      if (!bulk.low.equals(whole.low())) {
        outside = outside.plus(second.tailWithin(bulk.piece, false, Interval.of(bulk.low)));
      }
      if (!bulk.high.equals(whole.high())) {
        outside = outside.plus(second.tailWithin(bulk.piece, true, Interval.of(bulk.high)));
      }
    }
    this.lost = Interval.of(0, outside.upper());
  }

  private static List<Bulk> bulks(DrawProfile draw) {
    List<Bulk> bulks = new ArrayList<>();
    for (int piece = 0; piece <= draw.knots.size(); piece++) {
      if (!draw.chance(piece).isZero()) {
        Span span = draw.span(piece);
        Interval bulk = draw.stretch(piece).bulk(LEFT_OUT).times(Interval.of(draw.factor()));
        bulk = bulk.min(Interval.of(1e300)).max(Interval.of(-1e300));
        Rational low = span.low() != null ? span.low() : Rational.exactly(bulk.lower());
        Rational high = span.high() != null ? span.high() : Rational.exactly(bulk.upper());
        bulks.add(
            new Bulk(
                piece,
                span.low() != null ? low : low.min(high),
                span.high() != null ? high : low.max(high)));
      }
    }
    return bulks;
  }

  private static List<Rational> knots(Profile first, List<Bulk> bulks) {
    List<Rational> knots = new ArrayList<>();
    for (Rational knot : first.knots) {
      for (Bulk bulk : bulks) {
        knots.add(knot.plus(bulk.low));
        knots.add(knot.plus(bulk.high));
      }
    }
    return knots;
  }

  @Override
  TaylorModel tail(int piece, boolean upper, TaylorModel x, Budget budget) {
    Rational typical = inside(span(piece));
    return compose(
        piece,
        x,
        (from, to) -> {
          TaylorModel ramp = TaylorModel.ramp(Monomials.in(2), 0, from, to);
          TaylorModel sum = TaylorModel.of(Monomials.in(1), lost);
          for (Bulk bulk : bulks) {
            End start = new End(bulk.low, false);
            // As u rises, x − u falls through A's pieces.
            for (int i = first.knots.size(); i >= 0; i--) {
              End end = i == 0 ? null : new End(first.knots.get(i - 1).negate(), true);
              if (end == null || end.at(typical).compareTo(bulk.high) > 0) {
                end = new End(bulk.high, false);
              }
              if (end.at(typical).compareTo(start.at(typical)) > 0) {
                Strip strip = new Strip(i, bulk.piece, upper, ramp, start.at(ramp), end.at(ramp));
                sum = sum.plus(integral(strip, 0, 1, budget));
                start = end;
              }
            }
          }
          return sum;
        });
  }

  /** Where u is between two ends, in one piece of B, with x − u in one piece of A. */
  private record Strip(
      int firstPiece,
      int secondPiece,
      boolean upper,
      TaylorModel x,
      TaylorModel start,
      TaylorModel end) {}

  /** The integral over the part of a strip between two fractions of its length. */
  private TaylorModel integral(Strip strip, double from, double to, Budget budget) {
    budget.spend(1);
    TaylorModel whole = strip.end.minus(strip.start);
    TaylorModel part = TaylorModel.ramp(Monomials.in(2), 1, Interval.of(from), Interval.of(to));
    TaylorModel u = strip.start.plus(whole.times(part));
    TaylorModel length = whole.times(Interval.of(to - from));
    TaylorModel tail = first.tail(strip.firstPiece, strip.upper, strip.x.minus(u), budget);
    TaylorModel integral =
        tail.times(second.density(strip.secondPiece, u)).times(length).meanOverLast();
    // Once the part is shorter than the range of x, the error comes from x.
    if (integral.error() > TOLERANCE
        && to - from > Math.scalb(1.0, -MOST_HALVINGS)
        && length.range().upper() > strip.x.range().width()) {
      double middle = (from + to) / 2;
      return integral(strip, from, middle, budget).plus(integral(strip, middle, to, budget));
    }
    Interval values = u.range();
    Interval chance =
        second
            .tailWithin(strip.secondPiece, false, Interval.of(values.upper()))
            .minus(second.tailWithin(strip.secondPiece, false, Interval.of(values.lower())));
    return integral.orWithin(Interval.of(0, Math.max(0, chance.upper())));
  }
}
