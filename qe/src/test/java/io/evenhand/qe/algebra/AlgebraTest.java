package io.evenhand.qe.algebra;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import edu.jas.kern.ComputerThreads;
import edu.jas.poly.GenPolynomial;
import edu.jas.poly.GenPolynomialRing;
import edu.jas.ufd.GCDFactory;
import edu.jas.ufd.GreatestCommonDivisorSubres;
import io.evenhand.solver.Budget;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Resultants, factors and signs, with what they take from JAS and what they must not. */
class AlgebraTest {
  private final Meter meter = new Meter(Budget.unlimited());
  private final Random random = new Random(1);

  @BeforeAll
  static void loadJasThroughItsDoor() {
    Jas.factors(in(0, 1, 0, 1), new Meter(Budget.unlimited()));
  }

  private static Polynomial in(int variable, long... coefficients) {
    return Polynomial.of(
        variable,
        Arrays.stream(coefficients)
            .mapToObj(value -> Polynomial.of(BigInteger.valueOf(value)))
            .toArray(Polynomial[]::new));
  }

  /** Monic only by chance, and with gaps, so that remainders often drop several degrees. */
  private Polynomial random(int variable, int degree) {
    if (variable < 0) {
      return in(0, (random.nextBoolean() ? 1L : -1L) * (1 + random.nextInt(4)));
    }
    Polynomial[] coefficients = new Polynomial[degree + 1];
    for (int i = 0; i <= degree; i++) {
      boolean gap = i > 0 && i < degree && random.nextBoolean();
      coefficients[i] = gap ? Polynomial.ZERO : random(variable - 1, random.nextInt(2));
    }
    return Polynomial.of(variable, coefficients);
  }

  /** The determinant of Sylvester's matrix, expanded along its rows. */
  private Polynomial sylvester(Polynomial p, Polynomial q, int row, List<Integer> columns) {
    Polynomial sum = columns.isEmpty() ? Polynomial.ONE : Polynomial.ZERO;
    for (int i = 0; i < columns.size(); i++) {
      int power = columns.get(i) - (row < q.degree() ? row : row - q.degree());
      Polynomial entry =
          power < 0 ? Polynomial.ZERO : (row < q.degree() ? p : q).coefficient(power);
      if (!entry.isZero()) {
        List<Integer> rest = new ArrayList<>(columns);
        rest.remove(i);
        Polynomial term = entry.times(sylvester(p, q, row + 1, rest), meter);
        sum = i % 2 == 0 ? sum.plus(term) : sum.minus(term);
      }
    }
    return sum;
  }

  @Test
  void resultantsAreSylvestersDeterminants() {
    for (int round = 0; round < 60; round++) {
      Polynomial p = random(round % 2, 1 + random.nextInt(4));
      Polynomial q = random(round % 2, 1 + random.nextInt(3));
      List<Integer> columns = new ArrayList<>();
      while (columns.size() < p.degree() + q.degree()) {
        columns.add(columns.size());
      }
      Polynomial expected = sylvester(p, q, 0, columns);
      Polynomial found = Division.resultant(p, q, meter);
      assertTrue(expected.equals(found) || expected.equals(found.negate()), p + " and " + q);
    }
  }

  /** This is why resultants are not taken from JAS. */
  @Test
  void jasSubresultantResultantHasExtraFactors() {
    var one = edu.jas.arith.BigInteger.ONE;
    var ring = new GenPolynomialRing<>(one, new String[] {"a", "x"});
    GenPolynomial<edu.jas.arith.BigInteger> p = ring.parse("x^4 + 1");
    GenPolynomial<edu.jas.arith.BigInteger> q = ring.parse("a x^3 + x + 1");
    var right = GCDFactory.getImplementation(one).resultant(p, q).abs();
    assertEquals(ring.parse("a^4 + 2 a^2 + 4 a + 2"), right);
    assertNotEquals(
        right, new GreatestCommonDivisorSubres<edu.jas.arith.BigInteger>().resultant(p, q).abs());
  }

  @Test
  void jasFactorsInOneVariableOnTheCallersThread() {
    Set<Thread> before = Thread.getAllStackTraces().keySet();
    Set<Polynomial> factors = Set.of(in(2, -2, 0, 3), in(2, 1, 0, -10, 0, 1), in(2, 5, 7));
    Polynomial product = factors.stream().reduce((a, b) -> a.times(b, meter)).orElseThrow();
    assertEquals(factors, Set.copyOf(Jas.factors(product, meter)));
    assertTrue(ComputerThreads.NO_THREADS);
    assertTrue(before.containsAll(Thread.getAllStackTraces().keySet()));
  }

  @Test
  void interpolationFindsCommonFactorsInSeveralVariables() {
    for (int round = 0; round < 10; round++) {
      Polynomial common = random(2, 1 + round % 2).normal();
      Polynomial p = random(2, 2);
      Polynomial q = p.plus(Polynomial.ONE);
      Polynomial guess = Interpolation.gcd(p.times(common, meter), q.times(common, meter), meter);
      assertEquals(common.times(p.leading(p.variable()), meter), guess);
    }
  }

  @Test
  void factorsAreSquarefreeAndMultiplyToThePolynomial() {
    for (int round = 0; round < 30; round++) {
      Polynomial product = random(1, 1).pow(1 + round % 3, meter);
      product = product.times(random(round % 3, 2), meter).times(random(1, 2), meter);
      Polynomial rest = product;
      List<Polynomial> factors = new Factoring(meter).factors(product);
      assertTrue(factors.size() >= 2, product.toString());
      for (Polynomial factor : factors) {
        assertFalse(factor.degree() > 1 && Division.discriminant(factor, meter).isZero());
        assertNotNull(Division.tryExact(product, factor, meter));
        while (Division.tryExact(rest, factor, meter) != null) {
          rest = Division.exact(rest, factor, meter);
        }
      }
      assertTrue(rest.isConstant(), product.toString());
    }
  }

  /** JAS's algebraic numbers never return from this, so signs are not taken from it. */
  @Test
  void aZeroIsFoundThoughTheDefiningPolynomialIsReducible() {
    Point origin = new Point(new Meter(Budget.unlimited().withSteps(10_000)));
    Polynomial two = in(0, -2, 0, 1);
    List<Integer> signs = new ArrayList<>();
    for (Coordinate root : Isolation.roots(origin, two.times(in(0, -3, 0, 1), meter))) {
      signs.add(origin.with(root).sign(two));
    }
    assertEquals(List.of(1, 0, 0, 1), signs);
  }

  /** With x0 = x1 = 0, x0·x2 - x1 is zero for every x2. Its derivative by x1 is the residue. */
  @Test
  void aVanishingPolynomialHasLazardsResidue() {
    Point point = new Point(meter);
    for (int i = 0; i < 2; i++) {
      point = point.with(Isolation.roots(point, in(i, 0, 1)).get(0));
    }
    Polynomial vanishing = in(0, 0, 1).timesPower(2, 1).minus(in(1, 0, 1));
    assertTrue(point.fibre(vanishing).isZero());
    assertEquals(in(0, -1), point.residue(vanishing));
    Polynomial turned = in(1, 0, 1).times(in(2, -3, 1), meter).minus(in(0, 0, 1));
    assertEquals(in(2, -3, 1), point.residue(turned));
  }
}
