package io.evenhand.volume.network;

import io.evenhand.volume.number.Round;
import java.util.Arrays;

/** One box laid out flat, so that an additive function is one array with a value for each knot. */
final class FlatBox {
  /** The inputs that still vary: the j-th has the knots from starts[j] up to starts[j + 1]. */
  final int[] inputs;

  final Knots[] sides;
  final int[] starts;
  int varying;

  /** Whether few inputs vary, and each is even. */
  boolean even;

  // For each knot. Those of the inputs that no longer vary stand at the end of the arrays.
  final int[] columns;
  final double[] values;
  final double[] shares;
  int knots;
  int firstFixed;

  /** For each place in a row, at least its absolute value in the box, and about its mean. */
  final double[] sizes;

  final double[] means;

  /** Bounds on the box's chance. */
  double least;

  double most;

  private final int width;

  FlatBox(Network network) {
    width = network.width;
    inputs = new int[network.inputs.size()];
    sides = new Knots[inputs.length];
    starts = new int[inputs.length + 1];
    columns = new int[network.mostKnots];
    values = new double[columns.length];
    shares = new double[columns.length];
    sizes = new double[width + network.units.size()];
    means = new double[sizes.length];
  }

  /** Lays out a box, and returns one of its endless inputs, or −1 if it has none. */
  int load(Side[] box) {
    Arrays.fill(sizes, 0, width, 0);
    Arrays.fill(means, 0, width, 0);
    sizes[0] = 1;
    means[0] = 1;
    varying = 0;
    knots = 0;
    firstFixed = columns.length;
    least = 1;
    most = 1;
    even = true;
    int endless = -1;
    for (int i = 0; i < box.length; i++) {
      least = Round.productDown(least, box[i].least);
      most = Round.productUp(most, box[i].most);
      Knots side = box[i].knots;
      if (side == null) {
        endless = i;
        continue;
      }
      int count = side.values.length;
      for (int k = 0; k < count; k++) {
        int at = count == 1 ? --firstFixed : knots++;
        int column = side.columns[k];
        double value = side.values[k];
        columns[at] = column;
        values[at] = value;
        shares[at] = side.shares[k];
        sizes[column] = Math.abs(value) > sizes[column] ? Math.abs(value) : sizes[column];
        means[column] += side.shares[k] * value;
      }
      if (count > 1) {
        even &= side.even && varying < EvenTail.MOST_TERMS;
        inputs[varying] = i;
        sides[varying++] = side;
        starts[varying] = knots;
      }
    }
    return endless;
  }

  /** A row's constant, with the inputs that no longer vary. */
  double constant(double[] row) {
    double constant = row[0];
    for (int k = firstFixed; k < columns.length; k++) {
      constant += row[columns[k]] * values[k];
    }
    return constant;
  }
}
