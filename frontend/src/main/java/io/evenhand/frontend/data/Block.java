package io.evenhand.frontend.data;

import io.evenhand.api.InputException;
import java.io.IOException;
import java.io.Reader;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Some whole records of a text, which can be split into cells apart from all others.
 *
 * @param line the line on which it starts
 * @param lines at least the number of its records
 */
@SuppressWarnings("ArrayRecordComponent") // Blocks are never compared.
record Block(char[] text, int length, int line, int lines, boolean last) {
  /** The most characters of one record, so that a stray quote cannot swallow the heap. */
  static final int LONGEST = 1 << 23;

  /** The start of a text, whose last record may be cut short. */
  static Block of(String start) {
    return new Block(start.toCharArray(), start.length(), 1, start.length(), false);
  }

  /** Cuts a text into blocks. It looks only at quotes and line ends. */
  static final class Cutter {
    private static final int FIRST_SIZE = 1 << 14;

    /** A few thousand rows. Blocks grow to this, since the first ones are read more slowly. */
    private static final int SIZE = 500_000;

    /** This much text is held back, so that a table's last row is in its last block. */
    private static final int HELD_BACK = 4096;

    private final String source;
    private final Reader reader;
    private final char separator;
    private char[] text = new char[FIRST_SIZE];
    private int filled;
    private int line = 1;
    private boolean ended;

    /** What the latest scan found: the last start of a record, and the line ends before it. */
    private int boundary;

    private int linesBefore;

    Cutter(String source, Reader reader, char separator) {
      this.source = source;
      this.reader = reader;
      this.separator = separator;
    }

    boolean hasEnded() {
      return ended;
    }

    /** Null at the end. */
    @Nullable Block next() throws IOException {
      while (!ended) {
        if (fill()) {
          ended = true;
          int lines = scan(filled);
          return new Block(text, filled, line, lines + 1, true);
        }
        scan(text.length > LONGEST ? filled - 1 : lastContent() - HELD_BACK);
        if (boundary > 0) {
          Block block = new Block(text, boundary, line, linesBefore, false);
          filled -= boundary;
          text = new char[Math.max(Math.min(SIZE, 2 * text.length), filled + FIRST_SIZE)];
          System.arraycopy(block.text, boundary, text, 0, filled);
          line += linesBefore;
          if (line < 0) {
            throw new InputException(source, "there are more than two billion lines");
          }
          return block;
        }
        if (text.length > LONGEST) {
          throw new InputException(
              source,
              "line "
                  + line
                  + ": the row is over 8 million characters long; is a quote left open?");
        }
        text = Arrays.copyOf(text, Math.min(4 * text.length, LONGEST + 2));
      }
      return null;
    }

    /** Returns whether the text has ended. */
    private boolean fill() throws IOException {
      while (filled < text.length) {
        int count = reader.read(text, filled, text.length - filled);
        if (count < 0) {
          return true;
        }
        filled += count;
      }
      return false;
    }

    /** Where the empty rows at the end begin, of which a spreadsheet may write any number. */
    private int lastContent() {
      int at = filled;
      while (at > 0 && (text[at - 1] <= ' ' || text[at - 1] == separator)) {
        at--;
      }
      return at;
    }

    /** Returns the number of line ends before a limit. */
    private int scan(int limit) {
      char[] chars = text;
      boolean quoted = false;
      int lines = 0;
      int closed = -2;
      boundary = 0;
      for (int at = 0; at < limit; at++) {
        char c = chars[at];
        if (c > '"') {
          continue;
        }
        if (c == '"') {
          // A doubled quote closes the cell and opens it again.
          boolean opens = !quoted && (closed == at - 1 || startsCell(at));
          closed = quoted ? at : closed;
          quoted = opens;
        } else if (c == '\n' || (c == '\r' && (at + 1 == filled || chars[at + 1] != '\n'))) {
          lines++;
          if (!quoted) {
            boundary = at + 1;
            linesBefore = lines;
          }
        }
      }
      return lines;
    }

    private boolean startsCell(int quote) {
      int at = quote - 1;
      while (at >= 0 && Records.isSpace(text[at], separator)) {
        at--;
      }
      return at < 0 || text[at] == separator || text[at] == '\n' || text[at] == '\r';
    }
  }
}
