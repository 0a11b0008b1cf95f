package io.evenhand.frontend.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.evenhand.Problem;
import io.evenhand.api.Options;
import io.evenhand.api.Result;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;

class DeadlineTest {
  private static final Options BRIEF = Options.defaults().withTimeout(Duration.ofMillis(1));

  @Test
  void workThatNeverPollsGivesTheLastBoundsThatItReported() throws IOException {
    Result known = Problem.parse("a.fr", "bound Pr[uniform(0, 1) < 0.25]").verify();
    Semaphore stuck = new Semaphore(0);
    Deadline deadline = new Deadline(BRIEF);
    deadline.watch("a.fr", InputStream.nullInputStream());
    Result result =
        deadline.run(
            options -> {
              options.listener().orElseThrow().accept(known);
              stuck.acquireUninterruptibly();
              return known;
            });
    stuck.release();
    assertEquals(Optional.of(Result.Stop.TIME), result.stop());
    assertEquals(known.findings(), result.findings());
  }

  @Test
  void parsingCountsAgainstTheTimeout() {
    String program = "x = normal(0, 1)\n" + "x = x + 1\n".repeat(10_000) + "this is no program";
    Invocation run = Invocation.of(program, "verify", "-", "--timeout", "1e-6", "--json");
    assertEquals(Status.UNDECIDED, run.status(), run.err());
    assertTrue(run.out().replace(" ", "").contains("\"stopped\":\"time\""), run.out());
  }
}
