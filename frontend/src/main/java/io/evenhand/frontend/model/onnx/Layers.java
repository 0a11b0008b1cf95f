package io.evenhand.frontend.model.onnx;

import io.evenhand.frontend.model.value.Links;
import io.evenhand.frontend.model.value.ModelFault;
import io.evenhand.frontend.model.value.ModelWorkspace;
import io.evenhand.frontend.model.value.RuntimeNumbers;
import io.evenhand.frontend.model.value.Value;
import io.evenhand.frontend.model.value.ValueArithmetic;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Smooth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The operators that combine many elements: products of matrices and normalisations. */
final class Layers {
  private Layers() {}

  static @Nullable Function<Call, Tensor> named(String operator) {
    return switch (operator) {
      case "MatMul" -> call -> multiply(call.operand(0), call.operand(1), call.workspace);
      case "Gemm" -> Layers::gemm;
      case "BatchNormalization" -> Layers::normaliseBatch;
      case "LayerNormalization" -> Layers::normaliseLayer;
      case "Softmax" -> call -> softmax(call, Links::softmax);
      case "LogSoftmax" -> call -> softmax(call, Layers::logSoftmax);
      default -> null;
    };
  }

  /** One row or column of a matrix, with its weights if it is constant. */
  private record Line(List<Value> values, @Nullable List<Rational> weights) {
    static Line of(Tensor matrix, int start, int stride, int count) {
      List<Value> values =
          IntStream.range(0, count).mapToObj(i -> matrix.values().get(start + i * stride)).toList();
      Tensor line = Tensor.row(matrix.kind(), values);
      return new Line(
          values,
          line.isConstant()
              ? Arrays.stream(line.numbers()).mapToObj(RuntimeNumbers::weight).toList()
              : null);
    }

    Value dot(Line other, ModelWorkspace workspace) {
      if (other.weights != null) {
        values.forEach(value -> workspace.spend(4L + value.term().addendCount()));
        return ValueArithmetic.linear(values, other.weights::get, Rational.ZERO);
      }
      if (weights != null) {
        return other.dot(this, workspace);
      }
      workspace.spend(64L * values.size());
      return ValueArithmetic.sum(
          IntStream.range(0, values.size())
              .mapToObj(i -> ValueArithmetic.DOUBLE.times(values.get(i), other.values.get(i)))
              .toList());
    }
  }

  private static Tensor multiply(Tensor a, Tensor b, ModelWorkspace workspace) {
    int inner = a.shape().get(a.axis(-1));
    int columns = b.rank() < 2 ? 1 : b.shape().get(b.rank() - 1);
    if (b.rank() == 0
        || b.shape().get(Math.max(0, b.rank() - 2)) != inner
        || b.values().size() != (long) inner * columns) {
      throw new ModelFault(
          "the shapes " + a.shape() + " and " + b.shape() + " cannot be multiplied");
    }
    int rows = Tensor.size(a.shape().subList(0, a.rank() - 1));
    List<Integer> shape = new ArrayList<>(a.shape().subList(0, a.rank() - 1));
    if (b.rank() > 1) {
      shape.add(columns);
    }
    Map<Integer, Line> left = new HashMap<>();
    return Tensor.generate(
            a.kind(),
            List.of(rows, columns),
            workspace,
            at ->
                left.computeIfAbsent(at[0], row -> Line.of(a, row * inner, 1, inner))
                    .dot(Line.of(b, at[1], columns, inner), workspace))
        .reshape(shape);
  }

  private static Tensor gemm(Call call) {
    Tensor product = multiply(matrix(call, 0, "transA"), matrix(call, 1, "transB"), call.workspace);
    ValueArithmetic math = product.kind().arithmetic();
    Value alpha = Value.of(call.number("alpha", 1));
    Value beta = Value.of(call.number("beta", 1));
    if (!call.hasOperand(2)) {
      return product.map(product.kind(), x -> math.times(x, alpha));
    }
    Tensor bias = call.operand(2);
    return Tensor.generate(
        product.kind(),
        Tensor.broadcast(List.of(product.shape(), bias.shape())),
        call.workspace,
        at -> math.plus(math.times(product.at(at), alpha), math.times(bias.at(at), beta)));
  }

