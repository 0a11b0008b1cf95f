package io.evenhand.frontend.packed;

import static io.evenhand.frontend.text.Phrases.quote;

import io.evenhand.api.InputException;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.util.Iterator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;

/** A sheet as CSV, with empty lines for its empty rows, so that a line's number is the row's. */
final class SheetRows extends CsvStream {
  /** How many rows are looked at to find the table's width. */
  static final int LOOKAHEAD = 1000;

  private static final int MOST_ROWS = 1 << 24;

  /** Quoted or escaped text, padding, colours and locales, none of which makes a date. */
  private static final Pattern DECORATION = Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[[^]]*]");

  private static final Pattern DATE_PART = Pattern.compile("(?i)[ymdhs]");
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  private final String name;
  private final Iterator<Row> rows;
  private final int width;
  private int written;

  SheetRows(String source, Sheet sheet) throws IOException {
    super(source);
    name = sheet.getName();
    try (Stream<Row> first = sheet.openStream()) {
      width = first.limit(LOOKAHEAD).mapToInt(SheetRows::reach).max().orElse(0);
    }
    rows = sheet.openStream().iterator();
  }

  /** The number of cells, without the empty ones at the end. */
  private static int reach(Row row) {
    int reach = row.getCellCount();
    while (reach > 0 && text(row.getCell(reach - 1)).isEmpty()) {
      reach--;
    }
    return reach;
  }

  @Override
  boolean appendLine(StringBuilder text) {
    if (!rows.hasNext()) {
      return false;
    }
    Row row = rows.next();
    int reach = reach(row);
    if (reach == 0) {
      return true; // Rows that only carry a style may run on far below the table.
    }
    if (row.getRowNum() > MOST_ROWS) {
      throw damaged(new IOException());
    }
    text.append("\n".repeat(Math.max(0, row.getRowNum() - 1 - written)));
    written = Math.max(written + 1, row.getRowNum());
    for (int column = 0; column < Math.max(reach, width); column++) {
      text.append(column == 0 ? "" : ",").append(column < reach ? text(row.getCell(column)) : "");
    }
    text.append('\n');
    return true;
  }

  /** A cell's stored value, however it is formatted, except that a date is shown as one. */
  static String text(@Nullable Cell cell) {
    if (cell == null) {
      return "";
    }
    Object value = cell.getValue();
    if (value == null) {
      // Programs write formulas without their results. That must not pass for a missing value.
      String formula = cell.getFormula();
      return formula == null || formula.contains("\"\"") ? "" : "#UNCALCULATED!";
    }
    if (value instanceof BigDecimal number) {
      if (isDate(cell) && number.signum() >= 0 && number.doubleValue() < 3e6) {
        LocalDateTime moment = cell.asDate();
        return number.doubleValue() < 1 ? time(moment.toLocalTime()) : moment(moment);
      }
      // Excel writes 1.1 with 17 digits, as 1.1000000000000001.
      double stored = number.doubleValue();
      return stored == (long) stored && Math.abs(stored) < 1e18
          ? Long.toString((long) stored)
          : Double.toString(stored);
    }
    if (value instanceof Boolean truth) {
      return truth ? "True" : "False";
    }
    String text = value.toString();
    return text.isEmpty() ? "" : quoted(text.contains("_x") ? unescaped(text) : text);
  }

  private static boolean isDate(Cell cell) {
    String format = cell.getDataFormatString();
    if (format != null) {
      return DATE_PART.matcher(DECORATION.matcher(format).replaceAll("")).find();
    }
    // The built-in formats of dates in East Asian locales have a number and no text.
    Integer id = cell.getDataFormatId();
    return id != null && ((id >= 27 && id <= 36) || (id >= 50 && id <= 58));
  }

  /** XML cannot hold control characters, so a workbook writes them as in {@code _x000D_}. */
  private static String unescaped(String text) {
    return ESCAPE
        .matcher(text)
        .replaceAll(
            escape ->
                Matcher.quoteReplacement(
                    String.valueOf((char) Integer.parseInt(escape.group(1), 16))));
  }

  @Override
  InputException damaged(Exception cause) {
    return Workbook.damaged(source, " (sheet " + quote(name) + ", after row " + written + ")");
  }
}
