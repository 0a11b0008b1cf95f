package io.evenhand.volume.number;

/** A disc that contains a complex number. Every operation pays for its rounding in the radius. */
public record Disc(double real, double imaginary, double radius) {
  public static final Disc ZERO = new Disc(0, 0, 0);
  public static final Disc ONE = new Disc(1, 0, 0);

  private static final double MARGIN = 1 + 16 * Round.UNIT;

  public static Disc of(Interval real, Interval imaginary) {
    // The middle is in the interval, so the width bounds the distance from it.
    return new Disc(
        real.middle(),
        imaginary.middle(),
        MARGIN * (real.width() + imaginary.width()) + Round.TINY);
  }

  /** exp(i · angle), which moves no faster than the angle. Sine and cosine err by under an ulp. */
  public static Disc turn(Interval angle) {
    double middle = angle.middle();
    return new Disc(
        StrictMath.cos(middle), StrictMath.sin(middle), MARGIN * (angle.width() + 4 * Round.UNIT));
  }

  /** At least the size of the centre. */
  private double size() {
    return MARGIN * Math.sqrt(real * real + imaginary * imaginary) + 1e-150;
  }

  public Disc plus(Disc other) {
    double rounding = Round.UNIT * (size() + other.size());
    return new Disc(
        real + other.real,
        imaginary + other.imaginary,
        MARGIN * (radius + other.radius + rounding));
  }

  public Disc minus(Disc other) {
    return plus(new Disc(-other.real, -other.imaginary, other.radius));
  }

  /** The product of the centres errs by at most √5 roundings of its size. */
  public Disc times(Disc other) {
    double own = size();
    double others = other.size();
    return new Disc(
        real * other.real - imaginary * other.imaginary,
        real * other.imaginary + imaginary * other.real,
        MARGIN
            * (own * other.radius
                + (others + other.radius) * radius
                + 3 * Round.UNIT * own * others));
  }

  public Disc times(Interval factor) {
    return times(of(factor, Interval.ZERO));
  }

  /** Encloses the real part. It is every number if anything has overflowed. */
  public Interval realPart() {
    return Double.isFinite(real) && Double.isFinite(radius)
        ? Interval.around(real, radius)
        : Interval.ALL;
  }
}
