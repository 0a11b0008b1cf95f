package io.evenhand.qe.substitution;

import io.evenhand.qe.algebra.Division;
import io.evenhand.qe.algebra.Factoring;
import io.evenhand.qe.algebra.Meter;
import io.evenhand.qe.algebra.Polynomial;
import io.evenhand.qe.logic.Atom;
import io.evenhand.qe.logic.Condition;
import io.evenhand.qe.logic.SignSets;
import java.util.BitSet;
import java.util.List;

/**
 * Restates the sign of a product by the signs of its factors. Substituting a quadratic root doubles
 * degrees, but the results often factor, and the next variable can then be substituted too.
 */
final class Splitting {
  /** Written out, the condition doubles with each factor. */
  private static final int MOST_FACTORS = 5;

  private final Meter meter;
  private final Factoring factoring;

  Splitting(Meter meter) {
    this.meter = meter;
    this.factoring = new Factoring(meter);
  }

  /** An equivalent condition, in which the atoms with a power of a block variable are factored. */
  Condition split(Condition body, BitSet block) {
    return body.map(
        atom ->
            block.stream().anyMatch(variable -> atom.polynomial().degree(variable) > 1)
                ? split(atom)
                : atom);
  }

  private Condition split(Atom atom) {
    List<Polynomial> factors = factoring.factors(atom.polynomial());
    return factors.size() > MOST_FACTORS ? atom : split(atom.polynomial(), atom.signs(), factors);
  }

  private Condition split(Polynomial product, int signs, List<Polynomial> factors) {
    if (factors.isEmpty()) {
      return Condition.of(product, signs);
    }
    if (SignSets.has(signs, 0)) {
      return split(product, signs ^ SignSets.ANY, factors).not();
    }
    Polynomial factor = factors.get(0);
    List<Polynomial> others = factors.subList(1, factors.size());
    Polynomial rest = product;
    boolean odd = false;
    for (Polynomial less = Division.tryExact(rest, factor, meter);
        less != null;
        less = Division.tryExact(rest, factor, meter)) {
      rest = less;
      odd = !odd;
    }
    if (rest.equals(product)) {
      return split(product, signs, others);
    }
    Condition same = split(rest, signs, others);
    if (!odd || signs == SignSets.NONZERO) {
      return Condition.of(factor, SignSets.NONZERO).and(same);
    }
    Condition opposite = split(rest, SignSets.mirrored(signs), others);
    return Condition.of(factor, SignSets.POSITIVE)
        .and(same)
        .or(Condition.of(factor, SignSets.NEGATIVE).and(opposite));
  }
}
