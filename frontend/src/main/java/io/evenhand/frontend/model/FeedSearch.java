package io.evenhand.frontend.model;

import io.evenhand.api.InputException;
import io.evenhand.frontend.model.value.Likeness;
import io.evenhand.frontend.model.value.RuntimeNumbers;
import io.evenhand.frontend.text.Phrases;
import io.evenhand.frontend.text.Spelling;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds the column for each of a model's inputs, by their names. */
final class FeedSearch {
  /** What joins a column to a category in one-hot names. R joins them with nothing. */
  private static final String JOINERS = "=_.:^- ";

  /** The step that a scikit-learn ColumnTransformer puts before a name. */
  private static final Pattern STEP = Pattern.compile("^[\\w-]+?__");

  /** What a scikit-learn imputer puts before the name of a column, to say where it is missing. */
  private static final String GAP = "missingindicator_";

  private static final Pattern PARTED_DIGITS = Pattern.compile("\\d[^\\p{L}\\p{N}]+\\d");

  /** No column with a longer name is taken to have indicators. */
  private static final int LONGEST_COLUMN = 1000;

  private final List<String> header;
  private final Set<String> exact;
  private final String dataName;

  /** The columns by their names in lower case, with plain punctuation, and with none. */
  private final Index byCase;

  private final Index byWords;
  private final Index byLetters;

  private record Index(UnaryOperator<String> key, Map<String, List<String>> columns) {
    Index(List<String> header, UnaryOperator<String> key) {
      this(key, header.stream().collect(Collectors.groupingBy(key)));
    }

    List<String> like(String name) {
      return columns.getOrDefault(key.apply(name), List.of());
    }
  }

  /** The columns that some input names beyond doubt. */
  private final Set<String> claimed = new HashSet<>();

  /** The columns that some input can only be an indicator of. */
  private final Set<String> expanded = new HashSet<>();

  private FeedSearch(List<String> header, String dataName) {
    this.header = header;
    this.exact = new HashSet<>(header);
    this.dataName = dataName;
    byCase = new Index(header, text -> text.toLowerCase(Locale.ROOT));
    byWords = new Index(header, Likeness::unpunctuated);
    byLetters = new Index(header, text -> Likeness.unpunctuated(text).replace("_", ""));
  }

  static List<Feed> find(List<String> inputs, List<String> header, String dataName) {
    return new FeedSearch(header, dataName).find(inputs);
  }

  private List<Feed> find(List<String> inputs) {
    for (String input : inputs) {
      String column = named(input);
      if (column != null) {
        claimed.add(column);
      } else if (squeezed(input) == null) {
        List<Feed> possible = indicators(input, true);
        possible.stream()
            .filter(feed -> possible.size() == 1)
            .forEach(feed -> expanded.add(feed.column()));
      }
    }
    List<Feed> feeds = new ArrayList<>();
    List<String> lacking = new ArrayList<>();
    for (String input : inputs) {
      Feed feed = feed(input);
      if (feed == null) {
        lacking.add(input);
      } else {
        feeds.add(feed);
      }
    }
    if (!lacking.isEmpty()) {
      throw new InputException(
          dataName,
          "the model needs %s %s, but the columns are %s%s"
              .formatted(
                  lacking.size() == 1 ? "the column" : "the columns",
                  Phrases.list(lacking),
                  Phrases.list(header),
                  Spelling.hint(lacking.get(0), header)));
    }
    return feeds;
  }

