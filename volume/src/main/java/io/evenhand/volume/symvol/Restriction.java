package io.evenhand.volume.symvol;

import io.evenhand.solver.Budget;
import io.evenhand.solver.Comparison;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Node;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Relation;
import io.evenhand.solver.Term;
import io.evenhand.solver.Variable;
import io.evenhand.volume.draw.Span;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Restricts formulas to a box, up to a set without mass. Beyond what intervals decide, it puts in
 * the value of a draw that is at an atom, decides guards exactly, and drops linear equations in a
 * draw without atoms.
 */
final class Restriction extends RangeSimplifier {
  private final Hyperrectangle box;
  private final Map<Variable, Integer> dimensions = new HashMap<>();

  Restriction(Hyperrectangle box, Budget budget) {
    super(box.ranges(), budget);
    this.box = box;
    box.draws().forEach(draw -> dimensions.put(draw.variable(), dimensions.size()));
  }

  /** The threshold if a node is a guard, which compares one draw with a number; else null. */
  static @Nullable Rational threshold(Node node) {
    return node instanceof Comparison comparison
            && comparison.term().addendCount() == 1
            && comparison.term().addend(0) instanceof Variable
        ? comparison.term().offset().negate()
        : null;
  }

  @Override
  protected Node after(Node node) {
    if (node instanceof Variable variable) {
      Rational atom = box.spans().get(dimension(variable)).atom();
      return atom == null ? node : Term.of(atom);
    }
    if (node instanceof Comparison comparison && comparison.term().isLinear()) {
      Relation relation = comparison.relation();
      int first = dimension((Variable) comparison.term().addend(0));
      Span span = box.spans().get(first);
      Rational threshold = threshold(node);
      if (threshold != null && !Draw.inside(span, threshold)) {
        return Formula.of(relation.holds(Draw.before(span.low(), threshold) ? -1 : 1));
      }
      if (relation.holds(-1) == relation.holds(1)
          && box.draws().get(first).middleAtom(span) == null) {
        return Formula.of(relation.holds(1));
      }
    }
    return super.after(node);
  }

  private int dimension(Variable variable) {
    return Objects.requireNonNull(dimensions.get(variable));
  }
}