  private static Tensor matrix(Call call, int operand, String transposed) {
    Tensor matrix = call.operand(operand);
    if (matrix.rank() != 2) {
      throw new ModelFault("an operand of shape " + matrix.shape() + " is not a matrix");
    }
    return call.number(transposed, 0) == 0
        ? matrix
        : Shaping.permute(matrix, new int[] {1, 0}, call.workspace);
  }

  private static Tensor normaliseBatch(Call call) {
    Tensor input = call.operand(0);
    if (call.number("training_mode", 0) != 0 || call.outputCount > 1) {
      throw ModelFault.unsupported("training mode");
    }
    int channels = input.shape().get(input.axis(1));
    double[] scales = parameter(call, 1, channels);
    double[] shifts = parameter(call, 2, channels);
    double[] means = parameter(call, 3, channels);
    double[] variances = parameter(call, 4, channels);
    double epsilon = call.number("epsilon", 1e-5f);
    ValueArithmetic math = input.kind().arithmetic();
    return Tensor.generate(
        input.kind(),
        input.shape(),
        call.workspace,
        at -> {
          int c = at[1];
          Value centred = math.minus(input.at(at), Value.of(means[c]));
          double factor = scales[c] / Math.sqrt(variances[c] + epsilon);
          Value scale =
              Value.of(input.kind() == Kind.FLOAT ? RuntimeNumbers.single(factor) : factor);
          return math.plus(math.times(centred, scale), Value.of(shifts[c]));
        });
  }

  private static double[] parameter(Call call, int operand, int count) {
    return call.operand(operand).reshape(List.of(count)).numbers();
  }

  private static Tensor normaliseLayer(Call call) {
    Tensor input = call.operand(0);
    Tensor rows = input.flatten(input.axis(call.number("axis", -1)));
    int width = rows.shape().get(1);
    double[] scales = parameter(call, 1, width);
    double[] shifts = call.hasOperand(2) ? parameter(call, 2, width) : new double[width];
    ValueArithmetic math = ValueArithmetic.DOUBLE;
    UnaryOperator<List<Value>> normalise =
        row -> {
          Value mean = ValueArithmetic.mean(row);
          call.workspace.spend((long) width * mean.term().addendCount());
          List<Value> centred = row.stream().map(x -> math.minus(x, mean)).toList();
          Value variance =
              ValueArithmetic.mean(centred.stream().map(x -> math.times(x, x)).toList());
          Value deviation =
              ValueArithmetic.apply(
                  Smooth.SQRT, math.plus(variance, Value.of(call.number("epsilon", 1e-5f))));
          return IntStream.range(0, width)
              .mapToObj(
                  i ->
                      math.plus(
                          math.times(math.divide(centred.get(i), deviation), Value.of(scales[i])),
                          Value.of(shifts[i])))
              .toList();
        };
    return rows.along(1, input.kind(), width, call.workspace, normalise).reshape(input.shape());
  }

  /** Before opset 13, the axis parts the rows from the columns of a matrix. */
  private static Tensor softmax(Call call, UnaryOperator<List<Value>> function) {
    Tensor input = call.operand(0);
    boolean old = call.run.opset < 13;
    int axis = input.axis(call.number("axis", old ? 1 : -1));
    Tensor lanes = old ? input.flatten(axis) : input;
    int along = old ? 1 : axis;
    return lanes
        .along(along, input.kind(), lanes.shape().get(along), call.workspace, function)
        .reshape(input.shape());
  }

  private static List<Value> logSoftmax(List<Value> scores) {
    return Links.softmax(scores).stream().map(p -> ValueArithmetic.apply(Smooth.LOG, p)).toList();
  }
}
