package io.evenhand.frontend.explain;

import static java.util.Objects.requireNonNull;

import io.evenhand.solver.Budget;
import io.evenhand.solver.Comparison;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Node;
import io.evenhand.solver.Product;
import io.evenhand.solver.Sum;
import io.evenhand.solver.Term;
import io.evenhand.solver.Variable;
import io.evenhand.volume.draw.Distribution;
import io.evenhand.volume.number.Elementary;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/**
 * Draws one person after another, from a fixed seed, and evaluates terms on them in doubles. It
 * only suggests where to look: no bound rests on it. Draws and terms are computed when they are
 * first needed, so rejecting a person of the wrong group costs little.
 */
final class SimulatedPeople {
  /** A sum this much smaller than its parts is zero, so that equal values compare as equal. */
  private static final double CANCELLED = 1e-13;

  private static final int NODES_PER_STEP = 400;

  private final Map<Variable, Distribution> draws;
  private final Budget budget;
  private final SplittableRandom random = new SplittableRandom(0x5eed);
  private final Map<Node, Gate> gates = new HashMap<>();
  private final Gate[] stack;
  private int person = 1;
  private int work;

  /** A node with its value, which is 1 or 0 for a formula. */
  private static final class Gate {
    final Node node;
    final Gate[] parts;

    /** For a sum, each part's coefficient; last, the constant of a term. */
    final double[] weights;

    double value;
    int person;
    int next;

    Gate(Node node, Gate[] parts) {
      this.node = node;
      this.parts = parts;
      weights = new double[parts.length + 1];
      if (node instanceof Term term) {
        for (int i = 0; term instanceof Sum && i < parts.length; i++) {
          weights[i] = term.coefficient(i).doubleValue();
        }
        weights[parts.length] = term.offset().doubleValue();
      }
    }
  }

  /** The roots have no quantifiers. */
  SimulatedPeople(Map<Variable, Distribution> draws, List<Node> roots, Budget budget) {
    this.draws = draws;
    this.budget = budget;
    for (Node node : Node.postOrder(roots)) {
      Gate[] parts = new Gate[node.childCount()];
      for (int i = 0; i < parts.length; i++) {
        parts[i] = requireNonNull(gates.get(node.child(i)));
      }
      gates.put(node, new Gate(node, parts));
    }
    stack = new Gate[gates.size()];
  }

  void nextPerson() {
    person++;
    if (work >= NODES_PER_STEP) {
      budget.spend(work / NODES_PER_STEP);
      work = 0;
    }
  }

  boolean holds(Formula root) {
    return value(root) != 0;
  }

  double value(Node root) {
    Gate first = requireNonNull(gates.get(root));
    int depth = 0;
    Gate gate = first;
    gate.next = 0;
    while (first.person != person) {
      work++;
      int part = needed(gate);
      if (part >= 0) {
        stack[depth++] = gate;
        gate = gate.parts[part];
        gate.next = 0;
      } else {
        gate.value = compute(gate);
        gate.person = person;
        gate = depth > 0 ? stack[--depth] : gate;
      }
    }
    return first.value;
  }

  /** The part that must be computed next, or −1. */
  private int needed(Gate gate) {
    Gate[] parts = gate.parts;
    if (gate.node instanceof Term.Choice && parts[0].person == person) {
      gate.next = parts[0].value != 0 ? 1 : 2;
      return parts[gate.next].person == person ? -1 : gate.next;
    }
    for (; gate.next < parts.length; gate.next++) {
      Gate part = parts[gate.next];
      if (part.person != person) {
        return gate.next;
      }
      if (gate.node instanceof Formula.Junction junction
          && junction.isConjunction() == (part.value == 0)) {
        return -1;
      }
    }
    return -1;
  }

  private double compute(Gate gate) {
    Node node = gate.node;
    Gate[] parts = gate.parts;
    if (node instanceof Term.Choice || node instanceof Formula.Junction) {
      return parts[Math.min(gate.next, parts.length - 1)].value;
    } else if (node instanceof Comparison comparison) {
      return comparison.relation().holds((int) Math.signum(parts[0].value)) ? 1 : 0;
    } else if (node instanceof Formula) {
      return (node instanceof Formula.Truth truth ? truth.value() : parts[0].value == 0) ? 1 : 0;
    } else if (node instanceof Variable draw) {
      return requireNonNull(draws.get(draw)).quantile(random.nextDouble(1e-12, 1));
    } else if (node instanceof Term.Call call) {
      return Elementary.approximate(call.function(), parts[0].value);
    } else if (node instanceof Product product) {
      double value = 1;
      for (int i = 0; i < parts.length; i++) {
        value *= StrictMath.pow(parts[i].value, product.exponent(i));
      }
      return value;
    }
    double total = gate.weights[parts.length];
    double size = Math.abs(total);
    for (int i = 0; i < parts.length; i++) {
      double addend = gate.weights[i] * parts[i].value;
      total += addend;
      size += Math.abs(addend);
    }
    work += parts.length / 8;
    return Math.abs(total) < CANCELLED * size ? 0 : total;
  }
}
