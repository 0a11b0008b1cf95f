package io.evenhand.volume.network;

import io.evenhand.volume.descent.Logic;
import io.evenhand.volume.enclosure.Accumulator;
import io.evenhand.volume.network.Input.Piece;
import io.evenhand.volume.network.Residue.Row;
import io.evenhand.volume.number.Round;
import java.util.Arrays;
import java.util.List;

/**
 * Finishes a small discrete box by evaluating its residue at every point, row by row, in loops that
 * the JIT vectorises. A ReLU's remainder moves no more than its input, so each row has one error
 * for all points. A point within that error of a threshold stays unknown.
 */
final class Count {
  static final int MOST_POINTS = 2048;

  /** For each outcome, at most its chance in the last box. */
  final double[] chances = new double[3];

  private final Network network;
  private final FlatBox box;
  private final Outcomes outcomes;
  private final Accumulator sum = new Accumulator();
  private final double[][] values;
  private final double[] errors;
  private double[] weights = {};
  private long[] literals = {};

  Count(Network network, FlatBox box, Outcomes outcomes) {
    this.network = network;
    this.box = box;
    this.outcomes = outcomes;
    values = new double[network.units.size()][];
    errors = new double[values.length];
  }

  /** About what counting the box would cost; infinite if it cannot be counted. */
  double cost(Residue residue, Side[] sides) {
    double points = 1;
    for (int j = 0; j < box.varying; j++) {
      points *= sides[box.inputs[j]].atoms.size();
    }
    if (network.smooth || points == 0 || points > MOST_POINTS) {
      return Double.POSITIVE_INFINITY;
    }
    double terms = 0;
    for (int u = 0; u < residue.count; u++) {
      terms += residue.rows[u].length - network.width;
    }
    return (points + 40) * (terms / 3 + 3.0 * residue.count + 12);
  }

  /** Counts a box whose cost is finite, just after its residue was found. */
  void count(Residue residue, Side[] sides) {
    if (weights.length == 0) {
      weights = new double[MOST_POINTS];
      literals = new long[MOST_POINTS];
    }
    int points = weigh(sides);
    Arrays.fill(literals, 0, points, residue.literals);
    for (int u = 0; u < residue.count; u++) {
      Row row = residue.rows[u];
      if (values[u] == null) {
        values[u] = new double[MOST_POINTS];
      }
      double[] out = values[u];
      lay(row.weights, sides, out);
      double error = row.error;
      sum.start(out, points);
      for (int v = 0; v < row.length - network.width; v++) {
        double weight = row.weights[network.width + v];
        if (weight != 0) {
          sum.add(values[v], weight);
          error += Math.abs(weight) * errors[v];
        }
      }
      sum.finish();
      errors[u] = error + network.rounding * (row.size + error) + Residue.UNDERFLOW;
      if (u < residue.hidden) {
        rectify(out, row.slope == 0 ? 0.5 : -0.5, points);
      } else {
        compare(out, row.unit, errors[u], points);
      }
    }
    tally(points);
  }

  private int weigh(Side[] sides) {
    weights[0] = 1;
    int points = 1;
    for (int j = 0; j < box.varying; j++) {
      Side side = sides[box.inputs[j]];
      for (int a = side.atoms.size() - 1; a >= 0; a--) {
        double chance = Round.quotientDown(side.atoms.get(a).least(), side.most);
        for (int i = 0; i < points; i++) {
          weights[a * points + i] = weights[i] * chance;
        }
      }
      points *= side.atoms.size();
    }
    return points;
  }

  /** The part of a row that the inputs give, at every point. */
  private void lay(double[] row, Side[] sides, double[] out) {
    out[0] = box.constant(row);
    int points = 1;
    for (int j = 0; j < box.varying; j++) {
      List<Piece> atoms = sides[box.inputs[j]].atoms;
      for (int a = atoms.size() - 1; a >= 0; a--) {
        Piece atom = atoms.get(a);
        double value = row[atom.column()] * atom.from();
        int start = a * points;
        for (int i = 0; i < points; i++) {
          out[start + i] = out[i] + value;
        }
      }
      points *= atoms.size();
    }
  }

  private static void rectify(double[] values, double half, int points) {
    for (int i = 0; i < points; i++) {
      values[i] = half * values[i] + 0.5 * Math.abs(values[i]);
    }
  }

  private void compare(double[] values, int unit, double error, int points) {
    long holds = Logic.literal(unit - network.hidden, true);
    double below = Round.sumDown(network.units.get(unit).quantum(), -error);
    for (int i = 0; i < points; i++) {
      literals[i] |= values[i] > error ? holds : values[i] < below ? holds << 1 : 0;
    }
  }

  private void tally(int points) {
    Arrays.fill(chances, 0);
    for (int i = 0; i < points; i++) {
      int outcome = outcomes.outcome(literals[i]);
      if (outcome != Logic.OPEN) {
        chances[outcome] += weights[i];
      }
    }
    double margin = 1 - 2 * (points + box.varying + 2) * Round.UNIT;
    for (int outcome = 0; outcome < chances.length; outcome++) {
      chances[outcome] = Math.max(0, chances[outcome] * margin - Round.TINY);
    }
  }
}
