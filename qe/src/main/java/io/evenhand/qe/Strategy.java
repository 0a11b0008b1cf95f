package io.evenhand.qe;

import io.evenhand.qe.algebra.Meter;
import io.evenhand.qe.algebra.Monomial;
import io.evenhand.qe.cad.CylindricalDecomposition;
import io.evenhand.qe.logic.Atom;
import io.evenhand.qe.logic.Condition;
import io.evenhand.qe.logic.ContextSimplifier;
import io.evenhand.qe.logic.Junction;
import io.evenhand.qe.substitution.Reduction;
import io.evenhand.solver.Budget;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * Chooses among the methods. Linear variables go first. For the rest, substituting quadratic roots
 * usually spares most of the decomposition, but at times raises degrees ruinously; so the ways with
 * and without it take turns under growing allowances of steps, which keeps the choice repeatable.
 */
final class Strategy {
  private static final long FIRST_ALLOWANCE = 20_000;

  /** The steps that shortening an answer may take, for each of its atoms and in all. */
  private static final long SHORTENING_PER_ATOM = 1_500;

  private static final long SHORTENING_AT_MOST = 100_000;

  /** An answer in more variables has too many cells to be worth shortening. */
  private static final int SHORTENING_VARIABLES = 5;

  /** An answer of so few atoms is not sought again by decomposition alone. */
  private static final int SHORT_ENOUGH = 6;

  private Strategy() {}

  /** An equivalent condition without quantifiers. */
  static Condition eliminate(Condition condition, Budget budget) {
    Meter meter = new Meter(budget);
    Condition linear = new ContextSimplifier(meter).polish(Reduction.linear(condition, meter));
    if (!linear.hasQuantifier()) {
      return shorten(linear, budget);
    }
    Condition answer = shorten(race(linear, budget), budget);
    // Substitution can bring in polynomials that the quantified condition's own cells do not need.
    return answer.size() <= SHORT_ENOUGH || !isWorthShortening(answer)
        ? answer
        : attempt(budget, allowance(answer), inner -> decompose(linear, inner))
            .filter(direct -> length(direct) < length(answer))
            .orElse(answer);
  }

  private static Condition race(Condition condition, Budget budget) {
    Optional<Condition> substituted = Optional.empty();
    for (long steps = FIRST_ALLOWANCE; ; steps *= 4) {
      if (substituted.isEmpty()) {
        substituted = attempt(budget, steps, meter -> Reduction.quadratic(condition, meter));
      }
      if (substituted.equals(Optional.of(condition))) {
        return decompose(condition, new Meter(budget));
      }
      long allowance = steps;
      Optional<Condition> answer =
          substituted
              .flatMap(reduced -> attempt(budget, allowance, meter -> decompose(reduced, meter)))
              .or(() -> attempt(budget, allowance, meter -> decompose(condition, meter)));
      if (answer.isPresent()) {
        return answer.get();
      }
    }
  }

  /** The result of some work, or nothing if it needs more steps. */
  private static Optional<Condition> attempt(
      Budget budget, long steps, Function<Meter, Condition> work) {
    try {
      return Optional.of(work.apply(new Meter(budget.withSteps(steps))));
    } catch (Budget.ExhaustedException ended) {
      if (ended.limit() != Budget.Limit.STEPS || budget.reached() != null) {
        throw ended;
      }
      return Optional.empty();
    }
  }

  private static Condition decompose(Condition condition, Meter meter) {
    return new ContextSimplifier(meter).polish(decompose(condition, List.of(), meter));
  }

  /** Decomposes for each outermost quantifier, only where the known atoms on its variables hold. */
  private static Condition decompose(Condition condition, List<Condition> known, Meter meter) {
    if (!condition.hasQuantifier()) {
      return condition;
    }
    if (condition instanceof Junction junction) {
      List<Condition> inner = new ArrayList<>(known);
      List<Condition> parts = new ArrayList<>();
      for (Condition part : junction.parts()) {
        Condition answer = decompose(part, inner, meter);
        if (answer.is(!junction.isConjunction())) {
          return answer;
        }
        parts.add(answer);
        if (part instanceof Atom) {
          inner.add(junction.isConjunction() ? part : part.not());
        }
      }
      return Condition.join(junction.isConjunction(), parts);
    }
    List<Condition> within = new ArrayList<>(List.of(condition));
    for (Condition fact : known) {
      BitSet foreign = fact.variables();
      foreign.andNot(condition.variables());
      if (foreign.isEmpty()) {
        within.add(fact);
      }
    }
    return CylindricalDecomposition.eliminate(Condition.all(within), true, meter);
  }

  /**
   * Restates a nonlinear answer by the cells of its own polynomials, if that is quick and gains.
   */
  private static Condition shorten(Condition answer, Budget budget) {
    if (!isWorthShortening(answer)) {
      return answer;
    }
    long steps = allowance(answer);
    Condition best = answer;
    for (boolean partial : new boolean[] {true, false}) {
      Condition current = best;
      Optional<Condition> restated =
          attempt(
              budget, steps, meter -> CylindricalDecomposition.eliminate(current, partial, meter));
      if (restated.isEmpty()) {
        break;
      }
      best = length(restated.get()) < length(current) ? restated.get() : current;
    }
    return best;
  }

  /** Roughly how long a condition is to read. */
  private static long length(Condition condition) {
    long length = 0;
    for (Atom atom : condition.atoms()) {
      for (Monomial term : Monomial.of(atom.polynomial())) {
        length += 1 + term.variables().size();
      }
    }
    return length + 4L * condition.size();
  }

  private static boolean isWorthShortening(Condition answer) {
    return answer.variables().cardinality() <= SHORTENING_VARIABLES
        && answer.atoms().stream().anyMatch(atom -> atom.polynomial().totalDegree() > 1);
  }

  private static long allowance(Condition answer) {
    return Math.min(SHORTENING_AT_MOST, SHORTENING_PER_ATOM * answer.size());
  }
}
