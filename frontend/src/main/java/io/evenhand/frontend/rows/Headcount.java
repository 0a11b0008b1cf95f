package io.evenhand.frontend.rows;

import static io.evenhand.frontend.text.Phrases.count;
import static io.evenhand.frontend.text.Phrases.quote;

import io.evenhand.api.Measure;
import io.evenhand.frontend.data.Remarks;
import io.evenhand.frontend.model.Decision;
import io.evenhand.frontend.roles.Attribute;
import io.evenhand.frontend.roles.Roles;
import io.evenhand.frontend.roles.Roles.Role;
import io.evenhand.frontend.rows.Sorter.Kind;
import io.evenhand.frontend.text.Phrases;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The people who are compared, by stratum and group, by decision and by label. It is immutable. */
public final class Headcount {
  /** The value of a role that a row lacks. No category is spelt so. */
  public static final String UNKNOWN = "";

  /** With fewer rows than this, a rate near one half is uncertain by more than 14 points. */
  private static final int SMALL = 50;

  private static final int MOST_NAMED = 5;

  /** Where some people stand. A group's values may be {@link #UNKNOWN}. */
  public record Place(
      List<String> stratum, List<String> group, boolean selected, boolean deserving) {
    /** Whether every sensitive value is known, so that these people are in a group. */
    public boolean isGrouped() {
      return !group.contains(UNKNOWN);
    }

    public boolean isMeasuredBy(Measure measure) {
      return switch (measure) {
        case SELECTION_RATE -> true;
        case TRUE_POSITIVE_RATE -> deserving;
        case FALSE_POSITIVE_RATE -> !deserving;
        case PRECISION -> selected;
      };
    }

    public boolean isCountedBy(Measure measure) {
      return measure == Measure.PRECISION ? deserving : selected;
    }
  }

  final List<Attribute> sensitive;
  final List<Attribute> within;
  final Map<Place, Amount> amounts = new LinkedHashMap<>();
  private final Map<Kind, Place> places = new HashMap<>();

  private Headcount(List<Attribute> sensitive, List<Attribute> within) {
    this.sensitive = sensitive;
    this.within = within;
  }

  /**
   * Gives each kind of row its place, and tells of those that have none.
   *
   * @param selected which outcomes are selected, unless the table holds the decisions
   * @param decision the model's, whose classes say how a label is read
   */
  public static Headcount of(
      Tally tally, IntPredicate selected, @Nullable Decision decision, Remarks remarks) {
    Roles roles = tally.roles;
    Headcount counts =
        new Headcount(
            roles.sensitive().stream().map(tally::attribute).toList(),
            roles.within().stream().map(tally::attribute).toList());
    Attribute.checkGroupCount(counts.sensitive);
    tally.compared(remarks);
    Role decided = roles.decision();
    Predicate<Kind> chosen =
        decided == null
            ? kind -> selected.test(kind.outcome())
            : tally.among(decided, tally.attribute(decided).affirmative());
    Predicate<Kind> deserving = deserving(tally, decision, remarks);
    Predicate<Kind> placed = tally.eligible();
    tally.amounts.forEach(
        (kind, amount) -> {
          if (placed.test(kind)) {
            Place place =
                new Place(
                    roles.within().stream().map(role -> tally.value(kind, role)).toList(),
                    roles.sensitive().stream().map(role -> tally.value(kind, role)).toList(),
                    chosen.test(kind),
                    deserving.test(kind));
            counts.places.put(kind, place);
            counts.amounts.merge(place, amount, Amount::plus);
          }
        });
    return counts;
  }

  private static Predicate<Kind> deserving(
      Tally tally, @Nullable Decision decision, Remarks remarks) {
    Role role = tally.roles.label();
    if (role == null) {
      return kind -> false;
    }
    Attribute label = tally.attribute(role);
    label.describeAsLabel(decision, remarks);
    return tally.among(role, label.deserving(decision));
  }

  /** Null for a kind that is left out. */
  public @Nullable Place place(Kind kind) {
    return places.get(kind);
  }

  public String groupName(List<String> values) {
    return Attribute.groupName(sensitive, values);
  }

  /** Empty where there are no strata. */
  public String stratumName(List<String> values) {
    return Attribute.groupName(within, values);
  }

  /** The values of every group, some perhaps empty. */
  public List<List<String>> groups() {
    return Attribute.combinations(sensitive);
  }

  /** Other people in the same strata and groups. */
  public Headcount with(Map<Place, Amount> people) {
    Headcount other = new Headcount(sensitive, within);
    other.amounts.putAll(people);
    return other;
  }

  /** The same people, with no strata and in groups by some of the sensitive attributes. */
  Headcount by(int from, int to) {
    Headcount coarser = new Headcount(sensitive.subList(from, to), List.of());
    amounts.forEach(
        (own, amount) ->
            coarser.amounts.merge(
                new Place(List.of(), own.group.subList(from, to), own.selected, own.deserving),
                amount,
                Amount::plus));
    return coarser;
  }

  /** By stratum and then by group. All whose group is unknown are together, under no values. */
  Map<List<String>, Map<List<String>, Rate>> rates(Measure measure) {
    Map<List<String>, Map<List<String>, Rate>> rates = new LinkedHashMap<>();
    amounts.forEach(
        (place, amount) ->
            rates
                .computeIfAbsent(place.stratum, added -> new LinkedHashMap<>())
                .merge(
                    place.isGrouped() ? place.group : List.of(),
                    !place.isMeasuredBy(measure)
                        ? Rate.NONE
                        : place.isCountedBy(measure)
                            ? new Rate(amount, Amount.NONE)
                            : new Rate(Amount.NONE, amount),
                    Rate::plus));
    return rates;
  }

  private Map<List<String>, Rate> pooled(Measure measure) {
    Map<List<String>, Rate> groups =
        by(0, sensitive.size()).rates(measure).getOrDefault(List.of(), new HashMap<>());
    groups.remove(List.of());
    return groups;
  }

  /** The rate of the group that has these values, over all strata. */
  public Rate rate(Measure measure, List<String> values) {
    return pooled(measure).getOrDefault(values, Rate.NONE);
  }

  /** Warns of the groups that have rows but are not in a population model. */
  public void warnOfStrangers(Predicate<List<String>> inPopulation, Remarks remarks) {
    Map<List<String>, Rate> strangers = pooled(Measure.SELECTION_RATE);
    strangers.keySet().removeIf(inPopulation);
    if (!strangers.isEmpty()) {
      remarks.warn(
          "The population lacks the groups of "
              + count(strangers.values().stream().mapToLong(Rate::total).sum(), "row")
              + ": "
              + Phrases.list(strangers.keySet().stream().map(this::groupName).toList())
              + ".");
    }
  }

  /**
   * Warns of the groups that have rows, but too few to measure this on, unless they are left out.
   */
  public void warnOfSmallGroups(Measure measure, List<String> leftOut, Remarks remarks) {
    List<String> small = new ArrayList<>();
    pooled(measure)
        .forEach(
            (values, rate) -> {
              if (rate.total() < SMALL && !leftOut.contains(groupName(values))) {
                small.add(quote(groupName(values)) + " has " + count(rate.total(), "row"));
              }
            });
    if (!small.isEmpty()) {
      String named = small.stream().sorted().limit(MOST_NAMED).collect(Collectors.joining(", "));
      int more = small.size() - MOST_NAMED;
      remarks.warn(
          "A small group's "
              + measure
              + " rests on too few rows to trust: "
              + named
              + (more > 0 ? "; " + count(more, "more group") + " under " + SMALL : "")
              + ".");
    }
  }
}
