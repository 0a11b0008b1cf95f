package io.evenhand.frontend.whatif;

import static java.util.Objects.requireNonNull;

import io.evenhand.api.AuditOptions;
import io.evenhand.api.Bounds;
import io.evenhand.api.Criterion;
import io.evenhand.api.InputException;
import io.evenhand.api.Repair;
import io.evenhand.api.Repair.Outcome;
import io.evenhand.api.Result;
import io.evenhand.api.Verdict;
import io.evenhand.frontend.data.Remarks;
import io.evenhand.frontend.data.TableStream;
import io.evenhand.frontend.data.TableStream.Chunk;
import io.evenhand.frontend.model.BatchPredictor.Outcomes;
import io.evenhand.frontend.repair.Repairs;
import io.evenhand.frontend.rows.Amount;
import io.evenhand.frontend.rows.Headcount;
import io.evenhand.frontend.rows.Headcount.Place;
import io.evenhand.frontend.rows.Judgement;
import io.evenhand.frontend.rows.RowAudit;
import io.evenhand.frontend.rows.RowModel;
import io.evenhand.frontend.rows.RowRun;
import io.evenhand.frontend.rows.RowTable;
import io.evenhand.frontend.rows.Sorter;
import io.evenhand.frontend.rows.Tally;
import io.evenhand.frontend.verify.Intervals;
import io.evenhand.frontend.verify.Snapshot;
import io.evenhand.solver.Budget;
import io.evenhand.solver.Rational;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Moves the one cut-off that all groups share to the fair one that changes the fewest decisions.
 * Scores in doubles only propose it: the rows are then decided again with it, as an audit would,
 * and every figure of the result is counted there.
 */
public final class CutoffRepair {
  private final RowRun run;
  private final ScoredRows rows;
  private final Result before;

  private CutoffRepair(RowRun run, ScoredRows rows, Result before) {
    this.run = run;
    this.rows = rows;
    this.before = before;
  }

  /** Goes on from the table's header. */
  public static Result of(RowRun run) throws IOException {
    if (run.table().columns().vary().isPresent()
        || run.options().criterion() == Criterion.INDIVIDUAL) {
      throw new InputException(
          run.table().stream().source(),
          "a cut-off is repaired for the groups' rates on the rows as they stand, so not with --vary or --criterion individual");
    }
    Remarks remarks = new Remarks();
    ScoredRows rows = ScoredRows.read(run, remarks);
    return new CutoffRepair(
            run, rows, RowAudit.judged(with(run, run.table(), remarks), rows.counts()))
        .search();
  }

  /** The run on a table, with what was said of the file so far added to other remarks. */
  private static RowRun with(RowRun run, RowTable table, Remarks remarks) {
    run.remarks().notes().forEach(remarks::note);
    run.remarks().warnings().forEach(remarks::warn);
    return new RowRun(
        run.name(), table, run.options(), run.budget(), remarks, run.start(), run.rereadable());
  }

  private Judgement judge(Headcount counts) {
    return new Judgement(counts, run.table().columns(), run.options());
  }

  private Result search() throws IOException {
    if (before.verdict().orElseThrow() == Verdict.HOLDS) {
      return unmoved(Outcome.UNCHANGED, null);
    }
    CutoffSearch search = new CutoffSearch(rows.ranking(), rows.counts(), this::judge);
    try {
      for (int cut = search.next(run.budget()); cut >= 0; cut = search.next(run.budget())) {
        Result repaired = tried(cut);
        if (repaired != null) {
          return repaired;
        }
      }
      return unmoved(
          search.isHopeless(run.budget()) ? Outcome.IMPOSSIBLE : Outcome.NOT_FOUND, null);
    } catch (Budget.ExhaustedException e) {
      return unmoved(Outcome.NOT_FOUND, Snapshot.stopAt(e));
    }
  }

  private Result unmoved(Outcome outcome, Result.@Nullable Stop stop) {
    Optional<Bounds> changed =
        Optional.of(Intervals.exactly(Rational.ZERO)).filter(none -> outcome == Outcome.UNCHANGED);
    return finished(before, outcome, rows.cutoff(), 0, changed, List.of(), stop);
  }

  /**
   * Decides the rows with a new cut-off, and tells apart those whom the old one decided otherwise.
   */
  private record Comparing(RowTable.Counting after, RowModel before) implements Fates.Work {
    @Override
    public Fates on(Chunk chunk) {
      Sorter.Sorted sorted = after.sort(chunk);
      Outcomes old = before.decide(chunk.table());
      Fate turned = new Fate.Turns(new BitSet(), List::of);
      return new Fates(
          new Tally(chunk.table().source(), after.roles(), sorted),
          sorted,
          chunk,
          row ->
              old.selected(row)
                      == (sorted.kinds().get(sorted.place(row)).outcome() == RowTable.SELECTED)
                  ? Fate.STEADY
                  : turned);
    }
  }

  /** Null if the exact decisions are not fair after all. */
  private @Nullable Result tried(int cut) throws IOException {
    RowTable old = run.table();
    BigDecimal cutoff = requireNonNull(rows.ranking().cutoff(cut));
    AuditOptions columns = old.columns().withCutoff(cutoff);
    RowTable table = new RowTable(old.stream(), old.roles(), old.binding(), columns);
    TableStream.Done<Fates, Comparing> done =
        table.run(
            List.of(),
            head ->
                new Comparing(
                    table.counting(head, run.budget()),
                    requireNonNull(old.counting(head, run.budget()).model())),
            run.resources());
    RowRun again = with(run, table, new Remarks());
    Headcount counts =
        RowAudit.counts(done.total().tally, done.work().after.model(), again.remarks());
    Result after = RowAudit.judged(again, counts);
    if (after.verdict().orElseThrow() != Verdict.HOLDS) {
      return null;
    }
    Map<Place, Amount> steady = done.total().steady(counts);
    Map<Place, Amount> turned = done.total().turning(counts);
    List<Repair.Shift> shifts = new ArrayList<>();
    for (List<String> group : counts.groups()) {
      Predicate<Place> member = place -> place.group().equals(group);
      Amount all = Fates.total(steady, member).plus(Fates.total(turned, member));
      if (!all.isNothing()) {
        shifts.add(
            new Repairs.Shift(
                counts.groupName(group),
                Intervals.exactly(Fates.total(turned, member.and(Place::selected)).partOf(all)),
                Intervals.exactly(
                    Fates.total(turned, member.and(place -> !place.selected())).partOf(all))));
      }
    }
    Amount changed = Fates.total(turned, place -> true);
    Bounds share =
        Intervals.exactly(changed.partOf(changed.plus(Fates.total(steady, place -> true))));
    return finished(after, Outcome.REPAIRED, cutoff, cut, Optional.of(share), shifts, null);
  }

  private Result finished(
      Result result,
      Outcome outcome,
      BigDecimal cutoff,
      int cut,
      Optional<Bounds> changed,
      List<Repair.Shift> shifts,
      Result.@Nullable Stop stop) {
    Repair.Hole hole =
        new Repairs.Hole("cut-off", 0, Rational.of(rows.cutoff()), Rational.of(cutoff));
    Repair found =
        new Repairs.Found(
            outcome,
            before,
            List.of(hole),
            changed,
            0,
            shifts,
            List.of(),
            Optional.empty(),
            CutoffCurve.of(rows, cut, this::judge));
    return ((Snapshot) result)
        .withRepair(
            found,
            run.options(),
            Optional.ofNullable(stop),
            Duration.ofNanos(System.nanoTime() - run.start()),
            run.budget().spent());
  }
}
