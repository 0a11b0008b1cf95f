package io.evenhand.frontend.fit;

import static io.evenhand.frontend.text.Phrases.count;

import io.evenhand.frontend.data.DataColumn;
import io.evenhand.frontend.fit.FittedPopulation.Draw;
import io.evenhand.frontend.fit.FittedPopulation.Form;
import io.evenhand.frontend.fit.FittedPopulation.Part;
import io.evenhand.frontend.fit.FittedPopulation.Share;
import io.evenhand.solver.Budget;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Divides rows into strata, and fits each. */
public final class Fitter {
  /** Kinds are learnt on about this many rows in all, and on no fewer in a stratum than below. */
  private static final long SAMPLE = 40_000;

  private static final int SMALLEST_SAMPLE = 2_000;

  private final List<DataColumn> columns;
  private final boolean[] discrete;
  private final int total;
  private final Budget budget;
  private final String kind;
  private final String missing;

  /** By column, the categories that only rows outside the fit have, until they are declared. */
  private final Map<String, List<String>> unused = new HashMap<>();

  private Fitter(List<SplitColumn> splits, List<DataColumn> columns, int[] rows, Budget budget) {
    this.columns = columns;
    this.total = rows.length;
    this.budget = budget;
    discrete = new boolean[columns.size()];
    double least = 0;
    for (int i = 0; i < discrete.length; i++) {
      DataColumn column = columns.get(i);
      discrete[i] = column.isText() || column.distinctValues().length <= Bins.MOST_VALUES;
      if (lacksNumbers(column, rows)) {
        least =
            IntStream.of(rows)
                .mapToDouble(column::value)
                .filter(x -> x < 0)
                .reduce(least, Math::min);
      }
      budget.spend(0);
    }
    int digits = BigDecimal.valueOf(-least).toBigInteger().toString().length() + 1;
    missing = "-" + "9".repeat(Math.max(3, digits));
    columns.forEach(column -> unused.put(column.name(), unusedCategories(column, rows)));
    splits.forEach(
        split -> unused.put(split.column().name(), unusedCategories(split.column(), rows)));
    kind = PopulationFormat.freeName("kind", unused.keySet());
  }

  /**
   * The same table always gives the same population.
   *
   * @param columns the other columns
   * @param rows the rows to fit, in which no split is missing
   */
  public static FittedPopulation fit(
      List<SplitColumn> sensitive,
      @Nullable SplitColumn label,
      List<DataColumn> columns,
      int[] rows,
      List<String> comments,
      Budget budget) {
    List<SplitColumn> splits = new ArrayList<>(sensitive);
    if (label != null && !splits.contains(label)) {
      splits.add(label);
    }
    Fitter fitter = new Fitter(splits, columns, rows, budget);
    return new FittedPopulation(
        rows.length,
        List.copyOf(comments),
        fitter.fit(splits, rows),
        fitter.missing,
        columns.stream().filter(own -> lacksNumbers(own, rows)).map(DataColumn::name).toList(),
        sensitive.stream().map(split -> split.column().name()).toList(),
        label != null && label.isCondition() ? label.column().name() : null);
  }

  private static List<String> unusedCategories(DataColumn column, int[] rows) {
    Set<String> used = new HashSet<>();
    for (int i = 0; column.isText() && i < rows.length; i++) {
      used.add(column.isMissing(rows[i]) ? null : column.show(column.value(rows[i])));
    }
    return column.categories().stream().filter(category -> !used.contains(category)).toList();
  }

  private static boolean lacksNumbers(DataColumn column, int[] rows) {
    return !column.isText() && IntStream.of(rows).anyMatch(column::isMissing);
  }

  private Part fit(List<SplitColumn> splits, int[] rows) {
    if (splits.isEmpty()) {
      return stratum(rows);
    }
    DataColumn column = splits.get(0).column();
    Map<Double, IntStream.Builder> byValue = new TreeMap<>();
    Arrays.stream(rows)
        .forEach(
            row -> byValue.computeIfAbsent(column.value(row), v -> IntStream.builder()).add(row));
    List<int[]> members = byValue.values().stream().map(own -> own.build().toArray()).toList();
    List<String> values = byValue.keySet().stream().map(column::show).toList();
    Form form = splits.get(0).isCondition() && values.size() == 2 ? Form.CONDITION : form(column);
    Draw fork =
        draw(
            column.name(),
            form,
            values,
            values,
            members.stream().mapToDouble(own -> own.length).toArray());
    List<SplitColumn> later = splits.subList(1, splits.size());
    return new Part("", List.of(fork), members.stream().map(own -> fit(later, own)).toList());
  }

  private Part stratum(int[] rows) {
    List<Bins> bins = new ArrayList<>();
    for (int i = 0; i < discrete.length; i++) {
      bins.add(new Bins(columns.get(i), discrete[i], rows));
      budget.spend(0);
    }
    int sample = (int) Math.max(SMALLEST_SAMPLE, SAMPLE * rows.length / total);
    Stratum stratum = new Stratum(bins, rows, sample, budget);
    double[] sizes = stratum.kindSizes();
    List<Part> kinds = new ArrayList<>();
    for (int k = 0; k < sizes.length; k++) {
      List<Draw> draws = new ArrayList<>();
      for (Bins column : bins) {
        draws.add(draw(column, stratum.binSizes(k, draws.size())));
      }
      kinds.add(new Part("", List.copyOf(draws), List.of()));
    }
    String comment = count(rows.length, "row") + ", " + count(sizes.length, "kind");
    List<String> numbers =
        IntStream.rangeClosed(1, sizes.length).mapToObj(String::valueOf).toList();
    return sizes.length == 1 || bins.isEmpty()
        ? new Part(comment, kinds.get(0).draws(), List.of())
        : new Part(
            comment, List.of(draw(kind, Form.KINDS, numbers, numbers, sizes)), List.copyOf(kinds));
  }

  private static Form form(DataColumn column) {
    return column.isText() ? Form.CATEGORIES : Form.NUMBERS;
  }

  private Draw draw(Bins bins, double[] sizes) {
    DataColumn column = bins.column();
    List<String> lows = new ArrayList<>();
    List<String> highs = new ArrayList<>();
    for (Bins.Bin bin : bins.present()) {
      lows.add(column.show(bin.low()));
      highs.add(column.show(bin.high()));
    }
    lows.add(column.isText() ? column.blank() : missing);
    highs.add(lows.get(lows.size() - 1));
    return draw(column.name(), lows.equals(highs) ? form(column) : Form.RANGES, lows, highs, sizes);
  }

  /**
   * Has each value that has any rows. Unused categories are declared with no mass: a model without
   * category names knows them by their positions, which would shift if one were left out.
   */
  private Draw draw(String name, Form form, List<String> lows, List<String> highs, double[] sizes) {
    List<String> masses = Digits.masses(sizes);
    List<Share> shares = new ArrayList<>();
    for (int i = 0; i < sizes.length; i++) {
      if (sizes[i] > 0) {
        shares.add(new Share(lows.get(i), highs.get(i), masses.get(i)));
      }
    }
    unused.getOrDefault(name, List.of()).forEach(idle -> shares.add(new Share(idle, idle, "0")));
    unused.remove(name);
    return new Draw(name, form, List.copyOf(shares));
  }
}
