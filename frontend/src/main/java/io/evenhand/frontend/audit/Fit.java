package io.evenhand.frontend.audit;

import io.evenhand.api.AuditOptions;
import io.evenhand.api.Measure;
import io.evenhand.frontend.data.CsvReader;
import io.evenhand.frontend.data.DataColumn;
import io.evenhand.frontend.data.Meaning;
import io.evenhand.frontend.data.Remarks;
import io.evenhand.frontend.data.Table;
import io.evenhand.frontend.fit.FittedPopulation;
import io.evenhand.frontend.roles.Header;
import io.evenhand.frontend.roles.Roles;
import io.evenhand.frontend.rows.Headcount;
import io.evenhand.frontend.rows.Tally;
import io.evenhand.solver.Budget;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.stream.Stream;

/** Fits a population to a table when no model says which columns are needed. */
public final class Fit {
  private Fit() {}

  public static FittedPopulation population(
      String source, InputStream data, AuditOptions options, Remarks remarks, Budget budget)
      throws IOException {
    Audit.refuseOptionsOfRows(source, options);
    CsvReader reader = new CsvReader(source, data, options.sheet().orElse(null), remarks);
    Header header = new Header(source, reader.header());
    Roles roles = Roles.of(options, header);
    roles.requireGroups(source);
    List<String> asked =
        options.inputs().stream().map(name -> header.require("--inputs", name)).distinct().toList();
    Table table =
        asked.isEmpty()
            ? reader.readAll(roles.columns(), budget)
            : reader.read(
                Stream.concat(asked.stream(), roles.columns().stream()).toList(),
                Meaning.of(null, roles.columns()),
                budget);
    Sample sample = Sample.of(table, roles, row -> 0, remarks, budget);
    Tally unlabelled =
        Sample.of(table, roles.usingLabel(false), row -> 0, new Remarks(), budget).tally();
    Headcount.of(unlabelled, outcome -> false, null, new Remarks())
        .warnOfSmallGroups(Measure.SELECTION_RATE, List.of(), remarks);
    return sample.fit(
        asked.isEmpty() ? table.columns().stream().map(DataColumn::name).toList() : asked, budget);
  }
}
