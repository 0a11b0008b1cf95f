package io.evenhand.volume.symvol;

import static io.evenhand.solver.Relation.AT_LEAST;
import static io.evenhand.solver.Relation.AT_MOST;
import static io.evenhand.solver.Relation.EQUAL;
import static io.evenhand.solver.Relation.GREATER;
import static io.evenhand.solver.Relation.LESS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.evenhand.solver.Budget;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Smooth;
import io.evenhand.solver.Term;
import io.evenhand.solver.Variable;
import io.evenhand.volume.Answer;
import io.evenhand.volume.Engine;
import io.evenhand.volume.Estimates;
import io.evenhand.volume.Question;
import io.evenhand.volume.Resources;
import io.evenhand.volume.draw.Distribution;
import io.evenhand.volume.draw.Exponential;
import io.evenhand.volume.draw.Gaussian;
import io.evenhand.volume.draw.Piecewise;
import io.evenhand.volume.draw.Piecewise.Piece;
import io.evenhand.volume.number.Interval;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.Test;

/** The engine against closed forms. */
class SymvolEngineTest {
  static final Settings USUAL = new Settings(5, 3, 0.5, true, true, true);

  private static final Variable X = Variable.of("x");
  private static final Variable Y = Variable.of("y");
  private static final Distribution NORMAL = new Gaussian(Rational.ONE);
  private static final Distribution UNIFORM = Piecewise.uniform(Rational.ZERO, Rational.ONE);

  /** One eighth of the plane: the paper's example of a decomposition. */
  private static final Formula WEDGE = X.compare(AT_LEAST, Y).and(Y.compare(AT_LEAST, Term.ZERO));

  private static SymvolEngine.Volumes start(
      Settings settings, Distribution both, Question question, Budget budget) {
    return new SymvolEngine(settings)
        .start(Map.of(X, both, Y, both), List.of(question), Resources.of(budget));
  }

  /** Refines to a width, and checks after every round that the bounds hold and have not grown. */
  private static void assertReaches(
      double truth, double width, Settings settings, Distribution both, Question question) {
    Estimates estimates = start(settings, both, question, Budget.unlimited().withSteps(3_000_000));
    Interval rate = Interval.UNIT;
    while (rate.width() > width) {
      boolean more = estimates.refine(0);
      Interval next = estimates.answer(0).rate();
      assertTrue(next.overlaps(Interval.around(truth, 1e-15)), settings + ": " + next);
      assertTrue(rate.lower() <= next.lower() && next.upper() <= rate.upper());
      assertTrue(more || next.width() <= width, settings + " stopped at " + next);
      rate = next;
    }
  }

  private static void assertReaches(double truth, double width, Distribution both, Formula event) {
    assertReaches(truth, width, USUAL, both, Question.of(event));
  }

  private static Answer finish(Settings settings, Distribution both, Question question) {
    Estimates estimates = start(settings, both, question, Budget.unlimited().withSteps(1_000_000));
    while (estimates.refine(0)) {}
    return estimates.answer(0);
  }

  @Test
  void everySettingHoldsAndConverges() {
    for (int steps : new int[] {0, 1, 5}) {
      for (int flags = 0; flags < 4; flags++) {
        Settings settings = new Settings(steps, 3, 0.5, flags % 2 == 1, flags > 1, true);
        assertReaches(0.125, 0.1, settings, NORMAL, Question.of(WEDGE));
      }
    }
  }

  @Test
  void blockingAloneKeepsBoxesApart() {
    assertReaches(
        0.125, 0.04, new Settings(3, 3, 0.5, true, true, false), NORMAL, Question.of(WEDGE));
    assertReaches(
        0.125, 0.3, new Settings(1, 2, 0.7, false, false, false), NORMAL, Question.of(WEDGE));
  }

  /** Unwidened, these ADFs reach only 15% of the mass, and no box may grow past them. */
  @Test
  void adfsWidenUntilTheBoundsMeet() {
    Formula half = X.compare(LESS, Term.ZERO);
    assertReaches(
        0.5, 1e-3, new Settings(1, 0.2, 0.5, false, false, false), NORMAL, Question.of(half));
  }

  @Test
  void aBoxWithoutBoundsFillsAQuadrant() {
    Formula quadrant = X.compare(GREATER, Term.ZERO).and(Y.compare(GREATER, Term.ZERO));
    Answer answer =
        finish(new Settings(5, 3, 0.5, true, true, false), NORMAL, Question.of(quadrant));
    assertEquals(Rational.of(1, 4), answer.rate().exact());
  }

