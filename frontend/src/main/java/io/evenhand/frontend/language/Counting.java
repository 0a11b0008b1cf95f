package io.evenhand.frontend.language;

import io.evenhand.frontend.language.syntax.Expression;
import io.evenhand.frontend.language.syntax.Limit;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Relation;
import io.evenhand.solver.Smooth;
import io.evenhand.solver.Term;
import java.util.ArrayList;
import java.util.List;

/**
 * Poisson and binomial counts whose parameter takes many values. A count is the first at which the
 * CDF, a term in that parameter, passes one uniform draw.
 */
record Counting(Draws draws, SymbolicRun run, int depth) {
  /** How many Poisson counts are followed for each round of a {@code while} loop. */
  private static final int COUNTS_PER_ROUND = 4;

  /** The search is unrolled as a loop is, and greater counts are left unfinished. */
  Term poisson(Expression.Call call, Term mean) {
    Term unit = draws.unit(call);
    List<Formula> reached = passed(unit, mean);
    Formula within = reached.remove(reached.size() - 1);
    double most = run.parameters.determine(mean) ? run.ranges.of(mean).upper() : Double.NaN;
    if (most > 0 && Double.isFinite(most)) {
      // The CDF falls as the mean rises, so this leaves out more runs, and the same for all
      // choices.
      within = passed(unit, Term.of(Rational.exactly(Math.ceil(most)))).get(reached.size());
    }
    run.abandon(within.not(), call);
    return first(reached);
  }

  /** For each count that is followed, where the Poisson CDF has passed the draw. */
  private List<Formula> passed(Term unit, Term mean) {
    Term none = mean.negate().apply(Smooth.EXP);
    Term power = Term.ONE;
    Term series = Term.ONE;
    List<Formula> reached = new ArrayList<>(List.of(unit.compare(Relation.LESS, none)));
    for (long k = 1; k <= (long) COUNTS_PER_ROUND * depth; k++) {
      power = run.meter.built(power.times(mean).times(Rational.of(1, k)));
      series = run.meter.built(series.plus(power));
      reached.add(unit.compare(Relation.LESS, none.times(series)));
    }
    return reached;
  }

  Term binomial(Expression.Call call, Term trials, Term p) {
    if (!(trials instanceof Term.Constant) || !trials.offset().isInteger()) {
      throw run.error(
          call,
          "the number of trials of binomial must be a whole number, which is constant or, with a"
              + " constant probability, chosen from a few");
    }
    long n = RiskyOperations.saturated(trials.offset().numerator());
    Limit.VARYING_TRIALS.check(n, run.source, call.start());
    Term unit = draws.unit(call);
    Rational ways = Rational.ONE;
    Term cdf = Term.ZERO;
    List<Formula> reached = new ArrayList<>();
    for (int k = 0; k < n; k++) {
      Term mass = p.pow(k).times(Term.ONE.minus(p).pow((int) n - k)).times(ways);
      cdf = run.meter.built(cdf.plus(mass));
      reached.add(unit.compare(Relation.LESS, cdf));
      ways = ways.times(Rational.of(n - k, k + 1));
    }
    return first(reached);
  }

  /** The position of the first condition that holds, or else their number. */
  private static Term first(List<Formula> conditions) {
    Term position = Term.of(conditions.size());
    for (int k = conditions.size() - 1; k >= 0; k--) {
      position = Term.choice(conditions.get(k), Term.of(k), position);
    }
    return position;
  }
}
