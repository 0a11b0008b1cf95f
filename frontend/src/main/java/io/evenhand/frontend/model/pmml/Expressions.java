package io.evenhand.frontend.model.pmml;

import io.evenhand.frontend.model.value.Value;
import io.evenhand.frontend.model.value.ValueArithmetic;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Relation;
import io.evenhand.solver.Term;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The transformations that derive one field from others. */
final class Expressions {
  static final Set<String> KINDS =
      Set.of(
          "Constant",
          "FieldRef",
          "NormContinuous",
          "NormDiscrete",
          "Discretize",
          "MapValues",
          "Apply",
          "TextIndex",
          "Aggregate",
          "Lag");

  private Expressions() {}

  /** The expression within an element, cast to that element's type. */
  static Field derive(Element holder, FieldScope scope) {
    Field field =
        evaluate(holder.one(KINDS, "expression"), DataType.of(holder, DataType.STRING), scope);
    Field cast = field.as(DataType.of(holder, field.type()));
    return holder.get("optype", "").equals("ordinal") && holder.find("Value") != null
        ? new Field(cast.value(), cast.type(), MiningSchema.values(holder, "valid"))
        : cast;
  }

  /** A table's results have the expected type, unless the table states one. */
  static Field evaluate(Element expression, DataType expected, FieldScope scope) {
    return scope.run.nested(
        expression,
        () ->
            switch (expression.name()) {
              case "Constant" -> constant(expression);
              case "FieldRef" ->
                  scope.field(expression, "field").orLiteral(expression, "mapMissingTo");
              case "NormDiscrete" -> indicator(expression, scope.field(expression, "field"));
              case "NormContinuous" ->
                  normalise(expression, scope.field(expression, "field").value(), "orig", "norm");
              case "Discretize" -> discretize(expression, DataType.of(expression, expected), scope);
              case "MapValues" -> lookUp(expression, DataType.of(expression, expected), scope);
              case "Apply" -> Functions.apply(expression, scope);
              default -> throw expression.unsupported("this transformation");
            });
  }

  private static Field constant(Element constant) {
    String text = constant.text();
    DataType guess =
        text.strip().matches("[-+]?\\d++")
            ? DataType.INTEGER
            : text.strip().matches("NaN|-?INF|[-+]?[\\d.]++([eE][-+]?\\d++)?")
                ? DataType.DOUBLE
                : DataType.STRING;
    DataType type = DataType.of(constant, guess);
    boolean missing =
        constant.get("missing", "").equals("true")
            || (text.isBlank() && (type != DataType.STRING || !constant.has("dataType")));
    return new Field(
        missing
            ? Value.absent()
            : type.constant(type == DataType.STRING ? text : text.strip(), constant),
        type);
  }

  private static Field indicator(Element norm, Field source) {
    Value indicator = Value.indicator(source.is(norm.get("value")));
    return new Field(indicator.unless(source.value().missing()), DataType.DOUBLE)
        .orLiteral(norm, "mapMissingTo");
  }

  /** The piecewise linear map through a NormContinuous element's points, in either direction. */
  static Field normalise(Element norm, Value x, String from, String to) {
    List<Element> points = new ArrayList<>(norm.all("LinearNorm"));
    points.sort(Comparator.comparingDouble(point -> point.number(from)));
    if (points.size() < 2) {
      throw norm.fault("it has fewer than two points");
    }
    double low = points.get(0).number(from);
    double high = points.get(points.size() - 1).number(from);
    Value source = withinLimits(x, low, high, norm);
    Value result = Value.absent();
    for (int i = points.size() - 1; i > 0; i--) {
      Element left = points.get(i - 1);
      Element right = points.get(i);
      Rational run = right.real(from).minus(left.real(from));
      if (run.isZero()) {
        throw norm.fault("two points have the same " + from);
      }
      Rational slope = right.real(to).minus(left.real(to)).dividedBy(run);
      double x0 = left.number(from);
      double y0 = left.number(to);
      double width = right.number(from) - x0;
      double rise = right.number(to) - y0;
      Value piece =
          source.monotone(
              at -> rise == 0 ? y0 : y0 + (at - x0) / width * rise,
              term ->
                  term.minus(Term.of(left.real(from))).times(slope).plus(Term.of(left.real(to))));
      result =
          i == points.size() - 1
              ? piece
              : Value.select(source.is(Relation.AT_MOST, right.number(from)), piece, result);
    }
    Value absent = literal(norm, "mapMissingTo", DataType.DOUBLE);
    return new Field(
        norm.has("mapMissingTo") ? Value.select(x.missing(), absent, result) : result,
        DataType.DOUBLE);
  }

  private static Value literal(Element element, String key, DataType type) {
    return element.has(key) ? type.constant(element.get(key), element) : Value.absent();
  }

  private static Field discretize(Element discretize, DataType type, FieldScope scope) {
    Field source = scope.field(discretize, "field");
    Cascade bins = new Cascade(scope.workspace());
    bins.add(source.value().missing(), literal(discretize, "mapMissingTo", type));
    for (Element bin : discretize.all("DiscretizeBin")) {
      bins.add(source.within(bin.one("Interval")), type.constant(bin.get("binValue"), bin));
    }
    return new Field(bins.orElse(literal(discretize, "defaultValue", type)), type);
  }

  private static Field lookUp(Element map, DataType type, FieldScope scope) {
    List<Element> keys = map.all("FieldColumnPair");
    if (map.find("TableLocator") != null) {
      throw map.unsupported("a table outside the file");
    }
    List<Formula> conditions = new ArrayList<>();
    List<Value> results = new ArrayList<>();
    conditions.add(
        Formula.any(
            keys.stream().map(key -> scope.field(key, "field").value().missing()).toList()));
    results.add(literal(map, "mapMissingTo", type));
    Set<Formula> seen = new HashSet<>();
    List<Element> rows = map.all("InlineTable", "row");
    for (Element row : rows) {
      scope.workspace().spend(rows.size());
      Formula matches =
          Formula.all(
              keys.stream()
                  .map(key -> scope.field(key, "field").is(cell(row, key.get("column"))))
                  .toList());
      if (seen.add(matches)) {
        conditions.add(matches);
        results.add(type.constant(cell(row, map.get("outputColumn")), row));
      }
    }
    // A field of known cases shows whether the rows cover it, and the default is then dropped.
    Formula unmatched = Formula.any(conditions).not();
    if (keys.size() == 1) {
      String column = keys.get(0).get("column");
      List<String> listed = rows.stream().map(row -> cell(row, column)).toList();
      unmatched = scope.field(keys.get(0), "field").among(listed, false).formula();
    }
    conditions.add(unmatched);
    results.add(literal(map, "defaultValue", type));
    return new Field(Value.oneOf(conditions, results), type);
  }

  static String cell(Element row, String column) {
    return row.one(column.substring(column.indexOf(':') + 1)).text();
  }

  /** A value whose outliers are treated as an element says. */
  static Value withinLimits(Value x, double low, double high, Element owner) {
    return switch (owner.get("outliers", "asIs")) {
      case "asIs" -> x;
      case "asMissingValues" -> x.unless(x.is(Relation.LESS, low).or(x.is(Relation.GREATER, high)));
      case "asExtremeValues" ->
          ValueArithmetic.min(ValueArithmetic.max(x, Value.of(low)), Value.of(high));
      default -> throw owner.unsupportedValue("outliers");
    };
  }
}
