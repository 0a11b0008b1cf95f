package io.evenhand.frontend.choices;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.evenhand.solver.Budget;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Relation;
import io.evenhand.solver.Term;
import io.evenhand.solver.Variable;
import io.evenhand.volume.draw.Distribution;
import io.evenhand.volume.draw.Gaussian;
import io.evenhand.volume.draw.Piecewise;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** Inner and outer formulas against exact evaluation, on a grid that makes ties common. */
class EnvelopeTest {
  private static final Variable P = Variable.of(10, "p");
  private static final Variable Q = Variable.of(11, "q");
  private static final Variable X = Variable.of(0, "x");
  private static final Variable Y = Variable.of(1, "y");
  private static final Map<Variable, Distribution> DRAWS =
      Map.of(X, new Gaussian(Rational.ONE), Y, Piecewise.uniform(Rational.ZERO, Rational.of(2)));

  private final SplittableRandom random = new SplittableRandom(1);

  private Rational half(int from, int to) {
    return Rational.of(random.nextInt(from, to + 1), 2);
  }

  private Term term(int depth) {
    if (depth == 0) {
      return List.of(P, P, Q, X, Y, Term.of(half(-4, 4))).get(random.nextInt(6));
    }
    Term a = term(depth - 1);
    Term b = term(random.nextInt(depth));
    return switch (random.nextInt(9)) {
      case 0 -> a.plus(b);
      case 1 -> a.minus(b.times(half(1, 4)));
      case 2, 3 -> a.times(b);
      case 4 -> a.pow(random.nextInt(2, 4));
      // A sum is never cancelled against a factor, which would change the value at its zeros.
      case 5 -> a.plus(Term.ONE.dividedBy(b.plus(X.times(Rational.of(depth, 7)))));
      case 6 -> random.nextBoolean() ? a.max(b) : a.min(b);
      case 7 -> a.abs();
      default -> Term.choice(formula(depth - 1), a, b);
    };
  }

  private Formula formula(int depth) {
    Formula first =
        term(depth)
            .compare(List.of(Relation.values()).get(random.nextInt(6)), Term.of(half(-2, 2)));
    return depth == 0 || random.nextBoolean()
        ? first
        : random.nextBoolean() ? first.and(formula(depth - 1)).not() : first.or(formula(depth - 1));
  }

  private static FormulaEnvelope.Forms forms(Formula formula, Map<Variable, Leeway> box) {
    Dependence parameters = new Dependence(Set.of(P, Q), true);
    return new FormulaEnvelope(parameters, box, DRAWS, Budget.unlimited())
        .of(new Unchaining(parameters).rewrite(formula));
  }

  @Test
  void everyChoiceLiesBetweenTheInnerAndTheOuterFormula() {
    int sure = 0;
    int checked = 0;
    for (int round = 0; round < 600; round++) {
      Formula formula = formula(random.nextInt(1, 4));
      Map<Variable, Leeway> box = new HashMap<>();
      Map<Variable, Term> point = new HashMap<>();
      for (Variable parameter : List.of(P, Q)) {
        Rational value = half(-4, 4);
        Rational low = random.nextInt(8) == 0 ? null : value.minus(half(0, 2));
        Rational high = random.nextInt(8) == 0 ? null : value.plus(half(0, 2));
        boolean open = random.nextBoolean();
        box.put(
            parameter,
            new Leeway(low, high, open && !value.equals(low), open && !value.equals(high)));
        point.put(parameter, Term.of(value));
      }
      FormulaEnvelope.Forms forms = forms(formula, box);
      for (int run = 0; run < 4; run++, checked++) {
        point.put(X, Term.of(half(-4, 4)));
        point.put(Y, Term.of(half(0, 4)));
        boolean holds = formula.substitute(point).equals(Formula.TRUE);
        boolean inner = forms.inner().substitute(point).equals(Formula.TRUE);
        boolean outer = forms.outer().substitute(point).equals(Formula.TRUE);
        assertTrue(holds ? outer : !inner, () -> formula + " at " + point + " in " + box);
        sure += inner == outer ? 1 : 0;
      }
    }
    assertTrue(sure > checked / 2, sure + " of " + checked + " were decided");
  }

  @Test
  void aMonotoneFormulaLosesNothing() {
    Map<Variable, Leeway> box =
        Map.of(
            P, Leeway.closed(Rational.ONE, Rational.of(2)),
            Q, Leeway.closed(Rational.ZERO, Rational.ONE));
    Formula formula = X.plus(P.times(Y)).compare(Relation.GREATER, Q);
    assertEquals(
        new FormulaEnvelope.Forms(
            formula.substitute(Map.of(P, Term.ONE, Q, Term.ONE)),
            formula.substitute(Map.of(P, Term.of(2), Q, Term.ZERO))),
        forms(formula, box));
  }
}
