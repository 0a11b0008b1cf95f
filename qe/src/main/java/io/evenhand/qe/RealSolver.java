package io.evenhand.qe;

import io.evenhand.solver.Budget;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Node;
import io.evenhand.solver.Solution;
import java.util.Optional;
import java.util.concurrent.Executor;

/**
 * Solves formulas over the real numbers, exactly. They may hold polynomials, divisions and choices,
 * with quantifiers anywhere. A division by zero gives zero. A solver keeps nothing between calls,
 * starts no thread, and may be called from many at once.
 *
 * <pre>{@code
 * Optional<Solution> found = new RealSolver().solve(formula, budget);
 * SmtLib.run(script, new RealSolver(), System.out::println, budget);
 * }</pre>
 */
public final class RealSolver implements Solution.Finder {
  private final Executor helper;

  /** A solver that works on its caller's thread alone. */
  public RealSolver() {
    this(Portfolio.ALONE);
  }

  /** A solver that gives an executor one job, if a formula is hard. The answers are the same. */
  public RealSolver(Executor helper) {
    this.helper = helper;
  }

  /**
   * A solution that has been checked by substitution, or nothing if there is none.
   *
   * @throws Budget.ExhaustedException if the budget ends first
   * @throws UnsupportedFormulaException for a smooth function, or past a limit of {@link
   *     QuantifierElimination}
   */
  @Override
  public Optional<Solution> solve(Formula formula, Budget budget) {
    if (formula.has(Node.Feature.SMOOTH)) {
      throw new UnsupportedFormulaException("a formula with a smooth function cannot be solved");
    }
    return Satisfier.solve(formula, budget, helper);
  }
}
