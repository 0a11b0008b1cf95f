package io.evenhand.frontend.whatif;

import io.evenhand.frontend.data.DataColumn;
import io.evenhand.frontend.data.Meaning;
import io.evenhand.frontend.data.Table;
import io.evenhand.frontend.data.TableStream;
import io.evenhand.frontend.data.TableStream.Chunk;
import io.evenhand.frontend.model.Binding;
import io.evenhand.frontend.roles.Counterparts;
import io.evenhand.frontend.rows.RowRun;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The values that some columns take in a whole table. Each is a string or a double.
 *
 * @param values for each column, in ascending order
 * @param combinations one value of each column, in every way that a person could have them
 */
record SensitiveValues(
    List<String> columns, List<List<Object>> values, List<List<Object>> combinations) {
  /** More than this many cannot come from few enough values, even with some cells missing. */
  private static final int MOST_SEEN = 1 << 16;

  private record Listing(List<String> columns)
      implements TableStream.Work<Set<List<@Nullable Object>>> {
    @Override
    public Set<List<@Nullable Object>> on(Chunk chunk) {
      Set<List<@Nullable Object>> seen = new HashSet<>();
      List<DataColumn> cells = chunk.table().columns(columns);
      for (int row = 0; row < chunk.table().rows(); row++) {
        List<@Nullable Object> values = new ArrayList<>();
        for (DataColumn column : cells) {
          values.add(value(column, row));
        }
        seen.add(values);
      }
      return seen;
    }

    @Override
    public Set<List<@Nullable Object>> join(
        Set<List<@Nullable Object>> earlier, Set<List<@Nullable Object>> later) {
      if (earlier.size() <= MOST_SEEN) {
        earlier.addAll(later);
      }
      return earlier;
    }
  }

  /** Null where it is missing. */
  static @Nullable Object value(DataColumn column, int row) {
    double value = column.value(row) + 0.0;
    return column.isMissing(row) ? null : column.isText() ? column.show(value) : (Object) value;
  }

  static String shown(@Nullable Object value) {
    return value instanceof Double number
        ? DataColumn.showNumber(number)
        : Objects.toString(value, "missing");
  }

  static SensitiveValues read(RowRun run, Binding binding, List<String> columns)
      throws IOException {
    if (columns.isEmpty()) {
      return new SensitiveValues(columns, List.of(), List.of());
    }
    TableStream stream = run.table().stream();
    Set<List<@Nullable Object>> seen =
        stream
            .run(
                columns,
                Meaning.of(binding, run.table().roles().columns()),
                head -> new Listing(columns),
                run.resources())
            .total();
    if (seen.size() > MOST_SEEN) {
      throw Counterparts.tooMany(stream.source(), columns);
    }
    List<List<Object>> values = new ArrayList<>();
    while (values.size() < columns.size()) {
      int column = values.size();
      values.add(
          seen.stream()
              .<Object>mapMulti(
                  (row, into) -> {
                    Object value = row.get(column);
                    if (value != null) {
                      into.accept(value);
                    }
                  })
              .distinct()
              .sorted()
              .toList());
    }
    if (columns.size() > 1 && seen.stream().allMatch(SensitiveValues::isOneHot)) {
      run.remarks()
          .note(
              "The sensitive columns are taken as indicators of one attribute, since no row has 1 in two of them.");
      List<List<Object>> rows = new ArrayList<>();
      seen.forEach(row -> rows.add(row.stream().map(Objects::requireNonNull).toList()));
      rows.sort(Comparator.comparingInt(row -> row.indexOf(1.0)));
      return new SensitiveValues(columns, values, rows);
    }
    return new SensitiveValues(
        columns, values, Counterparts.combinations(stream.source(), columns, values));
  }

  private static boolean isOneHot(List<@Nullable Object> row) {
    int ones = Collections.frequency(row, 1.0);
    return ones <= 1 && ones + Collections.frequency(row, 0.0) == row.size();
  }

  /** Each column's values, as a phrase. */
  List<String> listed() {
    return values.stream()
        .map(own -> own.stream().map(SensitiveValues::shown).collect(Collectors.joining(", ")))
        .toList();
  }

  /** The same rows, coded for all the values, and with these in every row unless they are null. */
  Table put(Table table, @Nullable List<Object> combination) {
    List<DataColumn> all = new ArrayList<>(table.columns());
    for (int c = 0; c < columns.size(); c++) {
      DataColumn column = table.column(columns.get(c));
      List<Object> known = values.get(c);
      double[] cells = new double[table.rows()];
      for (int row = 0; row < cells.length; row++) {
        Object value = combination == null ? value(column, row) : combination.get(c);
        cells[row] =
            value == null
                ? Double.NaN
                : value instanceof Double number ? number : known.indexOf(value);
      }
      List<String> categories =
          known.stream().filter(String.class::isInstance).map(String.class::cast).toList();
      all.set(all.indexOf(column), new DataColumn(column.name(), cells, categories));
    }
    return new Table(table.source(), table.rows(), all);
  }
}
