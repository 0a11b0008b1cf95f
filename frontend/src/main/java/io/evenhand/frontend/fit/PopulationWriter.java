package io.evenhand.frontend.fit;

import static io.evenhand.frontend.text.Phrases.count;

import io.evenhand.frontend.data.DataColumn;
import io.evenhand.frontend.language.Syntax;
import io.evenhand.frontend.text.Phrases;
import io.evenhand.solver.Budget;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Fits a population and writes it as a program, for people to read and for an audit to run. */
public final class PopulationWriter {
  private static final int WIDTH = 100;
  private static final String INDENT = "    ";

  private static final String INTRODUCTION =
      """
      #
      # A model of the people in %s, for `evenhand audit --population`. You may edit it.
      #
      # A person belongs to a group, and within it is of one of a few kinds. Within a kind the
      # columns are independent; mixing the kinds makes them depend on each other.
      #
      #   categorical({value: share, ...})    draws one of the values
      #   step([(low, high, share), ...])     draws evenly from one of the ranges
      #
      # The shares of each draw must sum to 1.
      """;

  private final StringBuilder text = new StringBuilder();
  private final int[] rows;
  private final String kind;
  private final String missing;

  /** By column, the categories that only rows outside the fit have, until they are written. */
  private final Map<String, List<String>> unused = new HashMap<>();

  private int depth;

  private PopulationWriter(List<DataColumn> all, int[] rows) {
    this.rows = rows;
    Set<String> names = new HashSet<>();
    for (DataColumn column : all) {
      names.add(column.name());
      if (column.isText()) {
        unused.put(column.name(), unusedCategories(column));
      }
    }
    kind = freeName("kind", names);
    missing = freeName("MISSING", names);
  }

  /**
   * The same table always gives the same text.
   *
   * @param rows the rows to fit, in which no split is missing
   * @param columns the other columns
   * @param comments sentences for the top of the file
   */
  public static String fit(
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
    List<DataColumn> all = new ArrayList<>(columns);
    splits.forEach(split -> all.add(split.column()));
    PopulationWriter writer = new PopulationWriter(all, rows);
    List<DataColumn> gappy = columns.stream().filter(writer::lacksNumbers).toList();
    writer.head(comments, gappy);
    writer.part(Fitter.fit(splits, columns, rows, budget));
    writer.marks(sensitive, label, gappy);
    return writer.text.toString();
  }

  private static String freeName(String wanted, Set<String> taken) {
    String name = wanted;
    while (taken.contains(name)) {
      name += "_";
    }
    return name;
  }

  private List<String> unusedCategories(DataColumn column) {
    BitSet used = new BitSet();
    IntStream.of(rows)
        .filter(row -> !column.isMissing(row))
        .forEach(row -> used.set((int) column.value(row)));
    return IntStream.range(0, column.categories().size())
        .filter(code -> !used.get(code))
        .mapToObj(column.categories()::get)
        .toList();
  }

  private boolean lacksNumbers(DataColumn column) {
    return !column.isText() && IntStream.of(rows).anyMatch(column::isMissing);
  }

  private void head(List<String> comments, List<DataColumn> gappy) {
    line(PopulationFormat.FIRST_LINE);
    text.append(INTRODUCTION.replace("%s", count(rows.length, "row")));
    line("# The category \"" + PopulationFormat.MISSING_CATEGORY + "\" stands for missing text.");
    comments.forEach(comment -> line("#\n# " + Phrases.oneLine(comment)));
    if (!gappy.isEmpty()) {
      double least = 0;
      for (DataColumn column : gappy) {
        for (int row : rows) {
          least = column.value(row) < least ? column.value(row) : least;
        }
      }
      int digits = BigDecimal.valueOf(-least).toBigInteger().toString().length() + 1;
      line("\n# Stands for a missing number. No real value may equal it.");
      line(missing + " = -" + "9".repeat(Math.max(3, digits)));
    }
    line("\ndef popModel():");
    depth = 1;
  }

  private void marks(
      List<SplitColumn> sensitive, @Nullable SplitColumn label, List<DataColumn> gappy) {
    text.append('\n');
    for (DataColumn column : gappy) {
      String flag = Syntax.name(PopulationFormat.missingFlag(column.name()));
      line(flag + " = " + name(column) + " == " + missing);
    }
    List<String> names = sensitive.stream().map(split -> name(split.column())).toList();
    line("sensitiveAttribute(" + String.join(", ", names) + ")");
    if (label != null && label.isCondition()) {
      line("trueLabel(" + name(label.column()) + ")");
    }
  }

  private void part(FittedPart part) {
    if (part instanceof FittedPart.Fork fork) {
      fork(fork);
    } else {
      stratum((Stratum) part);
    }
  }

