package io.evenhand.volume.additive;

import io.evenhand.solver.Budget;
import io.evenhand.volume.additive.Convolution.Weights;
import io.evenhand.volume.cell.Stretch;
import io.evenhand.volume.draw.Gaussian;
import io.evenhand.volume.number.Interval;
import io.evenhand.volume.number.Round;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Convolves at second order. The summand with the flattest density stays exact, and the others move
 * to a lattice of step h: an atom goes to its two neighbours so that its mean is kept, and the mass
 * between two lattice points goes half to each.
 *
 * <p>Move them one at a time, the second flattest last. Let G(u) be the chance that the sum is
 * positive when the moving summand is u. G's slope is at most S, the exact summand's peak density.
 * Keeping the mean replaces G by its linear interpolant. That costs at most h·S/4; and at most h²/8
 * times the exact density's variation times the second flattest peak, or for a Gaussian times its
 * steepest slope. Halving instead of keeping the mean costs at most S · min(h/2, h²/8 · V), where V
 * is the variation of the moving density. A density that rises and then falls varies by at most
 * twice its peak.
 */
final class SpreadSum {
  private static final int MOST_PIECES_COMPARED = 1000;

  /** Lattice points that are tested together for lying clear of a piece. */
  private static final int BLOCK = 32;

  private final Summand exact;
  private final double peak;
  private final List<Summand> moved;
  private final Interval constant;
  private final double steepness;

  private SpreadSum(
      List<Summand> flattestFirst, double peak, double secondPeak, Interval constant) {
    this.exact = flattestFirst.get(0);
    this.moved = flattestFirst.subList(1, flattestFirst.size());
    this.constant = constant;
    this.peak = peak;
    Summand.Piece piece = exact.pieces().get(0);
    boolean normal =
        exact.pieces().size() == 1
            && piece.law() instanceof Gaussian
            && piece.span().low() == null
            && piece.span().high() == null;
    // A Gaussian's steepest slope is √(2π/e) < 1.53 times its squared peak.
    this.steepness =
        normal ? peak * Math.min(2 * secondPeak, 1.53 * peak) : 2 * total(exact) * secondPeak;
  }

  /** Returns null unless every piece is an atom or affine with a known peak, and not all atoms. */
  static @Nullable SpreadSum of(List<Summand> summands, Interval constant) {
    for (Summand summand : summands) {
      for (Summand.Piece piece : summand.pieces()) {
        if (!piece.isConstant() && !(piece.isSloped() && Double.isFinite(peak(piece)))) {
          return null;
        }
      }
    }
    record Peaked(Summand summand, double peak) {}
    List<Peaked> peaked = new ArrayList<>();
    for (Summand summand : summands) {
      peaked.add(new Peaked(summand, peak(summand)));
    }
    peaked.sort(Comparator.comparingDouble(Peaked::peak));
    if (peaked.size() < 2 || !Double.isFinite(peaked.get(0).peak)) {
      return null;
    }
    List<Summand> sorted = new ArrayList<>();
    for (Peaked one : peaked) {
      sorted.add(one.summand);
    }
    return new SpreadSum(sorted, peaked.get(0).peak, peaked.get(1).peak, constant);
  }

  /** Infinite if the summand has an atom. */
  private static double total(Summand summand) {
    double total = 0;
    for (Summand.Piece piece : summand.pieces()) {
      total += piece.isConstant() ? Double.POSITIVE_INFINITY : peak(piece);
    }
    return total;
  }

  /** The peaks of pieces add up only where their values overlap, as a histogram's hardly do. */
  private static double peak(Summand summand) {
    double total = total(summand);
    if (Double.isInfinite(total) || summand.pieces().size() > MOST_PIECES_COMPARED) {
      return total;
    }
    List<Interval> ranges = new ArrayList<>();
    double[] peaks = new double[summand.pieces().size()];
    for (Summand.Piece piece : summand.pieces()) {
      peaks[ranges.size()] = peak(piece);
      ranges.add(piece.span().range().times(Interval.of(piece.slope())).plus(piece.intercept()));
    }
    double highest = 0;
    for (Interval starting : ranges) {
      double sum = 0;
      for (int i = 0; i < peaks.length; i++) {
        sum += ranges.get(i).contains(starting.lower()) ? peaks[i] : 0;
      }
      highest = Math.max(highest, sum);
    }
    return highest;
  }

  /** Rounded up, so that neither a slope past the doubles nor underflow makes it zero. */
  private static double peak(Summand.Piece piece) {
    return Round.quotientUp(
        Round.productUp(piece.scale().upper(), piece.stretch().peak()),
        Interval.of(piece.slope().abs()).lower());
  }

