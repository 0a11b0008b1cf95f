package io.evenhand.qe.numeric;

import io.evenhand.solver.Comparison;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Node;
import io.evenhand.solver.Product;
import io.evenhand.solver.Relation;
import io.evenhand.solver.Term;
import io.evenhand.solver.Variable;
import java.util.Arrays;

/**
 * Shrinks a box without losing a solution. Each term gets a range, and each formula a set of
 * truths, that holds its value at every solution in the box. Going up, a node's follows from its
 * children's. Going down from the root, which is true, a child loses the values that could not give
 * its parent's. If a node has no value left, there is no solution. Every term has a value
 * everywhere, a quotient by zero being zero, so a branch that is not taken rules nothing out. A
 * smooth function or a quantifier may have any value.
 */
final class Propagation {
  static final byte FALSE = 1;
  static final byte TRUE = 2;
  static final byte EITHER = FALSE | TRUE;

  private final FlatFormula flat;
  final DoubleRange[] ranges;
  private final byte[] truths;

  /** The truths that the ranges gave on the way up, before anything was required. */
  final byte[] shown;

  /** The ranges on the way up. A node that has kept its own tells its children nothing. */
  private final DoubleRange[] enclosures;

  Propagation(FlatFormula flat) {
    this.flat = flat;
    ranges = new DoubleRange[flat.nodes.length];
    enclosures = new DoubleRange[flat.nodes.length];
    truths = new byte[flat.nodes.length];
    shown = new byte[flat.nodes.length];
    Arrays.fill(ranges, DoubleRange.ALL);
  }

  byte truth(int node) {
    return truths[node];
  }

  /**
   * One pass up and one down, from the variables' {@link #ranges}. False if there is no solution.
   *
   * @param required for each formula, the truths that it may have; it is narrowed too
   */
  boolean narrow(byte[] required) {
    for (int i = 0; i < ranges.length; i++) {
      if (flat.nodes[i] instanceof Formula) {
        shown[i] = evaluate(i, shown);
        truths[i] = (byte) (evaluate(i, truths) & required[i]);
        if (truths[i] == 0) {
          return false;
        }
      } else {
        ranges[i] = enclose(i);
        enclosures[i] = ranges[i];
      }
    }
    for (int i = ranges.length - 1; i >= 0; i--) {
      if (flat.nodes[i] instanceof Formula) {
        if (truths[i] == 0) {
          return false;
        }
        required[i] = truths[i];
        require(i);
      } else if (ranges[i].isEmpty()) {
        return false;
      } else if (!ranges[i].equals(enclosures[i]) && !restrict(i)) {
        return false;
      }
    }
    return true;
  }

  private DoubleRange enclose(int i) {
    Node node = flat.nodes[i];
    int[] parts = flat.children[i];
    if (node instanceof Term.Choice) {
      byte taken = truths[parts[0]];
      return taken == EITHER
          ? ranges[parts[1]].hull(ranges[parts[2]])
          : ranges[parts[taken == TRUE ? 1 : 2]];
    }
    if (!(node instanceof Product) && !FlatFormula.isSum(node)) {
      return node instanceof Variable ? ranges[i] : DoubleRange.ALL;
    }
    DoubleRange total = start(i);
    for (int j = 0; j < parts.length; j++) {
      total = combine(i, total, operand(i, j));
    }
    return total;
  }

  private DoubleRange start(int i) {
    return flat.nodes[i] instanceof Product
        ? DoubleRange.ONE
        : flat.weights[i][flat.children[i].length];
  }

  private DoubleRange combine(int i, DoubleRange a, DoubleRange b) {
    return flat.nodes[i] instanceof Product ? b.times(a) : a.plus(b);
  }

  /** An addend with its coefficient, or a factor with its exponent. */
  private DoubleRange operand(int i, int j) {
    DoubleRange range = ranges[flat.children[i][j]];
    if (flat.nodes[i] instanceof Product product) {
      int exponent = product.exponent(j);
      return exponent > 0 ? range.pow(exponent) : range.pow(-exponent).reciprocal();
    }
    return range.times(flat.weights[i][j]);
  }

