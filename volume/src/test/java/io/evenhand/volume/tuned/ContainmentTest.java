package io.evenhand.volume.tuned;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.evenhand.solver.Budget;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Term;
import io.evenhand.volume.Answer;
import io.evenhand.volume.Question;
import io.evenhand.volume.Resources;
import io.evenhand.volume.cell.Cell;
import io.evenhand.volume.cell.Part;
import io.evenhand.volume.cell.Workspace;
import io.evenhand.volume.number.Interval;
import io.evenhand.volume.search.BoxSearch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/**
 * The engine on seeded random programs, against enumeration and simulation. {@code -Dseeds=N} runs
 * N times as many.
 */
class ContainmentTest {
  private static final int SEEDS = Integer.getInteger("seeds", 1);
  private static final int SAMPLES = 20_000;

  private static void contains(
      Interval yes, Interval no, Oracle oracle, boolean simulated, String what) {
    for (int i = 0; i < 2; i++) {
      double mass = oracle.masses[i];
      double noise =
          simulated ? 5 * Math.sqrt((mass * (1 - mass) + 3.0 / SAMPLES) / SAMPLES) : 1e-12;
      Interval bounds = i == 0 ? yes : no;
      assertTrue(
          bounds.overlaps(Interval.around(mass, noise)), what + ": " + bounds + " misses " + mass);
    }
  }

  /** Checks every round of the box search, since a wrong box is soon split away. */
  private static Part searchBoxes(
      Model model,
      Question question,
      Oracle oracle,
      boolean simulated,
      Budget budget,
      String what) {
    Part search = new BoxSearch(question.given(), question.event(), Cell.of(model.draws));
    Workspace workspace = new Workspace(Resources.of(budget), true);
    while (!search.finished() && search.work() < (simulated ? 400 : 200_000)) {
      search.refine(workspace);
      contains(search.yes(), search.no(), oracle, simulated, what);
    }
    return search;
  }

  private static void matchesEnumeration(int count, Function<RandomProgram, Term> score) {
    for (int seed = 0; seed < count * SEEDS; seed++) {
      RandomProgram program = new RandomProgram(seed).withCategories(5, 5);
      Formula given = seed % 3 == 0 ? program.formula(0, false) : Formula.TRUE;
      Question question = new Question(program.compare(score.apply(program)), given);
      Oracle oracle = new Oracle(program.model, question).enumerate();
      // With next to no memory, the search goes depth-first.
      Budget budget = Budget.unlimited().withMemory(seed % 2 == 0 ? 1 << 26 : 4000);
      Part search = searchBoxes(program.model, question, oracle, false, budget, "seed " + seed);
      assertTrue(search.yes().width() < 1e-9, "seed " + seed + ": " + search.yes());
      Answer answer = program.model.ask(question, 1e-9, 100_000);
      contains(answer.yes(), answer.no(), oracle, false, "seed " + seed);
    }
  }

  @Test
  void forestsMatchEnumeration() {
    matchesEnumeration(12, program -> program.forest(8, 4));
  }

  @Test
  void forestsWithLinearLeavesMatchEnumerationAndSimulation() {
    matchesEnumeration(6, program -> program.slopedForest(5, 3));
    matchesSimulation(6, 0.05, p -> Question.of(p.withAnything(3).compare(p.slopedForest(4, 2))));
  }

  @Test
  void networksMatchEnumeration() {
    matchesEnumeration(6, program -> program.network(6, 4, 3));
  }

  @Test
  void networksOnManyPointsMatchEnumeration() {
    for (int seed = 0; seed < 2 * SEEDS; seed++) {
      RandomProgram program = new RandomProgram(seed).withCategories(6, 7);
      Question question = Question.of(program.compare(program.network(8, 4)));
      Oracle oracle = new Oracle(program.model, question).enumerate();
      Part search = searchBoxes(program.model, question, oracle, false, Budget.unlimited(), "");
      assertTrue(search.yes().width() < 1e-9, "seed " + seed + ": " + search.yes());
    }
  }

  @Test
  void mixedScoresMatchEnumeration() {
    matchesEnumeration(
        10,
        program ->
            Term.choice(
                program.formula(1, false),
                program.forest(3, 3).max(program.sum(true)),
                program.network(2).times(program.sum(false))));
  }

  /** Also demands that most of the programs get narrow bounds. */
  private static void matchesSimulation(
      int count, double width, Function<RandomProgram, Question> ask) {
    int narrow = 0;
    for (int seed = 0; seed < count * SEEDS; seed++) {
      RandomProgram program = new RandomProgram(seed);
      Question question = ask.apply(program);
      Oracle oracle = new Oracle(program.model, question).simulate(SAMPLES);
      Answer answer = program.model.ask(question, width / 2, 3000);
      contains(answer.yes(), answer.no(), oracle, true, "seed " + seed);
      narrow += answer.yes().width() < width ? 1 : 0;
      Part search =
          searchBoxes(program.model, question, oracle, true, Budget.unlimited(), "seed " + seed);
      assertTrue(search.yes().overlaps(answer.yes()), "seed " + seed);
    }
    assertTrue(narrow >= 0.8 * count * SEEDS, "only " + narrow + " were narrow");
  }

  @Test
  void gaussianProgramsMatchSimulation() {
    matchesSimulation(
        30, 0.01, p -> new Question(p.withGaussians(4).formula(2, false), p.formula(0, false)));
  }

  @Test
  void linearProgramsMatchSimulation() {
    matchesSimulation(
        30, 0.02, p -> new Question(p.withAnything(3).formula(2, false), p.formula(0, false)));
  }

  @Test
  void curvedProgramsMatchSimulation() {
    matchesSimulation(30, 0.02, p -> Question.of(p.withAnything(2).formula(2, true)));
  }

  @Test
  void sumsMatchSimulation() {
    matchesSimulation(10, 0.005, p -> Question.of(p.withAnything(6).compare(p.sum(false))));
    matchesSimulation(10, 0.05, p -> Question.of(p.withAnything(4).compare(p.sum(true))));
  }

  @Test
  void workersDoNotChangeTheBounds() {
    RandomProgram program = new RandomProgram(3).withCategories(7, 6);
    Question question = Question.of(program.compare(program.network(8, 4)));
    Answer alone = program.model.ask(question, 0.01, Long.MAX_VALUE);
    ExecutorService pool = Executors.newFixedThreadPool(2);
    try {
      Resources shared = new Resources(Budget.unlimited(), pool, 3);
      Answer together = program.model.ask(new TunedEngine(), question, 0.01, shared);
      assertEquals(alone.rate().toString(), together.rate().toString());
    } finally {
      pool.shutdown();
    }
    Resources plain = Resources.of(Budget.unlimited());
    Answer baseline = program.model.ask(TunedEngine.allOrNothing(), question, 0.3, plain);
    assertTrue(baseline.rate().overlaps(alone.rate()));
  }
}
