package io.evenhand.qe.numeric;

import io.evenhand.solver.Rational;

/**
 * A closed interval of real numbers, empty if its ends are crossed. An infinite end only says that
 * there is no bound. Every result holds all exact results: an operation is rounded to nearest, and
 * then moved a step outward unless its exact error shows that it need not be. A lower end is never
 * +∞, nor an upper end −∞, so no NaN arises.
 */
record DoubleRange(double low, double high) {
  static final double INFINITY = Double.POSITIVE_INFINITY;
  static final DoubleRange ALL = new DoubleRange(-INFINITY, INFINITY);
  static final DoubleRange ONE = new DoubleRange(1, 1);
  static final DoubleRange AT_LEAST_ZERO = new DoubleRange(0, INFINITY);
  static final DoubleRange AT_MOST_ZERO = new DoubleRange(-INFINITY, 0);
  private static final DoubleRange EMPTY = new DoubleRange(1, 0);

  /** The error of a smaller product may be lost to underflow. */
  private static final double TINY = 0x1p-900;

  static DoubleRange of(Rational value) {
    return new DoubleRange(below(value), -below(value.negate()));
  }

  private static double below(Rational value) {
    double guess = Math.min(value.doubleValue(), Double.MAX_VALUE);
    while (guess > -INFINITY && Rational.exactly(guess).compareTo(value) > 0) {
      guess = Math.nextDown(guess);
    }
    return guess;
  }

  boolean isEmpty() {
    return low > high;
  }

  boolean hasZero() {
    return low <= 0 && high >= 0;
  }

  double width() {
    return high - low;
  }

  DoubleRange meet(DoubleRange other) {
    return other.low <= low && other.high >= high
        ? this
        : new DoubleRange(Math.max(low, other.low), Math.min(high, other.high));
  }

  DoubleRange hull(DoubleRange other) {
    if (isEmpty() || other.isEmpty()) {
      return isEmpty() ? other : this;
    }
    return new DoubleRange(Math.min(low, other.low), Math.max(high, other.high));
  }

  DoubleRange negate() {
    return new DoubleRange(-high, -low);
  }

  DoubleRange plus(DoubleRange other) {
    return new DoubleRange(sumDown(low, other.low), -sumDown(-high, -other.high));
  }

  DoubleRange times(DoubleRange other) {
    if (other.low == other.high && Math.abs(other.low) == 1) {
      return other.low > 0 ? this : negate();
    }
    return new DoubleRange(leastProduct(low, high, other), -leastProduct(-high, -low, other));
  }

  private static double leastProduct(double low, double high, DoubleRange other) {
    return Math.min(
        productDown(low, low < 0 ? other.high : other.low),
        productDown(high, high < 0 ? other.high : other.low));
  }

  /** Holds one over each of its numbers but zero, and holds zero if this does. */
  DoubleRange reciprocal() {
    if (low < 0 && high > 0) {
      return ALL;
    }
    if (low < 0) {
      return negate().reciprocal().negate();
    }
    return low == 0
        ? AT_LEAST_ZERO
        : new DoubleRange(Math.max(0, Math.nextDown(1 / high)), Math.nextUp(1 / low));
  }

  /** Those of its numbers that a factor can multiply into a product. */
  DoubleRange dividing(DoubleRange product, DoubleRange factor) {
    if (!factor.hasZero()) {
      return meet(product.times(factor.reciprocal()));
    }
    if (product.hasZero()) {
      return this;
    }
    return meet(product, factor.high).hull(meet(product.negate(), -factor.low));
  }

  /** The same for a product that is not zero, and a factor above zero and at most a limit. */
  private DoubleRange meet(DoubleRange product, double limit) {
    return limit == 0
        ? EMPTY
        : meet(product.times(new DoubleRange(Math.max(0, Math.nextDown(1 / limit)), INFINITY)));
  }

  /** A positive power. */
  DoubleRange pow(int exponent) {
    if (exponent == 1) {
      return this;
    }
    if (exponent % 2 == 0) {
      double least = hasZero() ? 0 : Math.min(Math.abs(low), Math.abs(high));
      return new DoubleRange(powDown(least, exponent), powUp(Math.max(-low, high), exponent));
    }
    return new DoubleRange(
        low < 0 ? -powUp(-low, exponent) : powDown(low, exponent),
        high < 0 ? -powDown(-high, exponent) : powUp(high, exponent));
  }

  /** Those of its numbers whose positive power may lie in a range. */
  DoubleRange rooting(DoubleRange power, int exponent) {
    if (exponent == 1) {
      return meet(power);
    }
    DoubleRange above = roots(power, exponent);
    DoubleRange below = exponent % 2 == 0 ? above : roots(power.negate(), exponent);
    return meet(above).hull(meet(below.negate()));
  }

  /** The roots that are not negative. Each end is a guess, moved until its power proves it. */
  private static DoubleRange roots(DoubleRange power, int exponent) {
    if (power.high < 0) {
      return EMPTY;
    }
    double least = Math.max(0, power.low);
    double low = guessRoot(least, exponent);
    for (double step = Math.ulp(low); powUp(low, exponent) > least; step *= 4) {
      low = Math.max(0, low - step);
    }
    double high = guessRoot(power.high, exponent);
    for (double step = Math.ulp(high);
        high < INFINITY && powDown(high, exponent) < power.high;
        step *= 4) {
      high += step;
    }
    return new DoubleRange(low, high);
  }

  private static double guessRoot(double power, int exponent) {
    return exponent == 2 ? Math.sqrt(power) : StrictMath.pow(power, 1.0 / exponent);
  }

  private static double powDown(double size, int exponent) {
    double power = 1;
    for (int bit = Integer.highestOneBit(exponent); bit > 0; bit >>= 1) {
      power = Math.max(0, productDown(power, power));
      power = (exponent & bit) == 0 ? power : Math.max(0, productDown(power, size));
    }
    return power;
  }

  private static double powUp(double size, int exponent) {
    double power = 1;
    for (int bit = Integer.highestOneBit(exponent); bit > 0; bit >>= 1) {
      power = -productDown(-power, power);
      power = (exponent & bit) == 0 ? power : -productDown(-power, size);
    }
    return power;
  }

  /** The error is exact, by Knuth's two-sum. After an overflow it is NaN, and so not trusted. */
  private static double sumDown(double a, double b) {
    double sum = a + b;
    double fromB = sum - a;
    return (a - (sum - fromB)) + (b - fromB) >= 0 ? sum : Math.nextDown(sum);
  }

  private static double productDown(double a, double b) {
    if (a == 0 || b == 0) {
      return 0;
    }
    double product = a * b;
    double size = Math.abs(product);
    return size > TINY && size < INFINITY && Math.fma(a, b, -product) >= 0
        ? product
        : Math.nextDown(product);
  }
}
