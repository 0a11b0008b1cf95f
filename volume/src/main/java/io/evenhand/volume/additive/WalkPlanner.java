package io.evenhand.volume.additive;

import io.evenhand.solver.Budget;
import io.evenhand.solver.Comparison;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Node;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Rewriter;
import io.evenhand.solver.Term;
import io.evenhand.solver.Variable;
import io.evenhand.volume.cell.Branch;
import io.evenhand.volume.cell.Domain;
import io.evenhand.volume.cell.OneDraw;
import io.evenhand.volume.cell.Shapes;
import io.evenhand.volume.number.Enclosures;
import io.evenhand.volume.number.Interval;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads a question as a walk: one number, the state, to which draws are added round after round,
 * and on which each round's tests fall.
 *
 * <p>Take the comparison whose draws end earliest. If it is a multiple of the state plus new draws,
 * then its value can be the next state, and the last of those draws is made to stand for it. That
 * is a change of variables, and it is of use if the old state and the other draws thereby leave the
 * question. The comparisons of the new state with numbers then cut its range into routes, and what
 * is left of the question on each route is read in the same way. Equal remainders are one stage.
 */
final class WalkPlanner {
  private static final int MOST_ROUTES = 256;
  private static final int MOST_STAGES = 20_000;

  /** Adds a stride to the state, or starts afresh with it, and sends the result on. */
  static final class Stage {
    final List<Route> routes = new ArrayList<>();
    final Stride stride;
    final boolean carries;
    int entries;

    Stage(Stride stride, boolean carries) {
      this.stride = stride;
      this.carries = carries;
    }
  }

  /** Where a walk ends. */
  enum Ending {
    YES,
    NO,
    NEITHER
  }

  /**
   * With some chance, a state between two numbers goes on to a stage, or else to an ending.
   *
   * @param between a range that lies inside the true one
   */
  record Route(Interval between, double chance, @Nullable Stage next, Ending ending) {}

  /** What is left of the question, and the draw that stands for the state in it. */
  private record Position(Branch branch, @Nullable Variable state) {}

  /** A stage whose routes are yet to be found. */
  private record Open(Stage stage, Position position) {}

  private final Budget budget;
  private final Map<Position, Stage> known = new HashMap<>();
  private final Deque<Open> open = new ArrayDeque<>();
  private int stages;
  private int carried;
  private int routesLeft;

  private WalkPlanner(Budget budget) {
    this.budget = budget;
  }

  /** The routes on which a walk starts; null if the question is no walk. */
  static @Nullable List<Route> plan(Branch branch, Budget budget) {
    WalkPlanner planner = new WalkPlanner(budget);
    List<Route> first = new ArrayList<>();
    boolean fits = planner.routes(new Position(branch, null), first);
    for (int done = 0; fits && !planner.open.isEmpty(); done++) {
      Open next = planner.open.remove();
      fits =
          planner.routes(next.position, next.stage.routes)
              && planner.stages < MOST_STAGES
              && (planner.carried > 0 || done < 4);
    }
    return fits && planner.carried > 0 ? first : null;
  }

  private boolean routes(Position position, List<Route> routes) {
    routesLeft = MOST_ROUTES;
    return follow(position.branch, position.state, Interval.ALL, Interval.ONE, routes);
  }

