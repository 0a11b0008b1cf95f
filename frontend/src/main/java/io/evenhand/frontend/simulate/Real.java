package io.evenhand.frontend.simulate;

import io.evenhand.solver.Rational;
import io.evenhand.solver.Relation;
import org.jspecify.annotations.Nullable;

/**
 * A real number that lies between two doubles, and is known exactly while it is a fraction of
 * moderate length. An infinite end means only that no limit is known. Rounding is outward, so a
 * comparison may say that it cannot tell, but is never wrong.
 */
public record Real(double low, double high, @Nullable Rational exact) implements Datum {
  static final Real ZERO = of(Rational.ZERO);
  static final Real ONE = of(Rational.ONE);

  private static final int MOST_BITS = 8_192;

  public static Real of(Rational value) {
    double near = value.doubleValue();
    if (value.isDouble()) {
      return new Real(near, near, value);
    }
    double low = Math.nextDown(Math.nextDown(near));
    double high = Math.nextUp(Math.nextUp(near));
    return new Real(
        value.signum() > 0 ? Math.max(0, low) : low,
        value.signum() < 0 ? Math.min(0, high) : high,
        value.bitLength() <= MOST_BITS ? value : null);
  }

  static Real of(long value) {
    return value == 0 ? ZERO : value == 1 ? ONE : of(Rational.of(value));
  }

  /** 1 or 0, or a number of its own between them. */
  static Real of(Ternary truth) {
    return truth == Ternary.MAYBE ? between(0, 1) : truth == Ternary.YES ? ONE : ZERO;
  }

  public static Real between(double low, double high) {
    return new Real(low, high, null);
  }

  static Real any() {
    return between(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  Real plus(Real other) {
    if (isExactly(ZERO) || other.isExactly(ZERO)) {
      return isExactly(ZERO) ? other : this;
    }
    if (exact != null && other.exact != null) {
      return of(exact.plus(other.exact));
    }
    // A sum that rounds to zero is zero.
    double least = low + other.low;
    double most = high + other.high;
    return between(least == 0 ? 0 : Math.nextDown(least), most == 0 ? 0 : Math.nextUp(most));
  }

  Real minus(Real other) {
    return isItself(other) ? ZERO : plus(other.negate());
  }

  Real negate() {
    return new Real(-high, -low, exact == null ? null : exact.negate());
  }

  Real times(Real other) {
    if (isExactly(ONE) || other.isExactly(ONE)) {
      return isExactly(ONE) ? other : this;
    }
    if (exact != null && other.exact != null) {
      return of(exact.times(other.exact));
    }
    if (isZero() || other.isZero()) {
      return ZERO;
    }
    double least =
        Math.min(
            Math.min(below(low, other.low), below(low, other.high)),
            Math.min(below(high, other.low), below(high, other.high)));
    double most =
        -Math.min(
            Math.min(below(-low, other.low), below(-low, other.high)),
            Math.min(below(-high, other.low), below(-high, other.high)));
    return between(isItself(other) ? Math.max(0, least) : least, most);
  }

  private static double below(double a, double b) {
    if (a == 0 || b == 0) {
      return 0;
    }
    double product = Math.nextDown(a * b);
    return (a > 0) == (b > 0) ? Math.max(0, product) : product;
  }

  /** The quotient, provided that the divisor is not zero. */
  Real over(Real divisor) {
    if (divisor.exact != null && !divisor.isZero()) {
      return times(of(divisor.exact.reciprocal()));
    }
    if (divisor.low >= 0 && divisor.high > 0) {
      return times(
          between(
              Math.max(0, Math.nextDown(1 / divisor.high)),
              Math.nextUp(1 / Math.abs(divisor.low))));
    }
    return divisor.high <= 0 && divisor.low < 0 ? over(divisor.negate()).negate() : any();
  }

  /** For an exponent that is not negative. */
  Real power(int exponent) {
    if (exponent <= 1) {
      return exponent == 0 ? ONE : this;
    }
    Real half = (exponent % 2 == 0 ? abs() : this).power(exponent / 2);
    return exponent % 2 == 0 ? half.times(half) : half.times(half).times(this);
  }

  Real abs() {
    if (low >= 0 || high <= 0) {
      return low >= 0 ? this : negate();
    }
    return between(0, Math.max(-low, high));
  }

  Real max(Real other) {
    Ternary first = is(Relation.AT_LEAST, other);
    if (first != Ternary.MAYBE) {
      return first == Ternary.YES ? this : other;
    }
    return between(Math.max(low, other.low), Math.max(high, other.high));
  }

  Real min(Real other) {
    Ternary first = is(Relation.AT_MOST, other);
    if (first != Ternary.MAYBE) {
      return first == Ternary.YES ? this : other;
    }
    return between(Math.min(low, other.low), Math.min(high, other.high));
  }

  /** One of the two, and it is not known which. */
  Real either(Real other) {
    return exact != null && exact.equals(other.exact)
        ? this
        : between(Math.min(low, other.low), Math.max(high, other.high));
  }

  Ternary is(Relation relation, Real other) {
    if (high < other.low || low > other.high) {
      return Ternary.of(relation.holds(high < other.low ? -1 : 1));
    }
    if (exact != null && other.exact != null) {
      return Ternary.of(relation.holds(exact.compareTo(other.exact)));
    }
    boolean level = relation.holds(0);
    boolean settled =
        isItself(other)
            || ((low >= other.high || relation.holds(-1) == level)
                && (high <= other.low || relation.holds(1) == level));
    return settled ? Ternary.of(level) : Ternary.MAYBE;
  }

  /** Whether it counts as true. */
  Ternary truth() {
    return is(Relation.NOT_EQUAL, ZERO);
  }

  private boolean isExactly(Real point) {
    return exact != null && low == point.low && high == point.high;
  }

  private boolean isZero() {
    return low == 0 && high == 0;
  }

  /** Two ranges may be alike and hold different numbers, but one object holds one number. */
  @SuppressWarnings("ReferenceEquality")
  private boolean isItself(Real other) {
    return this == other;
  }

  @Override
  public String toString() {
    return exact != null && exact.bitLength() < Long.SIZE
        ? exact.toString()
        : "[" + low + ", " + high + "]";
  }
}
