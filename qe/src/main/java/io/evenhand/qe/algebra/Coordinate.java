package io.evenhand.qe.algebra;

import io.evenhand.solver.Rational;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/**
 * A real algebraic number over a base point: a rational, or the only root of a defining polynomial
 * in an open interval between neighbouring multiples of a power of two. The number never changes,
 * but use narrows its interval and shortens its polynomial, so it is for one thread.
 */
public final class Coordinate {
  /** Two roots whose intervals still meet after this many halvings are tested for equality. */
  private static final int HALVINGS_BEFORE_EQUALITY_TEST = 12;

  private static final int SHORTEST_LEAP = 8;

  private final Point base;
  private @Nullable Rational exact;

  /** At the base its leading coefficient is positive, and this root of it is simple. */
  private Polynomial defining = Polynomial.ZERO;

  /** The interval runs from {@code index / 2^bits} to {@code (index + 1) / 2^bits}. */
  private BigInteger index = BigInteger.ZERO;

  private int bits;

  /** The defining polynomial's sign between the interval's start and the root. */
  private int signBelow;

  public Coordinate(Point base, Rational value) {
    this.base = base;
    this.exact = value;
  }

  Coordinate(Point base, Polynomial polynomial, BigInteger index, int bits, int signBelow) {
    this.base = base;
    this.index = index;
    this.bits = bits;
    define(polynomial, signBelow);
  }

  /** The same number over a copy of its base. */
  Coordinate over(Point copy) {
    Coordinate twin = new Coordinate(copy, Rational.ZERO);
    twin.exact = exact;
    twin.defining = defining;
    twin.index = index;
    twin.bits = bits;
    twin.signBelow = signBelow;
    return twin;
  }

  Polynomial defining() {
    return defining;
  }

  private void define(Polynomial polynomial, int below) {
    int lead = base.sign(polynomial.leading(base.dimension()));
    defining = lead < 0 ? polynomial.negate() : polynomial;
    signBelow = lead * below;
  }

  static Rational dyadic(BigInteger index, int bits) {
    return bits <= 0
        ? Rational.of(index.shiftLeft(-bits))
        : Rational.of(index, BigInteger.ONE.shiftLeft(bits));
  }

  /** Whether the number is known to be rational, and so equal to both its bounds. */
  public boolean isRational() {
    return exact != null;
  }

  public Rational lower() {
    return exact != null ? exact : dyadic(index, bits);
  }

  public Rational upper() {
    return exact != null ? exact : dyadic(index.add(BigInteger.ONE), bits);
  }

  /** The degree of the defining polynomial, or 0 for a rational. */
  public int degree() {
    return exact != null ? 0 : defining.degree();
  }

  int bits() {
    return bits;
  }

  FixedPointInterval enclosure(int fractionBits) {
    int shift = fractionBits - bits;
    return new FixedPointInterval(
        index.shiftLeft(shift), index.add(BigInteger.ONE).shiftLeft(shift));
  }

  /**
   * A polynomial of lower degree in this number, which here is a positive multiple of the given.
   */
  Polynomial reduce(Polynomial polynomial, int variable, Meter meter) {
    if (exact != null) {
      return Replacement.at(polynomial, variable, exact, meter);
    }
    return polynomial.degree(variable) < defining.degree()
        ? polynomial
        : Division.pseudoRemainder(polynomial, defining, variable, meter);
  }

  /** Halves the interval. */
  private void halve() {
    if (exact != null) {
      return;
    }
    BigInteger middle = index.shiftLeft(1).add(BigInteger.ONE);
    int sign = base.sign(definingAt(middle, bits + 1));
    if (sign == 0) {
      exact = dyadic(middle, bits + 1);
    } else {
      index = sign == signBelow ? middle : index.shiftLeft(1);
      bits++;
    }
  }

  /** The defining polynomial at {@code numerator / 2^scale}, times a number that the scale sets. */
  private Polynomial definingAt(BigInteger numerator, int scale) {
    return Replacement.at(
        defining,
        base.dimension(),
        numerator.shiftLeft(Math.max(0, -scale)),
        BigInteger.ONE.shiftLeft(Math.max(0, scale)),
        base.meter);
  }

