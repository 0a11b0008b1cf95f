package io.evenhand.frontend.model.onnx;

import io.evenhand.frontend.model.value.ModelFault;
import io.evenhand.frontend.model.value.ModelWorkspace;
import io.evenhand.frontend.model.value.Prediction;
import io.evenhand.frontend.model.value.Scorer;
import io.evenhand.frontend.model.value.Value;
import io.evenhand.frontend.model.value.Vocabulary;
import io.evenhand.frontend.text.Phrases;
import io.evenhand.solver.Budget;
import io.evenhand.solver.Formula;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An ONNX model. Only the nodes that lead to an output are looked at. */
public final class Onnx implements Scorer {
  // The fields of ModelProto, OperatorSetIdProto, GraphProto and NodeProto.
  private static final int PRODUCER = 2;
  private static final int GRAPH = 7;
  private static final int OPSET_IMPORT = 8;
  private static final int OPSET_DOMAIN = 1;
  private static final int OPSET_VERSION = 2;
  private static final int NODE = 1;
  private static final int INITIALIZER = 5;
  private static final int GRAPH_INPUT = 11;
  private static final int GRAPH_OUTPUT = 12;
  private static final int INPUT = 1;
  private static final int OUTPUT = 2;
  private static final int NAME = 3;
  private static final int OP_TYPE = 4;
  private static final int ATTRIBUTE = 5;
  private static final int DOMAIN = 7;

  private static final Set<String> STANDARD = Set.of("", "ai.onnx");

  private record Step(Message node, Function<Call, List<Tensor>> operator) {}

  private final List<Step> steps = new ArrayList<>();
  private final Map<String, Message> initializers = new HashMap<>();
  private final List<Port> ports;
  private final List<String> outputs;
  private final int opset;
  private final boolean fromScikitLearn;
  private final SideFiles sides;

  public static Scorer read(byte[] bytes, Function<String, byte[]> beside, Budget budget) {
    return new Onnx(new Message(bytes), beside, budget);
  }

  private Onnx(Message model, Function<String, byte[]> beside, Budget budget) {
    fromScikitLearn = model.text(PRODUCER).equals("skl2onnx");
    Message graph = model.message(GRAPH);
    outputs = graph.messages(GRAPH_OUTPUT).stream().map(output -> output.text(Port.NAME)).toList();
    if (outputs.isEmpty() || !model.has(OPSET_IMPORT)) {
      throw new ModelFault(
          "the ONNX file has no graph with an output, or no opset; is it cut short?");
    }
    opset =
        model.messages(OPSET_IMPORT).stream()
            .filter(set -> STANDARD.contains(set.text(OPSET_DOMAIN)))
            .mapToInt(set -> (int) set.integer(OPSET_VERSION))
            .max()
            .orElse(1);
    graph
        .messages(INITIALIZER)
        .forEach(tensor -> initializers.put(tensor.text(Stored.NAME), tensor));
    Set<String> needed = new HashSet<>(outputs);
    List<Message> nodes = graph.messages(NODE);
    for (int i = nodes.size() - 1; i >= 0; i--) {
      budget.spend(0);
      Message node = nodes.get(i);
      if (node.texts(OUTPUT).stream().anyMatch(needed::contains)) {
        node.texts(INPUT).stream().filter(name -> !name.isEmpty()).forEach(needed::add);
        steps.add(new Step(node, operator(node)));
      }
    }
    Collections.reverse(steps);
    List<Message> constants = new ArrayList<>();
    needed.stream()
        .sorted()
        .map(initializers::get)
        .filter(Objects::nonNull)
        .forEach(constants::add);
    for (Step step : steps) {
      step.node
          .messages(ATTRIBUTE)
          .forEach(attribute -> constants.add(attribute.message(Call.TENSOR)));
    }
    sides = new SideFiles(constants, beside);
    // Older exporters list the weights among the inputs too.
    ports =
        graph.messages(GRAPH_INPUT).stream()
            .filter(input -> !initializers.containsKey(input.text(Port.NAME)))
            .map(Port::of)
            .toList();
    if (ports.isEmpty()) {
      throw new ModelFault("the graph has no input");
    }
  }

