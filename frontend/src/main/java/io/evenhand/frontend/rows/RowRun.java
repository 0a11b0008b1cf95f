package io.evenhand.frontend.rows;

import io.evenhand.api.AuditOptions;
import io.evenhand.api.Guarantee;
import io.evenhand.api.Options;
import io.evenhand.api.Result;
import io.evenhand.frontend.data.Remarks;
import io.evenhand.frontend.data.TableSource;
import io.evenhand.frontend.model.Model;
import io.evenhand.frontend.program.Criteria;
import io.evenhand.frontend.verify.Findings;
import io.evenhand.frontend.verify.Snapshot;
import io.evenhand.frontend.verify.Verifier;
import io.evenhand.solver.Budget;
import io.evenhand.volume.Resources;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What every question about a table's rows starts from, and makes its result with.
 *
 * @param start when it began, by {@link System#nanoTime}
 * @param rereadable whether the caller's stream can be read again, so that a result may keep it
 */
public record RowRun(
    String name,
    RowTable table,
    Options options,
    Budget budget,
    Remarks remarks,
    long start,
    boolean rereadable) {
  /** What is asked of the rows, once the header is read. */
  public interface Job {
    Result of(RowRun run) throws IOException;
  }

  /** Asks it of the model of this name, or with none of the decisions in the table. */
  public static Result of(
      String name,
      @Nullable Model model,
      String source,
      InputStream data,
      AuditOptions columns,
      Options options,
      Job job)
      throws IOException {
    long start = System.nanoTime();
    Budget budget = Verifier.budget(options);
    Remarks remarks = new Remarks();
    try {
      boolean labelled = Criteria.needsLabel(options.criterion());
      RowTable table = RowTable.open(model, source, data, columns, labelled, remarks, budget);
      return job.of(
          new RowRun(name, table, options, budget, remarks, start, data instanceof TableSource));
    } catch (Budget.ExhaustedException | OutOfMemoryError e) {
      return Snapshot.unstarted(name, Result.Origin.ROWS, options, e, remarks, start, budget);
    }
  }

  public Resources resources() {
    return Verifier.resources(options, budget);
  }

  /**
   * The result as of now.
   *
   * @param counts the rows as they stand, if their gap can be explained
   */
  public Result result(
      Result.Finding finding,
      Result.Fairness fairness,
      Result.@Nullable Stop stop,
      @Nullable Headcount counts) {
    Duration elapsed = Duration.ofNanos(System.nanoTime() - start);
    return new Snapshot(
        name,
        options,
        finding.verdict(),
        table.columns().confidence().isPresent() ? Guarantee.STATISTICAL : Guarantee.PROOF,
        List.of(finding),
        Optional.of(fairness),
        Optional.ofNullable(stop),
        remarks.notes(),
        remarks.warnings(),
        elapsed,
        budget.spent(),
        List.of(new Findings.Moment(elapsed, List.of(finding.bounds()))),
        Optional.ofNullable(
            rereadable && counts != null ? new RowAudit.Recount(table, counts) : null),
        Optional.of(Result.Origin.ROWS),
        Optional.empty(),
        Optional.empty());
  }
}
