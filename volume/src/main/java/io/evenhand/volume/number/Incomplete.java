package io.evenhand.volume.number;

import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;

/**
 * The incomplete gamma and beta functions, with a proved error that is relative in both tails.
 *
 * <p>Each is a factor in front, which is the exponential of an interval, times a series of positive
 * terms, each a simple multiple of the one before. So rounding adds a few units of relative error
 * for each term, and the ratios, which move one way, bound the rest by geometric series. The factor
 * errs by a few roundings of its logarithm's terms, which is 1e-8 at a shape of a million.
 */
public final class Incomplete {
  private static final int MOST_TERMS = 50_000;
  private static final Interval LOG_ROOT_TWO_PI = Interval.around(0.9189385332046728, 0x1p-52);

  /** The denominators and numerators of Stirling's series. */
  private static final int[][] STIRLING = {
    {1, 12}, {-1, 360}, {1, 1260}, {-1, 1680}, {1, 1188}, {-691, 360360}, {1, 156}
  };

  /** The masses below and above a point, which sum to 1. */
  public record Tails(Interval below, Interval above) {
    static Tails below(Interval below) {
      Interval mass = below.intersect(Interval.UNIT);
      return new Tails(mass, Interval.ONE.minus(mass));
    }

    Tails mirrored() {
      return new Tails(/* below= */ above, /* above= */ below);
    }
  }

  private final double first;
  private final double second;

  /** The logarithm of Γ(first), or of B(first, second). */
  private final Interval logWhole;

  private Incomplete(double first, double second, Interval logWhole) {
    this.first = first;
    this.second = second;
    this.logWhole = logWhole;
  }

  /** The tails of the gamma law with a positive shape and a scale of 1, at any point from 0 on. */
  public static DoubleFunction<Tails> gamma(double shape) {
    return new Incomplete(shape, 0, logGamma(Interval.of(shape)))::gammaAt;
  }

  /** The tails of the beta law with two positive shapes, at any point from 0 to 1. */
  public static DoubleFunction<Tails> beta(double first, double second) {
    return new Incomplete(first, second, logBeta(Interval.of(first), Interval.of(second)))::betaAt;
  }

  /** For x &gt; 0. Stirling's series errs by less than its first omitted term, here below 1e-16. */
  public static Interval logGamma(Interval x) {
    Interval shifted = x.rounded();
    Interval product = Interval.ONE;
    while (shifted.lower() < 10) {
      product = product.times(shifted);
      shifted = shifted.plus(Interval.ONE);
    }
    Interval sum = Interval.around(0, 1e-16);
    for (int k = STIRLING.length - 1; k >= 0; k--) {
      sum =
          sum.plus(
              Interval.of(STIRLING[k][0]).dividedBy(shifted.pow(2 * k + 1).times(STIRLING[k][1])));
    }
    return shifted
        .minus(Interval.of(0.5))
        .times(Elementary.log(shifted))
        .minus(shifted)
        .plus(LOG_ROOT_TWO_PI.plus(sum))
        .minus(Elementary.log(product));
  }

  public static Interval logBeta(Interval first, Interval second) {
    return logGamma(first).plus(logGamma(second)).minus(logGamma(first.plus(second)));
  }

  private Tails gammaAt(double x) {
    if (x <= 0 || x == Double.POSITIVE_INFINITY) {
      return Tails.below(x <= 0 ? Interval.ZERO : Interval.ONE);
    }
    Interval at = Interval.of(x);
    Interval front = Elementary.exp(Elementary.log(at).times(first).minus(at).minus(logWhole));
    if (x < first + 1) {
      // P = xᵃ e⁻ˣ / Γ(a + 1) · Σ xⁿ / ((a + 1) ⋯ (a + n)).
      return Tails.below(
          front.times(series(n -> x / (first + (n + 1)), 0)).dividedBy(Interval.of(first)));
    }
    return Tails.below(front.times(upperGamma(x))).mirrored();
  }

