package io.evenhand.qe.substitution;

import io.evenhand.qe.algebra.Meter;
import io.evenhand.qe.algebra.Monomial;
import io.evenhand.qe.algebra.Replacement;
import io.evenhand.qe.logic.Atom;
import io.evenhand.qe.logic.Condition;
import io.evenhand.solver.Rational;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Removes one variable of a block in which every polynomial is homogeneous, as quadratic forms and
 * cones are. Scaling the block by a positive number then changes no sign, so a witness can be
 * scaled until that variable is 1, 0 or −1. If all degrees are even, a negative number does too.
 */
final class Homogeneity {
  private Homogeneity() {}

  /**
   * Conditions of which one can be met exactly when the body can; none if the rule does not fit.
   */
  static List<Condition> branches(BitSet block, Condition body, Meter meter) {
    boolean even = true;
    for (Atom atom : body.atoms()) {
      meter.count(4 * atom.polynomial().size());
      long[] degrees =
          Monomial.of(atom.polynomial()).stream()
              .mapToLong(term -> term.variables().stream().filter(block::get).count())
              .distinct()
              .toArray();
      if (degrees.length > 1) {
        return List.of();
      }
      even &= degrees[0] % 2 == 0;
    }
    int variable = block.nextSetBit(0);
    return IntStream.rangeClosed(even ? 0 : -1, 1)
        .mapToObj(Rational::of)
        .map(
            value ->
                body.map(
                    atom ->
                        Condition.of(
                            Replacement.at(atom.polynomial(), variable, value, meter),
                            atom.signs())))
        .toList();
  }
}
