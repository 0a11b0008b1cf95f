package io.evenhand.volume.network;

import io.evenhand.volume.box.Masses;
import io.evenhand.volume.cell.Part;
import io.evenhand.volume.cell.Workspace;
import io.evenhand.volume.circuit.Circuit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Branch and bound on the inputs of a network, by iterative deepening.
 *
 * <p>A box is cheap only just after its parent, whose {@link Residue} it starts from. So the search
 * keeps few boxes, and searches each one depth-first, again and deeper whenever it holds the widest
 * gap. A box whose search has grown long is replaced by its halves. Each round searches a batch of
 * boxes on all workers; the batch does not depend on their number, so neither do the bounds.
 */
public final class NetworkSearch extends Part {
  /** Each search of a box leaves no part with more than this share of the last one's widest gap. */
  private static final double DEEPER = 0.1;

  /** In multiplications: a round's last searches together, and one that is too long. */
  private static final long ROUND = 100_000_000;

  private static final long LONG_SEARCH = 8_000_000;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Region(Side[] sides, Found found) {}

  private static final class Task {
    final Side[] sides;
    final double enough;
    @Nullable Found found;

    Task(Side[] sides, @Nullable Found found, double enough) {
      this.found = found;
      this.sides = sides;
      this.enough = enough;
    }
  }

  private final Network network;
  private final Residue whole;
  private final PriorityQueue<Region> frontier =
      new PriorityQueue<>(Comparator.comparingDouble(region -> -region.found.widest()));
  private Masses settled = Masses.NONE;
  private double settledStuck;
  private boolean started;

  private NetworkSearch(Network network) {
    this.network = network;
    whole = Residue.whole(network);
  }

  /** Null unless the circuit is a network. */
  public static @Nullable NetworkSearch of(Circuit circuit) {
    Network network = Network.of(circuit);
    return network == null ? null : new NetworkSearch(network);
  }

  /** Stops once most of what is open is tied within rounding, which no cut here can help. */
  @Override
  protected boolean improve(Workspace workspace) {
    List<Task> tasks = started ? nextTasks(workspace) : List.of(firstTask(workspace));
    started = true;
    run(tasks, workspace);
    for (Task task : tasks) {
      Found found = Objects.requireNonNull(task.found);
      if (found.widest() > 0) {
        frontier.add(new Region(task.sides, found));
        workspace.keep(bytes(found));
      } else {
        settled = settled.plus(found.masses());
        settledStuck += found.stuck();
      }
    }
    Masses total = settled;
    double stuck = settledStuck;
    for (Region region : frontier) {
      total = total.plus(region.found.masses());
      stuck += region.found.stuck();
    }
    learn(total.yes(), total.no());
    return !frontier.isEmpty() && stuck < 0.4 * total.gap();
  }

  private long bytes(Found found) {
    return 60 + (long) Found.BYTES * found.kept() + 4L * network.inputs.size();
  }

  private Task firstTask(Workspace workspace) {
    Side[] sides = new Side[network.inputs.size()];
    boolean even = sides.length <= EvenTail.MOST_TERMS && network.inputs.stream().allMatch(Input::isEven);
    for (int i = 0; i < sides.length; i++) {
      sides[i] = Side.whole(network.inputs.get(i), workspace.convolves() && !even ? Knots.WANTED : 2);
    }
    return new Task(sides, null, 0.3);
  }

  private List<Task> nextTasks(Workspace workspace) {
    List<Task> tasks = new ArrayList<>();
    // A box far narrower than the widest may never be worth searching again.
    double worthwhile = frontier.element().found.widest() / 2;
    int wanted = 4 + frontier.size() / 4;
    long tooLong = frontier.size() < 32 ? LONG_SEARCH / 16 : LONG_SEARCH;
    for (long work = 0; work < ROUND && tasks.size() < wanted && !frontier.isEmpty(); ) {
      if (frontier.element().found.widest() < worthwhile) {
        break;
      }
      Region region = frontier.remove();
      Found found = region.found;
      workspace.keep(-bytes(found));
      work += found.work();
      double enough = found.widest() * DEEPER;
      if (found.first() == null || found.work() < tooLong) {
        tasks.add(new Task(region.sides, found, enough));
        continue;
      }
      Side.Halves halves = region.sides[found.cut()].halves(false);
      tasks.add(new Task(with(region, halves.first()), found.first(), enough));
      tasks.add(new Task(with(region, halves.second()), found.second(), enough));
    }
    return tasks;
  }

  private static Side[] with(Region region, Side half) {
    Side[] sides = region.sides.clone();
    sides[region.found.cut()] = half;
    return sides;
  }

  private void run(List<Task> tasks, Workspace workspace) {
    AtomicInteger next = new AtomicInteger();
    AtomicInteger sides = new AtomicInteger();
    boolean roomy = workspace.hasRoom();
    workspace
        .resources()
        .atMost(tasks.size())
        .share(
            worker -> {
              Descent descent =
                  new Descent(network, whole, workspace.budget(), workspace.convolves(), roomy);
              for (int i = next.getAndIncrement(); i < tasks.size(); i = next.getAndIncrement()) {
                Task task = tasks.get(i);
                task.found = descent.search(task.sides, task.found, task.enough);
              }
              sides.addAndGet(descent.keptSides);
            });
    workspace.keep((long) Side.BYTES * sides.get());
  }
}
