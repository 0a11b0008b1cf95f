package io.evenhand.volume.additive;

import io.evenhand.solver.Term;
import io.evenhand.solver.Variable;
import io.evenhand.volume.cell.Branch;
import io.evenhand.volume.cell.Part;
import io.evenhand.volume.cell.Workspace;
import io.evenhand.volume.number.Disc;
import io.evenhand.volume.number.Elementary;
import io.evenhand.volume.number.Interval;
import io.evenhand.volume.number.Round;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * The chance of a Boolean combination of comparisons of two sums that share draws, by a Fourier
 * series. The sums' joint characteristic function is the product of the draws'.
 *
 * <p>Each sum stays in a range, but for a small chance that counts as unknown. The levels cut the
 * two ranges into rectangles, whose indicators are repeated with the ranges as periods, and
 * smoothed by Fejér's kernel of order K. That is the same as adding to each sum a noise whose mean
 * size is at most (1 + 2 ln K) / 4K periods, and an edge is so crossed with a chance of at most
 * that times the sum's peak density. The smoothed indicator is a finite series, and its mean is the
 * sum of its coefficients times the characteristic function. Blocks of frequencies are bounded by
 * the sizes of both, and the block with the greatest bound is halved, or summed once it is small.
 */
public final class SumPair extends Part {
  private static final long ORDER = 1L << 50;
  private static final double NOISE = 1.6e-14;
  private static final int MOST_PIECES = 5000;
  private static final int SMALL_BLOCK = 8;
  private static final int BYTES_PER_BLOCK = 100;
  private static final Interval PI = Interval.around(Math.PI, 0x1p-51);

  private final SumLevels levels;
  private final List<Spectrum> spectra;
  private final Interval[] periods = new Interval[2];

  /** For each sum, the ends of its range with the levels between them. */
  private final Interval[][] edges = new Interval[2][];

  private final PriorityQueue<Block> blocks =
      new PriorityQueue<>(Comparator.comparingDouble(block -> -block.bound));
  private final Interval[] sums = {Interval.ZERO, Interval.ZERO};
  private final int pieces;
  private double doubt;

  /** The frequencies from one whole number to another in each direction. None has both signs. */
  private record Block(
      long firstLow, long firstHigh, long secondLow, long secondHigh, double bound) {}

  private SumPair(SumLevels levels, List<Spectrum> spectra) {
    this.levels = levels;
    this.spectra = spectra;
    this.pieces = spectra.stream().mapToInt(Spectrum::size).sum();
    for (int i = 0; i < 2; i++) {
      Interval range = Interval.ZERO;
      double peak = Double.POSITIVE_INFINITY;
      for (Spectrum spectrum : spectra) {
        range = range.plus(spectrum.ranges[i]);
        peak = Math.min(peak, spectrum.peaks[i]);
        doubt = Round.sumUp(doubt, spectrum.outside);
      }
      Interval low = Interval.of(range.lower());
      Interval high = Interval.of(range.upper());
      periods[i] = high.minus(low);
      List<Interval> all = new ArrayList<>(List.of(low));
      levels.of(i).forEach(level -> all.add(Interval.of(level).rounded().max(low).min(high)));
      all.add(high);
      edges[i] = all.toArray(new Interval[0]);
      doubt = Round.sumUp(doubt, 1.01 * NOISE * edges[i].length * peak * periods[i].upper());
    }
  }

  /** Returns null unless the branch is about two such sums, which have densities. */
  public static @Nullable Part of(Branch branch) {
    SumLevels levels = SumLevels.of(branch);
    Map<Variable, List<Term>> parts = levels == null ? null : levels.parts();
    if (levels == null || parts == null) {
      return null;
    }
    List<Spectrum> spectra = new ArrayList<>();
    int pieces = 0;
    for (Map.Entry<Variable, List<Term>> part : parts.entrySet()) {
      Spectrum spectrum = Spectrum.of(part.getKey(), part.getValue(), branch.cell());
      pieces += spectrum == null ? 0 : spectrum.size();
      if (spectrum == null || pieces > MOST_PIECES) {
        return null;
      }
      spectra.add(spectrum);
    }
    SumPair pair = new SumPair(levels, spectra);
    return pair.doubt < 1e-6 ? pair : null;
  }

