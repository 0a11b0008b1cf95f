package io.evenhand.frontend.model.onnx;

import io.evenhand.frontend.model.value.ModelFault;
import io.evenhand.frontend.model.value.ModelWorkspace;
import io.evenhand.frontend.model.value.Value;
import io.evenhand.solver.Formula;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The operators that make, move and pick elements without computing with them. */
final class Shaping {
  private Shaping() {}

  static @Nullable Function<Call, Tensor> named(String operator) {
    return switch (operator) {
      case "Identity" -> call -> call.operand(0);
      case "Dropout" -> Shaping::dropout;
      case "Constant" -> Shaping::constant;
      case "ConstantOfShape" ->
          call ->
              expand(
                  call,
                  call.has("value")
                      ? call.tensor("value").reshape(List.of())
                      : Tensor.of(Kind.FLOAT, List.of(), new double[1]),
                  call.operand(0));
      case "Expand" -> call -> expand(call, call.operand(0), call.operand(1));
      case "Shape" -> Shaping::shape;
      case "Reshape" -> Shaping::reshape;
      case "Flatten" -> Shaping::flatten;
      case "Squeeze" -> Shaping::squeeze;
      case "Unsqueeze" -> Shaping::unsqueeze;
      case "Transpose" -> Shaping::transpose;
      case "Concat" -> Shaping::concat;
      case "Slice" -> Shaping::slice;
      case "Gather" -> call -> gather(call, call.operand(0).axis(call.number("axis", 0)));
      case "ArrayFeatureExtractor" -> Shaping::extract;
      default -> null;
    };
  }

  private static Tensor dropout(Call call) {
    if (call.hasOperand(2) && Arrays.stream(call.operand(2).numbers()).anyMatch(on -> on != 0)) {
      throw ModelFault.unsupported("training mode, in which the answer is random,");
    }
    return call.operand(0);
  }

  private static Tensor constant(Call call) {
    if (call.has("value")) {
      return call.tensor("value");
    }
    return (call.has("value_floats") || call.has("value_ints") || call.has("value_strings"))
        ? call.list("value_floats", "value_ints", "value_strings")
        : call.list("value_float", "value_int", "value_string").reshape(List.of());
  }

  private static Tensor expand(Call call, Tensor input, Tensor shape) {
    List<Integer> stretched =
        Tensor.broadcast(List.of(input.shape(), Stored.wholes(shape.numbers())));
    return Tensor.generate(input.kind(), stretched, call.workspace, input::at);
  }

  /** A bound of a range, which may be counted from the end and is clamped. */
  private static int clamp(double bound, int length, int least, int most) {
    return (int) Math.max(least, Math.min(bound < 0 ? bound + length : bound, most));
  }

  private static Tensor shape(Call call) {
    int rank = call.operand(0).rank();
    int start = clamp(call.number("start", 0), rank, 0, rank);
    int end = clamp(call.number("end", rank), rank, start, rank);
    double[] lengths =
        call.operand(0).shape().subList(start, end).stream().mapToDouble(n -> n).toArray();
    return Tensor.of(Kind.INTEGER, List.of(lengths.length), lengths);
  }

  private static Tensor reshape(Call call) {
    Tensor input = call.operand(0);
    List<Integer> shape = new ArrayList<>(Stored.wholes(call.numbersOr("shape", 1)));
    for (int axis = 0; axis < Math.min(shape.size(), input.rank()); axis++) {
      if (shape.get(axis) == 0 && call.number("allowzero", 0) == 0) {
        shape.set(axis, input.shape().get(axis));
      }
    }
    int open = shape.indexOf(-1);
    if (open >= 0) {
      shape.set(open, 1);
      shape.set(open, input.values().size() / Math.max(1, Tensor.size(shape)));
    }
    return input.reshape(shape);
  }

  private static Tensor flatten(Call call) {
    Tensor input = call.operand(0);
    double axis = call.number("axis", 1);
    return input.flatten(axis == input.rank() ? input.rank() : input.axis(axis));
  }

  private static Tensor squeeze(Call call) {
    Tensor input = call.operand(0);
    List<Integer> axes = Arrays.stream(call.numbersOr("axes", 1)).mapToObj(input::axis).toList();
    return input.reshape(
        IntStream.range(0, input.rank())
            .filter(axis -> axes.isEmpty() ? input.shape().get(axis) != 1 : !axes.contains(axis))
            .mapToObj(input.shape()::get)
            .toList());
  }

  private static Tensor unsqueeze(Call call) {
    double[] axes = call.numbersOr("axes", 1);
    List<Integer> shape = new ArrayList<>(call.operand(0).shape());
    int rank = shape.size() + axes.length;
    Arrays.stream(axes)
        .mapToInt(axis -> Tensor.position(axis, rank, "the axis"))
        .sorted()
        .forEachOrdered(axis -> shape.add(Math.min(axis, shape.size()), 1));
    return call.operand(0).reshape(shape);
  }

  private static Tensor transpose(Call call) {
    Tensor input = call.operand(0);
    int[] order =
        call.has("perm")
            ? Arrays.stream(call.numbers("perm", input.rank())).mapToInt(input::axis).toArray()
            : IntStream.range(0, input.rank()).map(axis -> input.rank() - 1 - axis).toArray();
    if (Arrays.stream(order).distinct().count() != order.length) {
      throw new ModelFault("perm repeats an axis");
    }
    return permute(input, order, call.workspace);
  }

