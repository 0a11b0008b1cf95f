package io.evenhand.frontend.model.boost;

import io.evenhand.frontend.model.value.Links;
import io.evenhand.frontend.model.value.ModelFault;
import io.evenhand.frontend.model.value.ModelWorkspace;
import io.evenhand.frontend.model.value.Prediction;
import io.evenhand.frontend.model.value.RuntimeNumbers;
import io.evenhand.frontend.model.value.Value;
import io.evenhand.frontend.model.value.ValueArithmetic;
import io.evenhand.frontend.text.Phrases;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Smooth;
import java.util.Arrays;
import java.util.List;

/** How an XGBoost objective turns its base score into a margin, and margins into predictions. */
enum XgBoostObjective {
  LOGISTIC,
  IDENTITY,
  /** The prediction is the margin, but the base score is a probability. */
  OLD_LOGIT_RAW,
  HINGE,
  EXPONENTIAL,
  SOFTMAX;

  static XgBoostObjective named(String name, int[] version) {
    return switch (name) {
      case "binary:logistic", "reg:logistic" -> LOGISTIC;
      case "binary:logitraw" ->
          version.length > 0 && Arrays.compare(version, new int[] {1, 3, 1}) < 0
              ? OLD_LOGIT_RAW
              : IDENTITY;
      case "binary:hinge" -> HINGE;
      case "multi:softmax", "multi:softprob" -> SOFTMAX;
      case "count:poisson", "reg:gamma", "reg:tweedie", "survival:cox", "survival:aft" ->
          EXPONENTIAL;
      case "reg:squarederror",
          "reg:linear",
          "reg:squaredlogerror",
          "reg:pseudohubererror",
          "reg:absoluteerror",
          "reg:quantileerror",
          "reg:expectileerror",
          "rank:pairwise",
          "rank:ndcg",
          "rank:map" ->
          IDENTITY;
      default -> throw ModelFault.unsupported("the XGBoost objective " + Phrases.quote(name));
    };
  }

  /** The margin before the first tree, in float32 as XGBoost computes it. */
  Rational margin(double baseScore) {
    float base = (float) baseScore;
    double margin =
        switch (this) {
          case LOGISTIC, OLD_LOGIT_RAW -> -StrictMath.log(1 / base - 1);
          case EXPONENTIAL -> StrictMath.log(base);
          case IDENTITY, HINGE, SOFTMAX -> base;
        };
    if (!Double.isFinite(margin)) {
      throw new ModelFault("the base_score " + baseScore + " is outside the objective's range");
    }
    return RuntimeNumbers.weight(RuntimeNumbers.single(margin));
  }

  Prediction predict(List<Value> margins, List<String> classes, ModelWorkspace workspace) {
    Value margin = margins.get(0);
    return switch (this) {
      case IDENTITY, OLD_LOGIT_RAW -> Prediction.ofScore(margin);
      case EXPONENTIAL -> Prediction.ofScore(ValueArithmetic.apply(Smooth.EXP, margin));
      case SOFTMAX -> Prediction.ofLargest(classes, Links.softmax(margins), true, workspace);
      case HINGE ->
          Prediction.ofLargest(
              classes, List.of(ValueArithmetic.negate(margin), margin), false, workspace);
      case LOGISTIC ->
          Prediction.ofLargest(
              classes,
              Links.sigmoids(List.of(ValueArithmetic.negate(margin), margin)),
              true,
              workspace);
    };
  }
}
