package io.evenhand.frontend.data;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.evenhand.api.InputException;
import io.evenhand.solver.Budget;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class CsvReaderTest {
  private static final String CLEAN =
      """
      age,town,income
      38,Zürich,1234.5
      41,Bern,-20
      ,Zürich,81838
      29,,0.25
      """;

  private static final String CONTENT =
      "age=[38, 41, null, 29] town=[Zürich, Bern, Zürich, null] income=[1234.5, -20, 81838, 0.25]";

  private final Remarks remarks = new Remarks();

  private Table read(byte[] bytes) throws IOException {
    CsvReader reader = new CsvReader("t.csv", new ByteArrayInputStream(bytes), null, remarks);
    return reader.read(reader.header(), name -> Meaning.PLAIN, Budget.unlimited());
  }

  private String content(byte[] bytes) throws IOException {
    Table table = read(bytes);
    List<String> columns = new ArrayList<>();
    for (DataColumn column : table.columns()) {
      List<String> cells = new ArrayList<>();
      for (int row = 0; row < table.rows(); row++) {
        cells.add(column.isMissing(row) ? null : column.show(column.value(row)));
      }
      columns.add(column.name() + "=" + cells);
    }
    return String.join(" ", columns);
  }

  private String content(String text) throws IOException {
    return content(text.getBytes(UTF_8));
  }

  static Stream<String> forms() {
    String semicolons = CLEAN.replace(',', ';');
    return Stream.of(
        CLEAN,
        "\uFEFF" + CLEAN,
        CLEAN.strip(),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace("\n", ",\n"),
        CLEAN.replace("\n", "\n \n,,\n"),
        CLEAN.replace(",", " ,\u00A0"),
        CLEAN.replace(',', '\t'),
        CLEAN.replace(',', '|'),
        CLEAN.replace("Bern", " \"Bern\" "),
        CLEAN.replaceFirst("ü", "u\u0308"),
        CLEAN.replace("\n,", "\n?,").replace(",,", ",NA,"),
        CLEAN.replace("\n,", "\nNone,").replace(",,", ",n/a,"),
        CLEAN.replace("1234.5", "\"$1,234.50\"").replace("81838", "\"81,838\""),
        CLEAN.replace("-20", "(20)").replace("0.25", "2.5E-1").replace("38,Z", "３８,Z"),
        CLEAN.replace("-20", "\u221220"),
        semicolons,
        semicolons.replace('.', ','),
        semicolons.replace('.', ',').replace("1234", "1.234").replace("81838", "81.838"),
        semicolons.replace('.', ',').replace("1234", "1\u00A0234"),
        "sep=;\n" + semicolons,
        "Applicants by town\n\n" + CLEAN,
        "Applicants,,\n,,\n" + CLEAN,
        "Exported:,2026-01-05,\n# by hand\n" + CLEAN,
        "person,,money\n" + CLEAN,
        "# " + CLEAN,
        "```csv\n" + CLEAN + "```\n",
        CLEAN + ",Total,83052.75\n",
        CLEAN.replace("41,", "age,town,income\n41,"),
        CLEAN.replaceAll("(?m)^(?=.)", "7,").substring(1));
  }

  @ParameterizedTest
  @MethodSource("forms")
  void everyFormReadsAsTheCleanFile(String text) throws IOException {
    assertEquals(CONTENT, content(text));
  }

  @Test
  void readsEveryEncoding() throws IOException {
    for (Charset charset : List.of(UTF_16, UTF_16LE, Charset.forName("windows-1252"))) {
      assertEquals(CONTENT, content(CLEAN.getBytes(charset)), charset.name());
      assertEquals(charset.name().startsWith("UTF") ? 0 : 1, remarks.warnings().size());
    }
  }

  @Test
  void countsEveryLineThatIsNotARow() throws IOException {
    assertEquals(4, read(("Title\n" + CLEAN + "\n,,\n,Total,1\n").getBytes(UTF_8)).rows());
    assertEquals(
        List.of(
            "Skipped 2 empty lines in t.csv.",
            "Skipped 1 title line in t.csv.",
            "Skipped 1 total line in t.csv."),
        remarks.notes());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          ``                            | the file is empty
          a,b/                          | no rows below the header
          a,b/1,2/3,4/5/                | line 4 has 1 cell, but the header on line 1 has 2
          a,b/1,2/3,4/5,6,7/            | line 4 has 3 cells
          a,b/1,2/3,4/5,6,/             | line 4 has 3 cells
          a,b/1,"x/y"/3,"z/5,6/         | line 4: a quoted cell is not closed
          a,b/1,x/2,x/about 3,x/        | line 4, column 'a': 'about 3' is not a number
          a,b/1,x/2,x/inf,x/            | 'inf' is not a number
          a,b/1,x/1e999,x/              | '1e999' is too large
          a;b/1.234;x/2.500;y/          | line 2, column 'a': '1.234' is ambiguous
          a,b/"1,234",x/7,y/            | '1,234' is ambiguous
          a;b/1,5;x/2.25;y/             | has a decimal comma, but '2.25' on line 3
          a,b,a/1,2,3/                  | columns 1 and 3 are both named 'a'
          25,Private/38,Private/        | line 1 holds values where the header should be
          1.5,2/3,4/                    | holds values where the header should be
          `{"a": 1}`                    | XML or JSON
          """)
  void refusesWithThePlaceAndTheCause(String text, String message) {
    InputException e = assertThrows(InputException.class, () -> content(text.replace('/', '\n')));
    assertTrue(e.getMessage().startsWith("t.csv: "), e.getMessage());
    assertTrue(e.getMessage().contains(message), e.getMessage());
  }

  @Test
  void otherColumnsSettleAnAmbiguousOne() throws IOException {
    assertEquals("a=[1234] b=[0.5]", content("a;b\n1.234;0,5\n"));
    assertEquals("a=[1.234] b=[0.5]", content("a;b\n1.234;0.5\n"));
  }

  @Test
  void keepsCodesWithAnOpenClassAsText() throws IOException {
    Table table = read("n,m\n0,a\n1,a\n3+,a\n2,a\n3+,a\n".getBytes(UTF_8));
    assertEquals(List.of("0", "1", "2", "3+"), table.column("n").categories());
  }

  @Test
  void refusesPercentages() {
    StringBuilder text = new StringBuilder("rate\n");
    for (int i = 0; i < 20; i++) {
      text.append(i).append(".5%\n");
    }
    InputException e = assertThrows(InputException.class, () -> content(text.toString()));
    assertTrue(e.getMessage().contains("'0.5%' has a unit"), e.getMessage());
  }

  @Test
  void joinsARareSpellingAndKeepsACommonOneApart() throws IOException {
    String text = "sex,ok\n" + "Male,true\nFemale,TRUE\nfemale,false\n".repeat(10) + "MALE.,false";
    Table table = read(text.getBytes(UTF_8));
    assertEquals(List.of("Female", "Male", "female"), table.column("sex").categories());
    assertEquals(2, table.column("ok").categories().size());
    assertEquals(
        List.of(
            "In column 'sex', 'female' (10 rows) is spelt nearly as 'Female' but was kept apart;"
                + " 'MALE.' (1 row) was read as 'Male'."),
        remarks.warnings());
  }

  @Test
  void ignoresFaultsInColumnsThatAreNotWanted() throws IOException {
    byte[] bytes = "a,b\n1,1\n2,2\n3,oops\n".getBytes(UTF_8);
    CsvReader reader = new CsvReader("t.csv", new ByteArrayInputStream(bytes), null, remarks);
    assertEquals(
        3,
        reader.read(List.of("a"), name -> Meaning.PLAIN, Budget.unlimited()).column("a").value(2));
  }

  @Test
  void readsPastTheLookahead() throws IOException {
    StringBuilder text = new StringBuilder("n,word\n");
    for (int i = 0; i < 40_000; i++) {
      text.append(i % 999 == 998 ? "NA" : i).append(",\"w, ").append(i % 7).append("\"\n");
    }
    Table table = read(text.toString().getBytes(UTF_8));
    assertEquals(40_000, table.rows());
    for (int row = 0; row < table.rows(); row++) {
      assertEquals(row % 999 == 998 ? Double.NaN : row, table.column("n").value(row));
      assertEquals(row % 7, table.column("word").value(row));
    }
  }

  @Test
  void mutatedFilesAreReadOrRefused() throws IOException {
    Random random = new Random(1);
    byte[] marks = ",;\t\"\n\r\0#.-e(".getBytes(UTF_8);
    int refused = 0;
    for (int trial = 0; trial < 500; trial++) {
      byte[] bytes = CLEAN.substring(0, 1 + random.nextInt(CLEAN.length())).getBytes(UTF_8);
      for (int i = random.nextInt(4); i > 0; i--) {
        bytes[random.nextInt(bytes.length)] = marks[random.nextInt(marks.length)];
      }
      try {
        assertTrue(read(bytes).rows() > 0);
      } catch (InputException e) {
        refused++;
      }
    }
    assertTrue(refused > 0 && refused < 500);
  }

  @ParameterizedTest
  @CsvSource({"''", "A title"})
  void keepsTheEndOfAVeryLongHeader(String title) throws IOException {
    List<String> names = IntStream.range(0, 3000).mapToObj(i -> "a".repeat(100) + "_" + i).toList();
    String row = IntStream.range(0, 3000).mapToObj(String::valueOf).collect(joining(","));
    Table table = read((title + "\n" + String.join(",", names) + "\n" + row).getBytes(UTF_8));
    assertEquals(names, table.columns().stream().map(DataColumn::name).toList());
    DataColumn last = table.columns().get(2999);
    assertEquals("2999", last.show(last.value(0)));
  }

  @Test
  void refusesAHeaderPastTheLongestRow() {
    byte[] bytes = ("a".repeat(Block.LONGEST + 100_000) + ",b\n1,2\n").getBytes(UTF_8);
    String message = assertThrows(InputException.class, () -> read(bytes)).getMessage();
    assertTrue(message.contains("line 1: the row is over 8 million characters"), message);
  }
}
