package io.evenhand.volume.polytope;

import io.evenhand.solver.Budget;
import io.evenhand.volume.number.Elementary;
import io.evenhand.volume.number.Interval;
import io.evenhand.volume.number.Normal;
import io.evenhand.volume.number.Round;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Integrates a polytope along one standard normal t: the mass is ∫ φ(t) G(t) dt, where G(t) is the
 * mass of the slice at t.
 *
 * <p>{@link Panels} do that at high order, with an absolute error. What is here serves where a
 * rough answer will do, the mass is very small, or the faces are too many.
 *
 * <p>G is log-concave (Prékopa). So between two cuts log G lies above its chord, and below every
 * secant that is extended from outside; both err at second order. The exponential of a line is
 * averaged under φ by Jensen's inequality from below and by convexity from above. Where the
 * neighbouring cuts tell nothing, G is at most the slice whose walls stand at their farthest.
 */
final class Slices implements Plan {
  private static final int FIRST_STRIPS = 4;
  private static final int MOST_STRIPS = 1 << 16;
  private static final double FARTHEST = 37;

  /** The tolerances between which panels are the faster. */
  private static final double ROUGH = 1e-4;

  private static final double FINE = 1e-20;

  private final Plan.Band band;
  private final List<Wall> walls;
  private final Plan inner;
  private final Covariance covariance;
  private final int pivot;
  private boolean facesSought;
  private @Nullable Faces faces;

  /** A wall whose offset in the slice at t is (offset − correlation · t) ÷ residual. */
  record Wall(int index, Interval correlation, Interval residual) {}

  Slices(Plan.Band band, List<Wall> walls, Plan inner, Covariance covariance, int pivot) {
    this.band = band;
    this.walls = walls;
    this.inner = inner;
    this.covariance = covariance;
    this.pivot = pivot;
  }

  @Override
  public boolean isHighOrder(double tolerance, Budget budget) {
    if (tolerance > ROUGH || tolerance < FINE) {
      return false;
    }
    if (!facesSought) {
      faces = Faces.of(covariance, pivot, walls, budget);
      facesSought = true;
    }
    return faces != null;
  }

  @Override
  public int depth() {
    return 1 + inner.depth();
  }

  @Override
  public Interval mass(Interval[] offsets, double tolerance, Budget budget) {
    Interval from = band.from(offsets);
    Interval to = band.to(offsets);
    Interval all = Normal.between(from, to);
    // Pr[|t| > reach] ≤ exp(−reach²/2).
    double reach = Math.min(FARTHEST, Math.sqrt(Math.max(1, -2 * StrictMath.log(tolerance / 4))));
    double start = Math.max(from.upper(), -reach);
    double end = Math.min(to.lower(), reach);
    if (all.upper() <= tolerance || !(end - start > 1e-13)) {
      return Interval.of(0, all.upper());
    }
    Integral integral = new Integral(offsets, tolerance, end - start, budget);
    double outside =
        Round.sumUp(integral.rim(from, Interval.of(start)), integral.rim(Interval.of(end), to));
    Interval inside =
        isHighOrder(tolerance, budget) && faces != null
            ? Panels.integral(
                faces.at(offsets), t -> integral.slice(t, false), start, end, tolerance, budget)
            : integral.over(start, end);
    return Interval.of(inside.lower(), Math.min(all.upper(), Round.sumUp(inside.upper(), outside)));
  }

  /** A cut, and what is known of the strip between it and the next. */
  private static final class Cut {
    final double at;
    final Interval slice;
    final Interval log;
    final Interval tail;
    final Interval density;
    @Nullable Interval strip;

    /** The part of the strip's width that more cuts would not remove. */
    double noise;

    Cut(double at, Interval slice) {
      this.at = at;
      this.slice = slice;
      this.log = Elementary.log(slice);
      this.tail = Normal.above(Math.abs(at));
      this.density = Normal.density(Interval.of(at));
    }
  }

  private final class Integral {
    private final Interval[] offsets;
    private final double tolerance;
    private final double length;
    private final Budget budget;
    private List<Cut> cuts = new ArrayList<>();
    private int evaluations;

    Integral(Interval[] offsets, double tolerance, double length, Budget budget) {
      this.offsets = offsets;
      this.tolerance = tolerance;
      this.length = length;
      this.budget = budget;
    }

    /** Bounds what is left out at one end. Rounding alone there may outweigh a small polytope. */
    double rim(Interval from, Interval to) {
      double mass = Normal.between(from, to).upper();
      Interval t = from.hull(to);
      return mass > tolerance / 4 && Double.isFinite(t.width())
          ? Round.productUp(mass, slice(t, true).upper())
          : mass;
    }

