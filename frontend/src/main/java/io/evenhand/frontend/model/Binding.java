package io.evenhand.frontend.model;

import io.evenhand.api.InputException;
import io.evenhand.frontend.model.value.ModelFault;
import io.evenhand.frontend.model.value.ModelWorkspace;
import io.evenhand.frontend.model.value.Scorer;
import io.evenhand.frontend.model.value.Value;
import io.evenhand.frontend.text.Phrases;
import io.evenhand.solver.Budget;
import java.util.ArrayList;
import java.util.List;

/** A model whose inputs have been matched with columns. It is immutable. */
public final class Binding {
  private final String name;
  private final Scorer scorer;
  private final List<Feed> feeds;
  private final List<String> columns;

  Binding(String name, Scorer scorer, List<Feed> feeds) {
    this.name = name;
    this.scorer = scorer;
    this.feeds = feeds;
    this.columns = feeds.stream().map(Feed::column).distinct().toList();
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
        Value cells = values.get(c).named(columns.get(c));
        List<Feed> indicators = new ArrayList<>();
        for (int i = 0; i < inputs.length; i++) {
          Feed feed = feeds.get(i);
          if (feed.column().equals(columns.get(c))) {
            inputs[i] = feed.valueFrom(cells);
            if (feed.category() != null) {
              indicators.add(feed);
            }
          }
        }
        checkOneHot(indicators, cells, workspace);
      }
      return selection.apply(scorer.predict(List.of(inputs), workspace), workspace);
    } catch (ModelFault fault) {
      throw new InputException(name, fault.reason());
    }
  }

  /** A name such as {@code income_log} only looks like an indicator, so the cells must agree. */
  private void checkOneHot(List<Feed> indicators, Value cells, ModelWorkspace workspace) {
    if (indicators.isEmpty()) {
      return;
    }
    List<Feed> idle =
        indicators.stream()
            .filter(feed -> !feed.marksMissing() && feed.matching(cells).isEmpty())
            .toList();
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
          "the model needs %s, which is neither a column nor a category of %s"
              .formatted(Phrases.list(doubtful), cells.describe()));
    }
    workspace.assume(
        "Inputs such as %s are taken as one-hot indicators of %s, which are 0 for a missing cell."
            .formatted(Phrases.quote(indicators.get(0).input()), cells.describe()));
    if (!doubtful.isEmpty()) {
      workspace.assume(
          "No category of %s matches %s, which is taken as always 0."
              .formatted(cells.describe(), Phrases.list(doubtful)));
    }
  }
}
