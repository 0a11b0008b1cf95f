package io.evenhand.volume.sample;

import io.evenhand.solver.Budget;
import io.evenhand.solver.Comparison;
import java.util.Arrays;

/**
 * One worker's room for some consecutive rows. A number is a column with an entry for each row, and
 * a condition is a set with a bit for each row. Running a batch allocates nothing.
 */
final class Batch {
  private final BatchPlan plan;
  private final Budget budget;
  private final long[] undecided;
  final double[][] columns;
  final long[][] sets;

  /** The rows that take a branch, for each height of nested branches. */
  final long[][] branches;

  final long[] everyRow;
  final int rows;

  /** The number of the first row, among all that are ever sampled. */
  long first;

  /** The column that is being summed. */
  double[] total = {};

  /** Where the errors of that column's nonlinear parts are summed. */
  double[] error = {};

  /** The relative error that summing that column may bring. */
  double rounding;

  Batch(BatchPlan plan, Budget budget) {
    this.plan = plan;
    this.budget = budget;
    rows = plan.batchRows();
    int words = rows / Long.SIZE;
    columns = new double[plan.columns()][rows];
    sets = new long[plan.sets()][words];
    branches = new long[BatchPlanner.MOST_HEIGHT + 2][words];
    undecided = new long[words];
    everyRow = new long[words];
    Arrays.fill(everyRow, -1);
  }

  /** Runs the rows from some number on, and adds their outcomes to the counts. */
  void run(long firstRow, long[] counts) {
    first = firstRow;
    Arrays.fill(undecided, 0);
    for (int i = 0; i < plan.steps().size(); i++) {
      plan.steps().get(i).run(this);
    }
    for (int i = 0; i < plan.outputs().size(); i += 2) {
      long[] event = sets[plan.outputs().get(i)];
      long[] given = sets[plan.outputs().get(i + 1)];
      for (int word = 0; word < undecided.length; word++) {
        long counted = given[word] & ~undecided[word];
        counts[i] += Long.bitCount(counted & event[word]);
        counts[i + 1] += Long.bitCount(counted & ~event[word]);
      }
    }
    for (long word : undecided) {
      counts[counts.length - 1] += Long.bitCount(word);
    }
  }

  /** Decides a comparison that is too close for doubles, or else marks its row as undecided. */
  boolean holdsExactly(Comparison comparison, int row) {
    Boolean holds = ExactRow.decide(comparison, first + row, plan.streams(), budget);
    if (holds == null) {
      undecided[row / Long.SIZE] |= 1L << row;
    }
    return Boolean.TRUE.equals(holds);
  }
}