    Interval over(double start, double end) {
      for (int i = 0; i <= FIRST_STRIPS; i++) {
        cuts.add(cut(i == FIRST_STRIPS ? end : start + (end - start) * i / FIRST_STRIPS));
      }
      while (true) {
        Interval total = Interval.ZERO;
        double weight = 0;
        int peak = 0;
        for (int i = 0; i < cuts.size(); i++) {
          peak = cuts.get(i).slice.lower() > cuts.get(peak).slice.lower() ? i : peak;
        }
        for (int i = 0; i + 1 < cuts.size(); i++) {
          Cut cut = cuts.get(i);
          Interval strip = cut.strip != null ? cut.strip : strip(i, peak);
          cut.strip = strip;
          total = total.plus(strip);
          weight += Math.sqrt(Math.sqrt(strip.width()));
        }
        if (total.width() <= tolerance || cuts.size() > MOST_STRIPS || !subdivide(weight)) {
          return total;
        }
      }
    }

    /**
     * Cuts the widest strips, and says whether there were any. A strip cut in k leaves pieces k³
     * times narrower; the target is about the width at which all pieces meet the tolerance.
     */
    private boolean subdivide(double fourthRoots) {
      double ratio = tolerance / fourthRoots;
      double target = Math.min(ratio * StrictMath.cbrt(ratio), tolerance / cuts.size());
      List<Cut> finer = new ArrayList<>();
      for (int i = 0; i < cuts.size(); i++) {
        Cut cut = cuts.get(i);
        finer.add(cut);
        double width = cut.strip == null ? 0 : cut.strip.width();
        if (width > Math.max(target, cut.noise) && cuts.get(i + 1).at - cut.at > 1e-12) {
          finer.add(cut(cut.at / 2 + cuts.get(i + 1).at / 2));
          cut.strip = null;
        }
      }
      boolean changed = finer.size() > cuts.size();
      cuts = finer;
      return changed;
    }

    private Cut cut(double at) {
      return new Cut(at, slice(Interval.of(at), false));
    }

    private Interval slice(Interval t, boolean farthest) {
      budget.spend(evaluations++ % 4 == 0 ? 1 : 0);
      Interval[] moved = offsets.clone();
      for (Wall wall : walls) {
        Interval offset =
            offsets[wall.index].minus(wall.correlation.times(t)).dividedBy(wall.residual);
        moved[wall.index] = farthest ? Interval.of(offset.upper()) : offset;
      }
      double nearest = t.abs().lower();
      double weight = 0.4 * StrictMath.exp(-nearest * nearest / 2) * length;
      return inner.mass(moved, Math.min(0.01, tolerance / 8 / weight), budget);
    }

    private Interval strip(int i, int peak) {
      Cut left = cuts.get(i);
      Cut right = cuts.get(i + 1);
      Interval mass =
          (left.at >= 0
                  ? left.tail.minus(right.tail)
                  : right.at <= 0
                      ? right.tail.minus(left.tail)
                      : Interval.ONE.minus(left.tail).minus(right.tail))
              .intersect(Interval.UNIT);
      Interval span = Interval.of(right.at).minus(Interval.of(left.at));
      // Where the mean of t lies in the strip, from 0 at the left to 1 at the right.
      Interval mean =
          left.density
              .minus(right.density)
              .dividedBy(mass)
              .minus(Interval.of(left.at))
              .dividedBy(span)
              .intersect(Interval.UNIT);
      double least = 0;
      if (left.slice.lower() > 0 && right.slice.lower() > 0) {
        least = Elementary.expDown(blend(left.log.lower(), right.log.lower(), mean).lower());
      }
      double most =
          Math.min(extended(i, -1, span, mean), extended(i + 1, 1, span, Interval.ONE.minus(mean)));
      // Past a cut that is lower than the peak, a log-concave function only falls.
      Cut nearer = i < peak ? right : left;
      if (nearer.slice.upper() < cuts.get(peak).slice.lower()) {
        most = Math.min(most, nearer.slice.upper());
      } else if (least == 0) {
        most = Math.min(most, slice(Interval.of(left.at, right.at), true).upper());
      }
      double known = Math.max(left.slice.width(), right.slice.width());
      left.noise = 4 * (mass.upper() * known + mass.width() * least);
      return mass.times(Interval.of(least, Math.min(1, most)));
    }

    /** Bounds G's mean over a strip by the secant that reaches one end of it from outside. */
    private double extended(int end, int outward, Interval span, Interval mean) {
      Cut near = cuts.get(end);
      Cut far = near;
      for (int i = end + outward; i >= 0 && i < cuts.size(); i += outward) {
        far = cuts.get(i);
        if (Math.abs(far.at - near.at) >= 0.99 * span.lower()) {
          break;
        }
      }
      if (far.at == near.at || far.slice.lower() == 0) {
        return 1;
      }
      if (near.slice.isZero()) {
        return 0;
      }
      Interval rise =
          Interval.of(near.log.upper())
              .minus(Interval.of(far.log.lower()))
              .times(span)
              .dividedBy(Interval.of(far.at).minus(Interval.of(near.at)).abs());
      double beyond = Elementary.expUp(Round.sumUp(near.log.upper(), rise.upper()));
      return beyond < 1e9 ? blend(near.slice.upper(), beyond, mean).upper() : 1;
    }

    private static Interval blend(double from, double to, Interval part) {
      Interval start = Interval.of(from);
      return start.plus(Interval.of(to).minus(start).times(part));
    }
  }
}
