package io.evenhand.volume.draw;

import io.evenhand.solver.Rational;
import io.evenhand.volume.number.Interval;
import io.evenhand.volume.number.Round;
import java.util.List;

/** The Laplace distribution with mean zero: an exponential draw with a random sign. */
public final class Laplace extends Continuous {
  private final Exponential size;

  public Laplace(Rational scale) {
    if (scale.signum() <= 0) {
      throw new IllegalArgumentException("the scale must be positive: " + scale);
    }
    this.size = new Exponential(scale.reciprocal());
  }

  @Override
  public Interval below(Interval x) {
    return above(x.negate());
  }

  @Override
  public Interval above(Interval x) {
    if (x.isZero()) {
      return Interval.of(Rational.HALF);
    }
    return size.above(x).plus(size.below(x.negate())).times(0.5).intersect(Interval.UNIT);
  }

  @Override
  public double peak() {
    return Round.quotientUp(size.peak(), 2);
  }

  @Override
  public Density density() {
    Interval rate = size.density().rate();
    return Density.falling(rate.times(0.5), rate, 1);
  }

  @Override
  public Interval mean() {
    return Interval.ZERO;
  }

  @Override
  public Object identity() {
    return List.of("laplace", size.identity());
  }

  @Override
  public double quantile(double p) {
    return p < 0.5 ? -size.quantile(1 - 2 * p) : size.quantile(2 * p - 1);
  }
}
