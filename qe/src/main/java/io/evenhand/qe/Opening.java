package io.evenhand.qe;

import io.evenhand.solver.Comparison;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Node;
import io.evenhand.solver.Product;
import io.evenhand.solver.Term;
import io.evenhand.solver.Variable;

/** How far into a formula elimination looks. What it does not open is a parameter. */
enum Opening {
  /** What a quantifier reaches, and the plain polynomial conditions beside it. */
  QUANTIFIED,
  /** Everything but smooth functions of free variables. */
  POLYNOMIAL,
  /** Everything but smooth functions of constants, since every variable will be bound. */
  CLOSED;

  /** A sum of more addends, or a junction of more parts, is not opened without need. */
  private static final int WIDE = 32;

  boolean opens(Node node) {
    if (node instanceof Term.Call) {
      return this == CLOSED ? !node.variables().isEmpty() : isBound(node);
    }
    if (this != QUANTIFIED || isBound(node)) {
      return true;
    }
    if (node instanceof Term.Choice) {
      return false;
    }
    if (node instanceof Product product) {
      return isSmall(product);
    }
    return !(node instanceof Formula.Junction) || node.has(Node.Feature.QUANTIFIER) || isFlat(node);
  }

  /** Whether the addends of a sum that no quantifier reaches are to be one parameter. */
  boolean lumps(Term sum) {
    return this == QUANTIFIED && sum.addendCount() > WIDE;
  }

  /** Whether a variable that is bound further out occurs here. Those have negative indices. */
  static boolean isBound(Node node) {
    Variable first = node.firstVariable();
    if (first == null || first.index() >= 0) {
      return false;
    }
    return !node.has(Node.Feature.QUANTIFIER)
        || node.variables().stream().anyMatch(variable -> variable.index() < 0);
  }

  /** A monomial of low degree, or a product of two short linear terms. */
  private static boolean isSmall(Product product) {
    long degree = 0;
    int widest = 0;
    for (int i = 0; i < product.childCount(); i++) {
      if (!product.child(i).isLinear() || product.exponent(i) < 0) {
        return false;
      }
      degree += product.exponent(i);
      widest = Math.max(widest, product.child(i).childCount());
    }
    return widest == 0 ? degree <= WIDE : degree <= 2 && widest <= 4;
  }

  private static boolean isFlat(Node junction) {
    boolean flat = junction.childCount() <= WIDE;
    for (int i = 0; flat && i < junction.childCount(); i++) {
      flat = junction.child(i) instanceof Comparison;
    }
    return flat;
  }
}
