package io.evenhand.volume.draw;

import io.evenhand.solver.Rational;
import io.evenhand.volume.number.Elementary;
import io.evenhand.volume.number.Incomplete;
import io.evenhand.volume.number.Interval;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** A multiple of a standard draw that starts at zero, and has one or two shapes. */
final class Shaped extends Continuous {
  /**
   * The draw before it is scaled. Its shapes need not be doubles, so its tails lie between those of
   * two laws whose shapes are.
   *
   * @param lesser the tails of a draw that is stochastically no greater
   * @param greater those of one that is no smaller
   * @param mode null unless the density is log-concave
   */
  record Standard(
      Object identity,
      Span support,
      DoubleFunction<Incomplete.Tails> lesser,
      DoubleFunction<Incomplete.Tails> greater,
      DoubleUnaryOperator quantile,
      Density density,
      @Nullable Interval mode,
      Interval mean) {}

  private final Standard standard;
  private final Rational exactScale;
  private final Interval scale;

  Shaped(Standard standard, Rational scale) {
    this.standard = standard;
    this.exactScale = scale;
    this.scale = Interval.of(scale).rounded();
  }

  @Override
  public List<Span> support() {
    return List.of(standard.support);
  }

  @Override
  public Interval below(Interval x) {
    Interval at = unscaled(x);
    return Interval.of(
        standard.greater.apply(at.lower()).below().lower(),
        standard.lesser.apply(at.upper()).below().upper());
  }

  @Override
  public Interval above(Interval x) {
    Interval at = unscaled(x);
    return Interval.of(
        standard.lesser.apply(at.upper()).above().lower(),
        standard.greater.apply(at.lower()).above().upper());
  }

  private Interval unscaled(Interval x) {
    boolean endless = x.lower() == Double.POSITIVE_INFINITY;
    return endless ? x : x.rounded().max(Interval.ZERO).dividedBy(scale);
  }

  @Override
  public double peak() {
    Interval mode = standard.mode;
    return mode == null
        ? Double.POSITIVE_INFINITY
        : Elementary.exp(standard.density.logAt(mode)).dividedBy(scale).upper();
  }

  @Override
  public Interval mode() {
    return standard.mode == null ? Interval.ALL : standard.mode.times(scale);
  }

  @Override
  public Density density() {
    Density own = standard.density;
    Interval log = Elementary.log(scale);
    return new Density(
        own.level().minus(log.times(Interval.of(own.power().plus(Rational.ONE)))),
        own.rate().times(Elementary.exp(log.times(Interval.of(own.decay().negate())))),
        own.decay(),
        own.power(),
        own.mirrored());
  }

  @Override
  public Interval mean() {
    return standard.mean.times(Interval.of(exactScale));
  }

  @Override
  public boolean isSlowToInvert() {
    return true;
  }

  @Override
  public Object identity() {
    return List.of(standard.identity, exactScale);
  }

  @Override
  public double quantile(double p) {
    return Math.max(Double.MIN_VALUE, scale.middle() * standard.quantile.applyAsDouble(p));
  }
}
