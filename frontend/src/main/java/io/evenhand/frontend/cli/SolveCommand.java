package io.evenhand.frontend.cli;

import io.evenhand.qe.RealSolver;
import io.evenhand.solver.smtlib.SmtLib;
import io.evenhand.solver.smtlib.SmtLibException;
import java.util.List;
import java.util.Optional;

/** {@code evenhand solve}: runs an SMT-LIB script over the reals. */
final class SolveCommand implements Command {
  @Override
  public Usage usage() {
    return new Usage(
        "solve FILE [options]",
        "Run an SMT-LIB 2 script over the reals; - is standard input.",
        List.of(ScriptFile.TIMEOUT),
        "evenhand solve examples/circles.smt2");
  }

  @Override
  public int run(Arguments arguments, Terminal terminal) {
    ScriptFile script = ScriptFile.read(arguments, terminal);
    Optional<String> unknown;
    try {
      unknown =
          SmtLib.run(
              script.text(),
              new RealSolver(new Workers()),
              response -> {
                terminal.out().print(response + "\n");
                terminal.out().flush();
              },
              script.budget());
    } catch (SmtLibException e) {
      throw script.refusal(e);
    }
    unknown.ifPresent(reason -> terminal.message(script.source() + ": undecided: " + why(reason)));
    return unknown.isPresent() ? Status.UNDECIDED : Status.OK;
  }

  private static String why(String reason) {
    return switch (reason) {
      case "timeout" -> "the timeout passed; allow longer with --timeout, or the script's :timeout";
      case "memout" -> ScriptFile.MORE_MEMORY;
      default -> reason;
    };
  }
}
