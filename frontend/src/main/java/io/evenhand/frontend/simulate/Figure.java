package io.evenhand.frontend.simulate;

import io.evenhand.solver.Relation;
import java.util.function.BinaryOperator;

/**
 * What some runs say of one number or claim.
 *
 * @param defined whether none of its conditions and divisors is zero
 * @param value the number, if it is defined
 * @param holds whether the claim is true, if it is one and is defined
 */
public record Figure(Ternary defined, Real value, Ternary holds) {
  static Figure of(Ternary defined, Real value) {
    return new Figure(defined, value, Ternary.MAYBE);
  }

  Figure with(BinaryOperator<Real> operation, Figure other) {
    return of(defined.and(other.defined), operation.apply(value, other.value));
  }

  Figure over(Figure divisor) {
    return of(defined.and(divisor.defined).and(divisor.value.truth()), value.over(divisor.value));
  }

  /** The claim that this stands in a relation to another. Its number is this one. */
  Figure is(Relation relation, Figure other) {
    return new Figure(defined.and(other.defined), value, value.is(relation, other.value));
  }
}
