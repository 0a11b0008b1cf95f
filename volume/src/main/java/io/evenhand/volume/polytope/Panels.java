package io.evenhand.volume.polytope;

import io.evenhand.solver.Budget;
import io.evenhand.volume.number.Interval;
import io.evenhand.volume.number.Legendre;
import io.evenhand.volume.number.Normal;
import io.evenhand.volume.number.Round;
import java.util.function.UnaryOperator;

/**
 * Integrates φ(t) G(t) at high order, by Gauss–Legendre rules on panels between the corners of G.
 * {@link Faces} encloses the corners, and bounds the integrand's continuation, which bounds a
 * rule's error. The slivers that hold the corners count as unknown. The error is absolute.
 */
final class Panels {
  /** The distances, in half panels, at which the continuation is bounded. */
  private static final double[] REACHES = {1.5, 3, 10};

  private static final int MOST_HALVINGS = 400;

  private final Faces.Placed faces;
  private final UnaryOperator<Interval> slice;
  private final Budget budget;

  /** The error that is allowed for each unit of length. */
  private final double allowed;

  private int halvings;

  private Panels(Faces.Placed faces, UnaryOperator<Interval> slice, double allowed, Budget budget) {
    this.faces = faces;
    this.slice = slice;
    this.allowed = allowed;
    this.budget = budget;
  }

  /** Encloses the integral between two numbers, given G. */
  static Interval integral(
      Faces.Placed faces,
      UnaryOperator<Interval> slice,
      double start,
      double end,
      double tolerance,
      Budget budget) {
    Panels panels = new Panels(faces, slice, tolerance / 4 / (end - start), budget);
    Interval total = Interval.ZERO;
    double at = start;
    budget.spend(faces.cost());
    for (Interval corner : faces.corners(Interval.of(start, end))) {
      if (corner.lower() > at) {
        total = total.plus(panels.over(at, corner.lower()));
        at = corner.lower();
      }
      if (corner.upper() > at) {
        Interval sliver = Interval.of(at, corner.upper());
        total =
            total.plus(unknown(at, corner.upper()).times(slice.apply(sliver).max(Interval.ZERO)));
        at = corner.upper();
      }
    }
    return at < end ? total.plus(panels.over(at, end)) : total;
  }

  private static Interval unknown(double from, double to) {
    Interval range = Interval.of(from, to);
    return Interval.of(0, Round.productUp(range.width(), Normal.density(range).upper()));
  }

  private Interval over(double from, double to) {
    Interval range = Interval.of(from, to);
    Interval length = Interval.of(to).minus(Interval.of(from));
    Interval whole = unknown(from, to);
    if (whole.upper() <= allowed * Math.max(range.width(), 0.01)) {
      return whole;
    }
    budget.spend(faces.cost());
    double[] distances = new double[REACHES.length];
    for (int r = 0; r < distances.length; r++) {
      distances[r] = Round.productUp(REACHES[r] / 2, length.upper());
    }
    double[] most = faces.growth(range, distances);
    for (int points = 2; points <= Legendre.MOST_POINTS; points += 2) {
      for (int r = 0; r < most.length; r++) {
        double error = Legendre.error(points, most[r], REACHES[r]);
        if (error <= allowed) {
          Interval mean =
              Legendre.of(points).mean(from, to, t -> Normal.density(t).times(slice.apply(t)));
          return mean.plus(Interval.around(0, error)).times(length).intersect(whole);
        }
      }
    }
    double middle = from / 2 + to / 2;
    return halvings++ < MOST_HALVINGS && from < middle && middle < to
        ? over(from, middle).plus(over(middle, to))
        : whole;
  }
}
