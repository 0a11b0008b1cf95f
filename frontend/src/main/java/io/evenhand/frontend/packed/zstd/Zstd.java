package io.evenhand.frontend.packed.zstd;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Unpacks Zstandard frames whose total size is known. Their optional checksums are skipped. */
public final class Zstd {
  private static final int MAGIC = 0xFD2FB528;
  private static final int SKIPPABLE = 0x184D2A50;

  private Zstd() {}

  /**
   * Gives the plain bytes.
   *
   * @throws IOException if the bytes are not frames that make exactly this size
   */
  public static byte[] unpack(ByteBuffer packed, int size) throws IOException {
    ByteBuffer in = packed.slice().order(ByteOrder.LITTLE_ENDIAN);
    ByteBuffer out = ByteBuffer.allocate(size);
    try {
      while (in.hasRemaining()) {
        int magic = in.getInt();
        if ((magic & ~15) == SKIPPABLE) {
          take(in, in.getInt());
        } else {
          require(magic == MAGIC);
          frame(in, out);
        }
      }
      require(!out.hasRemaining());
    } catch (RuntimeException e) {
      // The bounds of the arrays and buffers are the checks of most fields.
      throw new IOException("its Zstandard data is not valid", e);
    }
    return out.array();
  }

  private static void frame(ByteBuffer in, ByteBuffer out) {
    int flags = in.get() & 0xFF;
    int oneSegment = (flags >> 5) & 1;
    take(in, 1 - oneSegment); // The window, which is all of the output here.
    require(number(in, (1 << (flags & 3)) / 2) == 0); // No dictionary.
    take(in, flags >> 6 == 0 ? oneSegment : 1 << (flags >> 6)); // The size.
    Blocks blocks = new Blocks(out);
    int header;
    do {
      header = (int) number(in, 3);
      int size = header >> 3;
      switch ((header >> 1) & 3) {
        case 0 -> out.put(take(in, size));
        case 1 -> {
          byte repeated = in.get();
          for (int i = 0; i < size; i++) {
            out.put(repeated);
          }
        }
        case 2 -> blocks.decode(take(in, size));
        default -> require(false);
      }
    } while ((header & 1) == 0);
    take(in, flags & 4); // The checksum.
  }

  /** The next bytes, as a buffer of their own. */
  static ByteBuffer take(ByteBuffer in, int count) {
    ByteBuffer part = in.slice(in.position(), count).order(ByteOrder.LITTLE_ENDIAN);
    in.position(in.position() + count);
    return part;
  }

  /** A little-endian number of a few bytes. */
  static long number(ByteBuffer in, int bytes) {
    long value = 0;
    for (int i = 0; i < bytes; i++) {
      value |= (in.get() & 0xFFL) << (8 * i);
    }
    return value;
  }

  static int log2(int value) {
    return 31 - Integer.numberOfLeadingZeros(value);
  }

  static void require(boolean valid) {
    if (!valid) {
      throw new IllegalArgumentException("a field is out of its range");
    }
  }
}
