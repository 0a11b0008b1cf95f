package io.evenhand.fuzz;

import io.evenhand.Problem;
import io.evenhand.api.Bounds;
import io.evenhand.api.EngineKind;
import io.evenhand.api.Extremes;
import io.evenhand.api.InputException;
import io.evenhand.api.Options;
import io.evenhand.api.Result;
import io.evenhand.api.Verdict;
import io.evenhand.frontend.simulate.Figure;
import io.evenhand.frontend.simulate.Happening;
import io.evenhand.frontend.simulate.Observations;
import io.evenhand.frontend.simulate.Real;
import io.evenhand.frontend.simulate.Simulation;
import io.evenhand.frontend.simulate.WrittenProgram;
import io.evenhand.frontend.verify.Findings;
import io.evenhand.frontend.verify.Snapshot;
import io.evenhand.solver.Budget;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Verifies one specimen on the tuned engine and mostly on another, and holds each result against
 * the program as it is written and against the other. A correct build fails with a probability
 * under 1e-11 for each specimen.
 */
final class Examination {
  /** What came of a specimen. */
  enum Mark {
    /** Compared with the exact values. */
    ENUMERATED,
    /** Compared with an enumeration that is not complete, and with a simulation. */
    SIMULATED,
    /** Refused, as a mistake or as too much. */
    REFUSED,
    FALSE_BOUND,
    /** A mistake is claimed that cannot happen, or one that happens is missed. */
    FALSE_MISTAKE,
    CRASH;

    boolean isFault() {
      return compareTo(FALSE_BOUND) >= 0;
    }
  }

  record Grade(Mark mark, String detail) {}

  private static final int FUEL = 300;
  private static final int ENUMERATED_RUNS = 250;
  private static final int MOST_ENUMERATED = 8_000;
  private static final int FIRST_RUNS = 400;
  private static final int MOST_RUNS = 30_000;

  /** A longer program, or one with long numbers, gets fewer runs. */
  private static final int SHORT_TEXT = 400;

  private static final double ERROR = 1e-12;
  private static final double VAGUE = 0.97;
  private static final double SHARP = 0.02;

  /** So large an error probability leaves about two and a half standard errors. */
  private static final double SUSPICION = 2;

  /** The refusals that are made only where a mistake is proved to happen. */
  private static final Pattern PROVED_MISTAKE =
      Pattern.compile("^(division by zero|square root|logarithm)|is read (before|on a path)");

  /** The reference tries only some values of these, and so may miss a mistake. */
  private static final Pattern UNENUMERATED = Pattern.compile("unknown|exists|forall");

  private static final Pattern LONG_NUMBER = Pattern.compile("e-?\\d{3}");
  private static final Pattern UNKNOWN = Pattern.compile("unknown\\((?:[^()]|\\([^()]*\\))*\\)");

  private final Specimen specimen;
  private final WrittenProgram program;
  private final Observations enumerated;
  private final Simulation simulation;
  private final int cost;
  private int simulated;

  private Examination(Specimen specimen) {
    this.specimen = specimen;
    this.program = Specimen.rehearse(specimen.text(), specimen.seed());
    boolean longNumbers = LONG_NUMBER.matcher(specimen.text()).find();
    this.cost = Math.min(6, (longNumbers ? 2 : 1) * (1 + specimen.text().length() / SHORT_TEXT));
    // The more work the engine may do, the finer the reference has to be.
    int runs =
        (int) Math.max(ENUMERATED_RUNS, Math.min(specimen.options().steps(), MOST_ENUMERATED));
    this.enumerated = Enumeration.of(program, runs / cost, FUEL);
    this.simulation = new Simulation(program, specimen.seed(), FUEL);
  }

  static Grade of(Specimen specimen) {
    return of(specimen, Problem::verify);
  }

  /** The same with another verifier, such as one that is wrong on purpose. */
  static Grade of(Specimen specimen, BiFunction<Problem, Options, Result> verifier) {
    try {
      Problem problem = Problem.parse("fuzz.fr", specimen.text(), Specimen.SUPPLIED);
      return new Examination(specimen).grade(options -> verifier.apply(problem, options));
    } catch (InputException e) {
      return new Grade(Mark.REFUSED, e.reason());
    } catch (RuntimeException | StackOverflowError | AssertionError e) {
      if (String.valueOf(e.getMessage()).startsWith("a simulation contradicts")) {
        return new Grade(Mark.FALSE_BOUND, e.getMessage());
      }
      return new Grade(
          Mark.CRASH,
          e
              + Arrays.stream(e.getStackTrace())
                  .limit(6)
                  .map(at -> "\n#   " + at)
                  .collect(Collectors.joining()));
    }
  }

  private Grade grade(Function<Options, Result> verifier) {
    Options options = specimen.options();
    Options second =
        specimen.seed() % 4 == 0
            ? options.withEngine(EngineKind.SYMVOL).withSteps(Math.min(options.steps(), 1_000))
            : options
                .withEngine(EngineKind.SAMPLE)
                .withWidth(0)
                .withSteps(Math.min(options.steps(), 500));
    List<Result> results = new ArrayList<>();
    for (Options each : specimen.seed() % 4 == 3 ? List.of(options) : List.of(options, second)) {
      try {
        results.add(verifier.apply(each));
      } catch (InputException e) {
        if (PROVED_MISTAKE.matcher(e.reason()).find()
            && !UNENUMERATED.matcher(specimen.text()).find()
            && enumerated.isComplete()
            && !enumerated.has(Happening.Fate.MISTAKE)) {
          return new Grade(Mark.FALSE_MISTAKE, "no run does this: " + e.reason());
        }
        if (results.isEmpty()) {
          return new Grade(Mark.REFUSED, e.reason());
        }
      }
    }
    for (Result result : results) {
      List<String> objections = objections(result, results.get(0));
      objections = objections.isEmpty() ? atWitnesses(result) : objections;
      if (!objections.isEmpty()) {
        return new Grade(Mark.FALSE_BOUND, result.options().engine() + ": " + objections.get(0));
      }
      if (enumerated.has(Happening.Fate.MISTAKE) && rulesOutMistakes(result)) {
        return new Grade(Mark.FALSE_MISTAKE, result.options().engine() + ": a mistake is missed");
      }
    }
    return new Grade(enumerated.isComplete() ? Mark.ENUMERATED : Mark.SIMULATED, "");
  }

