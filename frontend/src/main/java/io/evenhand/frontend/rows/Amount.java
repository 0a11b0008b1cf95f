package io.evenhand.frontend.rows;

import io.evenhand.solver.Rational;
import java.math.BigDecimal;

/**
 * How much some rows come to.
 *
 * @param people the sum of their counts
 * @param weight the exact sum of those people's survey weights
 * @param squares the sum of those weights' squares, on which only the sampling error depends
 */
public record Amount(long rows, long people, BigDecimal weight, double squares) {
  public static final Amount NONE = new Amount(0, 0, BigDecimal.ZERO, 0);

  public Amount plus(Amount other) {
    return new Amount(
        rows + other.rows,
        people + other.people,
        weight.add(other.weight),
        squares + other.squares);
  }

  public boolean isNothing() {
    return weight.signum() == 0;
  }

  /** Its part of a whole that is not nothing. */
  public Rational partOf(Amount whole) {
    return Rational.of(weight).dividedBy(Rational.of(whole.weight));
  }
}
