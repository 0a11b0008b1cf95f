package io.evenhand.frontend.language;

import io.evenhand.frontend.language.syntax.Limit;
import io.evenhand.frontend.language.syntax.Source;
import io.evenhand.solver.Budget;
import io.evenhand.solver.Product;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Term;

/** Counts what lowering uses, against the limits and the budget. */
final class LoweringMeter {
  /** About as many operations as make one of the budget's steps. */
  private static final int PER_STEP = 64;

  private final Source source;
  private final Budget budget;
  private long operations;
  private long reported;
  private long rounds;
  private int nesting;

  /** The place that is blamed when a limit is passed. */
  private int at;

  LoweringMeter(Source source, Budget budget) {
    this.source = source;
    this.budget = budget;
  }

  /** Starts on an expression or block. */
  void descend(int place) {
    at = place;
    Limit.CALL_NESTING.check(++nesting, source, at);
    count(1);
  }

  void ascend() {
    nesting--;
  }

  void count(long more) {
    operations += more;
    if (operations - reported >= 64 * PER_STEP) {
      Limit.OPERATIONS.check(operations, source, at);
      long steps = (operations - reported) / PER_STEP;
      reported = operations;
      budget.spend(steps);
    }
  }

  /** Counts rounds of a loop, or a call. */
  void unroll(long more, int place) {
    rounds += more;
    Limit.UNROLLING.check(rounds, source, place);
    count(more);
  }

  /** Counts a term that has just been built, and checks the size of its numbers. */
  Term built(Term term) {
    int bits = term.offset().bitLength();
    long work = weight(term.offset());
    for (int i = 0; i < term.addendCount(); i++) {
      bits = Math.max(bits, term.coefficient(i).bitLength());
      work += weight(term.coefficient(i));
    }
    if (term.addendCount() == 1 && term.addend(0) instanceof Product product) {
      for (int i = 0; i < product.childCount(); i++) {
        Limit.POWER.check(Math.abs(product.exponent(i)), source, at);
      }
      work += product.childCount();
    }
    Limit.NUMBER_BITS.check(bits, source, at);
    count(work);
    return term;
  }

  /** Arithmetic on a fraction takes time in the square of its length. */
  private static long weight(Rational number) {
    long words = number.bitLength() / Long.SIZE;
    return 1 + words * words / 4;
  }

  Budget budget() {
    return budget;
  }
}
