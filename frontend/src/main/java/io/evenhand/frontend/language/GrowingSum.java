package io.evenhand.frontend.language;

import io.evenhand.solver.Formula;
import io.evenhand.solver.Sum;
import io.evenhand.solver.Term;
import org.jspecify.annotations.Nullable;

/**
 * A term that may still be growing. Adding to a long sum copies it, so a score that is increased n
 * times would cost n². A long tally instead remembers each addition, and sums them when it is read.
 * Branches that both add to one tally are merged by their additions alone.
 */
final class GrowingSum {
  /** A sum with fewer addends is added to at once. */
  private static final int LONG = 16;

  private final @Nullable GrowingSum earlier;
  private final GrowingSum first;
  private final Term addition;
  private final int length;
  private @Nullable Term total;

  GrowingSum(Term term) {
    this.earlier = null;
    this.first = this;
    this.addition = term;
    this.length = 0;
    this.total = term;
  }

  private GrowingSum(GrowingSum earlier, Term addition) {
    this.earlier = earlier;
    this.first = earlier.first;
    this.addition = addition;
    this.length = earlier.length + 1;
  }

  /** Roughly how many addends there are. */
  int size() {
    return first.addition.addendCount() + length;
  }

  boolean isLong() {
    return size() >= LONG;
  }

  GrowingSum plus(Term more, LoweringMeter meter) {
    return isLong() ? new GrowingSum(this, more) : new GrowingSum(meter.built(addition.plus(more)));
  }

  Term term(LoweringMeter meter) {
    if (total == null) {
      Sum.Builder sum = new Sum.Builder();
      for (GrowingSum part = this; part != null; part = part.total == null ? part.earlier : null) {
        sum.add(meter.built(part.total == null ? part.addition : part.total));
      }
      total = meter.built(sum.build());
    }
    return total;
  }

  @SuppressWarnings("ReferenceEquality") // Only the very same tally is a shared beginning.
  static GrowingSum choice(
      Formula condition, GrowingSum then, GrowingSum otherwise, LoweringMeter meter) {
    if (then == otherwise) {
      return then;
    }
    if (then.first != otherwise.first) {
      return new GrowingSum(
          meter.built(Term.choice(condition, then.term(meter), otherwise.term(meter))));
    }
    Sum.Builder left = new Sum.Builder();
    Sum.Builder right = new Sum.Builder();
    GrowingSum a = then;
    GrowingSum b = otherwise;
    while (a != b) {
      if (a.length > b.length && a.earlier != null) {
        left.add(meter.built(a.addition));
        a = a.earlier;
      } else if (b.earlier != null) {
        right.add(meter.built(b.addition));
        b = b.earlier;
      }
    }
    return new GrowingSum(a, Term.choice(condition, left.build(), right.build()));
  }
}
