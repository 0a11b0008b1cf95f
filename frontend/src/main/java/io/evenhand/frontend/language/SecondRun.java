package io.evenhand.frontend.language;

import io.evenhand.solver.Formula;
import io.evenhand.solver.Rewriter;
import io.evenhand.solver.Term;
import io.evenhand.solver.Variable;
import io.evenhand.volume.draw.Distribution;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The independent run that {@code other.} speaks of: the same terms over copies of the draws. */
final class SecondRun {
  private final SymbolicRun run;
  private final int drawCount;
  private final Formula assumption;
  private final Formula unfinished;
  private @Nullable Rewriter copier;
  private boolean mentioned;

  /** To be made when the first run has ended. */
  SecondRun(SymbolicRun run) {
    this.run = run;
    this.drawCount = run.draws.size();
    this.assumption = run.assumption();
    this.unfinished = run.unfinished();
  }

  Operand of(Operand first, int at) {
    mentioned = true;
    if (copier == null) {
      copier = copyDraws(at);
      run.restrict(copier.rewrite(assumption), copier.rewrite(unfinished));
    }
    return new Operand(
        new GrowingSum(copier.rewrite(first.tally().term(run.meter))),
        first.isCondition(),
        first.categories(),
        copier.rewrite(first.categoryFlag()),
        copier.rewrite(first.unsetFlag()));
  }

  private Rewriter copyDraws(int at) {
    Map<Variable, Term> copies = new HashMap<>();
    for (Map.Entry<Variable, Distribution> draw : new LinkedHashMap<>(run.draws).entrySet()) {
      Variable original = draw.getKey();
      if (original.index() < drawCount) {
        copies.put(original, run.draw("other." + original.name(), draw.getValue(), at));
      }
    }
    return Rewriter.substituting(copies);
  }

  /** The assumption of the first run alone. */
  Formula firstAssumption() {
    return assumption;
  }

  /** What a question is given: the assumption of each run that it has mentioned. */
  Formula closeQuestion() {
    boolean both = mentioned;
    mentioned = false;
    return both ? run.assumption() : assumption;
  }
}
