package io.evenhand.frontend.simulate;

import io.evenhand.solver.Rational;
import io.evenhand.solver.Relation;
import java.util.function.DoubleUnaryOperator;

/** The language's operations that have a domain or leave the fractions. Outside it they halt. */
final class Operations {
  private static final int MOST_POWER = 10_000;

  private Operations() {}

  static Real divide(Real dividend, Real divisor) {
    Halt.require(divisor.truth());
    return dividend.over(divisor);
  }

  static Real power(Real base, Real exponent) {
    long whole = whole(exponent);
    Halt.require(Ternary.of(Math.abs(whole) <= MOST_POWER));
    return (whole < 0 ? divide(Real.ONE, base) : base).power((int) Math.abs(whole));
  }

  static long whole(Real number) {
    Rational exact = number.exact();
    if (exact == null || exact.bitLength() >= Long.SIZE - 2) {
      throw Halt.doubt();
    }
    Halt.require(Ternary.of(exact.isInteger()));
    return exact.numerator().longValue();
  }

  static Real sqrt(Real x) {
    Halt.require(x.is(Relation.AT_LEAST, Real.ZERO));
    Rational exact = x.exact();
    if (exact != null && exact.bitLength() < Long.SIZE) {
      Rational root =
          Rational.of(
              Math.round(Math.sqrt(exact.numerator().doubleValue())),
              Math.round(Math.sqrt(exact.denominator().doubleValue())));
      if (root.times(root).equals(exact)) {
        return Real.of(root);
      }
    }
    return rising(Math::sqrt, x, 0, Double.POSITIVE_INFINITY);
  }

  static Real exp(Real x) {
    return x.truth() == Ternary.NO
        ? Real.ONE
        : rising(StrictMath::exp, x, 0, Double.POSITIVE_INFINITY);
  }

  static Real log(Real x) {
    Halt.require(x.is(Relation.GREATER, Real.ZERO));
    return x.is(Relation.EQUAL, Real.ONE) == Ternary.YES
        ? Real.ZERO
        : rising(StrictMath::log, x, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  static Real tanh(Real x) {
    return x.truth() == Ternary.NO ? Real.ZERO : rising(StrictMath::tanh, x, -1, 1);
  }

  static Real sigmoid(Real x) {
    return Real.ONE.over(Real.ONE.plus(exp(x.negate())));
  }

  /** Each of these functions is within three units in the last place; eight are allowed. */
  private static Real rising(DoubleUnaryOperator function, Real x, double least, double most) {
    double low = Math.min(function.applyAsDouble(x.low()), Double.MAX_VALUE);
    double high = Math.max(function.applyAsDouble(x.high()), -Double.MAX_VALUE);
    return Real.between(
        Math.max(least, low - 8 * Math.ulp(low)), Math.min(most, high + 8 * Math.ulp(high)));
  }
}
