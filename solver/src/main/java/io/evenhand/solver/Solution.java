package io.evenhand.solver;

import java.util.Optional;

/**
 * Exact real values that make a formula true. A variable that did not matter is zero. A solution is
 * immutable. Its methods throw {@link Budget.ExhaustedException} if the budget ends first.
 */
public interface Solution {
  /** A decision procedure. */
  @FunctionalInterface
  interface Finder {
    /**
     * A solution, or nothing if there is none.
     *
     * @throws Budget.ExhaustedException if the budget ends first
     */
    Optional<Solution> solve(Formula formula, Budget budget);
  }

  /** The value of a variable, or of any other term without smooth functions. */
  AlgebraicNumber value(Term term, Budget budget);

  /** The truth of any formula without smooth functions. */
  boolean holds(Formula formula, Budget budget);
}
