package io.evenhand.volume.symvol;

import io.evenhand.solver.Formula;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Relation;
import io.evenhand.solver.Term;
import io.evenhand.solver.Variable;
import io.evenhand.volume.draw.Span;
import io.evenhand.volume.number.Interval;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A span for each of some draws. Faces are numbered: 2i is the lower one of dimension i, and 2i + 1
 * the upper. Ranges are open, so two boxes that share a face are disjoint.
 */
record Hyperrectangle(List<Draw> draws, List<Span> spans) {
  int dimensions() {
    return draws.size();
  }

  Hyperrectangle with(int dimension, Span span) {
    List<Span> changed = new ArrayList<>(spans);
    changed.set(dimension, span);
    return new Hyperrectangle(draws, changed);
  }

  static boolean isUpper(int face) {
    return face % 2 == 1;
  }

  /** Where a face is, or null if it is at infinity. */
  @Nullable Rational face(int face) {
    return isUpper(face) ? spans.get(face / 2).high() : spans.get(face / 2).low();
  }

  Hyperrectangle withFace(int face, @Nullable Rational at) {
    Span span = spans.get(face / 2);
    return with(face / 2, isUpper(face) ? new Span(span.low(), at) : new Span(at, span.high()));
  }

  /** The unknown that stands for a face. */
  Variable unknown(int face) {
    return isUpper(face) ? draws.get(face / 2).upper() : draws.get(face / 2).lower();
  }

  /** Encloses the mass, exactly where it is rational. */
  Interval mass() {
    Interval mass = Interval.ONE;
    for (int i = 0; i < dimensions(); i++) {
      mass = mass.times(draws.get(i).distribution().mass(spans.get(i)));
    }
    return mass;
  }

  /** About the mass of one dimension's open range. */
  double massAlong(int dimension) {
    return draws.get(dimension).mass(spans.get(dimension));
  }

  /** Encloses each draw. */
  Map<Variable, Interval> ranges() {
    Map<Variable, Interval> ranges = new HashMap<>();
    for (int i = 0; i < dimensions(); i++) {
      ranges.put(draws.get(i).variable(), spans.get(i).range().rounded());
    }
    return ranges;
  }

  /** Says that the draws are in this open box. */
  Formula interior() {
    List<Formula> sides = new ArrayList<>();
    for (int face = 0; face < 2 * dimensions(); face++) {
      Rational at = face(face);
      if (at != null) {
        Relation relation = isUpper(face) ? Relation.LESS : Relation.GREATER;
        sides.add(draws.get(face / 2).variable().compare(relation, Term.of(at)));
      }
    }
    return Formula.all(sides);
  }

  /** Whether two open boxes over the same draws meet. */
  boolean overlaps(Hyperrectangle other) {
    for (int low = 0; low < 2 * dimensions(); low += 2) {
      if (!Draw.before(face(low), other.face(low + 1))
          || !Draw.before(other.face(low), face(low + 1))) {
        return false;
      }
    }
    return true;
  }

  /** Whether an open box over the same draws lies within this one. */
  boolean encloses(Hyperrectangle other) {
    for (int i = 0; i < dimensions(); i++) {
      Span side = other.spans.get(i);
      if (!Draw.common(spans.get(i), side).equals(side)) {
        return false;
      }
    }
    return true;
  }

  /** The parts below a point of one dimension, at it and above it. */
  List<Hyperrectangle> cut(int dimension, Rational at) {
    return List.of(
        withFace(2 * dimension + 1, at),
        with(dimension, Span.point(at)),
        withFace(2 * dimension, at));
  }

  /** The parts on each side of one dimension's middle. */
  List<Hyperrectangle> halves(int dimension) {
    return cut(dimension, draws.get(dimension).middle(spans.get(dimension)));
  }

  /** The middle half of each dimension. */
  Hyperrectangle core() {
    List<Span> cores = new ArrayList<>();
    for (int i = 0; i < dimensions(); i++) {
      cores.add(draws.get(i).core(spans.get(i)));
    }
    return new Hyperrectangle(draws, cores);
  }

  /**
   * Disjoint boxes that make up what another leaves of this one, but for their faces. The heaviest
   * slab is taken off first, which keeps the large pieces whole.
   */
  List<Hyperrectangle> minus(Hyperrectangle hole) {
    if (!overlaps(hole)) {
      return List.of(this);
    }
    List<Hyperrectangle> slabs = new ArrayList<>();
    for (Hyperrectangle core = this; ; ) {
      int best = -1;
      double heaviest = 0;
      for (int face = 0; face < 2 * dimensions(); face++) {
        Rational at = hole.face(face);
        if (at != null && Draw.inside(core.spans.get(face / 2), at)) {
          double share = core.withFace(face ^ 1, at).massAlong(face / 2) / core.massAlong(face / 2);
          if (best < 0 || share > heaviest) {
            best = face;
            heaviest = share;
          }
        }
      }
      if (best < 0) {
        return slabs;
      }
      slabs.add(core.withFace(best ^ 1, hole.face(best)));
      core = core.withFace(best, hole.face(best));
    }
  }
}
