package io.evenhand.qe;

import static io.evenhand.qe.Formulas.A;
import static io.evenhand.qe.Formulas.B;
import static io.evenhand.qe.Formulas.X;
import static io.evenhand.qe.Formulas.Y;
import static io.evenhand.qe.Formulas.read;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.evenhand.solver.Budget;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Relation;
import io.evenhand.solver.Smooth;
import io.evenhand.solver.Term;
import io.evenhand.solver.Variable;
import io.evenhand.solver.smtlib.SmtLib;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What the public methods promise, apart from equivalence on plain polynomials. */
class QuantifierEliminationTest {
  /** Far beyond any budget here. */
  private static final Formula HARD =
      read(
          """
          (forall ((x Real) (y Real))
            (> (+ (^ x 6) (^ y 6) (* a x x x y) (* b x y y y) (* c x y) (* a b x) y c) 0))
          """);

  private static Formula eliminate(Formula formula) {
    return QuantifierElimination.eliminate(formula, Budget.unlimited().withSteps(300_000));
  }

  private static Budget.Limit limit(Formula formula, Budget budget) {
    return assertThrows(
            Budget.ExhaustedException.class, () -> QuantifierElimination.simplify(formula, budget))
        .limit();
  }

  @Test
  void theExampleOfTheManual() {
    Term quadratic = X.pow(2).plus(B.times(X)).plus(Formulas.C);
    Formula answer = eliminate(Formula.exists(X, quadratic.compare(Relation.EQUAL, Term.ZERO)));
    assertEquals("(<= (* 4 c) (* b b))", SmtLib.print(answer, Budget.unlimited()));
  }

  @Test
  void aStepLimitEndsAtTheSamePointEveryTime() {
    Set<Long> spent = new HashSet<>();
    for (int run = 0; run < 2; run++) {
      Budget budget = Budget.unlimited().withSteps(25_000);
      assertEquals(Budget.Limit.STEPS, limit(HARD, budget));
      spent.add(budget.spent());
    }
    assertEquals(1, spent.size());
    assertTrue(spent.iterator().next() < 26_000, spent.toString());
  }

  @Test
  void stopsAtTheFirstPollAfterCancellation() {
    AtomicInteger polls = new AtomicInteger();
    Budget budget = Budget.unlimited().withCancellation(() -> polls.incrementAndGet() >= 500);
    assertEquals(Budget.Limit.CANCELLED, limit(HARD, budget));
    assertEquals(500, polls.get());
  }

  @Test
  void keepsToItsMemory() {
    Formula quartic = read("(forall ((x Real)) (> (+ (^ x 4) (* a x x) (* b x x x) c) 0))");
    assertEquals(Budget.Limit.MEMORY, limit(quartic, Budget.unlimited().withMemory(20_000)));
  }

  @Test
  void threadsMayShareAFormula() {
    Formula cubic = read("(exists ((x Real)) (and (> x 0) (= (+ (^ x 3) (* a x x) (* b x) c) 0)))");
    Set<Formula> answers = new HashSet<>();
    answers.addAll(IntStream.range(0, 4).parallel().mapToObj(i -> eliminate(cubic)).toList());
    assertEquals(Set.of(eliminate(cubic)), answers);
  }

  @Test
  void aSmoothFunctionOfAFreeVariableIsAnUnknownNumber() {
    Term level = A.apply(Smooth.TANH).plus(B);
    Formula answer = eliminate(Formula.exists(X, X.pow(2).compare(Relation.LESS, level)));
    assertEquals(level.compare(Relation.GREATER, Term.ZERO), answer);
  }

  @Test
  void refusesWhatIsBeyondItByName() {
    Term many = Term.ZERO;
    for (int i = 0; i < 600; i++) {
      many = many.plus(X.times(Variable.of(10 + i, "v")));
    }
    Map<String, Term> refused =
        Map.of(
            "exp of the quantified variable x", X.apply(Smooth.EXP).plus(X),
            "degree is above the limit of 1000", X.pow(1001).plus(X),
            "more variables than the limit of 500", many);
    refused.forEach(
        (cause, term) -> {
          Formula formula = Formula.exists(X, term.compare(Relation.EQUAL, A));
          Exception e = assertThrows(UnsupportedFormulaException.class, () -> eliminate(formula));
          assertTrue(e.getMessage().contains(cause), e.getMessage());
        });
  }

