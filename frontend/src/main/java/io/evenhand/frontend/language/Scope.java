package io.evenhand.frontend.language;

import io.evenhand.solver.Formula;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The variables of the program, or of one call. A branch runs in place and is then undone, so it
 * costs only as much as it assigns, however many variables there are.
 */
final class Scope {
  private record Change(String name, Operand before) {}

  private final Map<String, Operand> values = new LinkedHashMap<>();
  private final List<Change> journal = new ArrayList<>();
  private int openBranches;

  /** Every name that the text assigns here, whether or not that has happened yet. */
  final Set<String> names;

  Scope(Set<String> names) {
    this.names = names;
  }

  Operand get(String name) {
    return values.getOrDefault(name, Operand.UNSET);
  }

  void set(String name, Operand value) {
    Operand before = values.put(name, value);
    if (openBranches > 0) {
      journal.add(new Change(name, before == null ? Operand.UNSET : before));
    }
  }

  void setAll(Map<String, Operand> changes) {
    for (Map.Entry<String, Operand> change : changes.entrySet()) {
      set(change.getKey(), change.getValue());
    }
  }

  /** The variables, in the order of their first assignment. */
  Map<String, Operand> values() {
    return values;
  }

  /** Starts a branch, and returns the mark by which to undo it. */
  int open() {
    openBranches++;
    return journal.size();
  }

  /** Ends the latest branch: takes back its assignments, and returns their final values. */
  Map<String, Operand> undo(int mark) {
    openBranches--;
    Map<String, Operand> changes = new LinkedHashMap<>();
    while (journal.size() > mark) {
      Change change = journal.remove(journal.size() - 1);
      changes.putIfAbsent(change.name, get(change.name));
      values.put(change.name, change.before);
    }
    return changes;
  }

  /** Ends the latest branch, and keeps its assignments. */
  void close() {
    if (--openBranches == 0) {
      journal.clear();
    }
  }

  /** The values of the variables that have been assigned since a mark. */
  Map<String, Operand> since(int mark) {
    Map<String, Operand> changes = new LinkedHashMap<>();
    for (Change change : journal.subList(mark, journal.size())) {
      changes.put(change.name, get(change.name));
    }
    return changes;
  }

  /** The assignments of a branching statement, given those of its two sides. */
  Map<String, Operand> merge(
      Formula condition,
      Map<String, Operand> then,
      Map<String, Operand> otherwise,
      LoweringMeter meter) {
    Map<String, Operand> merged = new LinkedHashMap<>(then);
    merged.putAll(otherwise);
    meter.count(merged.size());
    for (Map.Entry<String, Operand> entry : merged.entrySet()) {
      String name = entry.getKey();
      Operand before = get(name);
      entry.setValue(
          Operand.choice(
              condition,
              then.getOrDefault(name, before),
              otherwise.getOrDefault(name, before),
              meter));
    }
    return merged;
  }
}
