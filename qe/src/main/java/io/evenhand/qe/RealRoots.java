package io.evenhand.qe;

import io.evenhand.qe.algebra.Coordinate;
import io.evenhand.qe.algebra.Isolation;
import io.evenhand.qe.algebra.Meter;
import io.evenhand.qe.algebra.Point;
import io.evenhand.qe.algebra.Polynomial;
import io.evenhand.solver.Budget;
import io.evenhand.solver.Node;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Term;
import java.util.List;

/** Exact isolation of the real roots of a polynomial in one variable. */
public final class RealRoots {
  private RealRoots() {}

  /**
   * One root. If it is rational it equals both bounds. Otherwise it lies strictly between them, and
   * the closed interval holds no other root.
   */
  public record Root(Rational lower, Rational upper) {
    /** Whether the bounds are the root itself. */
    public boolean isRational() {
      return lower.equals(upper);
    }
  }

  /**
   * The distinct real roots, ascending, in disjoint intervals.
   *
   * @param polynomial a polynomial in at most one variable, multiplied out or not
   * @param width the most that an interval may measure; positive
   * @throws UnsupportedFormulaException if the term is not such a polynomial, or is zero everywhere
   * @throws Budget.ExhaustedException if the budget ends first
   */
  public static List<Root> isolate(Term polynomial, Rational width, Budget budget) {
    if (width.signum() <= 0) {
      throw new IllegalArgumentException("the width must be positive, but is " + width);
    }
    if (polynomial.has(Node.Feature.CHOICE)
        || polynomial.has(Node.Feature.DIVISION)
        || polynomial.has(Node.Feature.SMOOTH)
        || polynomial.variables().size() > 1) {
      throw new UnsupportedFormulaException("not a polynomial in one variable: " + polynomial);
    }
    Meter meter = new Meter(budget);
    Polynomial expanded =
        new PolynomialTranslation(Opening.POLYNOMIAL, meter).polynomial(polynomial);
    if (expanded.isZero()) {
      throw new UnsupportedFormulaException("every number is a root of " + polynomial);
    }
    List<Coordinate> roots = Isolation.roots(new Point(meter), expanded.reduced());
    for (int i = 0; i < roots.size(); i++) {
      Coordinate root = roots.get(i);
      root.narrow(width.denominator().bitLength() - width.numerator().bitLength() + 1);
      if (i > 0) {
        root.separate(roots.get(i - 1));
      }
    }
    return roots.stream().map(root -> new Root(root.lower(), root.upper())).toList();
  }
}
