package io.evenhand;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.evenhand.api.InputException;
import io.evenhand.solver.Budget;
import java.io.InputStream;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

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
}
