package io.evenhand.frontend.explain;

import static java.util.Objects.requireNonNull;

import io.evenhand.api.Bounds;
import io.evenhand.api.Guarantee;
import io.evenhand.api.Result;
import io.evenhand.frontend.data.DataColumn;
import io.evenhand.frontend.data.Table;
import io.evenhand.frontend.data.TableStream;
import io.evenhand.frontend.data.TableStream.Chunk;
import io.evenhand.frontend.explain.Crowd.Person;
import io.evenhand.frontend.explain.Explanation.Presence;
import io.evenhand.frontend.explain.Explanation.Region;
import io.evenhand.frontend.explain.Levels.Condition;
import io.evenhand.frontend.roles.Roles;
import io.evenhand.frontend.roles.StandIns;
import io.evenhand.frontend.rows.Amount;
import io.evenhand.frontend.rows.Headcount;
import io.evenhand.frontend.rows.Rate;
import io.evenhand.frontend.rows.RowAudit.Recount;
import io.evenhand.frontend.rows.RowTable;
import io.evenhand.frontend.rows.Sorter;
import io.evenhand.frontend.verify.Intervals;
import io.evenhand.solver.Rational;
import io.evenhand.volume.Resources;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/**
 * Where the gap on a table's rows comes from, by reading them twice more. The first reading draws
 * some people of the best and the worst group, who suggest the regions. The second counts what each
 * region adds, exactly.
 */
final class RowGap {
  private static final int FEWEST_PEOPLE = 20;

  private final RowTable table;
  private final Headcount counts;
  private final Result.Disparity disparity;
  private final Resources resources;
  private final List<String> columns;

  /** The best group and then the worst. */
  private final List<Result.Group> sides;

  /** A person who was drawn, with a string or a double for each column. */
  private record Drawn(int side, boolean counted, List<Object> cells) {}

  /** Takes in one row of either group. */
  private interface Visitor<T> {
    void visit(
        List<T> found,
        List<DataColumn> cells,
        int row,
        int line,
        int side,
        boolean counted,
        Amount amount);
  }

  RowGap(Recount rows, Result.Disparity disparity, Resources resources) throws IOException {
    table = rows.table();
    counts = rows.counts();
    this.disparity = disparity;
    this.resources = resources;
    sides = List.of(disparity.best().orElseThrow(), disparity.worst().orElseThrow());
    columns = columns(table);
  }

  /** Those that the model reads; with no model, all that are neither the decision nor a weight. */
  private static List<String> columns(RowTable table) throws IOException {
    if (table.binding() != null) {
      return table.binding().columns();
    }
    Roles roles = table.roles();
    List<String> names = new ArrayList<>(table.stream().plainColumns());
    names.removeAll(requireNonNull(roles.decision()).columns());
    names.removeAll(Arrays.asList(roles.weight(), roles.count()));
    return names.subList(0, Math.min(names.size(), Trait.MOST));
  }

  Explanation explain() throws IOException {
    TableStream.Done<List<Drawn>, Reading<Drawn>> drawn =
        read(this::draw, (earlier, later) -> earlier.addAll(later));
    List<DataColumn> shapes = drawn.work().head.columns(columns);
    StandIns slots = StandIns.ofTable(shapes);
    List<Trait> traits = new ArrayList<>();
    for (StandIns.Coding coding : slots.codings()) {
      int i = traits.size();
      traits.add(new Trait(coding.name(), slots.value(i), coding.codes(), slots.missing(i)));
    }
    Crowd crowd = new Crowd(drawn.total().stream().map(own -> person(own, traits)).toList());
    if (crowd.smallerGroup() < FEWEST_PEOPLE) {
      return new Explanation.None("One of the two groups has too few rows to suggest any region.");
    }
    List<List<Condition>> regions = Explainer.regions(traits, crowd, trait -> true);
    return regions.isEmpty() ? new Explanation.None(Explainer.NO_REGION) : count(regions, traits);
  }

  /**
   * A row is drawn about as often as its weight deserves. Its line is the seed, so workers agree.
   */
  private void draw(
      List<Drawn> found,
      List<DataColumn> cells,
      int row,
      int line,
      int side,
      boolean counted,
      Amount amount) {
    Amount all = rate(side).all();
    double expected =
        Math.min(Crowd.PER_GROUP, all.people())
            * amount.weight().doubleValue()
            / all.weight().doubleValue();
    int times = (int) (expected + new SplittableRandom(line).nextDouble());
    if (times > 0) {
      found.addAll(
          Collections.nCopies(
              times,
              new Drawn(side, counted, cells.stream().map(column -> cell(column, row)).toList())));
    }
  }

  private Rate rate(int side) {
    return (Rate) sides.get(side).rows().orElseThrow();
  }

  /** Codes may change from one chunk of rows to the next, so text is kept as it is spelt. */
  private static Object cell(DataColumn column, int row) {
    return column.isText() && !column.isMissing(row)
        ? column.show(column.value(row))
        : (Object) column.value(row);
  }

  private static double value(Object cell, Trait trait) {
    return cell instanceof Double number
        ? number
        : trait.categories().getOrDefault(cell, Rational.MINUS_ONE).doubleValue();
  }

