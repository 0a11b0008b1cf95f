package io.evenhand.volume.draw;

import io.evenhand.volume.number.Interval;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A distribution without atoms, given by its two tails. Each mass comes from the smaller one. */
public abstract class Continuous implements Distribution {
  /** Encloses Pr[X ≤ x] for every x in the interval, whose ends may be infinite. */
  public abstract Interval below(Interval x);

  /** Encloses Pr[X ≥ x] for every x in the interval, whose ends may be infinite. */
  public abstract Interval above(Interval x);

  /** Encloses a point where the density is highest, if it has a finite {@link #peak}. */
  public Interval mode() {
    return Interval.ZERO;
  }

  /** At least the density's highest value, if it rises and then falls; otherwise infinite. */
  public double peak() {
    return Double.POSITIVE_INFINITY;
  }

  /** The density, where it has a known form. */
  public @Nullable Density density() {
    return null;
  }

  @Override
  public List<Span> support() {
    return List.of(Span.ALL);
  }

  @Override
  public final Interval mass(Span span) {
    if (span.atom() != null) {
      return Interval.ZERO;
    }
    return support().equals(List.of(span)) ? Interval.ONE : mass(span.from(), span.to());
  }

  @Override
  public final Interval mass(double low, double high) {
    return low < high ? mass(Interval.of(low), Interval.of(high)) : Interval.ZERO;
  }

  private Interval mass(Interval from, Interval to) {
    Interval beyond = above(from);
    Interval mass = beyond.upper() < 0.9 ? beyond.minus(above(to)) : below(to).minus(below(from));
    return mass.intersect(Interval.UNIT);
  }
}
