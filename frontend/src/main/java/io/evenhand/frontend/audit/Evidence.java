package io.evenhand.frontend.audit;

import static io.evenhand.frontend.text.Phrases.count;

import io.evenhand.api.AuditOptions;
import io.evenhand.frontend.data.CsvReader;
import io.evenhand.frontend.data.DataColumn;
import io.evenhand.frontend.data.Meaning;
import io.evenhand.frontend.data.Remarks;
import io.evenhand.frontend.data.Table;
import io.evenhand.frontend.model.BatchPredictor.Outcomes;
import io.evenhand.frontend.model.Binding;
import io.evenhand.frontend.model.Model;
import io.evenhand.frontend.roles.Header;
import io.evenhand.frontend.roles.Roles;
import io.evenhand.frontend.rows.Headcount;
import io.evenhand.frontend.rows.RowModel;
import io.evenhand.solver.Budget;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What an audit learns from a table before it proves anything. */
record Evidence(
    Roles roles, Binding binding, Outcomes predictions, Sample sample, Headcount tally) {
  /**
   * Reads the columns that the model and the options need, and runs the model on the rows.
   *
   * @param labelled whether the criterion uses true outcomes
   */
  static Evidence read(
      Model model,
      String source,
      InputStream data,
      AuditOptions options,
      boolean labelled,
      Remarks remarks,
      Budget budget)
      throws IOException {
    CsvReader reader = new CsvReader(source, data, options.sheet().orElse(null), remarks);
    Roles roles = Roles.of(options, new Header(source, reader.header())).usingLabel(labelled);
    roles.requireGroups(source);
    Binding binding =
        model.bind(reader.header(), options.inputs(), source).withMissing(options.missing());
    Table table =
        reader.read(
            Stream.concat(binding.columns().stream(), roles.columns().stream()).toList(),
            Meaning.of(binding, roles.columns()),
            budget);
    RowModel decider = new RowModel(binding, table, options, false, budget);
    Outcomes predictions = decider.decide(table);
    decider.tell(
        IntStream.range(0, table.rows()).filter(row -> !predictions.answered(row)).count(),
        remarks);
    Sample sample =
        Sample.of(table, roles, row -> predictions.selected(row) ? 1 : 0, remarks, budget);
    Headcount tally =
        Headcount.of(sample.tally(), outcome -> outcome == 1, decider.decision(), new Remarks());
    return new Evidence(roles, binding, predictions, sample, tally);
  }

  /** The population that the rows give. */
  People fit(Remarks remarks, Budget budget) {
    String source = sample.table().source();
    People people = new People(sample.fit(binding.columns(), budget).program(source), true, budget);
    String rows = count(sample.rows().length, "row");
    remarks.note("The proof is about a population model fitted to " + rows + " of " + source + ".");
    return people;
  }

  /** The columns that the model reads. */
  List<DataColumn> inputs() {
    return sample.table().columns(binding.columns());
  }
}
