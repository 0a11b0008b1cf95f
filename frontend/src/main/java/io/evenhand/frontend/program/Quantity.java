package io.evenhand.frontend.program;

import io.evenhand.volume.Question;
import io.evenhand.volume.number.Interval;
import java.util.stream.Stream;

/** A number made of probabilities. The tree is shallow enough to walk by recursion. */
public sealed interface Quantity {
  /** Its source text, by which a message can name a divisor or condition that is zero. */
  String text();

  /** The probabilities in it, from left to right. */
  default Stream<Probability> probabilities() {
    if (this instanceof Arithmetic arithmetic) {
      return Stream.concat(arithmetic.left().probabilities(), arithmetic.right().probabilities());
    } else if (this instanceof Absolute absolute) {
      return absolute.operand().probabilities();
    } else if (this instanceof Power power) {
      return power.base().probabilities();
    }
    return this instanceof Probability probability ? Stream.of(probability) : Stream.empty();
  }

  /** A constant, which knows its exact value if that is rational. */
  record Constant(String text, Interval value) implements Quantity {}

  /** {@code Pr[event | given]}, where the program's assumption is part of what is given. */
  record Probability(String text, Question question) implements Quantity {}

  /** Two quantities, combined. Negation is subtraction from zero. */
  record Arithmetic(String text, Operator operator, Quantity left, Quantity right)
      implements Quantity {}

  /** {@code abs}. */
  record Absolute(String text, Quantity operand) implements Quantity {}

  /** A whole power that is not negative. */
  record Power(String text, Quantity base, int exponent) implements Quantity {}

  /** How two quantities combine. */
  enum Operator {
    PLUS,
    MINUS,
    TIMES,
    DIVIDE,
    MIN,
    MAX
  }
}
