package io.evenhand.frontend.model.pmml;

import io.evenhand.frontend.model.value.Value;
import io.evenhand.frontend.text.Phrases;
import io.evenhand.solver.Formula;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The functions of strings. Each acts on the finite list of texts that its argument can be. */
record Texts(List<Field> arguments, Element apply) {
  private static final int MOST_COMBINATIONS = 1024;
  private static final int LONGEST = 4096;

  /** The result, or null if the function is not one of these. */
  static @Nullable Field apply(String function, List<Field> arguments, Element apply) {
    Value result = new Texts(arguments, apply).named(function);
    return result == null ? null : new Field(result, DataType.STRING);
  }

  private @Nullable Value named(String function) {
    return switch (function) {
      case "uppercase" -> change(value(0), text -> text.toUpperCase(Locale.ROOT));
      case "lowercase" -> change(value(0), text -> text.toLowerCase(Locale.ROOT));
      case "trimBlanks" -> change(value(0), String::strip);
      case "substring" -> change(words(0), text -> part(text, count(1) - 1, count(2)));
      case "concat" -> concat();
      // SAS defines these three in the file, but with bodies that are not valid PMML. A number
      // is left as it is, since it matches a category by its value.
      case "SAS-FORMAT-BESTw" -> value(1);
      case "SAS-FORMAT-$CHARw" -> change(value(1), text -> part(text, 0, count(0)));
      case "SAS-EM-String-Normalize" ->
          change(
              value(1), text -> part(text.strip(), 0, count(0)).strip().toUpperCase(Locale.ROOT));
      default -> null;
    };
  }

  private Value value(int index) {
    if (index >= arguments.size()) {
      throw apply.fault(Phrases.quote(apply.get("function")) + " has too few arguments");
    }
    return arguments.get(index).value();
  }

  /** An argument whose spelling matters, which a number no longer has. */
  private Value words(int index) {
    Value value = value(index);
    if (value.varies() || arguments.get(index).type() != DataType.STRING) {
      throw apply.unsupported(Phrases.quote(apply.get("function")) + " of a number");
    }
    return value;
  }

  private int count(int index) {
    double count = value(index).constant().orElse(0);
    if (!(count >= 1)) {
      throw apply.unsupported("a position or length that is not a positive constant");
    }
    return (int) count;
  }

  private static String part(String text, int start, int length) {
    String rest = text.substring(Math.min(start, text.length()));
    return rest.substring(0, Math.min(length, rest.length()));
  }

  private static Value change(Value value, UnaryOperator<String> function) {
    return value.mapText(text -> Value.of(function.apply(text)));
  }

  private Value concat() {
    Value joined = words(0);
    for (int i = 1; i < arguments.size(); i++) {
      Value next = words(i);
      List<String> heads = joined.names();
      if ((long) heads.size() * next.names().size() > MOST_COMBINATIONS
          || heads.stream().anyMatch(head -> head.length() > LONGEST)) {
        throw apply.unsupported("joining so many or such long texts");
      }
      List<Formula> conditions = new ArrayList<>(List.of(joined.missing()));
      List<Value> results = new ArrayList<>(List.of(Value.absent()));
      for (String head : heads) {
        conditions.add(joined.mapText(text -> Value.of(text.equals(head) ? 1 : 0)).is("1"));
        results.add(change(next, text -> head + text));
      }
      joined = Value.oneOf(conditions, results);
    }
    return joined;
  }
}