  /** Puts each witness into the text, where its value and its verdict must be true. */
  private List<String> atWitnesses(Result result) {
    List<String> found = new ArrayList<>();
    Result.Finding finding = result.findings().size() == 1 ? result.findings().get(0) : null;
    Extremes ends = finding == null ? null : finding.extremes().orElse(null);
    if (ends == null || finding.reason().isPresent() || !result.warnings().isEmpty()) {
      return found;
    }
    for (Optional<Extremes.Witness> witness : List.of(ends.witness(), ends.opposite())) {
      String text = witness.map(this::substituted).orElse(null);
      if (text != null) {
        Bounds value = witness.get().value();
        boolean worst = witness.equals(ends.witness());
        Result.Finding there =
            new Findings.Finding(
                finding.kind(),
                "at the witness " + witness.get().choices() + ", " + finding.name(),
                worst ? finding.verdict() : Optional.empty(),
                value,
                Optional.empty());
        Result plain =
            ((Snapshot) result)
                .withSecondOpinion(
                    result.options(), List.of(there), Optional.empty(), Duration.ZERO);
        found.addAll(new Examination(specimen.withText(text)).objections(plain, plain));
      }
    }
    return found;
  }

  /** Null where some unknown is never reached, and so has no place in the witness. */
  private String substituted(Extremes.Witness witness) {
    Iterator<Extremes.Choice> choices = witness.choices().iterator();
    Matcher calls = UNKNOWN.matcher(specimen.text());
    return calls.results().count() != witness.choices().size()
        ? null
        : calls.replaceAll(call -> "(" + choices.next().value() + ")");
  }

  /** A mistake may lie beyond the unrolled rounds of a loop, as a Poisson count may. */
  private boolean rulesOutMistakes(Result result) {
    return !result.findings().isEmpty()
        && result.warnings().isEmpty()
        && !specimen.text().contains("while ")
        && !specimen.text().contains("poisson");
  }

  private List<String> objections(Result result, Result first) {
    for (Result.Finding finding : result.findings()) {
      boolean zero =
          finding.extremes().isEmpty()
              && finding.name().equals(Specimen.ZERO)
              && finding.reason().isEmpty();
      if (zero && !finding.bounds().contains(0) && result.warnings().isEmpty()) {
        return List.of(finding + " is not 0");
      }
    }
    List<String> objections = program.opinion(result, enumerated).objections();
    if (!objections.isEmpty()
        || enumerated.isComplete()
        || enumerated.has(Happening.Fate.MISTAKE)) {
      return objections;
    }
    objections = needsSimulation(result) ? simulate(result) : List.of();
    return objections.isEmpty() ? disagreements(result, first) : objections;
  }

  /**
   * Not if the result says next to nothing, or the enumeration says more than a simulation would.
   */
  private boolean needsSimulation(Result result) {
    List<Figure> figures = program.opinion(result, enumerated).figures();
    for (int i = 0; i < result.findings().size(); i++) {
      Result.Finding finding = result.findings().get(i);
      Real known = figures.get(i).value();
      boolean vague =
          finding.bounds().lower() <= 0
              && finding.bounds().upper() >= VAGUE
              && finding.verdict().orElse(Verdict.UNDECIDED) == Verdict.UNDECIDED;
      if (finding.kind() == Result.Finding.Kind.CRITERION
          || !(vague || known.high() - known.low() < SHARP)) {
        return true;
      }
    }
    return false;
  }

  /** Few runs, and more for as long as they raise a suspicion. */
  private List<String> simulate(Result result) {
    for (int runs = FIRST_RUNS / cost; runs < MOST_RUNS / cost; runs *= 4) {
      simulation.run(runs - simulated, Budget.unlimited());
      simulated = Math.max(simulated, runs);
      if (program
          .opinion(result, simulation.observations(result, SUSPICION))
          .objections()
          .isEmpty()) {
        break;
      }
      List<String> sure =
          program.opinion(result, simulation.observations(result, ERROR)).objections();
      if (!sure.isEmpty()) {
        return sure;
      }
    }
    return List.of();
  }

  private static List<String> disagreements(Result result, Result first) {
    List<String> found = new ArrayList<>();
    boolean doubtful = !result.warnings().isEmpty() || !first.warnings().isEmpty();
    int count = doubtful ? 0 : Math.min(result.findings().size(), first.findings().size());
    for (int i = 0; i < count; i++) {
      Result.Finding a = result.findings().get(i);
      Result.Finding b = first.findings().get(i);
      boolean defined = a.reason().isEmpty() || b.reason().isEmpty();
      boolean apart =
          a.bounds().lower() > b.bounds().upper() || b.bounds().lower() > a.bounds().upper();
      if ((defined && apart)
          || (isDecided(a) && isDecided(b) && !a.verdict().equals(b.verdict()))) {
        found.add(a + " is against auto's " + b);
      }
    }
    return found;
  }

  private static boolean isDecided(Result.Finding finding) {
    return finding.verdict().map(v -> v != Verdict.UNDECIDED).orElse(finding.reason().isEmpty());
  }
}
