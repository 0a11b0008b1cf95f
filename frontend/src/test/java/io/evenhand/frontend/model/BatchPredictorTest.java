package io.evenhand.frontend.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.evenhand.solver.Budget;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Relation;
import io.evenhand.solver.Smooth;
import io.evenhand.solver.Term;
import io.evenhand.solver.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class BatchPredictorTest {
  private static final List<Variable> VARIABLES =
      List.of(Variable.of(0, "a"), Variable.of(1, "b"), Variable.of(2, "c"));

  private final Random random = new Random(7);
  private final List<Term> made = new ArrayList<>();

  private Term tenths() {
    return Term.of(Rational.of(random.nextInt(21) - 10, 10));
  }

  private Formula condition(int depth) {
    Relation relation = List.of(Relation.values()).get(random.nextInt(Relation.values().length));
    return switch (depth == 0 ? 0 : random.nextInt(8)) {
      case 1 -> condition(depth - 1).and(condition(depth - 1));
      case 2 -> condition(depth - 1).or(condition(depth - 1)).not();
      case 3 -> condition(depth - 1).or(condition(depth - 1)).or(condition(depth - 1));
      case 4 -> term(1).compare(relation, tenths());
      default -> VARIABLES.get(random.nextInt(3)).compare(relation, tenths());
    };
  }

  private Term tree(int depth, boolean plain) {
    if (depth == 0 || random.nextInt(8) == 0) {
      return plain || random.nextBoolean() ? tenths() : term(0);
    }
    return Term.choice(
        condition(random.nextInt(3)), tree(depth - 1, plain), tree(depth - 1, plain));
  }

  private Term term(int depth) {
    Term term =
        switch (depth == 0 ? random.nextInt(2) : random.nextInt(8)) {
          case 0 -> VARIABLES.get(random.nextInt(3));
          case 1 -> made.isEmpty() ? tenths() : made.get(random.nextInt(made.size()));
          case 2 -> term(depth - 1).times(term(depth - 1));
          case 3 -> term(depth - 1).apply(Smooth.TANH);
          case 4 -> tree(depth, false);
          default -> term(depth - 1).times(tenths()).plus(term(depth - 1));
        };
    made.add(term);
    return term;
  }

  private static Decision decision(Formula selected, Term score, Formula unanswered) {
    return Decision.of(selected, score, unanswered);
  }

  /** The cells are tenths, like the thresholds, so that many rows are ties. */
  @Test
  void decidesEachRowAsThePredictorDoes() {
    int selected = 0;
    for (int trial = 0; trial < 60; trial++) {
      made.clear();
      Term score = term(2).plus(tree(1 + trial % 11, true)).plus(tree(4, trial % 2 == 0));
      Decision decision =
          decision(
              score.compare(Relation.GREATER, Term.ZERO), score, condition(4).and(condition(2)));
      int rows = trial % 20 == 0 ? 4200 : 1 + random.nextInt(200);
      double[][] inputs = new double[3][rows];
      for (double[] column : inputs) {
        Arrays.setAll(column, row -> random.nextInt(12) / (random.nextBoolean() ? 10.0 : -10.0));
      }
      BatchPredictor.Outcomes found =
          new BatchPredictor(decision, VARIABLES, true, Budget.unlimited())
              .decide(inputs, rows, Budget.unlimited());
      Predictor one = new Predictor(decision, VARIABLES, Budget.unlimited());
      for (int row = 0; row < rows; row++) {
        assertEquals(
            one.predict(new double[] {inputs[0][row], inputs[1][row], inputs[2][row]}),
            new Predictor.Result(found.selected(row), found.answered(row), found.score(row)),
            "trial " + trial + ", row " + row);
        selected += found.selected(row) ? 1 : 0;
      }
    }
    assertTrue(selected > 1000, "the decisions were trivial");
  }

  @Test
  void layingOutATreePollsTheBudgetAtEachNode() {
    Term tree = Term.ZERO;
    for (int level = 1; level <= 200; level++) {
      Formula test = VARIABLES.get(level % 3).compare(Relation.GREATER, Term.of(level));
      tree = Term.choice(test, Term.of(level), tree);
    }
    Decision deep = decision(Formula.TRUE, tree, Formula.FALSE);
    int[] polls = {0};
    Budget brief = Budget.unlimited().withCancellation(() -> ++polls[0] > 200);
    assertThrows(
        Budget.ExhaustedException.class, () -> new BatchPredictor(deep, VARIABLES, true, brief));
  }

  @Test
  void aNumberThatUnderflowsIsNotTakenForZero() {
    Term a = VARIABLES.get(0);
    Term b = VARIABLES.get(1);
    Term tiny = Term.of(Rational.of(1, 10).pow(200));
    for (Term score : List.of(a.times(b), VARIABLES.get(2).plus(tiny.times(a)))) {
      Decision decision =
          decision(score.compare(Relation.GREATER, Term.ZERO), score, Formula.FALSE);
      double[][] inputs = {{1e-200}, {1e-200}, {0}};
      assertTrue(
          new BatchPredictor(decision, VARIABLES, false, Budget.unlimited())
              .decide(inputs, 1, Budget.unlimited())
              .selected(0));
      assertTrue(
          new Predictor(decision, VARIABLES, Budget.unlimited())
              .predict(new double[] {1e-200, 1e-200, 0})
              .selected());
    }
  }
}
