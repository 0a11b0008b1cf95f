package io.evenhand.qe.numeric;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.evenhand.solver.Rational;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Ranges hold the exact results, also at the ends of the doubles. */
class DoubleRangeTest {
  private static final double[] SIZES = {
    0, 0, 1, 1, 0.1, 3, 7.25, 1e-9, 1e200, 1e-200, Double.MIN_VALUE, Double.MAX_VALUE
  };

  private final Random random = new Random(1);

  private double number() {
    double size = SIZES[random.nextInt(SIZES.length)];
    return (random.nextBoolean() ? size : -size) * (random.nextBoolean() ? 1 : random.nextDouble());
  }

  private DoubleRange around(Rational value) {
    DoubleRange tight = DoubleRange.of(value);
    return switch (random.nextInt(5)) {
      case 0 -> new DoubleRange(tight.low(), DoubleRange.INFINITY);
      case 1 -> new DoubleRange(-DoubleRange.INFINITY, tight.high());
      case 2 -> tight.hull(DoubleRange.of(Rational.exactly(number())));
      default -> tight;
    };
  }

  private static void holds(DoubleRange range, Rational value) {
    assertTrue(
        (range.low() == -DoubleRange.INFINITY
                || Rational.exactly(range.low()).compareTo(value) <= 0)
            && (range.high() == DoubleRange.INFINITY
                || Rational.exactly(range.high()).compareTo(value) >= 0),
        () -> range + " misses " + value.doubleValue());
  }

  @Test
  void everyOperationHoldsTheExactResult() {
    for (int round = 0; round < 1_500; round++) {
      Rational a = Rational.exactly(number());
      Rational b = Rational.exactly(number());
      int exponent = 1 + random.nextInt(5);
      holds(around(a).plus(around(b)), a.plus(b));
      holds(around(a).times(around(b)), a.times(b));
      holds(around(a).reciprocal(), a.isZero() ? a : a.reciprocal());
      holds(around(a).pow(exponent), a.pow(exponent));
      holds(around(a).dividing(around(a.times(b)), around(b)), a);
      holds(around(a).rooting(around(a.pow(exponent)), exponent), a);
    }
  }

  @Test
  void exactResultsAreNotWidened() {
    DoubleRange unit = new DoubleRange(0.5, 1);
    assertEquals(new DoubleRange(1.25, 2), unit.times(unit).plus(DoubleRange.ONE));
    assertEquals(
        new DoubleRange(2, 3), DoubleRange.AT_LEAST_ZERO.rooting(new DoubleRange(4, 9), 2));
  }
}
