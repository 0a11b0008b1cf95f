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
import io.evenhand.volume.cell.Cell;
import io.evenhand.volume.cell.Domain;
import io.evenhand.volume.cell.OneDraw;
import io.evenhand.volume.cell.Shapes;
import io.evenhand.volume.number.Enclosures;
import io.evenhand.volume.number.Interval;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Reads a question as a walk: one number, the state, to which draws are added round after round,
 * and on which each round's tests fall.
 *
 * <p>Take the comparison whose draws end earliest. It must be a multiple of the state plus draws
 * later than any that the walk has used, which are so independent of it. If there are none, it cuts
 * the state's range into routes. Otherwise its value is the next state. Draws with atoms, and
 * thresholds on later draws, are taken case by case. Equal remainders of the question are one
 * stage.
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

  /**
   * What is left of the question, and the state in terms of the draws. No draw up to the state's
   * last may be used but through the state.
   */
  private record Position(Branch branch, Term state) {
    Position with(Branch other) {
      return new Position(other, state);
    }

    /** The same with the state's last draw standing for all of it, so that paths can meet again. */
    Position renamed(Variable last) {
      Rational own = coefficient(state, last);
      Term inverse = last.minus(state.minus(last.times(own))).times(own.reciprocal());
      return new Position(branch.rewritten(Rewriter.substituting(Map.of(last, inverse))), last);
    }
  }

  /** A stage whose routes are yet to be found. */
  private record Open(Stage stage, Position position, int round) {}

  private final Budget budget;
  private final Map<Position, Stage> known = new HashMap<>();
  private final Deque<Open> open = new ArrayDeque<>();
  private int stages;
  private int carried;
  private int routesLeft;
  private int round;

  /** Whether paths have parted with different states. Only then is renaming worth its cost. */
  private boolean forked;

  private WalkPlanner(Budget budget) {
    this.budget = budget;
  }

  /** The routes on which a walk starts; null if the question is no walk. */
  static @Nullable List<Route> plan(Branch branch, Budget budget) {
    WalkPlanner planner = new WalkPlanner(budget);
    List<Route> first = new ArrayList<>();
    boolean fits = planner.routes(new Position(branch, Term.ZERO), first);
    for (int done = 0; fits && !planner.open.isEmpty(); done++) {
      Open next = planner.open.remove();
      planner.round = next.round + 1;
      fits =
          planner.routes(next.position, next.stage.routes)
              && planner.stages < MOST_STAGES
              && (planner.carried > 0 || done < 4);
    }
    return fits && planner.carried > 0 ? first : null;
  }

  private boolean routes(Position position, List<Route> routes) {
    routesLeft = MOST_ROUTES;
    return follow(position, Interval.ALL, Interval.ONE, routes);
  }

  private boolean follow(Position at, Interval between, Interval chance, List<Route> routes) {
    Branch branch = at.branch;
    if (branch.given().equals(Formula.FALSE)) {
      return routes.add(new Route(between, chance.lower(), null, Ending.NEITHER));
    }
    if (branch.given().equals(Formula.TRUE) && branch.event() instanceof Formula.Truth truth) {
      return routes.add(
          new Route(between, chance.lower(), null, truth.value() ? Ending.YES : Ending.NO));
    }
    Comparison test = earliest(branch);
    if (test == null || routesLeft-- <= 0) {
      return false;
    }
    Variable used = last(at.state);
    Rational multiple =
        used == null
            ? Rational.ZERO
            : coefficient(test.term(), used).dividedBy(coefficient(at.state, used));
    Term rest = test.term().minus(at.state.times(multiple));
    if (rest.firstVariable() == null) {
      Interval level = Enclosures.ofConstant(rest).dividedBy(Interval.of(multiple.negate()));
      for (int side : new int[] {-1, 1}) {
        double low = side > 0 ? Math.max(between.lower(), level.upper()) : between.lower();
        double high = side < 0 ? Math.min(between.upper(), level.lower()) : between.upper();
        Formula truth = Formula.of(test.relation().holds(side * multiple.signum()));
        if (low < high
            && !follow(at.with(branch.with(test, truth)), Interval.of(low, high), chance, routes)) {
          return false;
        }
      }
      return true;
    }
    for (Variable draw : rest.variables()) {
      Domain domain = branch.cell().domain(draw);
      if (used != null && draw.compareTo(used) <= 0 && !domain.isFinite()) {
        return false;
      }
      if (OneDraw.isThreshold(test) || !domain.isAtomless()) {
        Domain.Halves halves =
            OneDraw.isThreshold(test) ? OneDraw.split(test, branch.cell()) : null;
        halves = halves == null ? domain.halved() : halves;
        for (Domain half : List.of(halves.yes(), halves.no())) {
          if (!half.isEmpty()
              && !follow(
                  at.with(branch.narrowed(draw, half)),
                  between,
                  chance.times(domain.chanceOf(half)),
                  routes)) {
            return false;
          }
        }
        return true;
      }
    }
    Stage next = stage(multiple.isZero() ? new Position(branch, Term.ZERO) : at, multiple, rest);
    if (next != null) {
      next.entries++;
    }
    return next != null && routes.add(new Route(between, chance.lower(), next, Ending.NEITHER));
  }

  /** The innermost comparison whose draws end first; null unless all are affine in some draws. */
  private @Nullable Comparison earliest(Branch branch) {
    List<Node> outline = branch.outline();
    budget.spend(1 + outline.size() / 32);
    Comparison best = null;
    Variable least = null;
    for (Comparison test : Branch.innermost(outline)) {
      Variable last = Shapes.isAffine(test.term()) ? last(test.term()) : null;
      if (last == null) {
        return null;
      }
      if (least == null || last.compareTo(least) < 0) {
        best = test;
        least = last;
      }
    }
    return best;
  }

  /** The last draw of an affine term, whose draws are in order. */
  private static @Nullable Variable last(Term term) {
    for (int i = term.addendCount() - 1; i >= 0; i--) {
      if (term.addend(i) instanceof Variable draw) {
        return draw;
      }
    }
    return null;
  }

  private static Rational coefficient(Term term, Variable draw) {
    for (int i = term.addendCount() - 1; i >= 0; i--) {
      if (term.addend(i).equals(draw)) {
        return term.coefficient(i);
      }
    }
    return Rational.ZERO;
  }

  /** The stage that adds some new draws, which have no atoms, to a multiple of the state. */
  private @Nullable Stage stage(Position from, Rational multiple, Term rest) {
    Stage stage = known.get(from);
    boolean carries = !multiple.isZero();
    List<Variable> added = List.copyOf(rest.variables());
    if (stage != null || (!carries && added.size() < 2)) {
      return stage;
    }
    Term step = rest.times((carries ? multiple : coefficient(rest, added.get(0))).reciprocal());
    Cell cell = from.branch.cell();
    Stage latest = null;
    for (Variable draw : added) {
      Interval shift =
          latest == null
              ? Enclosures.ofConstant(Shapes.constantPart(step)).rounded()
              : Interval.ZERO;
      Stride stride = Stride.of(cell.domain(draw), coefficient(step, draw), shift);
      if (!(stride.variation() < 1e100) || !Double.isFinite(shift.width())) {
        return null;
      }
      Stage following = new Stage(stride, carries || latest != null);
      if (latest != null) {
        latest.routes.add(new Route(Interval.ALL, 1, following, Ending.NEITHER));
        following.entries++;
      }
      stage = stage == null ? following : stage;
      latest = following;
      stages++;
    }
    carried += carries ? 1 : 0;
    known.put(from, Objects.requireNonNull(stage));
    Position next = new Position(from.branch.in(cell.without(added)), from.state.plus(step));
    forked |=
        !open.isEmpty()
            && open.getLast().round == round
            && !open.getLast().position.state.equals(next.state);
    if (forked) {
      long size = next.branch.outline().size();
      budget.spend(size * size / 1000);
      next = next.renamed(added.get(added.size() - 1));
    }
    open.add(new Open(Objects.requireNonNull(latest), next, round));
    return stage;
  }
}
