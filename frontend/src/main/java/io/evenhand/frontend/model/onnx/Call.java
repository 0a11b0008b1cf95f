package io.evenhand.frontend.model.onnx;

import io.evenhand.frontend.model.value.ModelFault;
import io.evenhand.frontend.model.value.ModelWorkspace;
import io.evenhand.frontend.model.value.RuntimeNumbers;
import io.evenhand.frontend.model.value.Value;
import io.evenhand.frontend.text.Phrases;
import io.evenhand.solver.Formula;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One node of a graph as it is run: its attributes, its operands and the state of the run. */
final class Call {
  // The fields of an AttributeProto.
  private static final int NAME = 1;
  private static final int FLOAT = 2;
  private static final int INT = 3;
  private static final int STRING = 4;
  static final int TENSOR = 5;
  private static final int FLOATS = 7;
  private static final int INTS = 8;
  private static final int STRINGS = 9;

  /** What the nodes of one run tell about the answer, beyond their tensors. */
  static final class Run {
    final ModelWorkspace workspace;

    /** The version of the standard operators. */
    final int opset;

    /** The lists of class names that the nodes have shown, the latest first. */
    final Deque<List<String>> classLists = new ArrayDeque<>();

    /** The conditions under which the runtime stops with an error. */
    final List<Formula> failures = new ArrayList<>();

    /** The pairs of scores that an operator gives in the opposite order to its classes. */
    final List<List<Value>> swapped = new ArrayList<>();

    /** Whether a support vector machine has given probabilities. */
    boolean calibratedMachine;

    final SideFiles sides;

    Run(ModelWorkspace workspace, int opset, SideFiles sides) {
      this.sides = sides;
      this.workspace = workspace;
      this.opset = opset;
    }
  }

  final Run run;
  final ModelWorkspace workspace;
  final int outputCount;
  private final Map<String, Message> attributes = new HashMap<>();
  private final List<@Nullable Tensor> operands;

  Call(Run run, List<Message> attributes, List<@Nullable Tensor> operands, int outputCount) {
    this.run = run;
    this.workspace = run.workspace;
    this.operands = operands;
    this.outputCount = outputCount;
    attributes.forEach(attribute -> this.attributes.put(attribute.text(NAME), attribute));
  }

  boolean hasOperand(int index) {
    return index < operands.size() && operands.get(index) != null;
  }

  Tensor operand(int index) {
    Tensor operand = index < operands.size() ? operands.get(index) : null;
    if (operand == null) {
      throw new ModelFault("operand " + (index + 1) + " is missing");
    }
    return operand;
  }

  /** All operands, of which there is at least one. */
  List<Tensor> operands() {
    return IntStream.range(0, Math.max(1, operands.size())).mapToObj(this::operand).toList();
  }

  /** The first operand as the one row of features that a machine-learning operator takes. */
  List<Value> features() {
    Tensor input = operand(0);
    if (input.rank() > 1 && input.shape().get(0) != 1) {
      throw ModelFault.unsupported("an operand of shape " + input.shape());
    }
    return input.values();
  }

  boolean has(String name) {
    return attributes.containsKey(name);
  }

  Tensor tensor(String name) {
    Message attribute = attributes.get(name);
    if (attribute == null) {
      throw new ModelFault("the attribute " + name + " is missing");
    }
    return Stored.tensor(attribute.message(TENSOR), run.sides);
  }

  /** An attribute's numbers, in whichever form they are stored; none if it is absent. */
  double[] numbers(String name) {
    Message attribute = attributes.getOrDefault(name + "_as_tensor", attributes.get(name));
    if (attribute == null) {
      return new double[0];
    }
    if (attribute.has(TENSOR)) {
      return Stored.tensor(attribute.message(TENSOR), run.sides).numbers();
    }
    if (attribute.has(FLOATS) || attribute.has(FLOAT)) {
      return attribute.reals(attribute.has(FLOATS) ? FLOATS : FLOAT, Float.BYTES);
    }
    return attribute.integers(attribute.has(INTS) ? INTS : INT);
  }

  double[] numbers(String name, int count) {
    double[] numbers = numbers(name);
    if (numbers.length != count) {
      throw new ModelFault(name + " has " + numbers.length + " entries, not " + count);
    }
    return numbers;
  }

  /** A writer may leave out a value of zero, but not the attribute. */
  double number(String name, double otherwise) {
    return has(name) ? Arrays.stream(numbers(name)).findFirst().orElse(0) : otherwise;
  }

  /** What older versions of an operator take as an attribute, and newer ones as an operand. */
  double[] numbersOr(String name, int operand) {
    return hasOperand(operand) ? operand(operand).numbers() : numbers(name);
  }

  List<String> texts(String name) {
    Message attribute = attributes.get(name);
    return attribute == null
        ? List.of()
        : attribute.texts(attribute.has(STRINGS) ? STRINGS : STRING);
  }

  String text(String name, String otherwise) {
    return has(name) ? String.join("", texts(name)) : otherwise;
  }

  /** The constants in the first of these attributes that has any. */
  Tensor list(String... names) {
    for (String name : names) {
      if (has(name) && name.endsWith("tensor")) {
        return tensor(name);
      }
      List<String> texts = texts(name);
      double[] numbers = numbers(name);
      if (!texts.isEmpty()) {
        return new Tensor(
            Kind.STRING, List.of(texts.size()), texts.stream().map(Value::of).toList());
      }
      if (numbers.length > 0) {
        return Tensor.of(
            name.contains("float") ? Kind.FLOAT : Kind.INTEGER, List.of(numbers.length), numbers);
      }
    }
    throw new ModelFault("it has none of the attributes " + String.join(", ", names));
  }

  ModelFault unsupported(String name) {
    String value = texts(name).isEmpty() ? RuntimeNumbers.name(number(name, 0)) : text(name, "");
    return ModelFault.unsupported(name + "=" + Phrases.quote(value));
  }
}
