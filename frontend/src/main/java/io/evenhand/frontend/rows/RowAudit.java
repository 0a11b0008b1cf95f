package io.evenhand.frontend.rows;

import static io.evenhand.frontend.text.Phrases.count;
import static io.evenhand.frontend.text.Phrases.quote;

import io.evenhand.api.InputException;
import io.evenhand.api.Result;
import io.evenhand.frontend.data.Remarks;
import io.evenhand.frontend.data.TableStream;
import io.evenhand.frontend.roles.Attribute;
import io.evenhand.frontend.roles.Roles;
import io.evenhand.frontend.roles.Roles.Role;
import io.evenhand.frontend.rows.RowTable.Counting;
import io.evenhand.frontend.text.Phrases;
import io.evenhand.frontend.verify.Snapshot;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The stages of an audit of the rows, in order: table, tally, counts, judgement. */
public final class RowAudit {
  private RowAudit() {}

  /** The rows behind a result, for those who read them again. */
  public record Recount(RowTable table, Headcount counts) implements Snapshot.Grounds {
    /** Empty unless the result is of rows that can be read again. */
    public static Optional<Recount> of(Result result) {
      return ((Snapshot) result)
          .grounds()
          .filter(Recount.class::isInstance)
          .map(Recount.class::cast);
    }
  }

  /** Goes on from the table's header. */
  public static Result of(RowRun run) throws IOException {
    RowTable table = run.table();
    TableStream.Done<Tally, Counting> done =
        table.run(List.of(), head -> table.counting(head, run.budget()), run.resources());
    Headcount counts = counts(done.total(), done.work().model(), run.remarks());
    return judged(run, counts);
  }

  /** The result for some counts of the run's table. */
  public static Result judged(RowRun run, Headcount counts) {
    Judgement judgement = new Judgement(counts, run.table().columns(), run.options());
    Result.Fairness fairness = judgement.fairness();
    judgement.warn(fairness, run.remarks());
    return run.result(judgement.finding(fairness), fairness, null, counts);
  }

  /** Says what was counted, and refuses a condition that nobody meets. */
  public static Headcount counts(Tally tally, @Nullable RowModel model, Remarks remarks) {
    Roles roles = tally.roles;
    Amount all = tally.having(outcome -> true);
    String people =
        roles.count() == null
            ? ""
            : ", which stand for " + count(all.people(), "case") + " by " + quote(roles.count());
    String weights =
        roles.weight() == null ? "" : ", with the survey weights in " + quote(roles.weight());
    remarks.note(
        "Counted " + count(all.rows(), "row") + " of " + tally.source + people + weights + ".");
    if (all.isNothing()) {
      throw new InputException(
          tally.source, "nobody is left to compare: every row has a --weight or --count of 0");
    }
    for (Role role : roles.all()) {
      if (role.condition() != null && !tally.attribute(role).values().contains("1")) {
        throw new InputException(
            tally.source, "no row meets " + role.option() + " " + quote(role.name()));
      }
      if (roles.within().contains(role)
          && roles.sensitive().stream().anyMatch(other -> other.name().equals(role.name()))) {
        throw new InputException(
            tally.source,
            "--within and --sensitive both name "
                + quote(role.name())
                + ", so no stratum has two groups");
      }
    }
    if (model != null) {
      model.tell(tally.having(outcome -> outcome == RowTable.UNANSWERED).rows(), remarks);
    } else if (roles.decision() != null) {
      Attribute decision = tally.attribute(roles.decision());
      for (String value : decision.affirmative()) {
        String rule = Attribute.groupName(List.of(decision), List.of(value));
        remarks.note("A person is selected when " + Phrases.oneLine(rule) + ".");
      }
    }
    return Headcount.of(
        tally,
        outcome -> outcome == RowTable.SELECTED,
        model == null ? null : model.decision(),
        remarks);
  }
}
