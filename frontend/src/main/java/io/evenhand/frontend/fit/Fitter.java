package io.evenhand.frontend.fit;

import io.evenhand.frontend.data.DataColumn;
import io.evenhand.solver.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Divides rows into strata, and fits each. */
final class Fitter {
  /** Kinds are learnt on about this many rows in all, and on no fewer in a stratum than below. */
  private static final long SAMPLE = 40_000;

  private static final int SMALLEST_SAMPLE = 2_000;

  private final List<DataColumn> columns;
  private final boolean[] discrete;
  private final int total;
  private final Budget budget;

  private Fitter(List<DataColumn> columns, int total, Budget budget) {
    this.columns = columns;
    this.total = total;
    this.budget = budget;
    discrete = new boolean[columns.size()];
    for (int i = 0; i < discrete.length; i++) {
      DataColumn column = columns.get(i);
      discrete[i] = column.isText() || column.distinctValues().length <= Bins.MOST_VALUES;
      budget.spend(0);
    }
  }

  /** Fits the columns on some rows of their table. */
  static FittedPart fit(
      List<SplitColumn> splits, List<DataColumn> columns, int[] rows, Budget budget) {
    return new Fitter(columns, rows.length, budget).fit(splits, rows);
  }

  private FittedPart fit(List<SplitColumn> splits, int[] rows) {
    if (splits.isEmpty()) {
      List<Bins> bins = new ArrayList<>();
      for (int i = 0; i < discrete.length; i++) {
        bins.add(new Bins(columns.get(i), discrete[i], rows));
        budget.spend(0);
      }
      int sample = (int) Math.max(SMALLEST_SAMPLE, SAMPLE * rows.length / total);
      return new Stratum(bins, rows, sample, budget);
    }
    DataColumn column = splits.get(0).column();
    Map<Double, IntStream.Builder> byValue = new TreeMap<>();
    Arrays.stream(rows)
        .forEach(
            row -> byValue.computeIfAbsent(column.value(row), v -> IntStream.builder()).add(row));
    List<FittedPart> parts = new ArrayList<>();
    for (IntStream.Builder members : byValue.values()) {
      parts.add(fit(splits.subList(1, splits.size()), members.build().toArray()));
    }
    return new FittedPart.Fork(splits.get(0), rows.length, List.copyOf(byValue.keySet()), parts);
  }
}
