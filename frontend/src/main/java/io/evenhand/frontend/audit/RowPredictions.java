package io.evenhand.frontend.audit;

import static io.evenhand.frontend.text.Phrases.count;

import io.evenhand.api.AuditOptions;
import io.evenhand.api.Predictions;
import io.evenhand.frontend.data.CsvReader;
import io.evenhand.frontend.data.DataColumn;
import io.evenhand.frontend.data.Meaning;
import io.evenhand.frontend.data.Remarks;
import io.evenhand.frontend.data.Scales;
import io.evenhand.frontend.data.Table;
import io.evenhand.frontend.model.Binding;
import io.evenhand.frontend.model.Decision;
import io.evenhand.frontend.model.Model;
import io.evenhand.frontend.model.Predictor;
import io.evenhand.frontend.model.Selection;
import io.evenhand.solver.Budget;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Variable;
import java.io.IOException;
import java.io.InputStream;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** A model's decisions on every row of a table. */
public final class RowPredictions implements Predictions {
  private final Decision decision;
  private final BitSet selected = new BitSet();
  private final double[] scores;
  private final Remarks remarks;

  RowPredictions(
      Binding binding, Table table, AuditOptions options, Remarks remarks, Budget budget) {
    List<DataColumn> columns = table.columns(binding.columns());
    StandIns slots = StandIns.ofTable(columns);
    this.remarks = remarks;
    decision = binding.decide(slots.inputs(), selection(options), budget);
    List<Variable> values = IntStream.range(0, columns.size()).mapToObj(slots::value).toList();
    Scales.check(table, binding, decision, values, options.trustsScale(), remarks);
    Predictor predictor = new Predictor(decision, slots.variables());
    scores = new double[table.rows()];
    int unanswered = 0;
    for (int row = 0; row < scores.length; row++) {
      budget.spend(0);
      Predictor.Result result = predictor.predict(StandIns.row(columns, row));
      selected.set(row, result.selected());
      scores[row] = result.score();
      unanswered += result.answered() ? 0 : 1;
    }
    describe(decision, remarks);
    if (unanswered > 0) {
      remarks.warn(
          "The model gives no answer for "
              + count(unanswered, "row")
              + " with a missing or invalid input, which count as not selected.");
    }
  }

  /** Reads the columns that a model needs, and decides each row. */
  public static Predictions of(
      Model model, String source, InputStream data, AuditOptions options, Budget budget)
      throws IOException {
    Remarks remarks = new Remarks();
    CsvReader reader = new CsvReader(source, data, remarks);
    Binding binding =
        model.bind(reader.header(), options.inputs(), source).withMissing(options.missing());
    Table table = reader.read(binding.columns(), Meaning.of(binding, List.of()), budget);
    return new RowPredictions(binding, table, options, remarks, budget);
  }

  static Selection selection(AuditOptions options) {
    return new Selection(
        options.favourable().orElse(null), options.cutoff().map(Rational::of).orElse(null));
  }

  static void describe(Decision decision, Remarks remarks) {
    remarks.note("A person is selected when " + decision.rule() + ".");
    decision.assumptions().forEach(remarks::note);
  }

  Decision decision() {
    return decision;
  }

  @Override
  public int size() {
    return scores.length;
  }

  @Override
  public boolean selected(int row) {
    return selected.get(Objects.checkIndex(row, scores.length));
  }

  @Override
  public OptionalDouble score(int row) {
    return Double.isFinite(scores[row]) ? OptionalDouble.of(scores[row]) : OptionalDouble.empty();
  }

  @Override
  public List<String> assumptions() {
    return remarks.notes();
  }

  @Override
  public List<String> warnings() {
    return remarks.warnings();
  }
}
