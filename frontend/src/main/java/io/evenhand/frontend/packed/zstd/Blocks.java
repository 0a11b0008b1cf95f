package io.evenhand.frontend.packed.zstd;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The compressed blocks of one frame. A block is some literals, and sequences that each copy a run
 * of them and then a run of earlier output. It may reuse the codes and offsets of the one before.
 */
final class Blocks {
  private static final int LITERALS = 0;
  private static final int OFFSET = 1;
  private static final int MATCH = 2;

  private static final int[] FINEST = {9, 8, 9};
  private static final int[] ALPHABET = {36, 32, 53};
  private static final StateTable[] STANDARD = {
    new StateTable(
        6, 4, 3, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 1, 1, 1, 2, 2, 2, 2, 2, 2, 2, 2, 2, 3, 2, 1, 1, 1,
        1, 1, -1, -1, -1, -1),
    new StateTable(
        5, 1, 1, 1, 1, 1, 1, 2, 2, 2, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, -1, -1, -1, -1,
        -1),
    new StateTable(
        6, 1, 4, 3, 2, 2, 2, 2, 2, 2, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1,
        1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, -1, -1, -1, -1, -1, -1, -1)
  };

  private static final Lengths LITERAL_LENGTHS =
      new Lengths(0, 16, 1, 1, 1, 1, 2, 2, 3, 3, 4, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16);
  private static final Lengths MATCH_LENGTHS =
      new Lengths(3, 32, 1, 1, 1, 1, 2, 2, 3, 3, 4, 4, 5, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16);

  /** Symbols for consecutive ranges of lengths: some for one each, then some with extra bits. */
  private static final class Lengths {
    private final int[] widths;
    private final int[] bases;

    Lengths(int least, int plain, int... extra) {
      widths = new int[plain + extra.length];
      System.arraycopy(extra, 0, widths, plain, extra.length);
      bases = new int[widths.length];
      bases[0] = least;
      for (int i = 1; i < bases.length; i++) {
        bases[i] = bases[i - 1] + (1 << widths[i - 1]);
      }
    }

    int read(int symbol, BackwardBits bits) {
      return bases[symbol] + bits.read(widths[symbol]);
    }
  }

  private final ByteBuffer out;
  private final int[] recent = {1, 4, 8};
  private final @Nullable StateTable[] tables = new StateTable[3];
  private @Nullable Huffman code;

  Blocks(ByteBuffer out) {
    this.out = out;
  }

  void decode(ByteBuffer block) {
    byte[] literals = literals(block);
    int count = block.get() & 0xFF;
    if (count == 255) {
      count = (int) Zstd.number(block, 2) + 0x7F00;
    } else if (count >= 128) {
      count = ((count - 128) << 8) + (block.get() & 0xFF);
    }
    int used = count == 0 ? 0 : sequences(block, count, literals);
    out.put(literals, used, literals.length - used);
  }

  private byte[] literals(ByteBuffer in) {
    int first = in.get(in.position());
    int kind = first & 3;
    int form = (first >> 2) & 3;
    if (kind < 2) {
      long size = form % 2 == 0 ? Zstd.number(in, 1) >> 3 : Zstd.number(in, form / 2 + 2) >> 4;
      byte[] literals = new byte[(int) size];
      if (kind == 0) {
        in.get(literals);
      } else {
        Arrays.fill(literals, in.get());
      }
      return literals;
    }
    int width = form < 2 ? 10 : 4 * form + 6;
    long sizes = Zstd.number(in, (2 * width + 4) / 8) >> 4;
    byte[] literals = new byte[(int) (sizes & ((1 << width) - 1))];
    ByteBuffer packed = Zstd.take(in, (int) (sizes >> width));
    code = kind == 2 ? new Huffman(packed) : Objects.requireNonNull(code);
    int streams = form == 0 ? 1 : 4;
    ByteBuffer jumps = Zstd.take(packed, 2 * (streams - 1));
    int each = (literals.length + streams - 1) / streams;
    for (int i = 0; i < streams - 1; i++) {
      code.decode(Zstd.take(packed, jumps.getChar()), literals, i * each, (i + 1) * each);
    }
    code.decode(packed, literals, (streams - 1) * each, literals.length);
    return literals;
  }

  /** Carries out the sequences, and gives how many literals they took. */
  private int sequences(ByteBuffer in, int count, byte[] literals) {
    int modes = in.get();
    StateTable literalCode = table(LITERALS, modes >> 6, in);
    StateTable offsetCode = table(OFFSET, modes >> 4, in);
    StateTable matchCode = table(MATCH, modes >> 2, in);
    BackwardBits bits = new BackwardBits(in);
    int literalState = literalCode.first(bits);
    int offsetState = offsetCode.first(bits);
    int matchState = matchCode.first(bits);
    int used = 0;
    for (int i = 1; i <= count; i++) {
      int width = offsetCode.symbol(offsetState);
      Zstd.require(width < 31);
      int offset = (1 << width) + bits.read(width);
      int match = MATCH_LENGTHS.read(matchCode.symbol(matchState), bits);
      int run = LITERAL_LENGTHS.read(literalCode.symbol(literalState), bits);
      out.put(literals, used, run);
      used += run;
      copy(distance(offset, run), match);
      if (i < count) {
        literalState = literalCode.next(literalState, bits);
        matchState = matchCode.next(matchState, bits);
        offsetState = offsetCode.next(offsetState, bits);
      }
    }
    Zstd.require(bits.left() == 0);
    return used;
  }

  private StateTable table(int field, int mode, ByteBuffer in) {
    StateTable table =
        switch (mode & 3) {
          case 0 -> STANDARD[field];
          case 1 -> StateTable.constant(in.get() & 0xFF);
          case 2 -> StateTable.read(in, FINEST[field], ALPHABET[field]);
          default -> Objects.requireNonNull(tables[field]);
        };
    tables[field] = table;
    return table;
  }

  /** The offsets 1 to 3 name recent distances. The one used moves to the front. */
  private int distance(int offset, int run) {
    int choice = offset > 3 ? 3 : offset - (run == 0 ? 0 : 1);
    int distance = offset > 3 ? offset - 3 : choice == 3 ? recent[0] - 1 : recent[choice];
    System.arraycopy(recent, 0, recent, 1, Math.min(choice, 2));
    recent[0] = distance;
    return distance;
  }

  /** The runs may overlap, which repeats the bytes. */
  private void copy(int distance, int length) {
    Zstd.require(distance > 0 && distance <= out.position());
    int from = out.position() - distance;
    for (int left = length; left > 0; ) {
      int part = Math.min(left, out.position() - from);
      out.put(out.array(), out.arrayOffset() + from, part);
      left -= part;
    }
  }
}
