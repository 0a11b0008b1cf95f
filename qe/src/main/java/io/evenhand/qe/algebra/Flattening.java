package io.evenhand.qe.algebra;

import io.evenhand.solver.AlgebraicNumber;
import io.evenhand.solver.Rational;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Writes a number over a point as a root of a polynomial with whole coefficients. The coordinates
 * are removed one by one, by resultants with their defining polynomials. Such a resultant is the
 * product over all conjugates, so it keeps the root. Conjugates at which the leading coefficient
 * vanishes are divided out first, so it is never zero.
 */
public final class Flattening {
  private static final int BITS = 112;

  private Flattening() {}

  /** The quotient of two polynomials at a point where the second is not zero. */
  public static AlgebraicNumber quotient(Polynomial above, Polynomial below, Point point) {
    int unknown = point.dimension();
    Polynomial rest = point.fibre(below.timesPower(unknown, 1).minus(above));
    Coordinate number = Isolation.roots(point, rest).get(0);
    if (number.isRational()) {
      return AlgebraicNumber.of(number.lower());
    }
    for (Point under = point; under.dimension() > 0; under = under.base()) {
      rest = point.fibre(withoutLast(rest, under));
    }
    Point whole = point.with(number);
    Polynomial least =
        new Factoring(point.meter)
            .factors(rest).stream()
                .filter(factor -> whole.sign(factor) == 0)
                .findFirst()
                .orElseThrow();
    Polynomial alone = Polynomial.of(0, least.coefficients(unknown));
    return among(Isolation.roots(new Point(point.meter), alone), alone, number);
  }

  private static Polynomial withoutLast(Polynomial polynomial, Point point) {
    int last = point.dimension() - 1;
    Point base = point.base();
    Coordinate coordinate = point.coordinate(last);
    if (coordinate.isRational() || polynomial.degree(last) == 0) {
      return Replacement.at(polynomial, last, coordinate.lower(), point.meter);
    }
    Polynomial defining = coordinate.defining();
    Polynomial lead = base.fibre(polynomial.leading(polynomial.variable()));
    while (lead.variable() == last) {
      Polynomial common = base.gcd(defining, lead);
      if (common.isConstant()) {
        break;
      }
      defining = base.fibre(Division.pseudoQuotient(defining, common, point.meter));
    }
    int[] names = IntStream.rangeClosed(0, polynomial.variable()).toArray();
    names[last] = names.length;
    return Division.resultant(
        Replacement.renamed(polynomial, names), Replacement.renamed(defining, names), point.meter);
  }

  private static AlgebraicNumber among(List<Coordinate> roots, Polynomial of, Coordinate number) {
    int[] near = IntStream.range(0, roots.size()).toArray();
    for (int bits = 8; near.length > 1; bits *= 2) {
      number.narrow(bits);
      for (int index : near) {
        roots.get(index).narrow(bits);
      }
      near = Arrays.stream(near).filter(index -> meet(roots.get(index), number)).toArray();
    }
    Coordinate root = roots.get(near[0]);
    for (int bits = BITS; !isNarrow(root); bits += BITS) {
      root.narrow(bits);
    }
    List<BigInteger> coefficients =
        Arrays.stream(of.coefficients(0)).map(Polynomial::value).toList();
    return root.isRational()
        ? AlgebraicNumber.of(root.lower())
        : new AlgebraicNumber(coefficients, near[0] + 1, root.lower(), root.upper());
  }

  private static boolean isNarrow(Coordinate root) {
    Rational size = root.lower().abs().min(Rational.ONE);
    return root.upper()
            .minus(root.lower())
            .compareTo(size.times(Coordinate.dyadic(BigInteger.ONE, BITS)))
        <= 0;
  }

  private static boolean meet(Coordinate a, Coordinate b) {
    return a.lower().compareTo(b.upper()) <= 0 && b.lower().compareTo(a.upper()) <= 0;
  }
}
