package io.evenhand.frontend.program;

import io.evenhand.solver.Rational;
import io.evenhand.solver.Variable;
import org.jspecify.annotations.Nullable;

/**
 * One {@code unknown} or {@code hole} in a program's text. It is one constant, however often that
 * place is run.
 *
 * @param variable what stands for it where it is left free
 * @param start where its first argument starts in the text. This identifies it
 * @param end where that argument ends
 * @param value what a hole is now; for an unknown, its lower limit
 * @param low its lower limit. Only a hole can be without limits
 */
public record Parameter(
    Kind kind,
    Variable variable,
    int line,
    int start,
    int end,
    Rational value,
    @Nullable Rational low,
    @Nullable Rational high) {
  /** The variable that it is assigned to, or else as in {@code unknown in score}. */
  public String name() {
    return variable.name();
  }

  /** The two ways to write one. */
  public enum Kind {
    UNKNOWN,
    HOLE
  }
}
