package io.evenhand.volume.search;

import io.evenhand.solver.Formula;
import io.evenhand.volume.box.Box;
import io.evenhand.volume.box.Masses;
import io.evenhand.volume.cell.Cell;
import io.evenhand.volume.cell.Emptiness;
import io.evenhand.volume.cell.Part;
import io.evenhand.volume.cell.Workspace;
import io.evenhand.volume.circuit.Circuit;
import io.evenhand.volume.circuit.Compiler;
import io.evenhand.volume.number.Interval;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.PriorityQueue;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * The rule that fits every branch: best-first branch and bound over boxes.
 *
 * <p>Each round splits a batch of the boxes with the widest gaps, on all workers. The batch does
 * not depend on the number of workers, so neither do the bounds. When the frontier has used up its
 * room, a box is instead searched depth-first, a little deeper each time, and keeps only the sum.
 */
public final class BoxSearch extends Part {
  private static final int LARGEST_BATCH = 2048;

  /** After this many boxes, an outcome that has not been seen may be impossible. */
  private static final int PATIENCE = 1500;

  private final Formula given;
  private final Formula event;
  private final Cell cell;
  private final PriorityQueue<Box> frontier = new PriorityQueue<>();
  private @Nullable Circuit compiled;
  private Masses settled = Masses.NONE;
  private Masses open = Masses.NONE;
  private long explored;
  private long nextRecount;
  private boolean askedSolver;

  public BoxSearch(Formula given, Formula event, Cell cell) {
    this.given = given;
    this.event = event;
    this.cell = cell;
  }

  @Override
  protected boolean improve(Workspace workspace) {
    Circuit circuit = compiled;
    if (circuit == null) {
      circuit = Compiler.compile(given, event, cell);
      compiled = circuit;
      Box whole = Box.whole(circuit);
      explorer(circuit, workspace).assess(whole);
      keep(whole, workspace);
    } else {
      splitBatch(circuit, workspace);
    }
    if (explored >= nextRecount || frontier.size() < LARGEST_BATCH / 32) {
      // Adding and taking back leaves rounding behind, which would swamp a tiny mass.
      open = Masses.NONE;
      for (Box box : frontier) {
        open = open.plus(box.masses);
      }
      nextRecount = explored + frontier.size();
    }
    Masses total = settled.plus(open);
    learn(total.yes(), total.no());
    if (!askedSolver && (explored > PATIENCE || frontier.isEmpty())) {
      askedSolver = true;
      learn(unlessEmpty(yes(), event, workspace), unlessEmpty(no(), event.not(), workspace));
    }
    return !frontier.isEmpty() && !(yes().isZero() && no().isZero());
  }

  private Interval unlessEmpty(Interval mass, Formula outcome, Workspace workspace) {
    boolean unseen = mass.lower() == 0 && !mass.isZero();
    return unseen && Emptiness.isProved(given.and(outcome), cell, workspace.budget())
        ? Interval.ZERO
        : mass;
  }

  /** None is kept between rounds: its arrays, for every search and worker, would fill the heap. */
  private Explorer explorer(Circuit circuit, Workspace workspace) {
    return new Explorer(given, event, cell, circuit, workspace);
  }

  private void splitBatch(Circuit circuit, Workspace workspace) {
    boolean deep = !workspace.hasRoom();
    long wanted = Math.min(deep ? 64 : LARGEST_BATCH, 4 + frontier.size() / 4);
    List<Box> batch = new ArrayList<>();
    // A box far narrower than the widest may never be worth splitting.
    double worthwhile = frontier.element().priority / 8;
    while (batch.size() < wanted
        && !frontier.isEmpty()
        && frontier.element().priority >= worthwhile) {
      Box box = frontier.remove();
      batch.add(box);
      open = open.without(box.masses);
      workspace.keep(-box.bytes());
    }
    List<List<Box>> results = new ArrayList<>(Collections.nCopies(batch.size(), List.of()));
    AtomicInteger next = new AtomicInteger();
    workspace
        .resources()
        .atMost(batch.size() / 2)
        .share(
            worker -> {
              Explorer explorer = explorer(circuit, workspace);
              for (int i = next.getAndIncrement(); i < batch.size(); i = next.getAndIncrement()) {
                Box box = batch.get(i);
                results.set(i, deep ? explorer.deepen(box) : explorer.advance(box));
              }
            });
    for (List<Box> boxes : results) {
      for (Box box : boxes) {
        keep(box, workspace);
      }
    }
    explored += batch.size();
  }

  private void keep(Box box, Workspace workspace) {
    if (box.cut == null) {
      settled = settled.plus(box.masses);
    } else {
      frontier.add(box);
      open = open.plus(box.masses);
      workspace.keep(box.bytes());
    }
  }
}
