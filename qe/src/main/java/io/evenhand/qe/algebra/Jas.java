package io.evenhand.qe.algebra;

import edu.jas.arith.BigInteger;
import edu.jas.kern.ComputerThreads;
import edu.jas.poly.ExpVector;
import edu.jas.poly.GenPolynomial;
import edu.jas.poly.GenPolynomialRing;
import edu.jas.poly.TermOrderByName;
import edu.jas.ufd.FactorFactory;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/**
 * The only door to the Java Algebra System, which is loaded when this class is first used. A call
 * cannot be stopped, so callers pass small polynomials only. They also check each answer by
 * division, and rely on none being complete.
 */
final class Jas {
  static {
    // Otherwise its factories start a pool of threads that keeps the process alive.
    ComputerThreads.setNoThreads();
  }

  /** What a call is charged, as JAS cannot count for itself. */
  private static final int OPERATIONS_PER_CALL = 8_000;

  private final int[] variables;
  private final GenPolynomialRing<BigInteger> ring;

  private Jas(BitSet used) {
    variables = used.stream().toArray();
    String[] names = Arrays.stream(variables).mapToObj(v -> "x" + v).toArray(String[]::new);
    ring = new GenPolynomialRing<>(BigInteger.ONE, names.length, TermOrderByName.INVLEX, names);
  }

  /** The irreducible factors of a squarefree polynomial in one variable, in a repeatable order. */
  static List<Polynomial> factors(Polynomial polynomial, Meter meter) {
    meter.count(OPERATIONS_PER_CALL);
    Jas jas = new Jas(polynomial.variables());
    return FactorFactory.getImplementation(BigInteger.ONE)
        .baseFactorsSquarefree(jas.convert(polynomial))
        .stream()
        .map(factor -> jas.restore(factor).normal())
        .filter(factor -> !factor.isConstant())
        .sorted(Comparator.comparing(Polynomial::toString))
        .toList();
  }

  private GenPolynomial<BigInteger> convert(Polynomial polynomial) {
    GenPolynomial<BigInteger> result = ring.getZERO().copy();
    for (Monomial term : Monomial.of(polynomial)) {
      long[] exponents = new long[variables.length];
      for (int variable : term.variables()) {
        exponents[variables.length - 1 - Arrays.binarySearch(variables, variable)]++;
      }
      result.doPutToMap(ExpVector.create(exponents), new BigInteger(term.coefficient()));
    }
    return result;
  }

  private Polynomial restore(GenPolynomial<BigInteger> polynomial) {
    Polynomial sum = Polynomial.ZERO;
    for (Map.Entry<ExpVector, BigInteger> entry : polynomial.getMap().entrySet()) {
      Polynomial term = Polynomial.of(entry.getValue().getVal());
      for (int i = 0; i < variables.length; i++) {
        term = term.timesPower(variables[i], (int) entry.getKey().getVal(variables.length - 1 - i));
      }
      sum = sum.plus(term);
    }
    return sum;
  }
}
