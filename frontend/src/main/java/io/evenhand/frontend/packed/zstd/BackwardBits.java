package io.evenhand.frontend.packed.zstd;

import java.nio.ByteBuffer;

/** Bits read from the last to the first, after the marker bit. Past the first come zeros. */
final class BackwardBits {
  private final ByteBuffer bytes;
  private int left;

  /** Takes all that remains of a little-endian buffer. */
  BackwardBits(ByteBuffer from) {
    bytes = Zstd.take(from, from.remaining());
    int last = bytes.get(bytes.limit() - 1) & 0xFF;
    Zstd.require(last != 0);
    left = 8 * (bytes.limit() - 1) + Zstd.log2(last);
  }

  /** The next bits, at most 31, without taking them. */
  int peek(int count) {
    int from = Math.max(0, left - count);
    int at = from >> 3;
    long word = 0;
    if (at + Long.BYTES <= bytes.limit()) {
      word = bytes.getLong(at);
    } else {
      for (int i = bytes.limit() - 1; i >= at; i--) {
        word = word << 8 | (bytes.get(i) & 0xFF);
      }
    }
    int present = Math.max(0, left - from);
    return (int) ((word >>> (from & 7)) & ((1L << present) - 1)) << (count - present);
  }

  void skip(int count) {
    left -= count;
  }

  int read(int count) {
    int value = peek(count);
    left -= count;
    return value;
  }

  /** Negative once more were read than there are. */
  int left() {
    return left;
  }
}
