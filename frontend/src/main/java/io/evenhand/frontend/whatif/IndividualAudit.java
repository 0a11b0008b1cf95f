package io.evenhand.frontend.whatif;

import io.evenhand.api.AuditOptions;
import io.evenhand.api.Criterion;
import io.evenhand.api.InputException;
import io.evenhand.api.Result;
import io.evenhand.api.Verdict;
import io.evenhand.frontend.data.TableStream;
import io.evenhand.frontend.model.Binding;
import io.evenhand.frontend.program.Criteria;
import io.evenhand.frontend.roles.Counterparts;
import io.evenhand.frontend.rows.Counted.CountedFairness;
import io.evenhand.frontend.rows.Headcount;
import io.evenhand.frontend.rows.Judgement;
import io.evenhand.frontend.rows.Rate;
import io.evenhand.frontend.rows.RowAudit;
import io.evenhand.frontend.rows.RowRun;
import io.evenhand.frontend.rows.RowTable;
import io.evenhand.frontend.verify.Intervals;
import io.evenhand.frontend.worst.WorstFindings;
import io.evenhand.solver.Rational;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;

/**
 * {@code --criterion individual} on rows: the share of people whose decision is the same under
 * every value of the sensitive columns. A first pass finds those values, and a second decides each
 * row under each of them.
 */
public final class IndividualAudit {
  private IndividualAudit() {}

  /** Goes on from the table's header. */
  public static Result of(RowRun run) throws IOException {
    RowTable table = run.table();
    Binding binding = checked(table);
    List<String> columns = Counterparts.columns(table.roles(), binding.columns(), run.remarks());
    SensitiveValues values = SensitiveValues.read(run, binding, columns);
    TableStream.Done<Fates, SwapWork> done =
        table.run(
            List.of(),
            head -> new SwapWork(table, binding, head, values, run.budget()),
            run.resources());
    Fates fates = done.total();
    Headcount counts = RowAudit.counts(fates.tally, done.work().model, run.remarks());

    Rate same =
        new Rate(
            Fates.total(fates.steady(counts), place -> true),
            Fates.total(fates.turning(counts), place -> true));
    if (!same.isDefined()) {
      throw new InputException(table.stream().source(), "nobody is left to compare");
    }
    Rational least = Rational.of(BigDecimal.ONE.subtract(run.options().epsilon()));
    Result.Sampling sampling = Judgement.ofShare(same, least, table.columns());
    Result.Fairness fairness =
        new CountedFairness(
            Criterion.INDIVIDUAL, List.of(), Optional.empty(), Optional.of(sampling), List.of());
    Judgement.warnOfTooFew(fairness, run.remarks());
    boolean ofPeople = table.columns().confidence().isPresent();
    Verdict verdict =
        ofPeople
            ? sampling.verdict()
            : same.value().compareTo(least) >= 0 ? Verdict.HOLDS : Verdict.VIOLATED;
    Result.Finding finding =
        new WorstFindings.Finding(
            Result.Finding.Kind.CRITERION,
            Criteria.name(Criterion.INDIVIDUAL),
            Optional.of(verdict),
            ofPeople ? sampling.bounds() : Intervals.exactly(same.value()),
            Optional.of(Judgement.TOO_FEW_REASON).filter(why -> verdict == Verdict.UNDECIDED),
            Optional.empty(),
            Optional.of(fates.shown(counts, columns, values.listed())));
    return run.result(finding, fairness, null, null);
  }

  private static Binding checked(RowTable table) {
    String source = table.stream().source();
    AuditOptions columns = table.columns();
    Binding binding = table.binding();
    if (binding == null) {
      throw new InputException(
          source,
          "--criterion individual needs --model, since recorded decisions cannot be made again");
    }
    String clash =
        columns.vary().isPresent()
            ? "--vary"
            : !columns.within().isEmpty()
                ? "--within"
                : columns.minShare().isPresent()
                    ? "--min-share"
                    : columns.difference().isPresent() ? "--difference" : null;
    if (clash != null) {
      throw new InputException(
          source,
          "--criterion individual compares no groups' rates, so it cannot be given with " + clash);
    }
    return binding;
  }
}
