package io.evenhand.frontend.data;

import io.evenhand.frontend.model.Decision;
import io.evenhand.solver.Budget;
import io.evenhand.solver.Comparison;
import io.evenhand.solver.Node;
import io.evenhand.solver.Term;
import io.evenhand.solver.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Finds the levels at which a decision's trees split its variables. */
final class Thresholds {
  /** LightGBM and CatBoost part the missing from the rest at a level beyond this. */
  private static final double ENDLESS = 1e30;

  private Thresholds() {}

  /**
   * A variable that also enters arithmetic is left out: its tests may only guard a function's
   * domain.
   */
  static Map<Variable, NavigableSet<Double>> of(Decision decision, Budget budget) {
    List<Node> tests = new ArrayList<>();
    Set<Term> computed = new HashSet<>();
    for (Node node : Node.postOrder(List.of(decision.selected(), decision.score()), budget)) {
      budget.spend(0);
      if (node instanceof Term.Choice choice
          && isTree(choice.then())
          && isTree(choice.otherwise())) {
        tests.add(choice.condition());
      } else if (node instanceof Term term && shifted(term) == null) {
        for (int i = 0; i < node.childCount(); i++) {
          Variable operand = node.child(i) instanceof Term part ? shifted(part) : null;
          if (operand != null) {
            computed.add(operand);
          }
        }
      }
    }
    Map<Variable, NavigableSet<Double>> thresholds = new HashMap<>();
    for (Node node : Node.postOrder(tests, budget)) {
      budget.spend(0);
      if (node instanceof Comparison test
          && test.relation().holds(-1) != test.relation().holds(1)) {
        Variable variable = shifted(test.term());
        if (variable != null && !computed.contains(variable)) {
          double level = -test.term().offset().dividedBy(test.term().coefficient(0)).doubleValue();
          if (Math.abs(level) < ENDLESS) {
            thresholds.computeIfAbsent(variable, key -> new TreeSet<>()).add(level + 0.0);
          }
        }
      }
    }
    return thresholds;
  }

  /** The variable of a term that is a multiple of it plus a number; else null. */
  private static @Nullable Variable shifted(Term term) {
    return term.addendCount() == 1 && term.addend(0) instanceof Variable variable ? variable : null;
  }

  private static boolean isTree(Term term) {
    return term instanceof Term.Choice || term instanceof Term.Constant;
  }
}
