package io.evenhand.frontend.rows;

import static io.evenhand.frontend.text.Phrases.quote;

import io.evenhand.api.InputException;
import io.evenhand.frontend.data.DataColumn;
import io.evenhand.frontend.data.Table;
import io.evenhand.frontend.roles.Roles;
import io.evenhand.solver.Budget;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Sorts rows into kinds, by their value in each role and their outcome. Any thread may use it. */
public final class Sorter {
  /** With two billion rows of this count, the number of people still fits in a long. */
  private static final double MOST_COUNT = 4e9;

  /** Weights stay this near 1, so that their squares neither overflow nor vanish. */
  private static final double MOST_WEIGHT = 1e100;

  private final Roles roles;
  private final List<Function<Table, DataColumn>> readers;

  /**
   * Rows that an audit need not tell apart.
   *
   * @param values one for each of {@link Roles#all}: a string, a double, or {@link
   *     Headcount#UNKNOWN}
   * @param outcome whatever the caller made of the row, such as 1 for selected
   */
  public record Kind(List<Object> values, int outcome) {}

  /** For any rows that are coded as those of this table are. */
  public Sorter(Roles roles, Table table, Budget budget) {
    this.roles = roles;
    readers = roles.all().stream().map(role -> role.reader(table, budget)).toList();
  }

  /**
   * Sorts some rows, and refuses a weight or count that makes no sense.
   *
   * @param lines gives a row's line, for messages
   */
  public Sorted sort(Table table, IntUnaryOperator lines, IntUnaryOperator outcomes) {
    List<DataColumn> columns = readers.stream().map(reader -> reader.apply(table)).toList();
    Sorted sorted =
        new Sorted(
            table.rows(),
            numbers(table, lines, roles.count(), true),
            numbers(table, lines, roles.weight(), false));
    Map<Codes, Integer> known = new HashMap<>();
    Codes probe = new Codes(new double[columns.size() + 1]);
    for (int row = 0; row < table.rows(); row++) {
      for (int i = 0; i < columns.size(); i++) {
        probe.values[i] = columns.get(i).value(row) + 0.0;
      }
      int outcome = outcomes.applyAsInt(row);
      probe.values[columns.size()] = outcome;
      Integer place = known.get(probe);
      if (place == null) {
        place = known.size();
        known.put(new Codes(probe.values.clone()), place);
        sorted.kinds.add(new Kind(values(columns, row), outcome));
      }
      sorted.places[row] = place;
    }
    return sorted;
  }

  private static List<Object> values(List<DataColumn> columns, int row) {
    List<Object> values = new ArrayList<>();
    for (DataColumn column : columns) {
      double value = column.value(row) + 0.0;
      values.add(
          column.isMissing(row)
              ? Headcount.UNKNOWN
              : column.isText() ? column.show(value) : (Object) value);
    }
    return List.copyOf(values);
  }

  private static @Nullable DataColumn numbers(
      Table table, IntUnaryOperator lines, @Nullable String name, boolean whole) {
    DataColumn column = name == null ? null : table.column(name);
    for (int row = 0; column != null && row < table.rows(); row++) {
      String fault = fault(column, column.value(row), whole);
      if (fault != null) {
        String cell = column.isMissing(row) ? "" : " " + quote(column.show(column.value(row)));
        throw new InputException(
            table.source(),
            "line %s, column %s: the %s%s %s"
                .formatted(
                    lines.applyAsInt(row),
                    quote(column.name()),
                    whole ? "count" : "weight",
                    cell,
                    fault));
      }
    }
    return column;
  }

  private static @Nullable String fault(DataColumn column, double value, boolean whole) {
    if (Double.isNaN(value)) {
      return "is missing; write 0 to leave the row out";
    } else if (column.isText()) {
      return "is in a column of text, and " + (whole ? "--count" : "--weight") + " needs numbers";
    } else if (value < 0) {
      return "is negative";
    } else if (whole && value != Math.rint(value)) {
      return "is not a whole number of people; for survey weights, use --weight";
    }
    boolean extreme =
        value > (whole ? MOST_COUNT : MOST_WEIGHT) || (value > 0 && value < 1 / MOST_WEIGHT);
    return extreme ? (value > 1 ? "is too large" : "is too small") : null;
  }

  /** A key by content, which is cheap to fill again for each row. */
  private static final class Codes {
    final double[] values;

    Codes(double[] values) {
      this.values = values;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Codes codes && Arrays.equals(values, codes.values);
    }

    @Override
    public int hashCode() {
      long hash = 0;
      for (double value : values) {
        hash = Long.rotateLeft(hash ^ Double.doubleToLongBits(value), 23) * 0x9E3779B97F4A7C15L;
      }
      return (int) (hash >>> 32);
    }
  }

  /** Some rows, each with its kind and what it counts for. */
  public static final class Sorted {
    private final List<Kind> kinds = new ArrayList<>();
    private final int[] places;
    private final @Nullable DataColumn counts;
    private final @Nullable DataColumn weights;

    private Sorted(int rows, @Nullable DataColumn counts, @Nullable DataColumn weights) {
      places = new int[rows];
      this.counts = counts;
      this.weights = weights;
    }

    public List<Kind> kinds() {
      return kinds;
    }

    /** The place of a row's kind among the {@link #kinds}. */
    public int place(int row) {
      return places[row];
    }

    /** A weight is the decimal that it was written as. */
    public Amount amount(int row) {
      long people = counts == null ? 1 : (long) counts.value(row);
      double each = weights == null ? 1 : weights.value(row);
      BigDecimal weight =
          each == (int) each
              ? BigDecimal.valueOf((int) each)
              : new BigDecimal(DataColumn.showNumber(each));
      return new Amount(
          1, people, weight.multiply(BigDecimal.valueOf(people)), people * each * each);
    }

    /** What each of the {@link #kinds} comes to. */
    List<Amount> amounts() {
      if (counts == null && weights == null) {
        long[] rows = new long[kinds.size()];
        for (int place : places) {
          rows[place]++;
        }
        return Arrays.stream(rows)
            .mapToObj(n -> new Amount(n, n, BigDecimal.valueOf(n), (double) n))
            .toList();
      }
      Amount[] amounts = new Amount[kinds.size()];
      Arrays.fill(amounts, Amount.NONE);
      for (int row = 0; row < places.length; row++) {
        amounts[places[row]] = amounts[places[row]].plus(amount(row));
      }
      return List.of(amounts);
    }
  }
}
