package io.evenhand.frontend.whatif;

import io.evenhand.api.Flips;
import io.evenhand.frontend.data.TableStream;
import io.evenhand.frontend.data.TableStream.Chunk;
import io.evenhand.frontend.rows.Amount;
import io.evenhand.frontend.rows.Headcount;
import io.evenhand.frontend.rows.Headcount.Place;
import io.evenhand.frontend.rows.Sorter;
import io.evenhand.frontend.rows.Sorter.Kind;
import io.evenhand.frontend.rows.Tally;
import io.evenhand.volume.Resources;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The fates of a table's rows, added up by their kinds. Only the pending rows are kept one by one.
 */
final class Fates {
  private static final int MOST_EXAMPLES = 6;

  private record Row(Kind kind, Amount amount, int line, Fate fate) {}

  record ShownInput(String name, String limit, long alone) implements Flips.Input {}

  record ShownChange(String column, String from, String to) implements Flips.Change {}

  private record ShownGroup(String name, long always, long sometimes, long never, long open)
      implements Flips.Group {}

  private record ShownExample(int line, String group, boolean selected, List<Flips.Change> changes)
      implements Flips.Example {}

  private record Shown(List<Input> inputs, List<Group> groups, List<Example> examples)
      implements Flips {}

  /** Finds the fates of each chunk, and adds them up. */
  interface Work extends TableStream.Work<Fates> {
    @Override
    default Fates join(Fates earlier, Fates later) {
      return earlier.add(later);
    }
  }

  /** What the rows of one kind come to. */
  private static final class Sums {
    Amount steady = Amount.NONE;
    Amount turning = Amount.NONE;
    Amount givenUp = Amount.NONE;
    final Map<Integer, Long> alone = new HashMap<>();
    final List<Row> examples = new ArrayList<>();

    void offer(Row row) {
      if (examples.size() < MOST_EXAMPLES && !row.amount.isNothing()) {
        examples.add(row);
      }
    }
  }

  /** The rows as they stand. */
  final Tally tally;

  private final Map<Kind, Sums> sums = new HashMap<>();
  private final List<Row> pending = new ArrayList<>();

  Fates(Tally tally, Sorter.Sorted sorted, Chunk chunk, IntFunction<Fate> fates) {
    this.tally = tally;
    for (int row = 0; row < chunk.table().rows(); row++) {
      Kind kind = sorted.kinds().get(sorted.place(row));
      add(new Row(kind, sorted.amount(row), chunk.line(row), fates.apply(row)));
    }
  }

  private Sums sums(Kind kind) {
    return sums.computeIfAbsent(kind, added -> new Sums());
  }

  private void add(Row row) {
    Sums own = sums(row.kind);
    if (row.fate instanceof Fate.Turns turns) {
      own.turning = own.turning.plus(row.amount);
      turns.alone().stream()
          .forEach(input -> own.alone.merge(input, row.amount.people(), Long::sum));
      own.offer(row);
    } else if (row.fate instanceof Fate.Steady) {
      own.steady = own.steady.plus(row.amount);
    } else if (row.fate instanceof Fate.GivenUp) {
      own.givenUp = own.givenUp.plus(row.amount);
    } else {
      pending.add(row);
    }
  }

  /** Takes in later rows, and returns itself. */
  private Fates add(Fates later) {
    tally.add(later.tally);
    pending.addAll(later.pending);
    later.sums.forEach(
        (kind, more) -> {
          Sums own = sums(kind);
          own.steady = own.steady.plus(more.steady);
          own.turning = own.turning.plus(more.turning);
          own.givenUp = own.givenUp.plus(more.givenUp);
          more.alone.forEach((input, people) -> own.alone.merge(input, people, Long::sum));
          more.examples.forEach(own::offer);
        });
    return this;
  }

  boolean hasPending() {
    return !pending.isEmpty();
  }

