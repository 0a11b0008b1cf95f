package io.evenhand.volume.descent;

import io.evenhand.volume.box.Masses;
import io.evenhand.volume.cell.Part;
import io.evenhand.volume.cell.Workspace;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a few disjoint boxes, and has a {@link Descent} search each one again, and deeper, whenever
 * it holds the highest priority. A box whose search has grown long is replaced by its halves. Each
 * round searches a batch of boxes on all workers; the batch does not depend on their number, so
 * neither do the bounds.
 *
 * @param <B> a box
 * @param <C> a way to cut one in two
 */
public abstract class Deepening<B, C> extends Part {
  /** In multiplications: a round's last searches together, and one that is too long. */
  private static final long ROUND = 30_000_000;

  private static final long LONG_SEARCH = 4_000_000;
  private static final int BYTES_PER_BOX = 150;

  private record Region<B, C>(B box, Found<C> found) {}

  private final class Task {
    final B box;
    final double enough;
    @Nullable Found<C> found;

    Task(B box, @Nullable Found<C> found, double enough) {
      this.box = box;
      this.found = found;
      this.enough = enough;
    }
  }

  private final PriorityQueue<Region<B, C>> frontier =
      new PriorityQueue<>(Comparator.comparingDouble(region -> -region.found.priority()));
  private Masses settled = Masses.NONE;
  private double settledGap;
  private boolean started;
  private final double deeper;

  /**
   * Begins with nothing known.
   *
   * @param deeper each search of a box leaves no part above this share of the last one's priority.
   *     A smaller share repeats less work, and spreads the new work less evenly.
   */
  protected Deepening(double deeper) {
    this.deeper = deeper;
  }

  /** The box of all points. */
  protected abstract B whole(Workspace workspace);

  /** A new worker. None is kept between rounds, since many searches' arrays would fill the heap. */
  protected abstract Descent<B, C> descent(Workspace workspace);

  /** Stops once most of what is open is tied within rounding, which no cut here can help. */
  @Override
  protected final boolean improve(Workspace workspace) {
    Descent<B, C> own = descent(workspace);
    List<Task> tasks =
        started
            ? nextTasks(own, workspace)
            : List.of(new Task(whole(workspace), null, Double.MAX_VALUE));
    started = true;
    run(tasks, own, workspace);
    for (Task task : tasks) {
      Found<C> found = Objects.requireNonNull(task.found);
      if (found.priority() > 0) {
        frontier.add(new Region<>(task.box, found));
        workspace.keep(bytes(found));
      } else {
        settled = settled.plus(found.masses());
        settledGap += found.stuck();
      }
    }
    Masses total = settled;
    double stuck = settledGap;
    for (Region<B, C> region : frontier) {
      total = total.plus(region.found.masses());
      stuck += region.found.stuck();
    }
    learn(total.yes(), total.no());
    boolean more = !frontier.isEmpty() && stuck < 0.8 * total.gap();
    while (!more && !frontier.isEmpty()) {
      workspace.keep(-bytes(frontier.remove().found));
    }
    return more;
  }

  private static long bytes(Found<?> found) {
    return BYTES_PER_BOX + (long) Found.BYTES * found.kept();
  }

  private List<Task> nextTasks(Descent<B, C> descent, Workspace workspace) {
    List<Task> tasks = new ArrayList<>();
    // A box far below the first may never be worth searching again.
    double worthwhile = frontier.element().found.priority() / 2;
    int wanted = 4 + frontier.size() / 4;
    long tooLong = frontier.size() < 32 ? LONG_SEARCH / 16 : LONG_SEARCH;
    long work = 0;
    while (work < ROUND
        && tasks.size() < wanted
        && !frontier.isEmpty()
        && frontier.element().found.priority() >= worthwhile) {
      Region<B, C> region = frontier.remove();
      Found<C> found = region.found;
      workspace.keep(-bytes(found));
      work += found.work();
      add(region.box, found, found.priority() * deeper, tooLong, descent, tasks);
    }
    // The longest go first, so that the workers end together.
    tasks.sort(Comparator.comparingLong(task -> -Objects.requireNonNull(task.found).work()));
    return tasks;
  }

  private void add(
      B box, Found<C> found, double enough, long tooLong, Descent<B, C> descent, List<Task> tasks) {
    Found.Parts<C> parts = found.parts();
    if (parts == null || found.work() < tooLong || found.priority() <= enough) {
      tasks.add(new Task(box, found, enough));
      return;
    }
    add(descent.half(box, parts.cut(), true), parts.first(), enough, tooLong, descent, tasks);
    add(descent.half(box, parts.cut(), false), parts.second(), enough, tooLong, descent, tasks);
  }

  private void run(List<Task> tasks, Descent<B, C> own, Workspace workspace) {
    AtomicInteger next = new AtomicInteger();
    AtomicLong shared = new AtomicLong();
    boolean roomy = workspace.hasRoom();
    workspace
        .resources()
        .atMost(tasks.size())
        .share(
            worker -> {
              Descent<B, C> descent = worker == 0 ? own : descent(workspace);
              for (int i = next.getAndIncrement(); i < tasks.size(); i = next.getAndIncrement()) {
                Task task = tasks.get(i);
                task.found = descent.search(task.box, task.found, task.enough, roomy);
              }
              shared.addAndGet(descent.bytesShared());
            });
    workspace.keep(shared.get());
  }
}
