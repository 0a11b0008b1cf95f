package io.evenhand.frontend.program;

import java.util.List;

/**
 * A program in which some constants are free variables without a distribution. No engine can take
 * it as it is. With numbers put in for them, it means what the text means with those numbers.
 *
 * @param parameters the free ones, in source order
 */
public record Template(Program program, List<Parameter> parameters) {
  /** The name of a draw whose chances only stand for a parameter outside {@code Pr}. */
  public static final String STAND_IN = "`constant`";
}
