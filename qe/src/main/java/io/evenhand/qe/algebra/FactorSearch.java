package io.evenhand.qe.algebra;

import io.evenhand.solver.Rational;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a factor of a primitive squarefree polynomial. JAS can spend minutes on one of degree
 * four in two variables, so it is given one variable only: the others are set to numbers so large
 * that a factor's coefficients can be read back from its digits. A division confirms each guess.
 */
final class FactorSearch {
  private static final int HIGHEST_DEGREE = 8;
  private static final int MOST_BITS = 600;

  private static final int MOST_WORDS = 200;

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
        return byDiscriminant(polynomial, meter);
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
          guess = Interpolation.digits(guess, setting.variable, setting.number);
        }
        guesses.add(guess);
      }
    }
    return guesses;
  }

  /**
   * A quadratic in a power of one variable splits if its discriminant is a square. That finds the
   * commonest factors of polynomials with too many variables for digits.
   */
  private static List<Polynomial> byDiscriminant(Polynomial polynomial, Meter meter) {
    for (int variable : polynomial.variables().stream().toArray()) {
      Polynomial[] parts = polynomial.coefficients(variable);
      int half = parts.length / 2;
      if (polynomial.size() <= MOST_WORDS
          && parts.length % 2 == 1
          && IntStream.range(1, half)
              .allMatch(i -> parts[i].isZero() && parts[half + i].isZero())) {
        Polynomial twice = parts[2 * half].times(BigInteger.TWO);
        Polynomial root =
            squareRoot(
                parts[half].pow(2, meter).minus(twice.times(parts[0], meter).times(BigInteger.TWO)),
                meter);
        if (root != null) {
          return List.of(twice.timesPower(variable, half).plus(parts[half]).plus(root));
        }
      }
    }
    return List.of();
  }

  /** Null unless the polynomial is a square. The root is built from its highest term down. */
  private static @Nullable Polynomial squareRoot(Polynomial square, Meter meter) {
    if (square.isConstant()) {
      BigInteger root = square.value().abs().sqrt();
      return root.pow(2).equals(square.value()) ? Polynomial.of(root) : null;
    }
    int main = square.variable();
    int half = square.degree() / 2;
    Polynomial lead = square.degree() % 2 == 0 ? squareRoot(square.leading(main), meter) : null;
    if (lead == null) {
      return null;
    }
    Polynomial root = lead.timesPower(main, half);
    for (int power = half - 1; power >= 0; power--) {
      Polynomial[] rest = square.minus(root.pow(2, meter)).coefficients(main);
      if (rest.length > half + power) {
        Polynomial next = Division.tryExact(rest[half + power], lead.plus(lead), meter);
        if (next == null) {
          return null;
        }
        root = root.plus(next.timesPower(main, power));
      }
    }
    return root.pow(2, meter).equals(square) ? root : null;
  }
}
