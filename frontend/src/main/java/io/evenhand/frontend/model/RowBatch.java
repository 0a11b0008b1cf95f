package io.evenhand.frontend.model;

import io.evenhand.frontend.model.RowCircuit.Gate;
import io.evenhand.solver.Comparison;
import io.evenhand.solver.Product;
import io.evenhand.solver.Sum;
import io.evenhand.solver.Term;
import io.evenhand.volume.number.Elementary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One thread's room for some rows, with a column for each stored gate. The arithmetic is that of
 * {@link Predictor}, operation for operation. A tree is not walked row by row: each node divides
 * the set of rows that reach it between its branches, 64 rows to an operation.
 */
final class RowBatch {
  /** A number and a bound on its error, for each row. */
  private static final class Numbers {
    final double[] values;
    final double[] errors;

    Numbers(int rows) {
      values = new double[rows];
      errors = new double[rows];
    }
  }

  private final BatchLayout layout;
  private final RowSets sets;
  private final ShallowTrees shallow;

  /** By slot. */
  private final @Nullable Numbers[] columns;

  private final Numbers spare;
  private final double[] sizes;
  private final double[] parts;
  private final boolean[] unsure;

  /** The branches that wait their turn, and by the same depth the rows of each. */
  private final List<Gate> waiting = new ArrayList<>();

  private final List<long[]> reaching = new ArrayList<>();
  private final Map<Comparison, CloseCall> closeCalls = new HashMap<>();
  private int rows;

  RowBatch(BatchLayout layout) {
    this.layout = layout;
    sets = new RowSets(layout);
    shallow = new ShallowTrees(sets);
    columns = new Numbers[layout.circuit.size()];
    for (Gate gate : layout.stored) {
      columns[gate.slot] = gate.node instanceof Term ? new Numbers(layout.capacity) : null;
    }
    spare = new Numbers(layout.capacity);
    sizes = new double[layout.capacity];
    parts = new double[layout.capacity];
    unsure = new boolean[layout.capacity];
  }

  /** Works out the stored gates for some of a table's rows. */
  void run(double[][] inputs, int first, int count) {
    rows = count;
    sets.fill(inputs, first, count);
    Arrays.fill(unsure, false);
    for (Gate gate : layout.stored) {
      Numbers into = columns[gate.slot];
      if (gate.node instanceof Comparison comparison) {
        compare(comparison, numbers(gate.parts[0]), sets.store(gate), inputs, first);
      } else if (into == null) {
        sets.storeJoined(gate);
      } else if (gate.chooses) {
        choose(gate, into);
      } else if (gate.node instanceof Sum) {
        add(gate, into);
      } else if (gate.node instanceof Product product) {
        multiply(gate, product, into);
      } else if (gate.node instanceof Term.Call call) {
        apply(call, numbers(gate.parts[0]), into);
      } else {
        read(inputs[gate.input], first, into);
      }
    }
  }

  /** Whether a comparison was too close to call, and could not be settled alone. */
  boolean isUnsure(int row) {
    return unsure[row];
  }

  void copyTruth(Gate condition, boolean[] into, int first) {
    long[] set = sets.all.clone();
    sets.keep(condition, set);
    for (int row = 0; row < rows; row++) {
      into[first + row] = (set[row >>> 6] & (1L << row)) != 0;
    }
  }

  void copyValue(Gate term, double[] values, double[] errors, int first) {
    Numbers numbers = numbers(term);
    System.arraycopy(numbers.values, 0, values, first, rows);
    System.arraycopy(numbers.errors, 0, errors, first, rows);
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
    ShallowTrees.Leaves leaves = layout.leaves[root.slot];
    if (leaves != null) {
      shallow.follow(root, leaves, into.values, rows);
      Arrays.fill(into.errors, leaves.error);
      return;
    }
    System.arraycopy(sets.all, 0, reaching(0), 0, sets.all.length);
    Gate gate = root;
    while (true) {
      long[] here = reaching(waiting.size());
      Numbers own = gate == root ? null : columns[gate.slot];
      if (own == null && gate.chooses && !RowSets.isEmpty(here)) {
        waiting.add(gate.parts[2]);
        sets.divide(gate.parts[0], here, reaching(waiting.size()));
        gate = gate.parts[1];
        continue;
      }
      if (own != null) {
        copy(own, into, here);
      } else if (!gate.chooses) {
        fill(gate.weights[0], gate.error, into, here);
      }
      if (waiting.isEmpty()) {
        return;
      }
      gate = waiting.remove(waiting.size() - 1);
    }
  }

