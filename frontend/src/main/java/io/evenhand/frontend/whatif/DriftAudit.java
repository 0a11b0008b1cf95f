package io.evenhand.frontend.whatif;

import io.evenhand.api.AuditOptions;
import io.evenhand.api.Flips;
import io.evenhand.api.InputException;
import io.evenhand.api.Options;
import io.evenhand.api.Result;
import io.evenhand.api.Verdict;
import io.evenhand.frontend.data.TableStream;
import io.evenhand.frontend.roles.Header;
import io.evenhand.frontend.rows.Headcount;
import io.evenhand.frontend.rows.Judgement;
import io.evenhand.frontend.rows.RowAudit;
import io.evenhand.frontend.rows.RowRun;
import io.evenhand.frontend.rows.RowTable;
import io.evenhand.frontend.text.Phrases;
import io.evenhand.frontend.verify.Snapshot;
import io.evenhand.frontend.whatif.DriftLimits.Limit;
import io.evenhand.solver.Budget;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * {@code --vary}: a criterion on the rows, for every way in which their inputs may drift. Each row
 * is searched briefly as the table streams by. Those that stay open are then searched again, with
 * eight times the effort in each round, until the verdict and the width are reached.
 */
public final class DriftAudit {
  /** The most boxes that one row may keep. */
  private static final int MOST_EFFORT = 1 << 18;

  private final RowRun run;
  private final DriftLimits limits;
  private final Fates fates;
  private final Headcount counts;
  private final Judgement standing;
  private final Result.Fairness fairness;

  private DriftAudit(RowRun run, DriftLimits limits, TableStream.Done<Fates, DriftWork> done) {
    this.run = run;
    this.limits = limits;
    fates = done.total();
    counts = RowAudit.counts(fates.tally, done.work().counting.model(), run.remarks());
    standing = judge(counts);
    fairness = standing.fairness();
    standing.warn(fairness, run.remarks());
    List<String> amounts =
        limits.limits().stream()
            .map(own -> Phrases.quote(own.column()) + " by " + own.text())
            .toList();
    run.remarks()
        .note(
            "In each row on its own, these may be off to either side: "
                + String.join(", ", amounts)
                + ". Missing cells stay missing, and groups and labels stay as they are.");
  }

  /** Goes on from the table's header. */
  public static Result of(RowRun run) throws IOException {
    RowTable table = run.table();
    AuditOptions columns = table.columns();
    String source = table.stream().source();
    if (table.binding() == null) {
      throw new InputException(
          source, "--vary needs --model, since recorded decisions cannot be made again");
    }
    if (columns.confidence().isPresent()) {
      throw new InputException(
          source, "--vary is proved for these rows alone, so it cannot be given with --confidence");
    }
    DriftLimits limits =
        DriftLimits.of(
            columns.vary().orElseThrow(),
            new Header(source, table.stream().header()),
            table.binding());
    Budget budget = run.budget();
    Options options = run.options();
    Budget reading =
        budget.withTime(options.timeout().dividedBy(2)).withSteps(Math.max(1, options.steps() / 2));
    AtomicLong room = new AtomicLong(budget.memory() / 4);
    return new DriftAudit(
            run,
            limits,
            table.run(
                List.of(),
                head -> new DriftWork(table, head, limits, reading, budget, room),
                run.resources()))
        .finish();
  }

  private Judgement judge(Headcount people) {
    return new Judgement(people, run.table().columns(), run.options());
  }

  private DriftRange range() {
    return new DriftRange(counts, fates, this::judge);
  }

  private Result finish() {
    DriftRange range = range();
    Result.Stop stop = null;
    for (int effort = DriftWork.FIRST_EFFORT; stop == null && !isReached(range); effort *= 8) {
      if (!fates.hasPending() || effort > MOST_EFFORT) {
        return result(range, Result.Stop.PRECISION);
      }
      if (run.options().listener().isPresent()) {
        run.options().listener().get().accept(result(range, null));
      }
      try {
        fates.retry(effort, counts, run.resources());
      } catch (Budget.ExhaustedException | OutOfMemoryError e) {
        stop = Snapshot.stopAt(e);
      }
      range = range();
    }
    return result(range, isReached(range) ? null : stop);
  }

  private boolean isReached(DriftRange range) {
    return range.verdict() != Verdict.UNDECIDED
        && (range.verdict() == Verdict.UNDEFINED
            || range.worstWidth() <= run.options().width().orElse(Double.POSITIVE_INFINITY));
  }

  private Result result(DriftRange range, Result.@Nullable Stop stop) {
    Flips flips =
        fates.shown(
            counts,
            limits.limits().stream().map(Limit::column).toList(),
            limits.limits().stream().map(Limit::text).toList());
    Result.Finding finding =
        range.finding(
            standing.finding(fairness).name(),
            flips,
            way -> {
              Result.Fairness there = way.fairness();
              return run.result(way.finding(there), there, null, null);
            });
    return run.result(finding, fairness, stop, counts);
  }
}
