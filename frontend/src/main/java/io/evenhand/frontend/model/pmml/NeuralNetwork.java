package io.evenhand.frontend.model.pmml;

import io.evenhand.frontend.model.value.Links;
import io.evenhand.frontend.model.value.Prediction;
import io.evenhand.frontend.model.value.Value;
import io.evenhand.frontend.model.value.ValueArithmetic;
import io.evenhand.frontend.text.Phrases;
import io.evenhand.solver.Relation;
import io.evenhand.solver.Smooth;
import io.evenhand.solver.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A feed-forward network, whose neurons name those that feed them. */
final class NeuralNetwork {
  private final Element model;
  private final FieldScope scope;
  private final Map<String, Value> neurons = new HashMap<>();

  private NeuralNetwork(Element model, FieldScope scope) {
    this.model = model;
    this.scope = scope;
  }

  static Prediction evaluate(Element model, boolean classifies, FieldScope scope) {
    NeuralNetwork network = new NeuralNetwork(model, scope);
    for (Element input : model.one("NeuralInputs").all("NeuralInput")) {
      network.neurons.put(
          input.get("id"), Expressions.derive(input.one("DerivedField"), scope).value());
    }
    model.all("NeuralLayer").forEach(network::layer);
    List<Element> outputs = model.one("NeuralOutputs").all("NeuralOutput");
    if (classifies) {
      return Prediction.ofLargest(
          outputs.stream().map(output -> network.meaning(output).get("value")).toList(),
          outputs.stream().map(output -> network.neuron(output, "outputNeuron")).toList(),
          true,
          scope.workspace());
    }
    if (outputs.size() != 1) {
      throw model.unsupported("a regression with " + outputs.size() + " outputs");
    }
    Value output = network.neuron(outputs.get(0), "outputNeuron");
    Element meaning = network.meaning(outputs.get(0));
    return switch (meaning.name()) {
      case "FieldRef" -> Prediction.ofScore(output);
      case "NormContinuous" ->
          Prediction.ofScore(Expressions.normalise(meaning, output, "norm", "orig").value());
      default -> throw meaning.unsupported("this transformation of an output");
    };
  }

  /** How the target was turned into an output for training, perhaps by way of a derived field. */
  private Element meaning(Element output) {
    Element expression = output.one("DerivedField").one(Expressions.KINDS, "expression");
    return Stream.concat(
            model.all("LocalTransformations", "DerivedField").stream(),
            scope.run.document.all("TransformationDictionary", "DerivedField").stream())
        .filter(field -> expression.name().equals("FieldRef"))
        .filter(field -> field.get("name", "").equals(expression.get("field")))
        .map(field -> field.one(Expressions.KINDS, "expression"))
        .findFirst()
        .orElse(expression);
  }

  private Value neuron(Element place, String key) {
    Value value = neurons.get(place.get(key));
    if (value == null) {
      throw place.fault("no earlier neuron has the id " + Phrases.quote(place.get(key)));
    }
    return value;
  }

  /** The layer if it sets an attribute, else the network. */
  private Element setter(Element layer, String key) {
    return layer.has(key) ? layer : model;
  }

  private void layer(Element layer) {
    List<Element> members = layer.all("Neuron");
    List<Value> values = new ArrayList<>();
    for (Element member : members) {
      List<Element> links = member.all("Con");
      List<Value> sources = links.stream().map(link -> neuron(link, "from")).toList();
      sources.forEach(source -> scope.workspace().spend(source.term().addendCount()));
      Value sum =
          ValueArithmetic.linear(sources, i -> links.get(i).real("weight"), member.real("bias", 0));
      values.add(activate(layer, sum));
    }
    Element setter = setter(layer, "normalizationMethod");
    List<Value> normalised =
        switch (setter.get("normalizationMethod", "none")) {
          case "none" -> values;
          case "softmax" -> Links.softmax(values);
          case "simplemax" -> Links.shares(values);
          default -> throw setter.unsupportedValue("normalizationMethod");
        };
    for (int i = 0; i < members.size(); i++) {
      neurons.put(members.get(i).get("id"), normalised.get(i));
    }
  }

  private Value activate(Element layer, Value z) {
    Element setter = setter(layer, "activationFunction");
    return switch (setter.get("activationFunction")) {
      case "identity" -> z;
      case "rectifier" -> ValueArithmetic.relu(z);
      case "logistic" -> Links.sigmoid(z);
      case "tanh" -> ValueArithmetic.apply(Smooth.TANH, z);
      case "exponential" -> ValueArithmetic.apply(Smooth.EXP, z);
      case "reciprocal" -> ValueArithmetic.DOUBLE.divide(Value.of(1), z);
      case "square" -> ValueArithmetic.DOUBLE.times(z, z);
      case "Gauss" -> ValueArithmetic.map(z, t -> t.pow(2).negate().apply(Smooth.EXP));
      case "Elliott" -> ValueArithmetic.map(z, t -> t.dividedBy(t.abs().plus(Term.ONE)));
      case "threshold" ->
          Value.indicator(z.is(Relation.GREATER, setter(layer, "threshold").number("threshold", 0)))
              .unless(z.unusable());
      default -> throw setter.unsupportedValue("activationFunction");
    };
  }
}
