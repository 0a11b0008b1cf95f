package io.evenhand.volume.sample;

import static io.evenhand.solver.Relation.AT_LEAST;
import static io.evenhand.solver.Relation.EQUAL;
import static io.evenhand.solver.Relation.GREATER;
import static io.evenhand.solver.Relation.LESS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.evenhand.solver.Budget;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Relation;
import io.evenhand.solver.Smooth;
import io.evenhand.solver.Term;
import io.evenhand.solver.Variable;
import io.evenhand.volume.Engine;
import io.evenhand.volume.Estimates;
import io.evenhand.volume.Question;
import io.evenhand.volume.Resources;
import io.evenhand.volume.draw.Distribution;
import io.evenhand.volume.draw.Exponential;
import io.evenhand.volume.draw.Families;
import io.evenhand.volume.draw.Gaussian;
import io.evenhand.volume.draw.Laplace;
import io.evenhand.volume.draw.Piecewise;
import io.evenhand.volume.draw.Piecewise.Piece;
import io.evenhand.volume.number.Interval;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.Test;

class SampleEngineTest {
  private final Map<Variable, Distribution> draws = new LinkedHashMap<>();

  private Variable draw(Distribution distribution) {
    Variable draw = Variable.of(draws.size(), "x" + draws.size());
    draws.put(draw, distribution);
    return draw;
  }

  private static Rational exactly(String decimal) {
    return Rational.of(new BigDecimal(decimal));
  }

  private static Term number(String decimal) {
    return Term.of(exactly(decimal));
  }

  private static Piecewise oneOf(String... values) {
    return new Piecewise(
        Arrays.stream(values).map(value -> Piece.atom(exactly(value), Rational.ONE)).toList());
  }

  private Estimates start(Question question, long seed, Resources resources) {
    return new SampleEngine(seed, 1e-9, Long.MAX_VALUE).start(draws, List.of(question), resources);
  }

  private void assertRate(double expected, Formula event, Formula given) {
    Estimates estimates = start(new Question(event, given), 1, Resources.of(Budget.unlimited()));
    for (int round = 0; round < 40 && estimates.answer(0).rate().width() > 0.04; round++) {
      estimates.refine(0);
    }
    Interval rate = estimates.answer(0).rate();
    assertTrue(rate.contains(expected) && rate.width() <= 0.04, () -> event + ": " + rate);
  }

  private void assertRate(double expected, Formula event) {
    assertRate(expected, event, Formula.TRUE);
  }

  @Test
  void enclosesClosedForms() {
    Variable x = draw(new Gaussian(Rational.of(9)));
    Variable y = draw(new Gaussian(Rational.of(16)));
    Variable u = draw(Piecewise.uniform(Rational.ZERO, Rational.ONE));
    Variable v = draw(Piecewise.uniform(Rational.ZERO, Rational.ONE));
    assertRate(0.1586552539, x.plus(y).compare(GREATER, Term.of(5)));
    assertRate(0.3173105079, x.compare(GREATER, Term.of(3)), x.compare(GREATER, Term.ZERO));
    assertRate(0.5 + Math.log(2) / 2, u.times(v).compare(LESS, number("0.5")));
    assertRate(0.25, u.dividedBy(v).compare(GREATER, Term.of(2)));
    assertRate(2.0 / 3, u.apply(Smooth.SQRT).compare(GREATER, v));
    assertRate(Math.log(Math.cosh(1)), u.apply(Smooth.TANH).compare(GREATER, v));
    assertRate(Math.log((1 + Math.E) / 2), u.apply(Smooth.SIGMOID).compare(GREATER, v));
    assertRate(1 - 1 / Math.E, u.negate().apply(Smooth.EXP).compare(GREATER, v));
    assertRate(1 - 1 / Math.E, u.apply(Smooth.LOG).compare(LESS, v.negate()));
    Variable d = Variable.of(99, "d");
    assertRate(0.5, Formula.exists(d, u.compare(LESS, d).and(d.compare(LESS, v))));
  }

  /** Ties that doubles get wrong, in sums, on grids too fine for doubles, and in products. */
  @Test
  void comparesAsRealNumbersDo() {
    Variable a = draw(oneOf("0.1", "0.7"));
    Variable b = draw(oneOf("0.2", "0.1"));
    assertRate(0.25, a.plus(b).compare(EQUAL, number("0.3")));
    assertRate(0.5, a.plus(b).compare(AT_LEAST, number("0.8")));
    assertRate(0.25, a.times(b).compare(EQUAL, number("0.07")));
    Variable close = draw(oneOf("1", "1.00000000000000000000001"));
    assertRate(0.5, close.compare(GREATER, Term.ONE));
    Variable far = draw(Piecewise.uniform(exactly("1e20"), exactly("100000000000000000004")));
    assertRate(0.25, far.compare(LESS, number("100000000000000000001")));
  }

