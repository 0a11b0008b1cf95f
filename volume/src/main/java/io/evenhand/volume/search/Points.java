package io.evenhand.volume.search;

import io.evenhand.volume.box.Slots;
import io.evenhand.volume.circuit.Circuit;
import io.evenhand.volume.circuit.Gate;
import io.evenhand.volume.enclosure.Accumulator;
import io.evenhand.volume.enclosure.Enclosure;
import io.evenhand.volume.number.Round;
import java.util.Arrays;

/**
 * Evaluates a network on a batch of points, gate by gate, in loops that the JIT vectorises. A term
 * gate holds its values, within one error for the whole box. A formula gate holds 1 for true, −1
 * for false, and 0 where that error leaves it open.
 */
final class Points {
  static final int BATCH = 512;

  private final Circuit circuit;
  private final Slots slots;
  private final Enclosure enclosure;
  private final double[][] values;
  private final double[] sizes;
  private final double[] errors;
  private final Accumulator sum = new Accumulator();

  /** For each axis, each point's slot, counted from the axis's first. */
  final int[][] coordinates;

  Points(Circuit circuit, Slots slots, Enclosure enclosure) {
    this.circuit = circuit;
    this.slots = slots;
    this.enclosure = enclosure;
    values = new double[circuit.gates.length][BATCH];
    sizes = new double[values.length];
    errors = new double[values.length];
    coordinates = new int[circuit.axes.length][BATCH];
  }

  /** About the multiplications that one point takes; 0 if some gate cannot be evaluated here. */
  static long cost(Circuit circuit) {
    long cost = 0;
    for (Gate gate : circuit.gates) {
      if (gate instanceof Gate.Trees
          || gate instanceof Gate.Curve
          || gate instanceof Gate.Times
          || gate instanceof Gate.Pick) {
        return 0;
      }
      cost += gate instanceof Gate.Linear linear ? linear.inputs().length : 0;
      cost += gate instanceof Gate.Table ? 16 : 2;
    }
    return cost;
  }

  /** Bounds every gate's error, once the tables of a box have been evaluated. */
  void prepare() {
    for (int g = 0; g < values.length; g++) {
      if (circuit.gates[g] instanceof Gate.Table table) {
        sizes[g] = enclosure.sizes[g];
        double radius = 0;
        for (int s = slots.starts[table.axis() + 1] - slots.starts[table.axis()]; s-- > 0; ) {
          radius = Math.max(radius, enclosure.radii[g][s]);
        }
        errors[g] = radius + 4 * Round.UNIT * sizes[g];
      } else if (circuit.gates[g] instanceof Gate.Relu relu) {
        sizes[g] = sizes[relu.input()];
        errors[g] = errors[relu.input()];
      } else if (circuit.gates[g] instanceof Gate.Linear linear) {
        double size = linear.size() + Circuit.SMALLEST;
        double error = 0;
        for (int i = 0; i < linear.inputs().length; i++) {
          double weight = Math.abs(linear.weights()[i]) + Circuit.SMALLEST;
          size += weight * sizes[linear.inputs()[i]];
          error += weight * errors[linear.inputs()[i]];
        }
        sizes[g] = 1.001 * size;
        errors[g] = 1.001 * error + (linear.inputs().length + 4) * Round.UNIT * sizes[g];
      }
    }
  }

  /** The values of a gate after {@link #evaluate}. */
  double[] of(int gate) {
    return values[gate];
  }

  void evaluate(int count) {
    for (int g = 0; g < values.length; g++) {
      Gate gate = circuit.gates[g];
      double[] out = values[g];
      if (gate instanceof Gate.Linear linear) {
        combine(out, linear, count);
      } else if (gate instanceof Gate.Relu relu) {
        rectify(out, values[relu.input()], count);
      } else if (gate instanceof Gate.Table table) {
        lookUp(out, enclosure.centres[g], coordinates[table.axis()], count);
      } else {
        decide(out, gate, count);
      }
    }
  }

  private void decide(double[] out, Gate gate, int count) {
    if (gate instanceof Gate.Positive positive) {
      double[] in = values[positive.input()];
      // A size this large may have overflowed, and then nothing is decided.
      double error =
          sizes[positive.input()] < Circuit.LARGEST ? errors[positive.input()] : Double.NaN;
      double below = positive.quantum() / 2 - error;
      for (int i = 0; i < count; i++) {
        double value = positive.sign() * in[i];
        out[i] = value > error ? 1 : value < below ? -1 : 0;
      }
    } else if (gate instanceof Gate.Member member) {
      int axis = member.set().axis;
      for (int i = 0; i < count; i++) {
        int segment = slots.segments[slots.starts[axis] + coordinates[axis][i]];
        out[i] = member.set().contains(segment) ? 1 : -1;
      }
    } else if (gate instanceof Gate.Not not) {
      for (int i = 0; i < count; i++) {
        out[i] = -values[not.input()][i];
      }
    } else {
      Arrays.fill(out, 1);
      for (int input : ((Gate.All) gate).inputs()) {
        for (int i = 0; i < count; i++) {
          out[i] = Math.min(out[i], values[input][i]);
        }
      }
    }
  }

  private void combine(double[] out, Gate.Linear gate, int count) {
    Arrays.fill(out, 0, count, gate.offset());
    sum.start(out, count);
    for (int k = 0; k < gate.inputs().length; k++) {
      sum.add(values[gate.inputs()[k]], gate.weights()[k]);
    }
    sum.finish();
  }

  private static void rectify(double[] out, double[] in, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = 0.5 * (in[i] + Math.abs(in[i]));
    }
  }

  private static void lookUp(double[] out, double[] table, int[] at, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = table[at[i]];
    }
  }
}
