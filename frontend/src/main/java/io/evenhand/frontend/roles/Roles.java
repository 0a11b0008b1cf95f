package io.evenhand.frontend.roles;

import io.evenhand.api.AuditOptions;
import io.evenhand.api.InputException;
import io.evenhand.frontend.data.DataColumn;
import io.evenhand.frontend.data.Table;
import io.evenhand.frontend.model.BatchPredictor;
import io.evenhand.solver.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The options that name columns, resolved against one header.
 *
 * @param decision who is selected, where the table says so and not a model
 */
public record Roles(
    List<Role> sensitive,
    @Nullable Role label,
    @Nullable Role qualified,
    List<Role> within,
    @Nullable Role decision,
    @Nullable String weight,
    @Nullable String count) {
  /**
   * A column, or a condition that is treated as a column of 1 and 0 named by its text. A fitted
   * population has a variable of that name, so there the same text names a column.
   */
  public record Role(String option, String name, @Nullable ColumnCondition condition) {
    private static Role of(String option, String typed, Header header) {
      return header.find(typed) == null && ColumnCondition.looksLikeOne(typed)
          ? new Role(option, typed, new ColumnCondition(option, typed, header))
          : new Role(option, header.require(option, typed), null);
    }

    private Role asColumn() {
      return new Role(option, name, null);
    }

    public List<String> columns() {
      return condition == null ? List.of(name) : condition.columns();
    }

    /** What gives its column, for any rows that are coded as those of this table are. */
    public Function<Table, DataColumn> reader(Table table, Budget budget) {
      if (condition == null) {
        return rows -> rows.column(name);
      }
      StandIns slots = StandIns.ofTable(table.columns(columns()));
      ColumnCondition.Meaning meaning = condition.over(slots, budget);
      BatchPredictor test =
          new BatchPredictor(
              StandIns.decision(meaning.holds(), meaning.known()),
              slots.variables(),
              false,
              budget);
      return rows -> {
        double[] values = new double[rows.rows()];
        BatchPredictor.Outcomes met =
            test.decide(
                StandIns.rows(rows.columns(columns()), values.length), values.length, budget);
        Arrays.setAll(values, row -> !met.answered(row) ? Double.NaN : met.selected(row) ? 1 : 0);
        return new DataColumn(name, values, List.of());
      };
    }
  }

  public static Roles of(AuditOptions options, Header header) {
    return new Roles(
        several("--sensitive", options.sensitive(), header),
        one("--label", options.label(), header),
        one("--qualified", options.qualified(), header),
        several("--within", options.within(), header),
        one("--decision", options.decision(), header),
        options.weight().map(typed -> header.require("--weight", typed.strip())).orElse(null),
        options.count().map(typed -> header.require("--count", typed.strip())).orElse(null));
  }

  private static @Nullable Role one(String option, Optional<String> typed, Header header) {
    return typed.isPresent() ? Role.of(option, typed.get().strip(), header) : null;
  }

  private static List<Role> several(String option, List<String> lists, Header header) {
    List<Role> roles = new ArrayList<>();
    for (String list : lists) {
      for (String typed : header.split(list)) {
        Role role = Role.of(option, typed, header);
        if (roles.stream().noneMatch(other -> other.name().equals(role.name()))) {
          roles.add(role);
        }
      }
    }
    return List.copyOf(roles);
  }

  public void requireGroups(String source) {
    if (sensitive.isEmpty()) {
      throw new InputException(source, "say whom to compare, with --sensitive COLUMN");
    }
  }

  /** A criterion that uses no label keeps the rows that lack one, and needs fewer strata. */
  public Roles usingLabel(boolean used) {
    return used ? this : new Roles(sensitive, null, qualified, within, decision, weight, count);
  }

  /**
   * The same roles in the population that was fitted for them. It has a variable for each, and only
   * qualified people.
   */
  public Roles asFitted() {
    return new Roles(
        sensitive.stream().map(Role::asColumn).toList(),
        label == null ? null : label.asColumn(),
        null,
        List.of(),
        null,
        null,
        null);
  }

  /** The roles that sort rows into kinds. */
  public List<Role> all() {
    return Stream.of(
            sensitive.stream(),
            Stream.ofNullable(label),
            Stream.ofNullable(qualified),
            within.stream(),
            Stream.ofNullable(decision))
        .flatMap(roles -> roles)
        .toList();
  }

  /** Every column that is read. */
  public List<String> columns() {
    return Stream.concat(
            all().stream().flatMap(role -> role.columns().stream()),
            Stream.of(weight, count).filter(Objects::nonNull))
        .toList();
  }
}
