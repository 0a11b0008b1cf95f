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
import org.jspecify.annotations.Nullable;

/**
 * Renames variables to levels: the free ones first, then each block above the blocks around it, so
 * that quantifiers side by side share levels. Within a block, the variable that looks cheapest is
 * projected first.
 */
public final class VariableOrder {
  /** Guesses at what projecting a variable costs. None is best on all problems. */
  public enum Guess {
    /** Brown's: its degree, then the degree of its terms, then their number. */
    DEGREE,
    /** The sum of its degrees in all polynomials, which bounds the roots on its line. */
    DEGREE_SUM,
    /** The later it was declared, the cheaper: a definition uses what came before it. */
    AS_WRITTEN
  }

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
  private final Map<Integer, Integer> degreeSums = new HashMap<>();
  private final Guess guess;
  private final int[] free;
  private final Condition levelled;
  private int dimension;

  public VariableOrder(Condition condition, Guess guess) {
    this(condition, guess, null);
  }

  /** The same, but a list may give the variable of each free level, or -1 where there is none. */
  public VariableOrder(Condition condition, Guess guess, int @Nullable [] given) {
    this.guess = guess;
    for (Atom atom : condition.atoms()) {
      atom.variables().stream()
          .forEach(v -> degreeSums.merge(v, atom.polynomial().degree(v), Integer::sum));
      for (Monomial term : Monomial.of(atom.polynomial())) {
        for (int variable : new HashSet<>(term.variables())) {
          int degree = Collections.frequency(term.variables(), variable);
          weights.merge(variable, new Weight(degree, term.variables().size(), 1), Weight::with);
        }
      }
    }
    free = given != null ? given : sorted(condition.variables());
    int[] levels = new int[weights.isEmpty() ? 0 : Collections.max(weights.keySet()) + 1];
    for (int level = 0; level < free.length; level++) {
      if (free[level] >= 0) {
        levels[free[level]] = level;
      }
    }
    dimension = free.length;
    levelled = rename(condition, levels, free.length);
  }

  private int[] sorted(BitSet block) {
    Comparator<Integer> byDegree =
        Comparator.comparing(weights::get, Weight.LIGHTEST_FIRST.reversed());
    Comparator<Integer> order =
        switch (guess) {
          case DEGREE -> byDegree;
          case DEGREE_SUM ->
              Comparator.<Integer, Integer>comparing(degreeSums::get, Comparator.reverseOrder())
                  .thenComparing(byDegree)
                  .thenComparing(Comparator.reverseOrder());
          case AS_WRITTEN -> Comparator.naturalOrder();
        };
    return block.stream().boxed().sorted(order).mapToInt(Integer::intValue).toArray();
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

  /** Whether two orders give the same atoms, as all do where the variables are alike. */
  public boolean isLike(VariableOrder other) {
    return levelled.atoms().equals(other.levelled.atoms());
  }

  public Condition levelled() {
    return levelled;
  }

  int dimension() {
    return dimension;
  }

  /** The variable at a free level. */
  public int variable(int level) {
    return free[level];
  }

  public int freeLevels() {
    return free.length;
  }

  /** A condition on the free levels, in the original variables. */
  public Condition restore(Condition answer) {
    return rename(answer, free, free.length);
  }
}
