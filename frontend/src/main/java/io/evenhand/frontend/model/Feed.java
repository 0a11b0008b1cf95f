package io.evenhand.frontend.model;

import io.evenhand.api.InputException;
import io.evenhand.frontend.model.value.Categories;
import io.evenhand.frontend.model.value.RuntimeNumbers;
import io.evenhand.frontend.model.value.Value;
import io.evenhand.frontend.text.Phrases;
import io.evenhand.frontend.text.Spelling;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The column that feeds one input.
 *
 * @param category if the input is one of a column's one-hot indicators, the category that it marks
 */
record Feed(String input, String column, @Nullable String category) {
  /** What joins a column to a category in one-hot names. R joins them with nothing. */
  private static final String JOINERS = "=_.:^- ";

  /** How pandas and scikit-learn name the indicator of a missing value. */
  private static final Set<String> ABSENT = Set.of("nan", "None", "NA", "<NA>");

  /** The step that a scikit-learn ColumnTransformer puts before a name. */
  private static final Pattern STEP = Pattern.compile("^[\\w-]+?__");

  private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}<>+]");

  static List<Feed> find(List<String> inputs, List<String> header, String dataName) {
    List<Feed> feeds = new ArrayList<>();
    List<String> lacking = new ArrayList<>();
    Set<String> exact = new HashSet<>(header);
    for (String input : inputs) {
      Feed feed = exact.contains(input) ? new Feed(input, input, null) : null;
      for (String name : List.of(input, STEP.matcher(input).replaceFirst(""))) {
        feed = feed != null ? feed : whole(input, name, header, dataName);
        feed = feed != null ? feed : oneHot(input, name, header);
      }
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

  /** Exporters turn spaces and hyphens into underscores or dots; people change the letter case. */
  private static String loose(String name) {
    return PUNCTUATION.matcher(name.strip().toLowerCase(Locale.ROOT)).replaceAll("_");
  }

  private static @Nullable Feed whole(
      String input, String name, List<String> header, String dataName) {
    List<String> alike = header.stream().filter(name::equalsIgnoreCase).toList();
    if (alike.isEmpty()) {
      String wanted = loose(name).replace("_", "");
      alike = header.stream().filter(c -> loose(c).replace("_", "").equals(wanted)).toList();
    }
    if (alike.size() > 1) {
      throw new InputException(
          dataName,
          "the model's input %s could be any of the columns %s"
              .formatted(Phrases.quote(input), Phrases.list(alike)));
    }
    return alike.isEmpty() ? null : new Feed(input, alike.get(0), null);
  }

  /** The longest column name that the input's name starts with. */
  private static @Nullable Feed oneHot(String input, String name, List<String> header) {
    Feed best = null;
    for (String column : header) {
      int length = column.length();
      if (length > 0
          && length < name.length()
          && (best == null || length > best.column.length())
          && loose(name.substring(0, length)).equals(loose(column))) {
        boolean joined = JOINERS.indexOf(name.charAt(length)) >= 0;
        best = new Feed(input, column, name.substring(joined ? length + 1 : length));
      }
    }
    return best;
  }

  /** The input's value, given the column's. */
  Value valueFrom(Value cells) {
    if (category == null) {
      return cells;
    }
    List<String> matching = matching(cells);
    return Value.indicator(
        matching.isEmpty() && marksMissing()
            ? cells.missing()
            : cells.among(new Categories(matching), true, false).formula());
  }

  /** The cells that this indicator marks. */
  List<String> matching(Value cells) {
    Value.Origin origin = cells.origin();
    if (category == null || origin == null) {
      return List.of();
    }
    if (origin.categories().isEmpty()) {
      return Double.isNaN(RuntimeNumbers.spelt(category)) ? List.of() : List.of(category);
    }
    int index = new Categories(origin.categories()).indexOf(category);
    String wanted = loose(category);
    return index >= 0
        ? List.of(origin.categories().get(index))
        : origin.categories().stream().filter(cell -> loose(cell).equals(wanted)).toList();
  }

  boolean marksMissing() {
    return category != null && ABSENT.contains(category);
  }

  /** Whether the name says beyond doubt that the input is an indicator. */
  boolean isPlainlyOneHot() {
    return marksMissing() || (category != null && input.endsWith("=" + category));
  }
}
