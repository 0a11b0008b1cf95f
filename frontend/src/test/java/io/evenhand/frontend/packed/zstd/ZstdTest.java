package io.evenhand.frontend.packed.zstd;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.airlift.compress.zstd.ZstdCompressor;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ZstdTest {
  /** Runs, copies and skewed noise in random shares, to reach each kind of block and code. */
  private static byte[] sample(Random random) {
    byte[] bytes = new byte[random.nextInt(1 << random.nextInt(20))];
    int alphabet = 1 + random.nextInt(256);
    int longest = 1 << random.nextInt(12);
    double copying = random.nextDouble() * random.nextInt(2);
    for (int at = 0; at < bytes.length; ) {
      int distance = at > 0 && random.nextDouble() < copying ? 1 + random.nextInt(at) : 0;
      for (int end = Math.min(bytes.length, at + 1 + random.nextInt(longest)); at < end; at++) {
        bytes[at] =
            distance > 0
                ? bytes[at - distance]
                : (byte) random.nextInt(1 + random.nextInt(alphabet));
      }
    }
    return bytes;
  }

  @Test
  void undoesAnotherLibrarysCompressionAndInsistsOnTheSize() throws IOException {
    Random random = new Random(1);
    ZstdCompressor compressor = new ZstdCompressor();
    for (int trial = 0; trial < 120; trial++) {
      byte[] plain = sample(random);
      byte[] room = new byte[compressor.maxCompressedLength(plain.length)];
      ByteBuffer packed =
          ByteBuffer.wrap(
              room, 0, compressor.compress(plain, 0, plain.length, room, 0, room.length));
      assertArrayEquals(plain, Zstd.unpack(packed, plain.length));
      assertThrows(IOException.class, () -> Zstd.unpack(packed, plain.length + 1));
    }
  }
}
