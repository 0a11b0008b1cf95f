package io.evenhand.frontend.simulate;

import io.evenhand.solver.Rational;
import io.evenhand.solver.Relation;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.special.Erf;

/** The language's distributions, each made from uniform numbers in the textbook's way. */
final class Laws {
  private static final Real THIRD = Real.of(Rational.of(1, 3));
  private static final Real HALF = Real.of(Rational.HALF);
  private static final Real TOLERANCE = Real.of(Rational.of(1, 10_000));
  private static final double ROOT_TWO = Math.sqrt(2);

  /** Up to this size, a count comes from the sums of its masses, and beyond it from its CDF. */
  private static final int FEW = 30;

  /** More than the error of the library's distribution functions. */
  private static final double SLACK = 1e-9;

  private static final int MOST_TRIES = 40;

  private Laws() {}

  /** A draw from the distribution of this name, which takes one parameter. */
  static Real draw(String name, Real a, Luck luck) {
    return switch (name) {
      case "bernoulli" -> Real.of(pick(List.of(Real.ONE.minus(probability(a))), luck));
      case "exponential" -> waiting(luck).over(positive(a));
      case "poisson" -> poisson(notNegative(a), luck);
      default -> throw Halt.mistake();
    };
  }

  /** The same for two parameters. */
  static Real draw(String name, Real a, Real b, Luck luck) {
    return switch (name) {
      case "normal", "gauss" -> a.plus(notNegative(b).times(normal(luck)));
      case "gaussian" -> a.plus(Operations.sqrt(b).times(normal(luck)));
      case "lognormal" -> Operations.exp(draw("normal", a, b, luck));
      case "laplace" -> a.plus(notNegative(b).times(luck.draw(Laws::laplace)));
      case "uniform" -> a.plus(notNegative(b.minus(a)).times(luck.uniform()));
      case "gamma" -> positive(b).times(gamma(positive(a), luck));
      case "weibull" -> positive(b).times(root(waiting(luck), positive(a)));
      case "beta" -> {
        Real first = gamma(positive(a), luck);
        yield Real.ONE.over(Real.ONE.plus(gamma(positive(b), luck).over(first)));
      }
      case "binomial" -> binomial(Operations.whole(notNegative(a)), probability(b), luck);
      default -> throw Halt.mistake();
    };
  }

  /** The limits between the choices of a table, whose masses are scaled to sum to 1. */
  static List<Real> limits(List<Real> masses) {
    List<Real> sums = new ArrayList<>();
    Real total = Real.ZERO;
    for (Real mass : masses) {
      total = total.plus(notNegative(mass));
      sums.add(total);
    }
    Halt.require(total.minus(Real.ONE).abs().is(Relation.AT_MOST, TOLERANCE));
    return sums.subList(0, sums.size() - 1).stream().map(scaledBy(total)).toList();
  }

  private static UnaryOperator<Real> scaledBy(Real total) {
    return sum -> sum.over(total);
  }

  static int pick(List<Real> limits, Luck luck) {
    int index = luck.pick(limits);
    if (index < 0) {
      throw Halt.doubt();
    }
    return index;
  }

  private static Real normal(Luck luck) {
    return luck.draw(u -> ROOT_TWO * Erf.erfInv(2 * u - 1));
  }

  private static Real waiting(Luck luck) {
    return luck.draw(u -> -StrictMath.log1p(-u));
  }

  private static double laplace(double u) {
    return u < 0.5 ? StrictMath.log(2 * u) : -StrictMath.log(2 - 2 * u);
  }

  private static Real root(Real x, Real degree) {
    return Operations.exp(Operations.log(x).over(degree));
  }

  /** Marsaglia and Tsang's rejection, for a shape greater by one, and then a step down. */
  private static Real gamma(Real shape, Luck luck) {
    Real d = shape.plus(Real.ONE).minus(THIRD);
    Real c = THIRD.over(Operations.sqrt(d));
    for (int i = 0; i < MOST_TRIES; i++) {
      Real z = normal(luck);
      Real v = Real.ONE.plus(c.times(z)).power(3);
      if (sure(v.is(Relation.GREATER, Real.ZERO))) {
        Real gain = d.times(Real.ONE.minus(v).plus(Operations.log(v)));
        if (sure(waiting(luck).negate().is(Relation.LESS, HALF.times(z.times(z)).plus(gain)))) {
          return d.times(v).times(root(luck.uniform(), shape));
        }
      }
    }
    throw Halt.doubt();
  }

  private static Real poisson(Real mean, Luck luck) {
    if (mean.high() > FEW) {
      if (mean.low() <= 0 || mean.high() > Integer.MAX_VALUE / 2.0) {
        throw Halt.doubt();
      }
      return inverted(
          mean,
          luck,
          (m, u) ->
              new PoissonDistribution(null, m, 1e-12, 10_000_000).inverseCumulativeProbability(u));
    }
    Real point = luck.uniform();
    Real mass = Operations.exp(mean.negate());
    Real below = mass;
    int count = 0;
    while (sure(point.is(Relation.GREATER, below))) {
      mass = mass.times(mean).over(Real.of(++count));
      below = below.plus(mass);
    }
    return Real.of(count);
  }

  private static Real binomial(long trials, Real p, Luck luck) {
    if (trials > FEW) {
      Halt.require(Ternary.of(trials <= Integer.MAX_VALUE));
      return inverted(
          p,
          luck,
          (q, u) ->
              new BinomialDistribution(null, (int) trials, Math.min(1, q))
                  .inverseCumulativeProbability(u));
    }
    List<Real> limits = new ArrayList<>();
    Real below = Real.ZERO;
    long ways = 1;
    for (int k = 0; k < trials; k++) {
      Real mass = p.power(k).times(Real.ONE.minus(p).power((int) trials - k));
      below = below.plus(Real.of(ways).times(mass));
      limits.add(below);
      ways = ways * (trials - k) / (k + 1);
    }
    return Real.of(pick(limits, luck));
  }

  /** A count that rises both with its parameter and with the uniform number. */
  private static Real inverted(
      Real parameter, Luck luck, BiFunction<Double, Double, Integer> quantile) {
    Real point = luck.uniform();
    int least = quantile.apply(parameter.low(), Math.max(0, point.low() - SLACK));
    int most = quantile.apply(parameter.high(), Math.min(1, point.high() + SLACK));
    if (least != most) {
      throw Halt.doubt();
    }
    return Real.of(least);
  }

  static boolean sure(Ternary truth) {
    if (truth == Ternary.MAYBE) {
      throw Halt.doubt();
    }
    return truth == Ternary.YES;
  }

  static Real notNegative(Real parameter) {
    Halt.require(parameter.is(Relation.AT_LEAST, Real.ZERO));
    return parameter;
  }

  private static Real positive(Real parameter) {
    Halt.require(parameter.is(Relation.GREATER, Real.ZERO));
    return parameter;
  }

  private static Real probability(Real parameter) {
    Halt.require(parameter.is(Relation.AT_MOST, Real.ONE));
    return notNegative(parameter);
  }
}
