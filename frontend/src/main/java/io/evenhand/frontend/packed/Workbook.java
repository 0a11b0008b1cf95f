package io.evenhand.frontend.packed;

import static io.evenhand.frontend.text.Phrases.quote;

import io.evenhand.api.InputException;
import io.evenhand.frontend.text.Spelling;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** Opens an Excel workbook, and chooses its sheet. */
final class Workbook {
  private Workbook() {}

  static InputStream open(
      String source, byte[] file, @Nullable String name, Consumer<String> warnings) {
    try {
      boolean styled = checkParts(source, file);
      List<Sheet> sheets =
          new ReadableWorkbook(new ByteArrayInputStream(file), new ReadingOptions(styled, false))
              .getSheets()
              .toList();
      Sheet sheet =
          name == null ? likeliest(source, sheets, warnings) : named(source, sheets, name);
      return new SheetRows(source, sheet);
    } catch (InputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw damaged(source, "");
    }
  }

  static InputException damaged(String source, String where) {
    return new InputException(
        source,
        "the workbook is cut off, damaged or in a form that is not read"
            + where
            + "; save it again as an Excel workbook (.xlsx), or as CSV");
  }

  /**
   * Unpacks every part once, since the sizes that an archive states may be false, and checks its
   * checksum. Gives whether there are styles.
   */
  private static boolean checkParts(String source, byte[] file) throws IOException {
    try (ZipFile zip =
        ZipFile.builder().setSeekableByteChannel(new SeekableInMemoryByteChannel(file)).get()) {
      List<ZipArchiveEntry> parts = Collections.list(zip.getEntries());
      if (parts.stream().noneMatch(part -> part.getName().matches("(?i).*workbook\\w*\\.xml"))) {
        throw new InputException(
            source, "this is an archive or a document, not an .xlsx workbook; save it as CSV");
      }
      byte[] buffer = new byte[1 << 16];
      double unpacked = 0;
      for (ZipArchiveEntry part : parts) {
        CRC32 checksum = new CRC32();
        try (InputStream in = zip.getInputStream(part)) {
          for (int got = in.read(buffer); got >= 0; got = in.read(buffer)) {
            unpacked += got;
            Expansion.check(source, file.length, unpacked);
            checksum.update(buffer, 0, got);
          }
        }
        if (checksum.getValue() != part.getCrc()) {
          throw damaged(source, "");
        }
      }
      return parts.stream().anyMatch(part -> part.getName().matches("(?i).*styles?\\.xml"));
    }
  }

  private static Sheet named(String source, List<Sheet> sheets, String name) {
    List<String> names = sheets.stream().map(Sheet::getName).toList();
    for (Sheet sheet : sheets) {
      // Excel does not let two sheets differ by letter case alone.
      if (sheet.getName().equalsIgnoreCase(name)) {
        return sheet;
      }
    }
    throw new InputException(
        source,
        "there is no sheet "
            + quote(name)
            + " among "
            + listed(sheets)
            + Spelling.hint(name, names));
  }

  /** The first visible sheet that holds a table, which a cover or a page of notes does not. */
  private static Sheet likeliest(String source, List<Sheet> sheets, Consumer<String> warnings)
      throws IOException {
    List<Sheet> visible =
        sheets.stream().filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE).toList();
    List<Sheet> tables = new ArrayList<>();
    for (int columns = 2; columns > 0 && tables.isEmpty(); columns--) {
      for (Sheet sheet : visible) {
        if (holdsTable(sheet, columns)) {
          tables.add(sheet);
        }
      }
    }
    if (tables.isEmpty()) {
      throw new InputException(source, "no visible sheet holds a table");
    }
    if (tables.size() > 1) {
      warnings.accept(
          source
              + " has tables on the sheets "
              + listed(tables)
              + ", and only the first was read; --sheet chooses another.");
    }
    return tables.get(0);
  }

  private static boolean holdsTable(Sheet sheet, int columns) throws IOException {
    try (Stream<Row> rows = sheet.openStream()) {
      return rows.limit(SheetRows.LOOKAHEAD)
              .filter(
                  row ->
                      row.stream().filter(cell -> !SheetRows.text(cell).isEmpty()).count()
                          >= columns)
              .limit(2)
              .count()
          == 2;
    }
  }

  private static String listed(List<Sheet> sheets) {
    return String.join(", ", sheets.stream().map(sheet -> quote(sheet.getName())).toList());
  }
}
