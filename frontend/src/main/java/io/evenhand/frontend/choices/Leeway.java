package io.evenhand.frontend.choices;

import io.evenhand.frontend.text.Decimals;
import io.evenhand.solver.Rational;
import io.evenhand.volume.number.Interval;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The values that one constant may take. A null end is infinite. An end may be open, so that a
 * place where a probability jumps can be cut out.
 */
public record Leeway(
    @Nullable Rational low, @Nullable Rational high, boolean openLow, boolean openHigh) {
  /** A cut stays this part of the width away from each end. */
  private static final Rational MARGIN = Rational.of(1, 4);

  public static Leeway closed(@Nullable Rational low, @Nullable Rational high) {
    return new Leeway(low, high, false, false);
  }

  public static Leeway at(Rational value) {
    return closed(value, value);
  }

  public boolean isPoint() {
    return low != null && low.equals(high);
  }

  public boolean isBounded() {
    return low != null && high != null;
  }

  /** One end, which must be finite. */
  public Rational end(boolean upper) {
    return Objects.requireNonNull(upper ? high : low);
  }

  public double width() {
    return isBounded() ? end(true).minus(end(false)).doubleValue() : Double.POSITIVE_INFINITY;
  }

  /** Encloses it, with its ends. */
  Interval range() {
    if (isBounded()) {
      return Interval.of(end(false)).hull(Interval.of(end(true))).rounded();
    }
    return Interval.of(
        low == null ? Double.NEGATIVE_INFINITY : Interval.of(low).lower(),
        high == null ? Double.POSITIVE_INFINITY : Interval.of(high).upper());
  }

  /** The nearest value within it, or at an open end. */
  public Rational clamp(Rational value) {
    Rational raised = low == null ? value : value.max(low);
    return high == null ? raised : raised.min(high);
  }

  /** A short decimal well inside. Cuts thus come to fall on the numbers that people write. */
  public Rational middle() {
    if (isBounded()) {
      Rational margin = end(true).minus(end(false)).times(MARGIN);
      return shortest(end(false).plus(margin), end(true).minus(margin));
    }
    if (low == null && high == null) {
      return Rational.ZERO;
    }
    Rational end = end(low == null);
    Rational stride = end.abs().max(Rational.ONE).times(Rational.of(3));
    return low == null ? end.minus(stride) : end.plus(stride);
  }

  /** A decimal of the fewest digits between two numbers, and of those the nearest their middle. */
  public static Rational shortest(Rational low, Rational high) {
    if (low.equals(high)) {
      return low;
    }
    if (low.signum() <= 0 && high.signum() >= 0) {
      return Rational.ZERO;
    }
    Rational middle = low.plus(high).times(Rational.HALF);
    for (int digits = 1; ; digits++) {
      Rational near =
          Rational.of(Decimals.rounded(middle, new MathContext(digits, RoundingMode.HALF_EVEN)));
      if (near.compareTo(low) >= 0 && near.compareTo(high) <= 0) {
        return near;
      }
    }
  }

  /**
   * Disjoint parts that cover it. It must be no point.
   *
   * @param isolating whether the cut and the ends become parts of their own
   */
  public List<Leeway> parts(boolean isolating) {
    Rational cut = middle();
    if (!isolating) {
      return List.of(new Leeway(low, cut, openLow, true), new Leeway(cut, high, false, openHigh));
    }
    List<Leeway> parts = new ArrayList<>();
    parts.add(new Leeway(low, cut, true, true));
    parts.add(at(cut));
    parts.add(new Leeway(cut, high, true, true));
    if (low != null && !openLow) {
      parts.add(at(low));
    }
    if (high != null && !openHigh) {
      parts.add(at(high));
    }
    return parts;
  }
}
