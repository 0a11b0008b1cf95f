package io.evenhand.frontend.data;

import io.evenhand.api.InputException;
import io.evenhand.frontend.data.Records.Row;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * How a file is laid out, as its first lines show.
 *
 * @param header the record of column names; whatever is above it is a title
 * @param notations those that some cell near the top can only be read in
 */
record Layout(char separator, Row header, Set<Notation> notations) {
  /** Commas come last: they lose a tie, since they also occur in numbers and in prose. */
  private static final List<Character> SEPARATORS = List.of('\t', ';', '|', ',');

  private static final int MOST_ROWS = 200;

  /** Enough records to tell titles, the header and values apart. */
  private static final int ENOUGH_ROWS = 8;

  /**
   * Returns null if the start holds too few whole records, and a longer one can be had.
   *
   * @param start the first characters of the file
   * @param whole whether there are no more
   * @param longest whether no more will be offered
   */
  static @Nullable Layout find(String source, String start, boolean whole, boolean longest) {
    refuseOtherFormats(source, start);
    char separator = ',';
    List<Row> rows = sample(source, start, separator, whole);
    int best = 0;
    for (char candidate : SEPARATORS) {
      if (start.indexOf(candidate) >= 0) {
        List<Row> split = sample(source, start, candidate, whole);
        int agreeing = agreeing(split);
        if (agreeing > best) {
          best = agreeing;
          separator = candidate;
          rows = split;
        }
      }
    }
    if (rows.size() < ENOUGH_ROWS && !whole && !longest) {
      return null;
    }
    if (rows.isEmpty()) {
      // A fault in the very first record is the better message.
      records(source, start, separator).next();
      throw new InputException(
          source, start.isBlank() ? "the file is empty" : "found no row of column names");
    }
    int at = headerIndex(rows);
    List<Row> below = rows.subList(at + 1, rows.size());
    if (isData(rows.get(at), below)) {
      throw new InputException(
          source,
          "line "
              + rows.get(at).line()
              + " holds values where the header should be; add a line of column names above it");
    }
    return new Layout(separator, rows.get(at), notations(below));
  }

  private static void refuseOtherFormats(String source, String start) {
    String format = null;
    if (start.startsWith("\u00D0\u00CF\u0011")) {
      format = "a spreadsheet in the old .xls format or with a password";
    } else if (start.startsWith("PK\3\4") || start.startsWith("\u001F\u2039")) {
      format = "one compressed file inside another";
    } else if (start.startsWith("<?xml") || start.matches("(?s)\\[?\\s*\\{\\s*\".*")) {
      format = "XML or JSON";
    } else if (start.chars().filter(c -> c > 0 && c < '\t').count() > start.length() / 100 + 1) {
      format = "binary";
    }
    if (format != null) {
      throw new InputException(source, "this is " + format + ", not a table; save it as CSV");
    }
  }

  /** The first records that are not empty, up to any fault, and without one that may be cut. */
  private static List<Row> sample(String source, String start, char separator, boolean whole) {
    List<Row> rows = new ArrayList<>();
    Records records = records(source, start, separator);
    try {
      while (rows.size() < MOST_ROWS && records.next()) {
        Row row = records.row();
        if (row.filled() > 0) {
          rows.add(row);
        }
      }
    } catch (InputException e) {
      return rows; // The wrong separator, or a fault that reading the rows will report.
    }
    return whole || rows.isEmpty() ? rows : rows.subList(0, rows.size() - 1);
  }

  private static Records records(String source, String start, char separator) {
    return new Records(source, Block.of(start), separator);
  }

  /** How many records have the commonest number of cells, if that splits a good part of them. */
  private static int agreeing(List<Row> rows) {
    Map<Integer, Integer> widths = new TreeMap<>();
    rows.forEach(row -> widths.merge(row.cells().size(), 1, Integer::sum));
    widths.remove(1);
    int most = widths.values().stream().max(Integer::compare).orElse(0);
    return 4 * most >= rows.size() ? most : 0;
  }

  /** The first record that names most of the columns, unless a better one is just below it. */
  private static int headerIndex(List<Row> rows) {
    int width = usualWidth(rows);
    int at = 0;
    while (at + 1 < rows.size() && isTitle(rows.get(at), width)) {
      at++;
    }
    boolean groupNames =
        at + 2 < rows.size()
            && rows.get(at + 1).filled() > rows.get(at).filled()
            && numbers(rows.get(at + 1)) == 0
            && numbers(rows.get(at + 2)) > 0;
    return groupNames ? at + 1 : at;
  }

  /** The number of columns in use, among those that the median record has. */
  private static int usualWidth(List<Row> rows) {
    int[] sizes = rows.stream().mapToInt(row -> row.cells().size()).sorted().toArray();
    BitSet used = new BitSet();
    for (Row row : rows) {
      for (int i = 0; i < Math.min(row.cells().size(), sizes[sizes.length / 2]); i++) {
        used.set(i, used.get(i) || !row.cells().get(i).isEmpty());
      }
    }
    return used.cardinality();
  }

  private static boolean isTitle(Row row, int width) {
    String first = row.cells().get(0);
    boolean unnamedIndex = first.isEmpty() && row.filled() == width - 1;
    boolean remark = first.startsWith("#") || first.endsWith(":") || first.startsWith("sep=");
    return (2 * row.filled() <= width && !unnamedIndex) || (remark && row.filled() < width);
  }

  private static long numbers(Row row) {
    return row.cells().stream().filter(Notation::isNumber).count();
  }

  /**
   * Names may be numbers, such as years or positions. A record is data if it also has no text above
   * a number, which a column's name would be.
   */
  private static boolean isData(Row row, List<Row> below) {
    boolean positions = true;
    boolean repeats = false;
    for (int i = 0; i < row.cells().size(); i++) {
      String name = row.cells().get(i);
      positions &= name.equals(String.valueOf(i));
      for (Row other : below) {
        String cell = i < other.cells().size() ? other.cells().get(i) : "";
        if (!Cells.isMissing(name) && !Notation.isNumber(name)) {
          if (Notation.isNumber(cell)) {
            return false;
          }
          repeats |= name.equals(cell);
        }
      }
    }
    return !positions && numbers(row) > 0 && (repeats || numbers(row) == row.filled());
  }

  private static Set<Notation> notations(List<Row> rows) {
    Set<Notation> shown = EnumSet.noneOf(Notation.class);
    for (Row row : rows) {
      for (String cell : row.cells()) {
        boolean point = Notation.DECIMAL_POINT.reads(cell);
        if (point != Notation.DECIMAL_COMMA.reads(cell)) {
          shown.add(point ? Notation.DECIMAL_POINT : Notation.DECIMAL_COMMA);
        }
      }
    }
    return shown;
  }
}
