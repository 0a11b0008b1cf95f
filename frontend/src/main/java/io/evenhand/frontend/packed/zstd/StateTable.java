package io.evenhand.frontend.packed.zstd;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** A finite state entropy code: each state names a symbol, and how to reach the next state. */
final class StateTable {
  private final int accuracy;
  private final int[] symbols;
  private final int[] widths;
  private final int[] bases;

  /**
   * @param shares how many of the 2^accuracy states each symbol has; -1 is one, for a rare symbol
   */
  StateTable(int accuracy, int... shares) {
    int size = 1 << accuracy;
    this.accuracy = accuracy;
    symbols = new int[size];
    widths = new int[size];
    bases = new int[size];
    int free = size;
    for (int symbol = 0; symbol < shares.length; symbol++) {
      if (shares[symbol] < 0) {
        symbols[--free] = symbol;
      }
    }
    int at = 0;
    for (int symbol = 0; symbol < shares.length; symbol++) {
      for (int i = 0; i < shares[symbol]; i++) {
        symbols[at] = symbol;
        do {
          at = (at + size / 2 + size / 8 + 3) % size;
        } while (at >= free);
      }
    }
    int[] next = Arrays.stream(shares).map(Math::abs).toArray();
    for (int state = 0; state < size; state++) {
      int rank = next[symbols[state]]++;
      widths[state] = accuracy - Zstd.log2(rank);
      bases[state] = (rank << widths[state]) - size;
    }
  }

  /** The code that gives one symbol and reads no bits. */
  static StateTable constant(int symbol) {
    int[] shares = new int[symbol + 1];
    shares[symbol] = 1;
    return new StateTable(0, shares);
  }

  /** Reads the shares, each in as few bits as the states still to be shared out allow. */
  static StateTable read(ByteBuffer in, int finest, int alphabet) {
    int accuracy = bits(in, 0, 4) + 5;
    Zstd.require(accuracy <= finest);
    int[] shares = new int[alphabet];
    int at = 4;
    int symbol = 0;
    for (int left = 1 << accuracy; left > 0; ) {
      int width = Zstd.log2(left + 1) + 1;
      int spare = (1 << width) - left - 2;
      int value = bits(in, at, width - 1);
      if (value < spare) {
        at += width - 1;
      } else {
        value = bits(in, at, width);
        value -= value >= 1 << (width - 1) ? spare : 0;
        at += width;
      }
      shares[symbol++] = value - 1;
      left -= Math.abs(value - 1);
      for (int zeros = 3; value == 1 && zeros == 3; at += 2) {
        zeros = bits(in, at, 2);
        symbol += zeros;
      }
    }
    in.position(in.position() + (at + 7) / 8);
    return new StateTable(accuracy, shares);
  }

  private static int bits(ByteBuffer in, int from, int count) {
    int value = 0;
    for (int i = 0; i < count; i++) {
      value |= ((in.get(in.position() + (from + i) / 8) >> ((from + i) % 8)) & 1) << i;
    }
    return value;
  }

  int first(BackwardBits bits) {
    return bits.read(accuracy);
  }

  int symbol(int state) {
    return symbols[state];
  }

  int next(int state, BackwardBits bits) {
    return bases[state] + bits.read(widths[state]);
  }
}
