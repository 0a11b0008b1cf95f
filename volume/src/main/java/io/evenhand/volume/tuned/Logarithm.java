package io.evenhand.volume.tuned;

import io.evenhand.solver.Rational;
import io.evenhand.volume.cell.Domain;
import io.evenhand.volume.cell.Stretch;
import io.evenhand.volume.draw.Continuous;
import io.evenhand.volume.draw.Distribution;
import io.evenhand.volume.draw.Span;
import io.evenhand.volume.number.Elementary;
import io.evenhand.volume.number.Interval;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The law of log(start + slope · X), where X is a draw given a span on which that is defined. */
final class Logarithm extends Continuous {
  private final Distribution law;
  private final Span span;
  private final Stretch stretch;
  private final Interval mass;
  private final Interval start;
  private final Interval slope;

  /** Encloses start + slope · X. */
  private final Interval values;

  private final Object identity;

  /** The domain is one span, and no atom. */
  Logarithm(Domain domain, Rational start, Rational slope) {
    this.law = domain.law();
    this.span = domain.hull();
    this.stretch = new Stretch(law, span);
    this.mass = law.mass(span).rounded();
    this.start = Interval.of(start).rounded();
    this.slope = Interval.of(slope).rounded();
    this.values =
        Interval.of(start)
            .plus(span.from().times(Interval.of(slope)))
            .hull(Interval.of(start).plus(span.to().times(Interval.of(slope))))
            .max(Interval.ZERO);
    this.identity = List.of("log", law.identity(), span, start, slope);
  }

  @Override
  public List<Span> support() {
    Interval logs = Elementary.log(values);
    return List.of(new Span(end(logs.lower()), end(logs.upper())));
  }

  private static @Nullable Rational end(double value) {
    return Double.isFinite(value) ? Rational.exactly(value) : null;
  }

  @Override
  public Interval below(Interval y) {
    return tail(y, slope.isNegative());
  }

  @Override
  public Interval above(Interval y) {
    return tail(y, slope.isPositive());
  }

  private Interval tail(Interval y, boolean upper) {
    if (y.lower() == y.upper() && Double.isInfinite(y.lower())) {
      return (y.lower() > 0) == (upper == slope.isNegative()) ? Interval.ONE : Interval.ZERO;
    }
    Interval x = Elementary.exp(y).minus(start).dividedBy(slope);
    return (upper ? stretch.mass(x, stretch.to()) : stretch.mass(stretch.from(), x))
        .dividedBy(mass)
        .intersect(Interval.UNIT);
  }

  /**
   * The density is f(x) · (start + slope · x) / |slope|. A law with a known peak is log-concave, so
   * this is too, as a function of x, and it rises and then falls. And f(x) · |x − mode| ≤ 1.
   */
  @Override
  public double peak() {
    Interval peak = Interval.of(0, stretch.peak());
    Interval most = peak.times(values).dividedBy(slope.abs());
    if (law instanceof Continuous continuous) {
      Interval atMode = start.plus(slope.times(continuous.mode())).abs();
      most = most.min(peak.times(atMode).dividedBy(slope.abs()).plus(Interval.ONE));
    }
    return Double.isFinite(stretch.peak())
        ? most.dividedBy(mass).upper()
        : Double.POSITIVE_INFINITY;
  }

  @Override
  public double quantile(double p) {
    double before = law.mass(Double.NEGATIVE_INFINITY, stretch.from().middle()).middle();
    double x = law.quantile(Math.min(1, before + (slope.isPositive() ? p : 1 - p) * mass.middle()));
    double value = Math.min(Double.MAX_VALUE, start.middle() + slope.middle() * x);
    return StrictMath.log(Math.max(Double.MIN_VALUE, value));
  }

  @Override
  public boolean trusted() {
    return law.trusted();
  }

  @Override
  public Object identity() {
    return identity;
  }
}
