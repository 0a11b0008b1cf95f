package io.evenhand.volume.sample;

import io.evenhand.solver.Variable;
import java.util.List;
import java.util.Map;

/**
 * Formulas, compiled. A plan is immutable, and each worker runs it on a {@link Batch} of its own.
 *
 * @param outputs the sets that hold each question's event and then its condition
 * @param columns how many columns of numbers the steps fill
 * @param sets how many sets of rows the steps fill
 * @param stepsPerRow what a row is charged to the budget
 */
record BatchPlan(
    List<Step> steps,
    List<Integer> outputs,
    int columns,
    int sets,
    Map<Variable, DrawStream> streams,
    double stepsPerRow) {
  /** Enough rows to pay for walking the plan, and few enough for some columns to stay in cache. */
  private static final int MOST_ROWS = 1024;

  private static final long PREFERRED_BYTES = 8 << 20;

  int batchRows() {
    long fitting = Math.min(MOST_ROWS, PREFERRED_BYTES / bytesPerRow());
    return (int) Math.max(Long.SIZE, Long.highestOneBit(fitting));
  }

  long batchBytes() {
    return batchRows() * bytesPerRow();
  }

  private long bytesPerRow() {
    return 1 + (long) Double.BYTES * columns + sets / Byte.SIZE;
  }
}
