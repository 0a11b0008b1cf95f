package io.evenhand.volume.search;

import io.evenhand.volume.box.Box;
import io.evenhand.volume.box.Hints;
import io.evenhand.volume.box.Parting;
import io.evenhand.volume.box.Slots;
import io.evenhand.volume.cell.Stretch;
import io.evenhand.volume.circuit.Axis;
import io.evenhand.volume.circuit.Circuit;
import io.evenhand.volume.circuit.Segments;
import io.evenhand.volume.enclosure.Band;
import io.evenhand.volume.enclosure.Enclosure;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Chooses where to split a box: on the axis that causes the most slack in an enclosure. */
final class Cutter {
  /** How much an axis's own effect counts, beside its slack. It decides where there is no slack. */
  private static final double EFFECT = 0.05;

  /** The share of an endless range that a cut leaves to its tail, for all axes together. */
  private static final double TAIL = 2e-3;

  private final Circuit circuit;
  private final Slots slots;
  private final Enclosure enclosure;
  private final Hints hints;
  private final Parting parting;

  Cutter(Circuit circuit, Slots slots, Enclosure enclosure, Hints hints) {
    this.circuit = circuit;
    this.slots = slots;
    this.enclosure = enclosure;
    this.hints = hints;
    this.parting = new Parting(slots);
  }

  /** The cut for the gate that was enclosed last; null if only rounding keeps it undecided. */
  Box.@Nullable Cut choose(Box box) {
    int axis = enclosure.finite ? slackest() : enclosure.widestAxis();
    if (axis < 0) {
      return null;
    }
    Segments hinted = hints.best(axis);
    if (hinted != null) {
      return new Box.Cut(axis, hinted, 0);
    }
    Box.Cut cut = circuit.axes[axis].measured ? atPoint(box, axis) : null;
    return cut != null ? cut : bySet(axis);
  }

  private int slackest() {
    if (enclosure.most - enclosure.least <= 4 * enclosure.error) {
      return -1;
    }
    Band band = enclosure.band;
    int best = -1;
    double highest = 0;
    for (int j = 0; j < circuit.axes.length; j++) {
      double mean = enclosure.lowMeans[j] + enclosure.highMeans[j];
      double effect = 1e-6 * (enclosure.highest[j] - enclosure.lowest[j]);
      for (int s = slots.starts[j]; s < slots.starts[j + 1]; s++) {
        effect += slots.chances[s] * Math.abs(band.low[s] + band.high[s] - mean) / 2;
      }
      double score = removable(j, band.blame[j] + EFFECT * effect);
      if (score > highest && slots.canSplit(j)) {
        highest = score;
        best = j;
      }
    }
    return best;
  }

  /** How much of an axis's slack one cut would remove, for each bit that the cut costs. */
  private double removable(int j, double slack) {
    Axis axis = circuit.axes[j];
    if (axis.tables == 0 && hints.credit(j) > 0) {
      // A cut decides one test, and helps with its neighbours.
      return Math.sqrt(slack * Math.min(slack, hints.credit(j)));
    }
    int start = slots.starts[j];
    int last = slots.starts[j + 1] - 1;
    if (axis.tables == 1 && slots.segments[start] != slots.segments[last]) {
      double merit = parting.find(j, enclosure.centres[axis.lastTable], start);
      return slack * Math.max(0.05, merit);
    }
    return slack / 2;
  }

  /** Cuts a tail off an endless range, and a finite one at its mean; null if it cannot be cut. */
  private Box.@Nullable Cut atPoint(Box box, int j) {
    Axis axis = circuit.axes[j];
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    double moment = 0;
    double total = 0;
    for (int s = slots.starts[j]; s < slots.starts[j + 1]; s++) {
      Stretch stretch = axis.stretches[slots.segments[s] - axis.first];
      if (stretch == null) {
        return null;
      }
      double from = slots.from[s];
      double to = slots.to[s];
      if (Double.isInfinite(to - from)) {
        double at = stretch.tailCut(from, to, Double.isInfinite(to), TAIL / circuit.axes.length);
        return from < at && at < to ? new Box.Cut(j, null, at) : null;
      }
      low = Math.min(low, from);
      high = Math.max(high, to);
      moment += slots.chances[s] * (from + to) / 2;
      total += slots.chances[s];
    }
    // Leaning to the middle makes every range shrink, however its mass lies.
    double at = total > 0 ? 0.7 * moment / total + 0.15 * (low + high) : (low + high) / 2;
    boolean inside = Math.max(low, box.ranges[2 * j]) < at && at < high;
    return inside && high - low > 1e-14 * Math.abs(at) ? new Box.Cut(j, null, at) : null;
  }

  /** Parts the segments by a level of what they stand for, so that categories split as sets. */
  private Box.@Nullable Cut bySet(int j) {
    int start = slots.starts[j];
    int end = slots.starts[j + 1];
    if (slots.segments[start] == slots.segments[end - 1]) {
      return null;
    }
    Axis axis = circuit.axes[j];
    BitSet members = new BitSet();
    if (axis.measured) {
      // Atoms go apart from open spans.
      for (int s = start; s < end; s++) {
        members.set(slots.segments[s], axis.stretches[slots.segments[s] - axis.first] == null);
      }
    } else if (axis.tables == 1) {
      belowLevel(j, enclosure.centres[axis.lastTable], start, members);
    } else if (enclosure.finite) {
      belowLevel(j, mostBlamed(j).high, 0, members);
    }
    int live = slots.liveBefore[axis.end] - slots.liveBefore[axis.first];
    if (members.isEmpty() || members.cardinality() == live) {
      int middle = slots.segments[(start + end - 1) / 2];
      members.clear();
      members.set(axis.first, Math.min(middle + 1, slots.segments[end - 1]));
    }
    return new Box.Cut(j, new Segments(j, members), 0);
  }

  private void belowLevel(int j, double[] values, int shift, BitSet members) {
    if (parting.find(j, values, shift) == 0) {
      return;
    }
    for (int s = slots.starts[j]; s < slots.starts[j + 1]; s++) {
      members.set(slots.segments[s], values[s - shift] <= parting.level);
    }
  }

  /** The remainder that suffers most from an axis, or else the enclosure itself. */
  private Band mostBlamed(int j) {
    Band worst = enclosure.band;
    double blame = 0;
    for (int g = 0; g <= enclosure.enclosed; g++) {
      if (enclosure.hasRemainder[g] && enclosure.remainders[g].highVaries) {
        double own = Math.abs(enclosure.factors[g]) * enclosure.remainders[g].blame[j];
        if (own > blame) {
          blame = own;
          worst = enclosure.remainders[g];
        }
      }
    }
    return worst;
  }
}
