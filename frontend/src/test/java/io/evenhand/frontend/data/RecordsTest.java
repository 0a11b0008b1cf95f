package io.evenhand.frontend.data;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.evenhand.api.InputException;
import io.evenhand.frontend.data.Records.Row;
import io.evenhand.frontend.text.Padding;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;

/** Compares the splitting of text with that of Commons CSV. A fault is a last row of no cells. */
class RecordsTest {
  private static final Row FAULT = new Row(0, List.of());

  private static List<Row> ours(String text, char separator) throws IOException {
    List<Row> rows = new ArrayList<>();
    Block.Cutter cutter = new Block.Cutter("t", new StringReader(text), separator);
    try {
      for (Block block = cutter.next(); block != null; block = cutter.next()) {
        int before = rows.size();
        for (Records records = new Records("t", block, separator); records.next(); ) {
          rows.add(records.row());
        }
        assertTrue(rows.size() - before <= block.lines());
      }
    } catch (InputException e) {
      rows.add(FAULT);
    }
    return rows.stream().filter(row -> row.equals(FAULT) || row.filled() > 0).toList();
  }

  private static List<Row> theirs(String text, char separator) throws IOException {
    List<Row> rows = new ArrayList<>();
    CSVFormat format =
        CSVFormat.RFC4180.builder().setDelimiter(separator).setIgnoreSurroundingSpaces(true).get();
    try (CSVParser parser = format.parse(new StringReader(text))) {
      Iterator<CSVRecord> records = parser.iterator();
      for (long line = 1; records.hasNext(); line = parser.getCurrentLineNumber() + 1) {
        rows.add(new Row((int) line, records.next().stream().map(Padding::removed).toList()));
      }
    } catch (UncheckedIOException e) {
      rows.add(FAULT);
    }
    return rows.stream().filter(row -> row.equals(FAULT) || row.filled() > 0).toList();
  }

  private static String text(Random random, int pieces, String... alphabet) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < pieces; i++) {
      text.append(alphabet[random.nextInt(alphabet.length)]);
    }
    return text.toString();
  }

  @Test
  void anyShortTextSplitsAlike() throws IOException {
    Random random = new Random(1);
    for (int trial = 0; trial < 1500; trial++) {
      String text =
          text(
              random,
              random.nextInt(14),
              "a",
              "b",
              ",",
              "\t",
              "\"",
              "\"\"",
              " ",
              "\n",
              "\r",
              "\u2003");
      char separator = trial % 2 == 0 ? ',' : '\t';
      assertEquals(theirs(text, separator), ours(text, separator), text);
    }
  }

  @Test
  void blocksAreNeverCutInsideACell() throws IOException {
    Random random = new Random(2);
    for (int trial = 0; trial < 6; trial++) {
      String text =
          text(
              random,
              16_000,
              "ab,",
              "5\" disk,",
              " \"x\ny\r\n\"\"\n,\" ,",
              "\"\"\"\n\",",
              "\"\",",
              "z\r\n",
              "z\r",
              "\"q\"\n");
      assertEquals(theirs(text, ','), ours(text, ','));
    }
  }
}
