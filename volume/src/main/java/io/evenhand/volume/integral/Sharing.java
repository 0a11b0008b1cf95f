package io.evenhand.volume.integral;

import io.evenhand.solver.Node;
import io.evenhand.solver.Product;
import io.evenhand.solver.Sum;
import io.evenhand.solver.Term;
import io.evenhand.solver.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;

/** Which draws are shared, and what is left of terms and formulas once those are given. */
final class Sharing {
  /** Thrown where a question does not come apart, with the draws of which one more might help. */
  static final class TangledException extends RuntimeException {
    private static final long serialVersionUID = 1;
    final transient Set<Variable> culprits;

    TangledException(Set<Variable> culprits) {
      super(null, null, false, false);
      this.culprits = culprits;
    }
  }

  private final List<Variable> shared;

  Sharing(List<Variable> shared) {
    this.shared = shared;
  }

  /** The draws of a node that are not shared. */
  SortedSet<Variable> own(Node node) {
    SortedSet<Variable> draws = node.variables();
    draws.removeIf(shared::contains);
    return draws;
  }

  /** The positions of some nodes, in groups that are independent given the shared draws. */
  List<List<Integer>> groups(List<? extends Node> nodes) {
    int[] leader = new int[nodes.size()];
    Map<Variable, Integer> users = new HashMap<>();
    for (int i = 0; i < leader.length; i++) {
      leader[i] = i;
      for (Variable draw : own(nodes.get(i))) {
        Integer earlier = users.put(draw, i);
        if (earlier != null) {
          leader[find(leader, earlier)] = i;
        }
      }
    }
    Map<Integer, List<Integer>> groups = new LinkedHashMap<>();
    for (int i = 0; i < leader.length; i++) {
      groups.computeIfAbsent(find(leader, i), key -> new ArrayList<>()).add(i);
    }
    return new ArrayList<>(groups.values());
  }

  private static int find(int[] leader, int member) {
    int at = member;
    while (leader[at] != at) {
      leader[at] = leader[leader[at]];
      at = leader[at];
    }
    return at;
  }

  /** Whether a term without choices is, by its form, g + h · draw with g and h free of the draw. */
  static boolean isAffineIn(Term term, Variable draw) {
    Map<Node, Integer> degrees = new HashMap<>();
    for (Node node : Node.postOrder(List.of(term))) {
      int degree = node.equals(draw) ? 1 : 0;
      for (int i = 0; i < node.childCount(); i++) {
        int inner = degrees.getOrDefault(node.child(i), 0);
        if (node instanceof Product product) {
          degree += product.exponent(i) == 1 ? inner : 2 * inner;
        } else {
          degree = Math.max(degree, node instanceof Sum ? inner : 2 * inner);
        }
      }
      degrees.put(node, Math.min(2, degree));
    }
    return degrees.getOrDefault(term, 0) <= 1;
  }
}
