package io.evenhand.frontend.model.onnx;

import io.evenhand.frontend.model.value.Links;
import io.evenhand.frontend.model.value.ModelFault;
import io.evenhand.frontend.model.value.RuntimeNumbers;
import io.evenhand.frontend.model.value.Value;
import io.evenhand.frontend.model.value.ValueArithmetic;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Relation;
import io.evenhand.solver.Smooth;
import io.evenhand.solver.Term;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The operators that act on each element alone, after broadcasting. */
final class Elementwise {
  private Elementwise() {}

  static @Nullable Function<Call, Tensor> named(String operator) {
    return switch (operator) {
      case "Add", "Sum" -> call -> fold(call, math(call)::plus);
      case "Sub" -> call -> fold(call, math(call)::minus);
      case "Mul" -> call -> fold(call, math(call)::times);
      case "Div" -> Elementwise::divide;
      case "Pow" -> call -> fold(call, math(call)::power);
      case "Max" -> call -> fold(call, ValueArithmetic::max);
      case "Min" -> call -> fold(call, ValueArithmetic::min);
      case "Mean" -> call -> zip(call, call.operand(0).kind(), ValueArithmetic::mean);
      case "Neg" -> call -> each(call, ValueArithmetic::negate);
      case "Abs" -> call -> each(call, ValueArithmetic::abs);
      case "Reciprocal" -> call -> each(call, x -> math(call).divide(Value.of(1), x));
      case "Sqrt" -> smooth(Smooth.SQRT);
      case "Exp" -> smooth(Smooth.EXP);
      case "Log" -> smooth(Smooth.LOG);
      case "Floor" -> call -> each(call, x -> x.monotone(Math::floor, null));
      case "Ceil" -> call -> each(call, x -> x.monotone(Math::ceil, null));
      case "Round" -> call -> each(call, x -> x.monotone(Math::rint, null));
      case "Sign" -> call -> each(call, Elementwise::sign);
      case "Clip" -> Elementwise::clip;
      case "Cast" -> call -> cast(call.operand(0), Kind.of(call.number("to", 0)));
      case "CastLike" -> call -> cast(call.operand(0), call.operand(1).kind());
      case "Equal" -> comparison(Relation.EQUAL);
      case "Less" -> comparison(Relation.LESS);
      case "LessOrEqual" -> comparison(Relation.AT_MOST);
      case "Greater" -> comparison(Relation.GREATER);
      case "GreaterOrEqual" -> comparison(Relation.AT_LEAST);
      case "And" -> logical(Formula::all);
      case "Or" -> logical(Formula::any);
      case "Xor" -> logical(both -> both.get(0).iff(both.get(both.size() - 1)).not());
      case "Not" -> logical(one -> one.get(0).not());
      case "IsNaN" -> call -> call.operand(0).map(Kind.BOOLEAN, x -> Value.indicator(x.missing()));
      case "Where" -> Elementwise::where;
      default -> activation(operator);
    };
  }

  private static @Nullable Function<Call, Tensor> activation(String operator) {
    return switch (operator) {
      case "Relu" -> call -> each(call, ValueArithmetic::relu);
      case "Tanh" -> smooth(Smooth.TANH);
      case "Sigmoid" ->
          call ->
              new Tensor(
                  call.operand(0).kind(),
                  call.operand(0).shape(),
                  Links.sigmoids(call.operand(0).values()));
      case "LeakyRelu" -> real((call, x) -> bend(x, x.times(weight(call, "alpha", 0.01f))));
      case "PRelu" ->
          call ->
              fold(
                  call,
                  (x, slope) ->
                      ValueArithmetic.map(x, t -> bend(t, math(call).times(x, slope).term())));
      case "Elu" -> real((call, x) -> bend(x, expm1(x).times(weight(call, "alpha", 1))));
      case "Selu" ->
          real(
              (call, x) ->
                  bend(x, expm1(x).times(weight(call, "alpha", 1.6732632f)))
                      .times(weight(call, "gamma", 1.050701f)));
      case "ThresholdedRelu" ->
          real(
              (call, x) ->
                  Term.choice(x.compare(Relation.GREATER, weight(call, "alpha", 1)), x, Term.ZERO));
      case "Softplus" -> real((call, x) -> x.apply(Smooth.EXP).plus(Term.ONE).apply(Smooth.LOG));
      case "Softsign" -> real((call, x) -> x.dividedBy(x.abs().plus(Term.ONE)));
      case "HardSigmoid" ->
          real(
              (call, x) ->
                  ramp(x.times(weight(call, "alpha", 0.2f)).plus(weight(call, "beta", 0.5))));
      case "HardSwish" ->
          call ->
              each(
                  call,
                  x ->
                      math(call)
                          .times(
                              x,
                              ValueArithmetic.map(
                                  x, t -> ramp(t.plus(Term.of(3)).times(Rational.of(1, 6))))));
      default -> null;
    };
  }

