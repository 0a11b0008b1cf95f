package io.evenhand.frontend.whatif;

import io.evenhand.api.Flips;
import io.evenhand.frontend.data.DataColumn;
import io.evenhand.frontend.data.Table;
import io.evenhand.frontend.data.TableStream.Chunk;
import io.evenhand.frontend.drift.Drift;
import io.evenhand.frontend.drift.FlipSearch;
import io.evenhand.frontend.drift.FlipSearch.Finding;
import io.evenhand.frontend.roles.StandIns;
import io.evenhand.frontend.rows.RowModel;
import io.evenhand.frontend.rows.RowTable;
import io.evenhand.frontend.rows.Sorter;
import io.evenhand.frontend.rows.Tally;
import io.evenhand.solver.Budget;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;

/** Searches each row of a chunk for a drift that changes its decision. Any thread may use it. */
final class DriftWork implements Fates.Work {
  /** The boxes that are cut at a row's first search. Most rows need none. */
  static final int FIRST_EFFORT = 64;

  final RowTable.Counting counting;
  private final DriftLimits limits;
  private final List<Drift> drifts;
  private final FlipSearch original;
  private final Queue<FlipSearch> idle = new ConcurrentLinkedQueue<>();
  private final Budget reading;
  private final Budget budget;

  /** The bytes that pending rows may still take. */
  private final AtomicLong room;

  /**
   * @param reading ends before the budget, after which rows are only counted and kept for later
   */
  DriftWork(
      RowTable table,
      Table head,
      DriftLimits limits,
      Budget reading,
      Budget budget,
      AtomicLong room) {
    this.limits = limits;
    this.reading = reading;
    this.budget = budget;
    this.room = room;
    counting = table.counting(head, budget);
    RowModel model = Objects.requireNonNull(counting.model());
    drifts = limits.drifts(head, model.slots());
    original = new FlipSearch(model.decision(), model.slots().variables(), drifts, budget);
  }

  private <T> T with(Function<FlipSearch, T> job) {
    FlipSearch search = Objects.requireNonNullElseGet(idle.poll(), () -> original.copy(budget));
    try {
      return job.apply(search);
    } finally {
      idle.add(search);
    }
  }

  @Override
  public Fates on(Chunk chunk) {
    Sorter.Sorted sorted = counting.sort(chunk);
    Table table = chunk.table();
    List<DataColumn> inputs = table.columns(limits.binding().columns());
    List<DataColumn> varied =
        limits.limits().stream().map(limit -> table.column(limit.column())).toList();
    Tally tally = new Tally(table.source(), counting.roles(), sorted);
    return new Fates(
        tally,
        sorted,
        chunk,
        row -> {
          BitSet present = new BitSet();
          for (int i = 0; i < varied.size(); i++) {
            present.set(i, !varied.get(i).isMissing(row));
          }
          boolean selected = sorted.kinds().get(sorted.place(row)).outcome() == RowTable.SELECTED;
          return new Person(StandIns.row(inputs, row), selected, present).firstFate();
        });
  }

  /** One row, of whose drifting columns some are present. */
  private final class Person {
    private final double[] cells;
    private final boolean selected;
    private final BitSet present;

    Person(double[] cells, boolean selected, BitSet present) {
      this.cells = cells;
      this.selected = selected;
      this.present = present;
    }

    Fate firstFate() {
      Fate fate;
      try {
        reading.spend(0);
        fate = fate(FIRST_EFFORT, reading);
      } catch (Budget.ExhaustedException e) {
        budget.spend(0);
        fate = pending();
      }
      boolean kept = fate instanceof Fate.Pending;
      return kept && room.addAndGet(-8L * cells.length - 300) < 0 ? Fate.GIVEN_UP : fate;
    }

    private Fate pending() {
      return new Fate.Pending(effort -> fate(effort, budget));
    }

    private Fate fate(int effort, Budget allowed) {
      Finding finding =
          with(search -> search.search(cells, selected, present::get, effort, allowed));
      if (finding instanceof Finding.Flips flip) {
        return turns(flip, allowed);
      }
      if (finding instanceof Finding.Open open) {
        return open.exhausted() ? Fate.GIVEN_UP : pending();
      }
      return Fate.STEADY;
    }

    /** A flip by one column is the better example. */
    private Fate turns(Finding.Flips any, Budget allowed) {
      BitSet alone = new BitSet();
      Finding.Flips simplest = any;
      for (int input : present.stream().toArray()) {
        Finding own =
            present.cardinality() == 1
                ? any
                : with(
                    search ->
                        search.search(cells, selected, i -> i == input, FIRST_EFFORT, allowed));
        if (own instanceof Finding.Flips flip) {
          simplest = alone.isEmpty() ? flip : simplest;
          alone.set(input);
        }
      }
      Finding.Flips shown = simplest;
      return new Fate.Turns(
          alone, () -> changes(with(search -> search.tidied(cells, selected, shown))));
    }

    private List<Flips.Change> changes(Finding.Flips flip) {
      List<Flips.Change> changes = new ArrayList<>();
      for (int i = 0; i < drifts.size(); i++) {
        double from = cells[drifts.get(i).input()];
        double to = flip.values().get(i);
        if (from != to) {
          changes.add(
              new Fates.ShownChange(
                  limits.limits().get(i).column(),
                  DataColumn.showNumber(from),
                  DataColumn.showNumber(to)));
        }
      }
      return List.copyOf(changes);
    }
  }
}
