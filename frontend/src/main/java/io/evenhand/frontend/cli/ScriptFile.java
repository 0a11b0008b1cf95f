package io.evenhand.frontend.cli;

import io.evenhand.api.InputException;
import io.evenhand.solver.Budget;
import io.evenhand.solver.smtlib.SmtLibException;
import java.time.Duration;

/** The SMT-LIB script of a command, and the budget that starts once it has been read. */
record ScriptFile(String source, String text, Budget budget) {
  private static final int DEFAULT_SECONDS = 60;

  static final Option TIMEOUT =
      Option.valued(
          "--timeout",
          "S",
          "give up after S seconds, with exit status 3 (default " + DEFAULT_SECONDS + ")");

  static final String MORE_MEMORY =
      "the answer needs more memory; give Java more, as in java -Xmx8g -jar evenhand.jar";

  static ScriptFile read(Arguments arguments, Terminal terminal) {
    String file = arguments.operand("FILE");
    double seconds =
        arguments.has(TIMEOUT) ? arguments.number(TIMEOUT).doubleValue() : DEFAULT_SECONDS;
    if (seconds <= 0) {
      throw arguments.refusal(TIMEOUT, "it must be above 0");
    }
    return new ScriptFile(
        Disk.source(file),
        Disk.text(file, terminal),
        Budget.unlimited().withTime(Duration.ofNanos((long) (seconds * 1e9))));
  }

  InputException refusal(SmtLibException e) {
    String line = text.lines().skip(e.line() - 1L).findFirst().orElse("");
    return new InputException(source, e.line(), e.column(), line, e.reason());
  }
}
