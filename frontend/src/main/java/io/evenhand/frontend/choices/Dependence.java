package io.evenhand.frontend.choices;

import io.evenhand.solver.Formula;
import io.evenhand.solver.Node;
import io.evenhand.solver.Variable;
import io.evenhand.volume.draw.Distribution;
import io.evenhand.volume.draw.Span;
import io.evenhand.volume.number.Interval;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Which nodes have any of some variables. It remembers its answers, and is for one thread. */
final class Dependence {
  private final Set<Variable> variables;
  private final boolean throughConditions;
  private final Map<Node, Boolean> known = new HashMap<>();

  /**
   * Knows nothing yet.
   *
   * @param throughConditions whether the condition of an if-then-else counts as part of its term
   */
  Dependence(Set<Variable> variables, boolean throughConditions) {
    this.variables = variables;
    this.throughConditions = throughConditions;
  }

  boolean moves(Node root) {
    Boolean answer = known.get(root);
    if (answer != null) {
      return answer;
    }
    for (Node node : Node.postOrder(List.of(root), part -> !known.containsKey(part))) {
      if (!known.containsKey(node)) {
        boolean found = node instanceof Variable variable && variables.contains(variable);
        for (int i = 0; i < node.childCount() && !found; i++) {
          Node child = node.child(i);
          found = (throughConditions || !(child instanceof Formula)) && moves(child);
        }
        known.put(node, found);
      }
    }
    return moves(root);
  }

  /** Encloses every value of a draw; everything, if there is no distribution. */
  static Interval support(@Nullable Distribution distribution) {
    if (distribution == null || distribution.lostMass() > 0) {
      return Interval.ALL;
    }
    List<Span> spans = distribution.support();
    return spans.get(0).from().hull(spans.get(spans.size() - 1).to());
  }
}
