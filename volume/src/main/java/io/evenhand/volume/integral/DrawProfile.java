package io.evenhand.volume.integral;

import io.evenhand.solver.Budget;
import io.evenhand.solver.Rational;
import io.evenhand.volume.cell.Domain;
import io.evenhand.volume.cell.Stretch;
import io.evenhand.volume.draw.Continuous;
import io.evenhand.volume.draw.Density;
import io.evenhand.volume.draw.Piecewise;
import io.evenhand.volume.draw.Span;
import io.evenhand.volume.number.Interval;
import io.evenhand.volume.taylor.Monomials;
import io.evenhand.volume.taylor.Series;
import io.evenhand.volume.taylor.TaylorModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * A multiple of one draw, given its domain. Over a short stretch a tail is its value in the middle,
 * which the law encloses, and the integral of the density from there.
 */
final class DrawProfile extends Profile {
  private final Domain domain;
  private final Rational factor;
  private final Interval inverse;

  /** Null where the density is even over each span. */
  private final @Nullable Density density;

  /** For each piece, the values of the draw that it holds; null in a gap. */
  private final List<@Nullable Stretch> stretches = new ArrayList<>();

  /** The chances of each piece, of all pieces below it and of all above it. */
  private final Interval[] own;

  private final Interval[] below;
  private final Interval[] above;

  /** The domain must be one that {@link #suits}. */
  DrawProfile(Domain domain, Rational factor) {
    super(knots(domain, factor));
    this.domain = domain;
    this.factor = factor;
    this.inverse = Interval.of(factor.reciprocal()).rounded();
    this.density = domain.law() instanceof Continuous law ? law.density() : null;
    int count = knots.size() + 1;
    own = new Interval[count];
    below = new Interval[count];
    above = new Interval[count];
    Arrays.fill(own, Interval.ZERO);
    stretches.addAll(Collections.nCopies(count, null));
    for (Span span : smoothSpans(domain)) {
      int piece = pieceAt(inside(span).times(factor));
      stretches.set(piece, new Stretch(domain.law(), span));
      own[piece] = domain.chanceOf(domain.law().mass(span)).rounded();
    }
    below[0] = Interval.ZERO;
    above[count - 1] = Interval.ZERO;
    for (int i = 1; i < count; i++) {
      below[i] = below[i - 1].plus(own[i - 1]);
      above[count - 1 - i] = above[count - i].plus(own[count - i]);
    }
  }

  /** Whether a domain has no atoms and a known density. */
  static boolean suits(Domain domain) {
    return domain.isAtomless()
        && (domain.law() instanceof Piecewise
            || (domain.law() instanceof Continuous law && law.density() != null));
  }

  private static List<Span> smoothSpans(Domain domain) {
    Density density = domain.law() instanceof Continuous law ? law.density() : null;
    return density == null || density.isEven()
        ? domain.spans()
        : domain.cutAt(new TreeSet<>(List.of(Rational.ZERO)));
  }

  private static List<Rational> knots(Domain domain, Rational factor) {
    List<Rational> knots = new ArrayList<>();
    for (Span span : smoothSpans(domain)) {
      for (Rational end : Arrays.asList(span.low(), span.high())) {
        if (end != null) {
          knots.add(end.times(factor));
        }
      }
    }
    return knots;
  }

  /** The chance of a piece, which is zero in a gap. */
  Interval chance(int piece) {
    return own[piece];
  }

  /** The values of the draw itself in a piece that is no gap. */
  Stretch stretch(int piece) {
    return Objects.requireNonNull(stretches.get(piece));
  }

  /** About the width of the draw's bulk. */
  double spread() {
    double spread = domain.law().quantile(0.9) - domain.law().quantile(0.1);
    return spread > 0 && spread < 1e300 ? spread : 1;
  }

  Rational factor() {
    return factor;
  }

  @Override
  TaylorModel tail(int piece, boolean upper, TaylorModel x, Budget budget) {
    Interval beyond = upper ? above[piece] : below[piece];
    if (stretches.get(piece) == null) {
      return TaylorModel.of(x.basis(), beyond);
    }
    if (density == null) {
      Span span = span(piece);
      TaylorModel length = upper ? x.negate().plus(span.to()) : x.plus(span.from().negate());
      return length.times(density(piece, x)).plus(beyond);
    }
    budget.spend(1);
    return compose(
            piece,
            x,
            (from, to) -> {
              Interval half = to.minus(from).times(0.5);
              return density(piece, TaylorModel.ramp(Monomials.in(1), 0, from, to))
                  .antiderivative()
                  .times(upper ? half.negate() : half)
                  .plus(tailWithin(piece, upper, from.plus(half)))
                  .orWithin(tailWithin(piece, upper, from.hull(to)));
            })
        .plus(beyond);
  }

  /** The chance of lying in a piece, and on one side of any number in an interval. */
  Interval tailWithin(int piece, boolean upper, Interval x) {
    Stretch stretch = stretch(piece);
    Interval value = x.times(inverse);
    return domain.chanceOf(
        upper == (factor.signum() > 0)
            ? stretch.mass(value, stretch.to())
            : stretch.mass(stretch.from(), value));
  }

  @Override
  Interval densities(int piece, Interval range) {
    return stretches.get(piece) == null
        ? Interval.ZERO
        : density(piece, TaylorModel.of(Monomials.in(1), range)).range();
  }

  /** The density at an argument whose true values are all in one piece, which is no gap. */
  TaylorModel density(int piece, TaylorModel x) {
    if (density == null) {
      Span span = span(piece);
      return TaylorModel.of(x.basis(), own[piece].dividedBy(span.to().minus(span.from())));
    }
    TaylorModel value = x.times(inverse);
    TaylorModel size = stretch(piece).to().upper() <= 0 ? value.negate() : value;
    TaylorModel log =
        power(size, density.decay()).times(density.rate().negate()).plus(density.level());
    TaylorModel powers = TaylorModel.of(x.basis(), inverse.abs().dividedBy(domain.mass()));
    for (boolean mirrored : new boolean[] {false, true}) {
      Rational exponent = mirrored ? density.mirrored() : density.power();
      TaylorModel base = mirrored ? value.negate().plus(Interval.ONE) : value;
      // A large power and the decay nearly cancel, but only in the logarithm.
      if (isSmallWhole(exponent)) {
        powers = exponent.isZero() ? powers : powers.times(power(base, exponent));
      } else {
        log = log.plus(Series.log(base).times(Interval.of(exponent)));
      }
    }
    return Series.exp(log).times(powers);
  }

  private static boolean isSmallWhole(Rational exponent) {
    return exponent.isInteger() && exponent.bitLength() <= 4;
  }

  private static TaylorModel power(TaylorModel base, Rational exponent) {
    return isSmallWhole(exponent)
        ? Series.pow(base, exponent.numerator().intValue())
        : Series.exp(Series.log(base).times(Interval.of(exponent)));
  }

  /**
   * The chance of a span of the draw's own values, which lies in one piece, however small it is.
   */
  TaylorModel chance(Span span, Monomials basis) {
    Interval chance = domain.chanceOf(domain.law().mass(span));
    if (density == null || chance.upper() > 1e-250) {
      return TaylorModel.of(basis, chance);
    }
    double most = density.logTail(Interval.of(span.range().abs().lower())).upper();
    if (most > -500 || !density.mirrored().isZero()) {
      return TaylorModel.of(basis, chance);
    }
    return Series.exp(TaylorModel.of(basis, Interval.of(Math.max(most, -1e9))))
        .times(Interval.UNIT.dividedBy(domain.mass()));
  }
}
