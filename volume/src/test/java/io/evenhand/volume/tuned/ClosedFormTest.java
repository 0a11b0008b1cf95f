package io.evenhand.volume.tuned;

import static io.evenhand.volume.tuned.Model.less;
import static io.evenhand.volume.tuned.Model.n;
import static io.evenhand.volume.tuned.Model.q;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.evenhand.solver.Formula;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Relation;
import io.evenhand.solver.Smooth;
import io.evenhand.solver.Sum;
import io.evenhand.solver.Term;
import io.evenhand.solver.Variable;
import io.evenhand.volume.Answer;
import io.evenhand.volume.Question;
import io.evenhand.volume.draw.Exponential;
import io.evenhand.volume.draw.Laplace;
import io.evenhand.volume.draw.Piecewise;
import io.evenhand.volume.number.Interval;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Each rule against a value that is known in closed form. */
class ClosedFormTest {
  private final Model model = new Model();

  /** The expected value is itself computed in doubles, hence the last digits' leeway. */
  private static void encloses(double expected, double width, Answer answer) {
    Interval rate = answer.rate();
    assertTrue(rate.overlaps(Interval.around(expected, 4e-16)), rate + " misses " + expected);
    assertTrue(rate.width() <= width, rate + " is wider than " + width);
  }

  private void hasChance(double expected, double width, Formula event) {
    encloses(expected, width, model.chance(event, width));
  }

  private void hasChance(Rational expected, Formula event) {
    assertEquals(expected, model.chance(event, 0).rate().exact());
  }

  @Test
  void wedgesHaveTheirAngles() {
    Term x = model.normal();
    Term y = model.normal();
    for (double slope : new double[] {1e-7, 0.3, 1, 7.5, 1e6}) {
      Formula wedge = less(Term.ZERO, y).and(less(y, x.times(q(slope))));
      hasChance(Math.atan(slope) / (2 * Math.PI), 1e-11, wedge);
    }
  }

  /** The unit ball is under the plane when its normal is at most 2 long, which is χ² with 3. */
  @Test
  void aBallUnderARandomPlane() {
    List<Variable> point = List.of(Variable.of("u"), Variable.of("v"), Variable.of("w"));
    Term length = Term.ZERO;
    Term height = Term.ZERO;
    for (Variable each : point) {
      length = length.plus(each.pow(2));
      height = height.plus(each.times(model.normal()));
    }
    Formula above = less(length, Term.ONE).and(less(Term.of(2), height));
    for (Variable each : point) {
      above = Formula.exists(each, above);
    }
    hasChance(0.738535870050889, 1e-3, above.not());
  }

