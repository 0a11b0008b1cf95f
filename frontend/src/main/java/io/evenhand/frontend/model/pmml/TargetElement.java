package io.evenhand.frontend.model.pmml;

import io.evenhand.frontend.model.value.ModelWorkspace;
import io.evenhand.frontend.model.value.Prediction;
import io.evenhand.frontend.model.value.Value;
import io.evenhand.frontend.model.value.ValueArithmetic;
import java.util.List;

/** What a Target element does to an answer: it bounds and rescales it, or fills in for none. */
final class TargetElement {
  private TargetElement() {}

  static ModelAnswer apply(Element target, ModelAnswer answer, ModelWorkspace workspace) {
    List<Element> values = target.all("TargetValue");
    if (answer.prediction().label() != null) {
      if (values.isEmpty() || !values.stream().allMatch(value -> value.has("priorProbability"))) {
        return answer;
      }
      Prediction prior =
          Prediction.ofLargest(
              values.stream().map(value -> value.get("value")).toList(),
              values.stream().map(value -> Value.of(value.number("priorProbability"))).toList(),
              true,
              workspace);
      return ModelAnswer.select(
          answer.value().missing().not(), answer, new ModelAnswer(prior), target);
    }
    if (target.has("castInteger")) {
      throw target.unsupportedValue("castInteger");
    }
    Value value = answer.value();
    value = ValueArithmetic.max(value, Value.of(target.number("min", Double.NEGATIVE_INFINITY)));
    value = ValueArithmetic.min(value, Value.of(target.number("max", Double.POSITIVE_INFINITY)));
    value = ValueArithmetic.DOUBLE.times(value, Value.of(target.number("rescaleFactor", 1)));
    value = ValueArithmetic.DOUBLE.plus(value, Value.of(target.number("rescaleConstant", 0)));
    if (!values.isEmpty() && values.get(0).has("defaultValue")) {
      value = value.orElse(Value.of(values.get(0).number("defaultValue")));
    }
    return new ModelAnswer(Prediction.ofScore(value));
  }
}
