package io.evenhand.volume.number;

import io.evenhand.solver.Budget;
import io.evenhand.solver.Rational;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Fractions over one denominator, so that long sums of products need no common divisors. */
public record Fractions(List<BigInteger> tops, BigInteger bottom) {
  private static final int BITS_PER_STEP = 4096;

  public static Fractions of(List<Rational> values) {
    return of(values, Budget.unlimited());
  }

  /** The same for many values, whose common denominator may grow long. */
  public static Fractions of(List<Rational> values, Budget budget) {
    BigInteger bottom = BigInteger.ONE;
    for (Rational value : values) {
      budget.spend(bottom.bitLength() / BITS_PER_STEP);
      BigInteger own = value.denominator();
      if (bottom.remainder(own).signum() != 0) {
        bottom = bottom.multiply(own.divide(own.gcd(bottom)));
      }
    }
    List<BigInteger> tops = new ArrayList<>();
    for (Rational value : values) {
      budget.spend(bottom.bitLength() / BITS_PER_STEP);
      tops.add(value.numerator().multiply(bottom.divide(value.denominator())));
    }
    return new Fractions(tops, bottom);
  }

  /**
   * The largest number of which both are whole multiples. Null stands for a value that is on no
   * lattice, or on one too fine to be of use, and it spreads.
   */
  public static @Nullable Rational quantum(@Nullable Rational a, @Nullable Rational b) {
    if (a == null || b == null) {
      return null;
    }
    if (b.isZero() || (!a.isZero() && b.dividedBy(a).isInteger())) {
      return a.abs();
    }
    Fractions both = of(List.of(a, b));
    Rational common = Rational.of(both.top(0).gcd(both.top(1)), both.bottom);
    return common.bitLength() > 62 ? null : common;
  }

  public BigInteger top(int index) {
    return tops.get(index);
  }
}