  /** The chances on about a number of lattice points, leaving out a share of each endless tail. */
  SignChances signs(int points, double share, Budget budget) {
    List<Interval> ranges = new ArrayList<>();
    Interval whole = Interval.ZERO;
    for (Summand summand : moved) {
      ranges.add(range(summand, share));
      whole = whole.plus(ranges.get(ranges.size() - 1));
    }
    double h = Math.scalb(2.0, Math.getExponent(whole.width() / points));
    if (!(whole.magnitude() < 0x1p50 * h && h < 1e100 && h > 1e-100)) {
      return SignChances.atLeast(0, 0);
    }
    List<Weights> terms = new ArrayList<>();
    Interval origin = constant;
    double error = 0;
    for (int j = 0; j < moved.size(); j++) {
      double first = Math.floor(ranges.get(j).lower() / h);
      double[] weights = new double[(int) (Math.floor(ranges.get(j).upper() / h) - first) + 2];
      double variation = 0;
      for (Summand.Piece piece : moved.get(j).pieces()) {
        budget.spend(piece.isConstant() ? 0 : weights.length / 64);
        spread(piece, first, h, weights, budget);
        variation += piece.isConstant() ? 0 : 2 * peak(piece);
      }
      terms.add(new Weights(0, weights));
      origin = origin.plus(Interval.of(first * h));
      error += Math.min(h * peak / 4, h * h / 8 * steepness);
      error += peak * Math.min(h / 2, h * h / 8 * variation);
    }
    Weights sum = Convolution.of(terms, Integer.MAX_VALUE, budget);
    // The margins cover the rounding in the error itself, and in every chance.
    double slack = 1.001 * error + 8.0 * (sum.chances.length + pieceCount()) * Round.UNIT;
    return against(sum.chances, origin.plus(Interval.of(sum.first * h)), h, slack, budget);
  }

  private int pieceCount() {
    int count = 8 + exact.pieces().size() + 2 * moved.size();
    for (Summand summand : moved) {
      count += summand.pieces().size();
    }
    return count;
  }

  private static Interval range(Summand summand, double share) {
    Interval hull = null;
    for (Summand.Piece piece : summand.pieces()) {
      Interval range = piece.intercept();
      if (!piece.isConstant()) {
        range = range.plus(piece.stretch().bulk(share).times(Interval.of(piece.slope())));
      }
      hull = hull == null ? range : hull.hull(range);
    }
    return hull == null ? Interval.ZERO : hull.rounded();
  }

  /** Adds lower bounds on a piece's weights; weights[0] stands at {@code first} · h. */
  private static void spread(
      Summand.Piece piece, double first, double h, double[] weights, Budget budget) {
    if (piece.isConstant()) {
      Interval at = piece.intercept().times(1 / h).minus(Interval.of(first));
      int left = Math.max(0, Math.min((int) at.lower(), weights.length - 2));
      for (int k = left; k <= left + 1; k++) {
        Interval hat = Interval.ONE.minus(at.minus(Interval.of(k)).abs());
        weights[k] += Math.max(0, hat.times(piece.chance()).lower());
      }
      return;
    }
    boolean rising = piece.slope().signum() > 0;
    Interval intercept = piece.intercept();
    Interval slope = Interval.of(piece.slope());
    Interval[] edges = new Interval[weights.length];
    for (int k = 0; k < edges.length; k++) {
      edges[rising ? k : edges.length - 1 - k] =
          Interval.of((first + k) * h).minus(intercept).dividedBy(slope);
    }
    double[] masses = piece.stretch().lowerMasses(edges, budget);
    for (int k = 0; k < masses.length; k++) {
      double half = masses[rising ? k : masses.length - 1 - k] * piece.scale().lower() / 2;
      weights[k] += half;
      weights[k + 1] += half;
    }
  }

  private SignChances against(
      double[] chances, Interval origin, double h, double slack, Budget budget) {
    double negative = 0;
    double positive = 0;
    for (Summand.Piece piece : exact.pieces()) {
      Stretch stretch = piece.stretch();
      Interval start = origin.plus(piece.intercept());
      Interval slope = Interval.of(piece.slope().negate());
      double under = 0;
      double over = 0;
      for (int first = 0; first < chances.length; first += BLOCK) {
        int end = Math.min(chances.length, first + BLOCK);
        Interval roots = start.plus(Interval.of(first * h, end * h)).dividedBy(slope);
        boolean clear = !roots.overlaps(stretch.from().hull(stretch.to()));
        budget.spend(clear ? 0 : 1);
        double chance = 0;
        for (int k = first; k < end; k++) {
          chance += chances[k];
          if ((!clear || k == end - 1) && chance > 1e-22) {
            Interval root = start.plus(Interval.of(k * h)).dividedBy(slope);
            under += chance * stretch.mass(stretch.from(), root).lower();
            over += chance * stretch.mass(root, stretch.to()).lower();
          }
          chance = clear ? chance : 0;
        }
      }
      boolean rising = piece.slope().signum() > 0;
      negative += piece.scale().lower() * (rising ? under : over);
      positive += piece.scale().lower() * (rising ? over : under);
    }
    return SignChances.atLeast(negative - slack, positive - slack);
  }
}
