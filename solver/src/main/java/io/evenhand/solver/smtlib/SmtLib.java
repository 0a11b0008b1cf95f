package io.evenhand.solver.smtlib;

import io.evenhand.solver.Budget;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Node;

/** SMT-LIB 2 text for terms and formulas over the reals. */
public final class SmtLib {
  private SmtLib() {}

  /**
   * The conjunction of a script's assertions. The n-th declared constant, counted from 0, becomes
   * {@code Variable.of(n, name)}. A division by a term that happens to be zero gives zero.
   *
   * @throws SmtLibException if the script is malformed, asserts nothing, is not about reals, or
   *     passes a limit
   * @throws Budget.ExhaustedException if the budget ends first
   */
  public static Formula read(String script, Budget budget) {
    return new SmtScript(script, budget).assertions();
  }

  /**
   * A term or formula on one line, without {@code let} or powers, so shared parts are repeated.
   *
   * @throws IllegalArgumentException if it has a smooth function, or a name with {@code |} or a
   *     backslash, which SMT-LIB cannot spell
   * @throws Budget.ExhaustedException if the budget ends first, or the text would not fit its
   *     memory
   */
  public static String print(Node node, Budget budget) {
    return new Printer(node, budget).text();
  }
}
