package io.evenhand.frontend.model;

import io.evenhand.api.InputException;
import io.evenhand.frontend.model.value.ModelFault;
import io.evenhand.frontend.model.value.ModelWorkspace;
import io.evenhand.frontend.model.value.Prediction;
import io.evenhand.frontend.model.value.Scorer;
import io.evenhand.frontend.model.value.Value;
import io.evenhand.frontend.model.value.Vocabulary;
import io.evenhand.frontend.text.Phrases;
import io.evenhand.solver.Budget;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A model whose inputs have been matched with columns. It is immutable. */
public final class Binding {
  private final String name;
  private final Scorer scorer;
  private final List<Feed> feeds;
  private final List<String> columns;
  private final Map<String, Vocabulary> vocabularies;
  private final List<String> missing;

  Binding(String name, Scorer scorer, List<Feed> feeds) {
    this(name, scorer, feeds, vocabularies(scorer, feeds), List.of());
  }

  private Binding(
      String name,
      Scorer scorer,
      List<Feed> feeds,
      Map<String, Vocabulary> vocabularies,
      List<String> missing) {
    this.name = name;
    this.scorer = scorer;
    this.feeds = feeds;
    this.columns = feeds.stream().map(Feed::column).distinct().toList();
    this.vocabularies = vocabularies;
    this.missing = missing;
  }

  private static Map<String, Vocabulary> vocabularies(Scorer scorer, List<Feed> feeds) {
    List<Vocabulary> byInput = scorer.vocabularies(feeds.size());
    Map<String, Vocabulary> byColumn = new HashMap<>();
    Map<String, List<String>> dummies = new HashMap<>();
    for (int i = 0; i < feeds.size(); i++) {
      Feed feed = feeds.get(i);
      String category = feed.knownCategory();
      if (feed.category() == null) {
        byColumn.merge(feed.column(), byInput.get(i), Vocabulary::and);
      } else if (category != null) {
        dummies.computeIfAbsent(feed.column(), column -> new ArrayList<>()).add(category);
      }
    }
    dummies.forEach(
        (column, names) -> byColumn.merge(column, Vocabulary.ofDummies(names), Vocabulary::and));
    return byColumn;
  }

  /**
   * The same, where the model takes these values as missing too, unless it knows them as
   * categories.
   */
  public Binding withMissing(List<String> values) {
    return new Binding(name, scorer, feeds, vocabularies, List.copyOf(values));
  }

  /** The categories that the model knows for a column. */
  public Vocabulary vocabulary(String column) {
    return vocabularies.getOrDefault(column, Vocabulary.NONE);
  }

  /** The values of a column that the model takes as missing, beyond the usual ones. */
  public MissingMarks marks(String column) {
    List<String> marks = new ArrayList<>(missing);
    marks.addAll(vocabulary(column).gaps());
    if (feeds.stream()
        .anyMatch(feed -> feed.column().equals(column) && Feed.NAN.equals(feed.category()))) {
      marks.add("None"); // As pandas reads it.
    }
    return new MissingMarks(marks);
  }

  /** The names of the inputs that take a column as it is, and not as an indicator. */
  public List<String> inputsOf(String column) {
    return feeds.stream()
        .filter(feed -> feed.category() == null && feed.column().equals(column))
        .map(Feed::input)
        .toList();
  }

  /** The columns that the model reads, spelt as in the header. */
  public List<String> columns() {
    return columns;
  }

