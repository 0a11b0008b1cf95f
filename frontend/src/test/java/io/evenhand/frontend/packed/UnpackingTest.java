package io.evenhand.frontend.packed;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.evenhand.api.InputException;
import io.evenhand.frontend.data.CsvReader;
import io.evenhand.frontend.data.Meaning;
import io.evenhand.frontend.data.Remarks;
import io.evenhand.solver.Budget;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The files here were written by other libraries, from {@code make.py}. */
class UnpackingTest {
  private final List<String> warnings = new ArrayList<>();

  private static byte[] file(String name) throws IOException {
    try (InputStream in = UnpackingTest.class.getResourceAsStream(name)) {
      return in.readAllBytes();
    }
  }

  private String text(byte[] file, String sheet) throws IOException {
    InputStream in = Unpacking.open("t", new ByteArrayInputStream(file), sheet, warnings::add);
    return new String(in.readAllBytes(), UTF_8);
  }

  private void assertRefused(String cause, byte[] file, String sheet) {
    String message = assertThrows(InputException.class, () -> text(file, sheet)).getMessage();
    assertTrue(message.startsWith("t: ") && message.contains(cause), message);
  }

  private static byte[] gzip(byte[]... members) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (byte[] member : members) {
      try (OutputStream out = new GZIPOutputStream(bytes)) {
        out.write(member);
      }
    }
    return bytes.toByteArray();
  }

  private static byte[] zip(String name, byte[] content) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(bytes)) {
      out.putNextEntry(new ZipEntry(name));
      out.write(content);
    }
    return bytes.toByteArray();
  }

  @ParameterizedTest
  @ValueSource(strings = {"none", "snappy", "gzip", "zstd", "lz4", "v2"})
  void parquetGivesTheRowsThatWereWritten(String name) throws IOException {
    String[] groups = {"\"north\"", "\"south, far\"", "\"the \"\"isles\"\"\""};
    StringBuilder csv = new StringBuilder("\"group\",\"age\",\"score\",\"hired\"\n");
    for (int i = 0; i < 600; i++) {
      csv.append(i % 11 == 0 ? "" : groups[i * i % 7 % 3])
          .append(i % 13 == 0 ? "," : "," + (18 + i * 7 % 60))
          .append("," + (i * i % 101) / 8.0)
          .append(i % 3 == 0 ? ",True\n" : ",False\n");
    }
    assertEquals(csv.toString(), text(file(name + ".parquet"), null));
  }

  @ParameterizedTest
  @ValueSource(strings = {"types", "types-old"})
  void parquetValuesMeanWhatTheirTypesSay(String name) throws IOException {
    assertEquals(
        """
        "u32","u64","f32","f16","money","day","moment","time","nothing"
        4294967295,18446744073709551615,0.10000000149011612,-1.5,-1234.50,2024-02-29,\
        1969-07-20 20:17:40,09:30:00,
        ,0,,5.9604644775390625E-8,0.05,,2020-01-01,,
        """,
        text(file(name + ".parquet"), null));
  }

  @Test
  void aParquetRowOfNullsIsStillARow() throws IOException {
    CsvReader reader =
        new CsvReader("t", new ByteArrayInputStream(file("nulls.parquet")), null, new Remarks());
    assertEquals(
        3, reader.read(List.of("x", "y"), name -> Meaning.PLAIN, Budget.unlimited()).rows());
  }

  @Test
  void aWorkbookGivesItsFirstVisibleTableWithTheRowsInPlace() throws IOException {
    assertEquals(
        """
        "Applicants, 2024",,,,

        "name","born","share","hired","code"
        " Ann\rLee",1990-05-17,0.125,True,"01"

        "Bo",2001-01-02 03:04:05,1.1,False,
        """,
        text(file("book.xlsx"), null));
    assertTrue(warnings.get(0).contains("'People', 'Rates'"), warnings.toString());
    CsvReader reader =
        new CsvReader("t", new ByteArrayInputStream(file("book.xlsx")), null, new Remarks());
    assertEquals(List.of("name", "born", "share", "hired", "code"), reader.header());
  }

  @Test
  void aSheetIsChosenByName() throws IOException {
    assertEquals("\"x\",\"y\"\n1,2\n", text(file("book.xlsx"), "rates"));
    assertEquals(List.of(), warnings);
    assertRefused("did you mean 'Rates'", file("book.xlsx"), "Rate");
    assertRefused("not an .xlsx", file("zstd.parquet"), "Rates");
  }

  @Test
  void aFormulaWithoutItsResultIsNoMissingValue() throws IOException {
    assertEquals("\"x\",\"twice\"\n1,#UNCALCULATED!\n", text(file("uncalculated.xlsx"), null));
  }

  @Test
  void joinedGzipFilesAreReadWholeAndPlainTextIsLeftAlone() throws IOException {
    byte[] first = "PAR1,x\n1,2\n".getBytes(UTF_8);
    assertEquals("PAR1,x\n1,2\n3,4\n", text(gzip(first, "3,4\n".getBytes(UTF_8)), null));
    assertEquals("PAR1,x\n1,2\n", text(first, null));
  }

  @Test
  void whatExpandsPastTheLimitIsRefused() throws IOException {
    byte[] zeros = new byte[65 << 20];
    assertRefused("200 times", gzip(zeros), null);
    assertRefused("200 times", zip("xl/workbook.xml", zeros), null);
    assertRefused("200 times", file("endless.parquet"), null);
  }

  @Test
  void otherFormatsAreNamed() throws IOException {
    assertRefused("BROTLI; save it with", file("brotli.parquet"), null);
    assertRefused("an archive", zip("people.csv", new byte[1]), null);
  }

  @Test
  void aFileThatIsCutOffIsRefused() throws IOException {
    for (byte[] whole : List.of(gzip(file("make.py")), file("v2.parquet"), file("book.xlsx"))) {
      for (int length : new int[] {7, whole.length / 2, whole.length - 3}) {
        assertRefused("cut off", Arrays.copyOf(whole, length), null);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "none.parquet",
        "snappy.parquet",
        "zstd.parquet",
        "v2.parquet",
        "types.parquet",
        "book.xlsx"
      })
  void damageIsReadOrRefusedAndNeverACrash(String name) throws IOException {
    Random random = new Random(1);
    byte[] whole = file(name);
    int refused = 0;
    for (int trial = 0; trial < Integer.getInteger("trials", 60); trial++) {
      byte[] damaged = whole.clone();
      damaged[6 + random.nextInt(whole.length - 6)] = (byte) random.nextInt();
      try {
        text(damaged, null);
      } catch (InputException e) {
        refused++;
      }
    }
    assertTrue(refused > 0);
  }
}
