package io.evenhand.frontend.data;

import io.evenhand.api.InputException;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/** Splits text into records of cleaned cells. This is the one user of Commons CSV's parser. */
final class Records {
  /** The most characters of one record, so that a stray quote cannot swallow the heap. */
  static final int LONGEST = 1 << 23;

  /** One record, and the line on which it starts. */
  record Row(int line, List<String> cells) {
    int filled() {
      int filled = 0;
      for (String cell : cells) {
        filled += cell.isEmpty() ? 0 : 1;
      }
      return filled;
    }

    /** The number of cells, without the empty ones at the end. */
    int reach() {
      int reach = cells.size();
      while (reach > 0 && cells.get(reach - 1).isEmpty()) {
        reach--;
      }
      return reach;
    }
  }

  private final String source;
  private final CSVParser parser;
  private final Iterator<CSVRecord> records;
  private int line;
  private long taken;

  Records(String source, Reader text, char separator) throws IOException {
    this.source = source;
    Reader metered =
        new FilterReader(text) {
          @Override
          public int read(char[] into, int offset, int length) throws IOException {
            if (taken > LONGEST) {
              throw fault("the row is over 8 million characters long; is a quote left open?");
            }
            int count = super.read(into, offset, length);
            taken += count;
            return count;
          }
        };
    parser =
        CSVFormat.RFC4180
            .builder()
            .setDelimiter(separator)
            .setIgnoreSurroundingSpaces(true)
            .get()
            .parse(metered);
    records = parser.iterator();
  }

  /** The next record, empty ones included, or null at the end. */
  @Nullable Row next() throws IOException {
    line = (int) parser.getCurrentLineNumber() + 1;
    taken = 0;
    try {
      if (!records.hasNext()) {
        return null;
      }
    } catch (UncheckedIOException e) {
      if (e.getCause() instanceof CSVException) {
        throw fault(
            "a quoted cell is not closed, or text follows its closing quote;"
                + " a quote inside a quoted cell must be doubled");
      }
      throw new IOException(e.getMessage(), e.getCause());
    }
    String[] raw = records.next().values();
    List<String> cells = new ArrayList<>(raw.length);
    for (String cell : raw) {
      cells.add(Cells.clean(cell));
    }
    return new Row(line, cells);
  }

  private InputException fault(String reason) {
    return new InputException(source, "line " + line + ": " + reason);
  }
}
