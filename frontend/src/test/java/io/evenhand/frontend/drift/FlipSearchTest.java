package io.evenhand.frontend.drift;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.evenhand.frontend.drift.FlipSearch.Finding;
import io.evenhand.frontend.model.Decision;
import io.evenhand.frontend.model.Predictor;
import io.evenhand.solver.Budget;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Relation;
import io.evenhand.solver.Smooth;
import io.evenhand.solver.Term;
import io.evenhand.solver.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class FlipSearchTest {
  private static final int TRIALS = Integer.getInteger("trials", 80);
  private static final List<Variable> INPUTS =
      List.of(Variable.of(0, "x"), Variable.of(1, "y"), Variable.of(2, "fixed"));
  private static final Variable X = INPUTS.get(0);
  private static final List<Drift> BY_ONE =
      List.of(new Drift(0, Rational.ONE, false), new Drift(1, Rational.ONE, false));

  private final Random random = new Random(1);

  private static Decision decision(Formula selected) {
    return Decision.of(selected, Term.ZERO, Formula.FALSE);
  }

  private static Finding search(Formula selected, List<Drift> drifts, double... row) {
    boolean own =
        new Predictor(decision(selected), INPUTS, Budget.unlimited()).predict(row).selected();
    FlipSearch search = new FlipSearch(decision(selected), INPUTS, drifts, Budget.unlimited());
    Finding finding = search.search(row, own, drift -> true, 3000, Budget.unlimited());
    return finding instanceof Finding.Flips flip ? search.tidied(row, own, flip) : finding;
  }

  private <T> T any(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private Term halves(int most) {
    return Term.of(Rational.of(random.nextInt(-most, most + 1), 2));
  }

  private Term tree(int depth) {
    if (depth == 0) {
      return halves(2);
    }
    Formula test = any(INPUTS).compare(any(List.of(Relation.values())), halves(5));
    test = random.nextInt(5) == 0 ? test.or(any(INPUTS).compare(Relation.EQUAL, halves(5))) : test;
    return Term.choice(test, tree(depth - 1), tree(random.nextInt(depth)));
  }

  private static Formula at(Formula formula, double x, double y, double fixed) {
    return formula.substitute(
        Map.of(
            INPUTS.get(0), Term.of(Predictor.exact(x)),
            INPUTS.get(1), Term.of(Predictor.exact(y)),
            INPUTS.get(2), Term.of(Predictor.exact(fixed))));
  }

  /** Thresholds and limits are halves, so the quarters visit every cell, and sums often tie. */
  @Test
  void aForestIsDecidedAsExactSubstitutionInEveryCellDecidesIt() {
    int steady = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      Term sum = Term.ZERO;
      for (int trees = random.nextInt(1, 7); trees > 0; trees--) {
        sum = sum.plus(tree(3).times(Rational.of(1, 3)));
      }
      Formula selected = sum.compare(any(List.of(Relation.values())), halves(1));
      double[] row = random.ints(3, -4, 5).mapToDouble(twice -> twice / 2.0).toArray();
      Formula own = at(selected, row[0], row[1], row[2]);
      boolean flips = false;
      for (int cell = 0; cell < 81 && !flips; cell++) {
        int across = cell / 9;
        double x = row[0] - 1 + across / 4.0;
        flips = !own.equals(at(selected, x, row[1] - 1 + cell % 9 / 4.0, row[2]));
      }
      Finding finding = search(selected, BY_ONE, row);
      assertEquals(flips ? Finding.Flips.class : Finding.Steady.class, finding.getClass());
      if (finding instanceof Finding.Flips flip) {
        assertEquals(own.not(), at(selected, flip.values().get(0), flip.values().get(1), row[2]));
        assertTrue(Math.abs(flip.values().get(0) - row[0]) <= 1);
        assertTrue(Math.abs(flip.values().get(1) - row[1]) <= 1);
      }
      steady += flips ? 0 : 1;
    }
    assertTrue(steady > TRIALS / 10 && steady < TRIALS * 0.9, "steady: " + steady);
  }

  private Term network() {
    List<Term> terms = new ArrayList<>(INPUTS);
    Term score = Term.ZERO;
    for (int unit = random.nextInt(2, 9); unit > 0; unit--) {
      Term in = halves(2).plus(any(terms).times(halves(3))).plus(any(terms).times(halves(3)));
      Term out =
          switch (random.nextInt(10)) {
            case 0, 1, 2 -> in.max(Term.ZERO);
            case 3 -> in.min(any(terms));
            case 4 -> in.abs();
            case 5 -> in.apply(Smooth.TANH).times(any(terms));
            case 6 ->
                in.apply(Smooth.ERF)
                    .times(Rational.of(3))
                    .apply(any(List.of(Smooth.EXP, Smooth.SIGMOID)));
            case 7 -> in.pow(2).plus(Term.ONE).apply(any(List.of(Smooth.LOG, Smooth.SQRT)));
            case 8 -> any(terms).dividedBy(in.abs().plus(Term.ONE));
            default -> Term.choice(in.compare(Relation.LESS, Term.ZERO), tree(1), any(terms));
          };
      terms.add(out);
      score = score.plus(out.times(halves(3)));
    }
    return score;
  }

  /** Each level is set just inside, and then well outside, the scores seen on a grid. */
  @Test
  void aNetworkIsNeverSteadyWhereAGridFindsAFlipAndMostlyIsWhereNoneIsNear() {
    int steady = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      Term score = network();
      Predictor scores =
          new Predictor(
              Decision.of(Formula.TRUE, score, Formula.FALSE), INPUTS, Budget.unlimited());
      double[] row = random.ints(3, -8, 9).mapToDouble(times -> times / 4.0).toArray();
      double most = Double.NEGATIVE_INFINITY;
      for (int point = 0; point < 33 * 33; point++) {
        int across = point / 33;
        double[] near = {row[0] - 1 + across / 16.0, row[1] - 1 + point % 33 / 16.0, row[2]};
        most = Math.max(most, scores.predict(near).score());
      }
      double margin = 1e-6 * (1 + Math.abs(most));
      if (scores.predict(row).score() < most - 2 * margin) {
        Formula inside = score.compare(Relation.GREATER, Term.of(Rational.exactly(most - margin)));
        assertTrue(!(search(inside, BY_ONE, row) instanceof Finding.Steady), inside.toString());
      }
      Term beyond = Term.of(Rational.exactly(most + 1e5 * margin));
      steady +=
          search(score.compare(Relation.GREATER, beyond), BY_ONE, row) instanceof Finding.Steady
              ? 1
              : 0;
    }
    assertTrue(steady > 0.85 * TRIALS, "steady: " + steady);
  }

  @Test
  void aTestBesideACurveIsCutInAnyOrder() {
    for (int trial = 0; trial < TRIALS; trial++) {
      Rational edge = Rational.of(random.nextInt(1, 20), 10);
      Rational level = Rational.of(2 * random.nextInt(20) + 1, 10);
      // The product is largest at the test's edge, with y = 2.
      Formula both =
          X.compare(Relation.LESS, Term.of(edge))
              .and(X.times(INPUTS.get(1)).compare(Relation.GREATER, Term.of(level)));
      if (!at(both, 1, 1, 0).equals(Formula.TRUE)) {
        boolean flips = edge.plus(edge).compareTo(level) > 0;
        assertEquals(
            flips ? Finding.Flips.class : Finding.Steady.class,
            search(both, BY_ONE, 1, 1, 0).getClass());
      }
    }
  }

  @Test
  void aRelativeLimitIsExactInDecimals() {
    List<Drift> tenth = List.of(new Drift(0, Rational.of(1, 10), true));
    Term edge = Term.of(Rational.of(-77, 100));
    assertEquals(
        new Finding.Flips(List.of(-0.77)),
        search(X.compare(Relation.AT_MOST, edge), tenth, -0.7, 0, 0));
    assertInstanceOf(
        Finding.Steady.class, search(X.compare(Relation.LESS, edge), tenth, -0.7, 0, 0));
  }

  @Test
  void aNarrowSpikeIsFoundAndAPoleOrAnOverflowProvesNothing() {
    Term spike =
        Term.ONE.minus(X.minus(Term.of(Rational.of(1, 3))).abs().times(Rational.of(1_000_000_000)));
    assertInstanceOf(
        Finding.Flips.class, search(spike.compare(Relation.GREATER, Term.ZERO), BY_ONE, 0, 0, 0));
    Formula pole =
        Term.ONE.dividedBy(X).plus(INPUTS.get(1)).compare(Relation.GREATER, Term.of(1000));
    assertInstanceOf(Finding.Flips.class, search(pole, BY_ONE, 0.7, 0, 0));
    Term huge = X.pow(400).minus(INPUTS.get(1).pow(400));
    assertTrue(
        !(search(huge.compare(Relation.GREATER, Term.ZERO), BY_ONE, 10.5, 10, 0)
            instanceof Finding.Steady));
  }
}
