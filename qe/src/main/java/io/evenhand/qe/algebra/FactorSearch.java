package io.evenhand.qe.algebra;

import io.evenhand.solver.Rational;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Looks for a factor of a primitive squarefree polynomial. JAS can spend minutes on one of degree
 * four in two variables, so it is given one variable only: the others are set to numbers so large
 * that a factor's coefficients can be read back from its digits. A division confirms each guess.
 */
final class FactorSearch {
  private static final int HIGHEST_DEGREE = 8;
  private static final int MOST_BITS = 600;

  /** By how many bits a factor's integers may exceed the polynomial's and still be read. */
  private static final int SPARE_BITS = 6;

  private record Setting(int variable, BigInteger number) {}

  private FactorSearch() {}

  /** A multiple of a proper factor by a polynomial in lower variables, for each guess. */
  static List<Polynomial> guesses(Polynomial polynomial, Meter meter) {
    int degree = polynomial.degree();
    if (degree > HIGHEST_DEGREE || (degree <= 3 && !Modular.mayHaveLinearFactor(polynomial))) {
      return List.of();
    }
    int main = polynomial.variable();
    List<Setting> settings = new ArrayList<>();
    Polynomial image = polynomial;
    for (int variable : polynomial.variables().get(0, main).stream().toArray()) {
      int bits = image.bitLength() + SPARE_BITS;
      if ((long) bits * image.degree(variable) > MOST_BITS) {
        return List.of();
      }
      Setting setting = new Setting(variable, BigInteger.ONE.shiftLeft(bits).add(BigInteger.ONE));
      settings.add(0, setting);
      image = Replacement.at(image, variable, Rational.of(setting.number), meter);
    }
    if (image.degree(main) < degree
        || image.bitLength() > MOST_BITS
        || !Modular.isSurelySquarefreeOverIntegers(image, meter)) {
      return List.of();
    }
    List<Polynomial> guesses = new ArrayList<>();
    for (Polynomial factor : Jas.factors(image.normal(), meter)) {
      if (factor.degree() < degree) {
        Polynomial guess =
            factor.times(image.leading(main).value().divide(factor.leading(main).value()));
        for (Setting setting : settings) {
          guess = digits(guess, setting);
        }
        guesses.add(guess);
      }
    }
    return guesses;
  }

  /** Writes each integer in the setting's base, with digits of either sign. */
  private static Polynomial digits(Polynomial image, Setting setting) {
    if (!image.isConstant()) {
      Polynomial[] coefficients = image.coefficients(image.variable());
      Arrays.setAll(coefficients, power -> digits(coefficients[power], setting));
      return Polynomial.inPowersOf(image.variable(), coefficients);
    }
    BigInteger half = setting.number.shiftRight(1);
    List<Polynomial> digits = new ArrayList<>();
    BigInteger rest = image.value();
    do {
      BigInteger digit = rest.add(half).mod(setting.number).subtract(half);
      digits.add(Polynomial.of(digit));
      rest = rest.subtract(digit).divide(setting.number);
    } while (rest.signum() != 0);
    return Polynomial.of(setting.variable, digits.toArray(Polynomial[]::new));
  }
}
