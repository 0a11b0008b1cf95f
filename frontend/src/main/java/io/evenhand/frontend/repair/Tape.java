package io.evenhand.frontend.repair;

import static java.util.Objects.requireNonNull;

import io.evenhand.solver.Comparison;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Node;
import io.evenhand.solver.Product;
import io.evenhand.solver.Relation;
import io.evenhand.solver.Term;
import io.evenhand.volume.number.Elementary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Evaluates nodes in doubles, for a block of people at a time. True is 1 and false is 0. */
final class Tape {
  /** A sum, as a term that the caller fills, plus the addends at some positions. */
  record Rest(Term given, List<Integer> addends) {}

  /** One node and the places that it reads. Only a sum has weights and an offset. */
  @SuppressWarnings("ArrayRecordComponent") // It is never changed or compared.
  private record Instruction(
      Node node, int target, int[] sources, double[] weights, double offset) {}

  private final Map<Node, Integer> places = new HashMap<>();
  private final List<Instruction> instructions = new ArrayList<>();
  private final double[][] registers;

  /**
   * Compiles.
   *
   * @param given the distinct nodes that the caller fills
   * @param computed the others, each after its parts
   * @param rests the sums that are partly given
   */
  Tape(List<Node> given, List<Node> computed, Map<Node, Rest> rests, int block) {
    registers = new double[given.size() + computed.size()][block];
    given.forEach(node -> places.put(node, places.size()));
    for (Node node : computed) {
      Rest rest = rests.get(node);
      instructions.add(rest == null ? whole(node) : partly((Term) node, rest));
      places.put(node, places.size());
    }
  }

  private Instruction whole(Node node) {
    int[] sources = new int[node.childCount()];
    Arrays.setAll(sources, i -> place(node.child(i)));
    double[] weights = new double[0];
    double offset = 0;
    if (node instanceof Term term) {
      weights = new double[term.addendCount()];
      Arrays.setAll(weights, i -> term.coefficient(i).doubleValue());
      offset = term.offset().doubleValue();
    }
    return new Instruction(node, places.size(), sources, weights, offset);
  }

  private Instruction partly(Term sum, Rest rest) {
    int count = rest.addends.size();
    int[] sources = new int[count + 1];
    double[] weights = new double[count + 1];
    Arrays.setAll(sources, i -> place(i == count ? rest.given : sum.addend(rest.addends.get(i))));
    Arrays.setAll(
        weights, i -> i == count ? 1 : sum.coefficient(rest.addends.get(i)).doubleValue());
    return new Instruction(sum, places.size(), sources, weights, 0);
  }

  private int place(Node node) {
    return requireNonNull(places.get(node));
  }

  double[] register(Node node) {
    return registers[place(node)];
  }

  /** Takes these as the first given nodes. It only reads them. */
  void load(double[][] columns) {
    System.arraycopy(columns, 0, registers, 0, columns.length);
  }

  void run() {
    for (Instruction instruction : instructions) {
      double[] out = registers[instruction.target];
      if (instruction.node instanceof Formula formula) {
        test(formula, instruction.sources, out);
      } else {
        compute(instruction, out);
      }
    }
  }

  private void test(Formula formula, int[] sources, double[] out) {
    if (formula instanceof Comparison comparison) {
      compare(registers[sources[0]], comparison.relation(), out);
    } else if (formula instanceof Formula.Truth truth) {
      Arrays.fill(out, truth.value() ? 1 : 0);
    } else if (formula instanceof Formula.Junction junction && junction.isConjunction()) {
      Arrays.fill(out, 1);
      for (int source : sources) {
        multiply(out, registers[source]);
      }
    } else if (formula instanceof Formula.Junction) {
      Arrays.fill(out, 0);
      for (int source : sources) {
        either(out, registers[source]);
      }
    } else {
      Arrays.fill(out, 1);
      add(out, -1, registers[sources[0]]);
    }
  }

  private void compute(Instruction instruction, double[] out) {
    int[] sources = instruction.sources;
    if (instruction.node instanceof Term.Choice) {
      choose(registers[sources[0]], registers[sources[1]], registers[sources[2]], out);
    } else if (instruction.node instanceof Term.Call call) {
      double[] argument = registers[sources[0]];
      Arrays.setAll(out, i -> finite(Elementary.approximate(call.function(), argument[i])));
    } else if (instruction.node instanceof Product product) {
      Arrays.fill(out, 1);
      for (int i = 0; i < sources.length; i++) {
        raise(out, registers[sources[i]], product.exponent(i));
      }
    } else {
      Arrays.fill(out, instruction.offset);
      for (int i = 0; i < sources.length; i++) {
        add(out, instruction.weights[i], registers[sources[i]]);
      }
    }
  }

  /** An operation outside its domain gives 0. */
  private static double finite(double value) {
    return Double.isNaN(value) ? 0 : Math.max(-Double.MAX_VALUE, Math.min(Double.MAX_VALUE, value));
  }

  private static void compare(double[] in, Relation relation, double[] out) {
    double below = relation.holds(-1) ? 1 : 0;
    double at = relation.holds(0) ? 1 : 0;
    double above = relation.holds(1) ? 1 : 0;
    double[] outcomes = {below, at, above};
    for (int i = 0; i < out.length; i++) {
      out[i] = outcomes[1 + (in[i] > 0 ? 1 : 0) - (in[i] < 0 ? 1 : 0)];
    }
  }

  private static void choose(double[] flags, double[] then, double[] otherwise, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = flags[i] * then[i] + (1 - flags[i]) * otherwise[i];
    }
  }

  private static void either(double[] out, double[] flags) {
    for (int i = 0; i < out.length; i++) {
      out[i] += flags[i] - out[i] * flags[i];
    }
  }

  private static void add(double[] out, double weight, double[] in) {
    for (int i = 0; i < out.length; i++) {
      out[i] += weight * in[i];
    }
  }

  private static void multiply(double[] out, double[] in) {
    for (int i = 0; i < out.length; i++) {
      out[i] *= in[i];
    }
  }

  private static void raise(double[] out, double[] base, int exponent) {
    if (exponent == 1) {
      multiply(out, base);
      return;
    }
    for (int i = 0; i < out.length; i++) {
      double power = 1;
      double square = base[i];
      for (int left = Math.abs(exponent); left > 0; left /= 2) {
        power *= left % 2 == 1 ? square : 1;
        square *= square;
      }
      out[i] = finite(out[i] * (exponent > 0 || power == 0 ? power : 1 / power));
    }
  }
}