  private void fork(FittedPart.Fork fork) {
    DataColumn column = fork.split().column();
    double[] sizes = fork.parts().stream().mapToDouble(FittedPart::rows).toArray();
    List<String> values = fork.values().stream().map(value -> literal(column, value)).toList();
    List<String> tests = values.stream().map(value -> name(column) + " == " + value).toList();
    if (fork.split().isCondition() && values.size() == 2) {
      line(name(column) + " = bernoulli(" + Digits.masses(sizes).get(1) + ")");
      tests = List.of("not " + name(column), name(column));
    } else {
      categorical(name(column), values, sizes, unused.remove(column.name()));
    }
    branches(tests, i -> part(fork.parts().get(i)));
  }

  private void stratum(Stratum stratum) {
    double[] sizes = stratum.kindSizes();
    line("# " + count(stratum.rows(), "row") + ", " + count(sizes.length, "kind"));
    if (stratum.columns().isEmpty()) {
      line("pass");
      return;
    }
    List<String> kinds = IntStream.rangeClosed(1, sizes.length).mapToObj(String::valueOf).toList();
    if (sizes.length > 1) {
      categorical(kind, kinds, sizes, null);
    }
    branches(
        kinds.stream().map(number -> kind + " == " + number).toList(),
        k -> {
          for (int i = 0; i < stratum.columns().size(); i++) {
            draw(stratum.columns().get(i), stratum.binSizes(k, i));
          }
        });
  }

  /** An {@code if} with a branch for each test, of which exactly one holds. */
  private void branches(List<String> tests, IntConsumer body) {
    if (tests.size() == 1) {
      body.accept(0);
      return;
    }
    for (int i = 0; i < tests.size(); i++) {
      String test = tests.get(i);
      line(i == tests.size() - 1 ? "else:  # " + test : (i == 0 ? "if " : "elif ") + test + ":");
      depth++;
      body.accept(i);
      depth--;
    }
  }

  private void draw(Bins bins, double[] sizes) {
    DataColumn column = bins.column();
    boolean ranges = bins.present().stream().anyMatch(bin -> bin.low() < bin.high());
    List<String> keys = new ArrayList<>();
    for (Bins.Bin bin : bins.present()) {
      keys.add(literal(column, bin.low()) + (ranges ? ", " + literal(column, bin.high()) : ""));
    }
    if (!ranges) {
      keys.add(column.isText() ? Syntax.string(PopulationFormat.MISSING_CATEGORY) : missing);
      categorical(name(column), keys, sizes, unused.remove(column.name()));
      return;
    }
    keys.add(missing + ", " + missing);
    List<String> pieces = entries(keys, ", ", sizes).stream().map(e -> "(" + e + ")").toList();
    call(name(column) + " = step([", pieces, "])");
  }

  /**
   * @param idle categories to declare with no mass. A model without category names knows them by
   *     their positions, which would shift if one were left out
   */
  private void categorical(
      String name, List<String> values, double[] sizes, @Nullable List<String> idle) {
    List<String> entries = entries(values, ": ", sizes);
    if (idle != null) {
      idle.forEach(category -> entries.add(Syntax.string(category) + ": 0"));
    }
    if (entries.size() == 1) {
      line(name + " = " + entries.get(0).substring(0, entries.get(0).lastIndexOf(':')));
    } else {
      call(name + " = categorical({", entries, "})");
    }
  }

  /** Each key that has any rows, with its mass. */
  private static List<String> entries(List<String> keys, String between, double[] sizes) {
    List<String> masses = Digits.masses(sizes);
    List<String> entries = new ArrayList<>();
    for (int i = 0; i < sizes.length; i++) {
      if (sizes[i] > 0) {
        entries.add(keys.get(i) + between + masses.get(i));
      }
    }
    return entries;
  }

  private void call(String opening, List<String> items, String closing) {
    String whole = opening + String.join(", ", items) + closing;
    int room = WIDTH - depth * INDENT.length();
    if (whole.length() <= room) {
      line(whole);
      return;
    }
    line(opening);
    StringBuilder filled = new StringBuilder(INDENT);
    for (String item : items) {
      if (filled.length() > INDENT.length() && filled.length() + item.length() + 1 > room) {
        line(filled.toString().stripTrailing());
        filled.setLength(INDENT.length());
      }
      filled.append(item).append(", ");
    }
    line(filled.substring(0, filled.length() - 2) + closing);
  }

  private void line(String line) {
    text.append(INDENT.repeat(depth)).append(line).append('\n');
  }

  private static String name(DataColumn column) {
    return Syntax.name(column.name());
  }

  private static String literal(DataColumn column, double value) {
    return column.isText() ? Syntax.string(column.show(value)) : column.show(value);
  }
}
