package io.evenhand.frontend.language;

import io.evenhand.frontend.program.ProgramValue;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Relation;
import io.evenhand.solver.Term;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * A {@link ProgramValue} while the program runs. Its two flags are terms that are 1 or 0, since
 * terms are merged across a branch in constant time.
 *
 * @param isCondition whether it came from a condition, which matters to {@code sensitiveAttribute}
 */
record Operand(
    GrowingSum tally,
    boolean isCondition,
    Map<String, Rational> categories,
    Term categoryFlag,
    Term unsetFlag) {
  /** A variable before its first assignment, or the result of a block that does not return. */
  static final Operand UNSET =
      new Operand(new GrowingSum(Term.ONE), false, Map.of(), Term.ZERO, Term.ONE);

  static Operand number(Term term) {
    return number(new GrowingSum(term));
  }

  static Operand number(GrowingSum tally) {
    return new Operand(tally, false, Map.of(), Term.ZERO, Term.ZERO);
  }

  static Operand condition(Formula condition) {
    return new Operand(new GrowingSum(flag(condition)), true, Map.of(), Term.ZERO, Term.ZERO);
  }

  static Operand category(Term code, Map<String, Rational> categories) {
    return new Operand(new GrowingSum(code), false, categories, Term.ONE, Term.ZERO);
  }

  static Operand of(ProgramValue value) {
    return new Operand(
        new GrowingSum(value.term()),
        false,
        value.categories(),
        flag(value.isCategory()),
        flag(value.unset()));
  }

  static Term flag(Formula condition) {
    return Term.choice(condition, Term.ONE, Term.ZERO);
  }

  /** Where a number counts as true. */
  static Formula nonZero(Term term) {
    return term instanceof Term.Constant
        ? Formula.of(!term.offset().isZero())
        : term.compare(Relation.NOT_EQUAL, Term.ZERO);
  }

  ProgramValue toValue(LoweringMeter meter) {
    return new ProgramValue(
        tally.term(meter), Collections.unmodifiableMap(categories), isCategory(), unset());
  }

  Formula isCategory() {
    return nonZero(categoryFlag);
  }

  Formula unset() {
    return nonZero(unsetFlag);
  }

  boolean isAlwaysSet() {
    return unsetFlag.equals(Term.ZERO);
  }

  boolean isNeverSet() {
    return unsetFlag.equals(Term.ONE);
  }

  Operand withUnsetFlag(Term flag) {
    return new Operand(tally, isCondition, categories, categoryFlag, flag);
  }

  /** This where it is set, and elsewhere the other. */
  Operand orElse(Operand other, LoweringMeter meter) {
    if (isNeverSet() || other.isNeverSet()) {
      return isNeverSet() ? other : this;
    }
    return choice(unset().not(), withUnsetFlag(Term.ZERO), other, meter);
  }

  static Operand choice(Formula condition, Operand then, Operand otherwise, LoweringMeter meter) {
    if (condition instanceof Formula.Truth truth) {
      return truth.value() ? then : otherwise;
    }
    Term unset = Term.choice(condition, then.unsetFlag, otherwise.unsetFlag);
    if (then.isNeverSet() || otherwise.isNeverSet()) {
      return (then.isNeverSet() ? otherwise : then).withUnsetFlag(unset);
    }
    return new Operand(
        GrowingSum.choice(condition, then.tally, otherwise.tally, meter),
        then.isCondition && otherwise.isCondition,
        union(then.categories, otherwise.categories, meter),
        Term.choice(condition, then.categoryFlag, otherwise.categoryFlag),
        unset);
  }

  private static Map<String, Rational> union(
      Map<String, Rational> a, Map<String, Rational> b, LoweringMeter meter) {
    if (a.isEmpty() || b.isEmpty()) {
      return a.isEmpty() ? b : a;
    }
    meter.count(a.size() + b.size());
    Map<String, Rational> both = new LinkedHashMap<>(a);
    both.putAll(b);
    return both;
  }
}
