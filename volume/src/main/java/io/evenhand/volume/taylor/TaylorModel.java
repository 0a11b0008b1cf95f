package io.evenhand.volume.taylor;

import io.evenhand.volume.number.Interval;
import io.evenhand.volume.number.Round;
import java.util.Arrays;

/**
 * Encloses a function on the box where every variable runs from −1 to 1: at each point its value is
 * within 2^exponent · remainder of 2^exponent · polynomial. Nothing is claimed of its smoothness.
 *
 * <p>No monomial exceeds 1 in size. So the terms that a product drops, and the rounding of a
 * coefficient, are paid for by adding their sizes to the remainder. The exponent keeps the
 * coefficients and the remainder together between 2⁻¹⁰⁰ and 2¹⁰⁰, so one rounding of that total
 * also covers any underflow. An infinite remainder says that nothing is known.
 */
public final class TaylorModel {
  /** Covers the rounding of sums of sizes, which have under 200 terms. */
  private static final double MARGIN = 1 + 0x1p-40;

  /** Below this exponent, a model only says that its function is that small. */
  static final int DEEPEST = 1 << 28;

  final Monomials basis;
  final double[] coefficients;
  final double remainder;
  final int exponent;

  /** The sum of the sizes of all coefficients but the constant. */
  private final double swing;

  /** Takes over the array. The remainder need not allow for its own rounding. */
  TaylorModel(Monomials basis, double[] coefficients, double remainder, int exponent) {
    double sizes = 0;
    for (int i = 1; i < coefficients.length; i++) {
      sizes += Math.abs(coefficients[i]);
    }
    double total = sizes + Math.abs(coefficients[0]) + remainder;
    double rest = remainder;
    int scale = total == 0 ? 0 : exponent;
    if (!(total < Double.MAX_VALUE) || scale > DEEPEST || scale < -DEEPEST) {
      boolean small = total < 0x1p200 && scale < 0;
      Arrays.fill(coefficients, 0);
      sizes = 0;
      rest = small ? 1 : Double.POSITIVE_INFINITY;
      scale = small ? 200 - DEEPEST : 0;
    } else if (total != 0 && (total < 0x1p-100 || total > 0x1p100)) {
      int shift = -Math.getExponent(total);
      for (int i = 0; i < coefficients.length; i++) {
        coefficients[i] = Math.scalb(coefficients[i], shift);
      }
      sizes = Math.scalb(sizes, shift);
      rest = Math.scalb(rest, shift) + Round.TINY;
      scale -= shift;
    }
    this.basis = basis;
    this.coefficients = coefficients;
    this.remainder = rest * MARGIN;
    this.exponent = scale;
    this.swing = sizes * MARGIN;
  }

  /** Any function whose values stay in an interval. */
  public static TaylorModel of(Monomials basis, Interval values) {
    return of(basis, new Scaled(values, 0));
  }

  static TaylorModel of(Monomials basis, Scaled values) {
    Interval digits = values.digits();
    double[] constant = new double[basis.size];
    constant[0] = digits.lower() == digits.upper() ? digits.lower() : digits.middle();
    double radius =
        Math.max(
            Round.sumUp(digits.upper(), -constant[0]), Round.sumUp(constant[0], -digits.lower()));
    // A subnormal radius is exact, and is scaled before the margin is applied.
    return new TaylorModel(basis, constant, radius, values.exponent());
  }

  /** The function that runs evenly from one number to another along a variable. */
  public static TaylorModel ramp(Monomials basis, int variable, Interval from, Interval to) {
    double[] line = new double[basis.size];
    line[1 + variable] = 1;
    return new TaylorModel(basis, line, 0, 0)
        .times(to.minus(from).times(0.5))
        .plus(from.plus(to).times(0.5));
  }

  public Monomials basis() {
    return basis;
  }

  public boolean isKnown() {
    return remainder < Double.POSITIVE_INFINITY;
  }

  private boolean isZero() {
    return remainder == 0 && norm() == 0;
  }

  private double norm() {
    return swing + Math.abs(coefficients[0]);
  }

  /** Encloses every value. */
  public Interval range() {
    return bounds().in(0);
  }

  /** The same, however small the values are. */
  public Scaled bounds() {
    return new Scaled(Interval.around(coefficients[0], radius()), exponent);
  }

  /** No value is further from the constant coefficient, before both are scaled. */
  double radius() {
    return Round.sumUp(swing, remainder);
  }

  /** About how far the polynomial may be from the function. */
  public double error() {
    return Math.scalb(remainder, exponent);
  }

  /** About the error's share of the largest value; NaN if nothing is known. */
  public double relativeError() {
    return isZero() ? 0 : remainder / (norm() + remainder);
  }

  public TaylorModel negate() {
    double[] negated = new double[basis.size];
    for (int i = 0; i < negated.length; i++) {
      negated[i] = -coefficients[i];
    }
    return new TaylorModel(basis, negated, remainder, exponent);
  }

