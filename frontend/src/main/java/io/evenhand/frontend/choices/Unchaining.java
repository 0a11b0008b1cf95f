package io.evenhand.frontend.choices;

import io.evenhand.solver.Comparison;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Node;
import io.evenhand.solver.Rewriter;
import io.evenhand.solver.Term;
import io.evenhand.volume.Question;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where a count or a category is "0 if a, else 1 if b, else …", comparing it with a number is a
 * formula in a, b and so on. That formula is the same everywhere, and has none of the conditions
 * that come after the last one that matters.
 */
final class Unchaining extends Rewriter {
  private final Dependence parameters;

  Unchaining(Dependence parameters) {
    this.parameters = parameters;
  }

  Question rewrite(Question question) {
    return new Question(rewrite(question.event()), rewrite(question.given()));
  }

  @Override
  protected @Nullable Node before(Node node) {
    return parameters.moves(node) ? null : node;
  }

  @Override
  protected Node after(Node node) {
    if (!(node instanceof Comparison comparison) || comparison.term().addendCount() != 1) {
      return node;
    }
    List<Term.Choice> chain = new ArrayList<>();
    Term last = comparison.term().addend(0);
    while (last instanceof Term.Choice link && link.then() instanceof Term.Constant) {
      chain.add(link);
      last = link.otherwise();
    }
    if (chain.isEmpty() || !(last instanceof Term.Constant)) {
      return node;
    }
    Formula rest = Formula.of(passes(last, comparison));
    for (int i = chain.size() - 1; i >= 0; i--) {
      Formula taken = chain.get(i).condition();
      rest = passes(chain.get(i).then(), comparison) ? taken.or(rest) : taken.not().and(rest);
    }
    return rest;
  }

  private static boolean passes(Term leaf, Comparison comparison) {
    Term whole = comparison.term();
    return comparison
        .relation()
        .holds(leaf.offset().times(whole.coefficient(0)).plus(whole.offset()).signum());
  }
}
