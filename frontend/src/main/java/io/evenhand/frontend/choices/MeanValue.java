package io.evenhand.frontend.choices;

import static java.util.Objects.requireNonNull;

import io.evenhand.solver.Node;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Term;
import io.evenhand.solver.Variable;
import io.evenhand.volume.number.Interval;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Encloses a term that has nothing but parameters, and one of them several times, as a count's CDF
 * has. Plain intervals let each occurrence vary by itself. By the mean value theorem, the term is
 * also within its value at the box's middle, plus each enclosed slope times the distance along it.
 */
final class MeanValue {
  /** Each costs a pass over the term. */
  private static final int MOST_PARAMETERS = 4;

  private final Map<Variable, Leeway> ranges;
  private final Map<Variable, Leeway> middles = new HashMap<>();
  private final Map<Variable, Jets> along = new HashMap<>();
  private final Jets atMiddle = new Jets(middles, Map.of(), Map.of());

  MeanValue(Map<Variable, Leeway> ranges) {
    this.ranges = ranges;
  }

  /** Everything, for a term of another kind. */
  Interval of(Term term) {
    if (term.isLinear() || term.has(Node.Feature.CHOICE)) {
      return Interval.ALL;
    }
    Map<Variable, Integer> uses = new HashMap<>();
    for (Node node : Node.postOrder(List.of(term))) {
      for (int i = 0; i < node.childCount(); i++) {
        if (node.child(i) instanceof Variable variable) {
          uses.merge(variable, 1, Integer::sum);
        }
      }
    }
    if (uses.size() > MOST_PARAMETERS
        || uses.values().stream().allMatch(count -> count == 1)
        || !uses.keySet().stream()
            .allMatch(own -> ranges.containsKey(own) && range(own).isBounded())) {
      return Interval.ALL;
    }
    Interval reach = Interval.ZERO;
    for (Variable parameter : term.variables()) {
      Leeway range = range(parameter);
      Rational middle = range.end(false).plus(range.end(true)).times(Rational.HALF);
      middles.put(parameter, Leeway.at(middle));
      if (!range.isPoint()) {
        Jets jets =
            along.computeIfAbsent(
                parameter, own -> new Jets(ranges, Map.of(own, Rational.ONE), Map.of()));
        Interval distance = range.range().minus(Interval.of(middle));
        reach = reach.plus(jets.of(term).first().range().times(distance));
      }
    }
    return atMiddle.of(term).value().range().plus(reach);
  }

  private Leeway range(Variable parameter) {
    return requireNonNull(ranges.get(parameter));
  }
}
