package io.evenhand.frontend.model;

import io.evenhand.frontend.model.value.Categories;
import io.evenhand.frontend.model.value.RuntimeNumbers;
import io.evenhand.frontend.model.value.Value;
import io.evenhand.solver.Formula;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The column that feeds one input.
 *
 * @param category if the input is one of a column's one-hot indicators, the category that it marks
 * @param rivals other columns whose indicator the input could be, by its name
 */
record Feed(String input, String column, @Nullable String category, List<String> rivals) {
  /** How pandas and scikit-learn name the indicator of a missing value. */
  static final String NAN = "nan";

  /** These too, unless the column has such a category. */
  private static final Set<String> ABSENT = Set.of(NAN, "None", "NA", "<NA>");

  /** How scikit-learn names the indicator of all categories that are too rare to have their own. */
  private static final String RARE = "infrequent_sklearn";

  Feed(String input, String column, @Nullable String category) {
    this(input, column, category, List.of());
  }

  /** The category that the input's name shows the model to know, or null. */
  @Nullable String knownCategory() {
    return NAN.equals(category) || "<NA>".equals(category) || marksRare() ? null : category;
  }

  /** The input's value, given the column's and all the column's indicators. */
  Value valueFrom(Value cells, List<Feed> indicators) {
    if (category == null) {
      return cells;
    }
    if (marksRare()) {
      List<String> common =
          indicators.stream().map(Feed::knownCategory).filter(Objects::nonNull).toList();
      return Value.indicator(cells.among(new Categories(common), false, false).formula());
    }
    if (matches(cells)) {
      return Value.indicator(cells.is(category));
    }
    return Value.indicator(marksMissing() ? cells.missing() : Formula.FALSE);
  }

  /** Whether this is the indicator of a value that the column can have. */
  boolean matches(Value cells) {
    Value.Origin origin = cells.origin();
    if (category == null || origin == null) {
      return false;
    }
    return origin.categories().isEmpty()
        ? !Double.isNaN(RuntimeNumbers.spelt(category))
        : origin.categories().contains(category);
  }

  boolean marksRare() {
    return RARE.equals(category);
  }

  boolean marksMissing() {
    return category != null && ABSENT.contains(category);
  }

  /** Whether the name says beyond doubt that the input is an indicator. */
  boolean isPlainlyOneHot() {
    return marksMissing() || marksRare() || (category != null && input.endsWith("=" + category));
  }
}
