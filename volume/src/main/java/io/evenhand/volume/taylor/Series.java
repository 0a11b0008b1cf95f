package io.evenhand.volume.taylor;

import io.evenhand.solver.Smooth;
import io.evenhand.volume.number.Elementary;
import io.evenhand.volume.number.Interval;
import io.evenhand.volume.number.Round;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Smooth functions of Taylor models. The argument is its constant c and a rest, and the function's
 * series at c is summed on that rest, with a bound on the terms left out. Where the rest is too
 * large for the series, only the function's range is kept. Nothing is known where the argument may
 * be outside the function's domain.
 */
public final class Series {
  private static final Interval LOG_TWO = Interval.around(0.6931471805599453, 0x1p-53);

  /** Beyond this, an exponential's own exponent would not fit. */
  private static final double FARTHEST = 1e8;

  private Series() {}

  public static TaylorModel apply(Smooth function, TaylorModel x) {
    return switch (function) {
      case SQRT -> sqrt(x);
      case EXP -> exp(x);
      case LOG -> log(x);
      case SIGMOID -> sigmoid(x);
      case ERF -> erf(x);
      case TANH -> sigmoid(x.scaled(1)).scaled(1).plus(Interval.of(-1));
    };
  }

  public static TaylorModel pow(TaylorModel x, int exponent) {
    TaylorModel result = null;
    TaylorModel square = exponent < 0 ? reciprocal(x) : x;
    for (long left = Math.abs((long) exponent); left > 0; left /= 2) {
      if (left % 2 == 1) {
        result = result == null ? square : result.times(square);
      }
      square = left > 1 ? square.times(square) : square;
    }
    return result == null ? TaylorModel.of(x.basis, Interval.ONE) : result;
  }

  /** After n terms, Lagrange's remainder at a distance r is at most eʳ rⁿ / n!. */
  public static TaylorModel exp(TaylorModel x) {
    Interval range = x.range();
    if (!(range.upper() < FARTHEST)) {
      return TaylorModel.of(x.basis, Interval.ALL);
    }
    if (range.width() > x.basis.order / 2.0 || range.lower() < -FARTHEST) {
      double top = Math.max(range.upper(), -FARTHEST);
      double least = Elementary.expDown(Round.sumDown(range.lower(), -top));
      return exp(x.basis, top).times(Interval.of(least, 1));
    }
    double centre = range.middle();
    TaylorModel rest = x.plus(Interval.of(-centre));
    Interval r = Interval.of(rest.range().magnitude());
    Interval[] terms = new Interval[x.basis.order + 1];
    terms[0] = Interval.of(1);
    Interval left = Elementary.exp(r).times(r);
    for (int n = 1; n < terms.length; n++) {
      terms[n] = terms[n - 1].dividedBy(Interval.of(n));
      left = left.times(r).dividedBy(Interval.of(n + 1));
    }
    return sum(terms, rest, left.upper()).times(exp(x.basis, centre));
  }

  private static TaylorModel exp(Monomials basis, double x) {
    int twos = Math.abs(x) < 600 ? 0 : (int) (x / LOG_TWO.lower());
    Interval digits = Elementary.exp(Interval.of(x).minus(LOG_TWO.times(twos)));
    return TaylorModel.of(basis, new Scaled(digits, twos));
  }

  public static TaylorModel reciprocal(TaylorModel x) {
    Interval digits = x.bounds().digits();
    if (digits.contains(0)) {
      return TaylorModel.of(x.basis, Interval.ALL);
    }
    TaylorModel series = relative(x, n -> Interval.of(-1));
    return (series == null
            ? TaylorModel.of(x.basis, Interval.ONE.dividedBy(digits))
            : series.times(Interval.ONE.dividedBy(centre(x))))
        .scaled(-x.exponent);
  }

