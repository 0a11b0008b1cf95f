package io.evenhand.frontend.simulate;

import io.evenhand.api.Bounds;
import io.evenhand.api.EngineKind;
import io.evenhand.api.InputException;
import io.evenhand.api.Options;
import io.evenhand.api.Result;
import io.evenhand.api.Verdict;
import io.evenhand.frontend.language.Script;
import io.evenhand.frontend.program.Program;
import io.evenhand.frontend.verify.Basis;
import io.evenhand.frontend.verify.Subject;
import io.evenhand.frontend.verify.Verifier;
import io.evenhand.solver.Budget;
import io.evenhand.volume.sample.OneLook;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * The simulations of one problem. A program in the language is run as it is written, which also
 * checks its lowering. A model has no other form than its terms, and those are run by the sample
 * engine, as are a program's if it is too slow as written to give a useful estimate.
 */
final class SimulatedEvidence {
  /** The chance that an estimate misses, which the two ways of simulating share. */
  private static final double ESTIMATE_ERROR = 0.01;

  /** The chance that a true result is contradicted, which the simulations share. */
  private static final double CHECK_ERROR = 1e-12;

  private static final int CHOICES = 8;
  private static final int ROUND_RUNS = 250;
  private static final int MOST_RUNS = 200_000;
  private static final int FUEL = 4_000_000;
  private static final long MOST_STEPS = 400_000;
  private static final long READING_STEPS = 50_000;
  private static final Duration READING_TIME = Duration.ofMillis(100);
  private static final long MOST_SAMPLES = 1 << 20;

  /** The program as it is written, at one choice of its unknowns, and its runs. */
  private record Written(WrittenProgram program, Simulation runs) {}

  private final @Nullable Script script;
  private final Options options;
  private final List<Written> written = new ArrayList<>();

  /** The sample engine's results at the error of an estimate, and at that of a cross-check. */
  private @Nullable Result sampled;

  private @Nullable Result checked;

  SimulatedEvidence(@Nullable Script script, Options options) {
    this.script = script;
    this.options = options;
  }

  /** Simulates until there are enough runs, or the budget or the time ends. */
  void gather(Result result, Budget budget, Duration time) {
    Budget whole = budget.withTime(time);
    // The verifier reads the sample once that has ended, and proves which groups are empty.
    Budget reading = Budget.unlimited().withTime(time.plus(READING_TIME)).withSteps(READING_STEPS);
    if (script != null) {
      Duration part = options.crossCheck() ? time : time.dividedBy(2);
      runAsWritten(script, whole.withTime(part).withSteps(MOST_STEPS));
    }
    boolean wanted = script == null || (!options.crossCheck() && runs() < MOST_RUNS / 4);
    Program program = Basis.of(result).map(Basis::program).orElse(null);
    if (wanted && whole.reached() == null && program != null && !isChosen()) {
      Subject asked = Subject.of(program.asking(List.of(), program.fairness(), program.claims()));
      OneLook look = new OneLook(~options.seed(), MOST_SAMPLES, whole.withSteps(MOST_STEPS));
      sampled = sample(asked, look, script == null ? ESTIMATE_ERROR : ESTIMATE_ERROR / 2, reading);
      boolean suspect = sampled != null && !disagreements(result, sampled).isEmpty();
      checked =
          options.crossCheck() || suspect
              ? sample(
                  asked,
                  look,
                  CHECK_ERROR / 2,
                  Budget.unlimited().withTime(READING_TIME.multipliedBy(2)))
              : null;
    }
  }

  private void runAsWritten(Script text, Budget budget) {
    try {
      SplittableRandom seeds = new SplittableRandom(options.seed());
      do {
        WrittenProgram program = WrittenProgram.of(text, seeds.nextLong(), budget);
        written.add(new Written(program, new Simulation(program, seeds.nextLong(), FUEL)));
      } while (isChosen() && options.crossCheck() && written.size() < CHOICES);
      while (runs() < MOST_RUNS
          && !written.get(0).runs.isCrowded()
          && (options.crossCheck() || !isChosen())) {
        for (Written each : written) {
          each.runs.run(ROUND_RUNS, budget);
        }
      }
    } catch (Budget.ExhaustedException | StackOverflowError | OutOfMemoryError end) {
      // The runs so far are the evidence.
    }
  }

