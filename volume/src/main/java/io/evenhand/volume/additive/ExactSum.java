package io.evenhand.volume.additive;

import io.evenhand.solver.Budget;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Term;
import io.evenhand.volume.draw.Piecewise;
import io.evenhand.volume.draw.Span;
import io.evenhand.volume.number.Fractions;
import io.evenhand.volume.number.Interval;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Convolves atoms and uniform pieces exactly. A distribution function of that kind is a combination
 * of truncated powers (t − s)₊ᵏ/k!: an atom is one of degree 0, and a uniform piece is the
 * difference of two of degree 1. Convolving two powers adds their shifts and their degrees. Equal
 * powers merge, so integer scores and like uniforms stay small.
 */
final class ExactSum {
  /** With fractions that cost more steps than this just to list, no attempt would end. */
  private static final long MOST_EXTRA_COST = 20_000;

  private record Power(Rational shift, int degree) {
    @Override
    public boolean equals(@Nullable Object object) {
      return object instanceof Power other && degree == other.degree && shift.equals(other.shift);
    }

    @Override
    public int hashCode() {
      return 31 * shift.hashCode() + degree;
    }
  }

  private record Factor(List<Power> powers, Fractions weights, Rational least) {}

  private final List<Factor> factors;
  private final Rational constant;

  private ExactSum(List<Factor> factors, Rational constant) {
    this.factors = factors;
    this.constant = constant;
  }

  /**
   * Returns null unless every piece is an atom or uniform, with rational values and chances of
   * modest length.
   */
  static @Nullable ExactSum of(List<Summand> summands, Term constant, Budget budget) {
    long cost = 0;
    for (Summand summand : summands) {
      for (Summand.Piece piece : summand.pieces()) {
        cost +=
            extraCost(piece.value().offset()) + (piece.isConstant() ? 0 : extraCost(piece.slope()));
      }
    }
    if (cost > MOST_EXTRA_COST) {
      return null;
    }
    List<Factor> factors = new ArrayList<>();
    for (Summand summand : summands) {
      budget.spend(0);
      Map<Power, Rational> weights = new HashMap<>();
      for (Summand.Piece piece : summand.pieces()) {
        if (!add(piece, weights)) {
          return null;
        }
      }
      List<Power> powers = new ArrayList<>(weights.keySet());
      Rational least = powers.get(0).shift;
      for (Power power : powers) {
        least = least.min(power.shift);
      }
      factors.add(
          new Factor(powers, Fractions.of(new ArrayList<>(weights.values()), budget), least));
    }
    return constant.isLinear() ? new ExactSum(factors, constant.offset()) : null;
  }

  /** About the steps that a fraction's length adds to a sum: reducing it takes quadratic time. */
  private static long extraCost(Rational value) {
    long size = value.bitLength() / 512;
    return size * size;
  }

  private static boolean add(Summand.Piece piece, Map<Power, Rational> weights) {
    Rational chance = piece.chance().exact();
    if (chance == null || !piece.value().isLinear()) {
      return false;
    }
    Rational offset = piece.value().offset();
    if (piece.isConstant()) {
      weights.merge(new Power(offset, 0), chance, Rational::plus);
      return true;
    }
    Span span = piece.span();
    if (!(piece.law() instanceof Piecewise) || span.low() == null || span.high() == null) {
      return false;
    }
    Rational start = offset.plus(piece.slope().times(span.low()));
    Rational end = offset.plus(piece.slope().times(span.high()));
    Rational density = chance.dividedBy(end.minus(start));
    weights.merge(new Power(start, 1), density, Rational::plus);
    weights.merge(new Power(end, 1), density.negate(), Rational::plus);
    return true;
  }

  /** The chances, or null if they take more than a number of products. */
  @Nullable SignChances within(long products, Budget budget) {
    Rational least = constant;
    for (Factor factor : factors) {
      budget.spend(extraCost(least));
      least = least.plus(factor.least);
    }
    // Shifts count the least of every factor still to come, so one above zero can be dropped.
    Map<Power, BigInteger> sum = Map.of(new Power(least, 0), BigInteger.ONE);
    BigInteger bottom = BigInteger.ONE;
    for (Factor factor : factors) {
      products -= (long) sum.size() * factor.powers.size() * (1 + 4 * extraCost(least));
      if (products < 0) {
        return null;
      }
      Map<Power, BigInteger> next = new HashMap<>();
      for (int i = 0; i < factor.powers.size(); i++) {
        budget.spend(1 + sum.size() * (1L + bottom.bitLength() / 400) / 32);
        Rational rise = factor.powers.get(i).shift.minus(factor.least);
        for (Map.Entry<Power, BigInteger> entry : sum.entrySet()) {
          Rational shift = entry.getKey().shift.plus(rise);
          if (extraCost(shift) > 0) {
            budget.spend(extraCost(shift));
          }
          if (shift.signum() <= 0) {
            next.merge(
                new Power(shift, entry.getKey().degree + factor.powers.get(i).degree),
                entry.getValue().multiply(factor.weights.top(i)),
                BigInteger::add);
          }
        }
      }
      sum = next;
      bottom = bottom.multiply(factor.weights.bottom());
    }
    return atZero(sum, Rational.of(BigInteger.ONE, bottom), budget);
  }

  private static SignChances atZero(Map<Power, BigInteger> sum, Rational unit, Budget budget) {
    Rational negative = Rational.ZERO;
    Rational zero = Rational.ZERO;
    for (Map.Entry<Power, BigInteger> entry : sum.entrySet()) {
      Power power = entry.getKey();
      Rational value = Rational.of(entry.getValue());
      for (int k = 1; k <= power.degree; k++) {
        value = value.times(power.shift).times(Rational.of(-1, k));
        if (extraCost(value) > 0) {
          budget.spend(0);
        }
      }
      budget.spend(power.degree / 4);
      if (power.shift.isZero()) {
        zero = zero.plus(value);
      } else {
        negative = negative.plus(value);
      }
    }
    return new SignChances(
        Interval.of(negative.times(unit)),
        Interval.of(zero.times(unit)),
        Interval.of(Rational.ONE.minus(negative.plus(zero).times(unit))));
  }
}
