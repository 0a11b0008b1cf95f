package io.evenhand.frontend.verify;

import io.evenhand.api.Bounds;
import io.evenhand.solver.Rational;
import io.evenhand.volume.number.Interval;
import org.jspecify.annotations.Nullable;

/** Converts a result's bounds to intervals, which have the arithmetic, and back. */
public final class Intervals {
  private Intervals() {}

  public static Interval of(Bounds bounds) {
    return bounds.exact().map(Interval::of).orElse(Interval.of(bounds.lower(), bounds.upper()));
  }

  public static Bounds bounds(Interval value) {
    Bounds bounds = Bounds.of(value.lower(), value.upper());
    Rational exact = value.exact();
    return exact == null ? bounds : bounds.withExact(exact);
  }

  /** An exact value as bounds, which say nothing where it is undefined. */
  public static Bounds exactly(@Nullable Rational value) {
    return bounds(value == null ? Interval.ALL : Interval.of(value));
  }
}
