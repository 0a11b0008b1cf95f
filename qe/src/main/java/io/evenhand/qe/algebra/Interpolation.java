package io.evenhand.qe.algebra;

import io.evenhand.solver.Rational;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Guesses a greatest common divisor from its values. Lower variables are set to small integers and
 * brought back by Newton's interpolation; the main one is set to a number so large that the divisor
 * can be read from the digits of the integers' own. An unlucky value can spoil the guess, so the
 * caller checks it.
 */
final class Interpolation {
  private static final int SPARE_BITS = 8;
  private static final int FIRST_VALUE = 3;

  /** Longer integers would keep one call to their gcd busy past the budget. */
  private static final int MOST_BITS = 100_000;

  /** The unlucky values that one variable may meet. */
  private static final int SPARE_VALUES = 8;

  private Interpolation() {}

  /**
   * For two polynomials with one main variable, the multiple of their gcd whose leading coefficient
   * is that of the first; or null.
   */
  static @Nullable Polynomial gcd(Polynomial a, Polynomial b, Meter meter) {
    int main = a.variable();
    BitSet lower = a.variables();
    lower.or(b.variables());
    int variable = lower.previousSetBit(main - 1);
    if (variable < 0) {
      return fromDigits(a, b, meter);
    }
    Polynomial sum = Polynomial.ZERO;
    Polynomial nodes = Polynomial.ONE;
    for (int i = 0; i <= a.degree(variable) + SPARE_VALUES; i++) {
      Rational value = Rational.of(i % 2 == 0 ? FIRST_VALUE + i / 2 : -FIRST_VALUE - 1 - i / 2);
      Polynomial first = Replacement.at(a, variable, value, meter);
      Polynomial second = Replacement.at(b, variable, value, meter);
      if (first.degree(main) < a.degree() || second.degree(main) < b.degree()) {
        continue;
      }
      Polynomial image = gcd(first, second, meter);
      if (image == null) {
        return null;
      }
      if (sum.isZero() || image.degree(main) < sum.degree(main)) {
        sum = Polynomial.ZERO;
        nodes = Polynomial.ONE;
      } else if (image.degree(main) > sum.degree(main)) {
        continue;
      }
      Polynomial miss = image.minus(Replacement.at(sum, variable, value, meter));
      Polynomial step =
          Division.tryExact(miss, Replacement.at(nodes, variable, value, meter), meter);
      if (step == null) {
        return null;
      }
      sum = sum.plus(step.times(nodes, meter));
      if (step.isZero() || nodes.degree() == a.degree(variable)) {
        return sum;
      }
      nodes = nodes.timesPower(variable, 1).minus(nodes.times(value.numerator()));
    }
    return null;
  }

  private static @Nullable Polynomial fromDigits(Polynomial a, Polynomial b, Meter meter) {
    int main = a.variable();
    Polynomial first = a.reduced();
    Polynomial second = b.reduced();
    int bits = Math.min(first.bitLength(), second.bitLength()) + SPARE_BITS;
    for (int tries = 0; tries < 3; tries++, bits += bits / 2) {
      long length = (long) bits * Math.max(a.degree(), b.degree());
      if (length > MOST_BITS) {
        break;
      }
      meter.count(16 + length * length / 16_000);
      BigInteger base = BigInteger.ONE.shiftLeft(bits).add(BigInteger.ONE);
      BigInteger common =
          Replacement.at(first, main, Rational.of(base), meter)
              .value()
              .gcd(Replacement.at(second, main, Rational.of(base), meter).value());
      Polynomial guess = digits(Polynomial.of(common), main, base).reduced();
      if (!guess.isZero()
          && Division.tryExact(first, guess, meter) != null
          && Division.tryExact(second, guess, meter) != null) {
        return guess.times(a.leading(main).value().divide(guess.leading(main).value()));
      }
    }
    return null;
  }

  /** Writes each integer in a base, with digits of either sign, as a polynomial in a variable. */
  static Polynomial digits(Polynomial image, int variable, BigInteger base) {
    if (!image.isConstant()) {
      Polynomial[] coefficients = image.coefficients(image.variable());
      Arrays.setAll(coefficients, power -> digits(coefficients[power], variable, base));
      return Polynomial.inPowersOf(image.variable(), coefficients);
    }
    BigInteger half = base.shiftRight(1);
    List<Polynomial> digits = new ArrayList<>();
    BigInteger rest = image.value();
    do {
      BigInteger digit = rest.add(half).mod(base).subtract(half);
      digits.add(Polynomial.of(digit));
      rest = rest.subtract(digit).divide(base);
    } while (rest.signum() != 0);
    return Polynomial.of(variable, digits.toArray(Polynomial[]::new));
  }
}
