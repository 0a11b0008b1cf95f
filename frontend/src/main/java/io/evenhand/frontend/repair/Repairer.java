package io.evenhand.frontend.repair;

import io.evenhand.api.Extremes;
import io.evenhand.api.InputException;
import io.evenhand.api.Options;
import io.evenhand.api.Repair.Outcome;
import io.evenhand.api.Result;
import io.evenhand.api.Result.Stop;
import io.evenhand.api.Verdict;
import io.evenhand.frontend.choices.Inquiries;
import io.evenhand.frontend.choices.ParameterBox;
import io.evenhand.frontend.data.Remarks;
import io.evenhand.frontend.program.Parameter;
import io.evenhand.frontend.program.Template;
import io.evenhand.frontend.repair.Guide.Guess;
import io.evenhand.frontend.verify.ScriptSubject;
import io.evenhand.frontend.verify.Snapshot;
import io.evenhand.frontend.worst.WorstCase;
import io.evenhand.solver.Budget;
import io.evenhand.solver.Rational;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** Finds values for a program's holes under which it holds, changing as few decisions as it can. */
public final class Repairer {
  /** The parts of the budget, each counted from the start, by which a stage must end. */
  private static final double FIRST_LOOK = 0.25;

  private static final double GUESSING = 0.6;
  private static final double PROVING = 0.85;

  /** The margin that the guide is asked for in each round, until one gives a proved repair. */
  private static final double[] MARGINS = {0, 0.002, 0.01, 0.03, 0, 0.1};

  /** About what one count of the first crowd costs. Each later one is larger. */
  private static final long OPERATIONS = 1_000_000;

  /** Valleys are looked for on a crowd this many times smaller. */
  private static final int ROUGHER = 5;

  private static final long LEAST_PATIENCE = 50_000;
  private static final long FLOOR_STEPS = 20_000;
  private static final int FLOOR_DIVISOR = 20;
  private static final int MOST_SCENARIOS = 6;
  private static final double RATE_WIDTH = 1e-3;

  private record Stages(Budget all, Budget guessing, Budget proving) {}

  private final Options options;
  private final Budget budget;
  private final Budget guessing;
  private final Budget proving;
  private final Holes holes;
  private final Standing standing;
  private final Prover prover;

  /** The worst choices of the unknowns that have been seen; one empty choice, if there are none. */
  private final List<double[]> scenarios = new ArrayList<>();

  private Repairer(
      ScriptSubject subject,
      Holes holes,
      Result before,
      Options options,
      Stages stages,
      long start) {
    this.options = options;
    this.budget = stages.all;
    this.guessing = stages.guessing;
    this.proving = stages.proving;
    this.holes = holes;
    this.standing = new Standing(holes, before, options, budget, start);
    long patience = Math.max(LEAST_PATIENCE, 4 * before.steps());
    this.prover = new Prover(subject, options, patience, standing::offer, this::learn);
    learn(before);
    if (scenarios.isEmpty()) {
      scenarios.add(
          holes.unknowns().stream().mapToDouble(own -> own.value().doubleValue()).toArray());
    }
  }

  /**
   * The result has its {@link Result#repair}, unless the budget ended before the program was read.
   *
   * @throws InputException if the program has no hole, asserts nothing or makes a mistake as it is
   */
  public static Result repair(ScriptSubject subject, Options options, Budget budget) {
    Inquiries.requireTuned(subject.source(), options, "a repair");
    long start = System.nanoTime();
    Budget first = Inquiries.part(budget, options, FIRST_LOOK);
    Stages stages =
        new Stages(
            budget,
            Inquiries.part(budget, options, GUESSING),
            Inquiries.part(budget, options, PROVING));
    Holes holes;
    Result before;
    try {
      Holes.require(subject);
      before = WorstCase.verify(subject, shown(options), first);
      if (before.findings().isEmpty()) {
        before = WorstCase.verify(subject, shown(options), budget);
      }
      holes = Holes.of(subject, options, budget);
    } catch (Budget.ExhaustedException | OutOfMemoryError e) {
      return Snapshot.unstarted(subject.source(), null, options, e, new Remarks(), start, budget);
    }
    return new Repairer(subject, holes, before, options, stages, start).finish();
  }

  /** The options for a result that is printed, with rates that are worth comparing. */
  private static Options shown(Options options) {
    Options shown =
        Inquiries.inner(options)
            .withTimeout(options.timeout())
            .withSteps(options.steps())
            .withRateWidth(options.rateWidth().orElse(RATE_WIDTH));
    return options.width().isEmpty() ? shown : shown.withWidth(options.width().getAsDouble());
  }

  /** Notes the witness of a failure, so that the guide allows for it from now on. */
  private void learn(Result result) {
    for (Result.Finding finding : result.findings()) {
      Extremes.Witness witness = finding.extremes().flatMap(Extremes::witness).orElse(null);
      if (witness != null && finding.verdict().orElse(null) == Verdict.VIOLATED) {
        double[] values =
            witness.choices().stream()
                .mapToDouble(choice -> choice.value().doubleValue())
                .toArray();
        if (values.length == holes.unknowns().size()
            && scenarios.size() < MOST_SCENARIOS
            && scenarios.stream().noneMatch(old -> Arrays.equals(old, values))) {
          scenarios.add(values);
        }
      }
    }
  }

