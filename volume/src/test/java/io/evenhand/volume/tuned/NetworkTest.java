package io.evenhand.volume.tuned;

import static io.evenhand.volume.tuned.Model.n;
import static io.evenhand.volume.tuned.Model.q;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.evenhand.solver.Budget;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Relation;
import io.evenhand.solver.Smooth;
import io.evenhand.solver.Term;
import io.evenhand.volume.Question;
import io.evenhand.volume.Resources;
import io.evenhand.volume.cell.Cell;
import io.evenhand.volume.cell.Part;
import io.evenhand.volume.cell.Workspace;
import io.evenhand.volume.circuit.Compiler;
import io.evenhand.volume.draw.Piecewise;
import io.evenhand.volume.draw.Piecewise.Piece;
import io.evenhand.volume.network.NetworkSearch;
import io.evenhand.volume.number.Interval;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

/**
 * The search for networks, round by round, against enumeration and simulation. {@code -Dseeds=N}
 * runs N times as many.
 */
class NetworkTest {
  private static final int SEEDS = Integer.getInteger("seeds", 1);
  private static final int SAMPLES = 10_000;

  private static final List<UnaryOperator<Term>> ACTIVATIONS =
      List.of(
          z -> z.apply(Smooth.TANH),
          z -> z.times(z.apply(Smooth.SIGMOID)),
          z -> z.times(z.times(q(0.7)).apply(Smooth.ERF).plus(Term.ONE)).times(q(0.5)),
          z -> z.plus(n(0.3)).times(z.times(q(-2)).apply(Smooth.TANH).plus(n(0.4))),
          z -> z.max(z.times(q(0.1))),
          Term::abs);

  private static Term linear(List<Term> terms, Random random) {
    Term sum = n((random.nextInt(2001) - 1000) / 1009.0);
    for (Term term : terms) {
      sum = sum.plus(term.times(q((random.nextInt(200) - 99.5) / 100)));
    }
    return sum;
  }

  /** Three outputs. The same seed gives the same weights. */
  private static List<Term> network(List<Term> inputs, UnaryOperator<Term> unit, int seed) {
    Random random = new Random(seed);
    List<Term> layer = inputs;
    for (int width : new int[] {6, 4, 3}) {
      List<Term> next = new ArrayList<>();
      for (int i = 0; i < width; i++) {
        next.add(width == 3 ? linear(layer, random) : unit.apply(linear(layer, random)));
      }
      layer = next;
    }
    return layer;
  }

  /** One output, the largest of three, a condition, or a decision that one input changes. */
  private static Question question(List<Term> inputs, UnaryOperator<Term> unit, int seed) {
    List<List<Term>> runs = new ArrayList<>();
    for (int s = 0; s < 2; s++) {
      List<Term> all = new ArrayList<>(inputs);
      all.add(n(s));
      runs.add(network(all, unit, seed));
    }
    List<Term> y = runs.get(0);
    Formula first = y.get(0).compare(Relation.GREATER, Term.ZERO);
    Formula second = runs.get(1).get(0).compare(Relation.GREATER, Term.ZERO);
    Formula ahead = y.get(0).compare(Relation.AT_LEAST, y.get(1));
    return switch (seed % 4) {
      case 0 -> Question.of(first);
      case 1 -> Question.of(ahead.and(Model.less(y.get(2), y.get(0))));
      case 2 -> new Question(first, ahead);
      default -> Question.of(first.and(second.not()).or(second.and(first.not())));
    };
  }

  /** A long run of numbers, a short one with rare values, and categories read one by one. */
  private static List<Term> discrete(Model model, Random random) {
    Term kind = model.categorical(random.ints(4, 1, 9).toArray());
    List<Term> inputs = new ArrayList<>();
    inputs.add(model.categorical(random.ints(70, 1, 4).toArray()).times(q(0.05)).minus(n(2)));
    inputs.add(model.categorical(random.ints(7, 1, 9).map(w -> w * w * w).toArray()).minus(n(3)));
    inputs.add(model.categorical(random.ints(3, 1, 9).toArray()));
    for (int value = 0; value < 3; value++) {
      inputs.add(Term.choice(kind.compare(Relation.EQUAL, n(value)), Term.ONE, Term.ZERO));
    }
    return inputs;
  }

