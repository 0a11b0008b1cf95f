package io.evenhand.frontend.model.boost;

import io.evenhand.frontend.model.value.ModelFault;
import io.evenhand.frontend.model.value.RuntimeNumbers;
import io.evenhand.solver.Budget;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** The {@code key=value} lines of a LightGBM file's header, or of one of its trees. */
final class Section {
  private static final Pattern SPACES = Pattern.compile(" +");

  private final Map<String, String> entries = new HashMap<>();
  private final Budget budget;

  Section(Budget budget) {
    this.budget = budget;
  }

  void add(String line) {
    int equals = line.indexOf('=');
    entries.put(
        equals < 0 ? line : line.substring(0, equals),
        equals < 0 ? "" : line.substring(equals + 1));
  }

  boolean has(String key) {
    return entries.containsKey(key);
  }

  /** The words of a line; none if there is no such line. */
  List<String> words(String key) {
    String value = entries.getOrDefault(key, "").strip();
    return value.isEmpty() ? List.of() : List.of(SPACES.split(value));
  }

  double[] numbers(String key, long count) {
    List<String> words = words(key);
    if (words.size() != count) {
      throw new ModelFault(
          has(key)
              ? key + " has " + words.size() + " numbers, not " + count
              : "the line " + key + " is missing");
    }
    try {
      double[] numbers = new double[words.size()];
      for (int i = 0; i < numbers.length; i++) {
        budget.spend(0);
        numbers[i] = RuntimeNumbers.parse(words.get(i));
      }
      return numbers;
    } catch (ModelFault fault) {
      throw fault.in(key);
    }
  }

  int[] wholes(String key, long count) {
    return Arrays.stream(numbers(key, count)).mapToInt(x -> RuntimeNumbers.whole(x, key)).toArray();
  }

  int whole(String key) {
    return wholes(key, 1)[0];
  }

  int whole(String key, int otherwise) {
    return has(key) ? whole(key) : otherwise;
  }
}
