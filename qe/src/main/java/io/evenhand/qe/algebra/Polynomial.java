package io.evenhand.qe.algebra;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * An immutable polynomial over the integers in numbered variables. It is a constant, or a dense
 * list of coefficients of its main variable, the highest that occurs, which are polynomials in
 * lower ones.
 */
public final class Polynomial {
  private static final Polynomial[] NONE = {};
  public static final Polynomial ZERO = new Polynomial(-1, BigInteger.ZERO, NONE);
  public static final Polynomial ONE = new Polynomial(-1, BigInteger.ONE, NONE);

  private final int variable;
  private final BigInteger value;
  private final Polynomial[] coefficients;
  private int hash;

  private Polynomial(int variable, BigInteger value, Polynomial[] coefficients) {
    this.variable = variable;
    this.value = value;
    this.coefficients = coefficients;
  }

  public static Polynomial of(BigInteger value) {
    return value.signum() == 0 ? ZERO : new Polynomial(-1, value, NONE);
  }

  /** From coefficients, lowest power first, in lower variables only. It keeps the array. */
  static Polynomial of(int variable, Polynomial... coefficients) {
    int length = coefficients.length;
    while (length > 0 && coefficients[length - 1].isZero()) {
      length--;
    }
    if (length < 2) {
      return length == 0 ? ZERO : coefficients[0];
    }
    boolean full = length == coefficients.length;
    return new Polynomial(
        variable, BigInteger.ZERO, full ? coefficients : Arrays.copyOf(coefficients, length));
  }

  /** From coefficients, lowest power first, in any variables. */
  public static Polynomial inPowersOf(int variable, Polynomial[] coefficients) {
    if (Arrays.stream(coefficients).allMatch(coefficient -> coefficient.variable < variable)) {
      return of(variable, coefficients.clone());
    }
    Polynomial sum = ZERO;
    for (int power = 0; power < coefficients.length; power++) {
      sum = sum.plus(coefficients[power].timesPower(variable, power));
    }
    return sum;
  }

  /** The main variable, or -1 in a constant. */
  public int variable() {
    return variable;
  }

  public boolean isConstant() {
    return variable < 0;
  }

  public boolean isZero() {
    return variable < 0 && value.signum() == 0;
  }

  /** The value of a constant. */
  public BigInteger value() {
    return value;
  }

  /** The degree in the main variable. */
  public int degree() {
    return Math.max(0, coefficients.length - 1);
  }

  public int degree(int of) {
    if (variable <= of) {
      return variable == of ? degree() : 0;
    }
    int highest = 0;
    for (Polynomial coefficient : coefficients) {
      highest = Math.max(highest, coefficient.degree(of));
    }
    return highest;
  }

  /** The highest sum of a term's exponents. */
  public int totalDegree() {
    int highest = 0;
    for (int power = 0; power < coefficients.length; power++) {
      if (!coefficients[power].isZero()) {
        highest = Math.max(highest, power + coefficients[power].totalDegree());
      }
    }
    return highest;
  }

  /** A coefficient of the main variable. */
  public Polynomial coefficient(int power) {
    return power < coefficients.length ? coefficients[power] : ZERO;
  }

  /** The leading coefficient in a variable that no other here exceeds. */
  public Polynomial leading(int of) {
    return variable == of ? coefficients[degree()] : this;
  }

  /** The coefficients of any variable, lowest power first, in a new array that is never empty. */
  public Polynomial[] coefficients(int of) {
    if (variable <= of) {
      return variable == of ? coefficients.clone() : new Polynomial[] {this};
    }
    Polynomial[][] parts = new Polynomial[degree(of) + 1][coefficients.length];
    for (int i = 0; i < coefficients.length; i++) {
      Polynomial[] inner = coefficients[i].coefficients(of);
      for (int power = 0; power < parts.length; power++) {
        parts[power][i] = power < inner.length ? inner[power] : ZERO;
      }
    }
    return Arrays.stream(parts).map(part -> of(variable, part)).toArray(Polynomial[]::new);
  }

  public BitSet variables() {
    BitSet found = new BitSet();
    addVariables(found);
    return found;
  }

  private void addVariables(BitSet found) {
    for (Polynomial coefficient : coefficients) {
      found.set(variable);
      coefficient.addVariables(found);
    }
  }

  /** The number of machine words in all its integers. */
  public long size() {
    long words = isConstant() && !isZero() ? 1 + value.bitLength() / 64 : 0;
    for (Polynomial coefficient : coefficients) {
      words += coefficient.size();
    }
    return words;
  }

  /** The length of its longest integer. */
  int bitLength() {
    int bits = value.bitLength();
    for (Polynomial coefficient : coefficients) {
      bits = Math.max(bits, coefficient.bitLength());
    }
    return bits;
  }