  /** Looks again at each pending row that is compared. What is learnt stays if the budget ends. */
  void retry(int effort, Headcount counts, Resources resources) {
    Row[] rows = pending.toArray(new Row[0]);
    AtomicInteger next = new AtomicInteger();
    try {
      resources.share(
          worker -> {
            for (int i = next.getAndIncrement(); i < rows.length; i = next.getAndIncrement()) {
              Row row = rows[i];
              resources.budget().spend(0);
              Fate fate =
                  isCompared(counts.place(row.kind))
                      ? ((Fate.Pending) row.fate).retry().apply(effort)
                      : Fate.GIVEN_UP;
              rows[i] = new Row(row.kind, row.amount, row.line, fate);
            }
          });
    } finally {
      pending.clear();
      List.of(rows).forEach(this::add);
    }
  }

  private static boolean isCompared(@Nullable Place place) {
    return place != null && place.isGrouped();
  }

  Map<Place, Amount> steady(Headcount counts) {
    return placed(counts, own -> own.steady);
  }

  Map<Place, Amount> turning(Headcount counts) {
    return placed(counts, own -> own.turning);
  }

  /** Those of whom it is not known. */
  Map<Place, Amount> open(Headcount counts) {
    Map<Place, Amount> open = placed(counts, own -> own.givenUp);
    pending.forEach(row -> put(open, counts.place(row.kind), row.amount));
    return open;
  }

  private Map<Place, Amount> placed(Headcount counts, Function<Sums, Amount> part) {
    Map<Place, Amount> placed = new HashMap<>();
    sums.forEach((kind, own) -> put(placed, counts.place(kind), part.apply(own)));
    return placed;
  }

  private static void put(Map<Place, Amount> amounts, @Nullable Place place, Amount amount) {
    if (isCompared(place)) {
      amounts.merge(place, amount, Amount::plus);
    }
  }

  /** For the changed columns of these names and limits. */
  Flips shown(Headcount counts, List<String> names, List<String> limits) {
    long[] alone = new long[names.size()];
    Map<List<String>, List<Row>> offered = new HashMap<>();
    sums.forEach(
        (kind, own) -> {
          Place place = counts.place(kind);
          if (place != null && isCompared(place)) {
            own.alone.forEach((input, people) -> alone[input] += people);
            offered.computeIfAbsent(place.group(), group -> new ArrayList<>()).addAll(own.examples);
          }
        });
    List<Flips.Input> inputs = new ArrayList<>();
    names.forEach(
        name -> inputs.add(new ShownInput(name, limits.get(inputs.size()), alone[inputs.size()])));
    Map<Place, Amount> steady = steady(counts);
    Map<Place, Amount> turning = turning(counts);
    Map<Place, Amount> open = open(counts);
    List<Flips.Group> groups = new ArrayList<>();
    List<Flips.Example> examples = new ArrayList<>();
    for (List<String> values : counts.groups()) {
      String name = counts.groupName(values);
      Predicate<Place> member = place -> place.group().equals(values);
      ShownGroup group =
          new ShownGroup(
              name,
              people(steady, member.and(Place::selected)),
              people(turning, member),
              people(steady, member.and(place -> !place.selected())),
              people(open, member));
      if (group.always + group.sometimes + group.never + group.open > 0) {
        groups.add(group);
      }
      offered.getOrDefault(values, List.of()).stream()
          .sorted(Comparator.comparingInt(Row::line))
          .limit(
              Math.min(
                  MOST_EXAMPLES - examples.size(),
                  Math.max(1, MOST_EXAMPLES / Math.max(1, offered.size()))))
          .forEachOrdered(row -> examples.add(example(row, name, counts)));
    }
    examples.sort(Comparator.comparingInt(Flips.Example::line));
    return new Shown(List.copyOf(inputs), List.copyOf(groups), List.copyOf(examples));
  }

  private static Flips.Example example(Row row, String group, Headcount counts) {
    boolean selected = Objects.requireNonNull(counts.place(row.kind)).selected();
    return new ShownExample(row.line, group, selected, ((Fate.Turns) row.fate).changes().get());
  }

  private static long people(Map<Place, Amount> amounts, Predicate<Place> wanted) {
    return total(amounts, wanted).people();
  }

  static Amount total(Map<Place, Amount> amounts, Predicate<Place> wanted) {
    return amounts.entrySet().stream()
        .filter(entry -> wanted.test(entry.getKey()))
        .map(Map.Entry::getValue)
        .reduce(Amount.NONE, Amount::plus);
  }
}
