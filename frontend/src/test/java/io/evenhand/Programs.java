package io.evenhand;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.evenhand.api.Bounds;
import io.evenhand.api.Guarantee;
import io.evenhand.api.Options;
import io.evenhand.api.Result;

/** Runs programs that are written on one line, where ¶ ends a line. */
final class Programs {
  private Programs() {}

  static Result verify(String program, Options options) {
    return Problem.parse("test.fr", program.replace('¶', '\n')).verify(options);
  }

  /** The first result is proved within some steps, holds a value of 12 digits, and is narrow. */
  static void assertProves(double value, double width, long steps, String program) {
    Result result = verify(program, Options.defaults().withSteps(steps).withWidth(width));
    Bounds bounds = result.findings().get(0).bounds();
    double slack = 1e-12 * value;
    assertTrue(
        bounds.lower() <= value + slack && value - slack <= bounds.upper(),
        bounds + " for " + value);
    assertTrue(bounds.width() <= width, bounds.toString());
    assertEquals(Guarantee.PROOF, result.guarantee());
  }
}
