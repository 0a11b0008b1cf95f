package io.evenhand.frontend.rows;

import static io.evenhand.frontend.text.Phrases.count;
import static io.evenhand.frontend.text.Phrases.quote;

import io.evenhand.api.InputException;
import io.evenhand.frontend.data.DataColumn;
import io.evenhand.frontend.data.Remarks;
import io.evenhand.frontend.roles.Attribute;
import io.evenhand.frontend.roles.Roles;
import io.evenhand.frontend.roles.Roles.Role;
import io.evenhand.frontend.rows.Sorter.Kind;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;

/** What each kind of row comes to: all that an audit keeps of a table, however long that is. */
public final class Tally {
  private static final int MOST_KINDS = 100_000;
  private static final int MOST_STRATA = 1000;

  final String source;
  final Roles roles;
  final Map<Kind, Amount> amounts = new LinkedHashMap<>();
  private final List<Role> all;

  public Tally(String source, Roles roles, Sorter.Sorted rows) {
    this.source = source;
    this.roles = roles;
    all = roles.all();
    List<Amount> sums = rows.amounts();
    rows.kinds().forEach(kind -> amounts.put(kind, sums.get(amounts.size())));
  }

  /** Takes in more rows, and returns itself. */
  public Tally add(Tally more) {
    more.amounts.forEach((kind, amount) -> amounts.merge(kind, amount, Amount::plus));
    if (amounts.size() > MOST_KINDS) {
      all.forEach(this::attribute);
      throw new InputException(
          source,
          "--sensitive and --within divide the rows into more than "
              + count(MOST_KINDS, "kind")
              + "; name fewer columns");
    }
    return this;
  }

  /** The rows that have some outcomes. */
  public Amount having(IntPredicate outcomes) {
    return amounts.entrySet().stream()
        .filter(entry -> outcomes.test(entry.getKey().outcome()))
        .map(Map.Entry::getValue)
        .reduce(Amount.NONE, Amount::plus);
  }

  /** The kinds that are compared. Tells of the others, and refuses a table that has only those. */
  public Set<Kind> compared(Remarks remarks) {
    Set<Kind> kept = new HashSet<>(amounts.keySet());
    for (Role role : all) {
      leaveOut(kept, among(role, List.of(Headcount.UNKNOWN)), role, " has no value", remarks);
      if (role.equals(roles.qualified())) {
        leaveOut(
            kept, among(role, attribute(role).affirmative()).negate(), role, " is false", remarks);
      }
    }
    return kept;
  }

  /** The kinds that are compared, or would be if their group were known. */
  Predicate<Kind> eligible() {
    Role qualified = roles.qualified();
    Predicate<Kind> whole =
        kind ->
            !kind.values()
                .subList(roles.sensitive().size(), all.size())
                .contains(Headcount.UNKNOWN);
    return qualified == null
        ? whole
        : whole.and(among(qualified, attribute(qualified).affirmative()));
  }

  Predicate<Kind> among(Role role, List<String> values) {
    return kind -> values.contains(value(kind, role));
  }

  private void leaveOut(
      Set<Kind> kept, Predicate<Kind> unwanted, Role role, String state, Remarks remarks) {
    long rows = kept.stream().filter(unwanted).map(amounts::get).mapToLong(Amount::rows).sum();
    kept.removeIf(unwanted);
    String why = quote(role.name()) + state;
    if (kept.isEmpty()) {
      throw new InputException(
          source, "no row is left to compare: " + why + " (" + role.option() + ")");
    }
    String sentence = "Left out " + count(rows, "row") + " where " + why;
    if (rows > 0 && role.equals(roles.decision())) {
      remarks.warn(sentence + "; if an empty cell means no, fill it in.");
    } else if (rows > 0) {
      remarks.note(sentence + ".");
    }
  }

  /** A kind's value in a role, as its {@link #attribute} spells it. */
  String value(Kind kind, Role role) {
    return shown(kind.values().get(all.indexOf(role)));
  }

  private static String shown(Object value) {
    return value instanceof Double number ? DataColumn.showNumber(number) : (String) value;
  }

  /** The values that a role takes. Refuses one that has too many. */
  public Attribute attribute(Role role) {
    int place = all.indexOf(role);
    List<Object> values =
        amounts.keySet().stream()
            .map(kind -> kind.values().get(place))
            .filter(value -> !value.equals(Headcount.UNKNOWN))
            .distinct()
            .sorted()
            .toList();
    if (roles.within().contains(role) && values.size() <= MOST_STRATA) {
      return new Attribute(source, role, values.stream().map(Tally::shown).toList());
    }
    return values.isEmpty() || values.get(0) instanceof String
        ? Attribute.ofText(source, role, values.stream().map(String.class::cast).toList())
        : Attribute.ofNumbers(
            source, role, values.stream().mapToDouble(Double.class::cast).toArray());
  }
}
