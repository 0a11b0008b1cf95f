package io.evenhand.frontend.cli;

import io.evenhand.api.InputException;
import io.evenhand.qe.QuantifierElimination;
import io.evenhand.qe.RealSolver;
import io.evenhand.qe.UnsupportedFormulaException;
import io.evenhand.solver.Budget;
import io.evenhand.solver.Formula;
import io.evenhand.solver.smtlib.SmtLib;
import io.evenhand.solver.smtlib.SmtLibException;
import java.util.List;

/** {@code evenhand qe}: eliminates the quantifiers of an SMT-LIB script's assertions. */
final class QeCommand implements Command {
  @Override
  public Usage usage() {
    return new Usage(
        "qe FILE [options]",
        "Eliminate the quantifiers of an SMT-LIB 2 script; - is standard input.",
        List.of(ScriptFile.TIMEOUT),
        "evenhand qe examples/quadratic.smt2");
  }

  @Override
  public int run(Arguments arguments, Terminal terminal) {
    ScriptFile script = ScriptFile.read(arguments, terminal);
    String source = script.source();
    Budget budget = script.budget();
    try {
      Formula answer =
          QuantifierElimination.simplify(SmtLib.read(script.text(), budget), budget, new Workers());
      terminal.out().print(SmtLib.print(answer, budget) + "\n");
      SmtLib.divisionWarning(script.text(), new RealSolver(), budget)
          .ifPresent(warning -> terminal.message(source + ":" + warning));
      return Status.OK;
    } catch (SmtLibException e) {
      throw script.refusal(e);
    } catch (UnsupportedFormulaException e) {
      throw new InputException(source, String.valueOf(e.getMessage()));
    } catch (Budget.ExhaustedException e) {
      terminal.message(
          source
              + ": undecided: "
              + (e.limit() == Budget.Limit.MEMORY
                  ? ScriptFile.MORE_MEMORY
                  : "the timeout passed before the quantifiers were eliminated; allow longer with --timeout"));
      return Status.UNDECIDED;
    }
  }
}