  /** Makes the interval at most {@code 2^-wantedBits} wide. */
  public void narrow(int wantedBits) {
    int leap = SHORTEST_LEAP;
    while (exact == null && bits < wantedBits) {
      int gain = Math.min(leap, wantedBits - bits);
      if (gain >= SHORTEST_LEAP && defining.variables().cardinality() == 1 && leap(gain)) {
        leap *= 2;
      } else {
        leap = Math.max(SHORTEST_LEAP, leap / 2);
        halve();
      }
    }
  }

  /** Tries to gain many bits at once, where the secant points. Signs confirm the guess. */
  private boolean leap(int gain) {
    BigInteger left = definingAt(index, bits).value().abs();
    BigInteger right = definingAt(index.add(BigInteger.ONE), bits).value().abs();
    if (left.signum() == 0 || right.signum() == 0) {
      return false;
    }
    BigInteger guess = index.shiftLeft(gain).add(left.shiftLeft(gain).divide(left.add(right)));
    boolean holds =
        definingAt(guess, bits + gain).leadingSign() == signBelow
            && definingAt(guess.add(BigInteger.ONE), bits + gain).leadingSign() == -signBelow;
    if (holds) {
      index = guess;
      bits += gain;
    }
    return holds;
  }

  /**
   * Finds out whether the root of an integer polynomial is rational. It is then a multiple of one
   * over the leading coefficient, and a narrow interval holds at most one of those.
   */
  void recogniseRational() {
    BigInteger lead = defining.leading(base.dimension()).value();
    narrow(lead.bitLength());
    if (exact == null) {
      BigInteger below = lower().times(Rational.of(lead)).floor();
      Rational candidate = Rational.of(below.add(BigInteger.ONE), lead);
      if (candidate.compareTo(upper()) < 0 && base.sign(defining, candidate) == 0) {
        exact = candidate;
      }
    }
  }

  /** Whether a polynomial in this variable and the base's vanishes here. */
  boolean isRootOf(Polynomial polynomial) {
    if (exact != null) {
      return base.sign(polynomial, exact) == 0;
    }
    Polynomial fibre = base.fibre(polynomial);
    if (fibre.variable() < base.dimension()) {
      return fibre.isZero();
    }
    // A divisor of the defining polynomial has no root in the interval but this, a simple one.
    Polynomial common = base.gcd(defining, fibre);
    while (exact == null) {
      int below = base.sign(common, lower());
      int above = base.sign(common, upper());
      if (below != 0 && above != 0) {
        if (below != above) {
          define(common, below);
        }
        return below != above;
      }
      halve();
    }
    return base.sign(common, exact) == 0;
  }

  /** Orders two numbers over one base. If they differ, their closed intervals end up disjoint. */
  public int separate(Coordinate other) {
    for (int rounds = 0; ; rounds++) {
      base.meter.count(4);
      if (upper().compareTo(other.lower()) < 0) {
        return -1;
      }
      if (other.upper().compareTo(lower()) < 0) {
        return 1;
      }
      if (exact != null && other.exact != null) {
        return 0;
      }
      if (rounds == HALVINGS_BEFORE_EQUALITY_TEST
          && (degree() <= other.degree() ? isSameAs(other) : other.isSameAs(this))) {
        return 0;
      }
      // Numbers that differ may share thousands of bits, so the steps then grow.
      Coordinate wider =
          other.exact != null || (exact == null && bits <= other.bits) ? this : other;
      wider.narrow(wider.bits + (1 << Math.max(0, (rounds - HALVINGS_BEFORE_EQUALITY_TEST) / 4)));
    }
  }

  private boolean isSameAs(Coordinate irrational) {
    return isRootOf(irrational.defining)
        && compareWith(irrational.lower()) > 0
        && compareWith(irrational.upper()) < 0;
  }

  private int compareWith(Rational number) {
    if (exact != null) {
      return exact.compareTo(number);
    }
    if (number.compareTo(lower()) <= 0 || number.compareTo(upper()) >= 0) {
      return number.compareTo(lower()) <= 0 ? 1 : -1;
    }
    return base.sign(defining, number) * signBelow;
  }
}