  @Override
  protected boolean improve(Workspace workspace) {
    if (blocks.isEmpty()) {
      // A frequency and its negative give conjugate terms, so half of them are taken twice.
      add(0, 0, 0, 0);
      add(0, 0, 1, ORDER);
      add(1, ORDER, 0, 0);
      add(1, ORDER, 1, ORDER);
      add(1, ORDER, -ORDER, -1);
    }
    for (int left = 64 + blocks.size() / 4; left > 0; left--) {
      workspace.budget().spend(1 + pieces / 16);
      work(blocks.remove());
    }
    double rest = 0;
    for (Block block : blocks) {
      rest = Round.sumUp(rest, block.bound);
    }
    Interval yes =
        Interval.around(0, Round.sumUp(doubt, Round.productUp(rest, levels.count(true))));
    Interval no =
        Interval.around(0, Round.sumUp(doubt, Round.productUp(rest, levels.count(false))));
    learn(
        levels.count(true) == 0 ? Interval.ZERO : sums[0].plus(yes),
        levels.count(false) == 0 ? Interval.ZERO : sums[1].plus(no));
    return rest > (doubt + sums[0].width() + sums[1].width()) / 10
        && (long) blocks.size() * BYTES_PER_BLOCK < workspace.budget().memory() / 8;
  }

  private void work(Block block) {
    long across = block.firstHigh - block.firstLow + 1;
    long along = block.secondHigh - block.secondLow + 1;
    if (across <= SMALL_BLOCK && along <= SMALL_BLOCK && across * along <= SMALL_BLOCK) {
      for (long j = block.firstLow; j <= block.firstHigh; j++) {
        for (long k = block.secondLow; k <= block.secondHigh; k++) {
          sum(j, k);
        }
      }
    } else if (across >= along) {
      long cut = cut(block.firstLow, block.firstHigh);
      add(block.firstLow, cut, block.secondLow, block.secondHigh);
      add(cut + 1, block.firstHigh, block.secondLow, block.secondHigh);
    } else {
      long cut =
          block.secondLow < 0
              ? -cut(-block.secondHigh, -block.secondLow) - 1
              : cut(block.secondLow, block.secondHigh);
      add(block.firstLow, block.firstHigh, block.secondLow, cut);
      add(block.firstLow, block.firstHigh, cut + 1, block.secondHigh);
    }
  }

  /** The end of the lower part, near the geometric mean. */
  private static long cut(long low, long high) {
    return Math.max(low, Math.min(high - 1, (long) Math.sqrt((double) low * high)));
  }

  private void add(long firstLow, long firstHigh, long secondLow, long secondHigh) {
    Interval j = Interval.of((double) firstLow, (double) firstHigh);
    Interval k = Interval.of((double) secondLow, (double) secondHigh);
    Interval s = frequency(0, j);
    Interval t = frequency(1, k);
    double bound = coefficients(j.abs()).times(coefficients(k.abs())).times(2).upper();
    for (Spectrum spectrum : spectra) {
      bound = Round.productUp(bound, spectrum.most(s, t));
    }
    blocks.add(new Block(firstLow, firstHigh, secondLow, secondHigh, bound));
  }

  /**
   * Bounds the sum of an interval's coefficients over some frequencies: the j-th is 1 / πj at most.
   */
  private static Interval coefficients(Interval j) {
    if (j.isZero()) {
      return Interval.ONE;
    }
    Interval least = Interval.of(j.lower());
    return Interval.ONE
        .dividedBy(least)
        .plus(Elementary.log(Interval.of(j.upper()).dividedBy(least)))
        .dividedBy(PI);
  }

  private Interval frequency(int sum, Interval j) {
    return j.times(2).times(PI).dividedBy(periods[sum]);
  }

  private void sum(long j, long k) {
    Interval s = frequency(0, Interval.of((double) j));
    Interval t = frequency(1, Interval.of((double) k));
    Disc value = Disc.ONE.times(Interval.of(j == 0 && k == 0 ? 1 : 2));
    for (Spectrum spectrum : spectra) {
      value = value.times(spectrum.at(s, t));
    }
    Disc[] rows = coefficients(0, j, s);
    Disc[] columns = coefficients(1, k, t);
    for (int row = 0; row < rows.length; row++) {
      for (int column = 0; column < columns.length; column++) {
        Boolean outcome = levels.outcome(2 * row, 2 * column);
        if (outcome != null) {
          int side = outcome ? 0 : 1;
          sums[side] = sums[side].plus(value.times(rows[row]).times(columns[column]).realPart());
        }
      }
    }
  }

  /** The j-th coefficient of each smoothed interval between two edges. */
  private Disc[] coefficients(int sum, long j, Interval frequency) {
    Interval[] at = edges[sum];
    Disc[] coefficients = new Disc[at.length - 1];
    Interval damping = Interval.ONE.minus(Interval.of(Math.abs((double) j) / ORDER));
    for (int i = 0; i < coefficients.length; i++) {
      coefficients[i] =
          j == 0
              ? Disc.of(at[i + 1].minus(at[i]).dividedBy(periods[sum]), Interval.ZERO)
              : Disc.turn(frequency.times(at[i]).negate())
                  .minus(Disc.turn(frequency.times(at[i + 1]).negate()))
                  .times(Disc.of(Interval.ZERO, damping.dividedBy(PI.times(-2.0 * j))));
    }
    return coefficients;
  }
}
