package io.evenhand.frontend.data;

import com.fasterxml.jackson.core.io.NumberInput;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One column of one block, read without knowing the rest of the table. Its distinct cells are
 * listed, to be given their meaning later. In a column of measurements, numbers are read at once,
 * and only the first of each {@linkplain #shape shape} is listed: those decide the notation.
 */
final class Slice {
  /** The bits of a number's shape. */
  private static final int BY_POINT = 1;

  private static final int BY_COMMA = 2;
  private static final int AMBIGUOUS = 4;
  private static final int FRACTION = 8;

  /** Up to this many digits make a whole number that a double holds exactly. */
  private static final int EXACT_DIGITS = 15;

  private static final double[] TENS = {
    1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
  };

  /** A distinct cell, and the line of its first row. */
  static final class Listed {
    final String text;
    final int line;
    long rows;

    Listed(String text, int line) {
      this.text = text;
      this.line = line;
    }
  }

  final List<Listed> listed = new ArrayList<>();

  /** The notation that ambiguous numbers were read in; null if every cell is listed. */
  final @Nullable Notation notation;

  /** A bit for each shape that has been listed, here or in an earlier block. */
  int shapes;

  int unlisted;

  private final Meaning meaning;
  private final double[] numbers;

  /** For each row, its cell's place in the list plus one; 0 for a number that was read. */
  private final int[] codes;

  /** A hash table of the listed cells as they are written: for each its code, start and end. */
  private int[] table = new int[3 * 16];

  private int rows;

  Slice(Meaning meaning, @Nullable Notation notation, int shapes, int mostRows) {
    this.meaning = meaning;
    this.notation = notation;
    this.shapes = shapes;
    numbers = new double[mostRows];
    codes = new int[mostRows];
  }

  void add(Records records, int cell) {
    int start = records.start(cell);
    int end = records.end(cell);
    if (notation != null && isKnown(plain(records.text, start, end))) {
      unlisted++;
    } else {
      int slot = slot(records.text, start, end);
      if (table[slot] == 0) {
        addNew(records, cell, slot);
      } else {
        codes[rows] = table[slot];
        listed.get(table[slot] - 1).rows++;
      }
    }
    rows++;
  }

  private void addNew(Records records, int cell, int slot) {
    String text = records.cell(cell, meaning);
    if (notation != null && isKnown(decorated(text))) {
      unlisted++;
      return;
    }
    listed.add(new Listed(text, records.line()));
    listed.get(listed.size() - 1).rows = 1;
    codes[rows] = listed.size();
    table[slot] = listed.size();
    table[slot + 1] = records.start(cell);
    table[slot + 2] = records.end(cell);
    if (6 * listed.size() > table.length) {
      int[] old = table;
      table = new int[4 * old.length];
      for (int i = 0; i < old.length; i += 3) {
        if (old[i] != 0) {
          System.arraycopy(old, i, table, slot(records.text, old[i + 1], old[i + 2]), 3);
        }
      }
    }
    shapes |= notation == null ? 0 : 1 << decorated(text);
  }

  /** Shape 0 is that of a cell that is no number. */
  private boolean isKnown(int shape) {
    return shape != 0 && (shapes & 1 << shape) != 0;
  }

  private int slot(char[] text, int start, int end) {
    int hash = 0;
    for (int at = start; at < end; at++) {
      hash = (hash + text[at]) * 0x9E3779B1;
    }
    int mask = table.length / 3 - 1;
    for (int probe = hash >>> Integer.numberOfLeadingZeros(mask); ; probe = (probe + 1) & mask) {
      int slot = 3 * probe;
      if (table[slot] == 0 || isSame(text, start, end, table[slot + 1], table[slot + 2])) {
        return slot;
      }
    }
  }

  /** Quotes within quotes are doubled, so a cell that has any must be quoted alike. */
  private static boolean isSame(char[] text, int start, int end, int from, int to) {
    boolean same = end - start == to - from;
    for (int i = 0; same && i < end - start; i++) {
      same = text[start + i] == text[from + i];
      same &= text[start + i] != '"' || isQuoted(text, start) == isQuoted(text, from);
    }
    return same;
  }

  private static boolean isQuoted(char[] text, int start) {
    return start > 0 && text[start - 1] == '"';
  }

  /** Reads digits with at most a minus sign and one mark, as {@link Notation} does. */
  private int plain(char[] text, int start, int end) {
    int first = start < end && text[start] == '-' ? start + 1 : start;
    int mark = -1;
    long digits = 0;
    for (int at = first; at < end; at++) {
      int digit = text[at] - '0';
      if (digit >= 0 && digit <= 9) {
        digits = 10 * digits + digit;
      } else if (mark < 0 && (text[at] == '.' || text[at] == ',')) {
        mark = at;
      } else {
        return 0;
      }
    }
    int count = end - first - (mark < 0 ? 0 : 1);
    int decimals = mark < 0 ? 0 : end - mark - 1;
    boolean point = mark < 0 || text[mark] == '.';
    if (count == 0 || (count > EXACT_DIGITS && (!point || count > 100))) {
      return 0;
    }
    boolean ambiguous = decimals == 3 && mark > first && mark <= first + 3 && text[first] != '0';
    double size;
    if (count > EXACT_DIGITS) {
      size = NumberInput.parseDouble(text, first, end - first, true);
    } else {
      boolean thousands = ambiguous && point != (notation == Notation.DECIMAL_POINT);
      size =
          (double) digits / TENS[thousands ? 0 : decimals]; // Both are exact, so this rounds once.
    }
    boolean both = mark < 0 || ambiguous;
    return shape(first > start ? 0 - size : size, both || point, both || !point, ambiguous);
  }

  private int decorated(String cell) {
    double point = Notation.DECIMAL_POINT.read(cell);
    double comma = Notation.DECIMAL_COMMA.read(cell);
    boolean byPoint = !Double.isNaN(point);
    boolean byComma = !Double.isNaN(comma);
    double value = byPoint && (!byComma || notation == Notation.DECIMAL_POINT) ? point : comma;
    return Double.isFinite(value) && !meaning.isMissing(cell)
        ? shape(value, byPoint, byComma, byPoint && byComma && point != comma)
        : 0;
  }

  /** Stores the row's number, and returns all that a {@link ColumnParser} could learn from it. */
  private int shape(double value, boolean byPoint, boolean byComma, boolean ambiguous) {
    numbers[rows] = value;
    return (byPoint ? BY_POINT : 0)
        | (byComma ? BY_COMMA : 0)
        | (ambiguous ? AMBIGUOUS : 0)
        | (value != Math.rint(value) ? FRACTION : 0);
  }

  /** The rows' values, given that of each listed cell. */
  double[] values(double[] meant) {
    double[] values = Arrays.copyOf(numbers, rows);
    for (int row = 0; row < rows; row++) {
      if (codes[row] > 0) {
        values[row] = meant[codes[row] - 1];
      } else if (meaning.isMissing(values[row])) {
        values[row] = Double.NaN;
      }
    }
    return values;
  }
}
