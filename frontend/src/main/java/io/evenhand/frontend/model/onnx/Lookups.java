package io.evenhand.frontend.model.onnx;

import io.evenhand.frontend.model.value.Value;
import io.evenhand.frontend.model.value.Vocabulary;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Collects the texts that a graph compares each of its inputs with. */
final class Lookups {
  static final Set<String> OPERATORS =
      Set.of("OneHotEncoder", "LabelEncoder", "CategoryMapper", "Equal");

  private static final List<String> KEYS =
      List.of("cats_strings", "keys_strings", "classes_strings");

  private final List<Kind> kinds = new ArrayList<>();
  private final Map<String, Set<String>> byInput = new HashMap<>();

  /** The inputs that an encoder takes, which lists all their categories. */
  private final Set<String> encoded = new HashSet<>();

  /** Values for the next inputs, which name their positions as their columns. */
  List<Value> probes(Kind kind, int count) {
    List<Value> probes = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      probes.add(
          Value.absent().from(new Value.Origin(Integer.toString(kinds.size()), List.of(), false)));
      kinds.add(kind);
    }
    return probes;
  }

  boolean hasText() {
    return kinds.contains(Kind.STRING);
  }

  void note(String operator, Call call) {
    if (!call.hasOperand(0) || call.operand(0).kind() != Kind.STRING) {
      return;
    }
    if (operator.equals("Equal")) {
      add(call.operand(0), call.operand(1).names(), false);
      add(call.operand(1), call.operand(0).names(), false);
    }
    for (String key : KEYS) {
      add(call.operand(0), call.texts(key), call.texts(key).size() > 1);
    }
    if (call.has("keys_tensor")) {
      add(call.operand(0), call.tensor("keys_tensor").names(), true);
    }
  }

  private void add(Tensor operand, List<String> names, boolean complete) {
    for (Value value : operand.values()) {
      Value.Origin origin = value.origin();
      if (origin != null) {
        byInput.computeIfAbsent(origin.column(), input -> new LinkedHashSet<>()).addAll(names);
        if (complete) {
          encoded.add(origin.column());
        }
      }
    }
  }

  List<Vocabulary> vocabularies() {
    return IntStream.range(0, kinds.size()).mapToObj(this::vocabulary).toList();
  }

  private Vocabulary vocabulary(int position) {
    String input = Integer.toString(position);
    Set<String> names = byInput.getOrDefault(input, Set.of());
    return switch (kinds.get(position)) {
      case STRING -> encoded.contains(input) ? Vocabulary.all(names) : Vocabulary.some(names);
      case INTEGER -> Vocabulary.ofWholeNumbers();
      case FLOAT, DOUBLE, BOOLEAN -> Vocabulary.NONE;
    };
  }
}
