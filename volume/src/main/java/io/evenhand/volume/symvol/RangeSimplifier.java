package io.evenhand.volume.symvol;

import io.evenhand.solver.Budget;
import io.evenhand.solver.Comparison;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Node;
import io.evenhand.solver.Relation;
import io.evenhand.solver.Rewriter;
import io.evenhand.solver.Term;
import io.evenhand.solver.Variable;
import io.evenhand.volume.number.Enclosures;
import io.evenhand.volume.number.Interval;
import java.util.Map;
import java.util.Objects;

/**
 * Simplifies by interval arithmetic: decides each comparison that has one truth value throughout.
 */
class RangeSimplifier extends Rewriter {
  private final Enclosures enclosures;
  private final Budget budget;
  private int visits;

  RangeSimplifier(Map<Variable, Interval> ranges, Budget budget) {
    this.enclosures = new Enclosures(variable -> Objects.requireNonNull(ranges.get(variable)));
    this.budget = budget;
  }

  @Override
  protected Node after(Node node) {
    if (visits++ % 32 == 0) {
      budget.spend(4);
    }
    if (!(node instanceof Comparison comparison)) {
      return node;
    }
    Interval range = of(comparison.term());
    Relation relation = comparison.relation();
    int least = (int) Math.signum(range.lower());
    int most = (int) Math.signum(range.upper());
    for (int sign = least; sign < most; sign++) {
      if (relation.holds(sign) != relation.holds(most)) {
        return node;
      }
    }
    return Formula.of(relation.holds(most));
  }

  /** Encloses a term. */
  final Interval of(Term term) {
    return enclosures.of(term);
  }
}
