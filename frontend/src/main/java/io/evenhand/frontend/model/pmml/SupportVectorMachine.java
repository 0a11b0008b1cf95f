package io.evenhand.frontend.model.pmml;

import io.evenhand.frontend.model.value.Kernel;
import io.evenhand.frontend.model.value.Links;
import io.evenhand.frontend.model.value.Prediction;
import io.evenhand.frontend.model.value.RuntimeNumbers;
import io.evenhand.frontend.model.value.Value;
import io.evenhand.frontend.model.value.ValueArithmetic;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Relation;
import io.evenhand.solver.Term;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** A SupportVectorMachineModel: one machine for each class, or for each pair of classes. */
final class SupportVectorMachine {
  private static final String TARGET = "targetCategory";
  private static final String ALTERNATE = "alternateTargetCategory";

  private final Element model;
  private final FieldScope scope;
  private final List<Value> row;
  private final Map<String, Element> vectors = new HashMap<>();
  private final Map<String, Value> kernels = new HashMap<>();
  private final Function<List<Rational>, Value> kernel;

  private SupportVectorMachine(Element model, FieldScope scope) {
    this.model = model;
    this.scope = scope;
    Element dictionary = model.one("VectorDictionary");
    row = dictionary.one("VectorFields").children().stream().map(this::input).toList();
    dictionary.all("VectorInstance").forEach(vector -> vectors.put(vector.get("id"), vector));
    Element type =
        model.one(
            Set.of(
                "LinearKernelType",
                "PolynomialKernelType",
                "SigmoidKernelType",
                "RadialBasisKernelType"),
            "kernel");
    Kernel.Shape shape =
        switch (type.name()) {
          case "LinearKernelType" -> Kernel.Shape.LINEAR;
          case "PolynomialKernelType" -> Kernel.Shape.POLYNOMIAL;
          case "SigmoidKernelType" -> Kernel.Shape.SIGMOID;
          default -> Kernel.Shape.RADIAL;
        };
    kernel =
        new Kernel(
                shape, type.number("gamma", 1), type.number("coef0", 1), type.number("degree", 1))
            .of(row, scope.workspace());
  }

  private Value input(Element field) {
    if (!field.name().equals("CategoricalPredictor")) {
      return Expressions.evaluate(field, DataType.DOUBLE, scope).value();
    }
    if (field.number("coefficient", 1) != 1) {
      throw field.unsupportedValue("coefficient");
    }
    Field source = RegressionModel.field(field, scope);
    return Value.indicator(source.is(field.get("value"))).unless(source.value().missing());
  }

  static Prediction evaluate(Element model, boolean classifies, FieldScope scope) {
    List<Element> machines = model.all("SupportVectorMachine");
    if (machines.isEmpty() || (!classifies && machines.size() > 1)) {
      throw model.fault("it has " + machines.size() + " machines");
    }
    if (model.has("alternateBinaryTargetCategory")) {
      throw model.unsupportedValue("alternateBinaryTargetCategory");
    }
    SupportVectorMachine reader = new SupportVectorMachine(model, scope);
    if (!classifies) {
      return Prediction.ofScore(reader.margin(machines.get(0)));
    }
    // Several exporters leave the method out where it is not the default.
    if (machines.get(0).has(ALTERNATE)
        || model.get("classificationMethod", "").equals("OneAgainstOne")) {
      return reader.vote(machines);
    }
    if (machines.size() == 1) {
      throw machines.get(0).fault("a lone machine needs an " + ALTERNATE);
    }
    return Prediction.ofLargest(
        machines.stream().map(machine -> machine.get(TARGET)).toList(),
        machines.stream().map(machine -> reader.merit(reader.margin(machine))).toList(),
        false,
        scope.workspace());
  }

  /** The smaller margin is the better, unless the model says otherwise. */
  private Value merit(Value margin) {
    return Set.of("true", "1").contains(model.get("maxWins", "false"))
        ? margin
        : ValueArithmetic.negate(margin);
  }

  private Prediction vote(List<Element> machines) {
    Map<String, List<Formula>> votes = new LinkedHashMap<>();
    MiningSchema.classes(model, scope).forEach(name -> votes.put(name, new ArrayList<>()));
    Value lead = Value.absent();
    for (Element machine : machines) {
      Value threshold = Value.of(machine.number("threshold", model.number("threshold", 0)));
      lead = merit(ValueArithmetic.DOUBLE.minus(margin(machine), threshold));
      Formula wins = lead.term().compare(Relation.GREATER, Term.ZERO);
      votes.computeIfAbsent(machine.get(TARGET), name -> new ArrayList<>()).add(wins);
      votes.computeIfAbsent(machine.get(ALTERNATE), name -> new ArrayList<>()).add(wins.not());
    }
    votes.values().removeIf(List::isEmpty);
    List<String> classes = List.copyOf(votes.keySet());
    Value label =
        Links.elect(List.copyOf(votes.values()), i -> Value.of(classes.get(i)), scope.workspace());
    List<Value> scores = new ArrayList<>();
    if (machines.size() > 1) {
      scope
          .workspace()
          .assume(
              "A tied vote of the machines goes to the class that is declared first, as in "
                  + "libsvm.");
    } else {
      for (String name : classes) {
        scores.add(name.equals(machines.get(0).get(TARGET)) ? lead : ValueArithmetic.negate(lead));
      }
    }
    return new Prediction(classes, label, scores, false).unless(ValueArithmetic.unusable(row));
  }

  private Value margin(Element machine) {
    List<Value> parts =
        model.get("svmRepresentation", "").equals("Coefficients")
            ? row
            : machine.all("SupportVectors", "SupportVector").stream().map(this::kernel).toList();
    Element coefficients = machine.one("Coefficients");
    List<Element> weights = coefficients.all("Coefficient");
    if (weights.size() != parts.size()) {
      throw coefficients.fault("it has " + weights.size() + " coefficients, not " + parts.size());
    }
    parts.forEach(part -> scope.workspace().spend(4L + part.term().addendCount()));
    return ValueArithmetic.linear(
        parts, i -> weights.get(i).real("value", 0), coefficients.real("absoluteValue", 0));
  }

  private Value kernel(Element reference) {
    Element vector = vectors.get(reference.get("vectorId"));
    if (vector == null) {
      throw reference.fault("its vector is not in the VectorDictionary");
    }
    return kernels.computeIfAbsent(reference.get("vectorId"), id -> kernel.apply(entries(vector)));
  }

  /** A sparse array lists the places of its entries, counting from 1. */
  private List<Rational> entries(Element vector) {
    Element array = vector.one(Set.of("Array", "REAL-SparseArray"), "array");
    List<String> entries = array.items();
    if (array.name().equals("REAL-SparseArray")) {
      entries = new ArrayList<>(Collections.nCopies(row.size(), array.get("defaultValue", "0")));
      List<String> places =
          array.all("Indices").stream().flatMap(list -> list.items().stream()).toList();
      List<String> given =
          array.all("REAL-Entries").stream().flatMap(list -> list.items().stream()).toList();
      for (int i = 0; i < Math.max(places.size(), given.size()); i++) {
        double place = places.size() == given.size() ? array.parse(places.get(i)) : 0;
        if (place != (int) place || place < 1 || place > row.size()) {
          throw array.fault("its indices do not fit its entries, or the VectorFields");
        }
        entries.set((int) place - 1, given.get(i));
      }
    }
    if (entries.size() != row.size()) {
      throw array.fault("it has " + entries.size() + " entries, not " + row.size());
    }
    return entries.stream().map(entry -> RuntimeNumbers.real(array.parse(entry))).toList();
  }
}
