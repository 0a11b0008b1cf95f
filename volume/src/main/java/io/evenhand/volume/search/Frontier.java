package io.evenhand.volume.search;

import io.evenhand.solver.Formula;
import io.evenhand.volume.box.Box;
import io.evenhand.volume.box.Masses;
import io.evenhand.volume.cell.Cell;
import io.evenhand.volume.cell.Part;
import io.evenhand.volume.cell.Workspace;
import io.evenhand.volume.circuit.Circuit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.PriorityQueue;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Best-first branch and bound over the boxes of any circuit.
 *
 * <p>Each round splits a batch of the boxes with the widest gaps, on all workers. The batch does
 * not depend on the number of workers, so neither do the bounds. When the frontier has used up its
 * room, a box is instead searched depth-first, a little deeper each time, and keeps only the sum.
 */
final class Frontier extends Part {
  private static final int LARGEST_BATCH = 2048;

  private final Formula given;
  private final Formula event;
  private final Cell cell;
  private final PriorityQueue<Box> frontier = new PriorityQueue<>();
  private final Circuit circuit;
  private Masses settled = Masses.NONE;
  private Masses open = Masses.NONE;
  private long explored;
  private long nextRecount;
  private boolean started;

  Frontier(Formula given, Formula event, Cell cell, Circuit circuit) {
    this.circuit = circuit;
    this.given = given;
    this.event = event;
    this.cell = cell;
  }

  @Override
  protected boolean improve(Workspace workspace) {
    if (!started) {
      started = true;
      Box whole = Box.whole(circuit);
      explorer(workspace).assess(whole);
      keep(whole, workspace);
    } else {
      splitBatch(workspace);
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
    return !frontier.isEmpty();
  }

  /** None is kept between rounds: its arrays, for every search and worker, would fill the heap. */
  private Explorer explorer(Workspace workspace) {
    return new Explorer(given, event, cell, circuit, workspace);
  }

  private void splitBatch(Workspace workspace) {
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
              Explorer explorer = explorer(workspace);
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
