package io.evenhand.volume.symvol;

import io.evenhand.qe.QuantifierElimination;
import io.evenhand.qe.UnsupportedFormulaException;
import io.evenhand.solver.Budget;
import io.evenhand.solver.Comparison;
import io.evenhand.solver.Formula;
import io.evenhand.solver.LinearSolver;
import io.evenhand.solver.Node;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Rewriter;
import io.evenhand.solver.Sum;
import io.evenhand.solver.Term;
import io.evenhand.solver.Variable;
import io.evenhand.volume.draw.Span;
import io.evenhand.volume.number.Interval;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A region with a curved wall. Eliminating from □φ would take a decomposition in three times as
 * many variables as there are draws. So boxes are proposed in a flat likeness of the region, and
 * each is confirmed alone: by intervals, and where those fail on a polynomial, by the real solver,
 * whose complete method is a cylindrical one (CAD).
 */
final class CurvedRegion implements Region {
  private static final int MOST_CAD_DRAWS = 4;
  private static final long CAD_STEPS = 2_000;

  /** Where CAD keeps agreeing with intervals it only costs time, and is not asked again. */
  private static final int MOST_CAD_REFUSALS = 2;

  private final Formula formula;
  private final Formula proposals;
  private final Budget budget;

  /** The refusals of CAD, less its confirmations. */
  private int refusals;

  /**
   * @param proposals □ of the region's {@link #flattened} likeness
   */
  CurvedRegion(Formula formula, Formula proposals, Budget budget) {
    this.formula = formula;
    this.proposals = proposals;
    this.budget = budget;
  }

  @Override
  public Formula proposals() {
    return proposals;
  }

  @Override
  public boolean contains(Hyperrectangle box) {
    Formula left = new RangeSimplifier(box.ranges(), budget).rewrite(formula);
    if (left instanceof Formula.Truth truth) {
      return truth.value();
    }
    if (left.has(Node.Feature.SMOOTH)
        || box.dimensions() > MOST_CAD_DRAWS
        || refusals >= MOST_CAD_REFUSALS
        || failsAtACorner(left, box)) {
      return false;
    }
    boolean confirmed = cadConfirms(left, box);
    refusals += confirmed ? -1 : 1;
    return confirmed;
  }

  private boolean cadConfirms(Formula left, Hyperrectangle box) {
    try {
      return !QuantifierElimination.isSatisfiable(
          box.interior().and(left.not()), budget.withSteps(CAD_STEPS));
    } catch (Budget.ExhaustedException | UnsupportedFormulaException e) {
      budget.spend(0);
      return false;
    }
  }

  /** Most boxes that stick out do so at a corner, which is far cheaper to try than CAD. */
  private boolean failsAtACorner(Formula left, Hyperrectangle box) {
    for (int corner = 0; corner < 1 << box.dimensions(); corner++) {
      Map<Variable, Interval> point = new HashMap<>();
      for (int i = 0; i < box.dimensions(); i++) {
        Span span = box.spans().get(i);
        double at = (corner >> i & 1) == 0 ? Draw.from(span) : Draw.to(span);
        point.put(box.draws().get(i).variable(), Interval.of(Math.max(-1e30, Math.min(1e30, at))));
      }
      if (new RangeSimplifier(point, budget).rewrite(left).equals(Formula.FALSE)) {
        return true;
      }
    }
    return false;
  }

  /**
   * The formula with each curved wall replaced by a plane that follows it around a cell's middle.
   */
  static Formula flattened(Formula formula, Hyperrectangle cell, Budget budget) {
    return new Rewriter() {
      @Override
      protected @Nullable Node before(Node node) {
        return node instanceof Comparison wall && !LinearSolver.accepts(wall)
            ? plane(wall.term(), cell, budget).compare(wall.relation(), Term.ZERO)
            : null;
      }
    }.rewrite(formula);
  }

  /** The term's value at the middle, plus its secant between each draw's quartiles. */
  private static Term plane(Term term, Hyperrectangle cell, Budget budget) {
    Map<Variable, Interval> centre = new HashMap<>();
    Rational[] middles = new Rational[cell.dimensions()];
    for (int i = 0; i < middles.length; i++) {
      middles[i] = cell.draws().get(i).middle(cell.spans().get(i));
      centre.put(cell.draws().get(i).variable(), Interval.of(middles[i].doubleValue()));
    }
    Sum.Builder plane =
        new Sum.Builder().add(rough(new RangeSimplifier(centre, budget).of(term).middle()));
    for (int i = 0; i < middles.length; i++) {
      budget.spend(middles.length);
      Draw draw = cell.draws().get(i);
      Span core = draw.core(cell.spans().get(i));
      double from = Draw.from(core);
      double to = Draw.to(core);
      Map<Variable, Interval> point = new HashMap<>(centre);
      point.put(draw.variable(), Interval.of(to));
      double rise = new RangeSimplifier(point, budget).of(term).middle();
      point.put(draw.variable(), Interval.of(from));
      rise -= new RangeSimplifier(point, budget).of(term).middle();
      plane.add(rough(rise / (to - from)), draw.variable().minus(Term.of(middles[i])));
    }
    return plane.build();
  }

  private static Rational rough(double value) {
    return Double.isFinite(value) ? Dyadic.near(value, 6) : Rational.ZERO;
  }
}
