package io.evenhand.frontend.verify;

import io.evenhand.api.EngineKind;
import io.evenhand.api.Guarantee;
import io.evenhand.api.Options;
import io.evenhand.api.Repair;
import io.evenhand.api.Result;
import io.evenhand.api.Verdict;
import io.evenhand.frontend.data.Remarks;
import io.evenhand.solver.Budget;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A run's result at one moment. */
public record Snapshot(
    String source,
    Options options,
    Optional<Verdict> verdict,
    Guarantee guarantee,
    List<Finding> findings,
    Optional<Fairness> fairness,
    Optional<Stop> stop,
    List<String> assumptions,
    List<String> warnings,
    Duration elapsed,
    long steps,
    List<Moment> history,
    Optional<Grounds> grounds,
    Optional<Origin> origin,
    Optional<String> crossCheck,
    Optional<Repair> repair)
    implements Result {

  /** The same under the caller's own options, with findings that may have estimates. */
  public Result withSecondOpinion(
      Options own, List<Finding> estimated, Optional<String> check, Duration taken) {
    return with(own, estimated, stop, elapsed.plus(taken), steps, check, repair);
  }

  /** The same as the outcome of a search for a repair, with that search's options and cost. */
  public Result withRepair(
      Repair found, Options own, Optional<Stop> why, Duration taken, long spent) {
    return with(own, findings, why, taken, spent, crossCheck, Optional.of(found));
  }

  /** Why a run stops that its budget, or else the heap or the stack, has ended. */
  public static Stop stopAt(Throwable end) {
    return end instanceof Budget.ExhaustedException e
        ? Stop.valueOf(e.limit().name())
        : Stop.MEMORY;
  }

  /** What a result rests on, for those who ask more of it. */
  public interface Grounds {}

  /** The result where the budget or the heap ended before there was a program to verify. */
  public static Result unstarted(
      String source,
      @Nullable Origin origin,
      Options options,
      Throwable end,
      Remarks remarks,
      long start,
      Budget budget) {
    Duration elapsed = Duration.ofNanos(System.nanoTime() - start);
    return new Snapshot(
        source,
        options,
        Optional.of(Verdict.UNDECIDED),
        options.engine() == EngineKind.SAMPLE ? Guarantee.STATISTICAL : Guarantee.PROOF,
        List.of(),
        Optional.empty(),
        Optional.of(stopAt(end)),
        remarks.notes(),
        remarks.warnings(),
        elapsed,
        budget.spent(),
        List.of(new Findings.Moment(elapsed, List.of())),
        Optional.empty(),
        Optional.ofNullable(origin),
        Optional.empty(),
        Optional.empty());
  }

  /** The same bounds, as the last of a run that was given up. */
  public Result stopped(Stop why, Duration after) {
    return with(options, findings, Optional.of(why), after, steps, crossCheck, repair);
  }

  private Snapshot with(
      Options options,
      List<Finding> findings,
      Optional<Stop> stop,
      Duration elapsed,
      long steps,
      Optional<String> crossCheck,
      Optional<Repair> repair) {
    return new Snapshot(
        source,
        options,
        verdict,
        guarantee,
        findings,
        fairness,
        stop,
        assumptions,
        warnings,
        elapsed,
        steps,
        history,
        grounds,
        origin,
        crossCheck,
        repair);
  }

  /** Without the history and the program, which can be huge. */
  @Override
  public String toString() {
    return source + ": " + (verdict.isPresent() ? verdict.get() : "no verdict") + " " + findings;
  }
}
