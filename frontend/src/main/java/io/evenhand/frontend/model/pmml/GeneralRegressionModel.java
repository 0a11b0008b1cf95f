package io.evenhand.frontend.model.pmml;

import io.evenhand.frontend.model.value.Categories;
import io.evenhand.frontend.model.value.Links;
import io.evenhand.frontend.model.value.ModelWorkspace;
import io.evenhand.frontend.model.value.Prediction;
import io.evenhand.frontend.model.value.Value;
import io.evenhand.frontend.model.value.ValueArithmetic;
import io.evenhand.solver.Rational;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Generalised linear, multinomial and ordinal regression, given as matrices of parameters. */
final class GeneralRegressionModel {
  private final Element model;
  private final FieldScope scope;
  private final Map<String, Element> factors = new HashMap<>();
  private final Map<String, List<Element>> cellsByParameter = new HashMap<>();

  private GeneralRegressionModel(Element model, FieldScope scope) {
    this.model = model;
    this.scope = scope;
    for (Element factor : model.all("FactorList", "Predictor")) {
      factors.put(factor.get("name"), factor);
    }
    for (Element parameter : model.one("ParameterList").all("Parameter")) {
      cellsByParameter.put(parameter.get("name"), new ArrayList<>());
    }
    for (Element cell : model.one("PPMatrix").all("PPCell")) {
      cellsOf(cell).add(cell);
    }
    if (model.has("trialsVariable") || model.has("trialsValue")) {
      throw model.unsupported("a number of trials");
    }
  }

  private List<Element> cellsOf(Element cell) {
    List<Element> cells = cellsByParameter.get(cell.get("parameterName"));
    if (cells == null) {
      throw cell.fault("its parameter is not in the ParameterList");
    }
    return cells;
  }

  static Prediction evaluate(Element model, boolean classifies, FieldScope scope) {
    GeneralRegressionModel general = new GeneralRegressionModel(model, scope);
    if (classifies) {
      return general.classify();
    }
    return switch (model.get("modelType")) {
      case "regression", "generalLinear" -> Prediction.ofScore(general.predictor(null));
      case "generalizedLinear" ->
          Prediction.ofScore(Link.mean(model, "linkFunction", general.predictor(null)));
      default -> throw model.unsupportedValue("modelType");
    };
  }

  private Prediction classify() {
    List<String> classes = new ArrayList<>(MiningSchema.classes(model, scope));
    List<String> fitted =
        model.all("ParamMatrix", "PCell").stream()
            .map(cell -> cell.optional("targetCategory"))
            .filter(Objects::nonNull)
            .distinct()
            .toList();
    String reference = model.optional("targetReferenceCategory");
    if (classes.isEmpty() && reference != null) {
      classes.addAll(fitted);
      classes.remove(reference);
      classes.add(reference);
    }
    Categories known = new Categories(List.copyOf(classes));
    if (Links.checkClasses(classes.size()) < 2
        || fitted.stream().anyMatch(k -> known.indexOf(k) < 0)) {
      throw model.fault("its target does not declare the classes of its parameters");
    }
    ModelWorkspace workspace = scope.workspace();
    if (model.get("modelType").equals("ordinalMultinomial")) {
      List<Value> predictors = classes.stream().map(this::predictor).toList();
      return Link.ordinal(model, "cumulativeLink", classes, predictors, workspace);
    }
    // The reference class goes last. Unless it is named, it is the one without parameters.
    int last = reference == null ? classes.size() - 1 : known.indexOf(reference);
    for (int k = 0; reference == null && k < classes.size(); k++) {
      last = new Categories(fitted).indexOf(classes.get(k)) < 0 ? k : last;
    }
    if (last < 0) {
      throw model.fault("its targetReferenceCategory is not a class");
    }
    classes.add(classes.remove(last));
    if (model.get("modelType").equals("generalizedLinear") && classes.size() == 2) {
      return Link.binary(model, "linkFunction", classes, predictor(classes.get(0)), workspace);
    }
    if (!model.get("modelType").equals("multinomialLogistic")) {
      throw model.unsupportedValue("modelType");
    }
    List<Value> predictors = new ArrayList<>();
    classes.subList(0, classes.size() - 1).forEach(name -> predictors.add(predictor(name)));
    predictors.add(Value.of(0));
    return Prediction.ofLargest(classes, Links.softmax(predictors), true, workspace);
  }

  private static boolean appliesTo(Element cell, @Nullable String category) {
    return category == null
        || !cell.has("targetCategory")
        || new Categories(List.of(category)).indexOf(cell.get("targetCategory")) == 0;
  }

  private Value predictor(@Nullable String category) {
    List<Value> values = new ArrayList<>();
    List<Rational> betas = new ArrayList<>();
    for (Element beta : model.one("ParamMatrix").all("PCell")) {
      scope.workspace().spend(16L * (1 + cellsOf(beta).size()));
      if (appliesTo(beta, category)) {
        betas.add(beta.real("beta"));
        values.add(
            cellsOf(beta).stream()
                .filter(cell -> appliesTo(cell, category))
                .map(this::factor)
                .reduce(Value.of(1), ValueArithmetic.DOUBLE::times));
      }
    }
    if (model.has("offsetVariable")) {
      values.add(scope.field(model, "offsetVariable").value());
      betas.add(Rational.ONE);
    }
    Rational offset = model.has("offsetVariable") ? Rational.ZERO : model.real("offsetValue", 0);
    return ValueArithmetic.linear(values, betas::get, offset);
  }

  /** A factor's cell names a category, and a covariate's an exponent. */
  private Value factor(Element cell) {
    Field field = scope.field(cell, "predictorName");
    Element factor = factors.get(cell.get("predictorName"));
    if (factor == null) {
      return ValueArithmetic.DOUBLE.power(field.value(), Value.of(cell.number("value")));
    }
    return factor.find("Matrix") == null
        ? Value.indicator(field.is(cell.get("value"))).unless(field.value().missing())
        : contrast(factor, cell, field);
  }

  /** A contrast matrix has a row for the input's category, and a column for the cell's. */
  private Value contrast(Element factor, Element cell, Field field) {
    List<String> names =
        factor.all("Categories", "Category").stream().map(k -> k.get("value")).toList();
    Element data = scope.run.dictionary.get(factor.get("name"));
    if (names.isEmpty() && data != null) {
      names = MiningSchema.values(data, "valid");
    }
    Element matrix = factor.one("Matrix");
    List<Element> rows = matrix.all("Array");
    if (!matrix.get("kind", "any").equals("any") || rows.size() != names.size()) {
      throw matrix.unsupported("a contrast matrix without one full Array for each category");
    }
    Categories categories = field.categories(names);
    int column = new Categories(names).indexOf(cell.get("value"));
    if (column < 0 || rows.stream().anyMatch(row -> row.items().size() <= column)) {
      throw cell.fault("its value has no column in the contrast matrix");
    }
    return categories.translate(
        field.value(),
        i -> i < 0 ? Value.absent() : Value.of(matrix.parse(rows.get(i).items().get(column))));
  }
}
