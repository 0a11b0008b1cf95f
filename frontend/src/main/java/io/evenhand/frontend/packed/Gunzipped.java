package io.evenhand.frontend.packed;

import io.evenhand.api.InputException;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/** A gzip stream's contents, within the limit on expansion. */
final class Gunzipped extends GZIPInputStream {
  private final String source;
  private final Counted packed;
  private long unpacked;

  private static final class Counted extends FilterInputStream {
    private long count;

    Counted(InputStream in) {
      super(in);
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      int got = super.read(into, offset, length);
      count += Math.max(0, got);
      return got;
    }

    /** Otherwise a pause in a pipe between two joined members would pass for the end. */
    @Override
    public int available() {
      return 1;
    }
  }

  private Gunzipped(String source, Counted packed) throws IOException {
    super(packed, 1 << 16);
    this.source = source;
    this.packed = packed;
  }

  static InputStream open(String source, InputStream in) throws IOException {
    try {
      return new Gunzipped(source, new Counted(in));
    } catch (EOFException | ZipException e) {
      throw damaged(source);
    }
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    int got;
    try {
      got = super.read(into, offset, length);
    } catch (EOFException | ZipException e) {
      throw damaged(source);
    }
    unpacked += Math.max(0, got);
    Expansion.check(source, packed.count, (double) unpacked);
    return got;
  }

  private static InputException damaged(String source) {
    return new InputException(source, "the gzip file is cut off or damaged");
  }
}
