package io.evenhand.frontend.data;

import io.evenhand.api.InputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** A table's bytes, which can be had again from the start. Closing it leaves the stream open. */
public abstract class TableSource extends InputStream {
  protected InputStream in;

  protected TableSource(InputStream in) {
    this.in = in;
  }

  /** A stream that is not one already is remembered, as long as it fits in so many bytes. */
  public static TableSource of(String name, InputStream in, long room) {
    return in instanceof TableSource source ? source : new Remembered(name, in, room);
  }

  /** Goes back to the first byte, once all have been read. */
  public abstract void rewind() throws IOException;

  @Override
  public final int read() throws IOException {
    byte[] one = new byte[1];
    return readNBytes(one, 0, 1) < 1 ? -1 : one[0] & 0xFF;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    return in.read(into, offset, length);
  }

  private static final class Remembered extends TableSource {
    private final String name;
    private final List<byte[]> pieces = new ArrayList<>();
    private long room;
    private boolean recording = true;

    Remembered(String name, InputStream in, long room) {
      super(in);
      this.name = name;
      this.room = room;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      int count = in.read(into, offset, length);
      if (recording && count > 0 && room >= 0) {
        pieces.add(Arrays.copyOfRange(into, offset, offset + count));
        room -= count + 32L;
        if (room < 0) {
          pieces.clear();
        }
      }
      return count;
    }

    @Override
    public void rewind() {
      if (room < 0) {
        throw new InputException(
            name,
            "this table must be read twice, and is too large to keep; name it as a file, or give Java"
                + " a larger heap (java -Xmx)");
      }
      recording = false;
      in =
          new SequenceInputStream(
              Collections.enumeration(pieces.stream().map(ByteArrayInputStream::new).toList()));
    }
  }
}