  @Test
  void trivariateOrthantsFollowTheirCorrelations() {
    Random random = new Random(1);
    Term[] draws = {model.normal(), model.normal(), model.normal(), model.normal()};
    for (int round = 0; round < 10; round++) {
      double[][] rows = new double[3][4];
      Formula orthant = Formula.TRUE;
      for (double[] row : rows) {
        Term form = Term.ZERO;
        for (int j = 0; j < row.length; j++) {
          row[j] = random.nextInt(199) - 99;
          form = form.plus(draws[j].times(q(row[j])));
        }
        orthant = orthant.and(less(Term.ZERO, form));
      }
      double angles = 0;
      for (int i = 0; i < 3; i++) {
        double[] a = rows[i];
        double[] b = rows[(i + 1) % 3];
        angles += Math.asin(dot(a, b) / Math.sqrt(dot(a, a) * dot(b, b)));
      }
      hasChance(0.125 + angles / (4 * Math.PI), 1e-5, orthant);
    }
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  @Test
  void everyOrderOfGaussiansIsEquallyLikely() {
    Formula ascending = Formula.TRUE;
    Term last = model.normal();
    for (int i = 1; i < 5; i++) {
      Term next = model.normal();
      ascending = ascending.and(less(last, next));
      last = next;
    }
    hasChance(1.0 / 120, 1e-4, ascending);
  }

  @Test
  void eachOfTwelveIsAsLikelyToBeTheBest() {
    Term best = model.normal();
    for (int i = 2; i < 12; i++) {
      best = best.max(model.normal());
    }
    hasChance(1.0 / 12, 1e-5, less(best, model.normal()));
  }

  @Test
  void aPolygonKeepsItsDigitsInAFarTail() {
    Term x = model.normal();
    Term y = model.normal();
    Formula far = less(n(15), x.plus(y));
    encloses(
        0.5, 1e-3, model.ask(new Question(less(x.times(q(2)), x.plus(y)), far), 1e-3, 100_000));
    Formula corner = less(n(7), x).and(less(n(7), y)).and(far);
    encloses(0.5, 1e-3, model.ask(new Question(less(x, y), corner), 1e-3, 500_000));
  }

  @Test
  void uniformSumsAndPolytopesAreExact() {
    Term x = model.uniform();
    Term y = model.uniform();
    Term z = model.uniform();
    hasChance(Rational.of(1, 6), less(x.plus(y).plus(z), Term.ONE));
    hasChance(Rational.of(1, 6), less(x, y).and(less(y, z)));
    hasChance(Rational.of(3, 4), less(x.minus(y).abs(), n(0.5)));
    hasChance(Rational.of(1, 2), less(x.times(x), n(0.25)));
  }

  @Test
  void longFractionsAreKeptWhenATieNeedsThem() {
    Formula all = Formula.TRUE;
    for (int i = 0; i < 30; i++) {
      all = all.and(less(model.uniform(), n(0.997)));
    }
    hasChance(q(0.997).pow(30), all);
  }

  @Test
  void sumsOfExponentialsAreErlang() {
    Term wait = Term.ZERO;
    for (int i = 0; i < 3; i++) {
      wait = wait.plus(model.draw(new Exponential(q(2))));
    }
    hasChance(Math.exp(-3) * (1 + 3 + 4.5), 1e-5, less(n(1.5), wait));
    Formula far = less(n(15), wait);
    double expected = Math.exp(-2) * (1 + 32 + 512) / (1 + 30 + 450);
    encloses(expected, 0.02, model.ask(new Question(less(n(16), wait), far), 0.02, 100_000));
  }

  @Test
  void twoLaplaceDrawsAndACoin() {
    Term sum = model.draw(new Laplace(q(1))).minus(model.draw(new Laplace(q(1))));
    double expected = (Math.exp(-1) * 3 / 4 + Math.exp(-0.3) * 2.3 / 4) / 2;
    hasChance(expected, 1e-6, less(Term.ONE, sum.plus(model.categorical(1, 1).times(q(0.7)))));
  }

  @Test
  void curvedRegions() {
    Term x = model.normal();
    Term y = model.normal();
    hasChance(1 - Math.exp(-1), 1e-3, less(x.pow(2).plus(y.pow(2)), n(2)));
    hasChance(0.25, 1e-9, less(Term.ONE, x.dividedBy(y)));
    // erf(x / √2) is uniform on (−1, 1).
    hasChance(
        0.65,
        1e-4,
        less(x.times(Term.of(Rational.HALF).apply(Smooth.SQRT)).apply(Smooth.ERF), n(0.3)));
    hasChance(0.5, 0.01, less(x.times(y).apply(Smooth.TANH), x.times(q(0.3))));
    Term u = model.uniform();
    Term v = model.uniform();
    hasChance(0.5 + 0.5 * Math.log(2), 1e-4, less(u.times(v), n(0.5)));
    hasChance(Math.log(2), 1e-12, less(u.apply(Smooth.EXP), n(2)));
    hasChance(Math.sqrt(0.5), 1e-12, less(u.pow(2), n(0.5)));
    hasChance(2.0 / 3, 1e-4, less(v, u.apply(Smooth.SQRT)));
    hasChance(
        1 - Math.exp(-1),
        1e-3,
        less(u.apply(Smooth.LOG).negate(), Term.ONE).or(less(v, Term.ZERO)));
  }

  @Test
  void impossibleOutcomesHaveNoMassAtAll() {
    Term x = model.normal();
    Term y = model.normal();
    Term z = model.normal();
    Term e = model.draw(new Exponential(q(1)));
    hasChance(Rational.ZERO, less(x, y).and(less(y, z)).and(less(z, x)));
    hasChance(Rational.ZERO, less(x, e).and(less(e, z)).and(z.compare(Relation.AT_MOST, x)));
    hasChance(Rational.ZERO, less(x.pow(2).plus(y.pow(2)), x.times(y)));
    hasChance(Rational.ZERO, x.times(y).compare(Relation.EQUAL, Term.ONE));
  }

  @Test
  void aChainOfDependentCoinsIsMerged() {
    // Each coin copies the last with chance 3/4, so the count is symmetric about its middle.
    Term coin = model.categorical(1, 1);
    Term heads = coin;
    for (int i = 1; i < 31; i++) {
      coin = Term.choice(less(coin, n(0.5)), model.categorical(3, 1), model.categorical(1, 3));
      heads = heads.plus(coin);
    }
    hasChance(0.5, 1e-10, less(heads, n(15.5)));
  }

  @Test
  void oneSumAgainstSeveralLevelsIsADifferenceOfTails() {
    Term dice = Term.ZERO;
    Term sum = Term.ZERO;
    for (int i = 0; i < 3; i++) {
      dice = dice.plus(model.categorical(1, 1, 1, 1, 1, 1));
      sum = sum.plus(model.uniform());
    }
    // Of 216 throws, 21, 25, 27 and 27 sum to 8, 9, 10 and 11, which are 3 more than these sums.
    Formula middle = less(n(4), dice).and(dice.times(q(2)).compare(Relation.AT_MOST, n(16)));
    Question seven = new Question(dice.compare(Relation.EQUAL, n(7)), middle);
    assertEquals(Rational.of(27, 100), model.ask(seven, 0, 10_000).rate().exact());
    hasChance(Rational.of(2, 3), less(Term.ONE, sum).and(less(sum, n(2))));
  }

  @Test
  void aSumOfUniformsFirstPassesOneAtAKnownTurn() {
    Term sum = Term.ZERO;
    Term turns = Term.ONE;
    for (int i = 0; i < 12; i++) {
      sum = sum.plus(model.uniform());
      turns = turns.plus(Term.choice(less(sum, Term.ONE), Term.ONE, Term.ZERO));
    }
    hasChance(Rational.of(8, 362_880), turns.compare(Relation.EQUAL, n(9)));
  }

  @Test
  void theStatesOfAWalkAreMerged() {
    // By reflection, a fair walk stays above -1 for 24 steps as often as it is back at 0 after
    // them.
    Term place = Term.ZERO;
    Formula stays = Formula.TRUE;
    double expected = 1;
    for (int i = 1; i <= 24; i++) {
      place = place.plus(model.categorical(1, 1).times(q(2))).minus(Term.ONE);
      stays = stays.and(less(n(-1), place));
      expected *= i % 2 == 0 ? (i - 1.0) / i : 1;
    }
    encloses(expected, 1e-10, model.ask(Question.of(stays), 1e-10, 100_000));
  }

  @Test
  void aRejectionLoopKeepsItsFirstAcceptedDraw() {
    Term kept = Term.ONE;
    Term[][] tries = new Term[12][];
    Arrays.setAll(tries, i -> new Term[] {model.uniform(), model.uniform()});
    for (int i = tries.length - 1; i >= 0; i--) {
      kept = Term.choice(less(tries[i][0].times(tries[i][1]), n(0.5)), tries[i][0], kept);
    }
    double accepted = 0.5 + 0.5 * Math.log(2);
    hasChance(0.5 / accepted * (1 - Math.pow(1 - accepted, 12)), 1e-2, less(kept, n(0.5)));
  }

  @Test
  void aRateStaysExactInAGroupOfIrrationalMass() {
    Question question = new Question(less(model.uniform(), n(0.4)), less(Term.ONE, model.normal()));
    assertEquals(q(0.4), model.ask(question, 0, 1000).rate().exact());
  }

  @Test
  void aLinearModelOverCodesAndAHistogramNarrowsInFewSteps() {
    // Every term is symmetric about zero.
    List<Piecewise.Piece> bars = new ArrayList<>();
    for (int i = -20; i < 20; i++) {
      bars.add(new Piecewise.Piece(q(i / 10.0), q((i + 1) / 10.0), q(21 - Math.abs(i + 0.5))));
    }
    Term score = Term.ZERO;
    for (int i = 2; i < 12; i++) {
      Term code = model.categorical(1, 2, 3, 5, 5, 3, 2, 1).minus(n(3.5));
      score = score.plus(code.times(q(Math.sqrt(i + 0.3))));
    }
    for (Term sum : List.of(score, score.plus(model.draw(new Piecewise(bars))))) {
      encloses(0.5, 1e-3, model.ask(Question.of(less(sum, Term.ZERO)), 1e-3, 10_000));
    }
  }

  @Test
  void aThousandAndOneDiceLoseNothingToTheLattice() {
    Sum.Builder dice = new Sum.Builder();
    for (int i = 0; i < 1001; i++) {
      dice.add(q(0.1), model.categorical(1, 1, 1, 1, 1, 1));
    }
    encloses(0.5, 1e-9, model.ask(Question.of(less(dice.build(), n(250.25))), 1e-9, 100_000));
  }

  @Test
  void manyMixturesAreConvolved() {
    Term sum = Term.ZERO;
    for (int i = 0; i < 40; i++) {
      Formula kind = less(model.uniform(), n(0.5));
      sum = sum.plus(Term.choice(kind, model.normal().plus(n(i)), model.normal().minus(n(i))));
    }
    hasChance(0.5, 0.01, less(sum, Term.ZERO));
  }
}
