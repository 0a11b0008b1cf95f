package io.evenhand.frontend.text;

import java.text.Normalizer;

/** What surrounds a cell or a name without being part of it. */
public final class Padding {
  private Padding() {}

  /** A cell without padding, with one form of each accent and of a line break. */
  public static String removed(String raw) {
    int from = 0;
    int to = raw.length();
    while (from < to && isPadding(raw.charAt(from))) {
      from++;
    }
    while (from < to && isPadding(raw.charAt(to - 1))) {
      to--;
    }
    String cell = raw.substring(from, to);
    for (int i = 0; i < cell.length(); i++) {
      if (cell.charAt(i) < ' ' || cell.charAt(i) >= '\u0300') {
        String plain = cell.replace("\r\n", "\n").replace('\r', '\n').replace('\0', ' ');
        return Normalizer.normalize(plain, Normalizer.Form.NFC);
      }
    }
    return cell;
  }

  /** Spaces, and the NUL, end-of-file and byte-order marks that exports leave behind. */
  private static boolean isPadding(char c) {
    return Character.isWhitespace(c)
        || Character.isSpaceChar(c)
        || c == '\0'
        || c == '\u001A'
        || c == '\u200B'
        || c == '\uFEFF';
  }
}
