package io.evenhand.frontend.model;

import static java.util.Objects.requireNonNull;

import io.evenhand.frontend.model.RowCircuit.Gate;
import io.evenhand.solver.Comparison;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Product;
import io.evenhand.solver.Sum;
import io.evenhand.solver.Term;
import io.evenhand.solver.Variable;
import io.evenhand.volume.number.Elementary;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One thread's room for some rows, with a column for each stored gate. The arithmetic is that of
 * {@link Predictor}, operation for operation. A tree is not walked row by row: each node divides
 * the rows that reach it between its branches, in a loop whose course does not depend on the data.
 */
final class RowBatch {
  /** A number and a bound on its error, for each row. A condition is 1 or 0. */
  private static final class Numbers {
    final double[] values;
    final double[] errors;

    Numbers(int rows) {
      values = new double[rows];
      errors = new double[rows];
    }
  }

  /** Where a stored condition holds. */
  private static final Steps ONE = Steps.from(0.5);

  final int capacity;
  private final List<Gate> stored;

  /** By slot. */
  private final @Nullable Numbers[] columns;

  private final double[][] inputs;
  private final Numbers spare;
  private final double[] sizes;
  private final boolean[] unsure;
  private final int[] identity;

  /** The rows, reordered so that those at one node of a tree are together. */
  private final int[] order;

  /** The branches that wait their turn, and where the rows of each one end. */
  private final Gate[] waiting;

  private final int[] ends;
  private int rows;

  RowBatch(RowCircuit circuit, List<Gate> stored, int variables, int capacity) {
    this.capacity = capacity;
    this.stored = stored;
    columns = new Numbers[circuit.size()];
    stored.forEach(gate -> columns[gate.slot] = new Numbers(capacity));
    inputs = new double[variables][capacity];
    spare = new Numbers(capacity);
    sizes = new double[capacity];
    unsure = new boolean[capacity];
    identity = new int[capacity];
    Arrays.setAll(identity, row -> row);
    order = new int[capacity];
    waiting = new Gate[capacity];
    ends = new int[capacity];
  }

  /** Works out the stored gates for some of a table's rows. */
  void run(double[][] table, int first, int count) {
    rows = count;
    for (int i = 0; i < inputs.length; i++) {
      System.arraycopy(table[i], first, inputs[i], 0, count);
    }
    Arrays.fill(unsure, false);
    for (Gate gate : stored) {
      compute(gate, requireNonNull(columns[gate.slot]));
    }
  }

  /** Whether a comparison was too close to call. */
  boolean isUnsure(int row) {
    return unsure[row];
  }

  void copyTruth(Gate condition, boolean[] into, int first) {
    System.arraycopy(identity, 0, order, 0, rows);
    for (int i = divide(condition, true, 0, rows) - 1; i >= 0; i--) {
      into[first + order[i]] = true;
    }
  }

  void copyValue(Gate term, double[] into, int first) {
    System.arraycopy(numbers(term).values, 0, into, first, rows);
  }

  private void compute(Gate gate, Numbers into) {
    if (gate.chooses) {
      choose(gate, into);
    } else if (gate.node instanceof Sum) {
      add(gate, into);
    } else if (gate.node instanceof Comparison comparison) {
      compare(comparison, numbers(gate.parts[0]), into);
    } else if (gate.node instanceof Variable) {
      read(inputs[gate.input], into);
    } else if (gate.node instanceof Product product) {
      multiply(gate, product, into);
    } else if (gate.node instanceof Term.Call call) {
      apply(call, numbers(gate.parts[0]), into);
    } else {
      System.arraycopy(identity, 0, order, 0, rows);
      Arrays.fill(into.values, 0);
      for (int i = join(gate, true, 0, rows) - 1; i >= 0; i--) {
        into.values[order[i]] = 1;
      }
    }
  }

  /** A term's column, which lasts only until the next call unless the term is stored. */
  private Numbers numbers(Gate term) {
    Numbers own = columns[term.slot];
    if (own != null) {
      return own;
    }
    choose(term, spare);
    return spare;
  }

  /** Follows the choices from a term, and copies the value at which each row ends. */
  private void choose(Gate root, Numbers into) {
    System.arraycopy(identity, 0, order, 0, rows);
    Gate gate = root;
    int from = 0;
    int to = rows;
    int depth = 0;
    while (true) {
      Numbers own = gate == root ? null : columns[gate.slot];
      if (own == null && gate.chooses) {
        int middle = divide(gate.parts[0], true, from, to);
        if (middle > from && middle < to) {
          waiting[depth] = gate.parts[2];
          ends[depth++] = to;
          to = middle;
        }
        gate = gate.parts[middle > from ? 1 : 2];
        continue;
      }
      if (own == null) {
        fill(gate.weights[0], gate.error, into, from, to);
      } else {
        copy(own, into, from, to);
      }
      if (depth == 0) {
        return;
      }
      gate = waiting[--depth];
      from = to;
      to = ends[depth];
    }
  }

