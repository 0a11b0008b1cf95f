package io.evenhand.frontend.text;

import io.evenhand.api.InputException;
import io.evenhand.solver.Budget;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.FilterReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/**
 * Turns bytes into text, whichever editor saved them. A byte-order mark names the encoding. Without
 * one, zero bytes in every other place mean UTF-16. Anything else is UTF-8, in which a byte that is
 * not valid is read as Windows-1252.
 */
public final class Text {
  /** The most bytes of a program or script. */
  public static final int SIZE_LIMIT = 64 << 20;

  /** How many bytes are looked at to find the encoding. */
  private static final int SAMPLE = 1024;

  private Text() {}

  /** The whole text, with every line ended by {@code \n} alone. */
  public static String decode(byte[] bytes) {
    return decode(bytes, Budget.unlimited());
  }

  /** The same within a budget. */
  public static String decode(byte[] bytes, Budget budget) {
    StringWriter text = new StringWriter(bytes.length);
    try {
      polling(reader(new ByteArrayInputStream(bytes)), budget).transferTo(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return withPlainLineEnds(text.toString());
  }

  /**
   * Reads a program or script as {@link #decode} does, leaving the stream open.
   *
   * @throws InputException if it is longer than {@link #SIZE_LIMIT}
   */
  public static String read(String source, InputStream in) throws IOException {
    byte[] bytes = in.readNBytes(SIZE_LIMIT + 1);
    checkSize(source, bytes.length);
    return decode(bytes);
  }

  /** Refuses a program or script that is longer than {@link #SIZE_LIMIT}. */
  public static void checkSize(String source, long size) {
    if (size > SIZE_LIMIT) {
      throw new InputException(source, "larger than the limit of " + (SIZE_LIMIT >> 20) + " MiB");
    }
  }

  /**
   * The same characters, for as long as a budget lasts. This is how a library's parser is stopped.
   */
  public static Reader polling(Reader text, Budget budget) {
    return new FilterReader(text) {
      @Override
      public int read(char[] into, int offset, int length) throws IOException {
        budget.spend(0);
        return super.read(into, offset, length);
      }
    };
  }

  /** Replaces {@code \r\n} and {@code \r} by {@code \n}. */
  public static String withPlainLineEnds(String text) {
    return text.indexOf('\r') < 0 ? text : text.replace("\r\n", "\n").replace('\r', '\n');
  }

  /** Decodes a stream of any length as it is read. Line ends stay as they are, for CSV's sake. */
  public static Reader reader(InputStream stream) throws IOException {
    return reader(stream, () -> {});
  }

  /** As {@link #reader(InputStream)}, telling of each byte that is read as Windows-1252. */
  public static Reader reader(InputStream stream, Runnable onLegacyByte) throws IOException {
    InputStream in = new BufferedInputStream(stream);
    in.mark(SAMPLE);
    byte[] head = in.readNBytes(SAMPLE);
    in.reset();
    if (startsWith(head, 0xFF, 0xFE, 0, 0) || startsWith(head, 0, 0, 0xFE, 0xFF)) {
      return new InputStreamReader(in, Charset.forName("UTF-32"));
    }
    if (startsWith(head, 0xFF, 0xFE) || startsWith(head, 0xFE, 0xFF)) {
      return new InputStreamReader(in, StandardCharsets.UTF_16);
    }
    if (startsWith(head, 0xEF, 0xBB, 0xBF)) {
      in.skipNBytes(3);
      return new LenientUtf8Reader(in, onLegacyByte);
    }
    int[] zeros = new int[2];
    for (int i = 0; i < head.length; i++) {
      zeros[i % 2] += head[i] == 0 ? 1 : 0;
    }
    // Even text in another script has spaces, commas and line ends, whose high byte is zero.
    if (Math.abs(zeros[0] - zeros[1]) > head.length / 32) {
      return new InputStreamReader(
          in, zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE);
    }
    return new LenientUtf8Reader(in, onLegacyByte);
  }

  private static boolean startsWith(byte[] head, int... mark) {
    for (int i = 0; i < mark.length; i++) {
      if (i == head.length || head[i] != (byte) mark[i]) {
        return false;
      }
    }
    return true;
  }
}
