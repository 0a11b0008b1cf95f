package io.evenhand.frontend.model.value;

import io.evenhand.frontend.text.Phrases;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Relation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The names of a model's categories or classes. A cell matches the name that it equals, or else one
 * that spells the same number: {@code 1.0}, {@code 1}, {@code TRUE} and {@code true} are alike.
 */
public final class Categories {
  private final List<String> names;
  private final Map<String, Integer> byName = new HashMap<>();
  private final Map<Double, Integer> byNumber = new LinkedHashMap<>();

  public Categories(List<String> names) {
    this.names = names;
    for (int i = 0; i < names.size(); i++) {
      byName.putIfAbsent(names.get(i), i);
      double number = RuntimeNumbers.spelt(names.get(i));
      if (!Double.isNaN(number)) {
        byNumber.putIfAbsent(number, i);
      }
    }
  }

  /** "0", "1" and so on. */
  public static List<String> numbered(int count) {
    return IntStream.range(0, count).mapToObj(Integer::toString).toList();
  }

  public List<String> names() {
    return names;
  }

  /** The position of the name that a cell matches, or -1. */
  public int indexOf(String cell) {
    Integer exact = byName.get(cell);
    return exact != null ? exact : byNumber.getOrDefault(RuntimeNumbers.spelt(cell), -1);
  }

  int indexOf(Content.Text cell) {
    return cell.exact() ? byName.getOrDefault(cell.text(), -1) : indexOf(cell.text());
  }

  /** The categories of the value's column that match none of the names. */
  public List<String> strangers(Value value) {
    Value.Origin origin = value.origin();
    return origin == null
        ? List.of()
        : origin.categories().stream()
            .filter(cell -> indexOf(new Content.Text(cell, origin.exact())) < 0)
            .toList();
  }

  /** The numbers that the names spell. */
  public Set<Double> numbers() {
    return byNumber.keySet();
  }

  /** Whether the value's column could have supplied these categories. */
  public boolean suit(Value value) {
    List<String> found = textOf(value);
    return found.isEmpty()
        ? !byNumber.isEmpty() || value.missing().equals(Formula.TRUE)
        : strangers(value).size() < found.size();
  }

  private static List<String> textOf(Value value) {
    Value.Origin origin = value.origin();
    return origin == null ? List.of() : origin.categories();
  }

  /**
   * Refuses a column that has none of these categories, and reports one that has others too.
   *
   * @param fate what becomes of the others, such as "count as missing"
   */
  public void check(Value value, String fate, ModelWorkspace workspace) {
    if (value.origin() == null || names.isEmpty()) {
      return;
    }
    List<String> found = textOf(value);
    if (!suit(value)) {
      throw new ModelFault(
          "%s holds %s, but the model knows only the categories %s"
              .formatted(
                  value.describe(),
                  found.isEmpty() ? "no text" : Phrases.list(found),
                  Phrases.list(names)));
    }
    List<String> unknown = strangers(value);
    if (!unknown.isEmpty()) {
      workspace.assume(
          "The model does not know %s in %s; such values %s."
              .formatted(Phrases.list(unknown), value.describe(), fate));
    }
  }

  /** The constant that the table gives for the matching name's position, or for -1 if none does. */
  public Value translate(Value value, IntFunction<Value> table) {
    if (value.hasText() && !value.varies()) {
      return value.replaceText(cell -> table.apply(indexOf(cell)));
    }
    List<Formula> conditions = new ArrayList<>();
    List<Value> results = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      if (byNumber.getOrDefault(RuntimeNumbers.spelt(names.get(i)), indexOf(names.get(i))) == i) {
        conditions.add(value.is(names.get(i)));
        results.add(table.apply(i));
      }
    }
    conditions.add(value.missing());
    results.add(Value.absent());
    conditions.add(Formula.any(conditions).not());
    results.add(table.apply(-1));
    return Value.oneOf(conditions, results);
  }

  /** Where a value matches the name at a position, and not another spelling of the same number. */
  public Formula matches(Value value, int index) {
    boolean twins =
        names.stream().filter(name -> !Double.isNaN(RuntimeNumbers.spelt(name))).distinct().count()
            > byNumber.size();
    return twins ? encode(value).is(Relation.EQUAL, index) : value.is(names.get(index));
  }

  /** The position of each category among these names; missing for any other. */
  public Value encode(Value value) {
    return translate(value, index -> index < 0 ? Value.absent() : Value.of(index));
  }

  /**
   * Codes for a categorical input whose names the file does not store.
   *
   * @param highest the highest code that the file mentions
   */
  public static Value guessCodes(Value value, int highest, ModelWorkspace workspace) {
    List<String> found = textOf(value);
    if (found.stream().noneMatch(cell -> Double.isNaN(RuntimeNumbers.spelt(cell)))) {
      workspace.assume(
          "The file stores no category names, so %s is taken to hold the codes used in training."
              .formatted(value.describe()));
      return value.numeric();
    }
    List<String> sorted = found.stream().sorted().toList();
    if (sorted.size() <= highest) {
      throw new ModelFault(
          ("the file knows the categories of %s only by position, and has at least %s of them, but the column has"
                  + " only %s; give their codes instead, or save the model from a data frame with"
                  + " a current version")
              .formatted(value.describe(), highest + 1L, Phrases.list(sorted)));
    }
    workspace.assume(
        ("The file stores no category names, so the codes of %s are taken to follow its sorted"
                + " values, as in pandas: %s. That is wrong if training saw other values.")
            .formatted(value.describe(), Phrases.list(sorted)));
    return new Categories(sorted).encode(value);
  }
}
