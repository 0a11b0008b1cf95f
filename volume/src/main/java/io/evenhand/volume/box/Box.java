package io.evenhand.volume.box;

import io.evenhand.solver.Rational;
import io.evenhand.volume.cell.Cell;
import io.evenhand.volume.cell.Stretch;
import io.evenhand.volume.circuit.Axis;
import io.evenhand.volume.circuit.Circuit;
import io.evenhand.volume.circuit.Segments;
import io.evenhand.volume.draw.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A box of the search: a set of segments on each axis and, on a measured axis, a range that limits
 * the open ones. It carries its bounds, the gates that it has decided, and where to split it next.
 */
public final class Box implements Comparable<Box> {
  public static final int FEWEST_BINS = 8;

  /** Where to split: by a set of segments or, without one, at a point. */
  public record Cut(int axis, @Nullable Segments set, double at) {}

  /**
   * What the passes over a box's points have found, as chances given the box.
   *
   * @param heaviest the next pass takes the points lighter than this
   * @param lightest and at least as heavy as this
   * @param worth the points that gain as much as splitting a box of their weight, for the same cost
   * @param tied whether rounding left some point open
   */
  public record Count(
      double heaviest,
      double lightest,
      double worth,
      double yes,
      double no,
      double outside,
      boolean tied) {}

  public final BitSet live;

  /** Two ends for each axis; empty if none is measured. Shared until one changes. */
  public final double[] ranges;

  /** Two bits for each gate, which the box's children inherit. */
  public long[] decided;

  /**
   * The bins on each measured axis; once the box is judged, those that its children should have.
   */
  public int bins;

  public Masses masses = Masses.NONE;

  /** Null once nothing is to be gained. */
  public @Nullable Cut cut;

  /** Set while evaluating the box's points is better than cutting it. */
  public @Nullable Count count;

  /** The widest gap of any box that splitting would start from. */
  public double priority;

  private Box(BitSet live, double[] ranges, long[] decided, int bins) {
    this.live = live;
    this.ranges = ranges;
    this.decided = decided;
    this.bins = bins;
  }

  public static Box whole(Circuit circuit) {
    BitSet live = new BitSet();
    live.set(0, circuit.segments);
    double[] ranges =
        new double[circuit.mostSlots > circuit.segments ? 2 * circuit.axes.length : 0];
    Arrays.setAll(ranges, i -> i % 2 == 0 ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY);
    return new Box(live, ranges, new long[circuit.gates.length / 32 + 1], FEWEST_BINS);
  }

  /** One of the two boxes that a cut makes. */
  public Box half(Cut by, boolean first, Circuit circuit) {
    Axis axis = circuit.axes[by.axis];
    BitSet kept = (BitSet) live.clone();
    if (by.set != null) {
      BitSet dropped = by.set.members();
      if (first) {
        dropped.flip(axis.first, axis.end);
      }
      kept.andNot(dropped);
      return new Box(kept, ranges, decided, bins);
    }
    for (int s = axis.first; s < axis.end; s++) {
      Stretch open = axis.stretches[s - axis.first];
      boolean inside;
      if (open == null) {
        inside = (axis.segments.get(s - axis.first).from().lower() < by.at) == first;
      } else {
        inside = first ? open.from().lower() < by.at : open.to().upper() > by.at;
      }
      kept.set(s, inside && live.get(s));
    }
    double[] narrower = ranges.clone();
    narrower[2 * by.axis + (first ? 1 : 0)] = by.at;
    return new Box(kept, narrower, decided, bins);
  }

  /** Parts one segment from the others on the first axis that has several; null if none has. */
  public @Nullable Cut anyCut(Circuit circuit) {
    for (int j = 0; j < circuit.axes.length; j++) {
      int first = live.nextSetBit(circuit.axes[j].first);
      int second = live.nextSetBit(first + 1);
      if (second >= 0 && second < circuit.axes[j].end) {
        BitSet one = new BitSet();
        one.set(first);
        return new Cut(j, new Segments(j, one), 0);
      }
    }
    return null;
  }

  /** The same set of points as a cell, for exact reasoning; null if there are none. */
  public @Nullable Cell asCell(Cell whole, Circuit circuit) {
    Cell cell = whole;
    for (int j = 0; j < circuit.axes.length; j++) {
      Axis axis = circuit.axes[j];
      List<Span> spans = new ArrayList<>();
      for (int s = axis.first; s < axis.end; s++) {
        Span span = axis.segments.get(s - axis.first);
        if (live.get(s) && axis.measured && span.atom() == null) {
          Rational low = limit(span.low(), ranges[2 * j], 1);
          Rational high = limit(span.high(), ranges[2 * j + 1], -1);
          if (low == null || high == null || low.compareTo(high) < 0) {
            spans.add(new Span(low, high));
          }
        } else if (live.get(s)) {
          spans.add(span);
        }
      }
      if (spans.isEmpty()) {
        return null;
      }
      cell = cell.with(axis.draw, axis.domain.narrowedTo(spans));
    }
    return cell;
  }

  private static @Nullable Rational limit(@Nullable Rational end, double range, int inward) {
    if (Double.isInfinite(range)) {
      return end;
    }
    Rational other = Rational.exactly(range);
    return end == null || other.compareTo(end) * inward > 0 ? other : end;
  }

  /** About what keeping this box costs. */
  public long bytes() {
    return 300 + live.size() / 8 + 8L * (ranges.length + decided.length);
  }

  @Override
  public int compareTo(Box other) {
    return Double.compare(other.priority, priority);
  }
}
