package io.evenhand.frontend.packed;

import io.evenhand.api.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;

/** CSV that is written a few lines at a time, as it is read. */
abstract class CsvStream extends InputStream {
  private static final int CHUNK = 1 << 16;

  final String source;
  private final StringBuilder text = new StringBuilder();
  private byte[] bytes = {};
  private int at;
  private boolean ended;

  CsvStream(String source) {
    this.source = source;
  }

  /** Appends the next line with its end, or gives false if there is none. */
  abstract boolean appendLine(StringBuilder text) throws IOException;

  /** What to say when the format's library objects to the file. */
  abstract InputException damaged(Exception cause);

  @Override
  public int read(byte[] into, int offset, int length) {
    if (at == bytes.length) {
      refill();
    }
    int count = Math.min(length, bytes.length - at);
    System.arraycopy(bytes, at, into, offset, count);
    at += count;
    return count == 0 && length > 0 ? -1 : count;
  }

  @Override
  public int read() {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  private void refill() {
    text.setLength(0);
    try {
      while (!ended && text.length() < CHUNK) {
        ended = !appendLine(text);
      }
    } catch (InputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw damaged(e);
    }
    bytes = text.toString().getBytes(StandardCharsets.UTF_8);
    at = 0;
  }

  /** Text is always quoted, so that nothing in it can pass for a separator. */
  static String quoted(String text) {
    return '"' + text.replace("\"", "\"\"") + '"';
  }

  /** As in {@code 2024-03-01 09:30:00}, or only the date at midnight. */
  static String moment(LocalDateTime moment) {
    LocalTime time = moment.toLocalTime();
    return moment.toLocalDate() + (time.equals(LocalTime.MIDNIGHT) ? "" : " " + time(time));
  }

  static String time(LocalTime time) {
    return DateTimeFormatter.ISO_LOCAL_TIME.format(time);
  }
}
