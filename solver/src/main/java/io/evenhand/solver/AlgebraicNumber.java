package io.evenhand.solver;

import java.math.BigInteger;
import java.util.List;

/**
 * An exact real number: a root of a polynomial with whole coefficients. A rational one equals both
 * its bounds. Any other lies strictly between them, and they agree to more than 30 digits.
 *
 * @param coefficients those of a polynomial without repeated roots, the constant first
 * @param index which of its real roots this is, counting from 1 for the least
 */
public record AlgebraicNumber(
    List<BigInteger> coefficients, int index, Rational lower, Rational upper) {
  public AlgebraicNumber {
    coefficients = List.copyOf(coefficients);
  }

  public static AlgebraicNumber of(Rational value) {
    return new AlgebraicNumber(
        List.of(value.numerator().negate(), value.denominator()), 1, value, value);
  }

  /** Whether the bounds are the number itself. */
  public boolean isRational() {
    return lower.equals(upper);
  }

  /** A double next to this. */
  public double doubleValue() {
    return lower.doubleValue();
  }
}