  private @Nullable Result sample(Subject subject, OneLook look, double error, Budget reading) {
    Options sampling =
        options.withEngine(EngineKind.SAMPLE).withWidth(0).withListener(progress -> {});

    try {
      Result found = Verifier.verify(subject, sampling, reading, look.withError(error));
      return look.hasRows() && !found.findings().isEmpty() ? found : null;
    } catch (InputException unsampleable) {
      return null;
    }
  }

  private boolean isChosen() {
    return !written.isEmpty() && written.get(0).program.isChosen();
  }

  private long runs() {
    return written.stream().mapToLong(each -> each.runs.count()).sum();
  }

  /** A range for each finding, which is infinite where nothing is known; or else none. */
  List<Bounds> estimates(Result result) {
    List<Bounds> estimates = new ArrayList<>();
    List<Figure> figures =
        runs() == 0 || isChosen()
            ? List.of()
            : opinion(written.get(0), result, ESTIMATE_ERROR / 2).figures();
    for (int i = 0; i < result.findings().size() && !isChosen(); i++) {
      Real value = figures.isEmpty() ? Real.any() : figures.get(i).value();
      Bounds own = Bounds.of(value.low(), value.high());
      estimates.add(sampled == null ? own : narrowed(own, sampled.findings().get(i).bounds()));
    }
    return estimates;
  }

  /** The part of a range that lies in another, or all of it if there is none. */
  static Bounds narrowed(Bounds range, Bounds other) {
    return isApart(range, other)
        ? range
        : Bounds.of(Math.max(range.lower(), other.lower()), Math.min(range.upper(), other.upper()));
  }

  private static Opinion opinion(Written each, Result result, double error) {
    return each.program.opinion(result, each.runs.observations(result, error));
  }

  /** What the simulations contradict, at the error probability of a cross-check. */
  List<String> objections(Result result) {
    List<String> objections = new ArrayList<>();
    for (Written each : written) {
      objections.addAll(opinion(each, result, CHECK_ERROR / 2 / written.size()).objections());
    }
    if (checked != null) {
      objections.addAll(disagreements(result, checked));
    }
    return objections;
  }

  /** Bounds that are apart contradict each other only where the value is known to be defined. */
  private static List<String> disagreements(Result proof, Result sample) {
    List<String> found = new ArrayList<>();
    for (int i = 0; i < proof.findings().size(); i++) {
      Result.Finding proved = proof.findings().get(i);
      Result.Finding seen = sample.findings().get(i);
      if (seen.reason().isEmpty()) {
        compare(proved.name(), proved.bounds(), seen.bounds(), found);
        if (proved.verdict().equals(Optional.of(Verdict.UNDEFINED))) {
          found.add(proved.name() + " is called undefined, but has a value");
        }
      }
    }
    Map<String, Bounds> rates = rates(sample);
    rates(proof)
        .forEach((name, rate) -> compare(name, rate, rates.getOrDefault(name, rate), found));
    return found;
  }

  /** A group in which the sample has nobody gets all rates, and so contradicts none. */
  private static Map<String, Bounds> rates(Result result) {
    Map<String, Bounds> rates = new LinkedHashMap<>();
    for (Result.Disparity measure :
        result.fairness().map(Result.Fairness::disparities).orElse(List.of())) {
      for (Result.Group group : measure.groups()) {
        rates.put("the " + measure.measure() + " of " + group.name(), group.rate());
      }
    }
    return rates;
  }

  private static void compare(String name, Bounds proved, Bounds seen, List<String> found) {
    if (isApart(proved, seen)) {
      found.add(name + " is proved to be in " + proved + ", but the runs give " + seen);
    }
  }

  private static boolean isApart(Bounds a, Bounds b) {
    return a.upper() < b.lower() || b.upper() < a.lower();
  }

  /** What a cross-check that found nothing has looked at. */
  String agreement() {
    if (runs() == 0) {
      return sampled == null
          ? "not made, since nothing could be simulated within the timeout."
          : "passed: a simulation of the population and the decision contradicts no bound.";
    }
    long followed = written.stream().mapToLong(each -> each.runs.followed()).sum();
    if (written.stream().anyMatch(each -> each.runs.hasMistake())) {
      return "not made, since a simulated run makes a mistake, such as dividing by zero.";
    }
    return followed == 0
        ? "not made, since no simulated run could be followed to its end."
        : String.format(
            Locale.ROOT,
            "passed: %,d runs of the program as it is written contradict no bound.",
            followed);
  }
}