  private @Nullable Feed feed(String input) {
    for (String name : exact.contains(input) ? List.<String>of() : names(input)) {
      int sign = name.indexOf('=');
      if (sign > 0 && !exact.contains(name) && exact.contains(name.substring(0, sign))) {
        return new Feed(input, name.substring(0, sign), name.substring(sign + 1));
      }
    }
    String column = named(input);
    if (column != null) {
      return new Feed(input, column, null);
    }
    for (String name : names(input)) {
      String gappy = name.startsWith(GAP) ? named(name.substring(GAP.length())) : null;
      if (gappy != null) {
        return new Feed(input, gappy, Feed.NAN);
      }
    }
    Feed indicator = likeliest(indicators(input, true));
    String whole = squeezed(input);
    if (whole == null) {
      return indicator != null ? indicator : likeliest(indicators(input, false));
    }
    if (indicator != null
        && (claimed.contains(whole)
            || expanded.contains(whole)
            || expanded.contains(indicator.column()))) {
      return indicator;
    }
    if (indicator != null && PARTED_DIGITS.matcher(input).find()) {
      throw new InputException(
          dataName,
          ("the model's input %s could be the column %s, or an indicator of the column "
                  + "%s; say which with --inputs, as in %s")
              .formatted(
                  Phrases.quote(input),
                  Phrases.quote(whole),
                  Phrases.quote(indicator.column()),
                  Phrases.quote(indicator.column() + "=" + indicator.category())));
    }
    return new Feed(input, whole, null);
  }

  /** The name, and what is left as each step before it is taken off. */
  private static List<String> names(String input) {
    List<String> names = new ArrayList<>(List.of(input));
    for (Matcher step = STEP.matcher(input);
        step.find();
        step = STEP.matcher(names.get(names.size() - 1))) {
      names.add(step.replaceFirst(""));
    }
    return names;
  }

  /** The column that differs at most in letter case, and in which signs part its words. */
  private @Nullable String named(String input) {
    for (String name : names(input)) {
      String found = exact.contains(name) ? name : sole(input, byCase.like(name));
      found = found != null ? found : sole(input, byWords.like(name));
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  /** The column that has the same letters and digits. */
  private @Nullable String squeezed(String input) {
    for (String name : names(input)) {
      String found = sole(input, byLetters.like(name));
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  private @Nullable String sole(String input, List<String> alike) {
    if (alike.size() > 1) {
      throw new InputException(
          dataName,
          "the model's input %s could be any of the columns %s"
              .formatted(Phrases.quote(input), Phrases.list(alike)));
    }
    return alike.isEmpty() ? null : alike.get(0);
  }

  /** An indicator of each column that the name starts with, followed by a joiner or by none. */
  private List<Feed> indicators(String input, boolean joined) {
    List<String> names = names(input);
    List<Feed> found = new ArrayList<>();
    for (int i = names.size() - 1; i >= 0 && found.isEmpty(); i--) {
      String name = names.get(i);
      for (int length = 1; length < Math.min(name.length(), LONGEST_COLUMN); length++) {
        if ((JOINERS.indexOf(name.charAt(length)) >= 0) == joined) {
          for (String column : byWords.like(name.substring(0, length))) {
            if (column.length() == length) {
              found.add(
                  new Feed(input, column, category(name.substring(joined ? length + 1 : length))));
            }
          }
        }
      }
    }
    return found;
  }

  /**
   * A column that is an input itself is seldom expanded too. Of the others, the longest name wins.
   */
  private @Nullable Feed likeliest(List<Feed> possible) {
    Feed best =
        possible.stream()
            .max(
                Comparator.comparing((Feed feed) -> !claimed.contains(feed.column()))
                    .thenComparingInt(feed -> feed.column().length())
                    .thenComparing(feed -> feed.input().contains(feed.column())))
            .orElse(null);
    if (best == null) {
      return null;
    }
    List<String> rivals =
        possible.stream()
            .map(Feed::column)
            .filter(column -> !column.equals(best.column()) && !claimed.contains(column))
            .toList();
    return new Feed(best.input(), best.column(), best.category(), rivals);
  }

  /** LightGBM writes a category's leading space as an underscore. Before a number it is a sign. */
  private static String category(String name) {
    return name.startsWith("_") && Double.isNaN(RuntimeNumbers.spelt(name.substring(1)))
        ? " " + name.substring(1)
        : name;
  }
}
