package io.evenhand.qe;

import static io.evenhand.qe.Formulas.A;
import static io.evenhand.qe.Formulas.B;
import static io.evenhand.qe.Formulas.C;
import static io.evenhand.qe.Formulas.X;
import static io.evenhand.qe.Formulas.Y;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import io.evenhand.solver.Budget;
import io.evenhand.solver.Formula;
import io.evenhand.solver.LinearSolver;
import io.evenhand.solver.Node;
import io.evenhand.solver.Relation;
import io.evenhand.solver.Satisfiability;
import io.evenhand.solver.Term;
import io.evenhand.solver.Variable;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

/**
 * An eliminated formula agrees with the original at exact sample points, by the usual strategy and
 * by decomposition alone. For a longer search, set the properties qe.seed and qe.rounds.
 */
class RandomFormulaTest {
  private static final int ROUNDS = Integer.getInteger("qe.rounds", 30);

  private final Random random = new Random(Long.getLong("qe.seed", 1));

  private static Budget budget() {
    return Budget.unlimited().withSteps(3_000_000);
  }

  @Test
  void linear() {
    for (int round = 0; round < ROUNDS; round++) {
      check(Formulas.random(random, 2 + round % 5, 1, List.of(A, B, X)));
    }
  }

  @Test
  void quadratic() {
    for (int round = 0; round < ROUNDS; round++) {
      check(Formulas.random(random, 1 + round % 3, 2, List.of(A, B, X, X)));
    }
  }

  @Test
  void quartic() {
    for (int round = 0; round < ROUNDS; round++) {
      check(Formulas.random(random, 1 + round % 3, 4, List.of(A, X, X)));
    }
  }

  /** Every coefficient of x is zero at the origin, and often along a whole line. */
  @Test
  void polynomialsThatVanishOnACell() {
    List<Variable> free = List.of(A, B, C);
    for (int round = 0; round < ROUNDS; round++) {
      Term vanishing = Term.ZERO;
      for (int power = 0; power <= 1 + round % 2; power++) {
        Term coefficient = free.get(random.nextInt(3)).times(Term.of(random.nextInt(3) - 1));
        vanishing = vanishing.times(X).plus(coefficient).plus(free.get(random.nextInt(3)));
      }
      Formula other = Formulas.random(random, 1, 1, List.of(A, X));
      check(
          vanishing
              .compare(List.of(Relation.values()).get(random.nextInt(6)), Term.ZERO)
              .and(other));
    }
  }

  /** The inner answer is checked first, and then stands in for the inner quantifier. */
  @Test
  void alternations() {
    for (int round = 0; round < ROUNDS; round++) {
      boolean inner = random.nextBoolean();
      boolean outer = round % 3 == 0 ? inner : !inner;
      Formula body = Formulas.random(random, 2, 2, List.of(A, X, Y));
      Formula middle = QuantifierElimination.simplify(Formulas.quantify(inner, Y, body), budget());
      agree(inner, Y, body, List.of(middle));
      Formula guard = Formulas.random(random, 1, 1, List.of(A, X));
      Formula whole = Formulas.quantify(inner, Y, body);
      whole = Formulas.quantify(outer, X, outer ? guard.implies(whole) : guard.and(whole));
      agree(outer, X, outer ? guard.implies(middle) : guard.and(middle), answers(whole));
    }
  }

  @Test
  void blocksOfLinearVariablesAgreeWithTheLinearSolver() {
    for (int round = 0; round < ROUNDS; round++) {
      List<Formula> clauses = new ArrayList<>();
      for (int i = 0; i < 5; i++) {
        Term term = Formulas.polynomial(random, 1, List.of(A, B, C, X, Y));
        Formula clause = Formulas.random(random, 1 + i / 3, 1, List.of(A, B, C, X, Y));
        clauses.add(i == 0 ? term.abs().compare(Relation.LESS, X.min(A).plus(Term.ONE)) : clause);
      }
      Formula body = Formula.all(clauses);
      Formula problem = Formula.exists(C, Formula.exists(X, Formula.exists(Y, body)));
      Formula answer = QuantifierElimination.eliminate(problem, budget());
      LinearSolver solver = new LinearSolver();
      solver.add(body);
      for (int i = 0; i < 4; i++) {
        Map<Variable, Term> point = Formulas.point(random, List.of(A, B));
        solver.push();
        point.forEach((variable, value) -> solver.add(variable.compare(Relation.EQUAL, value)));
        boolean expected = solver.check(Budget.unlimited()) instanceof Satisfiability.Sat;
        assertEquals(expected, Oracle.holds(answer, point), () -> problem + " at " + point);
        solver.pop();
      }
    }
  }

  @Test
  void simplifyingKeepsChoicesAndDivisionsTrue() {
    List<Variable> free = List.of(A, B);
    for (int round = 0; round < ROUNDS; round++) {
      Term quotient =
          Formulas.polynomial(random, 1, free).dividedBy(A.plus(B.times(Term.of(round % 3))));
      Term choice =
          Term.choice(
              Formulas.random(random, 1, 1, free), quotient, Formulas.polynomial(random, 2, free));
      Formula formula = choice.compare(List.of(Relation.values()).get(random.nextInt(6)), B.abs());
      Formula simple = QuantifierElimination.simplify(formula, budget());
      assertFalse(simple.has(Node.Feature.CHOICE) || simple.has(Node.Feature.DIVISION));
      for (int i = 0; i < 20; i++) {
        Map<Variable, Term> point = Formulas.point(random, free);
        assertEquals(
            Oracle.holds(formula, point), Oracle.holds(simple, point), formula + "" + point);
      }
    }
  }

  /** Checks the quantifier that is the less likely to be trivial. */
  private void check(Formula body) {
    boolean universal =
        body instanceof Formula.Junction junction
            ? !junction.isConjunction()
            : random.nextBoolean();
    agree(universal, X, body, answers(Formulas.quantify(universal, X, body)));
  }

  private List<Formula> answers(Formula problem) {
    return List.of(
        QuantifierElimination.eliminate(problem, budget()),
        Formulas.decompose(problem, random.nextBoolean(), budget()));
  }

  private void agree(boolean universal, Variable bound, Formula body, List<Formula> answers) {
    Set<Variable> free = new TreeSet<>(body.variables());
    answers.forEach(answer -> free.addAll(answer.variables()));
    free.remove(bound);
    Set<Map<Variable, Term>> points = new LinkedHashSet<>();
    for (int i = 0; i < 12; i++) {
      Map<Variable, Term> point = Formulas.point(random, free);
      if (i == 0) {
        point.replaceAll((variable, value) -> Term.ZERO);
      }
      points.add(point);
    }
    for (Map<Variable, Term> point : points) {
      boolean expected = Oracle.decide(universal, body.substitute(point));
      for (Formula answer : answers) {
        assertEquals(
            expected,
            Oracle.holds(answer, point),
            () -> Formulas.quantify(universal, bound, body) + " gave " + answer + " at " + point);
      }
    }
  }
}
