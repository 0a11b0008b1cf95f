package io.evenhand.frontend.language;

import io.evenhand.api.InputException;
import io.evenhand.frontend.language.syntax.Expression;
import io.evenhand.solver.Term;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Proves what the rounds that are not unrolled yet leave alone, where the text cannot show it.
 *
 * <p>The program is lowered once more, and no run is left unfinished: a loop's last round starts
 * from a {@link LoopState}, and a Poisson count is any number. Every run that ends thus has its
 * values among those of the new terms. So a term that is still constant is so in every run, and
 * likewise a condition.
 */
final class Foresight {
  private final Evaluator first;
  private boolean tried;

  /** Null if the program cannot be run on numbers that are not known. */
  private @Nullable Evaluator again;

  /** Does no work yet. */
  Foresight(Evaluator first) {
    this.first = first;
  }

  /** Whether a constant that is read when the program has ended stays so in every run. */
  boolean keeps(Expression expression, Term constant) {
    return !first.run.influences(first.names.outline).mayChange(expression)
        || shows(evaluator -> evaluator.number(expression).equals(constant));
  }

  /** Whether the sensitive attributes are conditions in every run. */
  boolean keepsConditions() {
    return shows(evaluator -> evaluator.calls.marks.hasOnlyConditions());
  }

  private boolean shows(Predicate<Evaluator> fact) {
    try {
      if (!tried) {
        tried = true;
        again = first.foreseeing();
        again.calls.interpreter.block(again.names.outline.main());
        again.names.secondRun = new SecondRun(again.run);
      }
      return again != null && fact.test(again);
    } catch (InputException e) {
      again = null;
      return false;
    }
  }
}
