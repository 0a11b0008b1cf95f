package io.evenhand.qe;

import io.evenhand.qe.algebra.Meter;
import io.evenhand.qe.algebra.Monomial;
import io.evenhand.qe.cad.CylindricalDecomposition;
import io.evenhand.qe.cad.VariableOrder.Guess;
import io.evenhand.qe.covering.Separation;
import io.evenhand.qe.logic.Atom;
import io.evenhand.qe.logic.Condition;
import io.evenhand.qe.logic.ContextSimplifier;
import io.evenhand.qe.logic.Junction;
import io.evenhand.qe.logic.Quantified;
import io.evenhand.qe.substitution.Reduction;
import io.evenhand.solver.Budget;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Chooses among the methods. Linear variables go first. For the rest, substituting quadratic roots
 * usually spares most of the work, but at times raises degrees ruinously; and separation lifts far
 * fewer cells than a decomposition, but may lift them many times. So the ways take turns.
 */
final class Strategy {
  private static final long FIRST_ALLOWANCE = 4_000;

  /** The steps that shortening an answer may take, for each pair of its atoms and in all. */
  private static final long SHORTENING_PER_PAIR = 200;

  private static final long SHORTENING_AT_MOST = 80_000;

  /** An answer in more variables has too many cells to be worth shortening. */
  private static final int SHORTENING_VARIABLES = 12;

  /** An answer of so few atoms is not sought again without substitution. */
  private static final int SHORT_ENOUGH = 6;

  /** An answer, and whether separation has found it whole, so that it is short already. */
  private record Candidate(Condition condition, boolean separated) {}

  private Strategy() {}

  /** An equivalent condition without quantifiers. */
  static Condition eliminate(Condition condition, Budget budget, Executor helper) {
    Meter meter = new Meter(budget);
    Condition linear = new ContextSimplifier(meter).polish(Reduction.linear(condition, meter));
    if (!linear.hasQuantifier()) {
      return shorten(linear, linear, budget);
    }
    Candidate found =
        new Portfolio<Candidate>()
            .with(4 * FIRST_ALLOWANCE, new Way(linear, true, Guess.DEGREE))
            .with(FIRST_ALLOWANCE, new Way(linear, true, null))
            .with(FIRST_ALLOWANCE, new Way(linear, false, Guess.DEGREE_SUM))
            .with(FIRST_ALLOWANCE, new Way(linear, false, null))
            .run(budget, helper);
    if (found.separated) {
      return found.condition;
    }
    Condition answer = shorten(found.condition, found.condition, budget);
    // Substitution can bring in polynomials that the quantified condition's own cells do not need.
    return answer.size() <= SHORT_ENOUGH ? answer : shorten(answer, linear, budget);
  }

  /** Substitution or none, and then separation in an order, or without one, decomposition. */
  private static final class Way implements Function<Meter, @Nullable Candidate> {
    private final Condition given;
    private final @Nullable Guess order;
    private final Map<Condition, Separation> searches = new HashMap<>();
    private @Nullable Condition reduced;

    Way(Condition given, boolean substitutes, @Nullable Guess order) {
      this.given = given;
      this.order = order;
      this.reduced = substitutes ? null : given;
    }

    @Override
    public @Nullable Candidate apply(Meter meter) {
      if (reduced == null) {
        reduced = Reduction.quadratic(given, meter);
        if (order == null && reduced.equals(given)) {
          return null;
        }
      }
      Condition answer = decompose(reduced, List.of(), part -> eliminate(part, meter));
      answer = new ContextSimplifier(meter).polish(answer);
      return new Candidate(answer, order != null && reduced instanceof Quantified);
    }

    private Condition eliminate(Condition part, Meter meter) {
      Guess guess = order;
      Condition answer =
          guess == null
              ? null
              : searches.computeIfAbsent(part, key -> new Separation(key, guess, meter)).find();
      return answer != null ? answer : CylindricalDecomposition.eliminate(part, true, meter);
    }
  }

  /** Eliminates each outermost quantifier, only where the known atoms on its variables hold. */
  private static Condition decompose(
      Condition condition, List<Condition> known, UnaryOperator<Condition> method) {
    if (!condition.hasQuantifier()) {
      return condition;
    }
    if (condition instanceof Junction junction) {
      List<Condition> inner = new ArrayList<>(known);
      List<Condition> parts = new ArrayList<>();
      for (Condition part : junction.parts()) {
        Condition answer = decompose(part, inner, method);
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
    return method.apply(Condition.all(within));
  }

  /** Restates a nonlinear answer from an equivalent condition, if that is quick and gains. */
  private static Condition shorten(Condition answer, Condition source, Budget budget) {
    if (!isWorthShortening(answer)) {
      return answer;
    }
    long atoms = Math.min(answer.size() + 1L, SHORTENING_AT_MOST);
    long steps = Math.min(SHORTENING_AT_MOST, SHORTENING_PER_PAIR * atoms * atoms);
    try {
      Condition found =
          new Separation(source, Guess.DEGREE, new Meter(budget.withSteps(steps))).find();
      return found != null && length(found) < length(answer) ? found : answer;
    } catch (Budget.ExhaustedException ended) {
      if (ended.limit() == Budget.Limit.TIME || ended.limit() == Budget.Limit.CANCELLED) {
        throw ended;
      }
      budget.spend(0);
      return answer;
    }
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
}
