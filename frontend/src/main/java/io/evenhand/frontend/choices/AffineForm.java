package io.evenhand.frontend.choices;

import io.evenhand.frontend.program.Quantity;
import io.evenhand.volume.Question;
import io.evenhand.volume.number.Interval;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * A number over a box, as rest + Σ slope(i)·s(i), where s(i) goes from −1 to 1 along a side. At
 * each point of the box, some numbers in these intervals give its value. Unlike intervals, two such
 * forms remember that they move together, so what they share cancels in a ratio.
 */
record AffineForm(Interval rest, List<Interval> slopes) {
  private static final Interval ACROSS = Interval.of(-1, 1);

  static AffineForm constant(Interval value) {
    return new AffineForm(value.rounded(), List.of());
  }

  /** A quantity, given the forms of its probabilities. */
  static AffineForm of(Quantity quantity, Function<Question, AffineForm> rates) {
    if (quantity instanceof Quantity.Constant constant) {
      return constant(constant.value());
    } else if (quantity instanceof Quantity.Probability probability) {
      return rates.apply(probability.question());
    } else if (quantity instanceof Quantity.Absolute absolute) {
      AffineForm operand = of(absolute.operand(), rates);
      Interval range = operand.range();
      return range.lower() >= 0
          ? operand
          : range.upper() <= 0 ? operand.negate() : constant(range.abs());
    } else if (quantity instanceof Quantity.Power power) {
      return of(power.base(), rates).pow(power.exponent());
    }
    Quantity.Arithmetic arithmetic = (Quantity.Arithmetic) quantity;
    AffineForm left = of(arithmetic.left(), rates);
    AffineForm right = of(arithmetic.right(), rates);
    return switch (arithmetic.operator()) {
      case PLUS -> left.plus(right);
      case MINUS -> left.plus(right.negate());
      case TIMES -> left.times(right);
      case DIVIDE -> left.dividedBy(right);
      case MIN -> left.min(right);
      case MAX -> left.negate().min(right.negate()).negate();
    };
  }

  Interval range() {
    return rest.plus(swing());
  }

  private Interval swing() {
    Interval swing = Interval.ZERO;
    for (Interval slope : slopes) {
      swing = swing.plus(ACROSS.times(slope.magnitude()));
    }
    return swing;
  }

  private Interval slope(int side) {
    return side < slopes.size() ? slopes.get(side) : Interval.ZERO;
  }

  private AffineForm plus(AffineForm other) {
    List<Interval> sums = new ArrayList<>();
    for (int i = 0; i < Math.max(slopes.size(), other.slopes.size()); i++) {
      sums.add(slope(i).plus(other.slope(i)));
    }
    return new AffineForm(rest.plus(other.rest), sums);
  }

  private AffineForm times(Interval factor) {
    List<Interval> scaled = new ArrayList<>();
    for (Interval slope : slopes) {
      scaled.add(slope.times(factor));
    }
    return new AffineForm(rest.times(factor), scaled);
  }

  private AffineForm negate() {
    return times(Interval.of(-1));
  }

  private AffineForm times(AffineForm other) {
    AffineForm cross = new AffineForm(Interval.ZERO, other.slopes).times(rest);
    return times(other.rest).plus(cross).plus(constant(swing().times(other.swing())));
  }

  private AffineForm pow(int exponent) {
    if (exponent < 2) {
      return exponent == 0 ? constant(Interval.ONE) : this;
    }
    AffineForm half = pow(exponent / 2);
    return exponent % 2 == 0 ? half.times(half) : half.times(half).times(this);
  }

  /** For any q, a/b = q + (a − q·b)/b. With q near the quotient, what is divided is small. */
  AffineForm dividedBy(AffineForm other) {
    Interval divisor = other.range();
    double near = rest.middle() / other.rest.middle();
    if ((!divisor.isPositive() && !divisor.isNegative()) || !Double.isFinite(near)) {
      return constant(Interval.ALL);
    }
    return plus(other.times(Interval.of(-near)))
        .times(Interval.ONE.dividedBy(divisor))
        .plus(constant(Interval.of(near)));
  }

  private AffineForm min(AffineForm other) {
    Interval lead = plus(other.negate()).range();
    if (lead.upper() <= 0 || lead.lower() >= 0) {
      return lead.upper() <= 0 ? this : other;
    }
    return constant(range().min(other.range()));
  }
}
