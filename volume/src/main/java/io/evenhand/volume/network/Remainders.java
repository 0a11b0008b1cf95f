package io.evenhand.volume.network;

import io.evenhand.volume.circuit.Circuit;
import io.evenhand.volume.descent.Logic;
import io.evenhand.volume.enclosure.Accumulator;
import io.evenhand.volume.network.Residue.Row;
import io.evenhand.volume.number.Round;
import java.util.Arrays;

/**
 * Bounds the remainders of a {@link Residue} in the box in hand, and with them any of its rows.
 *
 * <p>A ReLU's remainder is relu(y), where y is its input or the negation. It is at least zero, and
 * has an additive {@link Ceiling}. That of a smooth {@link Activation} lies between two numbers. A
 * row is bounded by taking each remainder by the side that its weight's sign needs.
 *
 * <p>The baseline takes the chord of each ReLU instead, and substitutes it backwards from the last
 * unit to the first. With the lower bound of the likelier side, that is CROWN.
 */
final class Remainders {
  private static final int FEW_KNOTS = 25;

  /**
   * A ReLU of slope 1 hands on all the slack of its input, and one of slope 0 none from below. So
   * the slope is 1 only if the input's middle is above this share of that slack.
   */
  private static final double CLEAR = 0.5;

  /** About the share of its input's slack that reaches a remainder. */
  private static final double PASSED = 0.3;

  /** Roughly the multiplications done, which the search turns into steps. */
  long work;

  /**
   * For each literal of an undecided comparison, a function that is negative only where it holds.
   */
  final Ceiling[] literals;

  private final Network network;
  private final FlatBox box;
  private final boolean additive;
  private final Accumulator sum = new Accumulator();
  private final Ceiling input;
  private final Ceiling opposite;
  private final double[] weights;
  private final double[] influences;
  private boolean finite = true;

  // For each undecided unit, the remainder is at least its floor. It is above that by at most its
  // ceiling, whose parts are also listed, or else by chord · row + the ceiling's constant.
  private final Ceiling[] ceilings;
  private final double[] chords;
  private final double[] floors;
  private final double[] constants;
  private final double[][] tables;

  // The remainders that raise the row in hand, and their weights.
  private final int[] units;
  private final double[] factors;

  /**
   * Prepares the arrays for one thread.
   *
   * @param additive false takes every chord
   */
  Remainders(Network network, FlatBox box, boolean additive) {
    this.network = network;
    this.box = box;
    this.additive = additive;
    input = new Ceiling(network, box);
    opposite = new Ceiling(network, box);
    weights = new double[box.sizes.length];
    ceilings = new Ceiling[network.hidden];
    chords = new double[network.hidden];
    floors = new double[network.hidden];
    constants = new double[network.hidden];
    tables = new double[network.hidden][];
    units = new int[network.hidden + 1];
    factors = new double[units.length];
    influences = new double[network.hidden];
    literals = new Ceiling[2 * (network.units.size() - network.hidden)];
    Arrays.setAll(literals, i -> new Ceiling(network, box));
  }

  /** Whether no bound has overflowed since this was last asked. */
  boolean finite() {
    boolean was = finite;
    finite = true;
    return was;
  }

  /** Sets the slope of the next ReLU, and returns false if its remainder is zero in the box. */
  boolean relax(Residue residue, Row row) {
    double middle = row.middle;
    row.slope = middle > 0 ? 1 : 0;
    double sign = middle > 0 ? -1 : 1;
    bound(residue, row, sign, input);
    if (input.top <= 0) {
      return false;
    }
    if (additive && middle > 0 && middle < CLEAR * row.slack) {
      row.slope = 0;
      sign = 1;
      bound(residue, row, sign, input);
      if (input.top <= 0) {
        return false;
      }
    }
    int v = residue.hidden;
    Ceiling ceiling = ceiling(v);
    ceiling.rectify(input);
    work += 6L * box.knots + 12L * box.varying;
    chords[v] = 0;
    if (!additive) {
      bound(residue, row, -sign, opposite);
      double depth = Math.max(0, opposite.top);
      double chord = Math.min(1, Round.quotientUp(input.top, Round.sumDown(input.top, depth)));
      chords[v] = sign * chord;
      ceiling.constant = Round.productUp(chord, depth);
      ceiling.size = ceiling.constant;
      ceiling.mean = chord * Math.max(0, depth + (input.mean - opposite.mean) / 2);
    }
    keep(v, row, 0, ceiling);
    return true;
  }

  /** Sets the slope of the next smooth unit, whose remainder lies between two numbers. */
  void relax(Residue residue, Row row, Activation activation) {
    bound(residue, row, 1, input);
    bound(residue, row, -1, opposite);
    Activation.Line line = activation.over(finite ? -opposite.top : 0, finite ? input.top : 0);
    row.slope = line.slope();
    Ceiling ceiling = ceiling(residue.hidden);
    ceiling.flatten(Round.sumUp(line.most(), -line.least()), input);
    chords[residue.hidden] = 0;
    keep(residue.hidden, row, line.least(), ceiling);
    work += 200 + 3L * box.knots;
  }

