package io.evenhand.frontend.model;

import io.evenhand.frontend.model.Decision.Threshold;
import io.evenhand.frontend.model.value.Categories;
import io.evenhand.frontend.model.value.Links;
import io.evenhand.frontend.model.value.ModelFault;
import io.evenhand.frontend.model.value.ModelWorkspace;
import io.evenhand.frontend.model.value.Prediction;
import io.evenhand.frontend.model.value.RuntimeNumbers;
import io.evenhand.frontend.model.value.Value;
import io.evenhand.frontend.text.Decimals;
import io.evenhand.frontend.text.Phrases;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Relation;
import io.evenhand.solver.Term;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Which answers of a model count as selected.
 *
 * @param favourable the class; null for the positive one
 * @param cutoff what the score must exceed; null to follow the model's own label
 */
public record Selection(@Nullable String favourable, @Nullable Rational cutoff) {
  private static final List<String> BINARY = List.of("0", "1");
  private static final Set<String> AFFIRMATIVE = Set.of("yes", "y", "t", "positive", "pos");

  Decision apply(Prediction prediction, ModelWorkspace workspace) {
    if (cutoff != null
        && prediction.probabilities()
        && (cutoff.signum() < 0 || cutoff.compareTo(Rational.ONE) > 0)) {
      throw new ModelFault("the model gives probabilities, so --cutoff must be between 0 and 1");
    }
    String doubt = workspace.labelDoubt();
    if (cutoff == null && doubt != null) {
      throw new ModelFault(doubt);
    }
    Value label = prediction.label();
    List<String> classes = label == null ? BINARY : prediction.classes();
    int index = favourableIn(classes, workspace);
    String name = classes.get(index);
    Rule rule;
    if (label == null) {
      if (cutoff == null && !prediction.probabilities()) {
        workspace.assume(
            "The model gives a number and no label, so class 1 is taken to lie above 0; --cutoff"
                + " sets another level.");
      }
      rule = byScore(prediction.scores().get(0), prediction.probabilities(), index == 1);
    } else if (cutoff == null) {
      Formula wins = new Categories(classes).matches(label, index);
      Value score =
          prediction.scores().isEmpty() ? Value.indicator(wins) : prediction.scores().get(index);
      Term shown = Links.steady(score.term());
      rule = new Rule(wins, shown, label.missing(), "the model's label is " + name);
    } else if (prediction.scores().isEmpty()) {
      throw new ModelFault("the model gives no score that --cutoff could apply to, only a label");
    } else {
      String what = (prediction.probabilities() ? "the probability of " : "the score of ") + name;
      rule = threshold(prediction.scores().get(index), Relation.GREATER, cutoff, what);
    }
    return new Decision(
        rule.holds.and(rule.unanswered.not()),
        rule.score,
        rule.unanswered,
        classes,
        name,
        rule.phrase,
        workspace.assumptions(),
        prediction.probabilities()
            ? Threshold.PROBABILITY
            : label == null && index == 0 ? Threshold.AT_MOST : Threshold.ABOVE);
  }

  private record Rule(Formula holds, Term score, Formula unanswered, String phrase) {}

  /** With one score, class 1 lies above the cutoff, and class 0 is the rest. */
  private Rule byScore(Value score, boolean probability, boolean positive) {
    Relation relation = positive ? Relation.GREATER : Relation.AT_MOST;
    if (!probability) {
      return threshold(score, relation, cutoff == null ? Rational.ZERO : cutoff, "the score");
    }
    Rational level = cutoff == null ? Rational.HALF : cutoff;
    return positive
        ? threshold(score, relation, level, "the probability of 1")
        : threshold(
            Links.complement(score),
            cutoff == null ? Relation.AT_LEAST : Relation.GREATER,
            level,
            "the probability of 0");
  }

  private static Rule threshold(Value value, Relation relation, Rational level, String what) {
    Term score = Links.steady(value.term());
    String words =
        switch (relation) {
          case AT_MOST -> " is at most ";
          case AT_LEAST -> " is at least ";
          default -> " is above ";
        };
    BigDecimal decimal = Decimals.rounded(level, MathContext.DECIMAL64);
    return new Rule(
        Links.compare(score, relation, Term.of(level)),
        score,
        value.unusable(),
        what + words + decimal.toPlainString());
  }

  private int favourableIn(List<String> classes, ModelWorkspace workspace) {
    if (favourable != null) {
      int index = new Categories(classes).indexOf(favourable);
      for (int i = 0; index < 0 && i < classes.size(); i++) {
        index = classes.get(i).strip().equalsIgnoreCase(favourable.strip()) ? i : -1;
      }
      if (index < 0) {
        throw new ModelFault(
            "--favourable names %s, but the model's classes are %s"
                .formatted(Phrases.quote(favourable), Phrases.list(classes)));
      }
      return index;
    }
    if (classes.size() != 2) {
      throw new ModelFault(
          "the model's classes are %s; name the one that counts as selected with --favourable"
              .formatted(Phrases.list(classes)));
    }
    double first = rank(classes.get(0));
    double second = rank(classes.get(1));
    int index = first > second || (first == 1 && Double.isNaN(second)) ? 0 : 1;
    if (rank(classes.get(index)) != 1) {
      workspace.assume(
          "Of the classes %s, %s is taken as favourable; --favourable changes that."
              .formatted(Phrases.list(classes), Phrases.quote(classes.get(index))));
    }
    return index;
  }

  private static double rank(String name) {
    return AFFIRMATIVE.contains(name.toLowerCase(Locale.ROOT)) ? 1 : RuntimeNumbers.spelt(name);
  }
}
