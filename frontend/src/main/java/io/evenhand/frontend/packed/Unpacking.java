package io.evenhand.frontend.packed;

import io.evenhand.api.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Tells a table's format by its first bytes. */
public final class Unpacking {
  /** Parquet and Excel files keep their index at the end, so they are held whole. */
  private static final int LARGEST_HELD = 1 << 30;

  private Unpacking() {}

  /**
   * The table as text. A stream that is in none of the packed formats comes back as it is. Closing
   * the result is not needed, and the stream is left open.
   *
   * @param sheet the sheet of a workbook, or null for the first that holds a table
   * @param warnings told of any reason to doubt what is read
   */
  public static InputStream open(
      String source, InputStream file, @Nullable String sheet, Consumer<String> warnings)
      throws IOException {
    PushbackInputStream in = new PushbackInputStream(file, 6);
    byte[] first = in.readNBytes(6);
    in.unread(first);
    String start = new String(first, StandardCharsets.ISO_8859_1);
    if (start.startsWith("PK\3\4")) {
      return Workbook.open(source, held(source, in), sheet, warnings);
    }
    if (sheet != null) {
      throw new InputException(source, "a sheet was named, but this is not an .xlsx workbook");
    }
    if (start.startsWith("\u001F\u008B")) {
      return Gunzipped.open(source, in);
    }
    // A text may begin with these letters too, but no control character follows them there.
    if (start.matches("(?s)PAR[1E][\\x00-\\x08\\x15-\\x1F].*")) {
      return ParquetRows.open(source, held(source, in));
    }
    return in;
  }

  private static byte[] held(String source, InputStream in) throws IOException {
    byte[] bytes = in.available() > LARGEST_HELD ? null : in.readNBytes(LARGEST_HELD);
    if (bytes == null || in.read() >= 0) {
      throw new InputException(
          source, "a Parquet or Excel file may be at most 1 GB; save it as CSV, or as .csv.gz");
    }
    return bytes;
  }
}
