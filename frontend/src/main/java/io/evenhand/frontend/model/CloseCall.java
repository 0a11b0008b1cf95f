package io.evenhand.frontend.model;

import io.evenhand.solver.Budget;
import io.evenhand.solver.Comparison;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Node;
import io.evenhand.solver.Term;
import io.evenhand.solver.Variable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Settles one comparison exactly where doubles cannot, if it rests on few terms. A cell that equals
 * the limit it is clipped to is such a tie, and is too common to send its whole row through
 * fractions. It is for one thread.
 */
final class CloseCall {
  private static final int MOST_NODES = 64;

  /** Null if the comparison rests on too much. */
  private final @Nullable Predictor exact;

  private final int[] inputs;

  /** The latest cells that were settled, since one tie tends to come again. */
  private final double[] cells;

  private Predictor.@Nullable Result latest;

  CloseCall(Comparison comparison, RowCircuit circuit) {
    List<Variable> own = List.copyOf(comparison.variables());
    Decision alone = Decision.of(comparison, Term.ZERO, Formula.FALSE);
    exact =
        Node.postOrder(List.of(comparison)).size() <= MOST_NODES
            ? new Predictor(alone, own, Budget.unlimited())
            : null;
    inputs = own.stream().mapToInt(variable -> circuit.gate(variable).input).toArray();
    cells = new double[inputs.length];
  }

  /** Whether the comparison holds for a row; null if the whole row must be done again. */
  @Nullable Boolean holds(double[][] table, int row) {
    if (exact == null) {
      return null;
    }
    for (int i = 0; i < inputs.length; i++) {
      latest = cells[i] == table[inputs[i]][row] ? latest : null;
      cells[i] = table[inputs[i]][row];
    }
    if (latest == null) {
      latest = exact.predict(cells);
    }
    return latest.selected();
  }
}
