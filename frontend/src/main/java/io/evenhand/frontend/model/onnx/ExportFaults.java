package io.evenhand.frontend.model.onnx;

import io.evenhand.frontend.model.value.ModelFault;
import io.evenhand.frontend.model.value.Value;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Node;
import io.evenhand.solver.Term;
import io.evenhand.solver.Variable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Recognises the graphs that skl2onnx writes wrongly, which decide otherwise than the estimator
 * did. They are known by the names that it gives to their tensors.
 */
final class ExportFaults {
  private static final String UNLIKE =
      ", so this file may decide otherwise than scikit-learn; the audit is of the file.";

  private ExportFaults() {}

  /**
   * Notes what a node shows, or refuses it if the decisions would have little to do with the
   * model's.
   */
  static void check(String operator, List<String> outputs, Call call) {
    String name = outputs.isEmpty() ? "" : outputs.get(0).replaceFirst("\\d++$", "");
    boolean votes = operator.equals("ArgMax") && call.hasOperand(0);
    if (((votes || name.equals("concatenated"))
            && call.run.swapped.stream().anyMatch(pair -> takes(call, pair.get(1))))
        || (votes && call.operand(0).values().size() == 1)
        || (name.equals("merged_proba") && !call.operand(0).kind().isReal())) {
      throw new ModelFault(
          "skl2onnx combines classifiers that give no probabilities wrongly, so this "
              + "file does not decide as the model did; wrap each in CalibratedClassifierCV");
    }
    if (name.equals("label_tuned")) {
      call.workspace.doubtLabel(
          "skl2onnx leaves out the threshold of TunedThresholdClassifierCV; give its "
              + "best_threshold_ with --cutoff");
    }
    if (name.equals("zeroth_col")
        && call.hasOperand(1)
        && call.operand(1).values().stream().anyMatch(score -> isLinear(score.term()))) {
      call.workspace.assume(
          "skl2onnx takes a margin within OneVsRestClassifier for a probability" + UNLIKE);
    } else if (name.equals("concatenated") && call.run.calibratedMachine) {
      call.workspace.assume(
          "skl2onnx compares the probabilities of the SVCs within OneVsRestClassifier, "
              + "and not their margins"
              + UNLIKE);
    } else if (name.equals("nearest_x_index")) {
      call.workspace.assume("skl2onnx does not interpolate an isotonic calibration" + UNLIKE);
    } else if (operator.equals("Normalizer") && call.text("norm", "MAX").equals("MAX")) {
      call.workspace.assume("The maximum norm is exported without its absolute value" + UNLIKE);
    } else if (operator.startsWith("TreeEnsemble")
        && Arrays.stream(call.numbers("nodes_missing_value_tracks_true")).allMatch(way -> way == 0)
        && call.features().stream().anyMatch(input -> !input.missing().equals(Formula.FALSE))) {
      call.workspace.assume(
          "The trees meet missing values, but do not record which way each goes" + UNLIKE);
    }
  }

  private static boolean takes(Call call, Value value) {
    return call.operands().stream()
        .anyMatch(
            operand ->
                operand.values().stream().anyMatch(each -> each.term().equals(value.term())));
  }

  private static boolean isLinear(Term score) {
    return !score.has(Node.Feature.SMOOTH)
        && IntStream.range(0, score.addendCount())
            .anyMatch(i -> score.addend(i) instanceof Variable);
  }
}
