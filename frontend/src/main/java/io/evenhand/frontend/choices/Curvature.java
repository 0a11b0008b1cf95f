package io.evenhand.frontend.choices;

import static java.util.Objects.requireNonNull;

import io.evenhand.solver.Budget;
import io.evenhand.solver.Comparison;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Node;
import io.evenhand.solver.Term;
import io.evenhand.solver.Variable;
import io.evenhand.volume.cell.Replacing;
import io.evenhand.volume.draw.Distribution;
import io.evenhand.volume.draw.Gaussian;
import io.evenhand.volume.number.Round;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Bounds the second derivative of Pr[event | given] along one dial, where the condition has no
 * parameter.
 *
 * <p>The event is split into disjoint cases, by the conditions of its if-then-elses, until each has
 * a {@link Pivot}; second derivatives add over them. If the condition does not have the pivot's
 * draw, a bound that holds in every run holds given the condition too. So does one in the mean, if
 * the condition has none of the normal draws that the mean is over. Otherwise the pivot is found
 * for the event and the condition together, and its bound is divided by Pr[given].
 */
final class Curvature {
  private static final int MOST_SPLITS = 32;
  private static final int MOST_NODES = 2_000;
  private static final int MOST_PIVOTS = 6;

  private final Map<Variable, Distribution> draws;
  private final Formula given;
  private final Set<Variable> conditioned;
  private final Dependence dial;
  private final Dependence plainly;
  private final Budget budget;

  /** Any pivot of a case serves. */
  private final List<List<Pivot>> cases = new ArrayList<>();

  private final boolean possible;
  private int splits;

  Curvature(
      Formula event,
      Formula given,
      Set<Variable> turned,
      Map<Variable, Distribution> draws,
      Budget budget) {
    this.draws = draws;
    this.given = given;
    this.conditioned = given.variables();
    this.dial = new Dependence(turned, true);
    this.plainly = new Dependence(turned, false);
    this.budget = budget;
    this.possible = plan(event);
  }

  /** Whether the bound can be finite on any box. */
  boolean isPossible() {
    return possible;
  }

  private boolean plan(Formula event) {
    if (!dial.moves(event)) {
      return true;
    }
    Formula whole = event.and(given);
    List<Node> nodes = Node.postOrder(List.of(whole));
    budget.spend(nodes.size());
    if (whole.has(Node.Feature.QUANTIFIER) || nodes.size() > MOST_NODES) {
      return false;
    }
    List<Comparison> comparisons = new ArrayList<>();
    List<Term> turning = new ArrayList<>();
    for (Node node : nodes) {
      if (node instanceof Comparison comparison) {
        comparisons.add(comparison);
        if (plainly.moves(comparison.term())) {
          turning.add(comparison.term());
        }
      }
    }
    if (turning.isEmpty()) {
      return true;
    }
    List<Pivot> pivots = new ArrayList<>();
    for (Variable draw : turning.get(0).variables()) {
      if (pivots.size() < MOST_PIVOTS && DensityBounds.isKnown(draws.get(draw))) {
        budget.spend(nodes.size());
        Pivot pivot = Pivot.of(draw, requireNonNull(draws.get(draw)), comparisons, dial, plainly);
        if (pivot != null) {
          pivots.add(pivot);
        }
      }
    }
    if (!pivots.isEmpty()) {
      cases.add(pivots);
      return true;
    }
    Formula guard = guard(turning);
    return guard != null
        && splits++ < MOST_SPLITS
        && plan(within(guard, event))
        && plan(within(guard.not(), event));
  }

  /** The condition of an if-then-else that may stand in the way: outermost, and not of numbers. */
  private @Nullable Formula guard(List<Term> turning) {
    Formula any = null;
    for (Term term : turning) {
      List<Term.Choice> choices = Pivot.choices(term);
      for (int i = choices.size() - 1; i >= 0; i--) {
        Term.Choice choice = choices.get(i);
        if (choice.then().firstVariable() != null
            || choice.otherwise().firstVariable() != null
            || dial.moves(choice.condition())) {
          return choice.condition();
        }
        any = choice.condition();
      }
    }
    return any;
  }

  private static Formula within(Formula guard, Formula event) {
    return guard.and(Replacing.assuming(guard, event));
  }

  /** The bound on the box of the jets, for a condition that has at least this probability. */
  double bound(Jets jets, double leastGiven) {
    double total = possible ? 0 : Double.POSITIVE_INFINITY;
    for (int i = 0; i < cases.size() && total < Double.POSITIVE_INFINITY; i++) {
      double least = Double.POSITIVE_INFINITY;
      for (Pivot pivot : cases.get(i)) {
        least = Math.min(least, bound(pivot, jets, leastGiven));
      }
      total = Round.sumUp(total, least);
    }
    return total;
  }

  private double bound(Pivot pivot, Jets jets, double leastGiven) {
    double mean = pivot.bend(jets, false);
    double divided =
        mean == 0 || Double.isInfinite(mean) ? mean : Round.quotientUp(mean, leastGiven);
    if (conditioned.contains(pivot.draw())) {
      return divided;
    }
    return isIndependent(pivot) ? mean : Math.min(divided, pivot.bend(jets, true));
  }

  private boolean isIndependent(Pivot pivot) {
    for (Node node : Node.postOrder(pivot.moving(), part -> part instanceof Term)) {
      if (node instanceof Variable draw
          && conditioned.contains(draw)
          && draws.get(draw) instanceof Gaussian) {
        return false;
      }
    }
    return true;
  }
}
