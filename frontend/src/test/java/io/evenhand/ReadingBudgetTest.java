package io.evenhand;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.evenhand.api.InputException;
import io.evenhand.solver.Budget;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Reading ends with its budget, and no error of the machine leaves the library. */
class ReadingBudgetTest {
  private static final String LONG = "x = normal(0, 1)\n" + "x = x + 1\n".repeat(10_000);

  @Test
  void parsingEndsWithItsBudget() {
    Budget cancelled = Budget.unlimited().withCancellation(() -> true);
    assertThrows(Budget.ExhaustedException.class, () -> Problem.parse("a.fr", LONG, cancelled));
    assertThrows(Budget.ExhaustedException.class, () -> Population.parse("a.fr", LONG, cancelled));
  }

  @Test
  void aProgramWhoseSyntaxCannotFitIsRefused() {
    Budget small = Budget.unlimited().withMemory(1 << 20);
    InputException refusal =
        assertThrows(InputException.class, () -> Problem.parse("a.fr", LONG, small));
    assertTrue(refusal.reason().startsWith("out of memory"), refusal.reason());
  }

  @Test
  void theEndOfTheHeapOrStackIsARefusalThatNamesTheInput() {
    for (Error error : List.of(new OutOfMemoryError(), new StackOverflowError())) {
      InputStream failing =
          new InputStream() {
            @Override
            public int read() {
              throw error;
            }

            @Override
            public int read(byte[] into, int from, int count) {
              throw error;
            }
          };
      for (Executable reading :
          List.<Executable>of(
              () -> Classifier.read("big", failing), () -> Population.read("big", failing))) {
        assertEquals("big", assertThrows(InputException.class, reading).source());
      }
    }
  }

  /** Each is the start of a file in another format, and is refused as damaged if there is time. */
  @ParameterizedTest
  @ValueSource(strings = {"{\"learner\": ", "{L", "tree\nversion=v3\n", "// network\n", "<PMML>"})
  void readingAModelEndsWithItsBudget(String start) {
    Function<Budget, Executable> reading =
        budget ->
            () ->
                Classifier.read(
                    "model",
                    new ByteArrayInputStream(start.getBytes(UTF_8)),
                    path -> InputStream.nullInputStream(),
                    budget);
    assertThrows(InputException.class, reading.apply(Budget.unlimited()));
    assertThrows(
        Budget.ExhaustedException.class,
        reading.apply(Budget.unlimited().withCancellation(() -> true)));
  }
}