  /** The sign of the highest term's integer. */
  public int leadingSign() {
    return isConstant() ? value.signum() : coefficients[degree()].leadingSign();
  }

  Polynomial map(UnaryOperator<Polynomial> change) {
    Polynomial[] changed = new Polynomial[coefficients.length];
    for (int i = 0; i < changed.length; i++) {
      changed[i] = coefficients[i].isZero() ? ZERO : change.apply(coefficients[i]);
    }
    return of(variable, changed);
  }

  public Polynomial plus(Polynomial other) {
    if (isZero() || other.isZero()) {
      return isZero() ? other : this;
    }
    if (variable < other.variable || (variable == other.variable && degree() < other.degree())) {
      return other.plus(this);
    }
    if (isConstant()) {
      return of(value.add(other.value));
    }
    Polynomial[] sum = coefficients.clone();
    if (variable > other.variable) {
      sum[0] = sum[0].plus(other);
    } else {
      for (int i = 0; i < other.coefficients.length; i++) {
        sum[i] = sum[i].plus(other.coefficients[i]);
      }
    }
    return of(variable, sum);
  }

  public Polynomial minus(Polynomial other) {
    return plus(other.negate());
  }

  public Polynomial negate() {
    return isConstant() ? of(value.negate()) : map(Polynomial::negate);
  }

  public Polynomial times(BigInteger factor) {
    if (factor.equals(BigInteger.ONE)) {
      return this;
    }
    return isConstant() ? of(value.multiply(factor)) : map(part -> part.times(factor));
  }

  /** This times a power of a variable. */
  public Polynomial timesPower(int of, int power) {
    if (variable > of) {
      return map(part -> part.timesPower(of, power));
    }
    Polynomial[] own = coefficients(of);
    Polynomial[] raised = new Polynomial[own.length + power];
    Arrays.fill(raised, 0, power, ZERO);
    System.arraycopy(own, 0, raised, power, own.length);
    return of(of, raised);
  }

  public Polynomial times(Polynomial other, Meter meter) {
    if (variable < other.variable) {
      return other.times(this, meter);
    }
    if (isConstant()) {
      meter.count(1 + (long) value.bitLength() * other.value.bitLength() / 200_000);
      return of(value.multiply(other.value));
    }
    if (variable > other.variable) {
      return other.isZero() ? ZERO : map(part -> part.times(other, meter));
    }
    Polynomial[] product = new Polynomial[degree() + other.degree() + 1];
    Arrays.fill(product, ZERO);
    for (int i = 0; i < coefficients.length; i++) {
      for (int j = 0; j < other.coefficients.length && !coefficients[i].isZero(); j++) {
        product[i + j] = product[i + j].plus(coefficients[i].times(other.coefficients[j], meter));
      }
    }
    return of(variable, product);
  }

  public Polynomial pow(int exponent, Meter meter) {
    Polynomial power = exponent == 0 ? ONE : this;
    for (int i = 1; i < exponent; i++) {
      power = power.times(this, meter);
    }
    return power;
  }

  public Polynomial derivative(int of) {
    if (variable != of) {
      return variable < of ? ZERO : map(part -> part.derivative(of));
    }
    Polynomial[] lowered = new Polynomial[degree()];
    Arrays.setAll(lowered, i -> coefficients[i + 1].times(BigInteger.valueOf(i + 1L)));
    return of(variable, lowered);
  }

  /** This without the positive integer that divides all its terms; signs are kept. */
  public Polynomial reduced() {
    BigInteger common = integerContent(BigInteger.ZERO);
    return common.compareTo(BigInteger.ONE) <= 0 ? this : shrink(common);
  }

  /** The reduced multiple of this whose highest term is positive. */
  public Polynomial normal() {
    return leadingSign() < 0 ? reduced().negate() : reduced();
  }

  private BigInteger integerContent(BigInteger soFar) {
    BigInteger common = isConstant() ? soFar.gcd(value) : soFar;
    for (int i = coefficients.length - 1; i >= 0 && !common.equals(BigInteger.ONE); i--) {
      common = coefficients[i].integerContent(common);
    }
    return common;
  }

  private Polynomial shrink(BigInteger divisor) {
    return isConstant() ? of(value.divide(divisor)) : map(part -> part.shrink(divisor));
  }

  @Override
  public boolean equals(@Nullable Object object) {
    return object instanceof Polynomial other
        && hashCode() == other.hashCode()
        && variable == other.variable
        && value.equals(other.value)
        && Arrays.equals(coefficients, other.coefficients);
  }

  @Override
  public int hashCode() {
    if (hash == 0) {
      int mixed = (value.hashCode() + Arrays.hashCode(coefficients)) * 0x9E3779B1 + variable;
      hash = mixed ^ (mixed >>> 15);
    }
    return hash;
  }

  @Override
  public String toString() {
    return isConstant() ? value.toString() : "x" + variable + Arrays.toString(coefficients);
  }
}
