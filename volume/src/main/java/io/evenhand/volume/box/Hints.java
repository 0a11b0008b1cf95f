package io.evenhand.volume.box;

import io.evenhand.volume.circuit.Segments;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** For each axis, the undecided test that causes the most doubt in the current box. */
public final class Hints {
  private final @Nullable Segments[] sets;
  private final double[] credits;

  public Hints(int axes) {
    sets = new Segments[axes];
    credits = new double[axes];
  }

  public void clear() {
    Arrays.fill(sets, null);
    Arrays.fill(credits, 0);
  }

  /** The set must have live segments both in it and outside it. */
  public void offer(Segments set, double credit) {
    if (credit > credits[set.axis]) {
      credits[set.axis] = credit;
      sets[set.axis] = set;
    }
  }

  /** The best test's credit; 0 without one. */
  public double credit(int axis) {
    return credits[axis];
  }

  public @Nullable Segments best(int axis) {
    return sets[axis];
  }
}
