package io.evenhand.volume.sample;

import io.evenhand.solver.Comparison;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Node;
import io.evenhand.solver.Product;
import io.evenhand.solver.Sum;
import io.evenhand.solver.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Which nodes are needed, and which are worth keeping for every row. Sums that differ only in sign
 * and offset share one core, so the test and the value of {@code max(0, sum)} take one pass.
 */
final class NodeUsage {
  /** A comparison that this many branches ask for sees about every row once. */
  private static final int SHARED_TEST = 6;

  private final Map<Term, Term> cores = new HashMap<>();
  private final Map<Node, Integer> uses = new HashMap<>();

  /** The nodes that are needed, each after those that it needs. */
  final List<Node> order;

  NodeUsage(List<Formula> roots) {
    Set<Node> all = new LinkedHashSet<>();
    for (Node node : Node.postOrder(roots)) {
      if (node instanceof Sum sum) {
        all.add(core(sum));
      }
      all.add(node);
    }
    roots.forEach(this::useWhole);
    order = new ArrayList<>(all);
    for (int i = order.size() - 1; i >= 0; i--) {
      if (uses.containsKey(order.get(i))) {
        useParts(order.get(i));
      }
    }
    order.removeIf(node -> !uses.containsKey(node));
  }

  /** A term without its offset, and with a positive first coefficient. */
  Term core(Term term) {
    if (!(term instanceof Sum)) {
      return term;
    }
    return cores.computeIfAbsent(
        term,
        sum -> {
          Term bare = sum.minus(Term.of(sum.offset()));
          return sum.addendCount() == 1
              ? sum.addend(0)
              : sum.coefficient(0).signum() < 0 ? bare.negate() : bare;
        });
  }

  private void useParts(Node node) {
    if (node instanceof Term && node.firstVariable() == null) {
      return;
    }
    if (node instanceof Comparison comparison) {
      useWhole(core(comparison.term()));
    } else if (node instanceof Sum sum && !core(sum).equals(sum)) {
      use(core(sum), 1);
    } else {
      boolean whole =
          node instanceof Formula || node instanceof Product || node instanceof Term.Call;
      for (int i = 0; i < node.childCount(); i++) {
        use(node.child(i), whole ? SHARED_TEST : 1);
      }
    }
  }

  private void useWhole(Node node) {
    use(node, SHARED_TEST);
  }

  private void use(Node node, int times) {
    uses.merge(node, times, Integer::sum);
  }

  /** Whether a node is computed once for every row, and not where it is used. */
  boolean isStored(Node node) {
    int count = uses.getOrDefault(node, 0);
    boolean cheap = node instanceof Comparison || node instanceof Term.Constant;
    return count >= (cheap ? SHARED_TEST : 2);
  }
}
