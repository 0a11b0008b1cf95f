package io.evenhand.qe;

import io.evenhand.solver.Budget;
import io.evenhand.solver.Comparison;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Node;
import io.evenhand.solver.Relation;
import io.evenhand.solver.Rewriter;
import io.evenhand.solver.Term;
import io.evenhand.solver.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Eliminates a variable that is only compared with thresholds, as a feature is in a sum of trees.
 * Splitting such a sum into cases would take exponential time. But the body is a step function of
 * the variable, so one copy for each step suffices, with its choices left as they are.
 */
final class Stepwise extends Rewriter {
  /** With fewer cases, splitting is quick and gives the shorter answer. */
  private static final double MANY_CASES = 200;

  /** A value, or the numbers just above it. */
  private record Start(Term value, boolean above) {}

  /** The variable stands in a relation to a value. */
  private record Threshold(Relation relation, Term value) {
    /** Its truth at a start, or below every threshold if that is null. */
    Formula at(@Nullable Start start) {
      if (start == null) {
        return Formula.of(relation.holds(-1));
      }
      if (!start.above) {
        return start.value.compare(relation, value);
      }
      if (relation.holds(-1) == relation.holds(1)) {
        return Formula.of(relation.holds(1));
      }
      return start.value.compare(relation.holds(1) ? Relation.AT_LEAST : Relation.LESS, value);
    }
  }

  private final Budget budget;

  Stepwise(Budget budget) {
    this.budget = budget;
  }

  @Override
  protected @Nullable Node before(Node node) {
    return node.has(Node.Feature.QUANTIFIER) ? null : node;
  }

  @Override
  protected Node after(Node node) {
    return node instanceof Formula.Quantified binder
            && binder.has(Node.Feature.CHOICE)
            && !binder.body().has(Node.Feature.QUANTIFIER)
        ? eliminate(binder)
        : node;
  }

  private Formula eliminate(Formula.Quantified binder) {
    Variable variable = binder.variable();
    Map<Node, Double> cases = new HashMap<>(Map.of(variable, 1.0));
    Map<Node, Threshold> thresholds = new HashMap<>();
    Set<Start> starts = new LinkedHashSet<>();
    for (Node node : Node.postOrder(List.of(binder.body()), Opening::isBound)) {
      budget.spend(1);
      if (countCases(node, cases) && node instanceof Comparison comparison) {
        Threshold threshold = threshold(comparison, variable, cases.keySet());
        if (threshold != null) {
          thresholds.put(node, threshold);
          for (int side = -1; side <= 1; side += 2) {
            if (threshold.relation.holds(side) != threshold.relation.holds(0)) {
              starts.add(new Start(threshold.value, side > 0));
            }
          }
        }
      }
    }
    List<Node> outside =
        Node.postOrder(
            List.of(binder.body()),
            node -> cases.containsKey(node) && !thresholds.containsKey(node));
    if (outside.contains(variable) || cases.values().stream().allMatch(n -> n < MANY_CASES)) {
      return binder;
    }
    List<Formula> copies = new ArrayList<>();
    copies.add(copy(null, thresholds, cases.keySet()).rewrite(binder.body()));
    for (Start start : starts) {
      copies.add(copy(start, thresholds, cases.keySet()).rewrite(binder.body()));
    }
    return binder.isUniversal() ? Formula.all(copies) : Formula.any(copies);
  }

  /** If a child has the variable, notes into how many cases the node would split, and says so. */
  private static boolean countCases(Node node, Map<Node, Double> cases) {
    boolean reached = false;
    double product = 1;
    for (int i = 0; i < node.childCount(); i++) {
      reached |= cases.containsKey(node.child(i));
      product *= node instanceof Term ? cases.getOrDefault(node.child(i), 1.0) : 1;
    }
    if (reached) {
      cases.put(
          node,
          node instanceof Term.Choice choice
              ? cases.getOrDefault(choice.then(), 1.0) + cases.getOrDefault(choice.otherwise(), 1.0)
              : product);
    }
    return reached;
  }

  /** Null unless the variable is an addend of the comparison, and is in no other addend. */
  private static @Nullable Threshold threshold(
      Comparison comparison, Variable variable, Set<Node> reached) {
    Term term = comparison.term();
    Threshold threshold = null;
    for (int i = 0; i < term.addendCount(); i++) {
      if (term.addend(i).equals(variable)) {
        Relation relation = comparison.relation();
        threshold =
            new Threshold(
                term.coefficient(i).signum() > 0 ? relation : relation.mirrored(),
                variable.minus(term.times(term.coefficient(i).reciprocal())));
      } else if (reached.contains(term.addend(i))) {
        return null;
      }
    }
    return threshold;
  }

  private Rewriter copy(@Nullable Start start, Map<Node, Threshold> thresholds, Set<Node> reached) {
    return new Rewriter() {
      @Override
      protected @Nullable Node before(Node node) {
        if (!reached.contains(node)) {
          return node;
        }
        budget.spend(1);
        Threshold threshold = thresholds.get(node);
        return threshold == null ? null : threshold.at(start);
      }
    };
  }
}
