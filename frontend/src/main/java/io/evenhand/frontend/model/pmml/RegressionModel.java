package io.evenhand.frontend.model.pmml;

import io.evenhand.frontend.model.value.Links;
import io.evenhand.frontend.model.value.ModelWorkspace;
import io.evenhand.frontend.model.value.Prediction;
import io.evenhand.frontend.model.value.Value;
import io.evenhand.frontend.model.value.ValueArithmetic;
import java.util.ArrayList;
import java.util.List;

/** Linear and logistic regression: a table of coefficients for each class. */
final class RegressionModel {
  private static final String METHOD = "normalizationMethod";

  private RegressionModel() {}

  static Prediction evaluate(Element model, boolean classifies, FieldScope scope) {
    List<Element> tables = model.all("RegressionTable");
    if (classifies ? tables.size() < 2 : tables.size() != 1) {
      throw model.fault("it has " + tables.size() + " regression tables");
    }
    Links.checkClasses(tables.size());
    List<Value> sums = tables.stream().map(table -> sum(table, scope)).toList();
    if (!classifies) {
      return Prediction.ofScore(Link.mean(model, METHOD, sums.get(0)));
    }
    ModelWorkspace workspace = scope.workspace();
    List<String> classes = tables.stream().map(table -> table.get("targetCategory")).toList();
    String method = model.get(METHOD, "none");
    Element target = MiningSchema.target(model, scope);
    if (method.equals("softmax") || method.equals("simplemax")) {
      List<Value> shares = method.equals("softmax") ? Links.softmax(sums) : Links.shares(sums);
      return Prediction.ofLargest(classes, shares, true, workspace);
    }
    if (classes.size() == 2) {
      return Link.binary(model, METHOD, classes, sums.get(0), workspace)
          .unless(sums.get(1).unusable());
    }
    if (target != null && target.get("optype", "").equals("ordinal")) {
      return Link.ordinal(model, METHOD, classes, sums, workspace);
    }
    if (method.equals("logit")) {
      return Prediction.ofLargest(classes, Links.shares(Links.sigmoids(sums)), true, workspace);
    }
    if (!method.equals("none")) {
      throw model.unsupportedValue(METHOD);
    }
    List<Value> shares = new ArrayList<>(sums.subList(0, sums.size() - 1));
    shares.add(Links.complement(ValueArithmetic.sum(shares)));
    return Prediction.ofLargest(classes, shares, true, workspace);
  }

  /** JPMML also reads the attribute under the name that the rest of the standard uses. */
  static Field field(Element predictor, FieldScope scope) {
    return scope.field(predictor, predictor.has("field") ? "field" : "name");
  }

  /** A missing number makes the sum missing; a missing category adds nothing. */
  private static Value sum(Element table, FieldScope scope) {
    List<Value> values = new ArrayList<>();
    for (Element predictor : table.children()) {
      Value value =
          switch (predictor.name()) {
            case "NumericPredictor" ->
                ValueArithmetic.DOUBLE.power(
                    field(predictor, scope).value(), Value.of(predictor.number("exponent", 1)));
            case "CategoricalPredictor" ->
                Value.indicator(field(predictor, scope).is(predictor.get("value")));
            case "PredictorTerm" ->
                predictor.all("FieldRef").stream()
                    .map(factor -> Expressions.evaluate(factor, DataType.DOUBLE, scope).value())
                    .reduce(Value.of(1), ValueArithmetic.DOUBLE::times);
            default -> throw predictor.unsupported("this predictor");
          };
      scope.workspace().spend(1L + value.term().addendCount());
      values.add(value);
    }
    return ValueArithmetic.linear(
        values, i -> table.children().get(i).real("coefficient"), table.real("intercept", 0));
  }
}