  private long[] reaching(int depth) {
    if (depth == reaching.size()) {
      reaching.add(new long[sets.all.length]);
    }
    return reaching.get(depth);
  }

  private static void fill(double value, double error, Numbers into, long[] set) {
    for (int word = 0; word < set.length; word++) {
      for (long rest = set[word]; rest != 0; rest &= rest - 1) {
        int row = Long.SIZE * word + Long.numberOfTrailingZeros(rest);
        into.values[row] = value;
        into.errors[row] = error;
      }
    }
  }

  private static void copy(Numbers leaf, Numbers into, long[] set) {
    for (int word = 0; word < set.length; word++) {
      for (long rest = set[word]; rest != 0; rest &= rest - 1) {
        int row = Long.SIZE * word + Long.numberOfTrailingZeros(rest);
        into.values[row] = leaf.values[row];
        into.errors[row] = leaf.errors[row];
      }
    }
  }

  private void read(double[] cells, int first, Numbers into) {
    for (int row = 0; row < rows; row++) {
      into.values[row] = cells[first + row];
      into.errors[row] = RoundingErrors.ofCell(cells[first + row]);
    }
  }

  private void add(Gate gate, Numbers into) {
    int count = gate.parts.length;
    Arrays.fill(into.values, gate.weights[count]);
    Arrays.fill(into.errors, 0);
    Arrays.fill(sizes, Math.abs(gate.weights[count]));
    Arrays.fill(parts, gate.error);
    for (int i = 0; i < count; i++) {
      add(gate.weights[i], numbers(gate.parts[i]), into);
    }
    for (int row = 0; row < rows; row++) {
      into.errors[row] = RoundingErrors.ofSum(count, sizes[row], into.errors[row], parts[row]);
    }
  }

  /** Each loop is simple enough for the compiler to work on several rows at once. */
  private void add(double weight, Numbers part, Numbers into) {
    double[] values = part.values;
    double[] errors = part.errors;
    double[] totals = into.values;
    double[] inherited = into.errors;
    double[] size = sizes;
    double[] bare = parts;
    double factor = Math.abs(weight);
    for (int row = 0; row < rows; row++) {
      double addend = weight * values[row];
      totals[row] += addend;
      size[row] += Math.abs(addend);
    }
    for (int row = 0; row < rows; row++) {
      inherited[row] += factor * errors[row];
      bare[row] += Math.abs(values[row]) + errors[row];
    }
  }

  private void compare(
      Comparison comparison, Numbers difference, long[] into, double[][] inputs, int first) {
    long[] bySign = new long[3];
    Arrays.setAll(bySign, i -> comparison.relation().holds(i - 1) ? 1 : 0);
    Arrays.fill(into, 0);
    CloseCall close = null;
    for (int row = 0; row < rows; row++) {
      double value = difference.values[row];
      long bit = bySign[1 + (int) Math.signum(value)];
      if (!RoundingErrors.isSignSure(value, difference.errors[row])) {
        close =
            close != null
                ? close
                : closeCalls.computeIfAbsent(comparison, own -> new CloseCall(own, layout.circuit));
        Boolean holds = close.holds(inputs, first + row);
        unsure[row] |= holds == null;
        bit = Boolean.TRUE.equals(holds) ? 1 : 0;
      }
      into[row >>> 6] |= bit << row;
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
