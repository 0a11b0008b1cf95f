package io.evenhand.volume.draw;

import io.evenhand.solver.Rational;
import io.evenhand.volume.number.Elementary;
import io.evenhand.volume.number.Incomplete;
import io.evenhand.volume.number.Interval;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Gamma;

/**
 * The gamma, beta, Weibull, Poisson and binomial laws, with proved masses. Commons Math gives only
 * their quantiles, on which no bound rests.
 *
 * <p>Each method throws an {@link IllegalArgumentException}, with a message for users, for
 * parameters that it does not take.
 */
public final class Families {
  /** The largest shape, mean or number of trials, and the reciprocal of the least shape. */
  private static final Rational LARGEST = Rational.of(1_000_000);

  private static final Span POSITIVE = new Span(Rational.ZERO, null);

  private Families() {}

  public static Distribution gamma(Rational shape, Rational scale) {
    Interval k = shape(shape, "gamma");
    Rational power = shape.minus(Rational.ONE);
    // Far out, the library's continued fraction overflows, and the tail has long since underflowed.
    double far = 2 * k.upper() + 2000;
    DoubleUnaryOperator cdf = x -> Gamma.regularizedGammaP(k.middle(), Math.min(x, far));
    return new Shaped(
        new Shaped.Standard(
            List.of("gamma", shape),
            POSITIVE,
            Incomplete.gamma(k.lower()),
            Incomplete.gamma(k.upper()),
            new Inverse(cdf, Double.MIN_VALUE, far)::at,
            new Density(
                Incomplete.logGamma(k).negate(), Interval.ONE, Rational.ONE, power, Rational.ZERO),
            power.signum() < 0 ? null : Interval.of(power),
            Interval.of(shape)),
        scale(scale, "gamma"));
  }

  public static Distribution beta(Rational first, Rational second) {
    Interval a = shape(first, "beta");
    Interval b = shape(second, "beta");
    Rational power = first.minus(Rational.ONE);
    Rational mirrored = second.minus(Rational.ONE);
    Interval mode =
        power.isZero()
            ? Interval.ZERO
            : Interval.of(power).dividedBy(Interval.of(power.plus(mirrored)));
    DoubleUnaryOperator cdf = x -> Beta.regularizedBeta(x, a.middle(), b.middle());
    return new Shaped(
        new Shaped.Standard(
            List.of("beta", first, second),
            new Span(Rational.ZERO, Rational.ONE),
            Incomplete.beta(a.lower(), b.upper()),
            Incomplete.beta(a.upper(), b.lower()),
            new Inverse(cdf, Double.MIN_VALUE, Math.nextDown(1.0))::at,
            new Density(
                Incomplete.logBeta(a, b).negate(), Interval.ZERO, Rational.ONE, power, mirrored),
            power.min(mirrored).signum() < 0 ? null : mode,
            Interval.of(first.dividedBy(first.plus(second)))),
        Rational.ONE);
  }

  public static Distribution weibull(Rational shape, Rational scale) {
    Interval k = shape(shape, "weibull");
    Rational power = shape.minus(Rational.ONE);
    Exponential unit = new Exponential(Rational.ONE);
    DoubleFunction<Incomplete.Tails> tails =
        x -> {
          if (x <= 0 || x == Double.POSITIVE_INFINITY) {
            return x <= 0
                ? new Incomplete.Tails(Interval.ZERO, Interval.ONE)
                : new Incomplete.Tails(Interval.ONE, Interval.ZERO);
          }
          Interval raised = Elementary.exp(Elementary.log(Interval.of(x)).times(k));
          return new Incomplete.Tails(unit.below(raised), unit.above(raised));
        };
    Interval mode =
        power.signum() <= 0
            ? Interval.ZERO
            : Elementary.exp(Elementary.log(Interval.of(power.dividedBy(shape))).dividedBy(k));
    return new Shaped(
        new Shaped.Standard(
            List.of("weibull", shape),
            POSITIVE,
            tails,
            tails,
            p -> StrictMath.pow(-StrictMath.log1p(-p), 1 / k.middle()),
            new Density(Elementary.log(k), Interval.ONE, shape, power, Rational.ZERO),
            power.signum() < 0 ? null : mode,
            Elementary.exp(
                Incomplete.logGamma(Interval.of(shape.reciprocal().plus(Rational.ONE))))),
        scale(scale, "weibull"));
  }

  public static Distribution poisson(Rational mean) {
    require(mean.signum() >= 0, "the mean of poisson cannot be negative");
    require(mean.compareTo(LARGEST) <= 0, "the mean of poisson passes the limit of 1,000,000");
    if (mean.isZero()) {
      return Piecewise.uniform(mean, mean);
    }
    double m = mean.doubleValue();
    return new Counts(k -> m / (k + 1), mean.floor().intValueExact(), Integer.MAX_VALUE, mean);
  }

  public static Distribution binomial(Rational trials, Rational p) {
    require(trials.isInteger() && trials.signum() >= 0, "binomial takes a whole number of trials");
    require(trials.compareTo(LARGEST) <= 0, "the trials of binomial pass the limit of 1,000,000");
    Rational q = Rational.ONE.minus(p);
    require(p.signum() >= 0 && q.signum() >= 0, "the probability of binomial must be from 0 to 1");
    Rational mean = trials.times(p);
    if (mean.isZero() || q.isZero()) {
      return Piecewise.uniform(mean, mean);
    }
    int n = trials.numerator().intValueExact();
    double odds = p.dividedBy(q).doubleValue();
    return new Counts(k -> odds * (n - k) / (k + 1), mean.plus(p).floor().intValueExact(), n, mean);
  }

  private static Interval shape(Rational shape, String name) {
    require(shape.signum() > 0, "a shape of " + name + " must be positive");
    require(
        shape.max(shape.reciprocal()).compareTo(LARGEST) <= 0,
        "a shape of " + name + " passes the limits of 0.000001 and 1,000,000");
    return Interval.of(shape).rounded();
  }

  private static Rational scale(Rational scale, String name) {
    require(scale.signum() > 0, "the scale of " + name + " must be positive");
    return scale;
  }

  private static void require(boolean condition, String otherwise) {
    if (!condition) {
      throw new IllegalArgumentException(otherwise);
    }
  }
}
