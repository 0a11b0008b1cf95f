package io.evenhand.frontend.model.onnx;

import io.evenhand.frontend.model.value.ModelFault;
import io.evenhand.frontend.model.value.RuntimeNumbers;
import io.evenhand.frontend.model.value.Value;
import io.evenhand.frontend.text.Phrases;
import io.evenhand.solver.Formula;
import java.util.ArrayList;
import java.util.List;

/**
 * One input of a graph, for a batch of one row.
 *
 * @param shape may have one length of -1, which the file leaves open
 */
record Port(String name, Kind kind, List<Integer> shape) {
  static final int NAME = 1;
  private static final int TYPE = 2;
  private static final int TENSOR_TYPE = 1;
  private static final int ELEM_TYPE = 1;
  private static final int SHAPE = 2;
  private static final int DIM = 1;
  private static final int DIM_VALUE = 1;

  /**
   * Reads a ValueInfoProto. The first axis is the batch, unless it is the only one and is fixed.
   */
  static Port of(Message info) {
    String name = info.text(NAME);
    if (!info.message(TYPE).has(TENSOR_TYPE)) {
      throw ModelFault.unsupported("the input " + Phrases.quote(name) + ", which is not a tensor,");
    }
    Message type = info.message(TYPE).message(TENSOR_TYPE);
    List<Integer> shape = new ArrayList<>();
    for (Message dim : type.message(SHAPE).messages(DIM)) {
      int length = RuntimeNumbers.whole(dim.integer(DIM_VALUE), "a size");
      shape.add(length > 0 ? length : -1);
    }
    if (!type.has(SHAPE)) {
      shape.addAll(List.of(1, -1));
    } else if (shape.size() > 1 || shape.equals(List.of(-1))) {
      shape.set(0, 1);
    }
    return new Port(name, Kind.of(type.integer(ELEM_TYPE)), shape);
  }

  /** The number of columns that feed it, or -1 if that is open. */
  int width() {
    return shape.contains(-1) ? -1 : Tensor.size(shape);
  }

  Tensor fill(List<Value> cells, Call.Run run) {
    List<Value> values = new ArrayList<>();
    for (Value cell : cells) {
      if (!kind.isReal() && !cell.missing().equals(Formula.FALSE)) {
        if (kind == Kind.STRING) {
          run.workspace.assume(
              "A missing cell of " + cell.describe() + " is passed as an empty string.");
        } else {
          run.failures.add(cell.missing());
        }
      }
      if (kind == Kind.INTEGER) {
        run.failures.add(cell.numeric().fractional());
      }
      values.add(
          switch (kind) {
            case FLOAT -> cell.single();
            case STRING -> cell.orElse(Value.of(""));
            case DOUBLE, INTEGER, BOOLEAN -> cell.numeric();
          });
    }
    return holding(values);
  }

  Tensor holding(List<Value> values) {
    return new Tensor(
        kind, shape.stream().map(n -> n < 0 ? values.size() : (int) n).toList(), values);
  }
}
