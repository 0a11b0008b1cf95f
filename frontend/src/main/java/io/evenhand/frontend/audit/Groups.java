package io.evenhand.frontend.audit;

import io.evenhand.frontend.audit.People.Division;
import io.evenhand.frontend.program.Group;
import io.evenhand.frontend.roles.Attribute;
import io.evenhand.solver.Formula;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The groups of an audit: one for each combination of the sensitive attributes' values. */
final class Groups {
  private final List<Division> divisions;
  private final List<Attribute> attributes;
  private final List<Group> groups = new ArrayList<>();
  private final Map<String, List<String>> valuesByName = new HashMap<>();

  Groups(List<Division> divisions) {
    this.divisions = divisions;
    attributes = divisions.stream().map(Division::attribute).toList();
    Attribute.checkGroupCount(attributes);
    for (List<String> values : Attribute.combinations(attributes)) {
      Formula members = Formula.TRUE;
      for (int i = 0; i < values.size(); i++) {
        members = members.and(divisions.get(i).among(List.of(values.get(i))));
      }
      String name = Attribute.groupName(attributes, values);
      groups.add(new Group(name, members));
      valuesByName.put(name, values);
    }
  }

  List<Group> list() {
    return List.copyOf(groups);
  }

  boolean byCondition() {
    return Attribute.isOneCondition(attributes);
  }

  /** Those who are in any group. */
  Formula known() {
    return Formula.all(divisions.stream().map(Division::known).toList());
  }

  /** The value that a group has of each attribute. */
  List<String> valuesOf(String name) {
    return valuesByName.getOrDefault(name, List.of());
  }

  boolean has(List<String> values) {
    return valuesByName.containsValue(values);
  }
}
