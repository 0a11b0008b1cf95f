package io.evenhand.frontend.model.boost;

import io.evenhand.frontend.model.value.Categories;
import io.evenhand.frontend.model.value.ModelFault;
import io.evenhand.frontend.model.value.RuntimeNumbers;
import io.evenhand.frontend.model.value.Value;
import io.evenhand.frontend.model.value.Vocabulary;
import io.evenhand.frontend.text.Phrases;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.IntBinaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Finds the input that each of a LightGBM file's lists of pandas categories belongs to. The file
 * says only that they are in the order of the columns. An ordered column has a list but is trained
 * on as a number, a constant one has a list but is unused, and codes that were declared categorical
 * have none. So this takes the assignments that best explain the inputs' ranges and cells.
 */
final class PandasLists {
  private static final int IMPOSSIBLE = Integer.MIN_VALUE / 4;

  /** The merits of giving a list to an input, each of which outweighs the lesser ones. */
  private static final int EXPLAINS_WORDS = 1 << 12;

  private static final int CATEGORICAL = 1 << 8;
  private static final int KNOWS_CELLS = 1 << 4;
  private static final int FILLS_RANGE = 1;

  private static final Pattern RANGE = Pattern.compile("\\[(\\d{1,9}):(\\d{1,9})]");
  private static final int MOST_PAIRS = 1 << 22;

  private final List<Categories> lists;

  /** For each input: a range in brackets, a list of category codes, or "none". */
  private final List<String> infos;

  PandasLists(List<Categories> lists, List<String> infos) {
    if ((long) lists.size() * infos.size() > MOST_PAIRS) {
      throw ModelFault.unsupported("a model with so many categorical inputs");
    }
    this.lists = lists;
    this.infos = infos;
  }

  boolean isCategorical(int input) {
    return !infos.get(input).startsWith("[") && isUsed(input);
  }

  int highestCode(int categorical) {
    return Arrays.stream(infos.get(categorical).split(":", -1))
        .mapToInt(code -> RuntimeNumbers.whole(RuntimeNumbers.parse(code), "a category's code"))
        .max()
        .orElse(0);
  }

  boolean isUsed(int input) {
    return !infos.get(input).equals("none");
  }

  /** Where the file leaves several choices, the cells are needed as text to choose by. */
  List<Vocabulary> vocabularies() {
    List<Vocabulary> vocabularies = new ArrayList<>();
    for (SortedSet<Integer> choices : best(this::merit)) {
      Vocabulary known = choices.size() > 1 ? Vocabulary.ofText() : Vocabulary.NONE;
      int input = vocabularies.size();
      if (isCategorical(input)) {
        known = known.and(Vocabulary.ofPositions(highestCode(input)));
      }
      for (int list : choices.tailSet(0)) {
        known = known.and(Vocabulary.all(lists.get(list).names()));
      }
      vocabularies.add(known);
    }
    return vocabularies;
  }

  /** Each input's list, or null if it has none. */
  List<@Nullable Categories> assign(List<Value> inputs) {
    List<SortedSet<Integer>> options =
        best(
            (input, list) ->
                merit(input, list) + evidence(input, inputs.get(input), lists.get(list)));
    List<@Nullable Categories> chosen = new ArrayList<>();
    for (int i = 0; i < options.size(); i++) {
      SortedSet<Integer> choices = options.get(i);
      if (choices.isEmpty()) {
        throw new ModelFault("the lists of pandas_categorical do not suit feature_infos");
      }
      if (isUsed(i) && choices.stream().map(this::effect).distinct().count() > 1) {
        throw new ModelFault(
            ("the file does not show whether %s had the pandas categories %s; train on the codes of"
                    + " ordered columns")
                .formatted(
                    inputs.get(i).describe(), Phrases.list(lists.get(choices.last()).names())));
      }
      chosen.add(choices.last() < 0 ? null : lists.get(choices.last()));
    }
    return chosen;
  }

  /** The list 0, 1, 2 and so on changes nothing. */
  private List<String> effect(int list) {
    List<String> names = list < 0 ? List.of() : lists.get(list).names();
    return names.equals(Categories.numbered(names.size())) ? List.of() : names;
  }

  /** By the file alone. The codes of a list count from 0. */
  private int merit(int input, int list) {
    if (!infos.get(input).startsWith("[")) {
      return isUsed(input) ? CATEGORICAL : 0;
    }
    Matcher range = RANGE.matcher(infos.get(input));
    int last = lists.get(list).names().size() - 1;
    if (!range.matches() || Integer.parseInt(range.group(2)) > last) {
      return IMPOSSIBLE;
    }
    return range.group(1).equals("0") && Integer.parseInt(range.group(2)) == last ? FILLS_RANGE : 0;
  }

  private int evidence(int input, Value cells, Categories list) {
    if (!list.suit(cells)) {
      return -2 * CATEGORICAL;
    }
    boolean words =
        cells.names().stream().anyMatch(name -> Double.isNaN(RuntimeNumbers.spelt(name)));
    return (words && isUsed(input) ? EXPLAINS_WORDS : 0)
        - (list.strangers(cells).isEmpty() ? 0 : KNOWS_CELLS);
  }

  /** For each input, the lists that it has in some assignment of the greatest merit; -1 is none. */
  private List<SortedSet<Integer>> best(IntBinaryOperator merit) {
    int n = infos.size();
    int m = lists.size();
    int[][] merits = new int[n][m];
    // The greatest merit of the inputs and lists before a pair of positions, and from it on.
    int[][] before = new int[n + 1][m + 1];
    int[][] after = new int[n + 1][m + 1];
    Arrays.fill(before[0], 1, m + 1, IMPOSSIBLE);
    Arrays.fill(after[n], 0, m, IMPOSSIBLE);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < m; j++) {
        merits[i][j] = merit.applyAsInt(i, j);
        before[i + 1][j + 1] = Math.max(before[i][j + 1], before[i][j] + merits[i][j]);
      }
    }
    for (int i = n - 1; i >= 0; i--) {
      for (int j = 0; j < m; j++) {
        after[i][j] = Math.max(after[i + 1][j], after[i + 1][j + 1] + merits[i][j]);
      }
    }
    int greatest = after[0][0];
    List<SortedSet<Integer>> options = new ArrayList<>();
    for (int i = 0; i < n; i++) {
      SortedSet<Integer> choices = new TreeSet<>();
      for (int j = 0; j <= m && greatest > IMPOSSIBLE / 2; j++) {
        if (before[i][j] + after[i + 1][j] == greatest) {
          choices.add(-1);
        }
        if (j < m && before[i][j] + merits[i][j] + after[i + 1][j + 1] == greatest) {
          choices.add(j);
        }
      }
      options.add(choices);
    }
    return options;
  }
}
