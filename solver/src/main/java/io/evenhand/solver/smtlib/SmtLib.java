package io.evenhand.solver.smtlib;

import io.evenhand.solver.Budget;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Node;
import io.evenhand.solver.Solution;
import java.util.Optional;
import java.util.function.Consumer;

/** SMT-LIB 2 text for terms and formulas over the reals. */
public final class SmtLib {
  private static final long DIVISION_STEPS = 50_000;
  private static final String DIVISION_WARNING =
      "warning: this divisor may be zero where that matters; the answer takes such a quotient to be 0,"
          + " which SMT-LIB leaves open";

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
    Limits limits = new Limits(budget);
    return new SmtScript(limits, new Quotients(false), false).read(script);
  }

  /**
   * Where a script divides by a term that may be zero, if the formula that {@link #read} gives may
   * depend on taking such a quotient for zero. It is reported unless a solver shows otherwise
   * quickly.
   *
   * @return the line, the column and a warning, as in {@code 3:18: warning: this divisor …}
   */
  public static Optional<String> divisionWarning(
      String script, Solution.Finder solver, Budget budget) {
    Quotients quotients = new Quotients(true);
    Optional<SExpression> divisor;
    try {
      Formula formula = new SmtScript(new Limits(budget), quotients, false).read(script);
      divisor = quotients.firstThatMatters(formula, solver, budget.withSteps(DIVISION_STEPS));
    } catch (Budget.ExhaustedException unread) {
      divisor = quotients.first();
    }
    return divisor.map(where -> where.line() + ":" + where.column() + ": " + DIVISION_WARNING);
  }

  /**
   * Carries out a script's commands with a solver, and passes on each response, without a final
   * line break. Division by zero is as the standard has it.
   *
   * @return the reason for the first {@code unknown}, if there was one
   * @throws SmtLibException at the first command that is refused, or before any if the text is
   *     malformed
   */
  public static Optional<String> run(
      String script, Solution.Finder solver, Consumer<String> responses, Budget budget) {
    return new SmtSession(solver, responses, budget).run(script);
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
