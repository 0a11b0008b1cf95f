package io.evenhand.qe.covering;

import io.evenhand.qe.algebra.Coordinate;
import io.evenhand.qe.algebra.Polynomial;
import io.evenhand.qe.covering.SamplePoint.Cut;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The stretch of a sample point's last variable on which some {@link Invariants} hold: the root
 * that the point is, or the interval between the nearest roots. {@link #project} says what a cell
 * under it must keep for the stretch to sweep out a cell on which they still hold.
 *
 * <p>Both arguments are McCallum's. On a connected submanifold where a squarefree polynomial keeps
 * its degree, is not identically zero, and has a discriminant of constant order, its real roots are
 * analytic functions that never meet, and it keeps its order along each (1998). Applied to a
 * product, that shows that two such roots stay equal, or stay apart, while the resultant keeps its
 * order. So an interval stays free of roots if each root on either side is related to the end on
 * that side, and stays connected if its ends are related. And along a root of one such polynomial,
 * any other keeps its sign while their resultant keeps its order (1999). So an equation spares the
 * others' discriminants, and their resultants with each other.
 */
final class Segment {
  /** An end, as a root of a polynomial. */
  record End(Cut cut, Polynomial polynomial) {}

  private final Invariants invariants;
  private final List<Polynomial> own = new ArrayList<>();
  private final List<Polynomial> rootedBelow = new ArrayList<>();
  private final List<Polynomial> rootedAbove = new ArrayList<>();
  private @Nullable End lower;
  private @Nullable End upper;
  private boolean section;

  Segment(Invariants invariants) {
    this.invariants = invariants;
    SamplePoint sample = invariants.sample;
    SamplePoint base = sample.base();
    Coordinate here = sample.point.coordinate(base.dimension());
    for (Polynomial factor : invariants.factors.keySet()) {
      if (factor.variable() == base.dimension()) {
        own.add(factor);
      }
    }
    own.sort(Invariants.SIMPLEST_FIRST);
    for (Polynomial factor : own) {
      if (sample.sign(factor) == 0) {
        section = true;
        lower = new End(base.cut(here), factor);
        upper = lower;
        return;
      }
    }
    for (Polynomial factor : own) {
      List<Coordinate> roots = base.roots(factor);
      int below = 0;
      while (below < roots.size() && roots.get(below).separate(here) < 0) {
        below++;
      }
      if (below > 0) {
        rootedBelow.add(factor);
        Cut cut = base.cut(roots.get(below - 1));
        lower = lower == null || cut.rank > lower.cut.rank ? new End(cut, factor) : lower;
      }
      if (below < roots.size()) {
        rootedAbove.add(factor);
        Cut cut = base.cut(roots.get(below));
        upper = upper == null || cut.rank < upper.cut.rank ? new End(cut, factor) : upper;
      }
    }
  }

  /** The first position that it covers. The ends of an interval lie in its cell's closure. */
  int first() {
    return lower == null ? 0 : lower.cut.position() + (section || invariants.closed ? 0 : 1);
  }

  /** The last position that it covers. */
  int last() {
    return upper == null
        ? 2 * invariants.sample.base().cuts().size()
        : upper.cut.position() - (section || invariants.closed ? 0 : 1);
  }

  /** A guess at what projecting it costs. */
  long weight() {
    return own.stream().mapToLong(factor -> factor.degree() * factor.size()).sum();
  }

  /** Adds what the cell under it must keep. */
  void project(Invariants under) {
    under.include(invariants);
    if (under.sample.dimension() == 0) {
      return;
    }
    for (Polynomial factor : own) {
      boolean end = lower != null && factor.equals(lower.polynomial);
      if (!section || end || invariants.factors.getOrDefault(factor, false)) {
        under.delineate(factor);
      }
    }
    for (Polynomial factor : section ? own : rootedBelow) {
      relate(lower, factor, under);
    }
    rootedAbove.forEach(factor -> relate(upper, factor, under));
    if (upper != null) {
      relate(lower, upper.polynomial, under);
    }
  }

  /** Adds what keeps this from parting from the next segment, which it meets or overlaps. */
  void join(Segment next, Invariants under) {
    if (upper != null && under.sample.dimension() > 0) {
      relate(next.lower, upper.polynomial, under);
    }
  }

  private static void relate(@Nullable End end, Polynomial factor, Invariants under) {
    if (end != null) {
      under.relate(end.polynomial, factor);
    }
  }
}