  static Tensor permute(Tensor input, int[] order, ModelWorkspace workspace) {
    return Tensor.generate(
        input.kind(),
        Arrays.stream(order).mapToObj(input.shape()::get).toList(),
        workspace,
        index -> {
          int[] source = new int[index.length];
          for (int axis = 0; axis < index.length; axis++) {
            source[order[axis]] = index[axis];
          }
          return input.at(source);
        });
  }

  private static Tensor concat(Call call) {
    Tensor first = call.operand(0);
    int axis = first.axis(call.number("axis", 1));
    TreeMap<Integer, Tensor> byStart = new TreeMap<>();
    int length = 0;
    for (Tensor part : call.operands()) {
      if (part.rank() != first.rank()
          || !part.shapeWith(axis, 0).equals(first.shapeWith(axis, 0))) {
        throw new ModelFault(
            "the shapes " + first.shape() + " and " + part.shape() + " do not match");
      }
      byStart.put(length, part);
      length = Tensor.size(List.of(length + part.shape().get(axis)));
    }
    return Tensor.generate(
        first.kind(),
        first.shapeWith(axis, length),
        call.workspace,
        index -> {
          Map.Entry<Integer, Tensor> part = byStart.floorEntry(index[axis]);
          index[axis] -= part.getKey();
          return part.getValue().at(index);
        });
  }

  private static Tensor slice(Call call) {
    double[] starts = call.numbersOr("starts", 1);
    double[] ends = call.numbersOr("ends", 2);
    double[] axes = call.numbersOr("axes", 3);
    double[] steps = call.numbersOr("steps", 4);
    if (ends.length != starts.length
        || (axes.length != 0 && axes.length != starts.length)
        || (steps.length != 0 && steps.length != starts.length)
        || Arrays.stream(steps).anyMatch(step -> !(Math.abs(step) >= 1))) {
      throw new ModelFault("its starts, ends, axes and steps do not agree");
    }
    Tensor result = call.operand(0);
    for (int i = 0; i < starts.length; i++) {
      int axis = result.axis(axes.length == 0 ? i : axes[i]);
      int length = result.shape().get(axis);
      int step = steps.length == 0 ? 1 : (int) steps[i];
      int start = clamp(starts[i], length, 0, step > 0 ? length : length - 1);
      int end =
          step > 0 ? clamp(ends[i], length, 0, length) : clamp(ends[i], length, -1, length - 1);
      int count = length == 0 ? 0 : (int) Math.max(0, Math.ceil((double) (end - start) / step));
      result = range(result, axis, start, step, count, call.workspace);
    }
    return result;
  }

  private static Tensor range(
      Tensor input, int axis, int start, int step, int count, ModelWorkspace workspace) {
    return Tensor.generate(
        input.kind(),
        input.shapeWith(axis, count),
        workspace,
        index -> {
          index[axis] = start + step * index[axis];
          return input.at(index);
        });
  }

  static List<Tensor> split(Call call) {
    Tensor input = call.operand(0);
    int axis = input.axis(call.number("axis", 0));
    int length = input.shape().get(axis);
    List<Integer> given = Stored.wholes(call.numbersOr("split", 1));
    int even = (length + call.outputCount - 1) / call.outputCount;
    List<Tensor> parts = new ArrayList<>();
    for (int i = 0, start = 0; i < call.outputCount; i++) {
      int count = i < given.size() ? given.get(i) : Math.min(even, length - start);
      if (count > length - start) {
        throw new ModelFault("its parts are longer than the whole");
      }
      parts.add(range(input, axis, start, 1, count, call.workspace));
      start += count;
    }
    return parts;
  }

  private static Tensor extract(Call call) {
    Tensor data = call.operand(0);
    int last = data.axis(-1);
    int count = call.operand(1).values().size();
    return gather(call, last).reshape(last == 0 ? List.of(1, count) : data.shapeWith(last, count));
  }

  /** With an index that varies, this is an embedding, or the name of the winning class. */
  private static Tensor gather(Call call, int axis) {
    Tensor data = call.operand(0);
    Tensor indices = call.operand(1);
    int length = data.shape().get(axis);
    if (data.rank() == 1 && !indices.isConstant()) {
      call.run.classLists.push(data.names());
    }
    List<Integer> shape = new ArrayList<>(data.shape());
    shape.remove(axis);
    shape.addAll(axis, indices.shape());
    return Tensor.generate(
            data.kind(),
            data.shapeWith(axis, indices.values().size()),
            call.workspace,
            index ->
                pick(
                    indices.values().get(index[axis]),
                    length,
                    call.workspace,
                    place -> {
                      index[axis] = place;
                      return data.at(index);
                    }))
        .reshape(shape);
  }

  private static Value pick(
      Value index, int length, ModelWorkspace workspace, IntFunction<Value> option) {
    if (index.constant().isPresent()) {
      return option.apply(Tensor.position(index.constant().getAsDouble(), length, "the index"));
    }
    workspace.spend(length * (200L + index.names().size()));
    List<Formula> conditions = new ArrayList<>();
    List<Value> options = new ArrayList<>();
    for (int place = 0; place < length; place++) {
      conditions.add(index.hasCode(new int[] {place - length, place}, false));
      options.add(option.apply(place));
    }
    conditions.add(index.hasCode(IntStream.range(-length, length).toArray(), false).not());
    options.add(Value.absent());
    return Value.oneOf(conditions, options);
  }
}
