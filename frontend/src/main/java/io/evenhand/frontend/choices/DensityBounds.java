package io.evenhand.frontend.choices;

import io.evenhand.solver.Rational;
import io.evenhand.volume.draw.Distribution;
import io.evenhand.volume.draw.Exponential;
import io.evenhand.volume.draw.Gaussian;
import io.evenhand.volume.draw.Laplace;
import io.evenhand.volume.draw.Piecewise;
import io.evenhand.volume.number.Interval;
import io.evenhand.volume.number.Normal;
import org.jspecify.annotations.Nullable;

/**
 * Upper bounds on a draw's density and on the size of its slope, over a closed range that holds no
 * atom and inside which the density does not jump.
 */
record DensityBounds(double height, double slope) {
  private static final DensityBounds NONE = new DensityBounds(0, 0);

  /** Whether {@link #over} can succeed for some range. */
  static boolean isKnown(@Nullable Distribution draw) {
    return draw instanceof Gaussian
        || draw instanceof Laplace
        || draw instanceof Exponential
        || (draw instanceof Piecewise
            && draw.support().stream().anyMatch(span -> span.atom() == null));
  }

  /** Null if the range is not such a one. */
  static @Nullable DensityBounds over(Interval range, Distribution draw) {
    if (draw instanceof Gaussian normal) {
      Interval z = range.dividedBy(normal.deviation()).abs();
      // The size of the slope, z·φ(z), rises up to 1 and falls after it.
      Interval steepest = Interval.of(Math.max(z.lower(), Math.min(1, z.upper())));
      return new DensityBounds(
          Normal.density(Interval.of(z.lower())).dividedBy(normal.deviation()).upper(),
          Normal.density(steepest).times(steepest).dividedBy(normal.deviation().pow(2)).upper());
    }
    if (draw instanceof Laplace laplace) {
      return decaying(2 * laplace.peak(), laplace.above(Interval.of(range.abs().lower())));
    }
    if (draw instanceof Exponential wait) {
      if (range.lower() < 0) {
        return range.upper() <= 0 ? NONE : null;
      }
      return decaying(wait.peak(), wait.above(Interval.of(range.lower())));
    }
    return draw instanceof Piecewise pieces && Double.isFinite(range.magnitude())
        ? flat(Rational.exactly(range.lower()), Rational.exactly(range.upper()), pieces)
        : null;
  }

  /** An exponential tail's density is its rate times its mass, and so on for the slope. */
  private static DensityBounds decaying(double rate, Interval tail) {
    double height = Jets.product(rate, tail.upper());
    return new DensityBounds(height, Jets.product(rate, height));
  }

  private static @Nullable DensityBounds flat(Rational low, Rational high, Piecewise draw) {
    DensityBounds found = NONE;
    for (Piecewise.Piece piece : draw.pieces()) {
      Rational length = piece.high().minus(piece.low());
      int above = piece.low().compareTo(high);
      int below = piece.high().compareTo(low);
      if (above > 0 || below < 0 || (!length.isZero() && (above == 0 || below == 0))) {
        continue;
      }
      if (length.isZero() || piece.low().compareTo(low) > 0 || piece.high().compareTo(high) < 0) {
        return null;
      }
      found = new DensityBounds(Interval.of(piece.mass().dividedBy(length)).upper(), 0);
    }
    return found;
  }
}
