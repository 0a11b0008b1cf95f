package io.evenhand.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class FormulaTest {
  private static final Variable X = Variable.of("x");
  private static final Variable Y = Variable.of("y");
  private static final Formula LESS = X.compare(Relation.LESS, Y);
  private static final Formula POSITIVE = X.compare(Relation.GREATER, Term.ZERO);

  @Test
  void simplifyingNeverChangesATruth() {
    for (int seed = 0; seed < 1000; seed++) {
      RandomNodes nodes = new RandomNodes(seed);
      RandomNodes.Bool bool = nodes.bool(3);
      assertEquals(
          Formula.of(bool.value()), bool.formula().substitute(nodes.point()), "seed " + seed);
    }
  }

  @Test
  void relationsMeanWhatTheirSymbolsSay() {
    for (Relation relation : Relation.values()) {
      String symbol = relation.symbol().replace("!=", "<>");
      for (int sign = -1; sign <= 1; sign++) {
        assertEquals(symbol.indexOf("<=>".charAt(sign + 1)) >= 0, relation.holds(sign));
        assertEquals(relation.holds(sign), !relation.negated().holds(sign));
        assertEquals(relation.holds(sign), relation.mirrored().holds(-sign));
      }
    }
  }

  @Test
  void comparisonsHaveOneForm() {
    assertEquals(LESS, Y.compare(Relation.GREATER, X));
    assertEquals(LESS.not(), X.compare(Relation.AT_LEAST, Y));
    assertEquals(POSITIVE, X.times(Term.of(-3)).compare(Relation.LESS, Term.ZERO));
    assertEquals(
        LESS.not(), Term.choice(LESS, Term.ONE, Term.ZERO).compare(Relation.EQUAL, Term.ZERO));
  }

  @Test
  void aSmoothFunctionComparedWithANumberIsInverted() {
    for (Smooth function : EnumSet.complementOf(EnumSet.of(Smooth.ERF))) {
      for (int quarters = -6; quarters <= 6; quarters++) {
        Term level = Term.of(Rational.of(quarters, 4));
        Formula above = X.apply(function).compare(Relation.GREATER, level);
        for (int tenths = -29; tenths < 60; tenths += 2) {
          double x = tenths / 10.0;
          boolean found = holds(above, x);
          assertEquals(value(X.apply(function), x) > quarters / 4.0, found, above + " at " + x);
        }
        assertFalse(Node.postOrder(List.of(above)).contains(X.apply(function)));
      }
    }
  }

  private static boolean holds(Formula formula, double x) {
    if (formula instanceof Formula.Junction junction) {
      boolean first = holds(junction.child(0), x);
      return first == junction.isConjunction() ? holds(junction.child(1), x) : first;
    }
    return formula instanceof Comparison comparison
        ? comparison.relation().holds((int) Math.signum(value(comparison.term(), x)))
        : formula.equals(Formula.TRUE);
  }

  @Test
  void erfIsInvertedOnlyAtZeroAndBeyondItsRange() {
    Term erf = X.apply(Smooth.ERF);
    assertEquals(X.compare(Relation.GREATER, Term.ZERO), erf.compare(Relation.GREATER, Term.ZERO));
    assertEquals(Formula.TRUE, erf.compare(Relation.LESS, Term.ONE));
    assertEquals(Formula.TRUE, erf.compare(Relation.GREATER, Term.of(-1)));
    assertTrue(
        Node.postOrder(List.of(erf.compare(Relation.LESS, Term.of(Rational.HALF)))).contains(erf));
  }

  private static double value(Term term, double x) {
    if (term instanceof Term.Call call) {
      double argument = value(call.argument(), x);
      return switch (call.function()) {
        case SQRT -> argument < 0 ? 0 : Math.sqrt(argument);
        case EXP -> Math.exp(argument);
        case LOG -> argument <= 0 ? 0 : Math.log(argument);
        case SIGMOID -> 1 / (1 + Math.exp(-argument));
        case TANH -> Math.tanh(argument);
        case ERF -> throw new AssertionError("erf has no inverse among the terms");
      };
    }
    double sum = term.offset().doubleValue();
    for (int i = 0; i < term.addendCount(); i++) {
      Term addend = term.addend(i);
      sum += term.coefficient(i).doubleValue() * (addend.equals(X) ? x : value(addend, x));
    }
    return sum;
  }

  @Test
  void junctionsAreFlatAndWithoutRepeats() {
    assertEquals(2, LESS.and(POSITIVE).and(LESS).and(Formula.TRUE).childCount());
    assertEquals(Formula.FALSE, LESS.and(POSITIVE).and(LESS.not()));
    assertEquals(Formula.TRUE, LESS.or(LESS.not()));
    assertEquals(Formula.TRUE, Formula.all(List.of()));
    assertEquals(Formula.FALSE, Formula.any(List.of()));
    assertEquals(LESS.or(POSITIVE), LESS.or(POSITIVE).not().not());
  }

  @Test
  void substitutionNeverCapturesOrReplacesABoundVariable() {
    Formula bound = Formula.exists(X, LESS);
    assertEquals(Set.of(Y), bound.variables());
    assertEquals(bound, bound.substitute(Map.of(X, Term.ONE)));
    assertEquals(Set.of(X), bound.substitute(Map.of(Y, X)).variables());
    assertEquals(Set.of(), Formula.forall(X, bound.substitute(Map.of(Y, X))).variables());
    assertEquals(POSITIVE, Formula.forall(Y, POSITIVE));
  }

  @Test
  void invertingAgreesWithEvaluatingOutsideTheDomain() {
    for (Smooth function : List.of(Smooth.SQRT, Smooth.LOG)) {
      for (Relation relation : Relation.values()) {
        for (Term outside : List.of(Term.of(-1), Term.ZERO)) {
          assertEquals(Term.ZERO, outside.apply(function));
          assertEquals(
              Formula.of(relation.holds(0)),
              X.apply(function).compare(relation, Term.ZERO).substitute(Map.of(X, outside)));
        }
      }
    }
  }

  @Test
  void factorsThatCancelInASubstitutionKeepTheirZeros() {
    Term same = X.dividedBy(Y).substitute(Map.of(Y, X));
    assertEquals(Term.ZERO, same.substitute(Map.of(X, Term.ZERO)));
    assertEquals(Term.ONE, same.substitute(Map.of(X, Term.of(3))));
  }
}
