package io.evenhand.qe.cad;

import io.evenhand.qe.algebra.Monomial;
import io.evenhand.qe.algebra.Replacement;
import io.evenhand.qe.logic.Atom;
import io.evenhand.qe.logic.Condition;
import io.evenhand.qe.logic.Junction;
import io.evenhand.qe.logic.Quantified;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;

/**
 * Renames variables to levels: the free ones first, then each block above the blocks around it, so
 * that quantifiers side by side share levels. Within a block, Brown's heuristic projects first the
 * variable of least degree, then the one in terms of least degree, then the one in fewest terms.
 */
final class VariableOrder {
  private record Weight(int degree, int termDegree, int terms) {
    static final Comparator<Weight> LIGHTEST_FIRST =
        Comparator.comparingInt(Weight::degree)
            .thenComparingInt(Weight::termDegree)
            .thenComparingInt(Weight::terms);

    Weight with(Weight other) {
      return new Weight(
          Math.max(degree, other.degree),
          Math.max(termDegree, other.termDegree),
          terms + other.terms);
    }
  }

  private final Map<Integer, Weight> weights = new HashMap<>();
  private final int[] free;
  private final Condition levelled;
  private int dimension;

  VariableOrder(Condition condition) {
    for (Atom atom : condition.atoms()) {
      for (Monomial term : Monomial.of(atom.polynomial())) {
        for (int variable : new HashSet<>(term.variables())) {
          int degree = Collections.frequency(term.variables(), variable);
          weights.merge(variable, new Weight(degree, term.variables().size(), 1), Weight::with);
        }
      }
    }
    free = sorted(condition.variables());
    int[] levels = new int[Collections.max(weights.keySet()) + 1];
    for (int level = 0; level < free.length; level++) {
      levels[free[level]] = level;
    }
    dimension = free.length;
    levelled = rename(condition, levels, free.length);
  }

  private int[] sorted(BitSet block) {
    return block.stream()
        .boxed()
        .sorted(Comparator.comparing(weights::get, Weight.LIGHTEST_FIRST.reversed()))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  private Condition rename(Condition condition, int[] levels, int next) {
    if (condition instanceof Quantified binder) {
      int[] inner = levels.clone();
      int end = next;
      for (int variable : sorted(binder.block())) {
        inner[variable] = end++;
      }
      dimension = Math.max(dimension, end);
      BitSet block = new BitSet();
      block.set(next, end);
      return Condition.quantify(binder.isUniversal(), block, rename(binder.body(), inner, end));
    }
    if (condition instanceof Junction junction && junction.hasQuantifier()) {
      List<Condition> parts = new ArrayList<>();
      for (Condition part : junction.parts()) {
        parts.add(rename(part, levels, next));
      }
      return Condition.join(junction.isConjunction(), parts);
    }
    return condition.map(a -> Condition.of(Replacement.renamed(a.polynomial(), levels), a.signs()));
  }

  Condition levelled() {
    return levelled;
  }

  int dimension() {
    return dimension;
  }

  int freeLevels() {
    return free.length;
  }

  /** A condition on the free levels, in the original variables. */
  Condition restore(Condition answer) {
    return rename(answer, free, free.length);
  }
}
