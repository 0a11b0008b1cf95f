package io.evenhand.frontend.model.onnx;

import io.evenhand.frontend.model.value.ModelFault;
import io.evenhand.frontend.model.value.ModelWorkspace;
import io.evenhand.frontend.model.value.RuntimeNumbers;
import io.evenhand.frontend.model.value.Value;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** An array of values with a shape, in row-major order. */
record Tensor(Kind kind, List<Integer> shape, List<Value> values) {
  private static final int MOST_ELEMENTS = 1 << 22;
  private static final int MOST_AXES = 8;

  Tensor {
    if (size(shape) != values.size()) {
      throw new ModelFault("the shape " + shape + " does not fit " + values.size() + " elements");
    }
  }

  /** The number of elements of a shape, which is refused if it is absurd. */
  static int size(List<Integer> shape) {
    long size = 1;
    long bound = 1;
    for (int length : shape) {
      size *= length;
      bound *= Math.max(1, length);
      if (length < 0 || bound > MOST_ELEMENTS || shape.size() > MOST_AXES) {
        throw ModelFault.unsupported(
            "a tensor of shape " + shape.stream().limit(MOST_AXES + 1).toList());
      }
    }
    return (int) size;
  }

  /** Constants, which are wrapped only as they are read. */
  static Tensor of(Kind kind, List<Integer> shape, double[] numbers) {
    return new Tensor(
        kind,
        shape,
        new AbstractList<>() {
          @Override
          public Value get(int index) {
            return Value.of(numbers[index]);
          }

          @Override
          public int size() {
            return numbers.length;
          }
        });
  }

  static Tensor row(Kind kind, List<Value> values) {
    return new Tensor(kind, List.of(1, values.size()), values);
  }

  static Tensor generate(
      Kind kind, List<Integer> shape, ModelWorkspace workspace, Function<int[], Value> at) {
    int size = size(shape);
    workspace.spend(64L * size);
    List<Value> values = new ArrayList<>(size);
    int[] index = new int[shape.size()];
    for (int i = 0; i < size; i++) {
      values.add(at.apply(index.clone()));
      for (int axis = index.length - 1; axis >= 0 && ++index[axis] == shape.get(axis); axis--) {
        index[axis] = 0;
      }
    }
    return new Tensor(kind, shape, values);
  }

  /** The shape to which NumPy's rules stretch all of these. */
  static List<Integer> broadcast(List<List<Integer>> shapes) {
    int rank = shapes.stream().mapToInt(List::size).max().orElse(0);
    List<Integer> common = new ArrayList<>(Collections.nCopies(rank, 1));
    for (List<Integer> shape : shapes) {
      for (int i = 0, axis = rank - shape.size(); i < shape.size(); i++, axis++) {
        int length = shape.get(i);
        if (length != 1 && common.get(axis) != 1 && length != common.get(axis)) {
          throw new ModelFault("the shapes " + shapes + " do not match");
        }
        common.set(axis, length == 1 ? common.get(axis) : Integer.valueOf(length));
      }
    }
    return common;
  }

  int rank() {
    return shape.size();
  }

  /**
   * The position of an index, of which an axis of length 1 and any extra leading axes are ignored.
   */
  int offset(int... index) {
    int offset = 0;
    for (int axis = 0; axis < rank(); axis++) {
      int length = shape.get(axis);
      offset = offset * length + (length == 1 ? 0 : index[index.length - rank() + axis]);
    }
    return offset;
  }

  Value at(int... index) {
    return values.get(offset(index));
  }

  /** An axis that may be counted from the end. */
  int axis(double axis) {
    return position(axis, rank(), "the axis");
  }

  static int position(double index, int length, String what) {
    if (!(index >= -length && index < length)) {
      throw new ModelFault(
          what + " " + RuntimeNumbers.name(index) + " is outside a length of " + length);
    }
    return (int) (index < 0 ? index + length : index);
  }

  List<Integer> shapeWith(int axis, int length) {
    List<Integer> changed = new ArrayList<>(shape);
    changed.set(axis, length);
    return changed;
  }

  Tensor reshape(List<Integer> other) {
    return new Tensor(kind, other, values);
  }

  /** As a matrix, whose columns are the axes from this one on. */
  Tensor flatten(int axis) {
    return reshape(List.of(size(shape.subList(0, axis)), size(shape.subList(axis, rank()))));
  }

  Tensor map(Kind result, UnaryOperator<Value> function) {
    return new Tensor(result, shape, values.stream().map(function).toList());
  }

  /** Replaces each run of values along an axis by a list of the given length. */
  Tensor along(
      int axis,
      Kind result,
      int length,
      ModelWorkspace workspace,
      UnaryOperator<List<Value>> function) {
    if (values.isEmpty()) {
      throw new ModelFault("the tensor is empty");
    }
    Map<Integer, List<Value>> lanes = new HashMap<>();
    int stride = size(shape.subList(axis + 1, rank()));
    return generate(
        result,
        shapeWith(axis, length),
        workspace,
        index -> {
          int place = index[axis];
          index[axis] = 0;
          return lanes
              .computeIfAbsent(
                  offset(index),
                  start ->
                      function.apply(
                          IntStream.range(0, shape.get(axis))
                              .mapToObj(i -> values.get(start + i * stride))
                              .toList()))
              .get(place);
        });
  }

  boolean isConstant() {
    return values.stream().allMatch(value -> value.constant().isPresent());
  }

  double[] numbers() {
    return values.stream()
        .mapToDouble(
            value ->
                value
                    .constant()
                    .orElseThrow(
                        () -> ModelFault.unsupported("a parameter that depends on the input")))
        .toArray();
  }

  /** The elements of a constant, by name. */
  List<String> names() {
    return values.stream().map(value -> String.join("", value.names())).toList();
  }
}
