package io.evenhand.frontend.model.nnet;

import io.evenhand.frontend.model.value.Categories;
import io.evenhand.frontend.model.value.ModelFault;
import io.evenhand.frontend.model.value.ModelWorkspace;
import io.evenhand.frontend.model.value.Prediction;
import io.evenhand.frontend.model.value.RuntimeNumbers;
import io.evenhand.frontend.model.value.Scorer;
import io.evenhand.frontend.model.value.Value;
import io.evenhand.frontend.model.value.ValueArithmetic;
import io.evenhand.solver.Budget;
import io.evenhand.solver.Rational;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A fully connected ReLU network. Inputs are clipped to their stated range and normalised, and
 * outputs are scaled back, as the format's own evaluator does.
 */
public final class Nnet implements Scorer {
  private final double[] lowest;
  private final double[] highest;

  /** One for each input, and then one for all outputs; so are the ranges. */
  private final double[] means;

  private final double[] ranges;
  private final List<Layer> layers = new ArrayList<>();

  private record Layer(List<double[]> weights, List<Rational> biases) {}

  /** The rows of numbers, after the comments. */
  private static final class Rows {
    private final List<String> lines;
    private final Budget budget;
    private int next;

    Rows(String text, Budget budget) {
      this.budget = budget;
      lines = text.lines().toList();
    }

    boolean hasMore() {
      while (next < lines.size()
          && (lines.get(next).isBlank() || lines.get(next).strip().startsWith("//"))) {
        next++;
      }
      return next < lines.size();
    }

    double[] take(long least, long most, String what) {
      budget.spend(0);
      if (!hasMore()) {
        throw new ModelFault("the .nnet file ends before " + what);
      }
      try {
        double[] row =
            Arrays.stream(lines.get(next++).strip().split(","))
                .mapToDouble(RuntimeNumbers::parse)
                .toArray();
        if (row.length < least || row.length > most) {
          throw new ModelFault("expected " + least + " numbers, but found " + row.length);
        }
        return row;
      } catch (ModelFault fault) {
        throw fault.in("line " + next + ", " + what + " of the .nnet file");
      }
    }
  }

  private Nnet(Rows rows) {
    double[] header = rows.take(3, 4, "the header");
    long depth = RuntimeNumbers.whole(header[0], "the number of layers");
    int[] sizes =
        Arrays.stream(rows.take(depth + 1, depth + 1, "the layer sizes"))
            .mapToInt(size -> RuntimeNumbers.whole(size, "a layer's size"))
            .toArray();
    if (depth < 1
        || Arrays.stream(sizes).anyMatch(size -> size < 1)
        || sizes[0] != header[1]
        || sizes[sizes.length - 1] != header[2]) {
      throw new ModelFault("the layer sizes of the .nnet file do not agree with its header");
    }
    long inputs = sizes[0];
    rows.take(1, 1, "the unused flag");
    lowest = rows.take(inputs, inputs, "the inputs' minima");
    highest = rows.take(inputs, inputs, "the inputs' maxima");
    means = rows.take(inputs + 1, inputs + 1, "the means");
    ranges = rows.take(inputs + 1, inputs + 1, "the ranges");
    if (Arrays.stream(ranges).anyMatch(range -> range == 0)) {
      throw new ModelFault("a range of the .nnet file is 0, so its input cannot be normalised");
    }
    for (int k = 1; k < sizes.length; k++) {
      Layer layer = new Layer(new ArrayList<>(), new ArrayList<>());
      for (int i = 0; i < sizes[k]; i++) {
        layer.weights.add(rows.take(sizes[k - 1], sizes[k - 1], "the weights of layer " + k));
      }
      for (int i = 0; i < sizes[k]; i++) {
        layer.biases.add(RuntimeNumbers.weight(rows.take(1, 1, "the biases of layer " + k)[0]));
      }
      layers.add(layer);
    }
    if (rows.hasMore()) {
      throw new ModelFault("line " + (rows.next + 1) + " follows the .nnet file's last layer");
    }
  }

  public static Scorer read(String text, Budget budget) {
    Nnet network = new Nnet(new Rows(text, budget));
    // A cut within the last bias leaves a number, but not the comma that the other lines have.
    if (Character.toString(text.charAt(text.length() - 1)).matches("[\\d.]")
        && text.lines().anyMatch(line -> line.matches("[-+\\d.eE]++,"))) {
      throw new ModelFault("the .nnet file ends within a number; is it cut short?");
    }
    return network;
  }

  @Override
  public String format() {
    return ".nnet";
  }

  @Override
  public List<String> inputNames() {
    return List.of();
  }

  @Override
  public int inputCount() {
    return lowest.length;
  }

  @Override
  public Prediction predict(List<Value> inputs, ModelWorkspace workspace) {
    ValueArithmetic real = ValueArithmetic.DOUBLE;
    List<Value> values = new ArrayList<>();
    for (int i = 0; i < lowest.length; i++) {
      Value clipped =
          ValueArithmetic.min(
              ValueArithmetic.max(inputs.get(i), Value.of(lowest[i])), Value.of(highest[i]));
      values.add(real.divide(real.minus(clipped, Value.of(means[i])), Value.of(ranges[i])));
    }
    for (int k = 0; k < layers.size(); k++) {
      Layer layer = layers.get(k);
      List<Value> next = new ArrayList<>();
      for (int i = 0; i < layer.biases.size(); i++) {
        double[] weights = layer.weights.get(i);
        workspace.spend(weights.length);
        Value sum =
            ValueArithmetic.linear(
                values, j -> RuntimeNumbers.weight(weights[j]), layer.biases.get(i));
        next.add(k + 1 < layers.size() ? ValueArithmetic.relu(sum) : sum);
      }
      values = next;
    }
    Value range = Value.of(ranges[lowest.length]);
    Value mean = Value.of(means[lowest.length]);
    List<Value> outputs = values.stream().map(y -> real.plus(real.times(y, range), mean)).toList();
    if (outputs.size() == 1) {
      return Prediction.ofScore(outputs.get(0));
    }
    workspace.assume("The outputs are taken as classes 0, 1, ..., of which the largest wins.");
    return Prediction.ofLargest(Categories.numbered(outputs.size()), outputs, false, workspace);
  }
}
