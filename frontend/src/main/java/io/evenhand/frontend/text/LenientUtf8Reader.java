package io.evenhand.frontend.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;

/** Reads UTF-8, and takes each byte that is not valid there as a character of Windows-1252. */
final class LenientUtf8Reader extends Reader {
  private static final int SIZE = 1 << 16;

  private final InputStream in;
  private final Runnable onLegacyByte;
  private final CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
  private final ByteBuffer bytes = ByteBuffer.allocate(SIZE);

  /** No byte gives more than one character, so this always has room. */
  private final CharBuffer chars = CharBuffer.allocate(SIZE).flip();

  private boolean ended;

  LenientUtf8Reader(InputStream in, Runnable onLegacyByte) {
    this.in = in;
    this.onLegacyByte = onLegacyByte;
  }

  @Override
  public int read(char[] into, int offset, int length) throws IOException {
    while (length > 0 && !chars.hasRemaining()) {
      if (ended) {
        return -1;
      }
      fill();
    }
    int count = Math.min(length, chars.remaining());
    chars.get(into, offset, count);
    return count;
  }

  @SuppressWarnings("ByteBufferBackingArray") // The buffer was allocated here, with no offset.
  private void fill() throws IOException {
    int count = in.read(bytes.array(), bytes.position(), bytes.remaining());
    ended = count < 0;
    bytes.position(bytes.position() + Math.max(0, count)).flip();
    chars.clear();
    while (decoder.decode(bytes, chars, ended).isError()) {
      chars.put(legacy(bytes.get()));
      onLegacyByte.run();
    }
    bytes.compact();
    chars.flip();
  }

  /** The five bytes that the code page leaves out stay distinct, as control characters. */
  private static char legacy(byte value) {
    char mapped = new String(new byte[] {value}, Charset.forName("windows-1252")).charAt(0);
    return mapped == '\uFFFD' ? (char) (value & 0xFF) : mapped;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
