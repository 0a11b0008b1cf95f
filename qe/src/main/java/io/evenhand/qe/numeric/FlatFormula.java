package io.evenhand.qe.numeric;

import static java.util.Objects.requireNonNull;

import io.evenhand.solver.Formula;
import io.evenhand.solver.Node;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Sum;
import io.evenhand.solver.Term;
import io.evenhand.solver.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A formula as it was written, not multiplied out, with its nodes numbered so that children come
 * first. A quantifier is a leaf.
 */
final class FlatFormula {
  final Node[] nodes;
  final int[][] children;

  /** For a term that is a sum or a number: its addends' coefficients, and then its offset. */
  final DoubleRange[][] weights;

  /** The numbers of the nodes that are variables. */
  final int[] variables;

  /** The nodes and their children, counted together. */
  final int size;

  FlatFormula(Formula formula) {
    nodes =
        Node.postOrder(List.of(formula), node -> !(node instanceof Formula.Quantified))
            .toArray(Node[]::new);
    children = new int[nodes.length][];
    weights = new DoubleRange[nodes.length][];
    Map<Node, Integer> numbers = new HashMap<>();
    List<Integer> found = new ArrayList<>();
    int edges = 0;
    for (int i = 0; i < nodes.length; i++) {
      Node node = nodes[i];
      numbers.put(node, i);
      int count = node instanceof Formula.Quantified ? 0 : node.childCount();
      edges += count;
      children[i] = new int[count];
      for (int j = 0; j < count; j++) {
        children[i][j] = requireNonNull(numbers.get(node.child(j)));
      }
      if (node instanceof Variable) {
        found.add(i);
      } else if (node instanceof Term term && isSum(term)) {
        weights[i] = new DoubleRange[count + 1];
        for (int j = 0; j <= count; j++) {
          weights[i][j] = DoubleRange.of(j < count ? term.coefficient(j) : term.offset());
        }
      }
    }
    variables = found.stream().mapToInt(Integer::intValue).toArray();
    size = nodes.length + edges;
  }

  static boolean isSum(Node node) {
    return node instanceof Sum || node instanceof Term.Constant;
  }

  int root() {
    return nodes.length - 1;
  }

  /** Names the values, which are in the order of {@link #variables}. */
  Map<Variable, Rational> point(double[] values) {
    Map<Variable, Rational> point = new HashMap<>();
    for (int i = 0; i < values.length; i++) {
      point.put(
          (Variable) nodes[variables[i]],
          Rational.exactly(Double.isFinite(values[i]) ? values[i] : 0));
    }
    return point;
  }
}
