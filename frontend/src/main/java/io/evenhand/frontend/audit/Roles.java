package io.evenhand.frontend.audit;

import io.evenhand.api.AuditOptions;
import io.evenhand.api.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The options that name columns, resolved against one header. */
record Roles(List<Role> sensitive, @Nullable Role label, @Nullable Role qualified) {
  /**
   * A column, or a condition that is treated as a column of 1 and 0 named by its text. A fitted
   * population has a variable of that name, so there the same text names a column.
   */
  record Role(String option, String name, @Nullable ColumnCondition condition) {
    private static Role of(String option, String typed, Header header) {
      return header.find(typed) == null && ColumnCondition.looksLikeOne(typed)
          ? new Role(option, typed, new ColumnCondition(option, typed, header))
          : new Role(option, header.require(option, typed), null);
    }

    private Role asColumn() {
      return new Role(option, name, null);
    }

    List<String> columns() {
      return condition == null ? List.of(name) : condition.columns();
    }
  }

  static Roles of(AuditOptions options, Header header) {
    List<Role> sensitive = new ArrayList<>();
    for (String list : options.sensitive()) {
      for (String typed : header.split(list)) {
        Role role = Role.of("--sensitive", typed, header);
        if (sensitive.stream().noneMatch(other -> other.name().equals(role.name()))) {
          sensitive.add(role);
        }
      }
    }
    return new Roles(
        sensitive,
        options.label().map(typed -> Role.of("--label", typed.strip(), header)).orElse(null),
        options
            .qualified()
            .map(typed -> Role.of("--qualified", typed.strip(), header))
            .orElse(null));
  }

  void requireGroups(String source) {
    if (sensitive.isEmpty()) {
      throw new InputException(source, "say whom to compare, with --sensitive COLUMN");
    }
  }

  /** A criterion that uses no label keeps the rows that lack one, and needs fewer strata. */
  Roles usingLabel(boolean used) {
    return used ? this : new Roles(sensitive, null, qualified);
  }

  /**
   * The same roles in the population that was fitted for them. It has a variable for each, and only
   * qualified people.
   */
  Roles asFitted() {
    return new Roles(
        sensitive.stream().map(Role::asColumn).toList(),
        label == null ? null : label.asColumn(),
        null);
  }

  /** Every column that a role reads. */
  List<String> columns() {
    return Stream.of(sensitive.stream(), Stream.ofNullable(label), Stream.ofNullable(qualified))
        .flatMap(roles -> roles.flatMap(role -> role.columns().stream()))
        .toList();
  }
}
