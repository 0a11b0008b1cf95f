package io.evenhand.frontend.data;

import io.evenhand.api.InputException;
import io.evenhand.frontend.text.Padding;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Steps through a block's records, as RFC 4180 has them but with any line ends, and with spaces
 * allowed around quotes. A cell is only a range of the block until its text is asked for.
 */
final class Records {
  /** One record of cleaned cells, and the line on which it starts. */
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

  final char[] text;
  private final String source;
  private final int length;
  private final char separator;
  private int at;
  private int nextLine;
  private int line;
  private int count;

  /** Where each cell starts and ends, within its quotes if it has any. */
  private int[] limits = new int[64];

  Records(String source, Block block, char separator) {
    this.source = source;
    this.separator = separator;
    text = block.text();
    length = block.length();
    nextLine = block.line();
  }

  /** Whether a character may pad a cell. */
  static boolean isSpace(char c, char separator) {
    return (c <= ' ' || c > '~')
        && c != separator
        && c != '\n'
        && c != '\r'
        && Character.isWhitespace(c);
  }

  /** Moves to the next record, empty ones included. False at the end. */
  boolean next() {
    if (at >= length) {
      return false;
    }
    line = nextLine;
    count = 0;
    char[] chars = text;
    int end = at - 1;
    do {
      int start = end + 1;
      end = start;
      while (end < length && isSpace(chars[end], separator)) {
        end++;
      }
      if (2 * count == limits.length) {
        limits = Arrays.copyOf(limits, 4 * count);
      }
      if (end < length && chars[end] == '"') {
        end = quoted(end + 1);
      } else {
        while (end < length && chars[end] != separator && (chars[end] > '\r' || !isLineEnd(end))) {
          end++;
        }
        limits[2 * count] = start;
        limits[2 * count + 1] = end;
      }
      count++;
    } while (end < length && chars[end] == separator);
    at = end + (isCarriageReturnOfPair(end) ? 2 : 1);
    nextLine++;
    return true;
  }

  private boolean isLineEnd(int place) {
    return text[place] == '\n' || text[place] == '\r';
  }

  private boolean isCarriageReturnOfPair(int place) {
    return place + 1 < length && text[place] == '\r' && text[place + 1] == '\n';
  }

  /** Notes a quoted cell, and returns the place of the separator or line end after it. */
  private int quoted(int start) {
    int end = start;
    for (; end < length; end++) {
      if (text[end] == '"') {
        if (end + 1 == length || text[end + 1] != '"') {
          break;
        }
        end++;
      } else if (isLineEnd(end) && !isCarriageReturnOfPair(end)) {
        nextLine++;
      }
    }
    limits[2 * count] = start;
    limits[2 * count + 1] = end;
    int after = end + 1;
    while (after < length && isSpace(text[after], separator)) {
      after++;
    }
    if (end >= length || (after < length && text[after] != separator && !isLineEnd(after))) {
      throw new InputException(
          source,
          "line "
              + line
              + ": a quoted cell is not closed, or text follows its closing quote;"
              + " a quote inside a quoted cell must be doubled");
    }
    return after;
  }

  int line() {
    return line;
  }

  /** The number of cells. */
  int size() {
    return count;
  }

  int start(int cell) {
    return limits[2 * cell];
  }

  int end(int cell) {
    return limits[2 * cell + 1];
  }

  boolean isQuoted(int cell) {
    return start(cell) > 0 && text[start(cell) - 1] == '"';
  }

  /** A cell as it is written, but for its quotes. */
  String raw(int cell) {
    String written = new String(text, start(cell), end(cell) - start(cell));
    return isQuoted(cell) ? written.replace("\"\"", "\"") : written;
  }

  /** A cell as its column takes it. */
  String cell(int cell, Meaning meaning) {
    return meaning.keepsPadding() ? raw(cell).replace("\0", "") : Padding.removed(raw(cell));
  }

  Row row() {
    List<String> cells = new ArrayList<>(count);
    for (int i = 0; i < count; i++) {
      cells.add(Padding.removed(raw(i)));
    }
    return new Row(line, cells);
  }
}
