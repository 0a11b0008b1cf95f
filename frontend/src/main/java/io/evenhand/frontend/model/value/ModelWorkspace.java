package io.evenhand.frontend.model.value;

import io.evenhand.solver.Budget;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What one building of a model's terms may spend, and what it had to assume. */
public final class ModelWorkspace {
  private static final int OPERATIONS_PER_STEP = 32;

  /**
   * Far above any model that can be proved about; stops a small file that asks for endless work.
   */
  private static final long MOST_OPERATIONS = 200_000_000;

  private final Budget budget;
  private final Set<String> assumptions = new LinkedHashSet<>();
  private long spent;
  private @Nullable String labelDoubt;

  public ModelWorkspace(Budget budget) {
    this.budget = budget;
  }

  /** Counts operations on terms, before they are done. */
  public void spend(long operations) {
    spent += operations;
    if (spent > MOST_OPERATIONS) {
      throw ModelFault.unsupported("a model that is too large to turn into terms");
    }
    budget.spend(operations / OPERATIONS_PER_STEP);
  }

  /** Records a sentence for the user. */
  public void assume(String sentence) {
    assumptions.add(sentence);
  }

  /**
   * Records why the file's label is not the model's, so that only a cutoff can say who is selected.
   */
  public void doubtLabel(String reason) {
    labelDoubt = reason;
  }

  public @Nullable String labelDoubt() {
    return labelDoubt;
  }

  public List<String> assumptions() {
    return List.copyOf(assumptions);
  }
}
