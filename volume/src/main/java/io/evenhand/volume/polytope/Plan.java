package io.evenhand.volume.polytope;

import io.evenhand.solver.Budget;
import io.evenhand.solver.Rational;
import io.evenhand.volume.number.Interval;
import io.evenhand.volume.number.Normal;
import java.util.List;

/**
 * A way to find the Gaussian mass of polytopes whose walls have fixed directions. Wall i is Zᵢ ≤
 * offsets[i], where Zᵢ is standard normal.
 */
interface Plan {
  /** Encloses the mass for all the offsets in the intervals, aiming at a width of the tolerance. */
  Interval mass(Interval[] offsets, double tolerance, Budget budget);

  /** Whether many more digits than a tolerance asks for would cost little more. */
  default boolean isHighOrder(double tolerance, Budget budget) {
    return false;
  }

  /** How many integrals are nested in the plan. */
  int depth();

  /** Rank 1: walls that bound one standard normal from above or from below. */
  record Band(List<Integer> ceilings, List<Integer> floors) implements Plan {
    Interval from(Interval[] offsets) {
      return least(floors, offsets).negate();
    }

    Interval to(Interval[] offsets) {
      return least(ceilings, offsets);
    }

    private static Interval least(List<Integer> walls, Interval[] offsets) {
      Interval least = Interval.of(Double.POSITIVE_INFINITY);
      for (int wall : walls) {
        least = least.min(offsets[wall]);
      }
      return least;
    }

    @Override
    public Interval mass(Interval[] offsets, double tolerance, Budget budget) {
      if (floors.isEmpty() && to(offsets).isZero()) {
        return Interval.of(Rational.HALF);
      }
      return Normal.between(from(offsets), to(offsets));
    }

    @Override
    public int depth() {
      return 0;
    }
  }

  /** Blocks of walls that are independent. */
  record Independent(List<Plan> blocks) implements Plan {
    @Override
    public Interval mass(Interval[] offsets, double tolerance, Budget budget) {
      Interval product = Interval.ONE;
      for (Plan block : blocks) {
        if (!product.isZero()) {
          product =
              product.times(
                  block.mass(offsets, tolerance / blocks.size() / product.upper(), budget));
        }
      }
      return product;
    }

    @Override
    public boolean isHighOrder(double tolerance, Budget budget) {
      return blocks.stream()
          .allMatch(block -> block.depth() == 0 || block.isHighOrder(tolerance, budget));
    }

    @Override
    public int depth() {
      int deepest = 0;
      for (Plan block : blocks) {
        deepest = Math.max(deepest, block.depth());
      }
      return deepest;
    }
  }
}
