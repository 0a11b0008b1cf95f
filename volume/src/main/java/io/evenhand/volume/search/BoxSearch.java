package io.evenhand.volume.search;

import io.evenhand.solver.Formula;
import io.evenhand.volume.cell.Cell;
import io.evenhand.volume.cell.Emptiness;
import io.evenhand.volume.cell.Part;
import io.evenhand.volume.cell.Workspace;
import io.evenhand.volume.circuit.Circuit;
import io.evenhand.volume.circuit.Compiler;
import io.evenhand.volume.forest.ForestSearch;
import io.evenhand.volume.network.NetworkSearch;
import io.evenhand.volume.number.Interval;
import org.jspecify.annotations.Nullable;

/**
 * The rule that fits every branch: branch and bound over boxes. Forests and networks have quicker
 * searches of their own, and the general one takes over if those end with ties that rounding hides.
 */
public final class BoxSearch extends Part {
  /** After this many steps, an outcome that has not been seen may be impossible. */
  private static final int PATIENCE = 3000;

  private static final int FEW_GATES = 150;
  private static final double LITTLE = 1e-6;

  /** A width of this share of the masses is only rounding. */
  private static final double TRACE = 1e-10;

  private final Formula given;
  private final Formula event;
  private final Cell cell;
  private @Nullable Circuit compiled;
  private @Nullable Part search;
  private boolean askedSolver;

  public BoxSearch(Formula given, Formula event, Cell cell) {
    this.given = given;
    this.event = event;
    this.cell = cell;
  }

  @Override
  protected boolean improve(Workspace workspace) {
    Circuit circuit = compiled != null ? compiled : Compiler.compile(given, event, cell);
    Part current = compiled == null ? quicker(circuit, workspace) : search;
    compiled = circuit;
    if (current == null) {
      current = new Frontier(given, event, cell, circuit);
    }
    current.refine(workspace);
    learn(current.yes(), current.no());
    search = current.finished() ? null : current;
    // On a large circuit the solver can take minutes, so there it waits until little is left.
    boolean promising =
        circuit.gates.length <= FEW_GATES || Math.min(yes().upper(), no().upper()) < LITTLE;
    if (!askedSolver && ((promising && work() > PATIENCE) || current.finished())) {
      askedSolver = true;
      learn(unlessEmpty(yes(), event, workspace), unlessEmpty(no(), event.not(), workspace));
    }
    boolean tied =
        !(current instanceof Frontier)
            && yes().width() + no().width() > TRACE * (yes().upper() + no().upper());
    return (tied || !current.finished()) && !(yes().isZero() && no().isZero());
  }

  private static @Nullable Part quicker(Circuit circuit, Workspace workspace) {
    Part forest = workspace.convolves() ? ForestSearch.of(circuit, workspace.budget()) : null;
    return forest != null ? forest : NetworkSearch.of(circuit);
  }

  private Interval unlessEmpty(Interval mass, Formula outcome, Workspace workspace) {
    boolean unseen = mass.lower() == 0 && !mass.isZero();
    return unseen && Emptiness.isProved(given.and(outcome), cell, workspace.budget())
        ? Interval.ZERO
        : mass;
  }
}
