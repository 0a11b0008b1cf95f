package io.evenhand.volume.draw;

import io.evenhand.volume.number.Interval;
import java.util.List;

/**
 * The law of one draw: some atoms, and some open ranges that hold no atom. Implementations are
 * immutable. A location is added in the terms, not here, so that it cancels exactly.
 */
public interface Distribution {
  /** Disjoint spans in ascending order, which together hold all the mass. */
  List<Span> support();

  /** Encloses the mass of a point or an open range; exactly, where the mass is rational. */
  Interval mass(Span span);

  /** Encloses the mass strictly between two numbers, either of which may be infinite. */
  Interval mass(double low, double high);

  /** About the least point with mass p at or below it. It serves for sampling and for splitting. */
  double quantile(double p);

  /** Encloses the mean, which is finite unless this is every number. */
  default Interval mean() {
    return Interval.ALL;
  }

  /** Something that is equal for two laws only if they are the same. */
  default Object identity() {
    return this;
  }

  /** Whether a quantile takes a search through the CDF. */
  default boolean isSlowToInvert() {
    return trusted();
  }

  /** Whether the masses are taken on trust, not proved. */
  default boolean trusted() {
    return false;
  }

  /**
   * At most this much mass lies beyond the ends of {@link #support()}, where an endless list was
   * cut.
   */
  default double lostMass() {
    return 0;
  }
}
