package io.evenhand.frontend.program;

import io.evenhand.api.InputException;
import io.evenhand.solver.Formula;

/**
 * A mistake, such as dividing by zero, that counts only if it happens with positive probability.
 *
 * @param where the runs that make it. It allows for assumptions and unfinished loops already
 * @param error what to throw in that case
 */
public record Hazard(Formula where, InputException error) {
  /** Says that it is neither proved nor refuted. */
  public String doubt() {
    return "a possible mistake in "
        + error.source()
        + (error.line() > 0 ? ", line " + error.line() : "")
        + (" is not ruled out (" + error.reason() + ")");
  }
}
