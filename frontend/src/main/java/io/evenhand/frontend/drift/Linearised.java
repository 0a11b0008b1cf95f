package io.evenhand.frontend.drift;

import io.evenhand.solver.Smooth;
import io.evenhand.volume.number.Elementary;
import io.evenhand.volume.number.Interval;
import io.evenhand.volume.number.Round;

/**
 * Functions of affine forms. Each is written as a multiple of its argument, for which any double
 * will do, plus a remainder that is enclosed in interval arithmetic.
 */
final class Linearised {
  private Linearised() {}

  /**
   * For 0 ≤ s ≤ 1, relu(x) − s·x is never negative, and is convex, so it is largest at an end.
   *
   * @param symbol one that nothing else on this box uses, or -1 if none is left
   */
  static Affine relu(Affine x, int symbol) {
    if (!x.isSloped() || x.low >= 0 || x.high <= 0) {
      return x.low >= 0 ? x : Affine.within(0, Math.max(0, x.high));
    }
    double slope = Math.min(1, x.high / (x.high - x.low));
    double gap =
        Math.max(Round.productUp(slope, -x.low), Round.productUp(Round.sumUp(1, -slope), x.high));
    Affine rest = symbol < 0 ? Affine.within(0, gap) : Affine.symbol(symbol, 0, gap);
    return Affine.sum(new double[] {slope, 1}, x, rest).and(0, x.high);
  }

  static Affine call(Smooth function, Affine x) {
    Interval range = Elementary.apply(function, x.range());
    boolean partial = function == Smooth.SQRT || function == Smooth.LOG;
    if (!x.isSloped() || (partial && x.low <= 0)) {
      return Affine.within(range);
    }
    Interval atMiddle = Elementary.apply(function, Interval.of(x.middle()));
    return meanValue(x, range, atMiddle, Elementary.slope(function, x.range()));
  }

  static Affine power(Affine x, int exponent) {
    if (exponent == 1) {
      return x;
    }
    if (exponent < 0 && x.low <= 0 && x.high >= 0) {
      return Affine.ANYTHING;
    }
    Interval range = power(x.range(), exponent);
    if (!x.isSloped()) {
      return Affine.within(range);
    }
    Interval slopes = power(x.range(), exponent - 1).times(exponent);
    return meanValue(x, range, power(Interval.of(x.middle()), exponent), slopes);
  }

  private static Interval power(Interval x, int exponent) {
    return exponent >= 0 ? x.pow(exponent) : Interval.ONE.dividedBy(x).pow(-exponent);
  }

  /** For f smooth on the range, f(x) − s·x = f(m) − s·m + (f′(ξ) − s)(x − m). */
  private static Affine meanValue(Affine x, Interval range, Interval atMiddle, Interval slopes) {
    if (!(slopes.magnitude() < 0x1p500)) {
      return Affine.within(range);
    }
    double slope = slopes.middle();
    Interval rest =
        atMiddle
            .minus(Interval.of(x.middle()).times(slope))
            .plus(slopes.minus(Interval.of(slope)).times(offset(x)));
    return Affine.sum(new double[] {slope, 1}, x, Affine.within(rest))
        .and(range.lower(), range.upper());
  }

  /** For any m and n, a·b = n·a + m·b − m·n + (a − m)(b − n). */
  static Affine times(Affine a, Affine b) {
    Interval range = a.range().times(b.range());
    if (!(a.isSloped() || b.isSloped()) || !(a.high - a.low + b.high - b.low < 0x1p500)) {
      return Affine.within(range);
    }
    Interval rest = offset(a).times(offset(b)).minus(Interval.of(a.middle()).times(b.middle()));
    return Affine.sum(new double[] {b.middle(), a.middle(), 1}, a, b, Affine.within(rest))
        .and(range.lower(), range.upper());
  }

  private static Interval offset(Affine x) {
    return x.range().minus(Interval.of(x.middle()));
  }
}
