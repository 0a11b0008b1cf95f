package io.evenhand.frontend.data;

import static io.evenhand.frontend.text.Phrases.count;

import io.evenhand.api.InputException;
import io.evenhand.frontend.data.Records.Row;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** Steps through the records of a block that hold data, and counts those that do not. */
final class DataRows {
  private static final Pattern TOTAL = Pattern.compile("(?i)(grand )?totals?:?");

  /** At the current row. */
  final Records records;

  /** How many lines of each kind were not rows. */
  final Map<String, Integer> skipped = new TreeMap<>();

  private final String source;
  private final Row header;
  private final int named;

  /** The line of a total, or 0. */
  private int total;

  private int usual;

  /**
   * @param usual the number of cells in the table's first row; 0 if that is still to come
   */
  DataRows(String source, Layout layout, Block block, int usual) {
    this(source, layout.header(), new Records(source, block, layout.separator()), usual);
    if (block.last()) {
      DataRows ahead =
          new DataRows(source, header, new Records(source, block, layout.separator()), usual);
      int start = 0;
      while (ahead.advance()) {
        start = ahead.records.line();
      }
      for (Records again = new Records(source, block, layout.separator()); again.next(); ) {
        total = again.line() == start && isTotal(again.row()) ? start : total;
      }
    }
  }

  private DataRows(String source, Row header, Records records, int usual) {
    this.source = source;
    this.header = header;
    this.records = records;
    this.usual = usual;
    named = header.reach();
  }

  int usual() {
    return usual;
  }

  /** Moves to the next row. False at the end. */
  boolean next() {
    while (advance()) {
      if (records.line() != total) {
        usual = usual == 0 ? records.size() : usual;
        if (records.size() != header.cells().size()) {
          checkWidth(records.row());
        }
        return true;
      }
      skip("total line");
    }
    return false;
  }

  private boolean advance() {
    while (records.next()) {
      if (records.line() != header.line() && (isPlainlyData() || isData(records.row()))) {
        return true;
      }
    }
    return false;
  }

  /** Spares most rows the making of their strings. */
  private boolean isPlainlyData() {
    if (records.size() < named || records.line() < header.line()) {
      return false;
    }
    for (int cell = 0; cell < named; cell++) {
      String name = header.cells().get(cell);
      if (records.start(cell) < records.end(cell)) {
        char first = records.text[records.start(cell)];
        if (first < 0x80
            && Character.isLetterOrDigit(first)
            && (name.isEmpty() || name.charAt(0) != first)) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean isData(Row row) {
    String first = row.cells().get(0);
    if (row.filled() == 0) {
      skip("empty line");
    } else if (row.line() < header.line()) {
      skip("title line");
    } else if (row.cells().size() < named && (first.startsWith("#") || first.equals("```"))) {
      skip("comment line");
    } else if (row.cells().equals(header.cells()) && !Notation.isNumber(first)) {
      skip("repeated header");
    } else {
      return true;
    }
    return false;
  }

  private void skip(String kind) {
    skipped.merge(kind, 1, Integer::sum);
  }

  private static boolean isTotal(Row row) {
    List<String> words =
        row.cells().stream().filter(cell -> !cell.isEmpty() && !Notation.isNumber(cell)).toList();
    return words.size() == 1 && TOTAL.matcher(words.get(0)).matches();
  }

  /**
   * Empty cells may follow the last column, as long as the header or the first row has them too.
   */
  private void checkWidth(Row row) {
    int width = header.cells().size();
    boolean extra = row.reach() > width || row.cells().size() > Math.max(width, usual);
    if (extra || row.cells().size() < named) {
      throw new InputException(
          source,
          "line "
              + row.line()
              + " has "
              + count(row.cells().size(), "cell")
              + ", but the header on line "
              + header.line()
              + " has "
              + named
              + (extra ? "; a cell that holds the separator needs quotes around it" : ""));
    }
  }
}
