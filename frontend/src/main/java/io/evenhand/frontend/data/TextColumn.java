package io.evenhand.frontend.data;

import static io.evenhand.frontend.text.Phrases.count;
import static io.evenhand.frontend.text.Phrases.quote;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Reads a column of text. Spellings that differ only in letter case, width or a final full stop may
 * be one category or two. A rare one is taken for a slip and joins the usual one; either way the
 * user is warned.
 */
final class TextColumn {
  /** A spelling is a slip if the usual one is at least this many times as common. */
  private static final int RARE = 10;

  /** Beyond this many values a column holds names or prose, whose spellings are not compared. */
  private static final int MOST_COMPARED = 10_000;

  private static final int MOST_WARNINGS = 3;

  private TextColumn() {}

  private static final class Spelt {
    final String text;
    final int arrival;
    int rows;
    int code;
    Spelt meaning = this;

    Spelt(String text, int arrival) {
      this.text = text;
      this.arrival = arrival;
    }
  }

  static DataColumn read(String name, Cells cells, Remarks remarks) {
    double[] values = new double[cells.size()];
    Arrays.fill(values, Double.NaN);
    Map<String, Spelt> seen = new LinkedHashMap<>();
    cells.forEachPresent(
        (text, row) -> {
          Spelt spelt = seen.computeIfAbsent(text, key -> new Spelt(key, seen.size()));
          spelt.rows++;
          values[row] = spelt.arrival;
        });
    List<Spelt> byArrival = new ArrayList<>(seen.values());
    List<Spelt> sorted = new ArrayList<>(byArrival);
    sorted.sort(Comparator.comparing(spelt -> spelt.text));
    if (sorted.size() <= MOST_COMPARED) {
      joinSlips(name, sorted, remarks);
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
    return new DataColumn(name, values, categories);
  }

  private static void joinSlips(String column, List<Spelt> sorted, Remarks remarks) {
    List<Spelt> commonFirst = new ArrayList<>(sorted);
    commonFirst.sort(Comparator.comparingInt(spelt -> -spelt.rows));
    Map<String, Spelt> usuals = new HashMap<>();
    List<String> warnings = new ArrayList<>();
    for (Spelt spelt : commonFirst) {
      String key = key(spelt.text);
      Spelt usual = usuals.putIfAbsent(key, spelt);
      if (usual == null) {
        continue;
      }
      String pair = quote(spelt.text) + " (" + count(spelt.rows, "row") + ") ";
      if (key.equals("true") || key.equals("false")) {
        spelt.meaning = usual;
      } else if (key.length() > 1 && usual.rows / RARE >= spelt.rows) {
        spelt.meaning = usual;
        warnings.add(pair + "was read as " + quote(usual.text));
      } else {
        warnings.add(pair + "is spelt nearly as " + quote(usual.text) + " but was kept apart");
      }
    }
    if (!warnings.isEmpty()) {
      int shown = Math.min(MOST_WARNINGS, warnings.size());
      String rest = shown == warnings.size() ? "" : "; and " + (warnings.size() - shown) + " more";
      remarks.warn(
          "In column "
              + quote(column)
              + ", "
              + String.join("; ", warnings.subList(0, shown))
              + rest
              + ".");
    }
  }

  private static String key(String text) {
    String key = Normalizer.normalize(text, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
    return key.endsWith(".") ? key.substring(0, key.length() - 1) : key;
  }
}