  private void fill(double value, double error, Numbers into, int from, int to) {
    for (int i = from; i < to; i++) {
      into.values[order[i]] = value;
      into.errors[order[i]] = error;
    }
  }

  private void copy(Numbers leaf, Numbers into, int from, int to) {
    for (int i = from; i < to; i++) {
      into.values[order[i]] = leaf.values[order[i]];
      into.errors[order[i]] = leaf.errors[order[i]];
    }
  }

  /** Puts first the rows of a range at which a condition is as wanted, and returns their end. */
  private int divide(Gate condition, boolean wanted, int from, int to) {
    Steps steps = condition.steps;
    if (steps != null) {
      return steps.divide(inputs[condition.input], wanted, order, from, to);
    }
    Numbers own = columns[condition.slot];
    return own == null
        ? join(condition, wanted, from, to)
        : ONE.divide(own.values, wanted, order, from, to);
  }

  private int join(Gate gate, boolean wanted, int from, int to) {
    if (gate.node instanceof Formula.Truth truth) {
      return truth.value() == wanted ? to : from;
    }
    if (!(gate.node instanceof Formula.Junction junction)) {
      return divide(gate.parts[0], !wanted, from, to);
    }
    boolean all = junction.isConjunction() == wanted;
    int middle = all ? to : from;
    for (Gate part : gate.parts) {
      middle = all ? divide(part, wanted, from, middle) : divide(part, wanted, middle, to);
    }
    return middle;
  }

  private void read(double[] cells, Numbers into) {
    for (int row = 0; row < rows; row++) {
      into.values[row] = cells[row];
      into.errors[row] = RoundingErrors.ofCell(cells[row]);
    }
  }

  private void add(Gate gate, Numbers into) {
    int count = gate.parts.length;
    Arrays.fill(into.values, gate.weights[count]);
    Arrays.fill(into.errors, 0);
    Arrays.fill(sizes, Math.abs(gate.weights[count]));
    for (int i = 0; i < count; i++) {
      add(gate.weights[i], numbers(gate.parts[i]), into);
    }
    for (int row = 0; row < rows; row++) {
      into.errors[row] = RoundingErrors.ofSum(count, sizes[row], into.errors[row]);
    }
  }

  private void add(double weight, Numbers part, Numbers into) {
    double[] values = part.values;
    double[] errors = part.errors;
    double[] totals = into.values;
    double[] inherited = into.errors;
    double[] size = sizes;
    double factor = Math.abs(weight);
    for (int row = 0; row < rows; row++) {
      double addend = weight * values[row];
      totals[row] += addend;
      size[row] += Math.abs(addend);
    }
    for (int row = 0; row < rows; row++) {
      inherited[row] += factor * errors[row];
    }
  }

  private void compare(Comparison comparison, Numbers difference, Numbers into) {
    double[] bySign = new double[3];
    Arrays.setAll(bySign, i -> comparison.relation().holds(i - 1) ? 1 : 0);
    for (int row = 0; row < rows; row++) {
      double value = difference.values[row];
      into.values[row] = bySign[1 + (int) Math.signum(value)];
      if (!RoundingErrors.isSignSure(value, difference.errors[row])) {
        unsure[row] = true;
      }
    }
  }

  private void multiply(Gate gate, Product product, Numbers into) {
    Arrays.fill(into.values, 1);
    Arrays.fill(into.errors, 0);
    for (int i = 0; i < gate.parts.length; i++) {
      Numbers factor = numbers(gate.parts[i]);
      for (int row = 0; row < rows; row++) {
        RoundingErrors.multiply(
            into.values,
            into.errors,
            row,
            factor.values[row],
            factor.errors[row],
            product.exponent(i));
      }
    }
  }

  private void apply(Term.Call call, Numbers argument, Numbers into) {
    for (int row = 0; row < rows; row++) {
      double x = argument.values[row];
      double value = Elementary.approximate(call.function(), x);
      into.values[row] = value;
      into.errors[row] = RoundingErrors.ofCall(call.function(), x, argument.errors[row], value);
    }
  }
}
