package io.evenhand.frontend.repair;

import io.evenhand.api.Options;
import io.evenhand.api.Repair;
import io.evenhand.api.Repair.Outcome;
import io.evenhand.api.Result;
import io.evenhand.api.Result.Stop;
import io.evenhand.api.Verdict;
import io.evenhand.frontend.verify.Intervals;
import io.evenhand.frontend.verify.Snapshot;
import io.evenhand.solver.Budget;
import io.evenhand.solver.Rational;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The best repair that is proved so far, and what else is known. It can be a result at any time.
 */
final class Standing {
  private static final long LISTENER_NANOS = 100_000_000;

  /** A floor this near the repair's own share is not worth raising. */
  private static final double NEAR = 0.97;

  /** The steps that counting a first repair's changes may take. */
  private static final long TALLY_STEPS = 5_000;

  private final Holes holes;
  private final Result before;
  private final Options options;
  private final Budget budget;
  private final long start;
  private final Map<Patch, Result> proofs = new HashMap<>();
  private @Nullable Guide guide;
  private @Nullable Patch best;
  private Result shown;
  private Reversals.Tally tally = Reversals.Tally.NOT_YET;
  private double floor;
  private boolean impossible;
  private long lastHeard;

  Standing(Holes holes, Result before, Options options, Budget budget, long start) {
    this.holes = holes;
    this.before = before;
    this.shown = before;
    this.options = options;
    this.budget = budget;
    this.start = start;
  }

  Result before() {
    return before;
  }

  @Nullable Patch best() {
    return best;
  }

  Outcome outcome() {
    if (before.verdict().orElse(null) == Verdict.HOLDS) {
      return Outcome.UNCHANGED;
    }
    return best != null ? Outcome.REPAIRED : impossible ? Outcome.IMPOSSIBLE : Outcome.NOT_FOUND;
  }

  /** Says whose guesses rank the repairs from now on. */
  void judgeBy(Guide judge) {
    guide = judge;
  }

  /** Takes a patch that is proved, if it seems to change fewer decisions than the best. */
  void offer(Patch patch, Result proof) {
    proofs.put(patch, proof);
    if (best == null || share(patch) < share(best)) {
      adopt(patch);
    }
  }

  /** Takes a patch that was offered, unless the best is clearly better. */
  void prefer(Patch patch) {
    if (best == null || NEAR * share(patch) <= share(best) + (guide == null ? 0 : guide.grain())) {
      adopt(patch);
    }
  }

  private double share(Patch patch) {
    return guide == null ? 1 : guide.guess(patch.point(), Budget.unlimited()).changed();
  }

  private void adopt(Patch patch) {
    if (!patch.equals(best)) {
      best = patch;
      shown = proofs.getOrDefault(patch, shown);
      tally = Reversals.Tally.NOT_YET;
      tally =
          holes.decisions().tally(patch, options.withWidth(1e-3), budget.withSteps(TALLY_STEPS));
      beat();
    }
  }

  /** Takes a closer count of the best one's changes. */
  void count(Reversals.Tally closer) {
    tally = closer.changed().width() <= tally.changed().width() ? closer : tally;
  }

  /** Takes a fuller proof of the best one. */
  void show(Result proof) {
    shown = proof;
  }

  void raiseFloor(double proved) {
    floor = Math.max(floor, proved);
  }

  boolean isNearFloor() {
    return floor >= NEAR * tally.changed().lower();
  }

  void excludeAll() {
    impossible = true;
  }

  /** Tells the listener, if it is time to. */
  void beat() {
    long now = System.nanoTime() - start;
    if (options.listener().isPresent() && now - lastHeard >= LISTENER_NANOS) {
      lastHeard = now;
      options.listener().get().accept(result(null));
    }
  }

  Result result(@Nullable Stop stop) {
    Outcome outcome = outcome();
    Patch patch = best == null ? holes.none() : best;
    boolean mended = outcome == Outcome.UNCHANGED || outcome == Outcome.REPAIRED;
    Repair repair =
        new Repairs.Found(
            outcome,
            before,
            patch.described(),
            mended
                ? Optional.of(best == null ? Intervals.exactly(Rational.ZERO) : tally.changed())
                : Optional.empty(),
            impossible ? 0 : floor,
            best == null ? List.of() : tally.shifts(),
            patch.edits(),
            mended ? Optional.of(patch.text()) : Optional.empty(),
            List.of());
    Duration elapsed = Duration.ofNanos(System.nanoTime() - start);
    Optional<Stop> why = stop == null ? shown.stop() : Optional.of(stop);
    return ((Snapshot) shown).withRepair(repair, options, why, elapsed, budget.spent());
  }
}
