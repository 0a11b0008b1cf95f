package io.evenhand.frontend.whatif;

import io.evenhand.api.Flips;
import io.evenhand.frontend.data.DataColumn;
import io.evenhand.frontend.data.Table;
import io.evenhand.frontend.data.TableStream.Chunk;
import io.evenhand.frontend.model.BatchPredictor.Outcomes;
import io.evenhand.frontend.model.Binding;
import io.evenhand.frontend.roles.Roles;
import io.evenhand.frontend.rows.RowModel;
import io.evenhand.frontend.rows.RowTable;
import io.evenhand.frontend.rows.Sorter;
import io.evenhand.frontend.rows.Tally;
import io.evenhand.solver.Budget;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Decides each row of a chunk under every value of the sensitive columns. Any thread may use it.
 */
final class SwapWork implements Fates.Work {
  final RowModel model;
  private final Roles roles;
  private final Sorter sorter;
  private final SensitiveValues values;

  SwapWork(RowTable table, Binding binding, Table head, SensitiveValues values, Budget budget) {
    this.values = values;
    roles = table.roles();
    model = new RowModel(binding, values.put(head, null), table.columns(), false, budget);
    sorter = new Sorter(roles, head, budget);
  }

  @Override
  public Fates on(Chunk chunk) {
    Table table = chunk.table();
    Outcomes own = model.decide(values.put(table, null));
    List<Outcomes> others =
        values.combinations().stream().map(put -> model.decide(values.put(table, put))).toList();
    Sorter.Sorted sorted = sorter.sort(table, chunk::line, row -> RowTable.outcome(own, row));
    List<DataColumn> columns = table.columns(values.columns());
    return new Fates(
        new Tally(table.source(), roles, sorted),
        sorted,
        chunk,
        row -> {
          BitSet alone = new BitSet();
          List<Flips.Change> fewest = null;
          for (int i = 0; i < others.size(); i++) {
            if (others.get(i).selected(row) != own.selected(row)) {
              List<Flips.Change> changes = changes(columns, row, values.combinations().get(i));
              fewest = fewest == null || changes.size() < fewest.size() ? changes : fewest;
              if (changes.size() == 1) {
                alone.set(values.columns().indexOf(changes.get(0).column()));
              }
            }
          }
          List<Flips.Change> shown = fewest;
          return shown == null ? Fate.STEADY : new Fate.Turns(alone, () -> shown);
        });
  }

  private static List<Flips.Change> changes(List<DataColumn> columns, int row, List<Object> put) {
    List<Flips.Change> changes = new ArrayList<>();
    for (int c = 0; c < put.size(); c++) {
      Object own = SensitiveValues.value(columns.get(c), row);
      if (!put.get(c).equals(own)) {
        changes.add(
            new Fates.ShownChange(
                columns.get(c).name(),
                SensitiveValues.shown(own),
                SensitiveValues.shown(put.get(c))));
      }
    }
    return List.copyOf(changes);
  }
}
