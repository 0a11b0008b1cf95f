package io.evenhand.volume.search;

import io.evenhand.solver.Budget;
import io.evenhand.volume.box.Box;
import io.evenhand.volume.box.Box.Count;
import io.evenhand.volume.box.Masses;
import io.evenhand.volume.box.Slots;
import io.evenhand.volume.circuit.Circuit;
import io.evenhand.volume.enclosure.Enclosure;
import io.evenhand.volume.number.Round;
import org.jspecify.annotations.Nullable;

/**
 * Finishes a small discrete box by evaluating its points, the heaviest first. A point costs far
 * less than an enclosure, so this wins once a box's mass lies on some thousands of points, however
 * many light ones it has besides. Each pass takes the points down to a lighter weight.
 */
final class Census {
  /** Multiplications on a batch of points that take as long as one in an enclosure. */
  private static final int SPEED = 8;

  /** About how many enclosures it takes to close most of a box's gap. */
  private static final int SPLITS = 25;

  private static final double LIGHTEST = 1e-25;

  private final Circuit circuit;
  private final Slots slots;
  private final Enclosure enclosure;
  private final Budget budget;
  private final long cost;
  private @Nullable Points points;

  /** Each axis's slots, likeliest first. */
  private final int[] order;

  /** The most that the axes from each one on can multiply a weight by. */
  private final double[] ceilings;

  private final int[] path;
  private final double[] weights = new double[Points.BATCH];

  // The pass in hand.
  private int size;
  private double heaviest;
  private double lightest;
  private final double[] found = new double[3];
  private boolean tied;
  private boolean skipped;

  Census(Circuit circuit, Slots slots, Enclosure enclosure, Budget budget) {
    this.circuit = circuit;
    this.slots = slots;
    this.enclosure = enclosure;
    this.budget = budget;
    cost = circuit.axes.length <= 64 ? Points.cost(circuit) : 0;
    order = new int[circuit.mostSlots];
    ceilings = new double[circuit.axes.length + 1];
    path = new int[circuit.axes.length];
  }

  /** The first pass for the box that was just enclosed, or null if splitting it is better. */
  @Nullable Count plan(Box box) {
    if (cost == 0) {
      return null;
    }
    double entropy = 0;
    double variance = 0;
    for (int j = 0; j < path.length; j++) {
      double mean = 0;
      for (int s = slots.starts[j]; s < slots.starts[j + 1]; s++) {
        if (slots.from[s] < slots.to[s]) {
          return null;
        }
        double surprise = -roughLog(slots.chances[s]);
        mean += slots.chances[s] * surprise;
        variance += slots.chances[s] * surprise * surprise;
      }
      entropy += mean;
      variance -= mean * mean;
    }
    double open = Math.min(1, box.priority / (2 * slots.most));
    double worth = (double) SPLITS * SPEED * enclosure.work / cost;
    // A point's surprise is about normal, so this many deviations leave little of what is open.
    double deviations = Math.sqrt(Math.max(0, -2 * roughLog(open)));
    double needed = entropy + deviations * Math.sqrt(Math.max(0, variance));
    return needed < roughLog(worth / open)
        ? new Count(Double.POSITIVE_INFINITY, open / worth, worth, 0, 0, 0, false)
        : null;
  }

  /** The natural logarithm to within 0.03, from the bits of a number. */
  private static double roughLog(double x) {
    return (Double.doubleToRawLongBits(x) * 0x1p-52 - 1022.96) * 0.693;
  }

  /** Makes a box's next pass. Its slots are loaded, and its tables evaluated. */
  void pass(Box box, Count before) {
    Points batch = points != null ? points : new Points(circuit, slots, enclosure);
    points = batch;
    batch.prepare();
    sort();
    heaviest = before.heaviest();
    lightest = before.lightest();
    found[0] = before.yes();
    found[1] = before.no();
    found[2] = before.outside();
    tied = before.tied();
    skipped = false;
    size = 0;
    visit(0, 1, batch);
    flush(batch);
    box.masses =
        box.masses.intersect(Masses.of(slots.least, slots.most, found[0], found[1], found[2]));
    box.priority = box.masses.gap();
    box.count = null;
    if (skipped && lightest > LIGHTEST) {
      double next = lightest / 3;
      box.count = new Count(lightest, next, before.worth(), found[0], found[1], found[2], tied);
      box.priority = Math.min(box.priority, 2 * slots.most * next * before.worth());
    } else if (!skipped && !tied) {
      box.cut = null;
    }
  }

  private void sort() {
    double[] chances = slots.chances;
    ceilings[path.length] = 1;
    for (int j = path.length - 1; j >= 0; j--) {
      for (int s = slots.starts[j]; s < slots.starts[j + 1]; s++) {
        int at = s;
        for (; at > slots.starts[j] && chances[order[at - 1]] < chances[s]; at--) {
          order[at] = order[at - 1];
        }
        order[at] = s;
      }
      // The margin keeps rounding from hiding a point that belongs to this pass.
      ceilings[j] = ceilings[j + 1] * chances[order[slots.starts[j]]] * (1 + 1e-9);
    }
  }

  private void visit(int axis, double weight, Points batch) {
    for (int i = slots.starts[axis]; i < slots.starts[axis + 1]; i++) {
      double own = weight * slots.chances[order[i]];
      if (own * ceilings[axis + 1] < lightest) {
        skipped = true;
        return;
      }
      path[axis] = order[i] - slots.starts[axis];
      if (axis + 1 < path.length) {
        visit(axis + 1, own, batch);
      } else if (own < heaviest) {
        for (int j = 0; j < path.length; j++) {
          batch.coordinates[j][size] = path[j];
        }
        weights[size++] = own;
        if (size == Points.BATCH) {
          flush(batch);
        }
      }
    }
  }

  private void flush(Points batch) {
    budget.spend(1 + cost * size / SPEED / Judge.STEP);
    batch.evaluate(size);
    double[] given = batch.of(circuit.given);
    double[] event = batch.of(circuit.event);
    double yes = 0;
    double no = 0;
    double outside = 0;
    for (int i = 0; i < size; i++) {
      outside += given[i] < 0 ? weights[i] : 0;
      yes += given[i] > 0 && event[i] > 0 ? weights[i] : 0;
      no += given[i] > 0 && event[i] < 0 ? weights[i] : 0;
      tied |= given[i] == 0 || (given[i] > 0 && event[i] == 0);
    }
    double margin = 1 - 2 * (Points.BATCH + path.length + 2) * Round.UNIT;
    found[0] = Round.sumDown(found[0], yes * margin);
    found[1] = Round.sumDown(found[1], no * margin);
    found[2] = Round.sumDown(found[2], outside * margin);
    size = 0;
  }
}