  @Test
  void onlyWhatAQuantifierReachesIsLimitedInDepth() {
    Formula deep = read("(> a 0)");
    for (int i = 1; i < 3000; i++) {
      Formula level = (i % 3 == 0 ? A : B).compare(Relation.LESS, Term.of(i));
      deep = i % 2 == 0 ? deep.and(level) : deep.or(level);
    }
    Formula answer = eliminate(deep.and(read("(exists ((x Real)) (< a x b))")));
    assertTrue(Oracle.holds(answer, Map.of(A, Term.ONE, B, Term.of(2))));
    assertFalse(Oracle.holds(answer, Map.of(A, Term.of(2), B, Term.ONE)));
    Formula reached = Formula.exists(A, deep);
    assertThrows(UnsupportedFormulaException.class, () -> eliminate(reached));
  }

  /** The sum has 2⁴⁰ cases, but is a step function of x, with its steps at multiples of 1/2. */
  @Test
  void aSumOfTreesIsNotSplitIntoCases() {
    Random random = new Random(1);
    Term score = Term.ZERO;
    for (int tree = 0; tree < 40; tree++) {
      Relation relation = List.of(Relation.values()).get(random.nextInt(6));
      Formula split = A.plus(X).compare(relation, Term.of(Rational.of(random.nextInt(9) - 4, 2)));
      Formula other = B.compare(Relation.LESS, Term.of(Rational.of(tree - 20, 10)));
      Term leaf = Term.choice(other, Term.of(random.nextInt(9) - 4), Term.ZERO);
      score = score.plus(Term.choice(split, leaf, Term.of(random.nextInt(3) - 1)));
    }
    Formula body =
        read("(and (< (- 1) x) (<= x 1))").and(score.compare(Relation.GREATER, Term.ONE));
    Formula answer = eliminate(Formula.exists(X, body));
    Set<Boolean> seen = new HashSet<>();
    for (int i = 0; i < 25; i++) {
      Map<Variable, Term> point = Map.of(A, Term.of(i % 5 - 2), B, Term.of(i / 5 - 2));
      Formula line = body.substitute(point);
      boolean expected =
          IntStream.rangeClosed(-4, 4)
              .anyMatch(x -> Oracle.holds(line, Map.of(X, Term.of(Rational.of(x, 4)))));
      assertEquals(expected, Oracle.holds(answer, point), point.toString());
      seen.add(expected);
    }
    assertEquals(2, seen.size());
  }

  @Test
  void aQuantifierMayHideInATerm() {
    Term flag = Term.choice(read("(exists ((x Real)) (= (* x x) a))"), B, Term.ONE);
    Formula answer =
        eliminate(Formula.forall(Y, Y.pow(2).plus(flag).compare(Relation.GREATER, Term.ZERO)));
    for (int i = 0; i < 9; i++) {
      int a = i % 3 - 1;
      int b = i / 3 - 1;
      assertEquals(a < 0 || b > 0, Oracle.holds(answer, Map.of(A, Term.of(a), B, Term.of(b))));
    }
  }

  @Test
  void decidesSatisfiability() {
    Budget budget = Budget.unlimited();
    String disc = "(and (<= (+ (* x x) (* y y)) 1) (%s (* 2 x y) 1))";
    assertTrue(QuantifierElimination.isSatisfiable(read(disc.formatted(">=")), budget));
    assertFalse(QuantifierElimination.isSatisfiable(read(disc.formatted(">")), budget));
    assertFalse(QuantifierElimination.isSatisfiable(read("(and (= (/ x y) 2) (= x y 1))"), budget));
    assertFalse(QuantifierElimination.isSatisfiable(read("(< x y x)"), budget));
    Formula open = X.pow(2).compare(Relation.LESS, Term.of(2).apply(Smooth.LOG).minus(Term.ONE));
    assertThrows(
        UnsupportedFormulaException.class, () -> QuantifierElimination.isSatisfiable(open, budget));
  }
}
