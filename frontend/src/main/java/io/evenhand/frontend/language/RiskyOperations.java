package io.evenhand.frontend.language;

import io.evenhand.frontend.language.syntax.Expression;
import io.evenhand.frontend.language.syntax.Limit;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Relation;
import io.evenhand.solver.Smooth;
import io.evenhand.solver.Term;
import java.math.BigInteger;
import java.util.Collections;

/** The operations that can go wrong. Each notes its hazard, and minds the size of its numbers. */
record RiskyOperations(SymbolicRun run) {

  Term times(Term a, Term b) {
    if (a instanceof Term.Constant) {
      return run.meter.built(b.times(a.offset()));
    }
    return run.meter.built(b instanceof Term.Constant ? a.times(b.offset()) : a.times(b));
  }

  Term divide(Term dividend, Term divisor, Expression written) {
    if (divisor instanceof Term.Constant && !divisor.offset().isZero()) {
      return run.meter.built(dividend.times(divisor.offset().reciprocal()));
    }
    requireNonZero(divisor, written);
    return run.meter.built(dividend.dividedBy(divisor));
  }

  private void requireNonZero(Term divisor, Expression written) {
    if (!isAlmostNeverZero(divisor)) {
      run.hazard(
          divisor.compare(Relation.EQUAL, Term.ZERO),
          written.start(),
          divisor instanceof Term.Constant
              ? "division by zero"
              : "division by zero: " + run.quote(written) + " can be 0");
    }
  }

  Term power(Term base, int exponent, Expression.Power written) {
    if (exponent < 0) {
      requireNonZero(base, written.base());
    }
    if (base.addendCount() <= 1) {
      Rational scale = base instanceof Term.Constant ? base.offset() : base.coefficient(0);
      long bits = (scale.bitLength() - 1L) * Math.abs(exponent);
      Limit.NUMBER_BITS.check(bits, run.source, written.start());
    }
    return run.meter.built(base.pow(exponent));
  }

  int exponent(Term exponent, Expression written) {
    if (!(exponent instanceof Term.Constant) || !exponent.offset().isInteger()) {
      throw run.error(
          written, "an exponent must be a constant whole number; for others, use sqrt or exp");
    }
    BigInteger whole = exponent.offset().numerator();
    Limit.POWER.check(saturated(whole.abs()), run.source, written.start());
    return whole.intValueExact();
  }

  /** A number that is not negative, or one past every limit if it is huge. */
  static long saturated(BigInteger amount) {
    return amount.bitLength() < Integer.SIZE ? amount.longValue() : Integer.MAX_VALUE;
  }

  Term apply(Smooth function, Term argument, Expression written) {
    if (function == Smooth.SQRT) {
      run.hazard(
          negative(argument),
          written.start(),
          "square root of a negative number: " + run.quote(written) + " can be below 0");
    }
    if (function == Smooth.LOG) {
      run.hazard(
          notPositive(argument),
          written.start(),
          "logarithm of zero or a negative number: " + run.quote(written) + " can be 0 or less");
    }
    return argument.apply(function);
  }

  /** Where a term is negative; plainly nowhere, if that can be seen. */
  Formula negative(Term term) {
    return isNeverNegative(term) ? Formula.FALSE : term.compare(Relation.LESS, Term.ZERO);
  }

  /** Where a term is not positive; plainly nowhere, if that is seen to have probability zero. */
  Formula notPositive(Term term) {
    return isAlmostAlwaysPositive(term) ? Formula.FALSE : term.compare(Relation.AT_MOST, Term.ZERO);
  }

  /** A quantified variable takes every value, so it can cancel any draw. */
  private boolean isAlmostNeverZero(Term term) {
    boolean free =
        run.quantified.isEmpty() || Collections.disjoint(term.variables(), run.quantified);
    return free ? run.ranges.isAlmostNeverZero(term) : run.ranges.isNeverZero(term);
  }

  private boolean isNeverNegative(Term term) {
    return term instanceof Term.Constant
        ? term.offset().signum() >= 0
        : run.ranges.of(term).lower() >= 0;
  }

  private boolean isAlmostAlwaysPositive(Term term) {
    return isNeverNegative(term) && isAlmostNeverZero(term);
  }
}
