package io.evenhand.volume.cell;

import io.evenhand.solver.Formula;
import io.evenhand.solver.Node;
import io.evenhand.solver.Rewriter;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Replaces some formulas wherever they stand. */
public final class Replacing extends Rewriter {
  private final Map<Formula, Formula> replacements;

  public Replacing(Map<Formula, Formula> replacements) {
    this.replacements = replacements;
  }

  @Override
  protected @Nullable Node before(Node node) {
    return node instanceof Formula formula ? replacements.get(formula) : null;
  }

  /** Decides a fact, and its opposite, wherever they stand in a formula. */
  public static Formula assuming(Formula fact, Formula formula) {
    return new Replacing(Map.of(fact, Formula.TRUE, fact.not(), Formula.FALSE)).rewrite(formula);
  }
}
