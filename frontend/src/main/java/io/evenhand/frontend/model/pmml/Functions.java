package io.evenhand.frontend.model.pmml;

import io.evenhand.frontend.model.value.Categories;
import io.evenhand.frontend.model.value.EvidentSigns;
import io.evenhand.frontend.model.value.RuntimeNumbers;
import io.evenhand.frontend.model.value.Value;
import io.evenhand.frontend.model.value.ValueArithmetic;
import io.evenhand.frontend.text.Phrases;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Relation;
import io.evenhand.solver.Smooth;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;

/** The built-in functions of an Apply element, and those that the file defines. */
final class Functions {
  private final Element apply;
  private final FieldScope scope;
  private final List<Field> arguments;

  private Functions(Element apply, FieldScope scope) {
    this.apply = apply;
    this.scope = scope;
    this.arguments =
        apply.children().stream()
            .map(each -> Expressions.evaluate(each, DataType.STRING, scope))
            .toList();
  }

  static Field apply(Element apply, FieldScope scope) {
    Functions call = new Functions(apply, scope);
    String name = Xml.standard(apply.get("function"));
    Element defined = scope.run.functions.get(apply.get("function"));
    Field result = Texts.apply(name, call.arguments, apply);
    if (result == null) {
      result = defined == null ? call.logical(name) : call.defined(defined);
    }
    result = result.orLiteral(apply, "defaultValue");
    if (!apply.has("mapMissingTo")) {
      return result;
    }
    Formula missing = name.equals("if") ? call.value(0).missing() : call.anyMissing();
    Value replacement = result.type().constant(apply.get("mapMissingTo"), apply);
    return result.with(Value.select(missing, replacement, result.value()));
  }

  private Field argument(int index) {
    if (index >= arguments.size()) {
      throw apply.fault(Phrases.quote(apply.get("function")) + " has too few arguments");
    }
    return arguments.get(index);
  }

  private Value value(int index) {
    return argument(index).value();
  }

  private Formula anyMissing() {
    return Formula.any(arguments.stream().map(each -> each.value().missing()).toList());
  }

  private List<Formula> truths() {
    return arguments.stream().map(each -> each.value().is(Relation.NOT_EQUAL, 0)).toList();
  }

  private Field defined(Element function) {
    FieldScope body = scope.inner();
    List<Element> parameters = function.all("ParameterField");
    for (int i = 0; i < parameters.size(); i++) {
      Field given = argument(i).as(DataType.of(parameters.get(i), argument(i).type()));
      body.define(parameters.get(i).get("name"), () -> given);
    }
    return Expressions.derive(function, body);
  }

  private Field logical(String name) {
    Relation relation = Field.relation(name);
    if (relation != null) {
      Field ranked =
          relation == Relation.EQUAL || relation == Relation.NOT_EQUAL ? null : byRank(relation);
      if (ranked != null) {
        return ranked;
      }
      DataType type = commonType(arguments);
      Formula holds =
          ValueArithmetic.compare(
              argument(0).as(type).value(), relation, argument(1).as(type).value());
      return Field.truth(holds, anyMissing());
    }
    return switch (name) {
      case "isMissing" -> Field.truth(value(0).missing(), Formula.FALSE);
      case "isNotMissing" -> Field.truth(value(0).missing().not(), Formula.FALSE);
      case "and" -> Field.truth(Formula.all(truths()), anyMissing());
      case "or" -> Field.truth(Formula.any(truths()), anyMissing());
      case "not" -> Field.truth(value(0).is(Relation.EQUAL, 0), anyMissing());
      case "isIn", "isNotIn" ->
          Field.truth(
              argument(0).among(constants(), name.equals("isIn")).formula(), value(0).missing());
      case "if" -> choose();

      default -> numeric(name);
    };
  }

  /** A comparison by the declared order of an ordinal argument; null if there is none. */
  private @Nullable Field byRank(Relation relation) {
    Field ordinal = argument(0).isInNumericOrder() ? argument(1) : argument(0);
    if (ordinal.isInNumericOrder()) {
      return null;
    }
    Categories order = ordinal.categories(ordinal.order());
    Value left = order.encode(value(0));
    Value right = order.encode(value(1));
    return Field.truth(
        ValueArithmetic.compare(left, relation, right), left.missing().or(right.missing()));
  }

  private List<String> constants() {
    List<String> names = new ArrayList<>();
    for (int i = 1; i < arguments.size(); i++) {
      if (!apply.children().get(i).name().equals("Constant")) {
        throw apply.unsupported("a set whose members are not constants");
      }
      names.addAll(value(i).names());
    }
    return names;
  }