  /**
   * Encloses g(a) = Γ(a, x) / (xᵃ e⁻ˣ), for x ≥ a + 1. It obeys g(s) = (1 + (s − 1) g(s − 1)) / x,
   * and lies from 0 to 1 / (x − s + 1) for s ≥ 1. For s ≤ 1 it is Legendre's continued fraction 1 /
   * (x + (1 − s) / (1 + 1 / (x + (2 − s) / (1 + 2 / (x + ⋯))))). All terms are positive, so either
   * is run from far enough out on two bounds, with at most six roundings in a step.
   */
  private Interval upperGamma(double x) {
    int whole = (int) Math.ceil(first) - 1;
    int rises = Math.min(whole, 60 + (int) (10 * Math.sqrt(first)));
    // Taking a smaller whole number from a double is exact.
    double s = first - rises;
    double low = 0;
    double high = 1;
    int falls = rises == whole ? 12 + (int) (110 / x) : 0;
    if (falls > 0) {
      high = 1 / x;
      for (int n = falls; n > 0; n--) {
        low = 1 / (x + (n - s) / (1 + n * low));
        high = 1 / (x + (n - s) / (1 + n * high));
      }
    }
    for (int n = 0; n < rises; n++) {
      low = (1 + (s + n) * low) / x;
      high = (1 + (s + n) * high) / x;
    }
    double error = 8 * (rises + falls + 1) * Round.UNIT;
    return Interval.of(
        Math.max(0, low * (1 - error) - Round.TINY), high * (1 + error) + Round.TINY);
  }

  private Tails betaAt(double x) {
    if (x <= 0 || x >= 1) {
      return Tails.below(x <= 0 ? Interval.ZERO : Interval.ONE);
    }
    double log = StrictMath.log1p(-x);
    Interval front =
        Elementary.exp(
            Elementary.log(Interval.of(x))
                .times(first)
                .plus(Interval.around(log, 2 * Math.ulp(log)).times(second))
                .minus(logWhole));
    // The series for the smaller tail is slow near the far end, so there it is kept for a far tail.
    double total = first + second;
    boolean below = x < (first + 1) / (total + 2);
    double distance = below ? 1 - x : x;
    double shape = below ? second : first;
    below ^= distance < 0.1 && total * distance < shape + 2 * Math.sqrt(shape) + 2;
    // I = xᵃ (1 − x)ᵇ / (a B) · Σ xⁿ (a + b)ₙ / (a + 1)ₙ, and the same with the roles exchanged.
    double z = below ? x : 1 - x;
    double own = below ? first : second;
    Interval sum = series(n -> z * ((total + n) / (own + (n + 1))), z);
    Tails tails = Tails.below(front.times(sum).dividedBy(Interval.of(own)));
    return below ? tails : tails.mirrored();
  }

  /**
   * Encloses 1 + r₀ + r₀ r₁ + ⋯, where the ratios move one way towards a limit. Each ratio and the
   * limit are given to within six roundings.
   */
  private static Interval series(DoubleUnaryOperator ratios, double limit) {
    double sum = 1;
    double term = 1;
    double ratio = ratios.applyAsDouble(0);
    int n = 0;
    for (; n < MOST_TERMS && term > 0x1p-56 * sum * (1 - Math.max(ratio, limit)); n++) {
      term *= ratio;
      sum += term;
      ratio = ratios.applyAsDouble(n + 1);
    }
    if (!(sum < 1e300)) {
      return Interval.of(1, Double.POSITIVE_INFINITY);
    }
    Interval later =
        Interval.around(ratio, 8 * Round.UNIT * ratio)
            .hull(Interval.around(limit, 8 * Round.UNIT * limit));
    Interval rest =
        later.dividedBy(Interval.ONE.minus(later).max(Interval.ZERO)).max(Interval.ZERO);
    return Interval.of(sum)
        .plus(Interval.of(term, term + Round.TINY).times(rest))
        .times(Interval.around(1, 9 * (n + 1) * Round.UNIT));
  }
}
