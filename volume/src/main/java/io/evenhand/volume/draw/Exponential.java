package io.evenhand.volume.draw;

import io.evenhand.solver.Rational;
import io.evenhand.volume.number.Elementary;
import io.evenhand.volume.number.Interval;
import java.util.List;

/** The exponential distribution. */
public final class Exponential extends Continuous {
  private final Rational exactRate;
  private final Interval rate;

  public Exponential(Rational rate) {
    if (rate.signum() <= 0) {
      throw new IllegalArgumentException("the rate must be positive: " + rate);
    }
    this.exactRate = rate;
    this.rate = Interval.of(rate).rounded();
  }

  @Override
  public List<Span> support() {
    return List.of(new Span(Rational.ZERO, null));
  }

  @Override
  public Interval below(Interval x) {
    // Near zero the subtraction cancels, but t − t²/2 ≤ 1 − exp(−t) ≤ t does not.
    Interval t = scaled(x);
    Interval least = Interval.of(Math.min(1, t.lower()));
    return Interval.ONE
        .minus(above(x))
        .intersect(Interval.of(least.minus(least.pow(2).times(0.5)).lower(), t.upper()));
  }

  @Override
  public Interval above(Interval x) {
    return Elementary.exp(scaled(x).negate()).intersect(Interval.UNIT);
  }

  private Interval scaled(Interval x) {
    return x.max(Interval.ZERO).times(rate);
  }

  @Override
  public double peak() {
    return rate.upper();
  }

  @Override
  public Density density() {
    return Density.falling(rate, rate, 1);
  }

  @Override
  public Interval mean() {
    return Interval.of(exactRate.reciprocal());
  }

  @Override
  public Object identity() {
    return List.of("exponential", exactRate);
  }

  @Override
  public double quantile(double p) {
    return -StrictMath.log1p(-p) / rate.middle();
  }
}
