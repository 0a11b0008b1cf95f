package io.evenhand.frontend.worst;

import static java.util.Objects.requireNonNull;

import io.evenhand.api.Bounds;
import io.evenhand.api.Extremes;
import io.evenhand.api.Guarantee;
import io.evenhand.api.InputException;
import io.evenhand.api.Options;
import io.evenhand.api.Result;
import io.evenhand.api.Result.Finding.Kind;
import io.evenhand.api.Result.Stop;
import io.evenhand.api.Verdict;
import io.evenhand.frontend.choices.Inquiries;
import io.evenhand.frontend.choices.Leeway;
import io.evenhand.frontend.choices.Probe;
import io.evenhand.frontend.program.Parameter;
import io.evenhand.frontend.program.Template;
import io.evenhand.frontend.text.Decimals;
import io.evenhand.frontend.verify.Findings;
import io.evenhand.frontend.verify.Intervals;
import io.evenhand.frontend.verify.ScriptSubject;
import io.evenhand.frontend.verify.Snapshot;
import io.evenhand.frontend.verify.Verifier;
import io.evenhand.frontend.worst.Sightings.Sighting;
import io.evenhand.solver.Budget;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Rational;
import io.evenhand.volume.number.Interval;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Writes down what the searches know, as a result. */
final class WorstResult {
  /** As in the verifier's own history. */
  private static final double SPACING = 1.05;

  private static final double SHOWN_WIDTH = 1e-2;

  /** The last look may take as many steps as the search did, and at least these. */
  private static final long CLOSING_STEPS = 30_000;

  private final ScriptSubject subject;
  private final Template template;
  private final List<Quest> quests;
  private final Options options;
  private final Budget budget;
  private final long start;
  private final List<Result.Moment> moments = new ArrayList<>();
  private final Map<Quest, Map<Parameter, Double>> effects = new HashMap<>();
  private final Map<Quest, Result> confirmed = new HashMap<>();

  /** For each quest, the verifier's result for all choices at once. */
  private final List<Result> overviews = new ArrayList<>();

  private double due;

  WorstResult(
      ScriptSubject subject,
      Template template,
      List<Quest> quests,
      Options options,
      Budget budget,
      long start) {
    this.subject = subject;
    this.template = template;
    this.quests = quests;
    this.options = options;
    this.budget = budget;
    this.start = start;
  }

  /** Takes a first look, which gives the findings their names and the groups their rates. */
  void open() {
    for (Quest quest : quests) {
      overviews.add(quest.probe.overview(budget));
    }
  }

  void record() {
    long now = System.nanoTime() - start;
    if (now >= due) {
      moments.add(moment(now));
      due = now * SPACING;
    }
  }

  private Result.Moment moment(long nanos) {
    List<Bounds> bounds = quests.stream().map(quest -> Intervals.bounds(quest.all())).toList();
    return new Findings.Moment(Duration.ofNanos(nanos), bounds);
  }

  /** With what is left of the budget, verifies the witness as a program, and tries each unknown. */
  void close() {
    Budget closing = budget.withSteps(Math.max(CLOSING_STEPS, budget.spent()));
    try {
      Optional<Quest> deciding = quests.stream().max(Comparator.comparing(Quest::verdict));
      if (deciding.isPresent()) {
        confirm(deciding.get(), closing.withSteps(Math.max(CLOSING_STEPS, budget.spent()) / 2));
      }
      if (!quests.isEmpty() && quests.get(0).probe.effort() > 0) {
        Result finer = quests.get(0).probe.overview(closing);
        overviews.set(0, closing.reached() == null ? finer : overviews.get(0));
      }
      for (Quest quest : quests) {
        Sighting witness = quest.witness();
        if (witness != null && Double.isFinite(witness.reading().value().width())) {
          effects.put(quest, effects(quest.probe, values(quest, witness), closing));
        }
      }
    } catch (Budget.ExhaustedException | OutOfMemoryError e) {
      // No bound waits for any of this.
    }
  }

