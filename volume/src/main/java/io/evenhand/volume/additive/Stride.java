package io.evenhand.volume.additive;

import io.evenhand.solver.Budget;
import io.evenhand.solver.Rational;
import io.evenhand.volume.cell.Domain;
import io.evenhand.volume.cell.Stretch;
import io.evenhand.volume.draw.Span;
import io.evenhand.volume.number.Interval;
import io.evenhand.volume.number.Round;
import java.util.List;

/**
 * One step of a walk: a multiple of a draw that has no atoms, plus a number.
 *
 * @param variation at least the total variation of the step's density; infinite if that is unknown
 */
record Stride(Domain domain, Rational factor, Interval shift, double variation) {
  static Stride of(Domain domain, Rational factor, Interval shift) {
    // Over each span the density rises and then falls.
    Interval peaks = Interval.ZERO;
    for (Span span : domain.spans()) {
      peaks = peaks.plus(Interval.of(0, new Stretch(domain.law(), span).peak()));
    }
    Interval scale = domain.mass().times(Interval.of(factor.abs())).rounded();
    return new Stride(domain, factor, shift, peaks.times(2).dividedBy(scale).upper());
  }

  /** A range that leaves out about a share of each endless tail. */
  Interval bulk(double share) {
    List<Span> spans = domain.spans();
    Interval first = new Stretch(domain.law(), spans.get(0)).bulk(share);
    Interval last = new Stretch(domain.law(), spans.get(spans.size() - 1)).bulk(share);
    return first.hull(last).times(Interval.of(factor)).plus(shift).rounded();
  }

  /** Lower bounds on the chances of the cells of width h that cover a range. */
  CellMasses cells(Interval range, double h, Budget budget) {
    long first = (long) Math.floor(range.lower() / h);
    double[] masses = new double[(int) ((long) Math.floor(range.upper() / h) - first) + 1];
    boolean rising = factor.signum() > 0;
    Interval inverse = Interval.of(factor.reciprocal()).rounded();
    Interval[] edges = new Interval[masses.length + 1];
    for (int k = 0; k < edges.length; k++) {
      edges[rising ? k : masses.length - k] =
          Interval.of((first + k) * h).minus(shift).times(inverse);
    }
    double scale = Round.quotientDown(1, domain.mass().upper());
    for (Span span : domain.spans()) {
      double[] own = new Stretch(domain.law(), span).lowerMasses(edges, budget);
      for (int k = 0; k < own.length; k++) {
        int cell = rising ? k : own.length - 1 - k;
        masses[cell] = Round.sumDown(masses[cell], Round.productDown(own[k], scale));
      }
    }
    return new CellMasses(h, first, masses, Round.productUp(h / 2, variation));
  }
}
