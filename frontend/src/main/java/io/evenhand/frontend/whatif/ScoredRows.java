package io.evenhand.frontend.whatif;

import static java.util.Objects.requireNonNull;

import io.evenhand.api.AuditOptions;
import io.evenhand.frontend.data.Remarks;
import io.evenhand.frontend.data.Table;
import io.evenhand.frontend.data.TableStream;
import io.evenhand.frontend.data.TableStream.Chunk;
import io.evenhand.frontend.model.BatchPredictor.Outcomes;
import io.evenhand.frontend.model.Decision.Threshold;
import io.evenhand.frontend.roles.Header;
import io.evenhand.frontend.roles.Roles;
import io.evenhand.frontend.rows.Amount;
import io.evenhand.frontend.rows.Headcount;
import io.evenhand.frontend.rows.Headcount.Place;
import io.evenhand.frontend.rows.RowAudit;
import io.evenhand.frontend.rows.RowModel;
import io.evenhand.frontend.rows.RowRun;
import io.evenhand.frontend.rows.RowTable;
import io.evenhand.frontend.rows.Sorter;
import io.evenhand.frontend.rows.Sorter.Kind;
import io.evenhand.frontend.rows.Tally;
import io.evenhand.frontend.whatif.Ranking.Ranked;
import io.evenhand.solver.Budget;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/**
 * A table's rows as they are decided now, and ranked by their scores.
 *
 * @param cutoff the one that they are decided by: that of the options, or else the usual one
 */
record ScoredRows(Headcount counts, Ranking ranking, BigDecimal cutoff) {
  private static final BigDecimal HALF = new BigDecimal("0.5");

  /**
   * @param labelled its kind where the label counts too, as it may not for the criterion
   */
  private record Row(double score, double error, Kind kind, Kind labelled, Amount amount) {}

  private record Rows(Tally tally, Tally labelled, List<Row> all) {}

  private record Scoring(RowTable.Counting now, RowModel scorer, Roles all, Sorter labels)
      implements TableStream.Work<Rows> {
    static Scoring of(RowTable table, Roles all, Table head, Budget budget) {
      AuditOptions cut = table.columns().withCutoff(HALF);
      RowModel scorer = new RowModel(requireNonNull(table.binding()), head, cut, true, budget);
      return new Scoring(table.counting(head, budget), scorer, all, new Sorter(all, head, budget));
    }

    @Override
    public Rows on(Chunk chunk) {
      Table table = chunk.table();
      Sorter.Sorted sorted = now.sort(chunk);
      Sorter.Sorted labelled = labels.sort(table, chunk::line, row -> RowTable.REJECTED);
      Outcomes scores = scorer.decide(table);
      List<Row> rows = new ArrayList<>();
      Amount amount = Amount.NONE;
      for (int row = 0; row < table.rows(); row++) {
        Amount own = sorted.amount(row);
        amount = own.equals(amount) ? amount : own; // Most rows then share one.
        rows.add(
            new Row(
                scores.score(row),
                scores.answered(row) ? scores.error(row) : 0,
                sorted.kinds().get(sorted.place(row)),
                labelled.kinds().get(labelled.place(row)),
                amount));
      }
      return new Rows(
          new Tally(table.source(), now.roles(), sorted),
          new Tally(table.source(), all, labelled),
          rows);
    }

    @Override
    public Rows join(Rows earlier, Rows later) {
      earlier.tally.add(later.tally);
      earlier.labelled.add(later.labelled);
      earlier.all.addAll(later.all);
      return earlier;
    }
  }

  /** Says how the rows are decided now in the given remarks, and not in the run's. */
  static ScoredRows read(RowRun run, Remarks remarks) throws IOException {
    RowTable table = run.table();
    Roles all =
        Roles.of(table.columns(), new Header(table.stream().source(), table.stream().header()));
    TableStream.Done<Rows, Scoring> done =
        table.run(
            all.columns(), head -> Scoring.of(table, all, head, run.budget()), run.resources());
    RowModel scorer = done.work().scorer;
    Headcount counts = RowAudit.counts(done.total().tally, done.work().now.model(), remarks);
    Headcount labels =
        Headcount.of(done.total().labelled, outcome -> false, scorer.decision(), new Remarks());
    List<Ranked> people = new ArrayList<>();
    for (Row row : done.total().all) {
      run.budget().spend(0);
      Place place = counts.place(row.kind);
      Place labelled = all.label() == null ? null : labels.place(row.labelled);
      if (place != null && place.isGrouped() && !row.amount.isNothing()) {
        people.add(
            new Ranked(
                row.score,
                row.error,
                place,
                row.amount,
                labelled == null ? null : labelled.deserving()));
      }
    }
    Threshold threshold = scorer.decision().threshold();
    BigDecimal usual = threshold == Threshold.PROBABILITY ? HALF : BigDecimal.ZERO;
    return new ScoredRows(
        counts,
        new Ranking(people, threshold, run.budget()),
        table.columns().cutoff().orElse(usual));
  }
}
