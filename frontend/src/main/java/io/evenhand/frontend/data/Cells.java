package io.evenhand.frontend.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.ObjIntConsumer;

/**
 * The cells of one column, as text. Only the whole column shows whether it holds numbers and how
 * they are written, so the cells are kept until the file ends. The first few distinct ones are
 * listed, and take a byte each time that they occur. The others are packed end to end.
 */
public final class Cells {
  private static final int CHUNK = 1 << 13;
  private static final char END = '\0';
  private static final Set<String> MISSING =
      Set.of("", "?", "na", "n/a", "#n/a", "<na>", "nan", "null", "\\n");

  /** The code of a cell that is not listed, and so the most that are. */
  private static final int PACKED = 255;

  private final List<String> listed = new ArrayList<>();
  private final Map<String, Integer> positions = new HashMap<>();
  private byte[] codes = new byte[64];
  private final List<String> chunks = new ArrayList<>();
  private final StringBuilder open = new StringBuilder();
  private int size;

  /** How many rows each cell stands for; none if each stands for one. */
  private final long[] times;

  Cells(long... times) {
    this.times = times;
  }

  long times(int row) {
    return times.length == 0 ? 1 : times[row];
  }

  /** Whether a cleaned cell stands for a missing value. */
  public static boolean isMissing(String cell) {
    return cell.length() <= 4 && MISSING.contains(cell.toLowerCase(Locale.ROOT));
  }

  /** Appends a cleaned cell. */
  void add(String cell) {
    int code = positions.getOrDefault(cell, listed.size());
    if (code == PACKED) {
      if (open.append(cell).append(END).length() >= CHUNK) {
        seal();
      }
    } else if (code == listed.size()) {
      positions.put(cell, code);
      listed.add(cell);
    }
    if (size == codes.length) {
      codes = Arrays.copyOf(codes, 2 * size);
    }
    codes[size++] = (byte) code;
  }

  private void seal() {
    chunks.add(open.toString());
    open.setLength(0);
  }

  int size() {
    return size;
  }

  /** Visits each cell that is not missing, with its row. */
  void forEachPresent(Meaning meaning, ObjIntConsumer<String> visitor) {
    seal();
    List<Boolean> missing = listed.stream().map(meaning::isMissing).toList();
    int chunk = 0;
    int from = 0;
    for (int row = 0; row < size; row++) {
      int code = Byte.toUnsignedInt(codes[row]);
      if (code != PACKED) {
        if (!missing.get(code)) {
          visitor.accept(listed.get(code), row);
        }
        continue;
      }
      String text = chunks.get(chunk);
      int to = text.indexOf(END, from);
      String cell = text.substring(from, to);
      from = (to + 1) % text.length();
      chunk += from == 0 ? 1 : 0;
      if (!meaning.isMissing(cell)) {
        visitor.accept(cell, row);
      }
    }
  }

  /** The distinct cells that are not missing; one more than the most, if there are more. */
  Set<String> distinct(Meaning meaning, int most) {
    Set<String> distinct = new HashSet<>();
    forEachPresent(
        meaning,
        (cell, row) -> {
          if (distinct.size() <= most) {
            distinct.add(cell);
          }
        });
    return distinct;
  }
}
