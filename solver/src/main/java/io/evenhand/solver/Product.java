package io.evenhand.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Whole powers of distinct factors, multiplied. A negative exponent divides. */
public final class Product extends Term {
  private final int[] exponents;

  private Product(Node[] factors, int[] exponents, boolean divides) {
    super(
        0x2a + 31L * Arrays.hashCode(exponents),
        factors,
        Feature.PRODUCT.bit() | (divides ? Feature.DIVISION.bit() : 0));
    this.exponents = exponents;
  }

  /** Multiplies as in algebra, where x ÷ x is 1. */
  static Term of(Node[] factors, int[] exponents) {
    Map<Term, Integer> powers = new LinkedHashMap<>();
    Rational scale = gather(factors, exponents, powers);
    return collect(powers).times(scale);
  }

  /** Adds up each factor's exponents, and returns the product of the numbers. */
  private static Rational gather(Node[] factors, int[] exponents, Map<Term, Integer> powers) {
    Rational scale = Rational.ONE;
    for (int i = 0; i < factors.length; i++) {
      Term factor = (Term) factors[i];
      int exponent = exponents[i];
      if (factor instanceof Constant) {
        Rational value = factor.offset();
        scale = scale.times(value.isZero() && exponent != 0 ? value : power(value, exponent));
        continue;
      }
      if (factor.addendCount() == 1 && factor.offset().isZero()) {
        scale = scale.times(power(factor.coefficient(0), exponent));
        factor = factor.addend(0);
      }
      if (factor instanceof Product product) {
        for (int j = 0; j < product.childCount(); j++) {
          raise(powers, product.child(j), (long) exponent * product.exponent(j));
        }
      } else {
        raise(powers, factor, exponent);
      }
    }
    return scale;
  }

  /**
   * An exponent past the ints ends the work, as a number too long for {@link Rational#pow} does.
   */
  private static void raise(Map<Term, Integer> powers, Term factor, long more) {
    long total = powers.getOrDefault(factor, 0) + more;
    if (Math.abs(total) > Integer.MAX_VALUE) {
      throw new Budget.ExhaustedException(Budget.Limit.MEMORY);
    }
    powers.put(factor, (int) total);
  }

  private static Rational power(Rational base, int exponent) {
    return exponent == 1 ? base : exponent == -1 ? base.reciprocal() : base.pow(exponent);
  }

  private static Term collect(Map<Term, Integer> powers) {
    List<Map.Entry<Term, Integer>> kept = new ArrayList<>(powers.entrySet());
    kept.removeIf(entry -> entry.getValue() == 0);
    if (kept.isEmpty()) {
      return ONE;
    }
    if (kept.size() == 1 && kept.get(0).getValue() == 1) {
      return kept.get(0).getKey();
    }
    kept.sort((a, b) -> Sum.order(a.getKey(), b.getKey()));
    Node[] factors = new Node[kept.size()];
    int[] exponents = new int[kept.size()];
    boolean divides = false;
    for (int i = 0; i < factors.length; i++) {
      factors[i] = kept.get(i).getKey();
      exponents[i] = kept.get(i).getValue();
      divides |= exponents[i] < 0;
    }
    return new Product(factors, exponents, divides);
  }

  /** A factor, which is never a constant or a product. */
  @Override
  public Term child(int index) {
    return (Term) children[index];
  }

  /** A factor's exponent, which is never zero. */
  public int exponent(int index) {
    return exponents[index];
  }

  @Override
  boolean sameLabel(Node other) {
    return Arrays.equals(exponents, ((Product) other).exponents);
  }

  /** Keeps the value at every point: where factors come to cancel, their zeros stay zeros. */
  @Override
  Node rebuild(Node[] replaced) {
    Map<Term, Integer> powers = new LinkedHashMap<>();
    Rational scale = gather(replaced, exponents, powers);
    List<Formula> nonZero = new ArrayList<>(0);
    powers.forEach(
        (factor, exponent) -> {
          if (exponent == 0 && factor.firstVariable() != null) {
            nonZero.add(factor.compare(Relation.NOT_EQUAL, ZERO));
          }
        });
    Term product = collect(powers).times(scale);
    return nonZero.isEmpty() ? product : choice(Formula.all(nonZero), product, ZERO);
  }

  @Override
  String show(List<String> parts) {
    List<String> shown = new ArrayList<>();
    for (int i = 0; i < exponents.length; i++) {
      shown.add(parts.get(i) + (exponents[i] == 1 ? "" : "**" + exponents[i]));
    }
    return String.join("*", shown);
  }
}
