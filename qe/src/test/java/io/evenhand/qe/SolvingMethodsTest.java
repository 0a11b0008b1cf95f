package io.evenhand.qe;

import static io.evenhand.qe.Formulas.A;
import static io.evenhand.qe.Formulas.B;
import static io.evenhand.qe.Formulas.C;
import static io.evenhand.qe.Formulas.X;
import static io.evenhand.qe.Formulas.Y;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.evenhand.qe.algebra.Meter;
import io.evenhand.qe.cad.CylindricalDecomposition;
import io.evenhand.qe.cad.VariableOrder;
import io.evenhand.qe.covering.Covering;
import io.evenhand.qe.logic.Condition;
import io.evenhand.qe.numeric.BranchAndPrune;
import io.evenhand.solver.AlgebraicNumber;
import io.evenhand.solver.Budget;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Node;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Relation;
import io.evenhand.solver.Solution;
import io.evenhand.solver.Term;
import io.evenhand.solver.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/**
 * Each method alone agrees with full decomposition, whose projection is another, and none refutes a
 * formula that was built around a point. For a longer search, set qe.seed and qe.rounds.
 */
class SolvingMethodsTest {
  private static final int ROUNDS = Integer.getInteger("qe.rounds", 15);

  private final Random random = new Random(Long.getLong("qe.seed", 1));

  private static <T> Optional<T> within(long steps, Function<Meter, T> work) {
    try {
      return Optional.ofNullable(work.apply(new Meter(Budget.unlimited().withSteps(steps))));
    } catch (Budget.ExhaustedException e) {
      return Optional.empty();
    }
  }

  private Formula conjunction(int parts, int degree, List<Variable> variables) {
    List<Formula> all = new ArrayList<>();
    for (int i = 0; i < parts; i++) {
      all.add(Formulas.random(random, random.nextInt(5) == 0 ? 2 : 1, degree, variables));
    }
    return Formula.all(all);
  }

  @Test
  void inThePlane() {
    agree(() -> conjunction(3 + random.nextInt(3), 4, List.of(A, B)));
  }

  @Test
  void inSpace() {
    agree(() -> conjunction(4 + random.nextInt(3), 2, List.of(A, B, C)));
  }

  @Test
  void underQuantifiers() {
    agree(
        () -> {
          Formula inner = Formulas.random(random, 2, 2, List.of(A, X, Y));
          inner = Formulas.quantify(random.nextBoolean(), Y, inner);
          Formula beside = Formula.exists(Y, conjunction(2, 2, List.of(X, Y)));
          Formula body = random.nextBoolean() ? inner.or(beside) : inner.and(beside.not());
          return Formula.forall(X, body).and(Formulas.random(random, 1, 2, List.of(A)));
        });
  }

  /** Polynomials that vanish on whole lines, and have resultants that do. */
  @Test
  void wherePolynomialsVanishOnALine() {
    List<Variable> all = List.of(A, B, C, X, Y);
    agree(
        () -> {
          List<Formula> parts = new ArrayList<>();
          for (int i = 0; i < 4; i++) {
            Term sum = Term.ZERO;
            for (int j = 0; j < 2; j++) {
              Term product = all.get(random.nextInt(5)).times(all.get(random.nextInt(5)));
              sum = random.nextBoolean() ? sum.plus(product) : sum.minus(product);
            }
            parts.add(sum.compare(List.of(Relation.values()).get(random.nextInt(6)), Term.ZERO));
          }
          Formula body = Formula.all(parts);
          return random.nextBoolean() ? body : Formula.forall(Y, body.not()).and(parts.get(0));
        });
  }

  private void agree(Supplier<Formula> formulas) {
    int[] answers = new int[2];
    for (int round = 0; round < ROUNDS; round++) {
      Formula formula = formulas.get();
      Optional<Boolean> expected = within(4_000, meter -> decomposes(formula, meter));
      expected.ifPresent(truth -> answers[truth ? 1 : 0]++);
      List<Optional<Boolean>> found = new ArrayList<>(List.of(expected));
      for (VariableOrder.Guess guess : VariableOrder.Guess.values()) {
        found.add(within(4_000, meter -> covers(formula, guess, meter)));
      }
      found.add(within(4_000, m -> new RealSolver().solve(formula, m.budget()).isPresent()));
      found.add(within(100, m -> new BranchAndPrune(formula, m).search() != null).filter(s -> !s));
      if (!formula.has(Node.Feature.QUANTIFIER)) {
        found.add(within(4_000, new CaseSearch(formula)).map(result -> result.solution() != null));
      }
      assertTrue(
          found.stream().flatMap(Optional::stream).distinct().count() < 2, formula + "" + found);
    }
    assertTrue(answers[0] > 0 && answers[1] > 0, "both answers occur");
  }

  private static boolean decomposes(Formula formula, Meter meter) {
    PolynomialTranslation translation = new PolynomialTranslation(Opening.CLOSED, meter);
    Condition sentence = translation.closure(translation.condition(formula));
    return CylindricalDecomposition.eliminate(sentence, true, meter).is(true);
  }

  private static boolean covers(Formula formula, VariableOrder.Guess guess, Meter meter) {
    Condition condition = new PolynomialTranslation(Opening.CLOSED, meter).condition(formula);
    VariableOrder order = new VariableOrder(condition, guess);
    return new Covering(List.of(), meter).satisfy(order.levelled(), order.freeLevels()).witness()
        != null;
  }

  /** Each comparison holds at a point, often with nothing to spare. */
  @Test
  void aPlantedSolutionIsNeverLost() {
    List<Variable> variables = List.of(A, B, C);
    for (int round = 0; round < 4 * ROUNDS; round++) {
      Map<Variable, Term> point = Formulas.point(random, variables);
      List<Formula> parts = new ArrayList<>();
      for (int i = 0; i < 4; i++) {
        Term term = Formulas.polynomial(random, 1 + random.nextInt(3), variables);
        Term other = Formulas.polynomial(random, 1, variables);
        term =
            switch (random.nextInt(6)) {
              case 0 -> other.equals(Term.ZERO) ? term : term.dividedBy(other);
              case 1 -> term.max(other);
              default -> term;
            };
        Relation relation = List.of(Relation.values()).get(random.nextInt(6));
        Formula part = term.compare(relation, term.substitute(point));
        parts.add(relation.holds(0) ? part : part.not());
      }
      Formula formula = Formula.all(parts);
      assertEquals(Formula.TRUE, formula.substitute(point));
      assertTrue(
          within(50, meter -> new BranchAndPrune(formula, meter).search() != null).orElse(true),
          formula + " at " + point);
      within(2_000, meter -> new RealSolver().solve(formula, meter.budget()))
          .ifPresent(found -> checkValues(formula, found.orElseThrow()));
    }
  }

  /** A value's polynomial changes sign between its bounds, and is zero at the solution. */
  private static void checkValues(Formula formula, Solution solution) {
    Budget budget = Budget.unlimited();
    for (Variable variable : formula.variables()) {
      AlgebraicNumber value = solution.value(variable, budget);
      Term polynomial = Term.ZERO;
      for (int power = value.coefficients().size() - 1; power >= 0; power--) {
        polynomial =
            polynomial.times(variable).plus(Term.of(Rational.of(value.coefficients().get(power))));
      }
      assertTrue(solution.holds(polynomial.compare(Relation.EQUAL, Term.ZERO), budget));
      assertFalse(solution.holds(variable.compare(Relation.LESS, Term.of(value.lower())), budget));
      assertFalse(
          solution.holds(variable.compare(Relation.GREATER, Term.of(value.upper())), budget));
    }
  }
}
