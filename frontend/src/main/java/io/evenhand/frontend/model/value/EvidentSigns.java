package io.evenhand.frontend.model.value;

import io.evenhand.solver.Product;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Smooth;
import io.evenhand.solver.Term;
import io.evenhand.solver.Variable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What the form of a term shows of its sign. */
public final class EvidentSigns {
  private static final int DEEPEST = 8;

  private EvidentSigns() {}

  /** Whether the term's form shows that it is above zero. */
  public static boolean isPositive(Term term) {
    return leastSign(term, DEEPEST) > 0;
  }

  /** Whether the term's form shows that it is never below zero. */
  public static boolean isNonNegative(Term term) {
    return leastSign(term, DEEPEST) >= 0;
  }

  private static int leastSign(Term term, int depth) {
    return leastSign(term, depth, new HashMap<>());
  }

  private static int leastSign(Term term, int depth, Map<Term, Integer> known) {
    Integer before = known.get(term);
    if (before != null || depth == 0) {
      return before == null ? -1 : before;
    }
    int least = -1;
    if (term instanceof Term.Call call) {
      least =
          switch (call.function()) {
            case EXP, SIGMOID -> 1;
            case SQRT -> Math.max(0, leastSign(call.argument(), depth - 1, known));
            case LOG, TANH, ERF -> -1;
          };
    } else if (term instanceof Product product) {
      least = 1;
      for (int i = 0; i < product.childCount(); i++) {
        int factor = leastSign(product.child(i), depth - 1, known);
        least = Math.min(least, product.exponent(i) % 2 == 0 ? Math.max(0, factor) : factor);
      }
    } else if (term instanceof Term.Choice) {
      least = 1;
      for (Term leaf : leaves(term)) {
        least = least < 0 ? least : Math.min(least, leastSign(leaf, depth - 1, known));
      }
    } else if (!(term instanceof Variable)) {
      least = leastSignOfSum(term, depth, known);
    }
    known.put(term, least);
    return least;
  }

  private static int leastSignOfSum(Term sum, int depth, Map<Term, Integer> known) {
    Rational floor = sum.offset();
    boolean above = false;
    for (int i = 0; i < sum.addendCount(); i++) {
      Term addend = sum.addend(i);
      if (sum.coefficient(i).signum() > 0) {
        int sign = leastSign(addend, depth - 1, known);
        if (sign < 0) {
          return -1;
        }
        above |= sign > 0;
      } else if (addend instanceof Term.Call call && call.function() == Smooth.SIGMOID) {
        floor = floor.plus(sum.coefficient(i));
        above = true;
      } else {
        return -1;
      }
    }
    return floor.isZero() && above ? 1 : floor.signum();
  }

  private static List<Term> leaves(Term tree) {
    List<Term> leaves = new ArrayList<>();
    Set<Term> seen = new HashSet<>();
    Deque<Term> open = new ArrayDeque<>(List.of(tree));
    while (!open.isEmpty()) {
      Term next = open.pop();
      if (!(next instanceof Term.Choice choice)) {
        leaves.add(next);
      } else if (seen.add(choice)) {
        open.push(choice.then());
        open.push(choice.otherwise());
      }
    }
    return leaves;
  }
}
