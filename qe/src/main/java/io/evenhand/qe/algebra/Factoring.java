package io.evenhand.qe.algebra;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Greatest common divisors and squarefree factors, up to integer multiples. A polynomial is split
 * by its contents, by its repeated factors, and where that is quick by a search; no caller needs a
 * factor to be irreducible.
 */
public final class Factoring {
  /** Interpolation is dense: the most terms that lower variables may have room for, by degrees. */
  private static final int ROOM_FOR_INTERPOLATION = 20_000;

  private final Meter meter;
  private final Map<Polynomial, List<Polynomial>> known = new HashMap<>();

  public Factoring(Meter meter) {
    this.meter = meter;
  }

  /**
   * Normal squarefree polynomials, each primitive in its main variable, such that the given one is
   * a number times a product of their powers. Each is that variable, or is not divisible by it.
   */
  public List<Polynomial> factors(Polynomial polynomial) {
    if (polynomial.isConstant()) {
      return List.of();
    }
    Polynomial normal = polynomial.normal();
    List<Polynomial> factors = known.get(normal);
    if (factors == null) {
      Polynomial divisor = properDivisor(normal);
      factors = List.of(normal);
      if (!divisor.isConstant()) {
        Polynomial rest = normal;
        for (Polynomial less = rest; less != null; less = Division.tryExact(rest, divisor, meter)) {
          rest = less;
        }
        List<Polynomial> both = new ArrayList<>(factors(divisor));
        both.addAll(factors(rest));
        factors = both.stream().distinct().toList();
      }
      known.put(normal, factors);
    }
    return factors;
  }

  /** A divisor other than the polynomial itself, or a constant if none is found. */
  private Polynomial properDivisor(Polynomial polynomial) {
    int main = polynomial.variable();
    BitSet variables = polynomial.variables();
    meter.count(polynomial.size() * variables.cardinality());
    if (polynomial.degree() > 1 && polynomial.coefficient(0).isZero()) {
      return Polynomial.ONE.timesPower(main, 1);
    }
    for (int variable : variables.stream().toArray()) {
      Polynomial content = content(polynomial, variable);
      if (!content.isConstant()) {
        return content;
      }
    }
    if (variables.stream().anyMatch(variable -> polynomial.degree(variable) == 1)) {
      return Polynomial.ONE;
    }
    Polynomial repeated = commonFactor(polynomial, polynomial.derivative(main));
    if (!repeated.isConstant()) {
      Polynomial simple = Division.exact(polynomial, repeated, meter);
      return simple.degree() < repeated.degree() ? simple : repeated;
    }
    for (Polynomial guess : FactorSearch.guesses(polynomial, meter)) {
      Polynomial factor = primitivePart(guess);
      if (factor.totalDegree() < polynomial.totalDegree() && divides(factor, polynomial)) {
        return factor;
      }
    }
    return Polynomial.ONE;
  }

  /** The gcd of two polynomials with one main variable, in which the first is primitive. */
  public Polynomial commonFactor(Polynomial primitive, Polynomial other) {
    if (Modular.areSurelyCoprime(primitive, other, meter)) {
      return Polynomial.ONE;
    }
    if (divides(primitive, other)) {
      return primitive.normal();
    }
    int main = primitive.variable();
    if (Math.min(primitive.degree(), other.degree()) > 2 && isDense(primitive)) {
      Polynomial guess = Interpolation.gcd(primitive, other, meter);
      Polynomial divisor = guess == null || guess.variable() < main ? null : primitivePart(guess);
      if (divisor != null && isGreatest(divisor, primitive, other)) {
        return divisor;
      }
    }
    List<Polynomial> chain = Division.subresultants(primitive, other, meter);
    Polynomial last = chain.get(chain.size() - 1);
    return last.variable() < main ? Polynomial.ONE : primitivePart(last);
  }

  private Polynomial primitivePart(Polynomial polynomial) {
    return Division.exact(polynomial, content(polynomial, polynomial.variable()), meter).normal();
  }

  private boolean isGreatest(Polynomial divisor, Polynomial a, Polynomial b) {
    Polynomial restOfA = Division.tryExact(a, divisor, meter);
    Polynomial restOfB = Division.tryExact(b, divisor, meter);
    return restOfA != null
        && restOfB != null
        && (Math.min(restOfA.variable(), restOfB.variable()) < a.variable()
            || Modular.areSurelyCoprime(restOfA, restOfB, meter));
  }

  private boolean divides(Polynomial divisor, Polynomial polynomial) {
    return Division.tryExact(polynomial, divisor, meter) != null;
  }

  /** The normal gcd of the coefficients of a variable. */
  private Polynomial content(Polynomial polynomial, int variable) {
    meter.count(polynomial.size() * (1L + polynomial.variable() - variable));
    Polynomial[] coefficients = polynomial.coefficients(variable);
    Arrays.sort(coefficients, Comparator.comparingLong(Polynomial::size));
    Polynomial common = Polynomial.ZERO;
    for (Polynomial coefficient : coefficients) {
      common = gcd(common, coefficient);
    }
    return common;
  }

  private Polynomial gcd(Polynomial a, Polynomial b) {
    if (a.isZero() || b.isZero()) {
      return a.plus(b).normal();
    }
    if (a.isConstant() || b.isConstant()) {
      return Polynomial.ONE;
    }
    if (a.variable() < b.variable()) {
      return gcd(b, a);
    }
    Polynomial content = content(a, a.variable());
    if (a.variable() > b.variable()) {
      return gcd(content, b);
    }
    Polynomial primitive = Division.exact(a, content, meter).normal();
    return commonFactor(primitive, b).times(gcd(content, b), meter);
  }

  private static boolean isDense(Polynomial polynomial) {
    long terms = 1;
    for (int variable : polynomial.variables().get(0, polynomial.variable()).stream().toArray()) {
      terms = Math.min(terms * (polynomial.degree(variable) + 1), Integer.MAX_VALUE);
    }
    return terms <= Math.min(ROOM_FOR_INTERPOLATION, 4 * polynomial.size());
  }
}
