package io.evenhand.frontend.model.boost;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/**
 * CityHash64 in its version 1.0, by Geoff Pike and Jyrki Alakuijala, with which CatBoost hashes the
 * names of categories. Later versions, which libraries offer, give other values.
 */
final class CityHash {
  private static final long K0 = 0xc3a5c85c97cb3127L;
  private static final long K1 = 0xb492b66fbe98f273L;
  private static final long K2 = 0x9ae16a3b2f90404fL;
  private static final long K3 = 0xc949d7c7509e6557L;
  private static final long MIXER = 0x9ddfea08eb382d69L;

  private record Pair(long first, long second) {}

  private final ByteBuffer bytes;
  private final int size;

  private CityHash(byte[] text) {
    bytes = ByteBuffer.wrap(text).order(ByteOrder.LITTLE_ENDIAN);
    size = text.length;
  }

  /** The low half of the hash, which is what CatBoost keeps. */
  static int of(String text) {
    CityHash hash = new CityHash(text.getBytes(StandardCharsets.UTF_8));
    return (int)
        (hash.size <= 16
            ? hash.upTo16()
            : hash.size <= 32 ? hash.upTo32() : hash.size <= 64 ? hash.upTo64() : hash.longer());
  }

  /** Eight bytes; a negative place counts from the end. */
  private long word(int at) {
    return bytes.getLong(at < 0 ? size + at : at);
  }

  private static long turn(long bits, int by) {
    return Long.rotateRight(bits, by);
  }

  private static long fold(long bits) {
    return bits ^ (bits >>> 47);
  }

  private static long mix(long low, long high) {
    return fold((high ^ fold((low ^ high) * MIXER)) * MIXER) * MIXER;
  }

  private long upTo16() {
    if (size > 8) {
      return mix(word(0), turn(word(-8) + size, size)) ^ word(-8);
    }
    if (size >= 4) {
      return mix(
          size + (Integer.toUnsignedLong(bytes.getInt(0)) << 3),
          Integer.toUnsignedLong(bytes.getInt(size - 4)));
    }
    if (size == 0) {
      return K2;
    }
    long front =
        Byte.toUnsignedLong(bytes.get(0)) + (Byte.toUnsignedLong(bytes.get(size / 2)) << 8);
    long back = size + (Byte.toUnsignedLong(bytes.get(size - 1)) << 2);
    return fold((front * K2) ^ (back * K3)) * K2;
  }

  private long upTo32() {
    long head = word(0) * K1;
    long tail = word(-8) * K2;
    return mix(
        turn(head - word(8), 43) + turn(tail, 30) + word(-16) * K0,
        head + turn(word(8) ^ K3, 20) - tail + size);
  }

  private long upTo64() {
    Pair front = half(word(0) + (size + word(-16)) * K0, word(8), word(16), word(24));
    Pair back = half(word(16) + word(-32), word(-24), word(-16), word(-8));
    long both = fold((front.first + back.second) * K2 + (back.first + front.second) * K0);
    return fold(both * K0 + front.second) * K2;
  }

  private static Pair half(long a, long b, long c, long d) {
    return new Pair(
        a + b + c + d, turn(a + d, 52) + turn(a + b + c, 31) + turn(a, 37) + turn(a + b, 7));
  }

  /** The hash of 32 bytes under two seeds. */
  private Pair block(int at, long seed, long other) {
    long start = seed + word(at);
    long sum = start + word(at + 8) + word(at + 16);
    return new Pair(
        sum + word(at + 24), turn(other + start + word(at + 24), 21) + turn(sum, 44) + start);
  }

  private long longer() {
    long y = word(-16) ^ K1;
    Pair v = block(size - 64, size, y);
    Pair w = block(size - 32, size * K1, K0);
    long z = (word(-56) ^ K0) + fold(v.second) * K1;
    long x = turn(z + word(0), 39) * K1;
    y = turn(y, 33) * K1;
    for (int at = 0; at + 64 < size; at += 64) {
      long next = (turn(x + y + v.first + word(at + 16), 37) * K1) ^ w.second;
      y = (turn(y + v.second + word(at + 48), 42) * K1) ^ v.first;
      x = turn(z ^ w.first, 33);
      z = next;
      v = block(at, v.second * K1, z + w.first);
      w = block(at + 32, x + w.second, y);
    }
    return mix(mix(v.first, w.first) + fold(y) * K1 + z, mix(v.second, w.second) + x);
  }
}