  private Result finish() {
    Stop stop = null;
    if (standing.outcome() == Outcome.UNCHANGED) {
      return standing.result(null);
    }
    try {
      search();
    } catch (Budget.ExhaustedException | OutOfMemoryError | StackOverflowError e) {
      stop = Snapshot.stopAt(e);
    }
    try {
      Patch best = standing.best();
      if (best != null) {
        describe(best);
      }
    } catch (Budget.ExhaustedException | OutOfMemoryError e) {
      // The repair stands, with what is known of it.
    }
    return standing.result(stop);
  }

  private void search() {
    SplittableRandom random = new SplittableRandom(options.seed());
    Floors floors = holes.floors(standing.before(), options, proving);
    // A run of few steps gets a smaller crowd, so that it can still count thousands of times.
    long operations = Math.min(OPERATIONS, options.steps());
    Budget.ExhaustedException late = null;
    for (int round = 0; round < MARGINS.length && late == null; round++) {
      Budget allowed = standing.best() == null && guessing.reached() != null ? proving : guessing;
      Guide guide = guide(operations << (round / 2), random, allowed);
      standing.judgeBy(guide);
      Evolution fine = evolution(guide, round, random, allowed);
      Evolution rough = fine;
      try {
        fine.scan();
        secure(fine.best(), allowed);
        rough =
            evolution(
                guide((operations << (round / 2)) / ROUGHER, random, allowed),
                round,
                random,
                allowed);
        rough.scan();
        List<double[]> valleys = rough.explore();
        secure(rough.best(), allowed);
        fine.search(valleys);
      } catch (Budget.ExhaustedException e) {
        late = e;
      }
      Guess guess = fine.best();
      Guess other = rough.best();
      if (late != null && other != null && (guess == null || other.changed() < guess.changed())) {
        guess = other;
      }
      Patch settled =
          guess == null ? null : prover.settle(holes.none(), guess.point(), guide, proving);
      if (settled != null) {
        standing.prefer(settled);
        break;
      }
      if (standing.best() == null && exclude(floors, floorSteps() << round)) {
        return;
      }
      prover.persist();
    }
    if (standing.best() == null) {
      exclude(floors, Long.MAX_VALUE);
      return;
    }
    if (holes.unknowns().isEmpty()) {
      raiseFloor(floors);
    }
    if (late != null) {
      throw late;
    }
  }

  /** Proves an early guess, so that there is a repair to give if the search is cut short. */
  private void secure(@Nullable Guess early, Budget allowed) {
    if (early != null) {
      prover.reach(holes.none(), early.point(), allowed);
    }
  }

  private Guide guide(long operations, SplittableRandom random, Budget allowed) {
    return new Guide(holes, scenarios, operations, options, random, allowed);
  }

  private Evolution evolution(Guide guide, int round, SplittableRandom random, Budget allowed) {
    return new Evolution(
        guide, holes.none().holes(), MARGINS[round], random, standing::beat, allowed);
  }

  /** True if the boxes prove that there is no repair, or come upon one. */
  private boolean exclude(Floors floors, long steps) {
    for (long begun = budget.spent(); budget.spent() - begun < steps && floors.step(); ) {
      standing.beat();
      ParameterBox passing = floors.passing();
      if (passing != null) {
        Map<Parameter, Rational> values = floors.probe().dials().values(passing);
        List<Rational> point =
            holes.none().holes().stream()
                .map(hole -> values.getOrDefault(hole, hole.value()))
                .toList();
        if (prover.holds(holes.none().with(point), proving)) {
          return true;
        }
      }
      standing.raiseFloor(holes.unknowns().isEmpty() ? floors.floor() : 0);
    }
    if (floors.isImpossible()) {
      standing.excludeAll();
    }
    return floors.isImpossible();
  }

  private long floorSteps() {
    return Math.min(FLOOR_STEPS, options.steps() / FLOOR_DIVISOR);
  }

  private void raiseFloor(Floors floors) {
    Template template = holes.template();
    Budget allowed = proving.withSteps(floorSteps());
    standing.raiseFloor(
        Floors.ofAnyRule(template, holes.decisions(), standing.before(), options, allowed));
    try {
      long begun = budget.spent();
      while (budget.spent() - begun < floorSteps() && !standing.isNearFloor() && floors.step()) {
        standing.raiseFloor(floors.floor());
      }
    } catch (Budget.ExhaustedException e) {
      // The floor so far holds.
    }
  }

  /** Proves who is affected, and verifies the repair once more for the figures that are shown. */
  private void describe(Patch best) {
    long patience = Math.max(4 * LEAST_PATIENCE, budget.spent());
    Budget half = Inquiries.part(budget, options, (1 - PROVING) / 2).withSteps(patience);
    standing.count(holes.decisions().tally(best, options, half));
    Result full = prover.verify(best, shown(options), budget);
    if (full != null && full.verdict().orElse(null) == Verdict.HOLDS) {
      standing.show(full);
    }
  }
}
