package io.evenhand.frontend.model.pmml;

import io.evenhand.frontend.model.value.Value;
import io.evenhand.solver.Formula;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** One model element's answer and output fields. Models within a MiningModel are evaluated too. */
final class Evaluation {
  /** The elements that come before a model, or beside it in a segment. */
  private static final Pattern NOT_A_MODEL =
      Pattern.compile("Header|\\w*Dictionary|True|False|\\w*Predicate|VariableWeight");

  private static final Set<String> SUPPORTED =
      Set.of(
          "TreeModel",
          "RegressionModel",
          "GeneralRegressionModel",
          "Scorecard",
          "NeuralNetwork",
          "SupportVectorMachineModel",
          "NaiveBayesModel",
          "MiningModel");

  private final Element model;
  private final FieldScope scope;
  private final boolean classifies;

  /** What later segments of a chain can use. */
  private final Map<String, Supplier<Field>> outputs = new LinkedHashMap<>();

  private final ModelAnswer answer;

  /** The first model within the document or a segment, if it is of a supported kind. */
  static Element modelWithin(Element holder) {
    Element model =
        holder.children().stream()
            .filter(child -> !NOT_A_MODEL.matcher(child.name()).matches())
            .filter(child -> !child.get("isScorable", "true").equals("false"))
            .findFirst()
            .orElseThrow(() -> holder.fault("it holds no model that can be scored"));
    if (!SUPPORTED.contains(model.name())) {
      throw model.unsupported("this kind of model");
    }
    return model;
  }

  /** Evaluates a model whose inputs are already defined in its own scope. */
  Evaluation(Element model, FieldScope scope) {
    this.model = model;
    this.scope = scope;
    String function = model.get("functionName");
    if (!Set.of("classification", "regression", "mixed").contains(function)) {
      throw model.unsupportedValue("functionName");
    }
    classifies = function.equals("classification");
    for (Element field : model.all("LocalTransformations", "DerivedField")) {
      scope.define(field.get("name"), () -> Expressions.derive(field, scope));
    }
    ModelAnswer raw =
        switch (model.name()) {
          case "TreeModel" -> TreeModel.evaluate(model, classifies, scope);
          case "RegressionModel" ->
              new ModelAnswer(RegressionModel.evaluate(model, classifies, scope));
          case "GeneralRegressionModel" ->
              new ModelAnswer(GeneralRegressionModel.evaluate(model, classifies, scope));
          case "Scorecard" -> new ModelAnswer(Scorecard.evaluate(model, scope));
          case "NeuralNetwork" -> new ModelAnswer(NeuralNetwork.evaluate(model, classifies, scope));
          case "SupportVectorMachineModel" ->
              new ModelAnswer(SupportVectorMachine.evaluate(model, classifies, scope));
          case "NaiveBayesModel" -> new ModelAnswer(NaiveBayes.evaluate(model, scope));
          default -> segments(model.one("Segmentation"));
        };
    List<Element> targets = model.all("Targets", "Target");
    answer = targets.isEmpty() ? raw : TargetElement.apply(targets.get(0), raw, scope.workspace());
    FieldScope after = scope.inner();
    outputs.forEach(after::define);
    for (Element field : model.all("Output", "OutputField")) {
      String name = field.get("name");
      after.define(name, () -> output(field, after));
      outputs.put(name, () -> after.named(name, field));
    }
  }

  ModelAnswer answer() {
    return answer;
  }

  private Field output(Element field, FieldScope after) {
    if (field.has("segmentId")) {
      throw field.unsupportedValue("segmentId");
    }
    DataType type = answer.prediction().label() == null ? DataType.DOUBLE : DataType.STRING;
    Field plain =
        switch (field.get("feature", "predictedValue")) {
          case "predictedValue" -> new Field(answer.value(), type);
          case "probability" ->
              new Field(answer.probability(field.get("value"), field), DataType.DOUBLE);
          case "transformedValue", "decision" -> Expressions.derive(field, after);
          default -> throw field.unsupportedValue("feature");
        };
    return plain.as(DataType.of(field, plain.type()));
  }

