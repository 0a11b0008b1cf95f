package io.evenhand.volume.search;

import io.evenhand.solver.Formula;
import io.evenhand.volume.box.Box;
import io.evenhand.volume.box.Masses;
import io.evenhand.volume.cell.Cell;
import io.evenhand.volume.cell.Simplifier;
import io.evenhand.volume.cell.Workspace;
import io.evenhand.volume.circuit.Circuit;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;

/** One worker's share of a {@link Frontier}. */
final class Explorer {
  /** A box this light is within reach of underflow, and is left as it is. */
  private static final double NEGLIGIBLE = 1e-290;

  private static final int FEW_GATES = 60;

  private final Formula given;
  private final Formula event;
  private final Cell cell;
  private final Circuit circuit;
  private final Judge judge;

  Explorer(Formula given, Formula event, Cell cell, Circuit circuit, Workspace workspace) {
    this.given = given;
    this.event = event;
    this.cell = cell;
    this.circuit = circuit;
    this.judge = new Judge(circuit, workspace.budget(), workspace.convolves());
  }

  /** Bounds a box. Where rounding hides a tie or a value is endless, the simplifier has its say. */
  void assess(Box box) {
    if (!judge.assess(box)
        || (box.cut != null && circuit.gates.length <= FEW_GATES && judge.wasEndless())) {
      Cell exact = box.asCell(cell, circuit);
      box.masses = exact == null ? Masses.NONE : box.masses.intersect(decide(exact, box));
      box.priority = box.masses.gap();
    }
    if (box.priority < NEGLIGIBLE) {
      box.cut = null;
    }
  }

  private Masses decide(Cell exact, Box box) {
    Simplifier simplifier = new Simplifier(exact);
    Formula condition = simplifier.rewrite(given);
    Formula outcome = simplifier.rewrite(event);
    if (condition.equals(Formula.FALSE)
        || (condition.equals(Formula.TRUE) && outcome instanceof Formula.Truth)) {
      box.cut = null;
    } else if (box.cut == null) {
      // A tie may hold on many points at once, and the simplifier sees it only on fewer.
      box.cut = box.anyCut(circuit);
    }
    return judge.masses(
        condition.equals(Formula.TRUE) ? 1 : 0,
        condition.equals(Formula.FALSE) ? 1 : 0,
        outcome.equals(Formula.TRUE) ? 1 : 0,
        outcome.equals(Formula.FALSE) ? 1 : 0);
  }

  /** Does the next piece of work on a box, and returns the boxes that stand for it afterwards. */
  List<Box> advance(Box box) {
    if (box.count != null) {
      judge.count(box, box.count);
      return List.of(box);
    }
    return List.of(half(box, true), half(box, false));
  }

  private Box half(Box box, boolean first) {
    Box half = box.half(Objects.requireNonNull(box.cut), first, circuit);
    assess(half);
    return half;
  }

  /** Searches a box depth-first, past every gap that is a good share of its priority. */
  List<Box> deepen(Box box) {
    if (box.count != null) {
      return advance(box);
    }
    double enough = box.priority / 4;
    double widest = 0;
    Masses sum = Masses.NONE;
    Deque<Box> path = new ArrayDeque<>(advance(box));
    while (!path.isEmpty()) {
      Box next = path.pop();
      if (next.cut != null && next.priority > enough) {
        for (Box part : advance(next)) {
          path.push(part);
        }
      } else {
        sum = sum.plus(next.masses);
        widest = Math.max(widest, next.cut == null ? 0 : next.priority);
      }
    }
    box.masses = box.masses.intersect(sum);
    box.priority = widest;
    box.cut = widest > 0 ? box.cut : null;
    return List.of(box);
  }
}