  /** The text is lowered afresh, so that this also checks the way that unknowns are left free. */
  private void confirm(Quest quest, Budget allowed) {
    Sighting witness = quest.witness();
    if (witness == null) {
      return;
    }
    Options plain = Inquiries.inner(options).withTimeout(options.timeout());
    plain = plain.withWidth(options.width().orElse(SHOWN_WIDTH));
    plain =
        options.rateWidth().isEmpty()
            ? plain
            : plain.withRateWidth(options.rateWidth().getAsDouble());
    ScriptSubject fixed =
        new ScriptSubject(subject.source(), subject.script().withValues(values(quest, witness)));
    Result result = Verifier.verify(fixed, plain, allowed);
    if (result.findings().size() != quests.size()) {
      return;
    }
    Result.Finding own = result.findings().get(quests.indexOf(quest));
    if (own.reason().isEmpty()
        && witness.reading().reason() == null
        && !Intervals.of(own.bounds()).overlaps(witness.reading().value())) {
      throw new IllegalStateException(
          "a witness has the bounds " + own.bounds() + " and " + witness.reading().value());
    }
    confirmed.put(quest, result);
  }

  private Map<Parameter, Double> effects(
      Probe probe, Map<Parameter, Rational> witness, Budget allowed) {
    Map<Parameter, Double> effects = new HashMap<>();
    Interval there = Interval.of(probe.valueAt(witness, allowed).middle());
    for (Parameter unknown : template.parameters()) {
      Leeway limits = Leeway.closed(unknown.low(), unknown.high());
      Interval seen = there;
      for (Rational value : List.of(limits.end(false), limits.middle(), limits.end(true))) {
        if (probe.dials().of(unknown) >= 0 && !value.equals(witness.get(unknown))) {
          Map<Parameter, Rational> moved = new HashMap<>(witness);
          moved.put(unknown, value);
          double middle = probe.valueAt(moved, allowed).middle();
          seen = Double.isFinite(middle) ? seen.hull(Interval.of(middle)) : seen;
        }
      }
      allowed.spend(0);
      effects.put(unknown, seen.width());
    }
    return effects;
  }

  /** In source order. An unknown that the finding does not have is at its lower limit. */
  private Map<Parameter, Rational> values(Quest quest, Sighting sighting) {
    Map<Parameter, Rational> turned = quest.probe.dials().values(sighting.point());
    Map<Parameter, Rational> values = new LinkedHashMap<>();
    for (Parameter unknown : template.parameters()) {
      values.put(unknown, turned.getOrDefault(unknown, unknown.value()));
    }
    return values;
  }

  /** A mistake's error, with the choice that makes it. */
  InputException mistake(InputException error, Quest quest, Sighting sighting) {
    String line = subject.script().text().lines().skip(error.line() - 1L).findFirst().orElse("");
    String reason = error.reason() + where(quest, sighting);
    return new InputException(error.source(), error.line(), error.column(), line, reason);
  }

  private String where(Quest quest, Sighting sighting) {
    List<String> parts = new ArrayList<>();
    values(quest, sighting)
        .forEach(
            (unknown, value) -> {
              if (quest.probe.dials().of(unknown) >= 0) {
                parts.add("on line " + unknown.line() + " is " + Decimals.exactly(value));
              }
            });
    return parts.isEmpty() ? "" : ", if the unknown " + String.join(" and that ", parts);
  }

