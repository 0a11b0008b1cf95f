package io.evenhand.volume.network;

import io.evenhand.solver.Smooth;
import io.evenhand.volume.circuit.Axis;
import io.evenhand.volume.circuit.Circuit;
import io.evenhand.volume.circuit.Gate;
import io.evenhand.volume.descent.Logic;
import io.evenhand.volume.number.Round;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A circuit as one triangular matrix. Each unit's input is a row: a constant, then a weight for
 * each column of the inputs, then one for each earlier unit. The comparisons are the last rows.
 */
final class Network {
  private static final int FEWEST_UNITS = 6;
  private static final int MOST_WEIGHTS = 1 << 22;

  /** What a unit does with its row. */
  enum Kind {
    SUM,
    RELU,
    SMOOTH,
    COMPARISON
  }

  /**
   * One row.
   *
   * @param weights each the nearest double to a number that leaves the row within its error
   * @param quantum for a comparison, which holds where the row is positive: no value is smaller
   */
  @SuppressWarnings("ArrayRecordComponent") // Units are never compared.
  record Unit(
      Kind kind, double[] weights, double error, double quantum, @Nullable Activation activation) {}

  final List<Input> inputs;
  final List<Unit> units = new ArrayList<>();
  final Logic logic;

  /** The constant and the columns, which every row starts with. */
  final int width;

  /** The rows before the comparisons. */
  int hidden;

  /** Whether some activation is not a ReLU. */
  boolean smooth;

  /** The most knots that a box can have. */
  final int mostKnots;

  /** No sum here errs by more than this share of its terms' absolute values. */
  final double rounding;

  private final Gate[] gates;
  private final int[] places;

  private Network(Circuit circuit, List<Input> inputs, int width, Logic logic) {
    this.inputs = inputs;
    this.width = width;
    this.logic = logic;
    gates = circuit.gates;
    places = new int[gates.length];
    mostKnots = width + inputs.size() * (Knots.WANTED + 2);
    rounding = 4 * (64.0 + gates.length + mostKnots) * Round.UNIT;
  }

  /** Null unless the circuit is a network, of a size that is worth this form and fits it. */
  static @Nullable Network of(Circuit circuit) {
    Gate[] gates = circuit.gates;
    int[] levels = new int[gates.length];
    boolean[] isUnit = new boolean[gates.length];
    Map<Gate.Positive, Integer> comparisons = new HashMap<>();
    List<Gate.Positive> ordered = new ArrayList<>();
    int activations = 0;
    for (int g = 0; g < gates.length; g++) {
      int input = input(gates, g);
      if (input >= 0 && isFormula(gates[input])) {
        return null;
      }
      if (input >= 0) {
        // A sum is a unit only where another sum reads it.
        isUnit[input] |=
            !(gates[input] instanceof Gate.Linear || gates[input] instanceof Gate.Table);
        levels[g] = levels[input] + 1;
        activations += gates[g] instanceof Gate.Relu || gates[g] instanceof Gate.Curve ? 1 : 0;
      }
      if (gates[g] instanceof Gate.Linear linear) {
        for (int part : linear.inputs()) {
          if (isFormula(gates[part])) {
            return null;
          }
          isUnit[part] |= !(gates[part] instanceof Gate.Table);
          levels[g] = Math.max(levels[g], levels[part] + 1);
        }
      } else if (gates[g] instanceof Gate.Positive positive) {
        if (comparisons.putIfAbsent(positive, ordered.size()) == null) {
          ordered.add(positive);
        }
      } else if (input < 0 && !(gates[g] instanceof Gate.Table || isFormula(gates[g]))) {
        return null;
      }
    }
    if (activations < FEWEST_UNITS || ordered.size() > Logic.MOST_COMPARISONS) {
      return null;
    }
    List<Input> inputs = new ArrayList<>();
    int width = 1;
    for (Axis axis : circuit.axes) {
      Input input = Input.of(axis, gates, width);
      if (input == null) {
        return null;
      }
      inputs.add(input);
      width += input.columns();
    }
    List<Integer> order = new ArrayList<>();
    for (int g = 0; g < gates.length; g++) {
      if (isUnit[g]) {
        order.add(g);
      }
    }
    if ((order.size() + 1.0) * (width + order.size() / 2.0) > MOST_WEIGHTS) {
      return null;
    }
    order.sort(Comparator.comparingInt(g -> levels[g]));
    Network network = new Network(circuit, inputs, width, new Logic(circuit, comparisons));
    network.fill(order, ordered);
    return network;
  }

