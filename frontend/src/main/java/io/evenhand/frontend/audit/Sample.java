package io.evenhand.frontend.audit;

import io.evenhand.frontend.data.DataColumn;
import io.evenhand.frontend.data.Remarks;
import io.evenhand.frontend.data.Table;
import io.evenhand.frontend.fit.FittedPopulation;
import io.evenhand.frontend.fit.Fitter;
import io.evenhand.frontend.fit.SplitColumn;
import io.evenhand.frontend.roles.Roles;
import io.evenhand.frontend.roles.Roles.Role;
import io.evenhand.frontend.rows.Sorter;
import io.evenhand.frontend.rows.Tally;
import io.evenhand.solver.Budget;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A table that is held whole, with its rows that are compared.
 *
 * @param omissions sentences on the other rows
 */
@SuppressWarnings("ArrayRecordComponent") // Samples are never compared.
record Sample(Table table, Roles roles, Tally tally, int[] rows, List<String> omissions) {
  static Sample of(
      Table table, Roles roles, IntUnaryOperator outcomes, Remarks remarks, Budget budget) {
    Sorter.Sorted sorted = new Sorter(roles, table, budget).sort(table, row -> 0, outcomes);
    Tally tally = new Tally(table.source(), roles, sorted);
    Remarks omissions = new Remarks();
    Set<Sorter.Kind> compared = tally.compared(omissions);
    List<Boolean> kept = sorted.kinds().stream().map(compared::contains).toList();
    omissions.notes().forEach(remarks::note);
    int[] rows =
        IntStream.range(0, table.rows()).filter(row -> kept.get(sorted.place(row))).toArray();
    return new Sample(table, roles, tally, rows, omissions.notes());
  }

  /** The population that these rows give for the roles and for some more columns. */
  FittedPopulation fit(List<String> names, Budget budget) {
    List<SplitColumn> sensitive =
        roles.sensitive().stream().map(role -> split(role, budget)).toList();
    SplitColumn label = roles.label() == null ? null : split(roles.label(), budget);
    List<DataColumn> columns = new ArrayList<>(table.columns(names));
    Stream.concat(sensitive.stream(), Stream.ofNullable(label))
        .forEach(own -> columns.remove(own.column()));
    return Fitter.fit(sensitive, label, columns, rows, omissions, budget);
  }

  private SplitColumn split(Role role, Budget budget) {
    return new SplitColumn(
        role.reader(table, budget).apply(table), tally.attribute(role).isCondition());
  }
}
