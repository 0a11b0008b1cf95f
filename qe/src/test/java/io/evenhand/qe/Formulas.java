package io.evenhand.qe;

import io.evenhand.qe.algebra.Meter;
import io.evenhand.qe.cad.CylindricalDecomposition;
import io.evenhand.solver.Budget;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Relation;
import io.evenhand.solver.Term;
import io.evenhand.solver.Variable;
import io.evenhand.solver.smtlib.SmtLib;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;

/** Formulas for tests: from text, and at random. Small numbers make degenerate cases common. */
final class Formulas {
  static final Variable A = Variable.of(0, "a");
  static final Variable B = Variable.of(1, "b");
  static final Variable C = Variable.of(2, "c");
  static final Variable X = Variable.of(3, "x");
  static final Variable Y = Variable.of(4, "y");

  private Formulas() {}

  /** An SMT-LIB term in the variables above. */
  static Formula read(String term) {
    StringBuilder script = new StringBuilder();
    for (Variable variable : List.of(A, B, C, X, Y)) {
      script.append("(declare-const ").append(variable.name()).append(" Real)");
    }
    return SmtLib.read(script + "(assert " + term + ")", Budget.unlimited());
  }

  /** Eliminates by decomposition alone, which the usual strategy spares most formulas. */
  static Formula decompose(Formula formula, boolean partial, Budget budget) {
    Meter meter = new Meter(budget);
    PolynomialTranslation translation = new PolynomialTranslation(Opening.POLYNOMIAL, meter);
    return translation.formula(
        CylindricalDecomposition.eliminate(translation.condition(formula), partial, meter));
  }

  static Formula quantify(boolean universal, Variable variable, Formula body) {
    return universal ? Formula.forall(variable, body) : Formula.exists(variable, body);
  }

  static Formula random(Random random, int atoms, int degree, List<Variable> variables) {
    if (atoms == 1) {
      Relation relation = List.of(Relation.values()).get(random.nextInt(6));
      return polynomial(random, degree, variables).compare(relation, Term.ZERO);
    }
    int left = 1 + random.nextInt(atoms - 1);
    Formula first = random(random, left, degree, variables);
    Formula second = random(random, atoms - left, degree, variables);
    return random.nextBoolean() ? first.and(second) : first.or(second);
  }

  static Term polynomial(Random random, int degree, List<Variable> variables) {
    if (degree > 1 && random.nextInt(5) == 0) {
      Term factor = polynomial(random, degree / 2, variables);
      return factor.times(
          random.nextBoolean() ? factor : polynomial(random, degree - degree / 2, variables));
    }
    Term sum = Term.of(random.nextInt(5) - 2);
    for (int terms = 2 + random.nextInt(2); terms > 0; terms--) {
      Term product = Term.of((random.nextBoolean() ? 1L : -1L) * (1 + random.nextInt(2)));
      for (int factors = 1 + random.nextInt(degree); factors > 0; factors--) {
        product = product.times(variables.get(random.nextInt(variables.size())));
      }
      sum = sum.plus(product);
    }
    return sum;
  }

  /** Mostly small integers and halves, which often lie on a boundary. */
  static Map<Variable, Term> point(Random random, Collection<Variable> variables) {
    Map<Variable, Term> point = new TreeMap<>();
    int denominator = new int[] {1, 1, 2, 2, 7}[random.nextInt(5)];
    for (Variable variable : variables) {
      int numerator = random.nextInt(4 * denominator + 1) - 2 * denominator;
      point.put(variable, Term.of(Rational.of(numerator, denominator)));
    }
    return point;
  }
}
