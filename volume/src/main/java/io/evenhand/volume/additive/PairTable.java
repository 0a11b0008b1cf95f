package io.evenhand.volume.additive;

import io.evenhand.solver.Budget;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Term;
import io.evenhand.solver.Variable;
import io.evenhand.volume.cell.Branch;
import io.evenhand.volume.cell.Domain;
import io.evenhand.volume.cell.Part;
import io.evenhand.volume.cell.Workspace;
import io.evenhand.volume.number.Fractions;
import io.evenhand.volume.number.Interval;
import io.evenhand.volume.number.Round;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Two sums of terms that take a few values each, such as two scorecards on the same columns. Each
 * sum's values are whole multiples of one number, so their joint chances fill a table, to which the
 * draws are added one by one. Nothing is subtracted, so the error is relative.
 */
public final class PairTable extends Part {
  private static final double MOST_PRODUCTS = 2e9;

  private final SumLevels levels;
  private final List<List<Entry>> draws = new ArrayList<>();
  private final int[] sizes = {1, 1};
  private final Rational[] least = {Rational.ZERO, Rational.ZERO};
  private final Rational[] units;

  /** What a draw adds to the two sums with some chance. */
  private record Value(List<Rational> added, Interval chance) {}

  /** The same in units, above the least that the draw can add. */
  private record Entry(int first, int second, Interval chance) {}

  private PairTable(SumLevels levels, Rational[] units) {
    this.levels = levels;
    this.units = units;
  }

  /** Returns null unless the branch has that form, and the table is cheaper than its points. */
  public static @Nullable Part of(Branch branch, Budget budget) {
    SumLevels levels = SumLevels.of(branch);
    Map<Variable, List<Term>> parts = levels == null ? null : levels.parts();
    if (levels == null || parts == null) {
      return null;
    }
    List<List<Value>> all = new ArrayList<>();
    Rational[] units = {Rational.ZERO, Rational.ZERO};
    for (Map.Entry<Variable, List<Term>> part : parts.entrySet()) {
      Domain domain = branch.cell().domain(part.getKey());
      List<Value> values = new ArrayList<>();
      for (SumLevels.Share share :
          SumLevels.shares(part.getKey(), part.getValue(), branch.cell())) {
        List<Rational> added = share.terms().stream().map(Term::offset).toList();
        values.add(new Value(added, domain.chanceOf(domain.law().mass(share.span())).rounded()));
        for (int i = 0; i < 2; i++) {
          Rational unit =
              Fractions.quantum(units[i], added.get(i).minus(values.get(0).added.get(i)));
          if (unit == null || !(share.terms().get(i) instanceof Term.Constant)) {
            return null;
          }
          units[i] = unit;
        }
      }
      all.add(values);
    }
    PairTable table = new PairTable(levels, units);
    return !units[0].isZero() && !units[1].isZero() && table.lay(all, budget.memory() / 4 / 32)
        ? table
        : null;
  }

  private boolean lay(List<List<Value>> all, long mostCells) {
    double points = 1;
    double products = 0;
    for (List<Value> values : all) {
      int[][] steps = new int[2][values.size()];
      for (int i = 0; i < 2; i++) {
        int sum = i;
        Rational low =
            values.stream().map(value -> value.added.get(sum)).reduce(Rational::min).orElseThrow();
        least[i] = least[i].plus(low);
        for (int k = 0; k < values.size(); k++) {
          steps[i][k] =
              (int)
                  Math.min(
                      1 << 24,
                      values.get(k).added.get(i).minus(low).dividedBy(units[i]).doubleValue());
        }
        sizes[i] += Arrays.stream(steps[i]).max().orElse(0);
      }
      double cells = (double) sizes[0] * sizes[1];
      points *= values.size();
      products += 2 * cells * values.size();
      if (cells > Math.min(1 << 24, mostCells) || products > MOST_PRODUCTS) {
        return false;
      }
      List<Entry> entries = new ArrayList<>();
      for (int k = 0; k < values.size(); k++) {
        entries.add(new Entry(steps[0][k], steps[1][k], values.get(k).chance));
      }
      draws.add(entries);
    }
    return products < 20 * points;
  }

  @Override
  protected boolean improve(Workspace workspace) {
    double[] low = masses(false, workspace.budget());
    double[] high = masses(true, workspace.budget());
    // A mass has been through one product and some sums for each draw, and two runs of sums.
    double roundings =
        sizes[0] + 2.0 * sizes[1] + draws.stream().mapToInt(own -> own.size() + 1).sum() + 300;
    Interval margin = Interval.around(1, 1.01 * roundings * Round.UNIT);
    Interval underflow = Interval.around(0, 1e-290);
    learn(
        Interval.of(low[0], high[0])
            .times(margin)
            .plus(levels.isPossible(true) ? underflow : Interval.ZERO),
        Interval.of(low[1], high[1])
            .times(margin)
            .plus(levels.isPossible(false) ? underflow : Interval.ZERO));
    return false;
  }

  /** The masses of yes and no, from the lower or the upper bounds on the draws' chances. */
  private double[] masses(boolean upper, Budget budget) {
    double[][] table = {{1}};
    for (List<Entry> entries : draws) {
      int rows = table.length + entries.stream().mapToInt(Entry::first).max().orElse(0);
      int columns = table[0].length + entries.stream().mapToInt(Entry::second).max().orElse(0);
      double[][] next = new double[rows][columns];
      for (Entry entry : entries) {
        budget.spend(1 + (long) rows * columns / 10_000);
        double chance = upper ? entry.chance.upper() : entry.chance.lower();
        for (int row = 0; row < table.length; row++) {
          double[] from = table[row];
          double[] to = next[row + entry.first];
          for (int column = 0; column < from.length; column++) {
            to[column + entry.second] += chance * from[column];
          }
        }
      }
      table = next;
    }
    int[] rows = places(0);
    int[] columns = places(1);
    double[] masses = new double[2];
    for (int row = 0; row < rows.length; row++) {
      double[] own = new double[2];
      for (int column = 0; column < columns.length; column++) {
        Boolean outcome = levels.outcome(rows[row], columns[column]);
        if (outcome != null) {
          own[outcome ? 0 : 1] += table[row][column];
        }
      }
      masses[0] += own[0];
      masses[1] += own[1];
    }
    return masses;
  }

  /** Where each value of a sum stands among its levels. */
  private int[] places(int sum) {
    int[] places = new int[sizes[sum]];
    for (Rational level : levels.of(sum)) {
      Rational at = level.minus(least[sum]).dividedBy(units[sum]);
      double floor = at.floor().doubleValue();
      for (int k = 0; k < places.length; k++) {
        places[k] += k > floor ? 2 : k == floor && at.isInteger() ? 1 : 0;
      }
    }
    return places;
  }
}