  /**
   * Builds the model's decision.
   *
   * @param values one for each of {@link #columns}, in that order
   * @throws InputException if the model is unsupported, or the columns or selection do not suit it
   * @throws Budget.ExhaustedException if the budget ends
   */
  public Decision decide(List<Column> values, Selection selection, Budget budget) {
    if (values.size() != columns.size()) {
      throw new IllegalArgumentException(values.size() + " values for the columns " + columns);
    }
    ModelWorkspace workspace = new ModelWorkspace(budget);
    try {
      Value[] inputs = new Value[feeds.size()];
      for (int c = 0; c < columns.size(); c++) {
        String column = columns.get(c);
        Value cells = values.get(c).named(column, vocabulary(column), marks(column), workspace);
        List<Feed> indicators =
            feeds.stream()
                .filter(feed -> feed.column().equals(column) && feed.category() != null)
                .toList();
        for (int i = 0; i < inputs.length; i++) {
          if (feeds.get(i).column().equals(column)) {
            inputs[i] = feeds.get(i).valueFrom(cells, indicators);
          }
        }
        checkOneHot(indicators, cells, workspace);
      }
      return selection.apply(predict(List.of(inputs), workspace), workspace);
    } catch (ModelFault fault) {
      throw new InputException(name, fault.reason());
    }
  }

  private Prediction predict(List<Value> inputs, ModelWorkspace workspace) {
    try {
      return scorer.predict(inputs, workspace);
    } catch (ModelFault fault) {
      throw new InputException(name, fault.advice());
    }
  }

  /** A name such as {@code income_log} only looks like an indicator, so the cells must agree. */
  private void checkOneHot(List<Feed> indicators, Value cells, ModelWorkspace workspace) {
    if (indicators.isEmpty()) {
      return;
    }
    List<Feed> idle =
        indicators.stream()
            .filter(feed -> !feed.marksMissing() && !feed.marksRare() && !feed.matches(cells))
            .toList();
    for (Feed feed : indicators) {
      if (!feed.rivals().isEmpty() && idle.contains(feed)) {
        throw new ModelFault(
            ("the input %s names no category of %s, and could also be an indicator of %s; "
                    + "say which with --inputs, as COLUMN=CATEGORY")
                .formatted(
                    Phrases.quote(feed.input()), cells.describe(), Phrases.list(feed.rivals())));
      } else if (!feed.rivals().isEmpty()) {
        workspace.assume(
            ("Some inputs are taken as indicators of %s, though their names also fit %s; "
                    + "--inputs says which, as COLUMN=CATEGORY.")
                .formatted(cells.describe(), Phrases.list(feed.rivals())));
      }
    }
    List<String> doubtful =
        idle.stream().filter(feed -> !feed.isPlainlyOneHot()).map(Feed::input).toList();
    Value.Origin origin = cells.origin();
    boolean numeric = origin == null || origin.categories().isEmpty();
    // Beside a numeric column of its own, age_2 is more likely a square than an indicator.
    if (numeric
        && (indicators.size() == 1
            || feeds.contains(
                new Feed(indicators.get(0).column(), indicators.get(0).column(), null)))) {
      doubtful = indicators.stream().filter(f -> !f.isPlainlyOneHot()).map(Feed::input).toList();
    } else if (idle.size() == indicators.size()) {
      doubtful = idle.stream().map(Feed::input).toList();
    }
    if (!doubtful.isEmpty() && (numeric || idle.size() == indicators.size())) {
      throw new ModelFault(
          ("the model needs %s, which is neither a column nor a category of %s; if it is"
                  + " an indicator, say so with --inputs, as COLUMN=CATEGORY")
              .formatted(Phrases.list(doubtful), cells.describe()));
    }
    workspace.assume(
        "Inputs such as %s are taken as one-hot indicators of %s, which are 0 for a missing cell."
            .formatted(Phrases.quote(indicators.get(0).input()), cells.describe()));
    if (indicators.stream().anyMatch(Feed::marksRare)) {
      workspace.assume(
          "Every category of %s without an indicator is taken as infrequent, which is wrong if one was dropped."
              .formatted(cells.describe()));
    }
    if (!doubtful.isEmpty()) {
      workspace.assume(
          "No category of %s matches %s, which is taken as always 0."
              .formatted(cells.describe(), Phrases.list(doubtful)));
    }
  }
}