  private static boolean isFormula(Gate gate) {
    return gate instanceof Gate.Positive || gate instanceof Gate.Not || gate instanceof Gate.All;
  }

  /** The one input of an activation or a comparison; −1 for any other gate. */
  private static int input(Gate[] gates, int g) {
    if (gates[g] instanceof Gate.Times times) {
      boolean gated =
          gates[times.right()] instanceof Gate.Curve && input(gates, times.right()) == times.left();
      return gated ? times.left() : -1;
    }
    if (gates[g] instanceof Gate.Curve curve) {
      return Activation.suits(curve.function()) ? curve.input() : -1;
    }
    if (gates[g] instanceof Gate.Relu relu) {
      return relu.input();
    }
    return gates[g] instanceof Gate.Positive positive ? positive.input() : -1;
  }

  private void fill(List<Integer> order, List<Gate.Positive> comparisons) {
    Map<List<Object>, Activation> activations = new HashMap<>();
    for (int g : order) {
      places[g] = width + units.size();
      Gate gate = gates[g] instanceof Gate.Times times ? gates[times.right()] : gates[g];
      if (gate instanceof Gate.Curve curve) {
        Smooth function = Objects.requireNonNull(curve.function());
        boolean gated = gates[g] instanceof Gate.Times;
        Activation activation =
            activations.computeIfAbsent(
                List.of(function, gated), key -> new Activation(function, gated));
        units.add(unit(Kind.SMOOTH, curve.input(), 1, 0, activation));
      } else if (gate instanceof Gate.Relu relu) {
        units.add(unit(Kind.RELU, relu.input(), 1, 0, null));
      } else {
        units.add(unit(Kind.SUM, g, 1, 0, null));
      }
    }
    smooth = !activations.isEmpty();
    hidden = units.size();
    for (Gate.Positive test : comparisons) {
      units.add(unit(Kind.COMPARISON, test.input(), test.sign(), test.quantum(), null));
    }
  }

  private Unit unit(
      Kind kind, int input, int sign, double quantum, @Nullable Activation activation) {
    Gate.Linear sum =
        gates[input] instanceof Gate.Linear linear
            ? linear
            : new Gate.Linear(new int[] {input}, new double[] {1}, 0, 0);
    int length = width;
    for (int gate : sum.inputs()) {
      length = Math.max(length, places[gate] + 1);
    }
    double[] row = new double[length];
    row[0] = sign * sum.offset();
    double error = 0;
    for (int i = 0; i < sum.inputs().length; i++) {
      double weight = sign * sum.weights()[i];
      if (gates[sum.inputs()[i]] instanceof Gate.Table table) {
        error += (Math.abs(weight) + Circuit.SMALLEST) * add(table, weight, row);
      } else {
        put(row, places[sum.inputs()[i]], weight);
      }
    }
    return new Unit(kind, row, error * (1 + rounding), quantum, activation);
  }

  /** Adds a multiple of a table to a row, and returns the error of that for a weight of 1. */
  private double add(Gate.Table table, double weight, double[] row) {
    Input input = inputs.get(table.axis());
    if (input.line) {
      put(row, input.firstColumn, weight);
      return input.radius;
    }
    double error = 0;
    for (int s = 0; s < input.columns(); s++) {
      double value = table.intercepts()[s];
      row[input.firstColumn + s] += weight * value;
      error = Math.max(error, table.radii()[s] + rounding * Math.abs(value));
    }
    return error;
  }

  private static void put(double[] row, int place, double weight) {
    if (place == 0 || row[place] != 0) {
      throw new IllegalStateException("a sum must name each earlier gate once");
    }
    row[place] = weight;
  }
}
