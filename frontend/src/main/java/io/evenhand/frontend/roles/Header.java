package io.evenhand.frontend.roles;

import static io.evenhand.frontend.text.Phrases.quote;

import io.evenhand.api.InputException;
import io.evenhand.frontend.text.Phrases;
import io.evenhand.frontend.text.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The columns of a table or a population, by which the names that a user types are resolved. */
public record Header(String source, List<String> names) {
  /** The one column of this name: exactly, or else in any letter case and punctuation. */
  public @Nullable String find(String typed) {
    if (names.contains(typed)) {
      return typed;
    }
    String found = sole(typed, name -> name.toLowerCase(Locale.ROOT));
    // "age >= 40" must not be taken for a column "age_40".
    return found != null || ColumnCondition.looksLikeOne(typed)
        ? found
        : sole(typed, Header::letters);
  }

  private @Nullable String sole(String typed, UnaryOperator<String> key) {
    String wanted = key.apply(typed);
    List<String> found = names.stream().filter(name -> key.apply(name).equals(wanted)).toList();
    return found.size() == 1 && !wanted.isEmpty() ? found.get(0) : null;
  }

  private static String letters(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]", "");
  }

  public String require(String option, String typed) {
    String found = find(typed);
    if (found == null) {
      throw new InputException(
          source,
          option
              + " names "
              + quote(typed)
              + ", which is not among the columns ("
              + Phrases.list(names)
              + ")"
              + Phrases.oneLine(Spelling.hint(typed, names)));
    }
    return found;
  }

  /** Splits a list at the commas that are outside quotes, brackets and a column's name. */
  public List<String> split(String list) {
    List<String> items = new ArrayList<>();
    int start = 0;
    int depth = 0;
    for (int at = 0; at < list.length(); ) {
      int end = Math.max(ColumnCondition.afterQuoted(list, at), at + mentionAt(list, at).length());
      char c = list.charAt(at);
      if (end > at) {
        at = end;
        continue;
      }
      depth += "([{".indexOf(c) >= 0 ? 1 : ")]}".indexOf(c) >= 0 ? -1 : 0;
      if (c == ',' && depth <= 0) {
        items.add(list.substring(start, at).strip());
        start = at + 1;
      }
      at++;
    }
    items.add(list.substring(start).strip());
    return items;
  }

  /** The longest name that a text has at a place, as whole words in any letter case; else "". */
  String mentionAt(String text, int at) {
    String longest = "";
    if (at > 0 && isInWord(text.charAt(at - 1))) {
      return longest;
    }
    for (String name : names) {
      int end = at + name.length();
      boolean better =
          name.length() > longest.length()
              || (name.length() == longest.length() && text.startsWith(name, at));
      if (better
          && text.regionMatches(true, at, name, 0, name.length())
          && (end == text.length() || !isInWord(text.charAt(end)))
          && name.chars().anyMatch(Character::isLetter)) {
        longest = name;
      }
    }
    return longest;
  }

  static boolean isInWord(char c) {
    return Character.isLetterOrDigit(c) || c == '_';
  }
}
