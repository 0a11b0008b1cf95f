package io.evenhand.frontend.data;

import static io.evenhand.frontend.text.Phrases.count;
import static io.evenhand.frontend.text.Phrases.quote;

import io.evenhand.frontend.model.value.Likeness;
import io.evenhand.frontend.model.value.Vocabulary;
import io.evenhand.frontend.text.Padding;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Reads a column of text. Spellings that differ only in padding, letter case, width or a final full
 * stop may be one category or two. A model that knows its categories decides. Failing that, they
 * are one in a group or a label; elsewhere a rare one is taken for a slip and joins the usual one.
 * The user is told either way.
 */
final class TextColumn {
  /** A spelling is a slip if the usual one is at least this many times as common. */
  private static final int RARE = 10;

  /** Beyond this many values a column holds names or prose, whose spellings are not compared. */
  private static final int MOST_COMPARED = 10_000;

  private static final int MOST_SHOWN = 3;

  private TextColumn() {}

  private static final class Spelt {
    final String text;
    final int arrival;
    long rows;
    int code;
    Spelt meaning = this;

    Spelt(String text, int arrival) {
      this.text = text;
      this.arrival = arrival;
    }
  }

  static DataColumn read(String name, Cells cells, Meaning meaning, Remarks remarks) {
    double[] values = new double[cells.size()];
    Arrays.fill(values, Double.NaN);
    Map<String, Spelt> seen = new LinkedHashMap<>();
    cells.forEachPresent(
        meaning,
        (text, row) -> {
          Spelt spelt = seen.computeIfAbsent(text, key -> new Spelt(key, seen.size()));
          spelt.rows += cells.times(row);
          values[row] = spelt.arrival;
        });
    List<Spelt> byArrival = new ArrayList<>(seen.values());
    List<Spelt> sorted = new ArrayList<>(byArrival);
    sorted.sort(Comparator.comparing(spelt -> spelt.text));
    if (sorted.size() <= MOST_COMPARED) {
      joinSlips(name, sorted, meaning, remarks);
    }
    List<String> categories = new ArrayList<>();
    for (Spelt spelt : sorted) {
      if (spelt.meaning == spelt) {
        spelt.code = categories.size();
        categories.add(spelt.text);
      }
    }
    for (int row = 0; row < values.length; row++) {
      if (!Double.isNaN(values[row])) {
        values[row] = byArrival.get((int) values[row]).meaning.code;
      }
    }
    return new DataColumn(name, values, categories, meaning.blank());
  }

  private static void joinSlips(
      String column, List<Spelt> sorted, Meaning meaning, Remarks remarks) {
    List<Spelt> commonFirst = new ArrayList<>(sorted);
    commonFirst.sort(Comparator.comparingLong(spelt -> -spelt.rows));
    Vocabulary known = meaning.vocabulary();
    Map<String, String> meant = known.meanings(sorted.stream().map(spelt -> spelt.text).toList());
    long kinds =
        sorted.stream()
            .map(spelt -> Likeness.folded(Padding.removed(spelt.text)))
            .distinct()
            .count();
    boolean alwaysOne = !known.isEmpty() || (meaning.role() && !known.mayPartMoreThan(kinds));
    Map<String, Spelt> usuals = new HashMap<>();
    Map<String, Spelt> byCategory = new HashMap<>();
    List<String> notes = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    for (Spelt spelt : commonFirst) {
      String key = Likeness.folded(Padding.removed(spelt.text));
      String category = meant.get(spelt.text);
      Spelt usual =
          category == null
              ? usuals.putIfAbsent(key, spelt)
              : byCategory.putIfAbsent(category, spelt);
      if (usual == null) {
        continue;
      }
      String pair = quote(spelt.text) + " (" + count(spelt.rows, "row") + ") ";
      if (key.equals("true") || key.equals("false")) {
        spelt.meaning = usual;
      } else if (alwaysOne || (key.length() > 1 && usual.rows / RARE >= spelt.rows)) {
        spelt.meaning = usual;
        (alwaysOne ? notes : warnings).add(pair + "was read as " + quote(usual.text));
      } else {
        warnings.add(pair + "is spelt nearly as " + quote(usual.text) + " but was kept apart");
      }
    }
    tell(column, notes, remarks::note);
    tell(column, warnings, remarks::warn);
  }

  private static void tell(String column, List<String> clauses, Consumer<String> listener) {
    if (!clauses.isEmpty()) {
      int shown = Math.min(MOST_SHOWN, clauses.size());
      String rest = shown == clauses.size() ? "" : "; and " + (clauses.size() - shown) + " more";
      listener.accept(
          "In column "
              + quote(column)
              + ", "
              + String.join("; ", clauses.subList(0, shown))
              + rest
              + ".");
    }
  }
}
