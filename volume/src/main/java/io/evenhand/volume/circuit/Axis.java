package io.evenhand.volume.circuit;

import io.evenhand.solver.Rational;
import io.evenhand.solver.Variable;
import io.evenhand.volume.cell.Domain;
import io.evenhand.volume.cell.Stretch;
import io.evenhand.volume.draw.Span;
import io.evenhand.volume.number.Interval;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One draw of a circuit, cut into segments: its atoms, and its open spans between thresholds. The
 * segments of all axes are numbered in one sequence, and a box is a set of them.
 */
public final class Axis {
  public final Variable draw;
  public final Domain domain;
  public final List<Span> segments;

  /** The number of the first segment, and one past the last. */
  public final int first;

  public final int end;

  /** Bounds on each segment's chance, given the domain. */
  public final double[] least;

  public final double[] most;

  /** Null for an atom. */
  public final @Nullable Stretch[] stretches;

  /** Whether some term depends on where the draw lies within a segment. Set while compiling. */
  public boolean measured;

  /** The gates that tabulate this axis. Set while compiling. */
  public int tables;

  public int lastTable;

  Axis(Variable draw, Domain domain, List<Span> segments, int first) {
    this.draw = draw;
    this.domain = domain;
    this.segments = segments;
    this.first = first;
    this.end = first + segments.size();
    least = new double[segments.size()];
    most = new double[segments.size()];
    stretches = new Stretch[segments.size()];
    for (int i = 0; i < least.length; i++) {
      Span segment = segments.get(i);
      Interval chance = domain.chanceOf(domain.law().mass(segment).rounded());
      least[i] = chance.lower();
      most[i] = chance.upper();
      stretches[i] = segment.atom() == null ? new Stretch(domain.law(), segment) : null;
    }
  }

  /**
   * For each segment, the position of the span that holds it, or -1 if none meets it. Returns null
   * if a span holds only part of a segment.
   *
   * @param spans within the domain, in ascending order
   */
  int @Nullable [] locate(List<Span> spans) {
    int[] positions = new int[segments.size()];
    int at = 0;
    for (int i = 0; i < positions.length; i++) {
      Span segment = segments.get(i);
      while (at < spans.size() && precedes(spans.get(at), segment)) {
        at++;
      }
      if (at == spans.size() || precedes(segment, spans.get(at))) {
        positions[i] = -1;
      } else if (covers(spans.get(at), segment)) {
        positions[i] = at;
      } else {
        return null;
      }
    }
    return positions;
  }

  private static boolean precedes(Span a, Span b) {
    Rational end = a.high();
    Rational start = b.low();
    return end != null && start != null && end.compareTo(start) <= 0 && !a.equals(b);
  }

  private static boolean covers(Span outer, Span inner) {
    Rational low = outer.low();
    Rational high = outer.high();
    return (low == null || (inner.low() != null && low.compareTo(inner.low()) <= 0))
        && (high == null || (inner.high() != null && high.compareTo(inner.high()) >= 0));
  }
}
