package io.evenhand.frontend.audit;

import static io.evenhand.frontend.text.Phrases.count;
import static io.evenhand.frontend.text.Phrases.quote;

import io.evenhand.api.InputException;
import io.evenhand.frontend.data.DataColumn;
import io.evenhand.frontend.data.Remarks;
import io.evenhand.frontend.data.Table;
import io.evenhand.frontend.fit.FittedPopulation;
import io.evenhand.frontend.fit.Fitter;
import io.evenhand.frontend.fit.SplitColumn;
import io.evenhand.frontend.roles.Attribute;
import io.evenhand.frontend.roles.Roles;
import io.evenhand.frontend.roles.Roles.Role;
import io.evenhand.solver.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The rows of a table that are compared, each with its group and label. The others are counted. */
final class Sample {
  /** A role's column on the rows. */
  record Marker(Attribute attribute, DataColumn column) {
    /** The rows that have one of some values. */
    IntPredicate among(List<String> values) {
      double[] codes =
          Arrays.stream(column.distinctValues())
              .filter(code -> values.contains(column.show(code)))
              .toArray();
      return row -> Arrays.binarySearch(codes, column.value(row)) >= 0;
    }

    private SplitColumn split() {
      return new SplitColumn(column, attribute.isCondition());
    }
  }

  private final Table table;
  private final Budget budget;
  private final List<Marker> sensitive = new ArrayList<>();
  private final @Nullable Marker label;
  private final List<String> omissions = new ArrayList<>();
  private int[] rows;

  Sample(Table table, Roles roles, Remarks remarks, Budget budget) {
    this.table = table;
    this.budget = budget;
    rows = IntStream.range(0, table.rows()).toArray();
    for (Role role : roles.sensitive()) {
      sensitive.add(marker(role));
    }
    label = roles.label() == null ? null : marker(roles.label());
    if (roles.qualified() != null) {
      Marker qualified = marker(roles.qualified());
      keep(
          qualified.among(qualified.attribute().affirmative()),
          quote(roles.qualified().name()) + " is false");
    }
    omissions.forEach(remarks::note);
  }

  private Marker marker(Role role) {
    DataColumn column = role.reader(table, budget).apply(table);
    keep(row -> !column.isMissing(row), quote(role.name()) + " has no value");
    return new Marker(
        column.isText()
            ? Attribute.ofText(table.source(), role, column.categories())
            : Attribute.ofNumbers(table.source(), role, column.distinctValues()),
        column);
  }

  private void keep(IntPredicate wanted, String otherwise) {
    int before = rows.length;
    rows = Arrays.stream(rows).filter(wanted).toArray();
    if (rows.length == 0) {
      throw new InputException(table.source(), "no row is left to compare: " + otherwise);
    }
    if (rows.length < before) {
      omissions.add("Left out " + count(before - rows.length, "row") + " where " + otherwise + ".");
    }
  }

  Table table() {
    return table;
  }

  int[] rows() {
    return rows;
  }

  /** The population that these rows give for the roles and for some more columns. */
  FittedPopulation fit(List<String> names) {
    Attribute.checkGroupCount(sensitive.stream().map(Marker::attribute).toList());
    List<DataColumn> columns = new ArrayList<>(table.columns(names));
    sensitive.forEach(marker -> columns.remove(marker.column()));
    if (label != null) {
      columns.remove(label.column());
    }
    return Fitter.fit(
        sensitive.stream().map(Marker::split).toList(),
        label == null ? null : label.split(),
        columns,
        rows,
        omissions,
        budget);
  }
}
