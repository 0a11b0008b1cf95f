package io.evenhand.qe;

import io.evenhand.qe.algebra.Meter;
import io.evenhand.qe.logic.Condition;
import io.evenhand.qe.logic.ContextSimplifier;
import io.evenhand.qe.logic.SignSets;
import io.evenhand.solver.Budget;
import io.evenhand.solver.Rational;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;

/** A term with choices and divisions, as one fraction for each of some disjoint cases. */
final class FractionCases {
  /** A generous guess at the memory that a case takes, with its guard. */
  private static final int BYTES_PER_CASE = 16_384;

  private final Map<Fraction, Condition> guards = new LinkedHashMap<>();

  private FractionCases() {}

  static FractionCases of(Fraction value) {
    FractionCases cases = new FractionCases();
    cases.add(value, Condition.TRUE);
    return cases;
  }

  static FractionCases choice(
      Condition condition, FractionCases then, FractionCases otherwise, Meter meter) {
    meter.count(16L * (then.guards.size() + otherwise.guards.size()));
    FractionCases cases = new FractionCases();
    then.guards.forEach((value, guard) -> cases.add(value, condition.and(guard)));
    otherwise.guards.forEach((value, guard) -> cases.add(value, condition.not().and(guard)));
    return cases;
  }

  private void add(Fraction value, Condition guard) {
    if (!guard.is(false)) {
      guards.merge(value, guard, Condition::or);
    }
  }

  /** An operation on each pair of cases that may occur together. */
  FractionCases combine(
      FractionCases other,
      BinaryOperator<Fraction> operation,
      ContextSimplifier pruner,
      Meter meter) {
    FractionCases cases = new FractionCases();
    for (Map.Entry<Fraction, Condition> mine : guards.entrySet()) {
      for (Map.Entry<Fraction, Condition> theirs : other.guards.entrySet()) {
        Condition guard = mine.getValue().and(theirs.getValue());
        if (guards.size() == 1 || other.guards.size() == 1 || pruner.mayHold(guard)) {
          cases.add(operation.apply(mine.getKey(), theirs.getKey()), guard);
        }
      }
      if (cases.guards.size() > meter.budget().memory() / BYTES_PER_CASE) {
        throw new Budget.ExhaustedException(Budget.Limit.MEMORY);
      }
    }
    return cases;
  }

  /** A whole power. A negative power of zero is zero, as when a term is evaluated. */
  FractionCases pow(int exponent, Meter meter) {
    FractionCases cases = new FractionCases();
    guards.forEach(
        (value, guard) -> {
          if (exponent > 0) {
            cases.add(value.pow(exponent, meter), guard);
            return;
          }
          for (int sign = -1; sign <= 1; sign++) {
            cases.add(
                sign == 0
                    ? Fraction.of(Rational.ZERO)
                    : value.reciprocal(sign).pow(-(long) exponent, meter),
                guard.and(Condition.of(value.numerator(), SignSets.of(sign))));
          }
        });
    return cases;
  }

  /** That the term's sign is in a set. */
  Condition hasSign(int signs) {
    List<Condition> options = new ArrayList<>();
    guards.forEach(
        (value, guard) -> options.add(guard.and(Condition.of(value.numerator(), signs))));
    return Condition.any(options);
  }

  /** The deepest guard's depth. */
  int depth() {
    return guards.values().stream().mapToInt(Condition::depth).max().orElse(0);
  }

  /** The value of a term without choices or divisions. */
  Fraction only() {
    return guards.keySet().iterator().next();
  }
}
