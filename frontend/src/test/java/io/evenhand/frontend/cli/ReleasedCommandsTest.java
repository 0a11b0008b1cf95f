package io.evenhand.frontend.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Holds the command line to what was released: its options, exit statuses and JSON fields, and a
 * population that it fitted. The files under {@code released} are that release's output, so a
 * change may add to them but not edit them.
 */
class ReleasedCommandsTest {
  private static final Path RELEASED =
      Path.of("src/test/resources/io/evenhand/frontend/cli/released");

  /** Figures and sentences, of which only the type is promised. */
  private static final Pattern FREE =
      Pattern.compile(".*/(lower|upper|seconds|steps|version|reason|file)|/explanation/regions/.*");

  /** There may be more or fewer sentences and regions. */
  private static final Pattern OPTIONAL =
      Pattern.compile("/(assumptions|warnings)/.*|/explanation/regions/[1-9].*");

  @Test
  void everyOptionIsStillTakenInTheSameWay() throws IOException {
    List<String> lines = Files.readAllLines(RELEASED.resolve("options.txt"));
    for (String line : lines.subList(1, lines.size())) {
      List<String> words = List.of(line.split(" ", -1));
      String command = words.get(0);
      for (String option : words.subList(1, words.size())) {
        String name = option.replace("=", "");
        // Each kind of option is given as the other kind, which only a known one can object to.
        boolean valued = option.endsWith("=");
        Invocation run = Invocation.of("", command, "x.fr", valued ? name : name + "=1");
        assertEquals(2, run.status());
        assertTrue(
            run.err().contains(name + (valued ? " needs a value" : " takes no value")),
            command + " " + option + ": " + run.err());
      }
    }
  }

  @TestFactory
  Stream<DynamicTest> everyCommandGivesTheSameStatusAndFields(@TempDir Path folder)
      throws IOException {
    return Arrays.stream(Files.readString(RELEASED.resolve("commands.txt")).split("\\R\\R\\$ ", -1))
        .skip(1)
        .map(entry -> entry.lines().toList())
        .map(entry -> dynamicTest(entry.get(0), () -> replay(entry, folder)));
  }

  private static void replay(List<String> entry, Path folder) throws IOException {
    String[] words =
        Arrays.stream(entry.get(0).split(" ", -1))
            .map(word -> word.replace("HERE", RELEASED.toString()))
            .map(word -> word.replace("OUT", folder.toString()))
            .toArray(String[]::new);
    Invocation run = Invocation.of("", words);
    assertEquals(entry.get(1), "status " + run.status(), run.err());
    if (entry.size() > 2) {
      Map<String, String> now = fields(run.out());
      fields(entry.get(2)).forEach((place, value) -> assertEquals(value, now.get(place), place));
    }
  }

  /** What is promised of each field, by its JSON pointer. */
  private static Map<String, String> fields(String json) throws IOException {
    Map<String, String> fields = new TreeMap<>();
    try (JsonParser parser = new JsonFactory().createParser(json)) {
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        String place = parser.getParsingContext().pathAsPointer().toString();
        if ((token.isScalarValue() || token.isStructStart())
            && !OPTIONAL.matcher(place).matches()) {
          String type = token.isNumeric() ? "number" : token.name();
          fields.put(place, FREE.matcher(place).matches() ? type : type + " " + parser.getText());
        }
      }
    }
    return fields;
  }

  @Test
  void aFaultOfOursHasStatusFour() {
    InputStream broken =
        new ByteArrayInputStream(new byte[1]) {
          @Override
          public synchronized int read(byte[] into, int offset, int length) {
            throw new IllegalStateException("unforeseen");
          }

          @Override
          public synchronized byte[] readAllBytes() {
            throw new IllegalStateException("unforeseen");
          }
        };
    OutputStream none = OutputStream.nullOutputStream();
    assertEquals(
        4, Main.run(List.of("verify", "-"), new Terminal(broken, none, none, false, false)));
  }
}
