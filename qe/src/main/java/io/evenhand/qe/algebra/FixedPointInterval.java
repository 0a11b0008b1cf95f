package io.evenhand.qe.algebra;

import java.math.BigInteger;
import java.util.BitSet;

/** A closed interval in fixed point, with as many fraction bits as its user says. */
record FixedPointInterval(BigInteger low, BigInteger high) {
  private static final int GUARD_BITS = 12;

  /** The sign of a polynomial throughout its variables' isolating intervals, or 0 if unknown. */
  static int sign(Polynomial polynomial, BitSet used, Coordinate[] coordinates, Meter meter) {
    int bits = GUARD_BITS;
    for (int i = used.nextSetBit(0); i >= 0; i = used.nextSetBit(i + 1)) {
      bits = Math.max(bits, coordinates[i].bits() + GUARD_BITS);
    }
    FixedPointInterval[] box = new FixedPointInterval[used.length()];
    for (int i = used.nextSetBit(0); i >= 0; i = used.nextSetBit(i + 1)) {
      box[i] = coordinates[i].enclosure(bits);
    }
    meter.count(polynomial.size() * (4 + bits / 64));
    FixedPointInterval value = evaluate(polynomial, box, bits);
    return value.low.signum() > 0 ? 1 : value.high.signum() < 0 ? -1 : 0;
  }

  private static FixedPointInterval evaluate(
      Polynomial polynomial, FixedPointInterval[] box, int bits) {
    if (polynomial.isConstant()) {
      BigInteger value = polynomial.value().shiftLeft(bits);
      return new FixedPointInterval(value, value);
    }
    FixedPointInterval sum = evaluate(polynomial.coefficient(polynomial.degree()), box, bits);
    for (int power = polynomial.degree() - 1; power >= 0; power--) {
      FixedPointInterval product = sum.times(box[polynomial.variable()], bits);
      FixedPointInterval addend = evaluate(polynomial.coefficient(power), box, bits);
      sum = new FixedPointInterval(product.low.add(addend.low), product.high.add(addend.high));
    }
    return sum;
  }

  /** Rounds outward. Zero is not strictly inside the factor, as in every isolating interval. */
  private FixedPointInterval times(FixedPointInterval factor, int bits) {
    boolean positive = factor.low.signum() >= 0;
    BigInteger least = positive ? low : high;
    BigInteger most = positive ? high : low;
    return new FixedPointInterval(
        least.multiply(least.signum() >= 0 ? factor.low : factor.high).shiftRight(bits),
        most.multiply(most.signum() >= 0 ? factor.high : factor.low)
            .shiftRight(bits)
            .add(BigInteger.ONE));
  }
}
