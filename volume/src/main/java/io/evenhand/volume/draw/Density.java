package io.evenhand.volume.draw;

import io.evenhand.solver.Rational;
import io.evenhand.volume.number.Elementary;
import io.evenhand.volume.number.Interval;

/**
 * A density of the form exp(level − rate · |x|^decay) · x^power · (1 − x)^mirrored, on its law's
 * support. A power is zero unless its base is positive there. It is smooth everywhere but at the
 * support's ends and at zero.
 */
public record Density(
    Interval level, Interval rate, Rational decay, Rational power, Rational mirrored) {
  /** A density that is highest at zero, and has no powers. */
  static Density falling(Interval peak, Interval rate, int decay) {
    return new Density(
        Elementary.log(peak), rate, Rational.of(decay), Rational.ZERO, Rational.ZERO);
  }

  /** Encloses the density's logarithm at some points from zero on. */
  Interval logAt(Interval x) {
    Interval log = Elementary.log(x);
    return level
        .minus(rate.times(Elementary.exp(log.times(Interval.of(decay)))))
        .plus(log.times(Interval.of(power)))
        .plus(Elementary.log(Interval.ONE.minus(x)).times(Interval.of(mirrored)));
  }

  /** Whether the density is smooth at zero too. */
  public boolean isEven() {
    return decay.equals(Rational.of(2));
  }

  /**
   * Encloses the logarithm of the mass that lies further from zero than x &gt; 0, on one side of a
   * support without end. From x on, the density's logarithm falls at least at some slope, and so
   * the mass is at most the density over that slope.
   */
  public Interval logTail(Interval x) {
    Interval log = Elementary.log(x);
    Interval fall = rate.times(Elementary.exp(log.times(Interval.of(decay))));
    Interval slope =
        fall.times(Interval.of(decay)).minus(Interval.of(power.max(Rational.ZERO))).dividedBy(x);
    double most = 0;
    if (x.isPositive() && slope.isPositive() && decay.compareTo(Rational.ONE) >= 0) {
      most =
          level
              .minus(fall)
              .plus(log.times(Interval.of(power)))
              .minus(Elementary.log(slope))
              .upper();
    }
    return Interval.of(Double.NEGATIVE_INFINITY, Math.min(0, most));
  }
}