  /** An exact row costs a step, so the budget shows that none is needed. */
  @Test
  void aClampIsComparedWithItsFloorInDoubles() {
    Term clamp = draw(new Gaussian(Rational.ONE)).plus(number("0.1")).max(Term.ZERO);
    Resources little = Resources.of(Budget.unlimited().withSteps(100));
    Estimates estimates = start(Question.of(clamp.compare(EQUAL, Term.ZERO)), 1, little);
    estimates.refine(0);
    Interval rate = estimates.answer(0).rate();
    assertTrue(rate.contains(0.46017) && rate.width() < 0.2, rate::toString);
  }

  @Test
  void anUndecidableTieCountsAsUnknown() {
    Term root = draw(oneOf("2", "4")).apply(Smooth.SQRT);
    Formula tie = root.times(root).compare(EQUAL, Term.of(2));
    Estimates estimates = start(Question.of(tie), 1, Resources.of(Budget.unlimited()));
    estimates.refine(0);
    Interval rate = estimates.answer(0).rate();
    assertTrue(rate.contains(0.5) && rate.upper() < 0.6, rate::toString);
  }

  /** Every row of a compiled plan must come out as exact arithmetic on its draws does. */
  @Test
  void compiledRowsAgreeWithExactOnes() {
    Random random = new Random(1);
    List<Term> leaves =
        List.of(
            draw(oneOf("0.1", "0.2", "0.3")),
            draw(oneOf("-1", "0", "0.7")),
            draw(new Gaussian(Rational.ONE)),
            draw(
                new Piecewise(
                    List.of(
                        Piece.atom(Rational.ZERO, Rational.ONE),
                        new Piece(Rational.ZERO, Rational.ONE, Rational.ONE)))),
            Term.ZERO,
            number("0.3"),
            number("0.1"));
    int mixed = 0;
    for (int program = 0; program < 60; program++) {
      List<Term> terms = new ArrayList<>(leaves);
      for (int i = 0; i < 8; i++) {
        terms.add(combine(terms, random));
      }
      Formula event =
          test(terms.get(terms.size() - 1), terms, random)
              .iff(test(terms.get(terms.size() - 2), terms, random));
      BatchPlan plan =
          new BatchPlanner(draws, program, Budget.unlimited()).plan(List.of(event, Formula.TRUE));
      Batch batch = new Batch(plan, Budget.unlimited());
      long[] counts = new long[3];
      batch.run(0, counts);
      assertEquals(0, counts[2]);
      mixed += counts[0] > 0 && counts[1] > 0 ? 1 : 0;
      for (int row = 0; row < Long.SIZE; row++) {
        Map<Variable, Term> values = new LinkedHashMap<>();
        for (Map.Entry<Variable, DrawStream> stream : plan.streams().entrySet()) {
          values.put(stream.getKey(), Term.of(stream.getValue().exact(row)));
        }
        boolean compiled = (batch.sets[plan.outputs().get(0)][0] >>> row & 1) == 1;
        assertEquals(event.substitute(values), Formula.of(compiled), () -> event + " at " + values);
      }
    }
    assertTrue(mixed > 30);
  }

  private static Term any(List<Term> terms, Random random) {
    return terms.get(random.nextInt(terms.size()));
  }

  private static Formula test(Term term, List<Term> terms, Random random) {
    return term.compare(List.of(Relation.values()).get(random.nextInt(6)), any(terms, random));
  }

  private static Term combine(List<Term> terms, Random random) {
    Term a = any(terms, random);
    Term b = any(terms, random);
    return switch (random.nextInt(6)) {
      case 0 -> a.plus(b);
      case 1 -> a.minus(b.times(Rational.of(random.nextInt(1, 30), 10)));
      case 2 -> a.times(b);
      case 3 -> a.dividedBy(b.pow(2).plus(Term.ONE));
      case 4 -> a.max(b);
      default -> Term.choice(test(any(terms, random), terms, random), a, b);
    };
  }

  @Test
  void aChainDeeperThanTheStackCompiles() {
    Variable u = draw(Piecewise.uniform(Rational.ZERO, Rational.of(5000)));
    Term step = Term.of(5000);
    for (int i = 4999; i > 0; i--) {
      step = Term.choice(u.compare(LESS, Term.of(i)), Term.of(i), step);
    }
    assertRate(0.02, step.compare(GREATER, Term.of(4900)));
  }

  @Test
  void samplersFollowTheirDistributions() {
    assertFollows(new Gaussian(Rational.of(4)), 2_000_000, -8, -7.4, -3, -1, -0.1, 0, 0.5, 2, 5, 8);
    assertFollows(new Exponential(Rational.HALF), 50_000, 0.01, 1, 4, 12);
    assertFollows(new Laplace(Rational.of(2)), 50_000, -9, -1, 0, 3);
    assertFollows(Families.poisson(Rational.of(3)), 50_000, 0.5, 2.5, 3.5, 8.5);
    assertFollows(Families.gamma(Rational.HALF, Rational.of(2)), 10_000, 0.001, 0.5, 2, 7);
    List<Piece> pieces =
        List.of(
            Piece.atom(Rational.ZERO, exactly("0.9")),
            new Piece(Rational.ONE, Rational.of(3), exactly("0.099")),
            Piece.atom(Rational.of(7), exactly("0.001")));
    assertFollows(new Piecewise(pieces), 200_000, 0.5, 1.5, 2.9, 5);
  }

