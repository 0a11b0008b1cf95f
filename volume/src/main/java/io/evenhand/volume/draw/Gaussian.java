package io.evenhand.volume.draw;

import io.evenhand.solver.Rational;
import io.evenhand.volume.number.Elementary;
import io.evenhand.volume.number.Interval;
import io.evenhand.volume.number.Normal;
import java.util.List;

/** The normal distribution with mean zero. */
public final class Gaussian extends Continuous {
  private final Rational variance;
  private final Interval deviation;

  public Gaussian(Rational variance) {
    if (variance.signum() <= 0) {
      throw new IllegalArgumentException("the variance must be positive: " + variance);
    }
    this.variance = variance;
    this.deviation = root(variance);
  }

  /** A deviation that a double can hold may have a square that none can. */
  private static Interval root(Rational square) {
    int half = (square.numerator().bitLength() - square.denominator().bitLength()) / 2;
    Rational scale = Rational.HALF.pow(Math.abs(half) < 500 ? 0 : -half);
    return Elementary.sqrt(Interval.of(square.dividedBy(scale.pow(2)))).times(Interval.of(scale));
  }

  public Rational variance() {
    return variance;
  }

  public Interval deviation() {
    return deviation;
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
    return Normal.above(
        Double.isInfinite(x.middle()) && x.lower() == x.upper() ? x : x.dividedBy(deviation));
  }

  @Override
  public double peak() {
    return Normal.PEAK.dividedBy(deviation).upper();
  }

  @Override
  public Density density() {
    return Density.falling(
        Normal.PEAK.dividedBy(deviation),
        Interval.of(Rational.HALF.dividedBy(variance)).rounded(),
        2);
  }

  @Override
  public Interval mean() {
    return Interval.ZERO;
  }

  @Override
  public Object identity() {
    return List.of("gaussian", variance);
  }

  @Override
  public double quantile(double p) {
    return deviation.middle() * Normal.quantile(p);
  }
}
