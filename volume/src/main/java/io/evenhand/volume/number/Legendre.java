package io.evenhand.volume.number;

import java.math.BigDecimal;
import java.util.function.UnaryOperator;

/**
 * The Gauss–Legendre rule with an even number of points, on the range from −1 to 1. Each node is
 * enclosed by a change of sign of the Legendre polynomial, in exact arithmetic.
 *
 * <p>A rule of n points errs by 2²ⁿ⁺¹ n!⁴ / ((2n + 1) (2n)!³) times some value of the 2n-th
 * derivative. By Cauchy's estimate that is at most (2n)! M / R²ⁿ, if the function's continuation
 * stays below M within a distance R of the range.
 */
public final class Legendre {
  public static final int MOST_POINTS = 16;

  private static final double BRACKET = 0x1p-52;

  /** Filled on first use; a race only builds the same immutable rule twice. */
  private static final Legendre[] RULES = new Legendre[MOST_POINTS + 1];

  /** The positive nodes; their negatives have the same weights. */
  private final Interval[] nodes;

  private final Interval[] weights;

  private Legendre(int n) {
    nodes = new Interval[n / 2];
    weights = new Interval[n / 2];
    double factorial = 1;
    for (int k = 2; k <= n; k++) {
      factorial *= k;
    }
    for (int i = 0; i < n / 2; i++) {
      double x = root(n, StrictMath.cos(Math.PI * (i + 0.75) / (n + 0.5)));
      nodes[i] = Interval.around(x, BRACKET);
      if (scaled(n, nodes[i].lower()).signum() * scaled(n, nodes[i].upper()).signum() > 0
          || nodes[i].upper() >= (i == 0 ? 1 : nodes[i - 1].lower())
          || !nodes[i].isPositive()) {
        throw new IllegalStateException("node " + i + " of " + n + " is not isolated");
      }
      // The weight is 2 (1 − x²) / (n Pₙ₋₁)², and |P′ₙ₋₁| ≤ n / √(1 − x²) (Bernstein).
      Interval rest = Interval.ONE.minus(nodes[i].pow(2));
      Interval slope = Interval.of(n).dividedBy(Elementary.sqrt(rest));
      double near = scaled(n - 1, x).doubleValue();
      Interval previous =
          Interval.around(near, 2 * Math.ulp(near))
              .dividedBy(Interval.of(factorial / n))
              .plus(Interval.around(0, slope.times(nodes[i].width()).upper()));
      weights[i] = rest.times(2).dividedBy(previous.times(n).pow(2));
    }
  }

  /** The rule with an even number of points, up to {@link #MOST_POINTS}. */
  public static Legendre of(int points) {
    Legendre rule = RULES[points];
    if (rule == null) {
      rule = new Legendre(points);
      RULES[points] = rule;
    }
    return rule;
  }

  /** Newton's method from a guess. */
  private static double root(int n, double guess) {
    double x = guess;
    for (int step = 0; step < 8; step++) {
      double before = 1;
      double value = x;
      for (int k = 1; k < n; k++) {
        double next = ((2 * k + 1) * x * value - k * before) / (k + 1);
        before = value;
        value = next;
      }
      x -= value * (1 - x * x) / (n * (before - x * value));
    }
    return x;
  }

  /** n! Pₙ(x), exactly. */
  private static BigDecimal scaled(int n, double at) {
    BigDecimal x = new BigDecimal(at);
    BigDecimal before = BigDecimal.ONE;
    BigDecimal value = x;
    for (long k = 1; k < n; k++) {
      BigDecimal next =
          value
              .multiply(x)
              .multiply(BigDecimal.valueOf(2 * k + 1))
              .subtract(before.multiply(BigDecimal.valueOf(k * k)));
      before = value;
      value = next;
    }
    return value;
  }

  /**
   * Bounds a rule's error in a function's mean.
   *
   * @param most bounds the size of the function's continuation near the range
   * @param reach how near, in units of half the range
   */
  public static double error(int points, double most, double reach) {
    double error = 1.001 * most / (2 * points + 1);
    for (int k = 1; k <= points; k++) {
      double factor = 2 / reach * k / (points + k);
      error *= factor * factor;
    }
    return error + Round.TINY;
  }

  /** Encloses the rule's estimate of a function's mean between two numbers. */
  public Interval mean(double from, double to, UnaryOperator<Interval> function) {
    Interval half = Interval.of(to).minus(Interval.of(from)).times(0.5);
    Interval middle = Interval.of(from).plus(half);
    Interval sum = Interval.ZERO;
    for (int i = 0; i < nodes.length; i++) {
      Interval offset = half.times(nodes[i]);
      Interval pair =
          function.apply(middle.minus(offset)).plus(function.apply(middle.plus(offset)));
      sum = sum.plus(pair.times(weights[i]));
    }
    return sum.times(0.5);
  }
}
