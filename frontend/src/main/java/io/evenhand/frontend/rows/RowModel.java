package io.evenhand.frontend.rows;

import static io.evenhand.frontend.text.Phrases.count;

import io.evenhand.api.AuditOptions;
import io.evenhand.frontend.data.Remarks;
import io.evenhand.frontend.data.Scales;
import io.evenhand.frontend.data.Table;
import io.evenhand.frontend.model.BatchPredictor;
import io.evenhand.frontend.model.BatchPredictor.Outcomes;
import io.evenhand.frontend.model.Binding;
import io.evenhand.frontend.model.Decision;
import io.evenhand.frontend.model.Selection;
import io.evenhand.frontend.roles.StandIns;
import io.evenhand.solver.Budget;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Variable;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A model's decision, built for rows that are coded as those of one table are. Any thread may use
 * it.
 */
public final class RowModel {
  private final List<String> columns;
  private final StandIns slots;
  private final Decision decision;
  private final BatchPredictor predictor;
  private final Remarks doubts = new Remarks();
  private final Budget budget;

  /**
   * Refuses a table that does not suit the model. Scores are worked out only if they are wanted.
   */
  public RowModel(
      Binding binding, Table table, AuditOptions options, boolean scored, Budget budget) {
    this.budget = budget;
    columns = binding.columns();
    slots = StandIns.ofTable(table.columns(columns));
    decision = binding.decide(slots.inputs(), selection(options), budget);
    List<Variable> values = IntStream.range(0, columns.size()).mapToObj(slots::value).toList();
    Scales.check(table, binding, decision, values, options.trustsScale(), doubts, budget);
    predictor = new BatchPredictor(decision, slots.variables(), scored, budget);
  }

  public static Selection selection(AuditOptions options) {
    return new Selection(
        options.favourable().orElse(null), options.cutoff().map(Rational::of).orElse(null));
  }

  public static void describe(Decision decision, Remarks remarks) {
    remarks.note("A person is selected when " + decision.rule() + ".");
    decision.assumptions().forEach(remarks::note);
  }

  /** The decision, over the variables of {@link #slots}. */
  public Decision decision() {
    return decision;
  }

  public StandIns slots() {
    return slots;
  }

  public Outcomes decide(Table rows) {
    return predictor.decide(StandIns.rows(rows.columns(columns), rows.rows()), rows.rows(), budget);
  }

  /** Says how the model was read, given the number of rows for which it had no answer. */
  public void tell(long unanswered, Remarks remarks) {
    doubts.warnings().forEach(remarks::warn);
    describe(decision, remarks);
    if (unanswered > 0) {
      remarks.warn(
          "The model gives no answer for "
              + count(unanswered, "row")
              + " with a missing or invalid input, which count as not selected.");
    }
  }
}
