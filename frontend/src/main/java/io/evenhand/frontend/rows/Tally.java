package io.evenhand.frontend.rows;

import static io.evenhand.frontend.text.Phrases.count;

import io.evenhand.api.InputException;
import io.evenhand.frontend.data.DataColumn;
import io.evenhand.frontend.data.Table;
import io.evenhand.frontend.roles.Attribute;
import io.evenhand.frontend.roles.Roles;
import io.evenhand.frontend.roles.Roles.Role;
import io.evenhand.frontend.rows.Sorter.Kind;
import io.evenhand.solver.Budget;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;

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

  /** For a table that is held whole, and has no weights or counts. */
  public static Tally of(Roles roles, Table table, IntUnaryOperator outcomes, Budget budget) {
    return new Tally(
        table.source(), roles, new Sorter(roles, table, budget).sort(table, row -> 0, outcomes));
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

  /** A kind's value in a role, as its {@link #attribute} spells it. */
  String value(Kind kind, Role role) {
    Object value = kind.values().get(all.indexOf(role));
    return value instanceof Double number ? DataColumn.showNumber(number) : (String) value;
  }

  /** The values that a role takes. Refuses one that has too many. */
  Attribute attribute(Role role) {
    int place = all.indexOf(role);
    List<Object> values =
        amounts.keySet().stream()
            .map(kind -> kind.values().get(place))
            .filter(value -> !value.equals(Headcount.UNKNOWN))
            .distinct()
            .sorted()
            .toList();
    if (roles.within().contains(role) && values.size() <= MOST_STRATA) {
      return new Attribute(
          source,
          role,
          values.stream()
              .map(
                  own ->
                      own instanceof Double number ? DataColumn.showNumber(number) : (String) own)
              .toList());
    }
    return values.isEmpty() || values.get(0) instanceof String
        ? Attribute.ofText(source, role, values.stream().map(String.class::cast).toList())
        : Attribute.ofNumbers(
            source, role, values.stream().mapToDouble(Double.class::cast).toArray());
  }
}