  private ModelAnswer segments(Element segmentation) {
    String method = segmentation.get("multipleModelMethod");
    boolean chained = method.equals("modelChain");
    FieldScope shared = scope.inner();
    for (Element field : segmentation.all("LocalTransformations", "DerivedField")) {
      shared.define(field.get("name"), () -> Expressions.derive(field, shared));
    }
    List<SegmentEnsemble.Member> members = new ArrayList<>();
    for (Element segment : segmentation.all("Segment")) {
      if (segment.find("VariableWeight") != null) {
        throw segment.unsupported("a VariableWeight");
      }
      Formula applies = PmmlPredicate.within(segment, shared, new Knowledge()).holds();
      Evaluation inner = scope.run.nested(segment, () -> within(segment, shared));
      members.add(new SegmentEnsemble.Member(segment, applies, inner.answer));
      if (chained) {
        inner.outputs.forEach((name, output) -> publish(name, output, applies, shared));
      }
    }
    if (members.isEmpty()) {
      throw segmentation.fault("it has no segments");
    }
    if (chained || method.equals("selectFirst")) {
      return pick(segmentation, members, chained);
    }
    SegmentEnsemble ensemble = new SegmentEnsemble(segmentation, members);
    return new ModelAnswer(
        classifies
            ? ensemble.classify(MiningSchema.classes(model, scope), scope.workspace())
            : ensemble.regress());
  }

  private static Evaluation within(Element segment, FieldScope outer) {
    Element model = modelWithin(segment);
    FieldScope own = outer.inner();
    for (Element mining : MiningSchema.inputs(model)) {
      own.define(mining.get("name"), () -> MiningSchema.inherit(mining, outer));
    }
    return new Evaluation(model, own);
  }

  /** A skipped segment leaves an output as it was, or missing. */
  private void publish(String name, Supplier<Field> output, Formula applies, FieldScope shared) {
    Supplier<Field> before = outputs.get(name);
    Supplier<Field> now =
        () -> {
          Field field = output.get();
          if (applies.equals(Formula.TRUE)) {
            return field;
          }
          Value otherwise =
              before == null ? Value.absent() : scope.run.nested(model, before).value();
          return field.with(Value.select(applies, field.value(), otherwise));
        };
    outputs.put(name, now);
    shared.define(name, now);
  }

  /** The answer of the last segment that applies in a chain, or else of the first. */
  private ModelAnswer pick(
      Element segmentation, List<SegmentEnsemble.Member> members, boolean chained) {
    List<SegmentEnsemble.Member> candidates = new ArrayList<>(members);
    if (!chained) {
      Collections.reverse(candidates);
    }
    boolean labelled = candidates.get(candidates.size() - 1).answer().prediction().label() != null;
    String onMissing = segmentation.get("missingPredictionTreatment", "continue");
    ModelAnswer picked = null;
    List<Formula> answering = new ArrayList<>();
    List<Formula> broken = new ArrayList<>();
    for (SegmentEnsemble.Member member : candidates) {
      scope.workspace().spend(answering.size());
      Formula missing = member.answer().value().missing();
      if (chained && onMissing.equals("returnMissing")) {
        broken.add(member.applies().and(missing));
      }
      if ((member.answer().prediction().label() != null) == labelled) {
        Formula taken =
            !chained && onMissing.equals("skipSegment")
                ? member.applies().and(missing.not())
                : member.applies();
        picked =
            picked == null
                ? member.answer()
                : ModelAnswer.select(taken, member.answer(), picked, segmentation);
        answering.add(taken);
      }
    }
    broken.add(Formula.any(answering).not());
    return new ModelAnswer(Objects.requireNonNull(picked).prediction().unless(Formula.any(broken)));
  }
}
