package io.evenhand.volume.tuned;

import io.evenhand.solver.Formula;
import io.evenhand.volume.cell.Branch;
import io.evenhand.volume.cell.IndependentGroups;
import io.evenhand.volume.cell.Part;
import io.evenhand.volume.cell.Shapes;
import io.evenhand.volume.cell.Workspace;
import io.evenhand.volume.number.Interval;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A branch whose condition and event are conjunctions of parts that share no draw. */
final class Factors extends Part {
  private final List<Search> factors;
  private final boolean negated;

  private Factors(List<Search> factors, boolean negated) {
    this.factors = factors;
    this.negated = negated;
  }

  /** Returns null if the branch is all of one piece. A disjunction is factored by its negation. */
  static @Nullable Part of(Branch branch, int nesting) {
    Formula event = branch.event();
    boolean negated = Shapes.conjuncts(event.not()).size() > 1 || event.equals(Formula.FALSE);
    List<Formula> parts = new ArrayList<>(Shapes.conjuncts(branch.given()));
    int conditions = parts.size();
    parts.addAll(Shapes.conjuncts(negated ? event.not() : event));
    List<List<Integer>> groups = parts.size() < 2 ? List.of() : IndependentGroups.of(parts);
    if (groups.size() < 2) {
      return null;
    }
    List<Search> factors = new ArrayList<>();
    for (List<Integer> group : groups) {
      List<Formula> given = new ArrayList<>();
      List<Formula> required = new ArrayList<>();
      for (int i : group) {
        (i < conditions ? given : required).add(parts.get(i));
      }
      factors.add(
          new Search(Formula.all(given), Formula.all(required), branch.cell(), nesting + 1));
    }
    return new Factors(factors, negated);
  }

  @Override
  protected boolean improve(Workspace workspace) {
    double best = 0;
    for (Search factor : factors) {
      best = Math.max(best, promise(factor));
    }
    boolean open = false;
    Interval all = Interval.ONE;
    Interval failed = Interval.ZERO;
    Interval rate = Interval.ONE;
    for (Search factor : factors) {
      if (promise(factor) >= best / 2) {
        factor.refine(workspace);
      }
      Interval own = factor.rate();
      rate = rate == null || own == null ? null : rate.times(own).rounded();
      open |= !factor.finished();
      Interval given = factor.yes().plus(factor.no()).intersect(Interval.UNIT);
      failed = workspace.trim(failed.times(given).plus(all.times(factor.no())));
      all = workspace.trim(all.times(factor.yes()));
    }
    learn(negated ? failed : all, negated ? all : failed);
    learnRate(negated && rate != null ? Interval.ONE.minus(rate) : rate);
    return open;
  }

  /** In a product, it is relative widths that add up. */
  private static double promise(Search factor) {
    return factor.finished()
        ? 0
        : (relativeWidth(factor.yes()) + relativeWidth(factor.no())) / (factor.work() + 10);
  }

  private static double relativeWidth(Interval mass) {
    return mass.isZero() ? 0 : mass.width() / mass.upper();
  }
}
