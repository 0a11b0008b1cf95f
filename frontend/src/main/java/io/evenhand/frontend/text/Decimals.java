package io.evenhand.frontend.text;

import io.evenhand.solver.Rational;
import java.math.BigDecimal;
import java.math.MathContext;

/** Writes fractions as a program would. */
public final class Decimals {
  /** Beyond this many zeros, a number gets an exponent. */
  private static final int MOST_ZEROS = 12;

  private Decimals() {}

  /** A decimal where there is one, and otherwise a quotient, as in {@code 1/3}. */
  public static String exactly(Rational value) {
    BigDecimal decimal;
    try {
      decimal = new BigDecimal(value.numerator()).divide(new BigDecimal(value.denominator()));
    } catch (ArithmeticException endless) {
      return value.toString();
    }
    BigDecimal bare = decimal.stripTrailingZeros();
    int zeros = Math.max(-bare.scale(), bare.scale() - bare.precision());
    return zeros > MOST_ZEROS ? bare.unscaledValue() + "e" + -bare.scale() : bare.toPlainString();
  }

  /** A fraction to so many significant digits. */
  public static BigDecimal rounded(Rational value, MathContext digits) {
    return new BigDecimal(value.numerator()).divide(new BigDecimal(value.denominator()), digits);
  }
}
