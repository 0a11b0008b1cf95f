package io.evenhand.frontend.simulate;

import io.evenhand.api.Criterion;
import io.evenhand.api.Measure;
import io.evenhand.api.Result;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;

/**
 * What some runs say of one measure in every group, and of the criterion's ratio. A group that was
 * not seen may still exist, and could make the ratio anything lower. There is none if the runs are
 * complete, or if each group that the result compares has been seen.
 */
final class ObservedGroups {
  private static final List<Datum> SENSITIVE = List.of(Real.ONE);
  private static final List<Datum> REST = List.of(Real.ZERO);

  private final Observations seen;
  private final Map<List<Datum>, Observations> parts;
  private final Measure measure;
  private final Map<List<Datum>, Figure> rates = new LinkedHashMap<>();

  /** The groups whose names in the result are beyond doubt. */
  private final Map<String, List<Datum>> named = new HashMap<>();

  private final boolean ordered;
  private final boolean closed;

  /** Whether the result itself allows that its condition may be something else in a late round. */
  private final boolean unsettled;

  ObservedGroups(
      Result.Disparity proved, Criterion criterion, GroupNames calling, Observations seen) {
    this.seen = seen;
    this.measure = proved.measure();
    this.ordered = criterion == Criterion.GROUP;
    this.parts = seen.byGroup();
    Set<List<Datum>> groups = new LinkedHashSet<>(parts.keySet());
    if (ordered) {
      groups.addAll(List.of(SENSITIVE, REST));
    }
    List<String> compared = proved.groups().stream().map(Result.Group::name).toList();
    List<String> names = Stream.concat(compared.stream(), proved.leftOut().stream()).toList();
    unsettled = ordered && names.size() > 2;
    TreeSet<String> distinct = new TreeSet<>();
    Set<String> shared = new HashSet<>(names.stream().filter(name -> !distinct.add(name)).toList());
    for (List<Datum> group : groups) {
      rates.put(group, rate(group));
      List<String> fitting = List.copyOf(calling.fitting(group, distinct));
      if (fitting.size() == 1 && named.put(fitting.get(0), group) != null) {
        shared.add(fitting.get(0));
      }
    }
    named.keySet().removeAll(shared);
    closed = (ordered && !unsettled) || seen.isComplete() || named.keySet().containsAll(compared);
  }

  private Figure rate(List<Datum> group) {
    return parts
        .getOrDefault(group, seen)
        .rate(
            measure == Measure.PRECISION ? Happening::deserving : Happening::selected,
            run ->
                run.belongsTo(group)
                    .and(run.qualified())
                    .and(
                        switch (measure) {
                          case SELECTION_RATE -> Ternary.YES;
                          case TRUE_POSITIVE_RATE -> run.deserving();
                          case FALSE_POSITIVE_RATE -> run.deserving().not();
                          case PRECISION -> run.selected();
                        }));
  }

  /** The rate in one of the result's groups, if it was seen. */
  Optional<Figure> rate(String name) {
    return Optional.ofNullable(named.get(name)).map(rates::get);
  }

  Optional<Figure> share(String name) {
    return Optional.ofNullable(named.get(name))
        .map(
            group ->
                parts
                    .getOrDefault(group, seen)
                    .rate(run -> run.belongsTo(group), run -> Ternary.YES));
  }

  /** Whether the attribute is no condition, although the criterion takes it for one. */
  boolean hasThirdGroup() {
    return ordered && !unsettled && rates.size() > 2;
  }

  Figure ratio() {
    if (unsettled) {
      return Figure.of(Ternary.MAYBE, Real.any());
    }
    if (ordered) {
      return rate(SENSITIVE).over(rate(REST));
    }
    Figure ratio = extreme(Real::min, Real.ZERO).over(extreme(Real::max, Real.ONE));
    return Figure.of(ratio.defined(), ratio.value().min(Real.ONE));
  }

  Figure difference() {
    return extreme(Real::max, Real.ONE).with(Real::minus, extreme(Real::min, Real.ZERO));
  }

  /** The lowest or highest rate, which is defined if two groups have one. */
  private Figure extreme(BinaryOperator<Real> better, Real utmost) {
    Real sure = Real.ONE.minus(utmost);
    Real possible = closed ? sure : utmost;
    int surely = 0;
    int possibly = closed ? 0 : 2;
    for (Figure rate : rates.values()) {
      if (rate.defined() != Ternary.NO) {
        possibly++;
        possible = better.apply(possible, rate.value());
      }
      if (rate.defined() == Ternary.YES) {
        surely++;
        sure = better.apply(sure, rate.value());
      }
    }
    Ternary two = surely >= 2 ? Ternary.YES : possibly >= 2 ? Ternary.MAYBE : Ternary.NO;
    return Figure.of(two, sure.either(possible));
  }
}
