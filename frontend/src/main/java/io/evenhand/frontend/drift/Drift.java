package io.evenhand.frontend.drift;

import io.evenhand.solver.Rational;

/**
 * How far one input may be from its recorded value, to either side.
 *
 * @param input its place among the row's variables
 * @param relative whether the amount is a share of the value
 */
public record Drift(int input, Rational amount, boolean relative) {
  public Drift {
    if (amount.signum() < 0) {
      throw new IllegalArgumentException("a negative amount: " + amount);
    }
  }

  Rational around(Rational value) {
    return relative ? amount.times(value.abs()) : amount;
  }
}
