package io.evenhand.frontend.model;

import io.evenhand.solver.Rational;
import io.evenhand.solver.Relation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A condition on one variable, as a function of its double: it has some truth value at the far
 * left, which changes at each cut. The cuts are placed exactly.
 *
 * @param cuts ascending, and not to be changed; each is the first double of a step
 */
@SuppressWarnings("ArrayRecordComponent") // Steps are never compared.
record Steps(boolean atLeft, double[] cuts) {
  /** The steps of a comparison of a variable with a number. */
  static Steps of(Relation relation, Rational level) {
    boolean below = relation.holds(-1);
    boolean at = relation.holds(0);
    List<Double> cuts = new ArrayList<>();
    if (below != at) {
      cuts.add(first(level, 0));
    }
    if (at != relation.holds(1)) {
      cuts.add(first(level, 1));
    }
    return new Steps(below, cuts.stream().mapToDouble(cut -> cut).toArray());
  }

  /** The least double that compares with the level by at least this sign. */
  private static double first(Rational level, int sign) {
    double near = Math.max(-Double.MAX_VALUE, Math.min(level.doubleValue(), Double.MAX_VALUE));
    double x = Math.max(-Double.MAX_VALUE, Math.nextDown(near));
    while (Double.isFinite(x) && Integer.signum(Predictor.exact(x).compareTo(level)) < sign) {
      x = Math.nextUp(x);
    }
    return x + 0.0;
  }

  static Steps join(boolean conjunction, List<Steps> parts) {
    TreeMap<Double, Integer> changes = new TreeMap<>();
    int holding = 0;
    for (Steps part : parts) {
      boolean holds = part.atLeft;
      holding += holds ? 1 : 0;
      for (double cut : part.cuts) {
        holds = !holds;
        changes.merge(cut, holds ? 1 : -1, Integer::sum);
      }
    }
    int needed = conjunction ? parts.size() : 1;
    boolean atLeft = holding >= needed;
    List<Double> cuts = new ArrayList<>();
    for (Map.Entry<Double, Integer> change : changes.entrySet()) {
      boolean before = holding >= needed;
      holding += change.getValue();
      if (before != (holding >= needed)) {
        cuts.add(change.getKey());
      }
    }
    return new Steps(atLeft, cuts.stream().mapToDouble(cut -> cut).toArray());
  }

  Steps not() {
    return new Steps(!atLeft, cuts);
  }

  boolean holdAt(double x) {
    boolean holds = atLeft;
    for (double cut : cuts) {
      holds ^= x >= cut;
    }
    return holds;
  }

  /** The truth value beyond the last cut. */
  boolean atRight() {
    return atLeft ^ (cuts.length % 2 == 1);
  }
}
