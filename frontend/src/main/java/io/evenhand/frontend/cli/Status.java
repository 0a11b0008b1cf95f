package io.evenhand.frontend.cli;

import io.evenhand.api.InputException;
import io.evenhand.api.Result;
import io.evenhand.api.Verdict;
import io.evenhand.frontend.report.RepairReport;
import io.evenhand.frontend.report.Version;
import io.evenhand.solver.Budget;
import java.io.PrintWriter;
import java.io.StringWriter;

/** The exit statuses. With several problems, the highest is given. */
final class Status {
  static final int OK = 0;
  static final int VIOLATED = 1;
  static final int BAD_INPUT = 2;
  static final int UNDECIDED = 3;
  static final int INTERNAL_ERROR = 4;

  private Status() {}

  /** Reports what ended a job, and gives the status for that. */
  static int ofFailure(Throwable failure, Terminal terminal) {
    if (failure instanceof InputException) {
      terminal.message(String.valueOf(failure.getMessage()));
      // The input is not at fault where the heap is too small for it.
      Throwable cause = failure.getCause();
      return cause instanceof OutOfMemoryError || cause instanceof Budget.ExhaustedException
          ? UNDECIDED
          : BAD_INPUT;
    }
    if (failure instanceof OutOfMemoryError) {
      terminal.message(
          "evenhand: out of memory; give Java more, as in java -Xmx8g -jar evenhand.jar");
      return UNDECIDED;
    }
    StringWriter trace = new StringWriter();
    failure.printStackTrace(new PrintWriter(trace));
    terminal.message(
        "evenhand " + Version.NUMBER + ": internal error, which is a bug in Evenhand:");
    terminal.message(trace.toString().strip());
    return INTERNAL_ERROR;
  }

  static int of(Result result) {
    Verdict verdict =
        result.repair().map(RepairReport::tone).or(result::verdict).orElse(Verdict.HOLDS);
    return verdict == Verdict.HOLDS ? OK : verdict == Verdict.VIOLATED ? VIOLATED : UNDECIDED;
  }
}
