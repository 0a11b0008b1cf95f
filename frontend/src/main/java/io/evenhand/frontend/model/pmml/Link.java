package io.evenhand.frontend.model.pmml;

import io.evenhand.frontend.model.value.Links;
import io.evenhand.frontend.model.value.ModelWorkspace;
import io.evenhand.frontend.model.value.Prediction;
import io.evenhand.frontend.model.value.Value;
import io.evenhand.frontend.model.value.ValueArithmetic;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Smooth;
import io.evenhand.solver.Term;
import java.util.ArrayList;
import java.util.List;

/** The inverse link functions that regression models share. */
final class Link {
  private Link() {}

  /** The mean for a linear predictor, under the link that an attribute of the model names. */
  static Value mean(Element model, String key, Value predictor) {
    return switch (model.get(key, "none")) {
      case "none", "identity" -> predictor;
      case "logit", "softmax" -> Links.sigmoid(predictor);
      case "exp", "log" -> exp(predictor);
      case "logc" -> Links.complement(exp(predictor));
      case "cloglog" -> Links.complement(exp(ValueArithmetic.negate(exp(predictor))));
      case "loglog" -> exp(ValueArithmetic.negate(exp(ValueArithmetic.negate(predictor))));
      case "power" -> {
        double power = model.number("linkParameter");
        yield power == 0
            ? exp(predictor)
            : ValueArithmetic.DOUBLE.power(predictor, Value.of(1 / power));
      }
      default -> throw model.unsupportedValue(key);
    };
  }

  private static Value exp(Value value) {
    return ValueArithmetic.apply(Smooth.EXP, value);
  }

  /** Two classes, of which the predictor speaks for the first. */
  static Prediction binary(
      Element model, String key, List<String> classes, Value predictor, ModelWorkspace workspace) {
    String link = model.get(key, "none");
    if (link.equals("probit") || link.equals("cauchit")) {
      // No term is this link, but it is increasing and a half at zero, so the label is exact.
      workspace.assume(
          "The score, and any cutoff, is the linear predictor before the " + link + " link.");
      return Prediction.ofLargest(
          classes, List.of(predictor, ValueArithmetic.negate(predictor)), false, workspace);
    }
    Value first = mean(model, key, predictor);
    List<Value> ranks = List.of(first, Links.complement(first));
    if (link.equals("cloglog") || link.equals("loglog")) {
      Term half = Term.of(2).apply(Smooth.LOG).apply(Smooth.LOG);
      Value level = Value.of(link.equals("cloglog") ? half : half.negate(), Formula.FALSE);
      ranks = List.of(predictor, level);
    }
    Value label = Links.largest(ranks, i -> Value.of(classes.get(i)), workspace);
    Value bounded =
        link.equals("none")
            ? ValueArithmetic.min(ValueArithmetic.max(first, Value.of(0)), Value.of(1))
            : first;
    return new Prediction(classes, label, List.of(bounded, Links.complement(bounded)), true);
  }

  /** Ordered classes, with a predictor of the cumulative probability for each but the last. */
  static Prediction ordinal(
      Element model,
      String key,
      List<String> classes,
      List<Value> predictors,
      ModelWorkspace workspace) {
    List<Value> shares = new ArrayList<>();
    Value below = Value.of(0);
    for (int k = 0; k < classes.size(); k++) {
      Value upTo = k + 1 < classes.size() ? mean(model, key, predictors.get(k)) : Value.of(1);
      shares.add(ValueArithmetic.DOUBLE.minus(upTo, below));
      below = upTo;
    }
    return Prediction.ofLargest(classes, shares, true, workspace);
  }
}
