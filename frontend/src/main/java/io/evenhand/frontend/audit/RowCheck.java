package io.evenhand.frontend.audit;

import static io.evenhand.frontend.text.Phrases.count;

import io.evenhand.api.InputException;
import io.evenhand.frontend.data.DataColumn;
import io.evenhand.frontend.data.Remarks;
import io.evenhand.frontend.model.Predictor;
import io.evenhand.frontend.roles.StandIns;
import io.evenhand.solver.Budget;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Node;
import java.util.List;

/**
 * Whether the formula that will be proved decides the rows as {@code predict} does. That one is
 * built over the population's codes and missing values, and {@code predict} over the table's. Some
 * rows are also substituted into the formula exactly, which shares no arithmetic with {@code
 * predict}.
 *
 * @param checked how many rows were compared
 * @param differing how many of them were decided differently
 */
record RowCheck(int checked, int differing) {
  /** Of a larger table, this many rows are checked. */
  private static final int MOST_ROWS = 50_000;

  /** Substitution is slow, so it gets as many rows as take about this many operations. */
  private static final int EXACT_WORK = 50_000;

  private static final int FEWEST_EXACT_ROWS = 10;

  /**
   * Checks rows that are spread evenly over the sample. A row that the population cannot express is
   * passed over.
   *
   * @param selected the decision, over the population's slots
   */
  static RowCheck of(Formula selected, StandIns slots, Evidence evidence, Budget budget) {
    List<DataColumn> columns = evidence.inputs();
    if (columns.size() != slots.codings().size()) {
      return new RowCheck(0, 0); // One has a column's indicators, and the other the column itself.
    }
    int[] rows = evidence.sample().rows();
    int taken = Math.min(rows.length, MOST_ROWS);
    long size =
        1
            + columns.size()
            + Node.postOrder(List.of(selected), budget).stream().mapToLong(Node::childCount).sum();
    long exactEvery = Math.max(1, taken / Math.max(FEWEST_EXACT_ROWS, EXACT_WORK / size));
    Predictor compiled = slots.test(selected, Formula.TRUE, budget);
    int checked = 0;
    int differing = 0;
    for (long i = 0; i < taken; i++) {
      budget.spend(0);
      int row = rows[(int) (i * rows.length / taken)];
      double[] cells = slots.recoded(columns, row);
      if (cells != null) {
        boolean expected = evidence.predictions().selected(row);
        boolean alike =
            compiled.predict(cells).selected() == expected
                && (checked % exactEvery != 0
                    || holdsExactly(selected, slots, cells, budget) == expected);
        checked++;
        differing += alike ? 0 : 1;
      }
    }
    return new RowCheck(checked, differing);
  }

  /** A population that was fitted to these very rows can differ from them only by a bug. */
  void report(boolean fitted, String population, Evidence evidence, Remarks remarks) {
    String table = evidence.sample().table().source();
    if (differing > 0) {
      String fault =
          "the model's terms and predict decide "
              + differing
              + " of "
              + count(checked, "row")
              + " differently";
      throw fitted
          ? new IllegalStateException(fault)
          : new InputException(
              population,
              fault
                  + "; the model knows categories by their position, so the population must have the"
                  + " same ones as "
                  + table);
    }
    if (checked == 0) {
      remarks.warn("No row could be checked: the rows have values that the population lacks.");
    } else {
      remarks.note(
          "The model's terms and predict agree on the " + count(checked, "row") + " checked.");
    }
  }

  private static boolean holdsExactly(
      Formula selected, StandIns slots, double[] cells, Budget budget) {
    Formula closed = slots.filledWith(cells, budget).rewrite(selected);
    // What is left may still compare irrational constants, such as log 4.
    return closed instanceof Formula.Truth truth
        ? truth.value()
        : slots.test(closed, Formula.TRUE, budget).predict(cells).selected();
  }
}