  private static Term weight(Call call, String name, double otherwise) {
    return Term.of(RuntimeNumbers.weight(call.number(name, otherwise)));
  }

  /** The identity above zero, and another function below. */
  private static Term bend(Term x, Term below) {
    return Term.choice(x.compare(Relation.GREATER, Term.ZERO), x, below);
  }

  private static Term expm1(Term x) {
    return x.apply(Smooth.EXP).minus(Term.ONE);
  }

  private static Term ramp(Term x) {
    return x.max(Term.ZERO).min(Term.ONE);
  }

  private static ValueArithmetic math(Call call) {
    return call.operand(0).kind().arithmetic();
  }

  private static Tensor each(Call call, UnaryOperator<Value> function) {
    return call.operand(0).map(call.operand(0).kind(), function);
  }

  private static Function<Call, Tensor> real(BiFunction<Call, Term, Term> function) {
    return call -> each(call, x -> ValueArithmetic.map(x, term -> function.apply(call, term)));
  }

  private static Function<Call, Tensor> smooth(Smooth function) {
    return call -> each(call, x -> ValueArithmetic.apply(function, x));
  }

  private static Tensor zip(Call call, Kind kind, Function<List<Value>, Value> function) {
    if (call.has("axis")) {
      throw ModelFault.unsupported("broadcasting along an axis, as before opset 7,");
    }
    List<Tensor> operands = call.operands();
    return Tensor.generate(
        kind,
        Tensor.broadcast(operands.stream().map(Tensor::shape).toList()),
        call.workspace,
        index -> function.apply(operands.stream().map(operand -> operand.at(index)).toList()));
  }

  private static Tensor fold(Call call, BinaryOperator<Value> function) {
    return zip(
        call, call.operand(0).kind(), values -> values.stream().reduce(function).orElseThrow());
  }

  private static Tensor divide(Call call) {
    Tensor quotient = fold(call, math(call)::divide);
    return quotient.kind().isReal() ? quotient : quotient.map(Kind.INTEGER, Elementwise::whole);
  }

  static Value whole(Value value) {
    return value.monotone(RuntimeNumbers::truncate, null);
  }

  private static Value sign(Value x) {
    Value notAbove = Value.select(x.is(Relation.LESS, 0), Value.of(-1), Value.of(0));
    return Value.select(x.is(Relation.GREATER, 0), Value.of(1), notAbove).unless(x.missing());
  }

  private static Tensor clip(Call call) {
    Value low =
        Value.of(
            Arrays.stream(call.numbersOr("min", 1)).findFirst().orElse(Double.NEGATIVE_INFINITY));
    Value high =
        Value.of(
            Arrays.stream(call.numbersOr("max", 2)).findFirst().orElse(Double.POSITIVE_INFINITY));
    return each(call, x -> ValueArithmetic.min(ValueArithmetic.max(x, low), high));
  }

  static Tensor cast(Tensor input, Kind kind) {
    return input.kind() == kind
        ? input
        : input.map(
            kind,
            x ->
                switch (kind) {
                  case FLOAT -> x.single();
                  case DOUBLE -> x.numeric();
                  case INTEGER -> input.kind().isReal() ? whole(x) : x.numeric();
                  case BOOLEAN -> Value.indicator(truth(x));
                  case STRING -> x;
                });
  }

  private static Formula truth(Value value) {
    return value.compare(Relation.NOT_EQUAL, 0, true).formula();
  }

  private static Function<Call, Tensor> comparison(Relation relation) {
    return call ->
        zip(
            call,
            Kind.BOOLEAN,
            pair ->
                Value.indicator(
                    ValueArithmetic.compare(pair.get(0), relation, pair.get(pair.size() - 1))));
  }

  private static Function<Call, Tensor> logical(Function<List<Formula>, Formula> function) {
    return call ->
        zip(
            call,
            Kind.BOOLEAN,
            values ->
                Value.indicator(function.apply(values.stream().map(Elementwise::truth).toList())));
  }

  private static Tensor where(Call call) {
    return zip(
        call,
        call.operand(2).kind(),
        three -> Value.select(truth(three.get(0)), three.get(1), three.get(2)));
  }
}