  private static Function<Call, List<Tensor>> operator(Message node) {
    String name = node.text(OP_TYPE);
    String domain = node.text(DOMAIN);
    if (!STANDARD.contains(domain) && !domain.equals("ai.onnx.ml")) {
      throw ModelFault.unsupported("the ONNX operator " + Phrases.quote(domain + "." + name));
    }
    Function<Call, List<Tensor>> several =
        name.equals("Split") ? Shaping::split : Estimators.named(name);
    if (several != null) {
      return several;
    }
    Function<Call, Tensor> single =
        Stream.of(
                Elementwise.named(name),
                Shaping.named(name),
                Layers.named(name),
                Reductions.named(name),
                Preprocessing.named(name))
            .filter(Objects::nonNull)
            .findFirst()
            .orElseThrow(
                () ->
                    ModelFault.unsupported(
                        "the ONNX operator "
                            + Phrases.quote(name)
                            + (Set.of("Scan", "TopK", "CumSum", "Compress").contains(name)
                                ? ", as in models that search their training rows,"
                                : "")));
    return call -> List.of(single.apply(call));
  }

  @Override
  public String format() {
    return "ONNX";
  }

  /** Inputs of one column each are named after their columns. */
  @Override
  public List<String> inputNames() {
    return inputCount() == ports.size() ? ports.stream().map(Port::name).toList() : List.of();
  }

  /** Among several inputs, one of open width is taken as one column. */
  @Override
  public int inputCount() {
    return ports.size() == 1
        ? ports.get(0).width()
        : (int)
            Math.min(
                Integer.MAX_VALUE, ports.stream().mapToLong(port -> Math.abs(port.width())).sum());
  }

  private int width(Port port, int count) {
    return ports.size() == 1 ? count : Math.abs(port.width());
  }

  /**
   * Runs the graph on a row of missing values that carry their positions, as far as its encoders.
   */
  @Override
  public List<Vocabulary> vocabularies(int count) {
    Lookups lookups = new Lookups();
    Map<String, Tensor> tensors = new HashMap<>();
    for (Port port : ports) {
      tensors.put(port.name(), port.holding(lookups.probes(port.kind(), width(port, count))));
    }
    Call.Run run = new Call.Run(new ModelWorkspace(Budget.unlimited()), opset, sides);
    int last = lookups.hasText() ? steps.size() : 0;
    while (last > 0 && !Lookups.OPERATORS.contains(steps.get(last - 1).node.text(OP_TYPE))) {
      last--;
    }
    for (Step step : steps.subList(0, last)) {
      String operator = step.node.text(OP_TYPE);
      if (Estimators.named(operator) == null && Layers.named(operator) == null) {
        try {
          lookups.note(operator, call(step, tensors, run));
          execute(step, tensors, run);
        } catch (ModelFault beyond) {
          // The node follows a model, or has a fault that predict will report.
        }
      }
    }
    return lookups.vocabularies();
  }

  @Override
  public Prediction predict(List<Value> inputs, ModelWorkspace workspace) {
    Call.Run run = new Call.Run(workspace, opset, sides);
    Map<String, Tensor> tensors = new HashMap<>();
    int start = 0;
    for (Port port : ports) {
      int width = width(port, inputs.size());
      tensors.put(port.name(), port.fill(inputs.subList(start, start + width), run));
      start += width;
    }
    for (Step step : steps) {
      try {
        execute(step, tensors, run);
      } catch (ModelFault fault) {
        String name = step.node.text(NAME);
        throw fault.in(
            "the "
                + step.node.text(OP_TYPE)
                + " node"
                + (name.isEmpty() ? "" : " " + Phrases.quote(name)));
      }
    }
    Map<String, Tensor> results = new LinkedHashMap<>();
    outputs.forEach(name -> results.put(name, tensor(name, tensors)));
    return Outputs.read(results, run).unless(Formula.any(run.failures));
  }

  private Call call(Step step, Map<String, Tensor> tensors, Call.Run run) {
    List<@Nullable Tensor> operands = new ArrayList<>();
    for (String name : step.node.texts(INPUT)) {
      Tensor operand = name.isEmpty() ? null : tensor(name, tensors);
      run.workspace.spend(operand == null ? 0 : 16L * operand.values().size());
      operands.add(operand);
    }
    return new Call(run, step.node.messages(ATTRIBUTE), operands, step.node.texts(OUTPUT).size());
  }

  private void execute(Step step, Map<String, Tensor> tensors, Call.Run run) {
    List<String> names = step.node.texts(OUTPUT);
    Call call = call(step, tensors, run);
    if (fromScikitLearn) {
      ExportFaults.check(step.node.text(OP_TYPE), names, call);
    }
    List<Tensor> results = step.operator.apply(call);
    for (int i = 0; i < Math.min(names.size(), results.size()); i++) {
      tensors.put(names.get(i), results.get(i));
    }
  }

  private Tensor tensor(String name, Map<String, Tensor> tensors) {
    return tensors.computeIfAbsent(
        name,
        absent -> {
          Message stored = initializers.get(name);
          if (stored == null) {
            throw new ModelFault("nothing earlier in the graph gives " + Phrases.quote(name));
          }
          return Stored.tensor(stored, sides);
        });
  }
}