  /** The count in each bin must be within five deviations of its mean. */
  private static void assertFollows(Distribution distribution, int rows, double... cuts) {
    DrawStream stream = DrawStream.of(Sampler.of(distribution), 1, 0);
    int[] counts = new int[cuts.length + 1];
    for (int row = 0; row < rows; row++) {
      counts[-Arrays.binarySearch(cuts, stream.value(row)) - 1]++;
    }
    for (int bin = 0; bin < counts.length; bin++) {
      double from = bin == 0 ? Double.NEGATIVE_INFINITY : cuts[bin - 1];
      double to = bin == cuts.length ? Double.POSITIVE_INFINITY : cuts[bin];
      double p = distribution.mass(from, to).middle();
      assertEquals(rows * p, counts[bin], 5 * Math.sqrt(rows * p * (1 - p)), from + " to " + to);
    }
  }

  @Test
  void refusesADistributionThatDoublesCannotHold() {
    for (Distribution extreme :
        List.of(new Gaussian(exactly("1e-800")), new Exponential(exactly("1e400")))) {
      Question question = Question.of(draw(extreme).compare(GREATER, number("1e-400")));
      Estimates estimates = start(question, 1, Resources.of(Budget.unlimited()));
      assertThrows(Engine.UnsupportedException.class, () -> estimates.refine(0));
    }
  }

  @Test
  void theSeedAloneFixesTheBounds() {
    Question question = Question.of(draw(new Gaussian(Rational.ONE)).compare(GREATER, Term.ONE));
    Resources alone = Resources.of(Budget.unlimited());
    ExecutorService pool = Executors.newFixedThreadPool(2);
    try {
      String first = afterTenRounds(start(question, 1, alone));
      assertEquals(
          first, afterTenRounds(start(question, 1, new Resources(Budget.unlimited(), pool, 3))));
      assertNotEquals(first, afterTenRounds(start(question, 2, alone)));
    } finally {
      pool.shutdown();
    }
  }

  private static String afterTenRounds(Estimates estimates) {
    for (int round = 0; round < 10; round++) {
      estimates.refine(0);
    }
    return estimates.answer(0).toString();
  }

  @Test
  void boundsNeverWidenAndOutliveTheBudget() {
    Question question = Question.of(draw(oneOf("0", "1", "2", "3")).compare(LESS, Term.ONE));
    Estimates estimates = start(question, 1, Resources.of(Budget.unlimited().withSteps(500)));
    assertThrows(
        Budget.ExhaustedException.class,
        () -> {
          while (true) {
            Interval before = estimates.answer(0).rate();
            estimates.refine(0);
            Interval after = estimates.answer(0).rate();
            assertTrue(before.lower() <= after.lower() && after.upper() <= before.upper());
          }
        });
    Interval rate = estimates.answer(0).rate();
    assertTrue(rate.contains(0.25) && rate.width() < 0.02, rate::toString);
  }

  @Test
  void stopsAtTheMostSamples() {
    Question question = Question.of(draw(oneOf("0", "1")).compare(LESS, Term.ONE));
    Estimates estimates =
        new SampleEngine(1, 1e-9, 5000)
            .start(draws, List.of(question), Resources.of(Budget.unlimited()));
    assertTrue(estimates.refine(0));
    assertTrue(estimates.refine(0));
    assertFalse(estimates.refine(0));
  }

  @Test
  void whatIsEvidentNeedsNoSample() {
    Estimates estimates = start(Question.of(Formula.FALSE), 1, Resources.of(Budget.unlimited()));
    assertFalse(estimates.refine(0));
    assertTrue(estimates.answer(0).rate().isZero());
  }

  /** Sums the exact chance that some prefix of 120 tosses rules out the true bias. */
  @Test
  void stoppingAtTheWorstMomentStaysWithinTheErrorProbability() {
    int tosses = 120;
    ConfidenceSequence sequence = new ConfidenceSequence(0.1, 1);
    double[] biases = {0.02, 0.3, 0.5, 0.9};
    double[][] unrefuted = new double[biases.length][tosses + 1];
    Arrays.stream(unrefuted).forEach(masses -> masses[0] = 1);
    for (int n = 1; n <= tosses; n++) {
      for (int heads = n; heads >= 0; heads--) {
        Interval bounds = sequence.bounds(heads, n - heads, 0);
        for (int i = 0; i < biases.length; i++) {
          double p = biases[i];
          double mass =
              unrefuted[i][heads] * (1 - p) + (heads > 0 ? unrefuted[i][heads - 1] * p : 0);
          unrefuted[i][heads] = bounds.contains(p) ? mass : 0;
        }
      }
    }
    for (double[] masses : unrefuted) {
      double error = 1 - Arrays.stream(masses).sum();
      assertTrue(error > 0.01 && error <= 0.1, "errs with probability " + error);
    }
  }
}
