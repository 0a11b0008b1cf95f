package io.evenhand.frontend.data;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.evenhand.api.InputException;
import io.evenhand.frontend.model.MissingMarks;
import io.evenhand.frontend.model.value.Vocabulary;
import io.evenhand.solver.Budget;
import io.evenhand.volume.Resources;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** A streamed table must mean what it does when it is read whole, whatever its last rows bring. */
class TableStreamTest {
  private static final int ROWS = 4500;

  /** Well past the blocks that are read before any work starts, since each row is long. */
  private static final int LATE = 4200;

  private static final String PADDING = "p".repeat(1000);
  private static final Meaning BY_POSITION =
      new Meaning(Vocabulary.NONE, MissingMarks.NONE, true, false);
  private static final Meaning BY_NAME =
      new Meaning(Vocabulary.all(List.of("a", "b", "c")), MissingMarks.NONE, true, false);

  private static byte[] table(IntFunction<String> cells) {
    StringBuilder text = new StringBuilder("x,other\n");
    for (int row = 0; row < ROWS; row++) {
      text.append(cells.apply(row)).append(',').append(PADDING).append('\n');
    }
    return text.append("Total,\n\n").toString().getBytes(UTF_8);
  }

  /** With the code too, where a model may go by it. */
  private static List<String> shown(Table table, Meaning meaning) {
    DataColumn column = table.column("x");
    List<String> cells = new ArrayList<>();
    for (int row = 0; row < table.rows(); row++) {
      String code = meaning.equals(BY_POSITION) ? "#" + column.value(row) : "";
      cells.add(
          column.isMissing(row)
              ? "missing"
              : (column.isText() ? "'" : "") + column.show(column.value(row)) + code);
    }
    return cells;
  }

  private record Showing(Table head, Meaning meaning) implements TableStream.Work<List<String>> {
    @Override
    public List<String> on(TableStream.Chunk chunk) {
      DataColumn column = chunk.table().column("x");
      assertEquals(head.column("x").categories(), column.categories());
      assertTrue(column.missingCount() == 0 || head.column("x").missingCount() > 0);
      return shown(chunk.table(), meaning);
    }

    @Override
    public List<String> join(List<String> earlier, List<String> later) {
      earlier.addAll(later);
      return earlier;
    }
  }

  private static List<String> streamed(byte[] table, Meaning meaning, long memory, Remarks remarks)
      throws IOException {
    return new TableStream("t.csv", new ByteArrayInputStream(table), null, memory, remarks)
        .run(
            List.of("x"),
            name -> meaning,
            head -> new Showing(head, meaning),
            new Resources(Budget.unlimited(), job -> new Thread(job).start(), 3))
        .total();
  }

  private static Arguments late(
      String name,
      Meaning meaning,
      boolean once,
      IntFunction<String> early,
      IntFunction<String> late) {
    return arguments(
        name, meaning, once, (IntFunction<String>) row -> (row < LATE ? early : late).apply(row));
  }

  static Stream<Arguments> tables() {
    Random random = new Random(4);
    List<String> odd =
        List.of("-0", ".5", "5.", "1e3", "$7", "(2)", " 3 ", "NA", "", "1.234", "\"1,234.5\"");
    return Stream.of(
        late(
            "every way to write a number",
            Meaning.PLAIN,
            true,
            row -> String.valueOf(random.nextGaussian() * Math.pow(10, row % 19 - 3)),
            row ->
                row % 2 == 0 ? odd.get(row % odd.size()) : "-" + random.nextInt(99999) + "." + row),
        late(
            "a new category",
            BY_NAME,
            true,
            row -> row % 2 == 0 ? "b" : "c",
            row -> row % 2 == 0 ? "a" : "?"),
        late(
            "one that shifts the codes",
            BY_POSITION,
            false,
            row -> row % 2 == 0 ? "b" : "c",
            row -> "a"),
        late("codes that turn into text", Meaning.PLAIN, false, row -> "" + row % 3, row -> "3+"),
        late(
            "measurements that do",
            Meaning.PLAIN,
            false,
            row -> row < 2000 ? "0" + row : "",
            row -> "w" + row),
        late(
            "points that mark thousands",
            Meaning.PLAIN,
            false,
            row -> 1 + row % 700 + ".125",
            row -> "\"2,5\""),
        late(
            "a slip that is the usual spelling",
            Meaning.PLAIN,
            false,
            row -> row < 9 ? "Yes" : "no",
            row -> "yes"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("tables")
  void meansWhatTheWholeTableDoes(
      String name, Meaning meaning, boolean once, IntFunction<String> cells) throws IOException {
    byte[] table = table(cells);
    Remarks told = new Remarks();
    Table whole =
        new CsvReader("t.csv", new ByteArrayInputStream(table), null, told)
            .read(List.of("x"), column -> meaning, Budget.unlimited());
    Remarks remarks = new Remarks();
    // With no memory, a second reading would be refused.
    assertEquals(
        shown(whole, meaning), streamed(table, meaning, once ? 0 : Long.MAX_VALUE, remarks), name);
    assertEquals(ROWS, whole.rows());
    assertEquals(
        told.notes().stream().sorted().toList(), remarks.notes().stream().sorted().toList());
    assertEquals(told.warnings(), remarks.warnings());
  }

  private static void assertRefused(String words, Meaning meaning, IntFunction<String> cells) {
    String message =
        assertThrows(InputException.class, () -> streamed(table(cells), meaning, 0, new Remarks()))
            .getMessage();
    assertTrue(message.contains(words), message);
  }

  @Test
  void aModelMayReadAColumnOfVeryManyValues() throws IOException {
    StringBuilder text = new StringBuilder("x,other\n");
    text.append(("a," + PADDING + "\n").repeat(LATE));
    for (int row = 0; row < 201_000; row++) {
      text.append('k').append(row).append(",\n");
    }
    List<String> cells = streamed(text.toString().getBytes(UTF_8), BY_NAME, 1 << 28, new Remarks());
    assertEquals(LATE + 201_000, cells.size());
    assertEquals("'k200999", cells.get(cells.size() - 1));
  }

  @Test
  void refusesAtTheFirstFault() {
    assertRefused(
        "line 4302, column 'x': 'oops' is not a number",
        Meaning.PLAIN,
        row -> row == 4300 ? "oops" : "" + row);
    assertRefused("line 1002 has 3 cells", Meaning.PLAIN, row -> row >= 1000 ? "1,2" : "1");
    assertRefused("must be read twice", BY_POSITION, row -> row < LATE ? "b" : "a");
  }
}