  public TaylorModel plus(TaylorModel other) {
    if (isZero() || other.isZero()) {
      return isZero() ? other : this;
    }
    int unit = Math.max(exponent, other.exponent);
    double own = Math.scalb(1.0, exponent - unit);
    double others = Math.scalb(1.0, other.exponent - unit);
    double[] sum = new double[basis.size];
    for (int i = 0; i < sum.length; i++) {
      sum[i] = coefficients[i] * own + other.coefficients[i] * others;
    }
    double rest = remainder * own + other.remainder * others;
    return new TaylorModel(
        basis, sum, rest + Round.UNIT * (norm() * own + other.norm() * others), unit);
  }

  public TaylorModel plus(Interval number) {
    return plus(of(basis, number));
  }

  public TaylorModel minus(TaylorModel other) {
    return plus(other.negate());
  }

  /** A coefficient of a product is a sum of at most as many products as there are monomials. */
  public TaylorModel times(TaylorModel other) {
    if (isZero() || other.isZero()) {
      return isZero() ? this : other;
    }
    if (other.swing == 0 && swing != 0) {
      return other.times(this);
    }
    double[] product = new double[basis.size];
    double[] b = other.coefficients;
    double dropped = 0;
    double beyond = 0;
    int counted = b.length;
    int terms = swing == 0 ? 1 : basis.size;
    for (int i = 0; i < terms; i++) {
      double a = coefficients[i];
      int[] places = basis.products[i];
      while (counted > places.length) {
        beyond += Math.abs(b[--counted]);
      }
      dropped += Math.abs(a) * beyond;
      for (int j = 0; a != 0 && j < places.length; j++) {
        product[places[j]] += a * b[j];
      }
    }
    double rounding = (terms + 1) * Round.UNIT * norm() * other.norm();
    double rest = remainder * (other.norm() + other.remainder) + norm() * other.remainder;
    return new TaylorModel(basis, product, dropped + rounding + rest, exponent + other.exponent);
  }

  public TaylorModel times(Interval factor) {
    return of(basis, factor).times(this);
  }

  /** This times a power of two. */
  TaylorModel scaled(int shift) {
    return new TaylorModel(basis, coefficients.clone(), remainder, exponent + shift);
  }

  /** Encloses any function that lies between this one and another. */
  public TaylorModel hull(TaylorModel other) {
    TaylorModel half = minus(other).scaled(-1);
    return plus(other).scaled(-1).plus(half.times(Interval.of(-1, 1)));
  }

  /** The larger of this and zero, which lies at most so far above a line through the origin. */
  public TaylorModel positivePart() {
    Interval digits = bounds().digits();
    if (digits.lower() >= 0 || !isKnown()) {
      return this;
    }
    if (digits.upper() <= 0) {
      return of(basis, Interval.ZERO);
    }
    double slope = Math.min(1, digits.upper() / digits.width());
    double gap =
        Math.max(
            Round.productUp(slope, -digits.lower()),
            Round.productUp(Round.sumUp(1, -slope), digits.upper()));
    return times(Interval.of(slope)).plus(of(basis, new Scaled(Interval.of(0, gap), exponent)));
  }

  /** This model, or if that says less, only that the values are in an interval. */
  public TaylorModel orWithin(Interval values) {
    return error() <= values.width() / 2 ? this : of(basis, values);
  }

  /** The mean over the last variable, as a function of the others. */
  public TaylorModel meanOverLast() {
    int last = basis.powers[0].length - 1;
    Monomials fewer = Monomials.in(last);
    double[] mean = new double[fewer.size];
    for (int i = 0; i < basis.size; i++) {
      int[] powers = basis.powers[i];
      if (powers[last] % 2 == 0) {
        int place = 0;
        for (int v = 0; v < last; v++) {
          for (int k = 0; k < powers[v]; k++) {
            place = fewer.products[place][1 + v];
          }
        }
        mean[place] += coefficients[i] / (powers[last] + 1);
      }
    }
    return new TaylorModel(fewer, mean, remainder + basis.order * Round.UNIT * norm(), exponent);
  }

  /** Encloses the mean over the box. */
  public Scaled mean() {
    return basis.size == 1 ? bounds() : meanOverLast().mean();
  }

  /** For a function of one variable, its integral from 0. */
  public TaylorModel antiderivative() {
    double[] raised = new double[basis.size];
    for (int i = 1; i < raised.length; i++) {
      raised[i] = coefficients[i - 1] / i;
    }
    double dropped = Math.abs(coefficients[basis.order]) / basis.size;
    return new TaylorModel(basis, raised, remainder + dropped + Round.UNIT * norm(), exponent);
  }

  /** For a function of one variable, its value at another, whose true values are from −1 to 1. */
  public TaylorModel at(TaylorModel argument) {
    TaylorModel sum = of(argument.basis, Interval.ZERO);
    for (int i = basis.order; i > 0; i--) {
      sum = sum.plus(Interval.of(coefficients[i])).times(argument);
    }
    return sum.plus(Interval.around(coefficients[0], remainder)).scaled(exponent);
  }
}
