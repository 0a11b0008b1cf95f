package io.evenhand.frontend.model.value;

import io.evenhand.solver.Formula;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a model answers. It has either a label, with a score for each class or for none, or no label
 * and a single score.
 *
 * @param classes the names that the label can take
 * @param probabilities whether the scores are probabilities
 */
public record Prediction(
    List<String> classes, @Nullable Value label, List<Value> scores, boolean probabilities) {

  /**
   * One number, a probability only if its form shows it: a margin, a regression's estimate, a
   * scorecard's points.
   */
  public static Prediction ofScore(Value score) {
    return new Prediction(List.of(), null, List.of(score), Links.isProbability(score.term()));
  }

  /** The probability of the positive class. */
  public static Prediction ofProbability(Value probability) {
    return new Prediction(List.of(), null, List.of(probability), true);
  }

  /** A score for each class, of which the largest wins, and the first among equals. */
  public static Prediction ofLargest(
      List<String> classes, List<Value> scores, boolean probabilities, ModelWorkspace workspace) {
    Value label = Links.largest(scores, i -> Value.of(classes.get(i)), workspace);
    return new Prediction(classes, label, scores, probabilities);
  }

  /** The same answer, but none where the condition holds. */
  public Prediction unless(Formula refused) {
    return new Prediction(
        classes,
        label == null ? null : label.unless(refused),
        scores.stream().map(score -> score.unless(refused)).toList(),
        probabilities);
  }
}
