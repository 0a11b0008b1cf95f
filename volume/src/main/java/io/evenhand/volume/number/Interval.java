package io.evenhand.volume.number;

import io.evenhand.solver.Rational;
import org.jspecify.annotations.Nullable;

/**
 * A closed range that contains a real number. Every operation rounds outward. An interval may also
 * know its number as an exact fraction, and arithmetic keeps that knowledge, so ties are decided.
 */
public final class Interval {
  public static final Interval ZERO = new Interval(0, 0, Rational.ZERO);
  public static final Interval ONE = new Interval(1, 1, Rational.ONE);
  public static final Interval UNIT = new Interval(0, 1, null);
  public static final Interval ALL =
      new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, null);

  /** A power whose fraction would be longer than this is rounded. */
  private static final int EXACT_POWER_BITS = 1 << 16;

  private final double lower;
  private final double upper;
  private final @Nullable Rational exact;

  private Interval(double lower, double upper, @Nullable Rational exact) {
    this.lower = lower;
    this.upper = upper;
    this.exact = exact;
  }

  /** Throws if the ends are reversed or NaN: two bounds that contradict each other are a bug. */
  public static Interval of(double lower, double upper) {
    if (!(lower <= upper)) {
      throw new IllegalStateException("not an interval: [" + lower + ", " + upper + "]");
    }
    return lower == 0 && upper == 0 ? ZERO : new Interval(lower, upper, null);
  }

  public static Interval of(double value) {
    return of(value, value);
  }

  public static Interval of(Rational value) {
    double near = value.doubleValue();
    if (value.isDouble()) {
      return new Interval(near, near, value);
    }
    double lower = Math.nextDown(near);
    double upper = Math.nextUp(near);
    return value.signum() > 0
        ? new Interval(Math.max(0, lower), upper, value)
        : new Interval(lower, Math.min(0, upper), value);
  }

  /** Everything within a distance of a value. */
  public static Interval around(double value, double error) {
    return of(Round.sumDown(value, -error), Round.sumUp(value, error));
  }

  /** Encloses a ÷ (a + b) for masses a and b, wherever they are not both zero. */
  public static Interval share(Interval a, Interval b) {
    if (a.isZero() || b.isZero()) {
      return !a.isZero() ? ONE : b.isZero() ? UNIT : ZERO;
    }
    if (a.exact != null && b.exact != null) {
      return of(a.exact.dividedBy(a.exact.plus(b.exact)));
    }
    return of(
        Round.quotientDown(a.lower, Round.sumUp(a.lower, b.upper)),
        Math.min(1, Round.quotientUp(a.upper, Round.sumDown(a.upper, b.lower))));
  }

  public double lower() {
    return lower;
  }

  public double upper() {
    return upper;
  }

  /** The number itself, if it is known. */
  public @Nullable Rational exact() {
    return exact;
  }

  /** The same range without the fraction, whose digits make arithmetic slow. */
  public Interval rounded() {
    return exact == null ? this : of(lower, upper);
  }

  public double width() {
    return Round.sumUp(upper, -lower);
  }

  public double middle() {
    return lower / 2 + upper / 2;
  }

  /** The largest absolute value. */
  public double magnitude() {
    return Math.max(-lower, upper);
  }

  public boolean isZero() {
    return lower == 0 && upper == 0;
  }

  public boolean isPositive() {
    return exact != null ? exact.signum() > 0 : lower > 0;
  }

  public boolean isNegative() {
    return exact != null ? exact.signum() < 0 : upper < 0;
  }

  public boolean contains(double value) {
    return lower <= value && value <= upper;
  }

  public boolean overlaps(Interval other) {
    return lower <= other.upper && other.lower <= upper;
  }

  public Interval negate() {
    return new Interval(0.0 - upper, 0.0 - lower, exact == null ? null : exact.negate());
  }

  public Interval plus(Interval other) {
    if (isZero() || other.isZero()) {
      return isZero() ? other : this;
    }
    return exact != null && other.exact != null
        ? of(exact.plus(other.exact))
        : of(Round.sumDown(lower, other.lower), Round.sumUp(upper, other.upper));
  }

  public Interval minus(Interval other) {
    return plus(other.negate());
  }

  public Interval times(Interval other) {
    if (exact != null && other.exact != null) {
      return of(exact.times(other.exact));
    }
    if (lower >= 0 && other.lower >= 0) {
      return of(Round.productDown(lower, other.lower), Round.productUp(upper, other.upper));
    }
    return times(other.lower).hull(times(other.upper));
  }

  public Interval times(double factor) {
    return factor >= 0
        ? of(Round.productDown(lower, factor), Round.productUp(upper, factor))
        : of(Round.productDown(upper, factor), Round.productUp(lower, factor));
  }

  /** Encloses the quotient wherever the divisor is not zero. */
  public Interval dividedBy(Interval other) {
    if (exact != null && other.exact != null && !other.isZero()) {
      return of(exact.dividedBy(other.exact));
    }
    if (other.lower < 0 && other.upper <= 0) {
      return negate().dividedBy(other.negate());
    }
    if (other.lower < 0 || other.isZero()) {
      return isZero() ? ZERO : ALL;
    }
    double least = Math.abs(other.lower);
    return of(
        Round.quotientDown(lower, lower < 0 ? least : other.upper),
        Round.quotientUp(upper, upper > 0 ? least : other.upper));
  }

  public Interval abs() {
    return lower >= 0 ? this : upper <= 0 ? negate() : of(0, magnitude());
  }

  /** Encloses a power as a term means it, so a negative power of zero is 0. */
  public Interval pow(int exponent) {
    if (exponent < 0) {
      Interval elsewhere = isZero() ? ZERO : ONE.dividedBy(pow(Math.negateExact(exponent)));
      return isPositive() || isNegative() ? elsewhere : elsewhere.hull(ZERO);
    }
    if (exact != null && (exact.bitLength() - 1L) * exponent > EXACT_POWER_BITS) {
      return rounded().pow(exponent);
    }
    if (exponent % 2 == 1 && lower < 0) {
      Interval negative = (upper <= 0 ? negate() : of(0, -lower)).pow(exponent).negate();
      return upper <= 0 ? negative : negative.hull(of(0, upper).pow(exponent));
    }
    Interval result = ONE;
    Interval square = abs();
    for (int left = exponent; left > 0; left /= 2) {
      result = left % 2 == 1 ? result.times(square) : result;
      square = left > 1 ? square.times(square) : square;
    }
    return result;
  }

  public Interval min(Interval other) {
    if (exact != null && other.exact != null) {
      return exact.compareTo(other.exact) <= 0 ? this : other;
    }
    if (upper <= other.lower || other.upper <= lower) {
      return upper <= other.lower ? this : other;
    }
    return of(Math.min(lower, other.lower), Math.min(upper, other.upper));
  }

  public Interval max(Interval other) {
    return negate().min(other.negate()).negate();
  }

  /** The least interval that contains both. */
  public Interval hull(Interval other) {
    return exact != null && exact.equals(other.exact)
        ? this
        : of(Math.min(lower, other.lower), Math.max(upper, other.upper));
  }

  /** What two enclosures of one number say together. Throws if they have nothing in common. */
  public Interval intersect(Interval other) {
    Interval common = of(Math.max(lower, other.lower), Math.min(upper, other.upper));
    Rational known = exact != null ? exact : other.exact;
    return known == null ? common : new Interval(common.lower, common.upper, known);
  }

  /** The same, unless the two disagree, as only statistical bounds can: then this one stands. */
  public Interval intersectOrKeep(Interval other) {
    return overlaps(other) ? intersect(other) : this;
  }

  @Override
  public String toString() {
    return exact != null ? exact.toString() : "[" + lower + ", " + upper + "]";
  }
}
