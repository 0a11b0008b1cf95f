package io.evenhand.frontend.model.onnx;

import io.evenhand.frontend.model.value.Categories;
import io.evenhand.frontend.model.value.Links;
import io.evenhand.frontend.model.value.Value;
import io.evenhand.frontend.model.value.ValueArithmetic;
import io.evenhand.solver.Smooth;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The operators that turn the elements along some axes into one. */
final class Reductions {
  private Reductions() {}

  static @Nullable Function<Call, Tensor> named(String operator) {
    return switch (operator) {
      case "ReduceSum" -> call -> reduce(call, ValueArithmetic::sum);
      case "ReduceMean" -> call -> reduce(call, ValueArithmetic::mean);
      case "ReduceMax" -> call -> reduce(call, Reductions::largest);
      case "ReduceMin" ->
          call -> reduce(call, all -> all.stream().reduce(ValueArithmetic::min).orElseThrow());
      case "ReduceProd" ->
          call ->
              reduce(call, all -> all.stream().reduce(ValueArithmetic.DOUBLE::times).orElseThrow());
      case "ReduceL1" -> call -> total(call, ValueArithmetic::abs, UnaryOperator.identity());
      case "ReduceL2" -> call -> total(call, Reductions::square, smooth(Smooth.SQRT));
      case "ReduceSumSquare" -> call -> total(call, Reductions::square, UnaryOperator.identity());
      case "ReduceLogSumExp" -> call -> total(call, smooth(Smooth.EXP), smooth(Smooth.LOG));
      case "ArgMax" -> call -> winner(call, UnaryOperator.identity());
      case "ArgMin" -> call -> winner(call, ValueArithmetic::negate);
      default -> null;
    };
  }

  static Value square(Value x) {
    return ValueArithmetic.DOUBLE.times(x, x);
  }

  private static UnaryOperator<Value> smooth(Smooth function) {
    return x -> ValueArithmetic.apply(function, x);
  }

  static Value largest(List<Value> values) {
    return values.stream().reduce(ValueArithmetic::max).orElseThrow();
  }

  /** A function of the sum of a function of each element. */
  private static Tensor total(Call call, UnaryOperator<Value> before, UnaryOperator<Value> after) {
    Kind kind = call.operand(0).kind();
    return reduce(call, call.operand(0).map(kind, before), ValueArithmetic::sum).map(kind, after);
  }

  private static Tensor reduce(Call call, Function<List<Value>, Value> function) {
    return reduce(call, call.operand(0), function);
  }

  /** The function is applied along one axis after another. */
  private static Tensor reduce(Call call, Tensor input, Function<List<Value>, Value> function) {
    int[] axes = Arrays.stream(call.numbersOr("axes", 1)).mapToInt(input::axis).toArray();
    if (axes.length == 0 && call.number("noop_with_empty_axes", 0) == 0) {
      axes = IntStream.range(0, input.rank()).toArray();
    }
    return collapse(call, input, axes, input.kind(), function);
  }

  private static Tensor collapse(
      Call call, Tensor input, int[] axes, Kind kind, Function<List<Value>, Value> function) {
    Tensor result = input;
    for (int axis : axes) {
      result = result.along(axis, kind, 1, call.workspace, lane -> List.of(function.apply(lane)));
    }
    List<Integer> shape = result.shape();
    return call.number("keepdims", 1) != 0
        ? result
        : result.reshape(
            IntStream.range(0, shape.size())
                .filter(axis -> Arrays.stream(axes).noneMatch(gone -> gone == axis))
                .mapToObj(shape::get)
                .toList());
  }

  private static Tensor winner(Call call, UnaryOperator<Value> merit) {
    boolean last = call.number("select_last_index", 0) != 0;
    return collapse(
        call,
        call.operand(0),
        new int[] {call.operand(0).axis(call.number("axis", 0))},
        Kind.INTEGER,
        lane -> {
          IntUnaryOperator place = i -> last ? lane.size() - 1 - i : i;
          call.run.classLists.push(Categories.numbered(lane.size()));
          return Links.largest(
              IntStream.range(0, lane.size()).map(place).mapToObj(lane::get).map(merit).toList(),
              i -> Value.of(place.applyAsInt(i)),
              call.workspace);
        });
  }
}
