package io.evenhand.qe.algebra;

import io.evenhand.solver.Budget;

/**
 * Counts small operations, and charges a budget one step for each batch of them. For one thread.
 */
public final class Meter {
  private static final int OPERATIONS_PER_STEP = 128;

  private Budget budget;
  private long pending;

  public Meter(Budget budget) {
    this.budget = budget;
  }

  /** Charges another budget from now on, so that work which holds this meter can go on. */
  public void renew(Budget next) {
    budget = next;
  }

  public Budget budget() {
    return budget;
  }

  /** Counts operations of about the cost of multiplying two small big integers. */
  public void count(long operations) {
    pending += operations;
    if (pending >= OPERATIONS_PER_STEP) {
      long steps = pending / OPERATIONS_PER_STEP;
      pending %= OPERATIONS_PER_STEP;
      budget.spend(steps);
    }
  }
}
