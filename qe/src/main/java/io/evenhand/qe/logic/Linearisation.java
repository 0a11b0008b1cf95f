package io.evenhand.qe.logic;

import io.evenhand.qe.algebra.Meter;
import io.evenhand.qe.algebra.Monomial;
import io.evenhand.qe.algebra.Polynomial;
import io.evenhand.solver.Rational;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Refutes small conjunctions of atoms, taking each product of variables for a variable of its own
 * and ignoring disequations. For linear equations and inequalities it is exact. Simplification asks
 * thousands of such questions, each far cheaper than starting an SMT solver.
 *
 * <p>Scaling a solution by a large t turns {@code a·x + c > 0} into {@code a·x + c·t >= 1} with
 * {@code t >= 1}, so no inequality is strict. The simplex method then needs only a feasible point,
 * and Bland's rule of the least index makes it end.
 */
final class Linearisation {
  private static final int CONSTANT = 0;
  private static final int SCALE = 1;

  /** The label of a column whose variable may be negative. */
  private static final int FREE = -1;

  private final Meter meter;
  private final Map<List<Integer>, Integer> products = new HashMap<>();
  private final BitSet squares = new BitSet();
  private final Map<Polynomial, List<Entry>> forms = new HashMap<>();

  private record Entry(int product, Rational coefficient) {}

  /** A variable that must not be negative, as a linear function of the columns. */
  private static final class Row {
    final Rational[] cells;
    int label;

    Row(Rational[] cells, int label) {
      this.cells = cells;
      this.label = label;
    }
  }

  Linearisation(Meter meter) {
    this.meter = meter;
    products.put(List.of(), 0);
  }

  /** False only if the atoms cannot all hold. */
  boolean mayHold(List<Atom> atoms) {
    List<List<Entry>> used = new ArrayList<>();
    for (Atom atom : atoms) {
      used.add(forms.computeIfAbsent(atom.polynomial(), this::form));
    }
    int[] columns = new int[products.size()];
    int[] labels = new int[products.size() + 1];
    columns[0] = SCALE;
    int width = SCALE + 1;
    for (List<Entry> form : used) {
      for (Entry entry : form) {
        if (columns[entry.product] == 0) {
          labels[width] = squares.get(entry.product) ? width : FREE;
          columns[entry.product] = width++;
        }
      }
    }
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < atoms.size(); i++) {
      int signs = atoms.get(i).signs();
      for (int side = -1; side <= 1; side += 2) {
        if (!SignSets.has(signs, -side)) {
          Rational[] cells = new Rational[width];
          Arrays.fill(cells, Rational.ZERO);
          for (Entry entry : used.get(i)) {
            cells[columns[entry.product]] =
                side > 0 ? entry.coefficient : entry.coefficient.negate();
          }
          cells[CONSTANT] =
              SignSets.has(signs, 0) ? cells[SCALE] : cells[SCALE].minus(Rational.ONE);
          rows.add(new Row(cells, width + rows.size()));
        }
      }
    }
    meter.count(4 + (long) rows.size() * width / 8);
    return solve(rows, labels);
  }

  private List<Entry> form(Polynomial polynomial) {
    List<Entry> entries = new ArrayList<>();
    for (Monomial term : Monomial.of(polynomial)) {
      int product = products.computeIfAbsent(term.variables(), unused -> products.size());
      squares.set(product, term.isSquare());
      entries.add(new Entry(product, Rational.of(term.coefficient())));
    }
    return entries;
  }

  private boolean solve(List<Row> rows, int[] labels) {
    while (true) {
      Row violated = null;
      for (Row row : rows) {
        if (row.cells[CONSTANT].signum() < 0 && (violated == null || row.label < violated.label)) {
          violated = row;
        }
      }
      if (violated == null) {
        return true;
      }
      int entering = CONSTANT;
      for (int j = SCALE; j < violated.cells.length; j++) {
        int sign = violated.cells[j].signum();
        boolean helps = sign > 0 || (sign < 0 && labels[j] == FREE);
        if (helps && (entering == CONSTANT || labels[j] < labels[entering])) {
          entering = j;
        }
      }
      if (entering == CONSTANT) {
        return false;
      }
      pivot(rows, violated, entering);
      int label = labels[entering];
      labels[entering] = violated.label;
      violated.label = label;
      if (label == FREE) {
        rows.remove(violated);
      }
    }
  }

  private void pivot(List<Row> rows, Row leaving, int column) {
    Rational[] solved = leaving.cells;
    Rational scale = solved[column].reciprocal().negate();
    solved[column] = Rational.MINUS_ONE;
    Arrays.setAll(solved, j -> solved[j].times(scale));
    for (Row row : rows) {
      Rational factor = row.cells[column];
      if (!factor.isZero() && !row.equals(leaving)) {
        meter.count(solved.length * (1L + factor.bitLength() / 4) / 2);
        row.cells[column] = Rational.ZERO;
        for (int j = 0; j < solved.length; j++) {
          row.cells[j] = row.cells[j].plus(solved[j].times(factor));
        }
      }
    }
  }
}
