package io.evenhand.frontend.model;

import io.evenhand.frontend.model.RowCircuit.Gate;
import io.evenhand.frontend.model.value.RuntimeNumbers;
import io.evenhand.solver.Budget;
import io.evenhand.solver.Comparison;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Node;
import io.evenhand.solver.Product;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Smooth;
import io.evenhand.solver.Sum;
import io.evenhand.solver.Term;
import io.evenhand.solver.Variable;
import io.evenhand.volume.number.Elementary;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Decides rows quickly, and as the terms do. It computes in doubles with a running bound on the
 * error, and repeats a row in exact fractions if a comparison falls within that bound. Only a
 * comparison of irrational numbers that agree to about 15 digits is left to the doubles.
 *
 * <p>A predictor is for one thread.
 */
public final class Predictor {
  /**
   * One row's outcome.
   *
   * @param answered false where the model gives no answer; the score is then NaN
   */
  public record Result(boolean selected, boolean answered, double score) {}

  private final RowCircuit circuit;
  private final Gate selected;
  private final Gate unanswered;
  private final Gate score;

  /** By slot: a number, or 1 and 0 for a condition. */
  private final double[] values;

  private final double[] errors;

  /** By slot, in the exact pass: the number, unless it is irrational or undefined. */
  private final @Nullable Rational[] fractions;

  private double[] row = {};

  /** Lays out a decision whose terms are over these variables. */
  public Predictor(Decision decision, List<Variable> variables, Budget budget) {
    this(circuit(decision, variables, budget), decision);
  }

  Predictor(RowCircuit circuit, Decision decision) {
    this.circuit = circuit;
    selected = circuit.gate(decision.selected());
    unanswered = circuit.gate(decision.unanswered());
    score = circuit.gate(decision.score());
    values = new double[circuit.size()];
    errors = new double[circuit.size()];
    fractions = new Rational[circuit.size()];
    for (Gate constant : circuit.constants) {
      Rational value = ((Term) constant.node).offset();
      values[constant.slot] = constant.weights[0];
      errors[constant.slot] = constant.error;
      fractions[constant.slot] = value;
    }
  }

  static RowCircuit circuit(Decision decision, List<Variable> variables, Budget budget) {
    return new RowCircuit(
        List.of(decision.selected(), decision.unanswered(), decision.score()), variables, budget);
  }

  /** The number that a cell stands for: 0.1 is one tenth. */
  public static Rational exact(double cell) {
    return RuntimeNumbers.real(cell);
  }

  /** Decides a row, which has a finite number for each variable. */
  public Result predict(double[] cells) {
    row = cells;
    boolean sure = true;
    for (Gate gate : circuit.schedule) {
      sure &= compute(gate);
    }
    if (!sure) {
      for (Gate gate : circuit.schedule) {
        compute(gate);
        computeExactly(gate);
      }
    }
    boolean answered = !holds(unanswered);
    return new Result(holds(selected), answered, answered ? values[slotOf(score)] : Double.NaN);
  }

  private boolean holds(Gate condition) {
    Steps steps = condition.steps;
    return steps != null ? steps.holdAt(row[condition.input]) : values[condition.slot] != 0;
  }

  /** The slot that holds a term's value, at the end of any choices. */
  private int slotOf(Gate term) {
    Gate gate = term;
    while (gate.chooses) {
      gate = gate.parts[holds(gate.parts[0]) ? 1 : 2];
    }
    return gate.slot;
  }

  /** Returns false if the gate is a comparison that is too close to call. */
  private boolean compute(Gate gate) {
    Node node = gate.node;
    if (node instanceof Sum) {
      add(gate);
    } else if (node instanceof Comparison comparison) {
      int from = slotOf(gate.parts[0]);
      values[gate.slot] = comparison.relation().holds((int) Math.signum(values[from])) ? 1 : 0;
      return RoundingErrors.isSignSure(values[from], errors[from]);
    } else if (node instanceof Variable) {
      values[gate.slot] = row[gate.input];
      errors[gate.slot] = RoundingErrors.ofCell(row[gate.input]);
    } else if (node instanceof Product product) {
      multiply(gate, product);
    } else if (node instanceof Term.Call call) {
      apply(gate, call.function());
    } else if (node instanceof Formula.Junction junction) {
      boolean neutral = junction.isConjunction();
      boolean result = neutral;
      for (int i = 0; i < gate.parts.length && result == neutral; i++) {
        result = holds(gate.parts[i]);
      }
      values[gate.slot] = result ? 1 : 0;
    } else {
      boolean result = node instanceof Formula.Truth truth ? truth.value() : !holds(gate.parts[0]);
      values[gate.slot] = result ? 1 : 0;
    }
    return true;
  }

  private void add(Gate gate) {
    int count = gate.parts.length;
    double total = gate.weights[count];
    double size = Math.abs(total);
    double inherited = 0;
    double parts = gate.error;
    for (int i = 0; i < count; i++) {
      int from = slotOf(gate.parts[i]);
      double addend = gate.weights[i] * values[from];
      total += addend;
      size += Math.abs(addend);
      inherited += Math.abs(gate.weights[i]) * errors[from];
      parts += Math.abs(values[from]) + errors[from];
    }
    values[gate.slot] = total;
    errors[gate.slot] = RoundingErrors.ofSum(count, size, inherited, parts);
  }

  private void multiply(Gate gate, Product product) {
    values[gate.slot] = 1;
    errors[gate.slot] = 0;
    for (int i = 0; i < gate.parts.length; i++) {
      int from = slotOf(gate.parts[i]);
      RoundingErrors.multiply(
          values, errors, gate.slot, values[from], errors[from], product.exponent(i));
    }
  }

  private void apply(Gate gate, Smooth function) {
    int from = slotOf(gate.parts[0]);
    values[gate.slot] = Elementary.approximate(function, values[from]);
    errors[gate.slot] =
        RoundingErrors.ofCall(function, values[from], errors[from], values[gate.slot]);
  }

  /** Corrects what {@link #compute} has just stored, where the parts are known exactly. */
  private void computeExactly(Gate gate) {
    if (gate.node instanceof Comparison comparison) {
      Rational difference = fractions[slotOf(gate.parts[0])];
      if (difference != null) {
        values[gate.slot] = comparison.relation().holds(difference.signum()) ? 1 : 0;
      }
    } else if (gate.node instanceof Term term) {
      fractions[gate.slot] = term instanceof Variable ? exact(row[gate.input]) : fraction(gate);
    }
  }

  private @Nullable Rational fraction(Gate gate) {
    Term term = (Term) gate.node;
    Rational result = term instanceof Product ? Rational.ONE : term.offset();
    for (int i = 0; i < gate.parts.length; i++) {
      Rational part = fractions[slotOf(gate.parts[i])];
      if (part == null) {
        return null;
      }
      if (term instanceof Term.Call call) {
        Term value = Term.of(part).apply(call.function());
        return value instanceof Term.Constant ? value.offset() : null;
      }
      if (!(term instanceof Product product)) {
        result = result.plus(term.coefficient(i).times(part));
      } else if (part.isZero() && product.exponent(i) < 0) {
        return null;
      } else {
        result = result.times(part.pow(product.exponent(i)));
      }
    }
    return result;
  }
}