  @Test
  void conditionsAndChoices() {
    Question larger = new Question(X.max(Y).compare(GREATER, Term.ZERO), X.compare(LESS, Y));
    assertReaches(0.75, 0.02, USUAL, NORMAL, larger);
    assertReaches(0.75, 0.02, UNIFORM, X.minus(Y).abs().compare(LESS, Term.of(Rational.HALF)));
  }

  @Test
  void farTails() {
    // Pr[X + Y > t] is (1 + t)·exp(−t).
    Formula far = X.plus(Y).compare(GREATER, Term.of(30));
    double truth = 31 * Math.exp(-30);
    assertReaches(truth, truth, new Exponential(Rational.ONE), far);
  }

  @Test
  void atomsOnAWallAreCountedOnceAndExactly() {
    Rational third = Rational.of(1, 3);
    Distribution mixed =
        new Piecewise(
            List.of(
                Piece.atom(Rational.ZERO, third),
                Piece.atom(Rational.ONE, third),
                new Piece(Rational.ZERO, Rational.ONE, third)));
    Formula same = X.compare(EQUAL, Y);
    assertEquals(Rational.of(2, 9), finish(USUAL, mixed, Question.of(same)).rate().exact());
    assertReaches(11.0 / 18, 0.01, mixed, X.compare(AT_MOST, Y));
    assertReaches(7.0 / 18, 0.01, mixed, X.compare(LESS, Y));
  }

  @Test
  void provesAConditionEmpty() {
    Formula never = WEDGE.and(X.plus(Y).compare(LESS, Term.ZERO));
    assertTrue(finish(USUAL, NORMAL, new Question(WEDGE, never)).given().isZero());
  }

  @Test
  void curvedWalls() {
    assertReaches(
        1 - Math.exp(-1), 0.05, NORMAL, X.pow(2).plus(Y.pow(2)).compare(LESS, Term.of(2)));
    Term half = Term.of(Rational.HALF);
    assertReaches((1 + Math.log(2)) / 2, 0.03, UNIFORM, X.times(Y).compare(LESS, half));
    assertReaches(Math.sqrt(0.5), 1e-9, UNIFORM, X.pow(2).compare(LESS, half));
    assertReaches(Math.log(2), 1e-9, UNIFORM, X.apply(Smooth.EXP).compare(LESS, Term.of(2)));
  }

  /** Intervals never confirm a box on the diagonal of (x − y)² written out. */
  @Test
  void cadConfirmsWhatIntervalsCannot() {
    Term square = X.pow(2).minus(X.times(Y).times(Rational.of(2))).plus(Y.pow(2));
    Question always = Question.of(square.compare(AT_LEAST, Term.ZERO));
    assertEquals(Rational.ONE, finish(USUAL, UNIFORM, always).rate().exact());
  }

  @Test
  void quantifiers() {
    Variable z = Variable.of("z");
    Formula noRoot =
        Formula.forall(z, z.pow(2).plus(X.times(z)).plus(Y).compare(GREATER, Term.ZERO));
    assertReaches(11.0 / 12, 0.01, UNIFORM, noRoot);
    Formula smooth = Formula.exists(z, z.apply(Smooth.EXP).plus(z).compare(EQUAL, X));
    assertThrows(
        Engine.UnsupportedException.class, () -> finish(USUAL, NORMAL, Question.of(smooth)));
  }

  @Test
  void boundsHoldWhereverTheBudgetEnds() {
    for (long steps = 1; steps < 20_000; steps *= 3) {
      Estimates estimates =
          start(USUAL, NORMAL, Question.of(WEDGE), Budget.unlimited().withSteps(steps));
      assertThrows(
          Budget.ExhaustedException.class,
          () -> {
            while (estimates.refine(0)) {}
          });
      assertTrue(estimates.answer(0).rate().contains(0.125));
      assertFalse(steps > 10_000 && estimates.answer(0).rate().width() > 0.2);
    }
  }

  @Test
  void workersDoNotChangeTheAnswer() {
    ExecutorService pool = Executors.newFixedThreadPool(2);
    try {
      Estimates alone = start(USUAL, NORMAL, Question.of(WEDGE), Budget.unlimited());
      Estimates shared =
          new SymvolEngine(USUAL)
              .start(
                  Map.of(X, NORMAL, Y, NORMAL),
                  List.of(Question.of(WEDGE)),
                  new Resources(Budget.unlimited(), pool, 3));
      for (int round = 0; round < 30; round++) {
        alone.refine(0);
        shared.refine(0);
        assertEquals(alone.answer(0).toString(), shared.answer(0).toString());
      }
    } finally {
      pool.shutdown();
    }
  }
}
