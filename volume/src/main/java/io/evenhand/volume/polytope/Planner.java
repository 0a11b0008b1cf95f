package io.evenhand.volume.polytope;

import io.evenhand.volume.number.Interval;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Chooses how to integrate a polytope, from its walls' covariances alone: factor it, take ranks 1
 * and 2 in closed form, and slice the rest.
 */
final class Planner {
  /** Each nested integral multiplies the cost; past this many, branch and bound does better. */
  private static final int DEEPEST = 3;

  private Planner() {}

  /** Returns null if the polytope needs too many nested integrals. */
  static @Nullable Plan plan(Covariance covariance) {
    List<Integer> all = new ArrayList<>();
    for (int i = 0; i < covariance.size(); i++) {
      all.add(i);
    }
    return factor(covariance, all, DEEPEST);
  }

  private static @Nullable Plan factor(Covariance covariance, List<Integer> walls, int depth) {
    List<Plan> plans = new ArrayList<>();
    for (List<Integer> block : covariance.blocks(walls)) {
      Plan plan = block(covariance, block, depth);
      if (plan == null) {
        return null;
      }
      plans.add(plan);
    }
    plans.sort(Comparator.comparingInt(Plan::depth));
    return plans.size() == 1 ? plans.get(0) : new Plan.Independent(plans);
  }

  private static @Nullable Plan block(Covariance covariance, List<Integer> walls, int depth) {
    Slicing along = new Slicing(covariance, walls, walls.get(0));
    if (along.tilted.isEmpty()) {
      return along.band;
    }
    Covariance rest = covariance.given(along.pivot);
    Slicing across = new Slicing(rest, along.tilted, along.tilted.get(0));
    if (across.tilted.isEmpty()) {
      return polygon(covariance, walls, along, across.band);
    }
    if (depth == 0) {
      return null;
    }
    Slicing best = along;
    double cheapest = Double.POSITIVE_INFINITY;
    for (int pivot : walls) {
      Slicing slicing = new Slicing(covariance, walls, pivot);
      double cost = slicing.cost(covariance);
      if (cost < cheapest) {
        cheapest = cost;
        best = slicing;
      }
    }
    Plan inner = factor(covariance.given(best.pivot), best.tilted, depth - 1);
    return inner == null ? null : best.over(covariance, inner);
  }

  private static Plan polygon(
      Covariance covariance, List<Integer> walls, Slicing along, Plan.Band across) {
    Interval[] x = new Interval[walls.size()];
    Interval[] y = new Interval[walls.size()];
    for (int i = 0; i < x.length; i++) {
      int wall = walls.get(i);
      x[i] = covariance.correlation(wall, along.pivot);
      y[i] = covariance.residual(wall, along.pivot).times(across.floors().contains(wall) ? -1 : 1);
    }
    return new Polygon(walls, x, y, along.over(covariance, across));
  }

  /** The walls as one form sees them: those parallel to it, which limit it, and the others. */
  private static final class Slicing {
    final int pivot;
    final Plan.Band band = new Plan.Band(new ArrayList<>(), new ArrayList<>());
    final List<Integer> tilted = new ArrayList<>();

    Slicing(Covariance covariance, List<Integer> walls, int pivot) {
      this.pivot = pivot;
      for (int wall : walls) {
        if (wall != pivot && !covariance.parallel(wall, pivot)) {
          tilted.add(wall);
        } else {
          (covariance.sign(wall, pivot) > 0 ? band.ceilings() : band.floors()).add(wall);
        }
      }
    }

    /**
     * Above all, how many walls are left. Then how much the slices' mass bends: little if a wall is
     * nearly independent of the pivot, and over a short stretch if it is nearly parallel.
     */
    double cost(Covariance covariance) {
      double bend = 0;
      for (int wall : tilted) {
        bend +=
            covariance.correlation(wall, pivot).magnitude()
                * Math.sqrt(covariance.residual(wall, pivot).upper());
      }
      return bend == 0 ? Double.POSITIVE_INFINITY : tilted.size() + bend / (1 + bend);
    }

    Plan over(Covariance covariance, Plan inner) {
      List<Slices.Wall> moving = new ArrayList<>();
      for (int wall : tilted) {
        moving.add(
            new Slices.Wall(
                wall, covariance.correlation(wall, pivot), covariance.residual(wall, pivot)));
      }
      return new Slices(band, moving, inner, covariance, pivot);
    }
  }
}
