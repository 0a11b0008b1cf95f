package io.evenhand.volume.taylor;

import io.evenhand.volume.number.Interval;

/** An interval times a power of two, for masses that may be too small for a double. */
public record Scaled(Interval digits, int exponent) {
  public static final Scaled ZERO = new Scaled(Interval.ZERO, 0);

  /** Encloses the number in units of another power of two. */
  public Interval in(int unit) {
    int shift = exponent - unit;
    return shift == 0
        ? digits
        : Interval.of(down(digits.lower(), shift), -down(-digits.upper(), shift));
  }

  /** Scaling is exact, short of overflow and underflow. */
  private static double down(double value, int shift) {
    double scaled = Math.scalb(value, shift);
    if (value == 0 || (Math.abs(scaled) > Double.MIN_NORMAL && Double.isFinite(scaled))) {
      return scaled;
    }
    return value > 0 ? Math.max(0, Math.nextDown(scaled)) : Math.nextDown(scaled);
  }

  /** The exponent of the largest absolute value. That of zero is less than any other. */
  public int size() {
    return digits.isZero()
        ? Integer.MIN_VALUE / 2
        : exponent + Math.getExponent(digits.magnitude());
  }

  public Scaled plus(Scaled other) {
    if (digits.isZero() || other.digits.isZero()) {
      return digits.isZero() ? other : this;
    }
    int unit = Math.max(size(), other.size());
    return new Scaled(in(unit).plus(other.in(unit)), unit);
  }

  /** What two enclosures of one number say together. */
  public Scaled intersect(Scaled other) {
    int unit = size() < other.size() ? exponent : other.exponent;
    return new Scaled(in(unit).intersect(other.in(unit)), unit);
  }

  /** About the width, as its logarithm to the base 2. */
  public double logWidth() {
    return exponent + StrictMath.log(digits.width()) / StrictMath.log(2);
  }
}
