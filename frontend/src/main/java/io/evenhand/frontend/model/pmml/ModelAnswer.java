package io.evenhand.frontend.model.pmml;

import io.evenhand.frontend.model.value.Categories;
import io.evenhand.frontend.model.value.Links;
import io.evenhand.frontend.model.value.Prediction;
import io.evenhand.frontend.model.value.Value;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Term;
import java.util.ArrayList;
import java.util.List;

/**
 * What one PMML model answers.
 *
 * @param votes for a tree, the indicator of each class as a tree, which keeps an ensemble's count
 *     of votes a sum of trees; else empty
 */
record ModelAnswer(Prediction prediction, List<Term> votes) {
  ModelAnswer(Prediction prediction) {
    this(prediction, List.of());
  }

  /** The label, or a regression's number. */
  Value value() {
    Value label = prediction.label();
    return label != null ? label : prediction.scores().get(0);
  }

  private int indexOf(String name) {
    return new Categories(prediction.classes()).indexOf(name);
  }

  Value probability(String name, Element place) {
    if (prediction.label() == null
        || prediction.scores().isEmpty()
        || !prediction.probabilities()) {
      throw place.unsupported("using the probabilities of a model that gives none as terms");
    }
    int index = indexOf(name);
    return index < 0 ? Value.of(0).unless(value().missing()) : prediction.scores().get(index);
  }

  /** 1 where the label is this class, else 0. */
  Term vote(String name) {
    int index = indexOf(name);
    if (index < 0) {
      return Term.ZERO;
    }
    return votes.isEmpty() ? Value.indicator(value().is(name)).term() : votes.get(index);
  }

  /** The first answer where the condition holds, and the second elsewhere. */
  static ModelAnswer select(
      Formula condition, ModelAnswer first, ModelAnswer second, Element place) {
    if (condition instanceof Formula.Truth truth) {
      return truth.value() ? first : second;
    }
    Value value = Value.select(condition, first.value(), second.value());
    Prediction a = first.prediction;
    Prediction b = second.prediction;
    if ((a.label() == null) != (b.label() == null)) {
      throw place.fault("it mixes classification with regression");
    }
    boolean probabilities = a.probabilities() && b.probabilities();
    if (a.label() == null) {
      return new ModelAnswer(new Prediction(List.of(), null, List.of(value), probabilities));
    }
    List<String> classes = classesOf(List.of(first, second));
    List<Value> scores = new ArrayList<>();
    for (String name : probabilities ? classes : List.<String>of()) {
      scores.add(
          Value.select(condition, first.probability(name, place), second.probability(name, place)));
    }
    return new ModelAnswer(new Prediction(classes, value, scores, probabilities));
  }

  static List<String> classesOf(List<ModelAnswer> answers) {
    List<String> classes =
        answers.stream().flatMap(each -> each.prediction.classes().stream()).distinct().toList();
    Links.checkClasses(classes.size());
    return classes;
  }
}
