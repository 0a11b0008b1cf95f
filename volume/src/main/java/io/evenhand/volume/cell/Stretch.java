package io.evenhand.volume.cell;

import io.evenhand.solver.Budget;
import io.evenhand.volume.draw.Continuous;
import io.evenhand.volume.draw.Distribution;
import io.evenhand.volume.draw.Span;
import io.evenhand.volume.number.Interval;

/** An open span of a draw's support, with quick masses for its parts. */
public final class Stretch {
  /** So many masses of the slowest law take a few milliseconds. */
  private static final int POLL = 128;

  private final Distribution law;
  private final Interval from;
  private final Interval to;
  private final Interval mass;
  private final double median;

  /** The law is {@link Continuous}, or else even over the span. */
  public Stretch(Distribution law, Span span) {
    this.law = law;
    this.from = span.from().rounded();
    this.to = span.to().rounded();
    this.mass = law.mass(span).rounded();
    double middle = law instanceof Continuous ? law.quantile(0.5) : 0;
    this.median = Double.isFinite(middle) ? middle : 0;
  }

  public Interval from() {
    return from;
  }

  public Interval to() {
    return to;
  }

  /** Encloses the mass of the span between two points, for any points in the intervals. */
  public Interval mass(Interval low, Interval high) {
    boolean upper = low.lower() >= median;
    return cumulative(high, upper).minus(cumulative(low, upper)).max(Interval.ZERO).min(mass);
  }

  /** Lower bounds on the masses between consecutive edges, which ascend. */
  public double[] lowerMasses(Interval[] edges, Budget budget) {
    double[] masses = new double[edges.length - 1];
    boolean upper = false;
    Interval last = cumulative(edges[0], false);
    for (int i = 0; i < masses.length; i++) {
      if (i % POLL == POLL - 1) {
        budget.spend(0);
      }
      if (!upper && edges[i].lower() >= median) {
        upper = true;
        last = cumulative(edges[i], true);
      }
      Interval next = cumulative(edges[i + 1], upper);
      masses[i] = Math.max(0, next.minus(last).lower());
      last = next;
    }
    return masses;
  }

  /**
   * The distribution function up to a constant, which is chosen so that a tail keeps its digits.
   */
  private Interval cumulative(Interval x, boolean upper) {
    Interval inside = x.lower() > from.upper() && x.upper() < to.lower() ? x : x.max(from).min(to);
    if (law instanceof Continuous continuous) {
      return upper ? continuous.above(inside).negate() : continuous.below(inside);
    }
    return inside.minus(from).dividedBy(to.minus(from)).times(mass);
  }

  /** Bounds the density, which rises and then falls over the span; infinite if that is unknown. */
  public double peak() {
    return law instanceof Continuous continuous
        ? continuous.peak()
        : mass.dividedBy(to.minus(from)).upper();
  }

  /** A finite range inside the span that leaves out about a share of it at each endless end. */
  public Interval bulk(double share) {
    double low = from.upper();
    double high = to.lower();
    double start = Double.isFinite(low) ? low : tailCut(low, high, false, share);
    double end = Double.isFinite(high) ? high : tailCut(low, high, true, share);
    return Interval.of(start, Math.max(start, end));
  }

  /**
   * A point strictly between two ends, of which the one on the given side is infinite, that has
   * about a share of their mass beyond it.
   */
  public double tailCut(double low, double high, boolean upward, double share) {
    double beyond = share * mass(Interval.of(low), Interval.of(high)).upper();
    double near = upward ? low : high;
    if (beyond > 1e-14) {
      double cut = law.quantile(upward ? 1 - beyond : beyond);
      if (low < cut && cut < high) {
        return cut;
      }
    }
    // Quantiles lose their digits this far out, so step outward until the tail is light enough.
    double step = (upward ? 1 : -1) * Math.max(1e-300, law.quantile(0.75) - law.quantile(0.25)) / 8;
    double cut = Double.isFinite(near) ? near : median;
    for (int i = 0; i < 2000 && Double.isFinite(cut + step); i++, step *= 1.25) {
      cut += step;
      Interval tail = mass(Interval.of(upward ? cut : low), Interval.of(upward ? high : cut));
      if (cut != near && tail.lower() <= beyond) {
        break;
      }
    }
    return cut;
  }
}