  private Ceiling ceiling(int unit) {
    if (ceilings[unit] == null) {
      ceilings[unit] = new Ceiling(network, box);
      tables[unit] = ceilings[unit].values;
    }
    return ceilings[unit];
  }

  private void keep(int unit, Row row, double floor, Ceiling ceiling) {
    floors[unit] = floor;
    constants[unit] = ceiling.constant;
    double size = Math.max(row.size + row.error, Math.abs(floor) + ceiling.size);
    finite &= size <= Circuit.LARGEST;
    box.sizes[network.width + unit] = size;
    box.means[network.width + unit] = floor + ceiling.mean / 2;
  }

  /** Bounds a comparison from both sides, and returns the literal that the box decides, or 0. */
  long compare(Residue residue, Row row, int comparison, double quantum) {
    Ceiling holds = literals[2 * comparison];
    Ceiling fails = literals[2 * comparison + 1];
    bound(residue, row, -1, holds);
    if (holds.top < 0) {
      return Logic.literal(comparison, true);
    }
    bound(residue, row, 1, fails);
    if (quantum > 0) {
      fails.constant = Round.sumUp(fails.constant, -quantum);
      fails.size += quantum;
      fails.summarise();
    }
    return fails.top < 0 ? Logic.literal(comparison, false) : 0;
  }

  /** Fills and summarises a ceiling of sign · row. */
  private void bound(Residue residue, Row row, double sign, Ceiling out) {
    int width = network.width;
    double[] values = out.values;
    int knots = box.knots;
    double size = row.size;
    double error = row.error;
    double[] own = row.weights;
    int terms = 0;
    for (int v = additive ? -1 : row.length - width - 1; v >= 0; v--) {
      if (sign * own[width + v] > 0 && chords[v] != 0) {
        if (own != weights) {
          System.arraycopy(own, 0, weights, 0, row.length);
          own = weights;
        }
        Row source = residue.rows[v];
        double factor = own[width + v] * chords[v];
        Residue.addScaled(own, source.weights, factor, source.length);
        size += Math.abs(factor) * source.size;
        error += Math.abs(factor) * source.error;
        terms += source.length / 2 + 10;
      }
    }
    // Without a branch, whose way nothing could predict.
    int count = 0;
    for (int v = 0; v < row.length - width; v++) {
      double weight = sign * own[width + v];
      units[count] = v;
      factors[count] = weight;
      count += (int) (Double.doubleToRawLongBits(0.0 - weight) >>> 63);
    }
    double constant = 0;
    for (int i = 0; i < count; i++) {
      constant += factors[i] * constants[units[i]];
    }
    for (int v = 0; network.smooth && v < row.length - width; v++) {
      constant += sign * own[width + v] * floors[v];
    }
    Arrays.fill(values, 0, knots, 0);
    if (additive) {
      gather(values, count);
      terms += count * (knots / 2 + 3);
    }
    int[] columns = box.columns;
    double[] at = box.values;
    for (int k = 0; k < knots; k++) {
      values[k] += sign * own[columns[k]] * at[k];
    }
    error += network.rounding * (size + error) + Residue.UNDERFLOW;
    out.constant = constant + sign * box.constant(own) + error;
    out.size = (size + error) * (1 + network.rounding);
    out.summarise();
    if (!(out.size <= Circuit.LARGEST)) {
      finite = false;
    }
    work += terms + 2L * row.length + 4L * knots + 40;
  }

  /** Sums the listed ceilings. Few knots are quicker in registers, and many in vectors. */
  private void gather(double[] values, int count) {
    if (box.knots > FEW_KNOTS) {
      sum.start(values, box.knots);
      for (int i = 0; i < count; i++) {
        sum.add(tables[units[i]], factors[i]);
      }
      sum.finish();
      return;
    }
    // What lands beyond the last knot is never read.
    for (int k = 0; count > 0 && k < box.knots; k += 5) {
      double a = 0;
      double b = 0;
      double c = 0;
      double d = 0;
      double e = 0;
      for (int i = 0; i < count; i++) {
        double[] table = tables[units[i]];
        double factor = factors[i];
        e += factor * table[k + 4];
        d += factor * table[k + 3];
        c += factor * table[k + 2];
        b += factor * table[k + 1];
        a += factor * table[k];
      }
      values[k] = a;
      values[k + 1] = b;
      values[k + 2] = c;
      values[k + 3] = d;
      values[k + 4] = e;
    }
  }

  /**
   * Adds to each varying input about how much slack it causes in the undecided comparisons.
   *
   * @param urgencies for each comparison, what a unit of its slack costs
   */
  void blame(Residue residue, double[] urgencies, double[] blames) {
    int width = network.width;
    Arrays.fill(influences, 0, residue.hidden, 0);
    for (int u = residue.count - 1; u >= 0; u--) {
      Row row = residue.rows[u];
      double passed;
      if (u >= residue.hidden) {
        passed = urgencies[row.unit - network.hidden];
      } else {
        double slack = influences[u] * ceilings[u].mean;
        Residue.addScaled(blames, ceilings[u].spreads, slack, box.varying);
        passed = PASSED * influences[u];
      }
      for (int v = 0; v < row.length - width; v++) {
        influences[v] += passed * Math.abs(row.weights[width + v]);
      }
      work += row.length;
    }
  }
}
