package io.evenhand.qe.algebra;

import io.evenhand.solver.Rational;
import java.math.BigInteger;
import java.util.Arrays;

/** Puts numbers, or other variables, in the place of a polynomial's variables. */
public final class Replacement {
  private Replacement() {}

  /** A positive multiple of a polynomial with a number in place of a variable. */
  public static Polynomial at(Polynomial p, int of, Rational number, Meter meter) {
    return at(p, of, number.numerator(), number.denominator(), meter);
  }

  /** A polynomial at a fraction, times the denominator to the power of the variable's degree. */
  static Polynomial at(Polynomial p, int of, BigInteger above, BigInteger below, Meter meter) {
    int degree = p.degree(of);
    if (degree == 0) {
      return p;
    }
    BigInteger[] powers = new BigInteger[degree + 1];
    Arrays.setAll(powers, i -> i == 0 ? BigInteger.ONE : powers[i - 1].multiply(below));
    long words = Math.max(above.bitLength(), below.bitLength()) / Long.SIZE + 1L;
    meter.count(p.size() * (2 + degree * words * words / 16));
    return at(p, of, above, powers);
  }

  private static Polynomial at(Polynomial p, int of, BigInteger above, BigInteger[] powers) {
    int top = powers.length - 1;
    if (p.variable() != of) {
      return p.variable() < of ? p.times(powers[top]) : p.map(part -> at(part, of, above, powers));
    }
    Polynomial sum = Polynomial.ZERO;
    for (int i = p.degree(); i >= 0; i--) {
      sum = sum.times(above).plus(p.coefficient(i).times(powers[top - i]));
    }
    return sum;
  }

  /** A polynomial with each variable {@code v} replaced by {@code names[v]}. */
  public static Polynomial renamed(Polynomial p, int[] names) {
    Polynomial[] renamed = new Polynomial[p.isConstant() ? 0 : p.degree() + 1];
    Arrays.setAll(renamed, i -> renamed(p.coefficient(i), names));
    return p.isConstant() ? p : Polynomial.inPowersOf(names[p.variable()], renamed);
  }
}
