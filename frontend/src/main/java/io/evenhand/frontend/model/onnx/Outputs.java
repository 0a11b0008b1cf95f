package io.evenhand.frontend.model.onnx;

import io.evenhand.frontend.model.value.Categories;
import io.evenhand.frontend.model.value.EvidentSigns;
import io.evenhand.frontend.model.value.Links;
import io.evenhand.frontend.model.value.ModelFault;
import io.evenhand.frontend.model.value.Prediction;
import io.evenhand.frontend.model.value.Value;
import io.evenhand.frontend.model.value.ValueArithmetic;
import io.evenhand.frontend.text.Phrases;
import io.evenhand.solver.Term;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Finds the label and the scores among a graph's outputs. */
final class Outputs {
  private Outputs() {}

  static Prediction read(Map<String, Tensor> outputs, Call.Run run) {
    Value label = null;
    List<Value> scores = List.of();
    for (Map.Entry<String, Tensor> output : withColumnsJoined(outputs, run).entrySet()) {
      List<Value> values = output.getValue().values();
      boolean real = output.getValue().kind().isReal();
      if (real && scores.isEmpty()) {
        scores = values;
      } else if (!real && label == null && values.size() == 1) {
        label = values.get(0);
      } else {
        run.workspace.assume("The output " + Phrases.quote(output.getKey()) + " is ignored.");
      }
    }
    if (run.swapped.contains(scores)) {
      scores = List.of(scores.get(1), scores.get(0));
    }
    boolean probabilities = areProbabilities(scores);
    if (label != null && !label.varies()) {
      return labelled(label, scores, probabilities, run);
    }
    if (scores.isEmpty()) {
      throw new ModelFault("the graph has no output that is a label or a score");
    }
    if (scores.size() == 1) {
      return Prediction.ofScore(scores.get(0));
    }
    run.workspace.assume("The outputs are taken as classes 0, 1, ..., of which the largest wins.");
    return Prediction.ofLargest(
        Categories.numbered(scores.size()), scores, probabilities, run.workspace);
  }

  /** With {@code zipmap="columns"}, a label is followed by an output for each class's score. */
  private static Map<String, Tensor> withColumnsJoined(Map<String, Tensor> outputs, Call.Run run) {
    List<Tensor> all = List.copyOf(outputs.values());
    List<Tensor> columns = all.subList(1, all.size());
    if (columns.size() < 2
        || all.get(0).kind().isReal()
        || !columns.stream().allMatch(each -> each.kind().isReal() && each.values().size() == 1)
        || run.classLists.stream().noneMatch(classes -> classes.size() == columns.size())) {
      return outputs;
    }
    Map<String, Tensor> joined = new LinkedHashMap<>();
    joined.put("label", all.get(0));
    joined.put(
        "scores",
        Tensor.row(Kind.FLOAT, columns.stream().map(each -> each.values().get(0)).toList()));
    return joined;
  }

  private static boolean areProbabilities(List<Value> scores) {
    return (scores.size() == 2 && ValueArithmetic.sum(scores).term().equals(Term.ONE))
        || (!scores.isEmpty()
            && scores.stream().allMatch(s -> EvidentSigns.isNonNegative(s.term())));
  }

  private static Prediction labelled(
      Value label, List<Value> given, boolean probabilities, Call.Run run) {
    List<Value> scores = given;
    if (given.size() == 1) {
      Value score = given.get(0);
      scores =
          List.of(probabilities ? Links.complement(score) : ValueArithmetic.negate(score), score);
    }
    List<List<String>> candidates = new ArrayList<>(run.classLists);
    candidates.add(Categories.numbered(2));
    for (List<String> classes : candidates) {
      Categories known = new Categories(classes);
      if ((scores.isEmpty() || classes.size() == scores.size())
          && label.names().stream().allMatch(name -> known.indexOf(name) >= 0)) {
        return new Prediction(classes, label, scores, probabilities);
      }
    }
    return new Prediction(label.names().stream().sorted().toList(), label, List.of(), false);
  }
}
