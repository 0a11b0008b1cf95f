package io.evenhand.volume.sample;

import io.evenhand.solver.Comparison;
import io.evenhand.solver.Rational;
import io.evenhand.volume.number.Round;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A column compared with a level, as in real numbers. Doubles decide the rows that are further from
 * the level than they can err. The closer rows are usually ties whose outcome is known in advance:
 * the column's values lie on a coarse grid, or only one atom rounds to the level. Any other close
 * row is evaluated exactly.
 */
final class Threshold implements Selector {
  private final Comparison comparison;
  private final Register column;
  private final double level;
  private final double tolerance;

  /** All ones if the comparison holds above the level, and the same for below. */
  private final long holdsAbove;

  private final long holdsBelow;
  private final @Nullable Boolean holdsWhenClose;

  /**
   * Compiles a comparison whose term is the column plus a constant.
   *
   * @param atoms every constant and atom of the plan, by its nearest double
   */
  Threshold(Comparison comparison, Register column, Map<Double, Set<Rational>> atoms) {
    Rational exactLevel = comparison.term().offset().negate();
    Precision precision = column.precision();
    this.comparison = comparison;
    this.column = column;
    this.level = exactLevel.doubleValue() + 0.0;
    this.holdsAbove = comparison.relation().holds(1) ? -1 : 0;
    this.holdsBelow = comparison.relation().holds(-1) ? -1 : 0;
    if (precision.nearest()) {
      Set<Rational> close = atoms.getOrDefault(level, Set.of());
      tolerance = 0;
      holdsWhenClose =
          close.size() == 1
              ? comparison.relation().holds(close.iterator().next().compareTo(exactLevel))
              : null;
    } else {
      tolerance = 1.01 * (precision.inherited() + 2 * Round.UNIT * Math.abs(level));
      holdsWhenClose =
          precision.separates(exactLevel, 2 * tolerance) ? comparison.relation().holds(0) : null;
    }
  }

  @Override
  public boolean select(long[] rows, long[] into, Batch batch) {
    double[] values = column.values(batch);
    double[] errors = column.precision().curved() ? column.errors(batch) : null;
    long any = 0;
    for (int word = 0; word < rows.length; word++) {
      long above = 0;
      long below = 0;
      for (long left = rows[word]; left != 0; left &= left - 1) {
        int row = word * Long.SIZE + Long.numberOfTrailingZeros(left);
        double gap = values[row] - level;
        double unsure = errors == null ? tolerance : tolerance + 1.01 * errors[row];
        long bit = left & -left;
        // Both tests fail for NaN, which is therefore evaluated exactly.
        above |= gap > unsure ? bit : 0;
        below |= gap < -unsure ? bit : 0;
      }
      long close = rows[word] & ~(above | below);
      into[word] = (above & holdsAbove) | (below & holdsBelow) | settle(close, word, batch);
      any |= into[word];
    }
    return any != 0;
  }

  private long settle(long close, int word, Batch batch) {
    if (holdsWhenClose != null) {
      return holdsWhenClose ? close : 0;
    }
    long holds = 0;
    for (long left = close; left != 0; left &= left - 1) {
      int row = word * Long.SIZE + Long.numberOfTrailingZeros(left);
      holds |= batch.holdsExactly(comparison, row) ? left & -left : 0;
    }
    return holds;
  }
}