  /** Passes a term's range on to its children. False if one of them has none. */
  private boolean restrict(int i) {
    int[] parts = flat.children[i];
    if (flat.nodes[i] instanceof Term.Choice) {
      truths[parts[0]] &= ranges[parts[1]].meet(ranges[i]).isEmpty() ? FALSE : EITHER;
      truths[parts[0]] &= ranges[parts[2]].meet(ranges[i]).isEmpty() ? TRUE : EITHER;
      if (truths[parts[0]] != EITHER) {
        int taken = parts[truths[parts[0]] == TRUE ? 1 : 2];
        ranges[taken] = ranges[taken].meet(ranges[i]);
      }
      return true;
    }
    if (!(flat.nodes[i] instanceof Product) && !FlatFormula.isSum(flat.nodes[i])) {
      return true;
    }
    DoubleRange[] operands = new DoubleRange[parts.length];
    DoubleRange[] earlier = new DoubleRange[parts.length];
    for (int j = 0; j < parts.length; j++) {
      if (ranges[parts[j]].isEmpty()) {
        return false;
      }
      operands[j] = operand(i, j);
      earlier[j] = j == 0 ? start(i) : combine(i, earlier[j - 1], operands[j - 1]);
    }
    DoubleRange later = null;
    for (int j = parts.length - 1; j >= 0; j--) {
      DoubleRange others = later == null ? earlier[j] : combine(i, earlier[j], later);
      DoubleRange own =
          flat.nodes[i] instanceof Product
              ? operands[j].dividing(ranges[i], others)
              : operands[j].meet(ranges[i].plus(others.negate()));
      if (own.isEmpty()) {
        return false;
      }
      if (!own.equals(operands[j])) {
        ranges[parts[j]] = solved(i, j, own);
      }
      later = later == null ? own : combine(i, later, own);
    }
    return true;
  }

  /** A child's range, given that of its {@link #operand}. */
  private DoubleRange solved(int i, int j, DoubleRange operand) {
    DoubleRange range = ranges[flat.children[i][j]];
    if (flat.nodes[i] instanceof Product product) {
      int exponent = product.exponent(j);
      // One over one over a number is that number, zero included.
      return range.rooting(exponent > 0 ? operand : operand.reciprocal(), Math.abs(exponent));
    }
    DoubleRange weight = flat.weights[i][j];
    return Math.abs(weight.low()) == 1 && weight.width() == 0
        ? range.meet(operand.times(weight))
        : range.dividing(operand, weight);
  }

  private byte evaluate(int i, byte[] of) {
    Node node = flat.nodes[i];
    int[] parts = flat.children[i];
    if (node instanceof Comparison comparison) {
      DoubleRange range = ranges[parts[0]];
      Relation relation = comparison.relation();
      return (byte)
          ((range.low() < 0 ? bit(relation.holds(-1)) : 0)
              | (range.hasZero() ? bit(relation.holds(0)) : 0)
              | (range.high() > 0 ? bit(relation.holds(1)) : 0));
    }
    if (node instanceof Formula.Junction junction) {
      byte agreeing = bit(junction.isConjunction());
      int all = agreeing;
      int some = 0;
      for (int part : parts) {
        all &= of[part];
        some |= of[part] & ~agreeing;
      }
      return (byte) (all | some);
    }
    if (node instanceof Formula.Not) {
      return flipped(of[parts[0]]);
    }
    return node instanceof Formula.Truth truth ? bit(truth.value()) : EITHER;
  }

  /** Passes a formula's truth on to its children. */
  private void require(int i) {
    Node node = flat.nodes[i];
    int[] parts = flat.children[i];
    if (truths[i] == EITHER) {
      return;
    }
    if (node instanceof Comparison comparison) {
      Relation relation =
          truths[i] == TRUE ? comparison.relation() : comparison.relation().negated();
      DoubleRange range = ranges[parts[0]];
      range = relation.holds(-1) ? range : range.meet(DoubleRange.AT_LEAST_ZERO);
      ranges[parts[0]] = relation.holds(1) ? range : range.meet(DoubleRange.AT_MOST_ZERO);
    } else if (node instanceof Formula.Not) {
      truths[parts[0]] &= flipped(truths[i]);
    } else if (node instanceof Formula.Junction junction) {
      int able = 0;
      for (int part : parts) {
        able += (truths[part] & truths[i]) == 0 ? 0 : 1;
      }
      boolean every = truths[i] == bit(junction.isConjunction());
      for (int part : parts) {
        if (every || able == 0 || (able == 1 && (truths[part] & truths[i]) != 0)) {
          truths[part] &= truths[i];
        }
      }
    }
  }

  private static byte bit(boolean truth) {
    return truth ? TRUE : FALSE;
  }

  private static byte flipped(byte truths) {
    return (byte) ((truths & FALSE) << 1 | (truths & TRUE) >> 1);
  }
}
