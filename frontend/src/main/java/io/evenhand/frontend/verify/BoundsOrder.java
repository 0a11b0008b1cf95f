package io.evenhand.frontend.verify;

import io.evenhand.api.Verdict;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Relation;
import io.evenhand.volume.number.Interval;
import org.jspecify.annotations.Nullable;

/** Comparing numbers that are known only by their bounds. */
final class BoundsOrder {
  private BoundsOrder() {}

  /** Holds or is violated only if it does so for all numbers within the bounds. */
  static Verdict compare(Interval left, Relation relation, Interval right) {
    Rational a = fraction(left);
    Rational b = fraction(right);
    if (a != null && b != null) {
      return relation.holds(a.compareTo(b)) ? Verdict.HOLDS : Verdict.VIOLATED;
    }
    // The signs that left − right may have.
    int least = sign(left.lower(), right.upper());
    int most = sign(left.upper(), right.lower());
    boolean holds = relation.holds(least);
    for (int sign = least + 1; sign <= most; sign++) {
      if (relation.holds(sign) != holds) {
        return Verdict.UNDECIDED;
      }
    }
    return holds ? Verdict.HOLDS : Verdict.VIOLATED;
  }

  private static @Nullable Rational fraction(Interval value) {
    boolean point = value.lower() == value.upper() && Double.isFinite(value.lower());
    return value.exact() == null && point ? Rational.exactly(value.lower()) : value.exact();
  }

  private static int sign(double a, double b) {
    return a < b ? -1 : a > b ? 1 : 0;
  }
}
