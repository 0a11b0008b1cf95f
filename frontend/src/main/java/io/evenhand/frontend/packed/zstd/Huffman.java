package io.evenhand.frontend.packed.zstd;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** The prefix code of a block's literals, as a table on the next few bits. */
final class Huffman {
  private static final int LONGEST_CODE = 11;

  private final int depth;
  private final byte[] symbols;
  private final byte[] lengths;

  /** Reads the symbols' weights. The last one is whatever completes the code. */
  Huffman(ByteBuffer in) {
    int[] weights = new int[256];
    int count = readWeights(in, weights);
    int total = 0;
    for (int i = 0; i < count; i++) {
      Zstd.require(weights[i] <= LONGEST_CODE);
      total += (1 << weights[i]) / 2;
    }
    depth = Zstd.log2(total) + 1;
    int rest = (1 << depth) - total;
    Zstd.require(total > 0 && depth <= LONGEST_CODE && Integer.bitCount(rest) == 1);
    weights[count] = Zstd.log2(rest) + 1;
    symbols = new byte[1 << depth];
    lengths = new byte[1 << depth];
    int at = 0;
    for (int weight = 1; weight <= depth; weight++) {
      for (int symbol = 0; symbol <= count; symbol++) {
        if (weights[symbol] == weight) {
          int end = at + (1 << (weight - 1));
          Arrays.fill(symbols, at, end, (byte) symbol);
          Arrays.fill(lengths, at, end, (byte) (depth + 1 - weight));
          at = end;
        }
      }
    }
  }

  private static int readWeights(ByteBuffer in, int[] weights) {
    int header = in.get() & 0xFF;
    int count = 0;
    if (header >= 128) {
      while (count < header - 127) {
        int pair = in.get();
        weights[count++] = (pair >> 4) & 15;
        weights[count++] = pair & 15;
      }
      return header - 127;
    }
    // Two states take turns on one stream, until it runs dry.
    ByteBuffer packed = Zstd.take(in, header);
    StateTable table = StateTable.read(packed, 6, 256);
    BackwardBits bits = new BackwardBits(packed);
    int[] states = {table.first(bits), table.first(bits)};
    do {
      weights[count] = table.symbol(states[count % 2]);
      states[count % 2] = table.next(states[count % 2], bits);
      count++;
    } while (bits.left() >= 0);
    weights[count] = table.symbol(states[count % 2]);
    return count + 1;
  }

  /** Decodes one whole stream into a stretch of the literals. */
  void decode(ByteBuffer stream, byte[] literals, int from, int to) {
    BackwardBits bits = new BackwardBits(stream);
    for (int i = from; i < to; i++) {
      int code = bits.peek(depth);
      literals[i] = symbols[code];
      bits.skip(lengths[code]);
    }
    Zstd.require(bits.left() == 0);
  }
}