  private static Person person(Drawn drawn, List<Trait> traits) {
    double[] values = new double[traits.size()];
    Arrays.setAll(values, i -> value(drawn.cells.get(i), traits.get(i)));
    return new Person(drawn.side == 0, drawn.counted, values);
  }

  private Explanation count(List<List<Condition>> regions, List<Trait> traits) throws IOException {
    int size = 2 * regions.size();
    List<int[]> places =
        regions.stream()
            .map(
                own ->
                    own.stream().mapToInt(condition -> traits.indexOf(condition.trait())).toArray())
            .toList();
    Visitor<Rate> counting =
        (found, cells, row, line, side, counted, amount) -> {
          pad(found, size);
          for (int r = 0; r < regions.size(); r++) {
            if (meets(regions.get(r), places.get(r), cells, row)) {
              Rate own = counted ? new Rate(amount, Amount.NONE) : new Rate(Amount.NONE, amount);
              found.set(2 * r + side, found.get(2 * r + side).plus(own));
              return;
            }
          }
        };
    List<Rate> rates =
        read(
                counting,
                (earlier, later) -> {
                  pad(earlier, size);
                  IntStream.range(0, later.size())
                      .forEach(i -> earlier.set(i, earlier.get(i).plus(later.get(i))));
                })
            .total();
    Rational gap = rate(0).value().minus(rate(1).value());
    Rational rest = gap;
    List<Region> adding = new ArrayList<>();
    for (int r = 0; r < regions.size(); r++) {
      Rate best = rates.get(2 * r);
      Rate worst = rates.get(2 * r + 1);
      Rational added = best.yes().partOf(rate(0).all()).minus(worst.yes().partOf(rate(1).all()));
      if (added.signum() > 0) {
        rest = rest.minus(added);
        adding.add(
            new Region(
                regions.get(r).stream().map(Condition::text).toList(),
                Intervals.exactly(added),
                presence(best, 0),
                presence(worst, 1)));
      }
    }
    adding.sort(Comparator.comparingDouble(own -> -own.contribution().lower()));
    String stratum = disparity.within().map(name -> ", " + name).orElse("");
    return adding.isEmpty()
        ? new Explanation.None(Explainer.NO_REGION)
        : new Explanation.Gap(
            disparity.measure(),
            sides.get(0).name() + stratum,
            sides.get(1).name() + stratum,
            Guarantee.PROOF,
            true,
            Intervals.exactly(gap),
            List.copyOf(adding),
            Intervals.exactly(rest));
  }

  private static void pad(List<Rate> rates, int size) {
    while (rates.size() < size) {
      rates.add(Rate.NONE);
    }
  }

  private static boolean meets(
      List<Condition> region, int[] places, List<DataColumn> cells, int row) {
    for (int i = 0; i < places.length; i++) {
      Condition condition = region.get(i);
      if (!condition.test().test(value(cell(cells.get(places[i]), row), condition.trait()))) {
        return false;
      }
    }
    return true;
  }

  private Presence presence(Rate here, int side) {
    return new Presence(
        Intervals.exactly(here.all().partOf(rate(side).all())),
        here.isDefined() ? Intervals.exactly(here.value()) : Bounds.of(0, 1));
  }

  private <T> TableStream.Done<List<T>, Reading<T>> read(
      Visitor<T> visitor, BiConsumer<List<T>, List<T>> adding) throws IOException {
    return table.run(columns, head -> new Reading<>(head, visitor, adding), resources);
  }

  /** Shows a visitor each row of the two groups to which the measure applies. */
  private final class Reading<T> implements TableStream.Work<List<T>> {
    private final Table head;
    private final RowTable.Counting counting;
    private final Visitor<T> visitor;
    private final BiConsumer<List<T>, List<T>> adding;

    Reading(Table head, Visitor<T> visitor, BiConsumer<List<T>, List<T>> adding) {
      this.head = head;
      this.visitor = visitor;
      this.adding = adding;
      counting = table.counting(head, resources.budget());
    }

    @Override
    public List<T> on(Chunk chunk) {
      Sorter.Sorted sorted = counting.sort(chunk);
      int[] roles = sorted.kinds().stream().mapToInt(this::role).toArray();
      List<DataColumn> cells = chunk.table().columns(columns);
      List<T> found = new ArrayList<>();
      for (int row = 0; row < chunk.table().rows(); row++) {
        int role = roles[sorted.place(row)];
        if (role >= 0) {
          visitor.visit(
              found, cells, row, chunk.line(row), role / 2, role % 2 == 1, sorted.amount(row));
        }
      }
      return found;
    }

    /** Twice the side, and one more if the measure counts the kind; negative for one on no side. */
    private int role(Sorter.Kind kind) {
      Headcount.Place place = counts.place(kind);
      if (place == null
          || !place.isMeasuredBy(disparity.measure())
          || !place.isGrouped()
          || !counts.stratumName(place.stratum()).equals(disparity.within().orElse(""))) {
        return -1;
      }
      int side =
          sides.stream().map(Result.Group::name).toList().indexOf(counts.groupName(place.group()));
      return 2 * side + (place.isCountedBy(disparity.measure()) ? 1 : 0);
    }

    @Override
    public List<T> join(List<T> earlier, List<T> later) {
      adding.accept(earlier, later);
      return earlier;
    }
  }
}
