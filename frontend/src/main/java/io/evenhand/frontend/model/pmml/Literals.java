package io.evenhand.frontend.model.pmml;

import io.evenhand.frontend.model.value.Vocabulary;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Collects the categories that a document names for each of its input fields. */
final class Literals {
  private static final Set<String> COMPARISONS = Set.of("equal", "notEqual", "isIn", "isNotIn");
  private static final Set<String> OF_TEXT = Set.of("substring", "concat");

  private final Map<String, Element> dictionary = new HashMap<>();
  private final Map<String, Set<String>> byField = new HashMap<>();

  /** For each field, the derived ones that only copy it. */
  private final Map<String, List<String>> copies = new HashMap<>();

  /** The fields that are cut up or joined, and so are needed as they are spelt. */
  private final Set<String> spelt = new HashSet<>();

  Literals(Element document) {
    document
        .all("DataDictionary", "DataField")
        .forEach(field -> dictionary.put(field.get("name"), field));
    Deque<Element> open = new ArrayDeque<>(List.of(document));
    while (!open.isEmpty()) {
      Element element = open.pop();
      collect(element);
      open.addAll(element.children());
    }
  }

  private void add(String field, Stream<String> literals) {
    literals.forEach(byField.computeIfAbsent(field, name -> new LinkedHashSet<>())::add);
  }

  private void collect(Element element) {
    String field = element.get("field", element.get("predictorName", element.get("name", "")));
    switch (element.name()) {
      case "SimplePredicate", "CategoricalPredictor", "NormDiscrete", "PPCell" ->
          add(field, Stream.ofNullable(element.optional("value")));
      case "SimpleSetPredicate" ->
          element.all("Array").forEach(array -> add(field, array.items().stream()));
      case "MapValues" ->
          element.all("FieldColumnPair").forEach(key -> collectColumn(key, element));
      case "BayesInput" ->
          add(
              element.get("fieldName"),
              element.all("PairCounts").stream().map(pair -> pair.get("value")));
      case "Apply" -> collectArguments(element);
      case "DerivedField" ->
          element
              .all("FieldRef")
              .forEach(
                  source ->
                      copies
                          .computeIfAbsent(source.get("field"), name -> new ArrayList<>())
                          .add(field));
      default -> {}
    }
  }

  private void collectColumn(Element key, Element map) {
    add(
        key.get("field"),
        map.all("InlineTable", "row").stream()
            .map(row -> Expressions.cell(row, key.get("column"))));
  }

  private void collectArguments(Element apply) {
    for (Element argument : apply.all("FieldRef")) {
      if (COMPARISONS.contains(apply.get("function"))) {
        add(argument.get("field"), apply.all("Constant").stream().map(Element::text));
      } else if (OF_TEXT.contains(apply.get("function"))) {
        spelt.add(argument.get("field"));
      }
    }
  }

  Vocabulary of(Element input) {
    String name = input.get("name");
    Element data = dictionary.get(name);
    if (data == null) {
      return Vocabulary.NONE;
    }
    if (!data.get("dataType", "").equals("string")) {
      Vocabulary gaps = Vocabulary.ofGaps(MiningSchema.values(data, "missing"));
      return MiningSchema.refusesFractions(data, input)
          ? gaps.and(Vocabulary.ofWholeNumbers())
          : gaps;
    }
    Set<String> names = new LinkedHashSet<>();
    data.all("Value").forEach(value -> names.add(value.get("value")));
    boolean declared = !MiningSchema.values(data, "valid").isEmpty();
    if (!declared) {
      names.addAll(byField.getOrDefault(name, Set.of()));
      copies
          .getOrDefault(name, List.of())
          .forEach(copy -> names.addAll(byField.getOrDefault(copy, Set.of())));
    }
    // A missing cell must stay missing, and not become a category that only stands for one.
    List<String> gaps = MiningSchema.values(data, "missing");
    gaps.forEach(names::remove);
    Vocabulary known =
        (declared ? Vocabulary.all(names) : Vocabulary.some(names)).and(Vocabulary.ofGaps(gaps));
    return spelt.contains(name) ? known.and(Vocabulary.ofText()) : known;
  }
}