  public static TaylorModel log(TaylorModel x) {
    Interval digits = x.bounds().digits();
    if (!digits.isPositive()) {
      return TaylorModel.of(x.basis, Interval.ALL);
    }
    // This is the series of 1 + log(1 + t).
    TaylorModel series = relative(x, n -> n == 1 ? Interval.of(1) : ratio(1 - n, n));
    return (series == null
            ? TaylorModel.of(x.basis, Elementary.log(digits))
            : series.plus(Elementary.log(centre(x)).minus(Interval.ONE)))
        .plus(LOG_TWO.times(x.exponent));
  }

  private static TaylorModel sqrt(TaylorModel x) {
    Interval digits = x.bounds().digits();
    if (digits.lower() < 0) {
      return TaylorModel.of(x.basis, Interval.ALL);
    }
    double odd = 1 + (x.exponent & 1);
    TaylorModel series = relative(x, n -> ratio(3 - 2 * n, 2 * n));
    return (series == null
            ? TaylorModel.of(x.basis, Elementary.sqrt(digits.times(odd)))
            : series.times(Elementary.sqrt(centre(x).times(odd))))
        .scaled(x.exponent >> 1);
  }

  /** The exponential is taken of a negative number, so that a small value keeps its digits. */
  private static TaylorModel sigmoid(TaylorModel x) {
    boolean small = x.coefficients[0] < 0;
    TaylorModel odds = exp(small ? x : x.negate());
    TaylorModel large = reciprocal(odds.plus(Interval.ONE));
    return (small ? odds.times(large) : large)
        .orWithin(Elementary.apply(Smooth.SIGMOID, x.range()));
  }

  /** Its value at the centre, and the integral of its slope from there. */
  private static TaylorModel erf(TaylorModel x) {
    Interval centre = Interval.of(Double.isFinite(x.range().width()) ? x.range().middle() : 0);
    Interval reach = Interval.of(x.range().minus(centre).magnitude() + 0x1p-30);
    Interval values = Elementary.apply(Smooth.ERF, x.range());
    if (!(reach.upper() < 2)) {
      return TaylorModel.of(x.basis, values);
    }
    TaylorModel t = TaylorModel.ramp(Monomials.in(1), 0, centre.minus(reach), centre.plus(reach));
    return exp(t.times(t).negate())
        .antiderivative()
        .times(Elementary.slope(Smooth.ERF, Interval.ZERO).times(reach))
        .at(x.plus(centre.negate()).times(Interval.ONE.dividedBy(reach)))
        .plus(Elementary.apply(Smooth.ERF, centre))
        .orWithin(values);
  }

  private static Interval centre(TaylorModel x) {
    return Interval.of(x.coefficients[0]);
  }

  private static Interval ratio(int top, int bottom) {
    return Interval.of(top).dividedBy(Interval.of(bottom));
  }

  /**
   * A series in t = x / c − 1 that starts with 1, given the ratio of each coefficient to the one
   * before, which is at most 1 in size. So the terms left out are at most a geometric series.
   * Returns null if t is too large for that to pay.
   */
  private static @Nullable TaylorModel relative(TaylorModel x, IntFunction<Interval> ratios) {
    TaylorModel t =
        x.scaled(-x.exponent).times(Interval.ONE.dividedBy(centre(x))).plus(Interval.of(-1));
    Interval r = Interval.of(t.range().magnitude());
    if (!(r.upper() < 0.7)) {
      return null;
    }
    Interval[] terms = new Interval[x.basis.order + 1];
    terms[0] = Interval.of(1);
    for (int n = 1; n < terms.length; n++) {
      terms[n] = terms[n - 1].times(ratios.apply(n));
    }
    return sum(terms, t, r.pow(terms.length).dividedBy(Interval.ONE.minus(r)).upper());
  }

  private static TaylorModel sum(Interval[] terms, TaylorModel x, double leftOut) {
    TaylorModel sum = TaylorModel.of(x.basis, Interval.around(0, leftOut));
    TaylorModel rising = TaylorModel.of(x.basis, Interval.ZERO);
    for (int n = terms.length - 1; n > 0; n--) {
      rising = rising.plus(terms[n]).times(x);
    }
    return rising.plus(terms[0]).plus(sum);
  }
}