  /**
   * The result so far.
   *
   * @param doubt a mistake that is not ruled out
   */
  Result result(@Nullable String doubt, @Nullable Stop stop) {
    List<Result.Finding> findings = new ArrayList<>();
    for (Quest quest : quests) {
      findings.add(finding(quest, overviews.get(findings.size()), doubt));
    }
    List<String> warnings = new ArrayList<>();
    if (doubt != null) {
      warnings.add("The bounds hold only if the program makes no mistake, and " + doubt + ".");
    }
    if (stop != null && !template.program().unfinished().equals(Formula.FALSE)) {
      warnings.add("Loops are unrolled to one depth, and the runs that go on count as unknown.");
    }
    long now = System.nanoTime() - start;
    List<Result.Moment> history = new ArrayList<>(moments);
    history.add(moment(now));
    return new Snapshot(
        subject.source(),
        options,
        Findings.verdict(findings),
        overviews.isEmpty() ? Guarantee.PROOF : overviews.get(0).guarantee(),
        List.copyOf(findings),
        quests.isEmpty() ? Optional.empty() : overviews.get(0).fairness().map(this::narrowed),
        Optional.ofNullable(stop),
        List.of(),
        List.copyOf(warnings),
        Duration.ofNanos(now),
        budget.spent(),
        List.copyOf(history),
        Optional.empty(),
        Optional.empty(),
        Optional.empty(),
        Optional.empty());
  }

  /** A measure's ratio is no less than the criterion's, and is the same if it is the only one. */
  private Result.Fairness narrowed(Result.Fairness fairness) {
    Interval all = quests.get(0).all();
    Interval known =
        fairness.disparities().size() == 1
            ? all
            : Interval.of(all.lower(), Double.POSITIVE_INFINITY);
    List<Result.Disparity> disparities = new ArrayList<>();
    for (Result.Disparity wide : fairness.disparities()) {
      disparities.add(
          new Findings.Disparity(
              wide.measure(),
              Intervals.bounds(Intervals.of(wide.ratio()).intersectOrKeep(known)),
              wide.difference(),
              wide.groups(),
              wide.worst(),
              wide.best(),
              wide.leftOut()));
    }
    return new Findings.Fairness(fairness.criterion(), List.copyOf(disparities));
  }

  private Result.Finding finding(Quest quest, Result overview, @Nullable String doubt) {
    Verdict verdict = quest.verdict();
    String reason = quest.reason();
    if (verdict == Verdict.UNDEFINED) {
      reason += where(quest, requireNonNull(quest.witness()));
    }
    if (quest.kind == Kind.BOUND) {
      verdict = verdict == Verdict.UNDEFINED ? verdict : null;
    } else if (doubt != null) {
      verdict = Verdict.UNDECIDED;
      reason = doubt;
    }
    Sighting opposite = quest.kind == Kind.ASSERTION ? null : quest.sightings.best(Aim.GREATEST);
    Extremes extremes =
        new WorstFindings.Ends(
            Intervals.bounds(quest.least()),
            Intervals.bounds(quest.greatest()),
            Optional.ofNullable(quest.witness()).map(seen -> witness(quest, seen, true)),
            Optional.ofNullable(opposite).map(seen -> witness(quest, seen, false)));
    return new WorstFindings.Finding(
        quest.kind,
        overview.findings().get(0).name(),
        Optional.ofNullable(verdict),
        Intervals.bounds(quest.all()),
        Optional.ofNullable(reason),
        Optional.of(extremes),
        Optional.empty());
  }

  private Extremes.Witness witness(Quest quest, Sighting sighting, boolean worst) {
    Map<Parameter, Double> measured = worst ? effects.getOrDefault(quest, Map.of()) : Map.of();
    List<Extremes.Choice> choices = new ArrayList<>();
    values(quest, sighting)
        .forEach(
            (unknown, value) ->
                choices.add(
                    new WorstFindings.Choice(
                        unknown.name(),
                        unknown.line(),
                        requireNonNull(unknown.low()),
                        requireNonNull(unknown.high()),
                        value,
                        measured.getOrDefault(unknown, Double.NaN))));
    return new WorstFindings.Witness(
        List.copyOf(choices),
        Intervals.bounds(sighting.reading().value()),
        Optional.ofNullable(worst ? confirmed.get(quest) : null));
  }
}
