package io.evenhand.frontend.model;

import io.evenhand.frontend.model.RowCircuit.Gate;
import io.evenhand.solver.Budget;
import io.evenhand.solver.Node;
import io.evenhand.solver.Variable;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/**
 * Decides many rows at once, each as a {@link Predictor} would. The rows go through the gates a
 * batch at a time, with the same bound on the error; one that comes too close to a comparison is
 * handed to a predictor. Any number of threads may use it at once.
 */
public final class BatchPredictor {
  private final BatchLayout layout;
  private final Decision decision;
  private final boolean scored;

  private final Queue<Worker> idle = new ConcurrentLinkedQueue<>();

  private record Worker(RowBatch batch, Predictor exact) {}

  /** The outcomes of some rows. */
  public static final class Outcomes {
    private final boolean[] selected;
    private final boolean[] unanswered;
    private final double[] scores;
    private final double[] errors;

    private Outcomes(int rows, boolean scored) {
      selected = new boolean[rows];
      unanswered = new boolean[rows];
      scores = new double[scored ? rows : 0];
      errors = new double[scores.length];
    }

    public int size() {
      return selected.length;
    }

    public boolean selected(int row) {
      return selected[row];
    }

    public boolean answered(int row) {
      return !unanswered[row];
    }

    /** NaN where the model gives no answer. Only for a predictor that was asked for scores. */
    public double score(int row) {
      return unanswered[row] ? Double.NaN : scores[row];
    }

    /** A bound on how far the {@link #score} is from the exact one; NaN if none is known. */
    public double error(int row) {
      return errors[row];
    }
  }

  /**
   * Lays out a decision whose terms are over these variables.
   *
   * @param scored whether the scores are wanted too
   */
  public BatchPredictor(
      Decision decision, List<Variable> variables, boolean scored, Budget budget) {
    this.decision = scored ? decision : decision.unscored();
    this.scored = scored;
    layout =
        new BatchLayout(
            Predictor.circuit(this.decision, variables, budget), variables.size(), budget);
  }

  /**
   * Decides some rows.
   *
   * @param inputs for each variable, a finite number for each row
   */
  public Outcomes decide(double[][] inputs, int rows, Budget budget) {
    Worker worker = idle.poll();
    if (worker == null) {
      worker = new Worker(new RowBatch(layout), new Predictor(layout.circuit, decision));
    }
    Outcomes outcomes = new Outcomes(rows, scored);
    RowBatch batch = worker.batch;
    int size = layout.capacity;
    for (int first = 0; first < rows; first += size) {
      budget.spend(0);
      int count = Math.min(size, rows - first);
      batch.run(inputs, first, count);
      batch.copyTruth(gate(decision.selected()), outcomes.selected, first);
      batch.copyTruth(gate(decision.unanswered()), outcomes.unanswered, first);
      if (scored) {
        batch.copyValue(gate(decision.score()), outcomes.scores, outcomes.errors, first);
      }
      for (int row = 0; row < count; row++) {
        if (batch.isUnsure(row)) {
          budget.spend(0);
          redo(worker.exact, inputs, first + row, outcomes);
        }
      }
    }
    idle.add(worker);
    return outcomes;
  }

  private Gate gate(Node node) {
    return layout.circuit.gate(node);
  }

  private void redo(Predictor exact, double[][] inputs, int row, Outcomes outcomes) {
    double[] cells = new double[inputs.length];
    Arrays.setAll(cells, i -> inputs[i][row]);
    Predictor.Result result = exact.predict(cells);
    outcomes.selected[row] = result.selected();
    outcomes.unanswered[row] = !result.answered();
    if (scored) {
      outcomes.scores[row] = result.score();
      outcomes.errors[row] = Double.NaN;
    }
  }
}
