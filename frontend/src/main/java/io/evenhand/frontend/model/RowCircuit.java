package io.evenhand.frontend.model;

import io.evenhand.solver.Budget;
import io.evenhand.solver.Comparison;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Node;
import io.evenhand.solver.Sum;
import io.evenhand.solver.Term;
import io.evenhand.solver.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Terms laid out for evaluation on many rows. Each node has a slot. Sums, products, calls and mixed
 * conditions are computed in order; a choice is only walked, when its value is read, so a tree
 * costs its depth and not its size.
 */
final class RowCircuit {
  /** One node, with what its evaluation needs at hand. */
  static final class Gate {
    final Node node;
    final int slot;
    final Gate[] parts;

    /** The variable's position in the row, for a variable or a condition that has steps. */
    int input = -1;

    @Nullable Steps steps;

    /** A sum's coefficients and then its offset; a constant's value. */
    double[] weights = {};

    /** How far a constant is from its double. */
    double error;

    /** Whether this is a choice. */
    final boolean chooses;

    private Gate(Node node, int slot, Gate[] parts) {
      this.node = node;
      this.slot = slot;
      this.parts = parts;
      this.chooses = node instanceof Term.Choice;
    }

    /** Whether this is a condition that is made of others, on more than one variable or none. */
    boolean joins() {
      return node instanceof Formula && !(node instanceof Comparison) && steps == null;
    }
  }

  private final Map<Node, Gate> gates = new HashMap<>();
  private final List<Gate> all = new ArrayList<>();
  final List<Gate> constants = new ArrayList<>();

  /** What is computed for every row, parts first. */
  final Gate[] schedule;

  RowCircuit(List<Node> roots, List<Variable> variables, Budget budget) {
    Map<Node, Integer> positions = new HashMap<>();
    variables.forEach(variable -> positions.put(variable, positions.size()));
    for (Node node : Node.postOrder(roots, budget)) {
      budget.spend(0);
      Gate[] parts = new Gate[node.childCount()];
      Arrays.setAll(parts, i -> gate(node.child(i)));
      Gate gate = new Gate(node, all.size(), parts);
      if (node instanceof Variable) {
        Integer position = positions.get(node);
        if (position == null) {
          throw new IllegalArgumentException("the rows have no value for " + node);
        }
        gate.input = position;
      } else if (node instanceof Sum || node instanceof Term.Constant) {
        Term sum = (Term) node;
        gate.weights = new double[parts.length + 1];
        Arrays.setAll(
            gate.weights,
            i -> (i < parts.length ? sum.coefficient(i) : sum.offset()).doubleValue());
        gate.error = sum.offset().isDouble() ? 0 : Math.ulp(gate.weights[parts.length]);
      } else if (node instanceof Formula && node.soleVariable() != null) {
        gate.steps = stepsOf(gate);
        gate.input = gate(Objects.requireNonNull(node.soleVariable())).input;
      }
      gates.put(node, gate);
      all.add(gate);
    }
    BitSet needed = new BitSet();
    roots.forEach(root -> needed.set(gate(root).slot));
    for (int slot = all.size() - 1; slot >= 0; slot--) {
      if (needed.get(slot) && all.get(slot).steps == null) {
        Arrays.stream(all.get(slot).parts).forEach(part -> needed.set(part.slot));
      }
    }
    all.stream().filter(gate -> gate.node instanceof Term.Constant).forEach(constants::add);
    schedule =
        needed.stream()
            .mapToObj(all::get)
            .filter(g -> !g.chooses && g.steps == null && !(g.node instanceof Term.Constant))
            .toArray(Gate[]::new);
  }

  private static @Nullable Steps stepsOf(Gate gate) {
    if (gate.node instanceof Comparison comparison) {
      Term term = comparison.term();
      return term.addendCount() == 1 && term.addend(0) instanceof Variable
          ? Steps.of(comparison.relation(), term.offset().negate())
          : null;
    }
    List<Steps> parts = new ArrayList<>();
    for (Gate part : gate.parts) {
      if (part.steps == null) {
        return null;
      }
      parts.add(part.steps);
    }
    return gate.node instanceof Formula.Junction junction
        ? Steps.join(junction.isConjunction(), parts)
        : parts.get(0).not();
  }

  Gate gate(Node node) {
    return Objects.requireNonNull(gates.get(node));
  }

  /** Every gate, parts first. */
  List<Gate> gates() {
    return all;
  }

  int size() {
    return gates.size();
  }
}
