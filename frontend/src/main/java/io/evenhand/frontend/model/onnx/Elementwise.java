package io.evenhand.frontend.model.onnx;

import io.evenhand.frontend.model.value.Links;
import io.evenhand.frontend.model.value.ModelFault;
import io.evenhand.frontend.model.value.RuntimeNumbers;
import io.evenhand.frontend.model.value.Value;
import io.evenhand.frontend.model.value.ValueArithmetic;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Relation;
import io.evenhand.solver.Smooth;
import java.util.Arrays;
import java.util.List;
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
      case "Exp" -> call -> each(call, x -> ValueArithmetic.map(x, Links::exp));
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
      default -> Activations.named(operator);
    };
  }

  static ValueArithmetic math(Call call) {
    return call.operand(0).kind().arithmetic();
  }

  static Tensor each(Call call, UnaryOperator<Value> function) {
    return call.operand(0).map(call.operand(0).kind(), function);
  }

  static Function<Call, Tensor> smooth(Smooth function) {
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

  static Tensor fold(Call call, BinaryOperator<Value> function) {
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
