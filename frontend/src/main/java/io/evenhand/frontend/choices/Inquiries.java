package io.evenhand.frontend.choices;

import io.evenhand.api.EngineKind;
import io.evenhand.api.InputException;
import io.evenhand.api.Options;
import io.evenhand.frontend.language.Script;
import io.evenhand.frontend.language.syntax.Limit;
import io.evenhand.frontend.program.Claim;
import io.evenhand.frontend.program.Fairness;
import io.evenhand.frontend.program.Parameter;
import io.evenhand.frontend.program.Program;
import io.evenhand.frontend.program.Quantity;
import io.evenhand.frontend.program.Template;
import io.evenhand.solver.Budget;
import io.evenhand.solver.Formula;
import io.evenhand.volume.Question;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/** What every search over a program's constants needs in order to ask the verifier questions. */
public final class Inquiries {
  private static final int FIRST_DEPTH = 2;
  private static final int MOST_DEPTH = 200;

  private Inquiries() {}

  /** Refuses the engines that a search cannot use. */
  public static void requireTuned(String source, Options options, String what) {
    if (options.engine() != EngineKind.AUTO) {
      throw new InputException(
          source, what + " needs the engine auto; '" + options.engine() + "' cannot search for it");
    }
  }

  /** The criterion and the threads of some options, with no listener and no width. */
  public static Options inner(Options asked) {
    Options inner =
        Options.defaults().withEpsilon(asked.epsilon()).withCriterion(asked.criterion());
    return asked.executor().isPresent()
        ? inner.withExecutor(asked.executor().get(), asked.workers())
        : inner;
  }

  /** A part of what some options allow, counted from now. */
  public static Budget part(Budget budget, Options options, double share) {
    double seconds = options.timeout().toSeconds() + options.timeout().toNanosPart() / 1e9;
    Budget timed = budget.withTime(Duration.ofNanos((long) (seconds * share * 1e9)));
    return options.steps() == Long.MAX_VALUE
        ? timed
        : timed.withSteps((long) (options.steps() * share));
  }

  /** Pr[event], as a claim can take it. */
  public static Quantity chance(Formula event) {
    return new Quantity.Probability("", Question.of(event));
  }

  /** A template that asks one thing of formulas that already allow for unfinished loops. */
  public static Template asItStands(Template template, Claim claim) {
    return new Template(
        asking(template.program(), Formula.FALSE, Fairness.NONE, List.of(claim)),
        template.parameters());
  }

  /** Other questions about the same draws, which are right except in these unfinished runs. */
  public static Program asking(
      Program all, Formula unfinished, Fairness fairness, List<Claim> claims) {
    return new Program(
        all.source(),
        all.draws(),
        all.assumption(),
        unfinished,
        List.of(),
        fairness,
        claims,
        all.values(),
        Set.of());
  }

  /**
   * A script with some kinds of parameter free. Its loops are unrolled until the runs that are left
   * weigh no more than wanted, or until the patience ends.
   *
   * @param left about what the unfinished runs of a template weigh
   */
  public static Template unrolled(
      Script script,
      Set<Parameter.Kind> free,
      ToDoubleFunction<Template> left,
      double wanted,
      Budget budget,
      Budget patience) {
    Template best = script.template(free, FIRST_DEPTH, budget);
    Template next = best;
    double least = Double.POSITIVE_INFINITY;
    try {
      for (int depth = FIRST_DEPTH; ; ) {
        double mass =
            next.program().unfinished().equals(Formula.FALSE) ? 0 : left.applyAsDouble(next);
        if (mass <= least) {
          best = next;
          least = mass;
        }
        depth += Math.max(2, depth / 2);
        if (least <= wanted || mass > 2 * least || depth > MOST_DEPTH) {
          return best;
        }
        next = script.template(free, depth, patience);
      }
    } catch (Budget.ExhaustedException e) {
      return best;
    } catch (InputException e) {
      if (Limit.caused(e)) {
        return best;
      }
      throw e;
    }
  }
}