  private static List<Term> even(Model model, Random random) {
    return List.of(
        model.uniform().times(q(4)).minus(n(2)),
        model.uniform().times(q(1 + random.nextInt(3))),
        model.draw(Piecewise.uniform(q(-0.7), q(0.1))));
  }

  private static List<Term> mixed(Model model, Random random) {
    Piecewise steps =
        new Piecewise(
            List.of(
                new Piece(q(-1.1), q(0.3), q(2)),
                Piece.atom(q(0.3), q(1)),
                new Piece(q(1), q(2.7), q(3))));
    return List.of(
        model.normal(), model.draw(steps), model.categorical(random.ints(3, 1, 9).toArray()));
  }

  private static void check(
      int count, boolean smooth, BiFunction<Model, Random, List<Term>> inputs, double width) {
    boolean simulated = width > 1e-6;
    for (int seed = 0; seed < count * SEEDS; seed++) {
      Model model = new Model();
      UnaryOperator<Term> unit =
          smooth ? ACTIVATIONS.get(seed % ACTIVATIONS.size()) : z -> z.max(Term.ZERO);
      Question question = question(inputs.apply(model, new Random(seed)), unit, seed);
      Oracle oracle = new Oracle(model, question);
      double[] masses = (simulated ? oracle.simulate(SAMPLES) : oracle.enumerate()).masses;
      Part tuned = search(model, question, true, masses, simulated, width, seed);
      assertTrue(tuned.yes().width() <= width, "seed " + seed + ": " + tuned.yes());
      // The baseline takes other bounds, which simulation could not tell apart.
      Part baseline = search(model, question, false, masses, simulated, 0.2, seed);
      assertTrue(baseline.yes().overlaps(tuned.yes()), "seed " + seed);
    }
  }

  private static Part search(
      Model model,
      Question question,
      boolean tuned,
      double[] masses,
      boolean simulated,
      double width,
      int seed) {
    Part search =
        NetworkSearch.of(
            Compiler.compile(question.given(), question.event(), Cell.of(model.draws)));
    assertNotNull(search, "seed " + seed);
    // With next to no memory, nothing is kept of the halves.
    Budget budget = Budget.unlimited().withMemory(seed % 3 == 2 ? 400 : 1 << 26);
    Workspace workspace = new Workspace(Resources.of(budget), tuned);
    while (!search.finished() && search.yes().width() > width && search.work() < 100_000) {
      search.refine(workspace);
      for (int i = 0; i < 2; i++) {
        double variance = (masses[i] * (1 - masses[i]) + 3.0 / SAMPLES) / SAMPLES;
        Interval truth = Interval.around(masses[i], simulated ? 5 * Math.sqrt(variance) : 1e-12);
        Interval bounds = i == 0 ? search.yes() : search.no();
        assertTrue(bounds.overlaps(truth), "seed " + seed + ": " + bounds + " misses " + truth);
      }
    }
    return search;
  }

  @Test
  void relusMatchEnumeration() {
    check(8, false, NetworkTest::discrete, 1e-9);
  }

  @Test
  void otherActivationsMatchEnumeration() {
    check(6, true, NetworkTest::discrete, 1e-9);
  }

  @Test
  void uniformInputsMatchSimulation() {
    check(4, false, NetworkTest::even, 0.002);
    check(3, true, NetworkTest::even, 0.01);
  }

  @Test
  void endlessAndSteppedInputsMatchSimulation() {
    check(4, false, NetworkTest::mixed, 0.005);
  }
}
