package io.evenhand.volume.box;

import io.evenhand.solver.Budget;
import io.evenhand.volume.cell.Stretch;
import io.evenhand.volume.circuit.Axis;
import io.evenhand.volume.circuit.Circuit;
import io.evenhand.volume.circuit.Segments;
import io.evenhand.volume.number.Interval;
import io.evenhand.volume.number.Round;
import java.util.Arrays;

/**
 * One box laid out flat: a slot for each live segment, or on a measured axis, for each bin of one.
 * An additive function of the draws is then one array with a value for each slot.
 */
public final class Slots {
  /** Axis j has the slots from starts[j] up to starts[j + 1]. */
  public final int[] starts;

  public final int[] segments;

  /** At most each slot's chance, given the box. */
  public final double[] chances;

  /** A bin's ends. They are set only on measured axes, and are zero for an atom. */
  public final double[] from;

  public final double[] to;

  /** How many segments before each one are live, and about their chance. */
  public final int[] liveBefore;

  final double[] chanceBefore;

  public int count;

  /** Bounds on the box's own chance. */
  public double least;

  public double most;

  private final Circuit circuit;

  /** Each measured axis's last bins, since a box differs from its sibling on one axis only. */
  private final Bins[] lastBins;

  private static final class Bins {
    int segment = -1;
    double low;
    double high;
    double[] edges = {};
    double[] chances = {};
    Interval chance = Interval.ZERO;
  }

  public Slots(Circuit circuit) {
    this.circuit = circuit;
    starts = new int[circuit.axes.length + 1];
    segments = new int[circuit.mostSlots];
    chances = new double[circuit.mostSlots];
    from = new double[circuit.mostSlots];
    to = new double[circuit.mostSlots];
    liveBefore = new int[circuit.segments + 1];
    chanceBefore = new double[circuit.segments + 1];
    lastBins = new Bins[circuit.axes.length];
    Arrays.setAll(lastBins, j -> new Bins());
  }

  /** Lays out a box, and returns false if it has no mass. */
  public boolean load(Box box) {
    count = 0;
    least = 1;
    most = 1;
    for (int j = 0; j < circuit.axes.length; j++) {
      if (!load(box, j)) {
        return false;
      }
    }
    Arrays.fill(liveBefore, 0);
    Arrays.fill(chanceBefore, 0);
    for (int slot = 0; slot < count; slot++) {
      liveBefore[segments[slot] + 1] = 1;
      chanceBefore[segments[slot] + 1] += chances[slot];
    }
    for (int s = 0; s < circuit.segments; s++) {
      liveBefore[s + 1] += liveBefore[s];
      chanceBefore[s + 1] += chanceBefore[s];
    }
    return true;
  }

  private boolean load(Box box, int j) {
    Axis axis = circuit.axes[j];
    int open = 0;
    for (int s = axis.first; axis.measured && s < axis.end; s++) {
      open += box.live.get(s) && axis.stretches[s - axis.first] != null ? 1 : 0;
    }
    double low = 0;
    double high = 0;
    for (int s = box.live.nextSetBit(axis.first);
        s >= 0 && s < axis.end;
        s = box.live.nextSetBit(s + 1)) {
      Stretch stretch = axis.measured ? axis.stretches[s - axis.first] : null;
      if (stretch == null) {
        add(s, axis.least[s - axis.first], 0, 0);
        low += axis.least[s - axis.first];
        high += axis.most[s - axis.first];
      } else {
        Bins bins = bins(box, j, s, stretch, Math.max(1, box.bins / open));
        for (int i = 0; i < bins.chances.length; i++) {
          add(s, bins.chances[i], bins.edges[i], bins.edges[i + 1]);
        }
        low += bins.chance.lower();
        high += bins.chance.upper();
      }
    }
    starts[j + 1] = count;
    if (high == 0) {
      return false;
    }
    // The margin pays for the two sums, and for the division of each chance.
    double margin = (count - starts[j] + 4) * 2 * Round.UNIT;
    high = Round.productUp(high, 1 + margin);
    for (int slot = starts[j]; slot < count; slot++) {
      chances[slot] = chances[slot] < Round.TINY ? 0 : chances[slot] / high;
    }
    least = Round.productDown(least, Round.productDown(low, 1 - margin));
    most = Round.productUp(most, high);
    return true;
  }

  private void add(int segment, double chance, double low, double high) {
    segments[count] = segment;
    chances[count] = chance;
    from[count] = low;
    to[count++] = high;
  }

  private Bins bins(Box box, int j, int segment, Stretch stretch, int wanted) {
    double low = Math.max(box.ranges[2 * j], stretch.from().lower());
    double high = Math.max(low, Math.min(box.ranges[2 * j + 1], stretch.to().upper()));
    int number = Double.isFinite(high - low) ? wanted : 1;
    Bins bins = lastBins[j];
    if (bins.segment == segment
        && bins.low == low
        && bins.high == high
        && bins.chances.length == number) {
      return bins;
    }
    bins.segment = segment;
    bins.low = low;
    bins.high = high;
    bins.edges = new double[number + 1];
    Interval[] edges = new Interval[number + 1];
    for (int i = 0; i <= number; i++) {
      bins.edges[i] =
          i == 0 ? low : i == number ? high : Math.min(high, low + (high - low) * i / number);
      edges[i] = Interval.of(bins.edges[i]);
    }
    Axis axis = circuit.axes[j];
    bins.chance = axis.domain.chanceOf(stretch.mass(edges[0], edges[number]));
    bins.chances = stretch.lowerMasses(edges, Budget.unlimited());
    double whole = axis.domain.mass().upper();
    for (int i = 0; i < number; i++) {
      bins.chances[i] = Round.quotientDown(bins.chances[i], whole);
    }
    return bins;
  }

  /** Whether an axis has more than one value left, as far as any gate can tell. */
  public boolean canSplit(int j) {
    return starts[j + 1] - starts[j] > 1 || from[starts[j]] < to[starts[j]];
  }

  /** How many of a set's segments are live. */
  public int live(Segments set) {
    int live = 0;
    for (int i = 0; i < set.runs.length; i += 2) {
      live += liveBefore[set.runs[i + 1]] - liveBefore[set.runs[i]];
    }
    return live;
  }

  /** About a set's chance in the box; negative if none of it is live. */
  public double chance(Segments set) {
    int[] runs = set.runs;
    double chance = 0;
    for (int i = 0; i < runs.length; i += 2) {
      chance += chanceBefore[runs[i + 1]] - chanceBefore[runs[i]];
    }
    return live(set) == 0 ? -1 : chance;
  }
}
