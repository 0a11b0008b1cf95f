package io.evenhand.frontend.cli;

import io.evenhand.frontend.text.Spelling;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * A command's words, parsed against the options that it declares. A value follows its option as the
 * next word or after {@code =}. Words after {@code --} are operands, as is {@code -} alone. Every
 * fault is a {@link UsageException}.
 */
final class Arguments {
  private final Map<String, String> values = new HashMap<>();
  private final List<String> operands = new ArrayList<>();
  private final List<String> words;

  Arguments(List<Option> options, List<String> words) {
    this.words = List.copyOf(words);
    Map<String, Option> known = new LinkedHashMap<>();
    for (Option option : options) {
      for (String name : option.names()) {
        known.put(name, option);
      }
    }
    for (int i = 0; i < words.size(); i++) {
      String word = words.get(i);
      if (word.equals("--")) {
        operands.addAll(words.subList(i + 1, words.size()));
        break;
      }
      if (word.length() < 2 || word.charAt(0) != '-') {
        operands.add(word);
        continue;
      }
      int equals = word.indexOf('=');
      String name = equals < 0 ? word : word.substring(0, equals);
      Option option = known.get(name);
      if (option == null) {
        throw new UsageException(
            "unknown option '" + name + "'" + Spelling.hint(name, known.keySet()));
      }
      String value = equals < 0 ? "" : word.substring(equals + 1);
      if (option.value() == null && equals >= 0) {
        throw new UsageException(name + " takes no value");
      } else if (option.value() != null && equals < 0) {
        if (++i == words.size() || words.get(i).startsWith("--")) {
          throw new UsageException(name + " needs a value: " + option.synopsis());
        }
        value = words.get(i);
      }
      String earlier = values.put(option.name(), value);
      if (earlier != null && !earlier.equals(value)) {
        throw new UsageException(name + " is given twice");
      }
    }
  }

  /** All of them, as they were typed. */
  List<String> words() {
    return words;
  }

  /** The words that are neither options nor their values. */
  List<String> operands() {
    return operands;
  }

  /** The one operand, which the message calls by this name if there is not exactly one. */
  String operand(String name) {
    if (operands.isEmpty()) {
      throw new UsageException("missing " + name);
    }
    refuseOperandsAfter(1);
    return operands.get(0);
  }

  /** Refuses any more operands than this. */
  void refuseOperandsAfter(int count) {
    if (operands.size() > count) {
      throw new UsageException("unexpected argument '" + operands.get(count) + "'");
    }
  }

  boolean has(Option option) {
    return values.containsKey(option.name());
  }

  @Nullable String optional(Option option) {
    return values.get(option.name());
  }

  String text(Option option) {
    String text = optional(option);
    if (text == null) {
      throw new UsageException("missing " + option.synopsis());
    }
    return text;
  }

  BigDecimal number(Option option) {
    try {
      return new BigDecimal(text(option));
    } catch (NumberFormatException e) {
      throw refusal(option, "it must be a number");
    }
  }

  long whole(Option option) {
    try {
      return Long.parseLong(text(option));
    } catch (NumberFormatException e) {
      throw refusal(option, "it must be a whole number");
    }
  }

  /** The choice that prints as the option's value. */
  <T> T choice(Option option, T[] choices) {
    List<String> names = new ArrayList<>();
    for (T choice : choices) {
      names.add(String.valueOf(choice));
    }
    int index = names.indexOf(text(option));
    if (index < 0) {
      throw refusal(
          option,
          "it must be one of " + String.join(", ", names) + Spelling.hint(text(option), names));
    }
    return choices[index];
  }

  /** Names the option and its value, and why that is refused. */
  UsageException refusal(Option option, String reason) {
    return new UsageException(option.name() + " cannot be '" + text(option) + "': " + reason);
  }

  /**
   * Changes some settings by each of these options that was given, and names any that they refuse.
   */
  <T> T applied(T start, List<Option> options, BiFunction<T, Option, T> change) {
    T settings = start;
    for (Option option : options) {
      try {
        settings = has(option) ? change.apply(settings, option) : settings;
      } catch (IllegalArgumentException e) {
        throw refusal(option, String.valueOf(e.getMessage()));
      }
    }
    return settings;
  }
}
