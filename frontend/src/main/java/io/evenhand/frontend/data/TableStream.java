package io.evenhand.frontend.data;

import io.evenhand.api.InputException;
import io.evenhand.volume.Resources;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Runs a job over a table of any length, a few thousand rows at a time on every worker. The rows
 * mean what they would if the table were read whole. Only a whole column shows that for certain, so
 * the job starts on what the first rows show, and is run again in the rare case that later ones
 * prove that wrong.
 */
public final class TableStream {
  /** Some consecutive rows. */
  public static final class Chunk {
    private final Table table;
    private final int[] lines;

    Chunk(Table table, int[] lines) {
      this.table = table;
      this.lines = lines;
    }

    public Table table() {
      return table;
    }

    /** The line on which a row starts. */
    public int line(int row) {
      return lines[row];
    }
  }

  /** What is done with the rows. It gives a value of type T for any consecutive ones. */
  public interface Work<T> {
    /** Called on any number of threads at once. */
    T on(Chunk chunk);

    /** Called in the order of the rows, on one thread at a time. It may change its arguments. */
    T join(T earlier, T later);
  }

  /**
   * What a job gave.
   *
   * @param work as it was last prepared, which was for every category of the table
   */
  public record Done<T, W>(T total, W work) {}

  private final String source;
  private final TableSource bytes;
  private final @Nullable String sheet;
  private final Remarks remarks;
  private final List<String> header;
  private @Nullable CsvReader unread;

  /** Reads as far as the header. */
  public TableStream(
      String source, InputStream in, @Nullable String sheet, long memory, Remarks remarks)
      throws IOException {
    this.source = source;
    this.sheet = sheet;
    this.remarks = remarks;
    bytes = TableSource.of(source, in, memory / 4);
    unread = new CsvReader(source, bytes, sheet, remarks);
    header = unread.header();
  }

  public String source() {
    return source;
  }

  /** See {@link CsvReader#header}. */
  public List<String> header() {
    return header;
  }

  /**
   * Runs a job on some columns. It may be called again, for another job.
   *
   * @param prepare makes the work for the table's first rows and one more, so that each column has
   *     every category met so far, and a missing value if one was met. It is called again when the
   *     rows outgrow that, and the chunks that a work gets are coded as its table was
   */
  public <T, W extends Work<T>> Done<T, W> run(
      Collection<String> names,
      Function<String, Meaning> meanings,
      Function<Table, W> prepare,
      Resources resources)
      throws IOException {
    CsvReader reader = open();
    List<CellCensus> columns = reader.censuses(names, meanings);
    boolean counted = false;
    while (true) {
      Pass<T, W> pass = new Pass<>(reader, columns, counted, prepare, resources);
      Done<T, W> done;
      try {
        done = pass.run(remarks);
      } catch (UncheckedIOException e) {
        throw Objects.requireNonNull(e.getCause());
      }
      if (done != null) {
        return done;
      }
      if (counted) {
        throw new InputException(source, "the table changed while it was being read");
      }
      counted = columns.stream().noneMatch(CellCensus::isIncomplete);
      columns = counted ? columns : columns.stream().map(CellCensus::anew).toList();
      reader = open();
    }
  }

  /** Whichever columns look like measurements or categories in the first rows. */
  public List<String> plainColumns() throws IOException {
    return open().plainColumns();
  }

  private CsvReader open() throws IOException {
    CsvReader reader = unread;
    unread = null;
    if (reader == null) {
      bytes.rewind();
      reader = new CsvReader(source, bytes, sheet, remarks);
    }
    return reader;
  }
}
