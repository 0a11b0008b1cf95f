package io.evenhand.volume.integral;

import io.evenhand.solver.Budget;
import io.evenhand.solver.Rational;
import io.evenhand.volume.draw.Span;
import io.evenhand.volume.number.Interval;
import io.evenhand.volume.taylor.Monomials;
import io.evenhand.volume.taylor.Scaled;
import io.evenhand.volume.taylor.TaylorModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A box of the shared draws, with bounds on the mass of each outcome in it: 0 is yes and 1 is no.
 *
 * <p>Along a side where the density has a good Taylor model, the draw is a variable, and the weight
 * is multiplied by the density and the side's length. Along any other side, such as an endless one,
 * only the draw's range is used, and the weight is multiplied by the side's chance. The product's
 * mean is then the mass. It is also between the weight's least and greatest values times the box's
 * chance.
 */
final class Tile {
  /** Two outcomes' weights, and the law of each shared draw. */
  record Integrand(List<DrawProfile> axes, Weight weight, Weigher.Outcomes outcomes) {}

  private static final Scaled UNIT = new Scaled(Interval.UNIT, 0);

  private final Integrand integrand;
  private final List<Span> sides;

  /** How often each side has been halved. */
  private final int[] halvings;

  private final Scaled[] masses;
  private final double[] doubts;

  private Tile(Integrand integrand, List<Span> sides, int[] halvings, Scaled[] masses) {
    this.integrand = integrand;
    this.sides = sides;
    this.halvings = halvings;
    this.masses = masses;
    this.doubts = new double[] {masses[0].logWidth(), masses[1].logWidth()};
  }

  /** Each side must lie in one piece of its draw's profile. */
  static Tile of(Integrand integrand, List<Span> sides, Budget budget) {
    return of(integrand, sides, new int[sides.size()], budget);
  }

  private static Tile of(Integrand integrand, List<Span> sides, int[] halvings, Budget budget) {
    Monomials basis = Monomials.in(sides.size());
    List<TaylorModel> draws = new ArrayList<>();
    TaylorModel measure = TaylorModel.of(basis, Interval.ONE);
    TaylorModel chance = measure;
    for (int i = 0; i < sides.size(); i++) {
      Span side = sides.get(i);
      DrawProfile axis = integrand.axes.get(i);
      Interval length =
          side.low() == null || side.high() == null ? Interval.ALL : side.to().minus(side.from());
      TaylorModel draw = TaylorModel.ramp(basis, i, side.from().rounded(), side.to().rounded());
      TaylorModel density = axis.density(axis.pieceAt(Profile.inside(side)), draw).times(length);
      TaylorModel own = axis.chance(side, basis);
      boolean smooth = density.relativeError() < 0.5;
      draws.add(smooth ? draw : TaylorModel.of(basis, side.range()));
      measure = measure.times(smooth ? density : own);
      chance = chance.times(own);
    }
    TaylorModel[] values = integrand.weight.on(sides, draws, basis, budget);
    Scaled[] masses = new Scaled[2];
    for (int outcome = 0; outcome < 2; outcome++) {
      TaylorModel value = values[outcome == 0 ? integrand.outcomes.yes() : integrand.outcomes.no()];
      Scaled most = chance.bounds().intersect(UNIT);
      Scaled range = value.bounds().intersect(UNIT);
      masses[outcome] =
          new Scaled(range.digits().times(most.digits()), range.exponent() + most.exponent())
              .intersect(value.times(measure).mean());
    }
    return new Tile(integrand, sides, halvings, masses);
  }

  Scaled mass(int outcome) {
    return masses[outcome];
  }

  /** The logarithm of the width that halving might remove. */
  double doubt(int outcome) {
    return doubts[outcome];
  }

  /**
   * The two halves along the side that narrows an outcome most. If none does much, as at a corner,
   * the sides take turns. A tile that cannot be halved is returned alone, and asks for no more.
   */
  List<Tile> halved(int outcome, Budget budget) {
    List<Tile> best = List.of(this);
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < sides.size(); i++) {
      Span side = sides.get(i);
      Rational cut = cut(side, integrand.axes.get(i));
      if (cut != null) {
        Tile low = with(i, new Span(side.low(), cut), budget);
        Tile high = with(i, new Span(cut, side.high()), budget);
        double gain = doubts[outcome] - low.masses[outcome].plus(high.masses[outcome]).logWidth();
        double cost = gain > 0.3 ? -gain : halvings[i];
        if (cost < least) {
          least = cost;
          best = List.of(low, high);
        }
      }
    }
    if (best.size() == 1) {
      Arrays.fill(doubts, Double.NEGATIVE_INFINITY);
    }
    return best;
  }

  private Tile with(int axis, Span side, Budget budget) {
    List<Span> changed = new ArrayList<>(sides);
    changed.set(axis, side);
    int[] counts = halvings.clone();
    counts[axis]++;
    return of(integrand, changed, counts, budget);
  }

  /** A point inside a side, or null if doubles have none to spare. */
  private static @Nullable Rational cut(Span side, DrawProfile axis) {
    double low = side.from().upper();
    double high = side.to().lower();
    double cut = low / 2 + high / 2;
    if (side.low() == null) {
      cut = high - Math.max(axis.spread(), Math.abs(high));
    } else if (side.high() == null) {
      cut = low + Math.max(axis.spread(), Math.abs(low));
    }
    double room = Math.abs(cut) * 0x1p-48 + 0x1p-1000;
    return cut - low > room && high - cut > room ? Rational.exactly(cut) : null;
  }
}
