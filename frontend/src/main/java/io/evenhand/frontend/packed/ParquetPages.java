package io.evenhand.frontend.packed;

import io.evenhand.api.InputException;
import io.evenhand.frontend.packed.zstd.Zstd;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.function.IntConsumer;
import java.util.zip.CRC32;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.compressors.lz4.BlockLZ4CompressorInputStream;
import org.apache.commons.compress.compressors.snappy.SnappyCompressorInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DataPageV2;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.Util;
import org.jspecify.annotations.Nullable;

/** The pages of one column in one group of rows, each unpacked when it is asked for. */
final class ParquetPages implements PageReader {
  private final String source;
  private final byte[] file;
  private final ColumnMetaData chunk;
  private final IntConsumer meter;

  /** The page in hand: its header, and where its body starts. */
  private PageHeader header = new PageHeader();

  private int body;

  /**
   * @param meter told of each page's size before it is unpacked
   */
  ParquetPages(String source, byte[] file, ColumnChunk column, IntConsumer meter) {
    if (column.isSetFile_path() || column.isSetCrypto_metadata()) {
      throw new InputException(
          source,
          "the Parquet file's columns are encrypted or in other files; save it as one plain file");
    }
    this.source = source;
    this.file = file;
    this.meter = meter;
    chunk = column.meta_data;
    boolean dictionaryFirst =
        chunk.dictionary_page_offset > 0 && chunk.dictionary_page_offset < chunk.data_page_offset;
    body = Math.toIntExact(dictionaryFirst ? chunk.dictionary_page_offset : chunk.data_page_offset);
  }

  @Override
  public long getTotalValueCount() {
    return chunk.num_values;
  }

  @Override
  public @Nullable DictionaryPage readDictionaryPage() {
    int start = body;
    advance();
    if (!header.isSetDictionary_page_header()) {
      header = new PageHeader();
      body = start;
      return null;
    }
    int entries = header.dictionary_page_header.num_values;
    Objects.checkIndex(entries, header.uncompressed_page_size + 1);
    return new DictionaryPage(unpack(0), entries, encoding(header.dictionary_page_header.encoding));
  }

  @Override
  public DataPage readPage() {
    do {
      advance();
    } while (header.isSetIndex_page_header());
    if (header.isSetData_page_header()) {
      DataPageHeader page = header.data_page_header;
      return new DataPageV1(
          unpack(0),
          page.num_values,
          header.uncompressed_page_size,
          null,
          encoding(page.repetition_level_encoding),
          encoding(page.definition_level_encoding),
          encoding(page.encoding));
    }
    // Here the levels come first, and are never compressed.
    DataPageHeaderV2 page = Objects.requireNonNull(header.data_page_header_v2);
    int repetitions = page.repetition_levels_byte_length;
    int levels = repetitions + page.definition_levels_byte_length;
    return DataPageV2.uncompressed(
        page.num_rows,
        page.num_nulls,
        page.num_values,
        BytesInput.from(file, body, repetitions),
        BytesInput.from(file, body + repetitions, levels - repetitions),
        encoding(page.encoding),
        page.is_compressed && levels < header.compressed_page_size
            ? unpack(levels)
            : BytesInput.from(file, body + levels, header.compressed_page_size - levels),
        null);
  }

  private void advance() {
    int start = body + header.compressed_page_size;
    ByteArrayInputStream in = new ByteArrayInputStream(file, start, file.length - start);
    try {
      header = Util.readPageHeader(in);
      body = file.length - in.available();
      Objects.checkFromIndexSize(body, header.compressed_page_size, file.length);
      if (header.isSetCrc()) {
        CRC32 checksum = new CRC32();
        checksum.update(file, body, header.compressed_page_size);
        if ((int) checksum.getValue() != header.crc) {
          throw new IOException("the checksum is wrong");
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The body of the page, but for its first bytes. */
  private BytesInput unpack(int skipped) {
    int from = body + skipped;
    int length = header.compressed_page_size - skipped;
    int size = header.uncompressed_page_size - skipped;
    meter.accept(size);
    InputStream in = new ByteArrayInputStream(file, from, length);
    try {
      return BytesInput.from(
          switch (chunk.codec) {
            case UNCOMPRESSED -> exactly(size, in);
            case SNAPPY -> exactly(size, new SnappyCompressorInputStream(in, window(size)));
            case GZIP -> exactly(size, new GZIPInputStream(in));
            case LZ4_RAW -> exactly(size, new BlockLZ4CompressorInputStream(in));
            case ZSTD -> Zstd.unpack(ByteBuffer.wrap(file, from, length), size);
            default ->
                throw new InputException(
                    source,
                    "the Parquet file is compressed with "
                        + chunk.codec
                        + "; save it with snappy, gzip or zstd");
          });
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Snappy may copy from anywhere earlier in the page. */
  private static int window(int size) {
    return Math.max(1, Math.min(size, 1 << 22));
  }

  private static byte[] exactly(int size, InputStream in) throws IOException {
    try (in) {
      byte[] bytes = in.readNBytes(size);
      if (bytes.length < size || in.read() >= 0) {
        throw new IOException("the page is not of its stated size");
      }
      return bytes;
    }
  }

  private static Encoding encoding(org.apache.parquet.format.Encoding stored) {
    return Encoding.valueOf(stored.name());
  }
}
