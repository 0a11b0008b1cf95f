package io.evenhand.volume.forest;

import io.evenhand.solver.Budget;
import io.evenhand.volume.cell.Workspace;
import io.evenhand.volume.circuit.Circuit;
import io.evenhand.volume.descent.Deepening;
import io.evenhand.volume.descent.Descent;
import org.jspecify.annotations.Nullable;

/** Branch and bound for a sum of trees. A box lists the live segments of each axis. */
public final class ForestSearch extends Deepening<int[][], Cleaver.Cut> {
  private final RuleSum ensemble;

  private ForestSearch(RuleSum ensemble) {
    super(0.25);
    this.ensemble = ensemble;
  }

  /** Null unless the circuit compares one sum of trees, with constant leaves, with a number. */
  public static @Nullable ForestSearch of(Circuit circuit, Budget budget) {
    RuleSum ensemble = RuleSum.of(circuit, budget);
    return ensemble == null ? null : new ForestSearch(ensemble);
  }

  @Override
  protected int[][] whole(Workspace workspace) {
    return ensemble.whole.box;
  }

  @Override
  protected Descent<int[][], Cleaver.Cut> descent(Workspace workspace) {
    return new ForestDescent(ensemble, workspace.budget());
  }
}
