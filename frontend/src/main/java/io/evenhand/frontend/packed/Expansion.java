package io.evenhand.frontend.packed;

import io.evenhand.api.InputException;

/** The limit on how far a file may unpack, so that a small one cannot cost minutes or the heap. */
final class Expansion {
  private static final long ALWAYS_ALLOWED = 64L << 20;
  private static final int MOST_TIMES = 200;

  private Expansion() {}

  static void check(String source, long packed, double unpacked) {
    if (unpacked > ALWAYS_ALLOWED && unpacked > (double) MOST_TIMES * packed) {
      throw new InputException(
          source,
          "it unpacks to more than 64 MB and more than 200 times its size, which is the limit;"
              + " if it really is a table, save it as plain CSV");
    }
  }
}
