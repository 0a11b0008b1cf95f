package io.evenhand.frontend.simulate;

import io.evenhand.solver.Relation;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** Where a run's draws come from. Each call uses the next of some independent uniform numbers. */
public interface Luck {
  /** The number itself, which is between 0 and 1. */
  Real uniform();

  /** A rising function of the number, for a distribution without atoms. */
  Real draw(DoubleUnaryOperator quantile);

  /** How many of some ascending limits the number has passed, or −1 if that cannot be told. */
  default int pick(List<Real> limits) {
    Real point = uniform();
    int passed = 0;
    for (Real limit : limits) {
      Ternary beyond = point.is(Relation.AT_LEAST, limit);
      if (beyond != Ternary.YES) {
        return beyond == Ternary.NO ? passed : -1;
      }
      passed++;
    }
    return passed;
  }
}