  private Field choose() {
    Value otherwise = arguments.size() > 2 ? value(2) : Value.absent();
    Value chosen = Value.select(value(0).is(Relation.NOT_EQUAL, 0), value(1), otherwise);
    return new Field(
        chosen.unless(value(0).missing()), commonType(arguments.subList(1, arguments.size())));
  }

  /** The widest type, where a string counts only if all are strings or it holds words. */
  private static DataType commonType(List<Field> fields) {
    DataType widest = DataType.STRING;
    for (Field field : fields) {
      if (field.value().names().stream().anyMatch(name -> Double.isNaN(RuntimeNumbers.spelt(name)))
          && field.type() == DataType.STRING) {
        return DataType.STRING;
      }
      widest = field.type().compareTo(widest) > 0 ? field.type() : widest;
    }
    return widest;
  }

  private Field numeric(String name) {
    DataType type = commonType(arguments);
    ValueArithmetic math = type == DataType.FLOAT ? ValueArithmetic.SINGLE : ValueArithmetic.DOUBLE;
    Value x = value(0);
    Value sameType =
        switch (name) {
          case "+" -> math.plus(x, value(1));
          case "-" -> math.minus(x, value(1));
          case "*" -> math.times(x, value(1));
          case "abs" -> ValueArithmetic.abs(x);
          case "sum" -> aggregate(math::plus);
          case "product" -> aggregate(math::times);
          case "min" -> aggregate(ValueArithmetic::min);
          case "max" -> aggregate(ValueArithmetic::max);
          case "floor" -> x.monotone(Math::floor, null);
          case "ceil" -> x.monotone(Math::ceil, null);
          case "rint" -> x.monotone(Math::rint, null);
          case "round" -> x.monotone(number -> (double) Math.round(number), null);
          case "threshold" ->
              Value.indicator(ValueArithmetic.compare(x, Relation.GREATER, value(1)))
                  .unless(anyMissing());
          default -> null;
        };
    if (sameType != null) {
      return new Field(sameType, type == DataType.STRING ? DataType.DOUBLE : type);
    }
    Value one = Value.of(1);
    Value real =
        switch (name) {
          case "/" -> divide(math, type);
          case "avg" -> math.divide(aggregate(math::plus), present());
          case "pow" -> math.power(x, value(1));
          case "exp" -> ValueArithmetic.apply(Smooth.EXP, x);
          case "expm1" -> math.minus(ValueArithmetic.apply(Smooth.EXP, x), one);
          case "sqrt" -> ValueArithmetic.apply(Smooth.SQRT, x);
          case "tanh" -> ValueArithmetic.apply(Smooth.TANH, x);
          case "ln" -> ValueArithmetic.apply(Smooth.LOG, x);
          case "ln1p" -> ValueArithmetic.apply(Smooth.LOG, math.plus(x, one));
          case "log10" ->
              math.divide(ValueArithmetic.apply(Smooth.LOG, x), Value.of(StrictMath.log(10)));
          default -> throw apply.unsupportedValue("function");
        };
    return new Field(real, type == DataType.FLOAT ? type : DataType.DOUBLE);
  }

  private Value divide(ValueArithmetic math, DataType type) {
    Formula byZero =
        EvidentSigns.isPositive(value(1).term()) ? Formula.FALSE : value(1).is(Relation.EQUAL, 0);
    if (!byZero.equals(Formula.FALSE)) {
      scope.workspace().assume("A division by zero in the model is taken to give a missing value.");
    }
    Value quotient = math.divide(value(0), value(1)).unless(byZero);
    if (type != DataType.INTEGER) {
      return quotient;
    }
    boolean drops =
        scope.run.document.all("Header", "Application").stream()
            .anyMatch(tool -> tool.get("name", "").matches("(?i)jpmml.*|.*2pmml.*"));
    scope
        .workspace()
        .assume(
            drops
                ? "A quotient of two integers loses its fraction, as in JPMML."
                : "A quotient of two integers is taken to keep its fraction.");
    return drops ? quotient.monotone(RuntimeNumbers::truncate, null) : quotient;
  }

  /** Aggregates pass over missing arguments. */
  private Value aggregate(BinaryOperator<Value> join) {
    Value result = value(0);
    for (int i = 1; i < arguments.size(); i++) {
      scope.workspace().spend(result.term().addendCount());
      result = join.apply(result, value(i)).orElse(result).orElse(value(i));
    }
    return result;
  }

  private Value present() {
    return ValueArithmetic.sum(
        arguments.stream().map(each -> Value.indicator(each.value().missing().not())).toList());
  }
}
