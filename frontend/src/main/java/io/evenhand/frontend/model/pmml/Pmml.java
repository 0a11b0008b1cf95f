package io.evenhand.frontend.model.pmml;

import io.evenhand.frontend.model.value.Categories;
import io.evenhand.frontend.model.value.ModelFault;
import io.evenhand.frontend.model.value.ModelWorkspace;
import io.evenhand.frontend.model.value.Prediction;
import io.evenhand.frontend.model.value.Scorer;
import io.evenhand.frontend.model.value.Value;
import io.evenhand.frontend.model.value.Vocabulary;
import io.evenhand.frontend.text.Phrases;
import io.evenhand.solver.Budget;
import io.evenhand.solver.Formula;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** A PMML document of any version from 3.0 to 4.4. Its first model is the one that decides. */
public final class Pmml implements Scorer {
  private final Element document;
  private final Element model;
  private final List<Element> inputs;
  private final List<String> names;

  private Pmml(Element document) {
    if (!document.name().equals("PMML")) {
      throw new ModelFault("this XML is not PMML: its root is " + Phrases.quote(document.name()));
    }
    this.document = document;
    this.model = Evaluation.modelWithin(document);
    this.inputs = MiningSchema.inputs(model);
    this.names = inputs.stream().map(input -> input.get("name")).toList();
  }

  public static Scorer read(String xml, Budget budget) {
    return new Pmml(Xml.parse(xml, budget));
  }

  @Override
  public String format() {
    return "PMML";
  }

  @Override
  public List<String> inputNames() {
    return names;
  }

  @Override
  public List<Vocabulary> vocabularies(int count) {
    return inputs.stream().map(new Literals(document)::of).toList();
  }

  @Override
  public Prediction predict(List<Value> values, ModelWorkspace workspace) {
    FieldScope scope = new FieldScope(new FieldScope.Run(document, workspace), null);
    for (Element field : document.all("TransformationDictionary", "DerivedField")) {
      scope.define(field.get("name"), () -> Expressions.derive(field, scope));
    }
    for (int i = 0; i < inputs.size(); i++) {
      Field field = MiningSchema.prepare(values.get(i), inputs.get(i), scope);
      scope.define(names.get(i), () -> field);
    }
    for (Element output : model.all("Output", "OutputField")) {
      if (output.get("feature", "").matches("decision|transformedValue")
          && !output.get("isFinalResult", "").equals("false")) {
        workspace.assume(
            "The decision follows the model's prediction, and not its output field %s."
                .formatted(Phrases.quote(output.get("name"))));
      }
    }
    Prediction prediction = new Evaluation(model, scope.inner()).answer().prediction();
    return inDeclaredOrder(prediction, MiningSchema.classes(model, scope))
        .unless(Formula.any(scope.run.invalid));
  }

  /** Regression tables put the positive class first, where the dictionary puts it second. */
  private static Prediction inDeclaredOrder(Prediction prediction, List<String> declared) {
    if (prediction.label() == null) {
      return prediction;
    }
    Categories order = new Categories(declared);
    List<String> classes = prediction.classes();
    Comparator<Integer> byDeclaration = Comparator.comparingInt(i -> order.indexOf(classes.get(i)));
    List<Integer> sorted =
        IntStream.range(0, classes.size())
            .boxed()
            .sorted(byDeclaration.thenComparing(classes::get))
            .toList();
    List<Value> scores = prediction.scores();
    return new Prediction(
        sorted.stream().map(classes::get).toList(),
        prediction.label(),
        scores.isEmpty() ? scores : sorted.stream().map(scores::get).toList(),
        prediction.probabilities());
  }
}