  private boolean follow(
      Branch branch,
      @Nullable Variable state,
      Interval between,
      Interval chance,
      List<Route> routes) {
    Formula given = branch.given();
    if (given.equals(Formula.FALSE)
        || (given.equals(Formula.TRUE) && branch.event() instanceof Formula.Truth)) {
      Ending ending =
          given.equals(Formula.FALSE)
              ? Ending.NEITHER
              : branch.event().equals(Formula.TRUE) ? Ending.YES : Ending.NO;
      return routes.add(new Route(between, chance.lower(), null, ending));
    }
    Comparison test = earliest(branch, state);
    if (test == null || routesLeft-- <= 0) {
      return false;
    }
    Term term = test.term();
    if (state != null && state.equals(test.soleVariable())) {
      // The term's first coefficient is positive.
      Interval level =
          Enclosures.ofConstant(Shapes.constantPart(term))
              .dividedBy(Interval.of(term.coefficient(0).negate()));
      for (int sign : new int[] {-1, 1}) {
        double low = sign > 0 ? Math.max(between.lower(), level.upper()) : between.lower();
        double high = sign < 0 ? Math.min(between.upper(), level.lower()) : between.upper();
        if (low < high
            && !follow(
                branch.with(test, Formula.of(test.relation().holds(sign))),
                state,
                Interval.of(low, high),
                chance,
                routes)) {
          return false;
        }
      }
      return true;
    }
    for (Variable draw : test.variables()) {
      Domain domain = branch.cell().domain(draw);
      if (!draw.equals(state) && (OneDraw.isThreshold(test) || !domain.isAtomless())) {
        Domain.Halves halves =
            OneDraw.isThreshold(test) ? OneDraw.split(test, branch.cell()) : null;
        halves = halves == null ? domain.halved() : halves;
        for (Domain half : List.of(halves.yes(), halves.no())) {
          if (!half.isEmpty()
              && !follow(
                  branch.narrowed(draw, half),
                  state,
                  between,
                  chance.times(domain.chanceOf(half)),
                  routes)) {
            return false;
          }
        }
        return true;
      }
    }
    Stage next = stage(branch, state, test);
    if (next != null) {
      next.entries++;
    }
    return next != null && routes.add(new Route(between, chance.lower(), next, Ending.NEITHER));
  }

  /** The innermost comparison whose draws end first; null unless it is affine in them. */
  private @Nullable Comparison earliest(Branch branch, @Nullable Variable state) {
    List<Node> outline = branch.outline();
    budget.spend(1 + outline.size() / 32);
    Comparison best = null;
    int least = Integer.MAX_VALUE;
    for (Comparison test : Branch.innermost(outline)) {
      Term term = test.term();
      if (test.firstVariable() == null
          || !(term.addend(0) instanceof Variable)
          || !Shapes.isAffine(term)) {
        return null;
      }
      int last = -1;
      for (int i = term.addendCount() - 1; i >= 0 && last < 0; i--) {
        last = term.addend(i) instanceof Variable draw && !draw.equals(state) ? draw.index() : -1;
      }
      if (best == null || last < least) {
        best = test;
        least = last;
      }
    }
    return best;
  }

  /** The stage that adds a test's new draws, none of which has atoms. */
  private @Nullable Stage stage(Branch whole, @Nullable Variable before, Comparison test) {
    Set<Variable> draws = whole.draws();
    Variable state = before != null && draws.remove(before) ? before : null;
    Branch branch = whole.in(whole.cell().keeping(draws));
    Position position = new Position(branch, state);
    Stage stage = known.get(position);
    if (stage != null) {
      return stage;
    }
    List<Variable> added = new ArrayList<>(test.variables());
    List<Rational> factors = Shapes.coefficients(test.term(), added);
    int lead = state == null ? 0 : added.indexOf(state);
    if (lead < 0 || added.size() < 2) {
      return null;
    }
    Rational unit = factors.get(lead).reciprocal();
    Term next = test.term().times(unit);
    if (state != null) {
      added.remove(lead);
      factors.remove(lead);
    }
    Variable last = added.get(added.size() - 1);
    Rational own = factors.get(added.size() - 1).times(unit);
    Term inverse = last.minus(next.minus(last.times(own))).times(own.reciprocal());
    Branch after = branch.rewritten(Rewriter.substituting(Map.of(last, inverse)));
    budget.spend((long) draws.size() * draws.size() / 200);
    Set<Variable> left = after.draws();
    left.remove(last);
    if (!Collections.disjoint(left, test.variables())) {
      return null;
    }
    Stage latest = null;
    for (int i = 0; i < added.size(); i++) {
      Interval shift =
          i == 0 ? Enclosures.ofConstant(Shapes.constantPart(next)).rounded() : Interval.ZERO;
      Stride stride =
          Stride.of(branch.cell().domain(added.get(i)), factors.get(i).times(unit), shift);
      if (!(stride.variation() < 1e100) || !Double.isFinite(shift.width())) {
        return null;
      }
      Stage following = new Stage(stride, state != null || i > 0);
      if (latest != null) {
        latest.routes.add(new Route(Interval.ALL, 1, following, Ending.NEITHER));
        following.entries++;
      }
      stage = stage == null ? following : stage;
      latest = following;
      stages++;
    }
    carried += state != null ? 1 : 0;
    known.put(position, Objects.requireNonNull(stage));
    open.add(new Open(Objects.requireNonNull(latest), new Position(after, last)));
    return stage;
  }
}
