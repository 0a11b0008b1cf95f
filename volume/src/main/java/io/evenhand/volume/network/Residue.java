package io.evenhand.volume.network;

import io.evenhand.volume.circuit.Circuit;
import io.evenhand.volume.descent.Logic;
import io.evenhand.volume.network.Network.Kind;
import io.evenhand.volume.network.Network.Unit;

/**
 * What is left of a network in one box: the units and comparisons that the box leaves undecided.
 *
 * <p>Each unit is written as a slope times its input plus a remainder, and later rows weigh only
 * the remainder. A ReLU takes the slope of its likelier side, so its remainder is relu(z) or
 * relu(−z), whichever is mostly zero. To change a slope, a multiple of the unit's row is added to
 * the later rows, which is an identity. A unit whose remainder is zero throughout the box is
 * dropped. So a box starts from its parent's residue, and costs only what is still open in it.
 *
 * <p>Throughout the box, each row is within its error of the true input, when it is evaluated at
 * the true remainders. A step adds the errors of the rows that it uses, and the network's rounding
 * share of the sizes of all that it sums.
 */
final class Residue {
  /** More than underflow can lose in a row, since no size passes {@link Circuit#LARGEST}. */
  static final double UNDERFLOW = 1e-190;

  /** A unit's input in this box. */
  static final class Row {
    double[] weights = {};
    int length;
    double error;

    /** At least the sum of the absolute terms. */
    double size;

    /** About the mean of the middle of its bounds, and of their distance. */
    double middle;

    double slack;

    /** The unit's number in the network, and its slope. */
    int unit;

    double slope;

    /** The slope less the one that the parent had, and the unit's position there. */
    double change;

    int origin;
  }

  /** The undecided units, and then the undecided comparisons. */
  final Row[] rows;

  int hidden;
  int count;

  /** What is known of the comparisons, as {@link Logic} writes it. */
  long literals;

  private final Network network;
  private final Row[] pool;
  private final Row[] changed;
  private final int[] keptBefore;
  private final int[] origins;
  private int changes;

  Residue(Network network) {
    this.network = network;
    rows = new Row[network.units.size()];
    pool = new Row[rows.length];
    changed = new Row[rows.length];
    origins = new int[network.width + rows.length];
    keptBefore = new int[rows.length + 1];
  }

  /** The network as it stands, with every slope zero. */
  static Residue whole(Network network) {
    Residue whole = new Residue(network);
    for (Unit unit : network.units) {
      Row row = new Row();
      row.weights = unit.weights();
      row.length = row.weights.length;
      row.error = unit.error();
      row.unit = whole.count;
      whole.rows[whole.count++] = row;
    }
    whole.hidden = network.hidden;
    return whole;
  }

  /** Becomes the residue in a part of another's box. Returns false if some number is too large. */
  boolean narrow(Residue parent, FlatBox box, Remainders remainders) {
    count = 0;
    hidden = 0;
    changes = 0;
    literals = parent.literals;
    for (int u = 0; u < parent.count; u++) {
      if (pool[u] == null) {
        pool[u] = new Row();
      }
      Row row = pool[u];
      Row old = parent.rows[u];
      rewrite(old, row, box, remainders);
      row.origin = u;
      if (!(row.size + row.error <= Circuit.LARGEST)) {
        remainders.finite();
        return false;
      }
      Unit unit = network.units.get(row.unit);
      if (unit.kind() == Kind.COMPARISON) {
        long found = remainders.compare(this, row, row.unit - network.hidden, unit.quantum());
        literals |= found;
        if (found == 0) {
          rows[count++] = row;
        }
        continue;
      }
      row.slope = 1;
      Activation activation = unit.activation();
      if (activation != null) {
        remainders.relax(this, row, activation);
      }
      if (activation != null || (unit.kind() == Kind.RELU && remainders.relax(this, row))) {
        rows[count++] = row;
        origins[network.width + hidden++] = network.width + u;
      }
      row.change = row.slope - old.slope;
      if (row.change != 0) {
        changed[changes++] = row;
      }
      keptBefore[u + 1] = hidden;
    }
    return remainders.finite();
  }

  /** Puts a parent's row in terms of the remainders of this box. */
  private void rewrite(Row old, Row row, FlatBox box, Remainders remainders) {
    int width = network.width;
    int reach = old.length - width;
    int length = width + keptBefore[reach];
    if (row.weights.length < length) {
      row.weights = new double[length + 8];
    }
    double[] from = old.weights;
    double[] to = row.weights;
    System.arraycopy(from, 0, to, 0, width);
    for (int i = width; i < length; i++) {
      to[i] = from[origins[i]];
    }
    row.length = length;
    measure(row, box);
    double size = row.size;
    double added = 0;
    double error = old.error;
    long work = length;
    for (int c = 0; c < changes && changed[c].origin < reach; c++) {
      Row source = changed[c];
      double factor = from[width + source.origin] * source.change;
      if (factor != 0) {
        addScaled(to, source.weights, factor, source.length);
        added += Math.abs(factor) * source.size;
        error += Math.abs(factor) * source.error;
        work += source.length / 2 + 8;
      }
    }
    row.unit = old.unit;
    row.error = error + network.rounding * (size + added + error) + UNDERFLOW;
    if (work > length) {
      measure(row, box);
    }
    remainders.work += work + length;
  }

  private void measure(Row row, FlatBox box) {
    double[] weights = row.weights;
    double[] sizes = box.sizes;
    double[] means = box.means;
    double size = 0;
    double middle = 0;
    double slack = 0;
    for (int i = 0; i < network.width; i++) {
      size += Math.abs(weights[i]) * sizes[i];
      middle += weights[i] * means[i];
    }
    for (int i = network.width; i < row.length; i++) {
      size += Math.abs(weights[i]) * sizes[i];
      middle += weights[i] * means[i];
      slack += Math.abs(weights[i]) * means[i];
    }
    row.size = size;
    row.middle = middle;
    row.slack = 2 * slack;
  }

  static void addScaled(double[] to, double[] part, double factor, int length) {
    for (int i = 0; i < length; i++) {
      to[i] += factor * part[i];
    }
  }
}
