package io.evenhand.frontend.packed;

import static io.evenhand.frontend.text.Phrases.quote;

import io.evenhand.api.InputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.StringJoiner;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Util;

/** A Parquet file as CSV. Columns that hold lists or records have no cells, and are left out. */
final class ParquetRows extends CsvStream {
  /**
   * @param chunk its place among the leaves of the schema
   */
  private record Flat(SchemaElement element, int chunk) {}

  private final byte[] file;
  private final List<Flat> columns = new ArrayList<>();
  private final Iterator<RowGroup> groups;
  private final List<ParquetColumn> readers = new ArrayList<>();
  private long leftInGroup;
  private long row = -1;
  private int column;
  private double unpacked;

  private ParquetRows(String source, byte[] file, FileMetaData footer) {
    super(source);
    this.file = file;
    int leaves = 0;
    long nested = 0;
    for (SchemaElement element : footer.schema.subList(1, footer.schema.size())) {
      if (nested > 0) {
        nested--;
      } else if (element.isSetType() && element.repetition_type != FieldRepetitionType.REPEATED) {
        columns.add(new Flat(element, leaves));
      }
      nested += element.num_children;
      leaves += element.isSetType() ? 1 : 0;
    }
    if (columns.isEmpty()) {
      throw new InputException(source, "the Parquet file has no column of plain values");
    }
    double rows = 0;
    for (RowGroup group : footer.row_groups) {
      rows += (double) group.num_rows;
    }
    if (rows != (double) footer.num_rows) {
      throw new IllegalArgumentException("the groups' rows do not add up");
    }
    Expansion.check(source, file.length, rows * columns.size());
    groups = footer.row_groups.iterator();
  }

  static InputStream open(String source, byte[] file) {
    if (file[3] == 'E') {
      throw new InputException(source, "the Parquet file is encrypted; save it without that");
    }
    try {
      ByteBuffer bytes = ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN);
      int length = bytes.getInt(file.length - 8);
      if (bytes.getInt(file.length - 4) != bytes.getInt(0)
          || length < 0
          || length > file.length - 12) {
        throw new IOException("there is no footer");
      }
      InputStream footer = new ByteArrayInputStream(file, file.length - 8 - length, length);
      return new ParquetRows(source, file, Util.readFileMetaData(footer));
    } catch (InputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw new InputException(source, "the Parquet file is cut off or damaged");
    }
  }

  @Override
  boolean appendLine(StringBuilder text) throws IOException {
    if (row < 0) {
      StringJoiner header = new StringJoiner(",", "", "\n");
      columns.forEach(flat -> header.add(quoted(flat.element().name)));
      text.append(header);
      row++;
      return true;
    }
    while (leftInGroup == 0) {
      if (!groups.hasNext()) {
        return false;
      }
      begin(groups.next());
    }
    int start = text.length();
    for (column = 0; column < readers.size(); column++) {
      text.append(column == 0 ? "" : ",").append(readers.get(column).next());
      // A page can repeat one long text any number of times at no cost.
      Expansion.check(source, file.length, unpacked + (text.length() - start) / 16.0);
    }
    // A row of nulls is still a row, which a line of bare commas is not.
    text.append(text.length() - start < readers.size() ? "\\N\n" : "\n");
    unpacked += (text.length() - start) / 16.0;
    leftInGroup--;
    row++;
    return true;
  }

  private void begin(RowGroup group) throws IOException {
    readers.clear();
    leftInGroup = group.num_rows;
    for (column = 0; column < columns.size() && leftInGroup != 0; column++) {
      Flat flat = columns.get(column);
      ParquetPages pages =
          new ParquetPages(source, file, group.columns.get(flat.chunk()), this::count);
      if (pages.getTotalValueCount() != leftInGroup) {
        throw new IOException("a column has another number of rows");
      }
      readers.add(new ParquetColumn(flat.element(), pages));
    }
  }

  private void count(int pageSize) {
    unpacked += pageSize;
    Expansion.check(source, file.length, unpacked);
  }

  @Override
  InputException damaged(Exception cause) {
    String name = columns.get(Math.min(column, columns.size() - 1)).element().name;
    return new InputException(
        source, "the Parquet file is damaged in column " + quote(name) + ", near row " + (row + 1));
  }
}
