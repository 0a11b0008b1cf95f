package io.evenhand.volume.number;

import io.evenhand.solver.Smooth;

/**
 * Smooth functions of intervals. They rest on {@link StrictMath}, whose exponential and logarithm
 * are specified to err by less than one ulp and to be the same on every JVM.
 */
public final class Elementary {
  /** What {@link #approximate} may err by, for erf, beyond its few roundings. */
  public static final double ERF_ERROR = 0x1p-44;

  private Elementary() {}

  /** Encloses the function as a term means it, which is 0 outside its domain. */
  public static Interval apply(Smooth function, Interval x) {
    return switch (function) {
      case SQRT -> sqrt(x);
      case EXP -> exp(x);
      case LOG ->
          x.isPositive() ? log(x) : x.upper() > 0 ? log(x).hull(Interval.ZERO) : Interval.ZERO;
      case SIGMOID -> sigmoid(x);
      case TANH -> sigmoid(x.times(2)).times(2).minus(Interval.ONE);
      case ERF -> erf(x);
    };
  }

  /** The function in doubles, within a few roundings; NaN outside its domain. */
  public static double approximate(Smooth function, double x) {
    return switch (function) {
      case SQRT -> Math.sqrt(x);
      case EXP -> StrictMath.exp(x);
      case LOG -> StrictMath.log(x);
      case SIGMOID -> 1 / (1 + StrictMath.exp(-x));
      case TANH -> StrictMath.tanh(x);
      case ERF -> erf(x);
    };
  }

  /** Encloses the derivative on the part of the interval that is in its domain. */
  public static Interval slope(Smooth function, Interval x) {
    return switch (function) {
      case SQRT -> Interval.of(0.5).dividedBy(sqrt(x));
      case EXP -> exp(x);
      case LOG -> Interval.ONE.dividedBy(x);
      case SIGMOID -> sigmoid(x).times(sigmoid(x.negate())).min(Interval.of(0.25));
      case TANH -> slope(Smooth.SIGMOID, x.times(2)).times(4);
      case ERF -> exp(x.pow(2).negate()).times(Normal.PEAK).times(sqrt(Interval.of(8)));
    };
  }

  public static Interval sqrt(Interval x) {
    return Interval.of(
        x.lower() <= 0 ? 0 : Math.nextDown(Math.sqrt(x.lower())),
        x.upper() <= 0 ? 0 : Math.nextUp(Math.sqrt(x.upper())));
  }

  public static Interval exp(Interval x) {
    return Interval.of(expDown(x.lower()), expUp(x.upper()));
  }

  /** Encloses the logarithm on the positive part of the interval. */
  public static Interval log(Interval x) {
    return Interval.of(logDown(x.lower()), logUp(x.upper()));
  }

  private static Interval sigmoid(Interval x) {
    return Interval.ONE.dividedBy(Interval.ONE.plus(exp(x.negate()))).intersect(Interval.UNIT);
  }

  /** erf x = 1 − 2 Pr[Z ≥ x √2]. */
  private static Interval erf(Interval x) {
    return Interval.ONE.minus(
        Normal.above(x.times(sqrt(Interval.of(2)))).intersect(Interval.UNIT).times(2));
  }

  /**
   * Twice the tail errs by at most 200 roundings of 1, and its argument's error adds at most one
   * more. Beyond 6, erf is within 2⁻⁵⁵ of 1.
   */
  private static double erf(double x) {
    double size = Math.abs(x);
    return Math.signum(x) * (size < 6 ? 1 - 2 * Normal.tail(size * Math.sqrt(2)) : 1);
  }

  public static double expDown(double x) {
    return x == 0 ? 1 : Math.max(0, twoDown(StrictMath.exp(x)));
  }

  public static double expUp(double x) {
    return x == 0 ? 1 : -twoDown(-StrictMath.exp(x));
  }

  private static double logDown(double x) {
    return x <= 0 ? Double.NEGATIVE_INFINITY : twoDown(StrictMath.log(x));
  }

  private static double logUp(double x) {
    return x <= 0 ? -Double.MAX_VALUE : -twoDown(-StrictMath.log(x));
  }

  /** Two steps cover one ulp even just below a power of two. */
  private static double twoDown(double x) {
    return Math.nextDown(Math.nextDown(x));
  }
}
