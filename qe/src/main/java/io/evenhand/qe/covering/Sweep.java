package io.evenhand.qe.covering;

import io.evenhand.qe.algebra.Coordinate;
import io.evenhand.qe.algebra.Meter;
import io.evenhand.solver.Rational;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A search along one line: the segments that are ruled out, and where to look next. */
final class Sweep {
  /** A longest run of positions that no segment covers. */
  private record Gap(int first, int last) {
    boolean isPoint() {
      return first == last && first % 2 == 1;
    }
  }

  /** Beside a segment, a hint is followed to within two to the minus this. */
  private static final int HINT_BITS = 12;

  private final SamplePoint base;
  private final Meter meter;
  private final List<Segment> segments = new ArrayList<>();

  /** The point that is being tried, so that a search can go on after its budget has ended. */
  @Nullable SamplePoint pending;

  @Nullable Ruling ruling;

  Sweep(SamplePoint base, Meter meter) {
    this.base = base;
    this.meter = meter;
  }

  void exclude(Segment segment) {
    segments.add(segment);
    pending = null;
  }

  /**
   * A number in no segment, or null if there is none. It is near the hint, or else as simple as can
   * readily be found: rational numbers are far cheaper to lift than roots.
   */
  @Nullable Coordinate next(@Nullable Rational hint) {
    List<Gap> gaps = gaps();
    if (gaps.isEmpty()) {
      return null;
    }
    if (hint != null) {
      return near(hint, gaps);
    }
    List<Coordinate> choices = new ArrayList<>();
    for (Gap gap : gaps) {
      if (!gap.isPoint()) {
        choices.add(new Coordinate(base.point, inside(gap, Rational.ZERO, 0)));
      }
    }
    if (choices.isEmpty()) {
      gaps.forEach(gap -> choices.add(cut(gap.first / 2)));
    }
    return choices.stream()
        .min(Comparator.comparingInt(Coordinate::degree).thenComparing(c -> c.lower().bitLength()))
        .orElseThrow();
  }

  private Coordinate near(Rational hint, List<Gap> gaps) {
    int position = base.cut(new Coordinate(base.point, hint)).position();
    Gap nearest = gaps.get(0);
    int edge = 0;
    Rational least = null;
    for (Gap gap : gaps()) {
      if (gap.first <= position && position <= gap.last) {
        return cut(position / 2);
      }
      int end = position < gap.first ? gap.first : gap.last;
      Coordinate beside = cut((position < gap.first ? end - 1 : end) / 2);
      beside.narrow(2 * HINT_BITS);
      Rational distance = beside.lower().minus(hint).abs();
      if (least == null || distance.compareTo(least) < 0) {
        least = distance;
        nearest = gap;
        edge = end;
      }
    }
    return edge % 2 == 1
        ? cut(edge / 2)
        : new Coordinate(base.point, inside(nearest, hint, HINT_BITS));
  }

  private Coordinate cut(int rank) {
    return base.cuts().get(rank).value;
  }

  private List<Gap> gaps() {
    meter.count(8 + 2L * segments.size());
    segments.sort(Comparator.comparingInt(Segment::first));
    List<Gap> gaps = new ArrayList<>();
    int open = 0;
    for (Segment segment : segments) {
      if (segment.first() > open) {
        gaps.add(new Gap(open, segment.first() - 1));
      }
      open = Math.max(open, segment.last() + 1);
    }
    if (open <= 2 * base.cuts().size()) {
      gaps.add(new Gap(open, 2 * base.cuts().size()));
    }
    return gaps;
  }

  /** A fraction of about the fewest bits past so many, strictly inside a gap and near a goal. */
  private Rational inside(Gap gap, Rational goal, int fewestBits) {
    Coordinate left = gap.first == 0 ? null : cut((gap.first - 1) / 2);
    Coordinate right = gap.last == 2 * base.cuts().size() ? null : cut(gap.last / 2);
    for (int bits = fewestBits; ; bits += 1 + bits / 8) {
      meter.count(16);
      BigInteger unit = BigInteger.ONE.shiftLeft(bits);
      Rational scale = Rational.of(unit);
      BigInteger best = goal.times(scale).floor();
      BigInteger least = null;
      if (left != null) {
        left.narrow(bits + 2);
        least = left.upper().times(scale).floor().add(BigInteger.ONE);
        best = best.max(least);
      }
      if (right != null) {
        right.narrow(bits + 2);
        best = best.min(right.lower().negate().times(scale).floor().not());
      }
      if (least == null || best.compareTo(least) >= 0) {
        return Rational.of(best, unit);
      }
    }
  }

  /**
   * What a cell under the line must keep for the segments, which cover it, to cover the whole
   * cylinder. Few are needed: a chain from one end to the other, whose neighbours never part.
   */
  Invariants cover(Projector projector) {
    Invariants under = new Invariants(base, projector);
    Segment previous = null;
    for (int open = 0; open <= 2 * base.cuts().size(); ) {
      int needed = open;
      meter.count(segments.size());
      Segment next =
          segments.stream()
              .filter(segment -> segment.first() <= needed && needed <= segment.last())
              .min(Comparator.<Segment>comparingInt(s -> -s.last()).thenComparing(Segment::weight))
              .orElseThrow();
      next.project(under);
      if (previous != null) {
        previous.join(next, under);
      }
      previous = next;
      open = next.last() + 1;
    }
    return under;
  }
}
