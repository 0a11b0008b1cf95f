package io.evenhand.volume.network;

import io.evenhand.solver.Smooth;
import io.evenhand.volume.number.Elementary;
import io.evenhand.volume.number.Interval;
import io.evenhand.volume.number.Round;
import org.jspecify.annotations.Nullable;

/**
 * A smooth activation: an S-shaped function F(z), or z · F(z) as in GELU and SiLU.
 *
 * <p>Between two points a distance h apart, a function whose second derivative is at most M in size
 * is within M h² ÷ 8 of its chord. That bounds the activation less any line from a few of its
 * values, and it bounds those values from a table. Beyond the table, the activation is within 10⁻¹⁵
 * of a line.
 */
final class Activation {
  private static final int CELLS = 4096;

  /** Covers the distance from that line, twice, and the rounding of a table's entries. */
  private static final double FAR_ERROR = 1e-12;

  /** Below this width of its input, an activation is worked out rather than looked up. */
  private static final double NARROW = 0.25;

  /** Throughout a range, the activation less slope · z is between two numbers. */
  record Line(double slope, double least, double most) {}

  private final Smooth function;
  private final boolean gated;

  /** The table runs from −end to end. */
  private final double end;

  /** At least the size of the second derivative. */
  private final double bend;

  private final double[] table = new double[CELLS + 1];
  private final double tableError;

  /** The function must be one that {@link #suits}. */
  Activation(Smooth function, boolean gated) {
    this.function = function;
    this.gated = gated;
    end = function == Smooth.SIGMOID ? 40 : function == Smooth.TANH ? 20 : 6.5;
    bend =
        switch (function) {
          case SIGMOID -> gated ? 0.5 : 0.0963;
          case TANH -> gated ? 2 : 0.77;
          case ERF -> gated ? 2.257 : 0.968;
          default -> throw new IllegalArgumentException(function + " is not S-shaped");
        };
    double step = 2 * end / CELLS;
    double error = 0;
    for (int i = 0; i <= CELLS; i++) {
      Interval value = at(i * step - end);
      table[i] = value.middle();
      error = Math.max(error, value.width());
    }
    tableError = error + 1.001 * bend * step * step / 8;
  }

  static boolean suits(@Nullable Smooth function) {
    return function == Smooth.SIGMOID || function == Smooth.TANH || function == Smooth.ERF;
  }

  private Interval at(double z) {
    Interval value = Elementary.apply(function, Interval.of(z));
    return gated ? value.times(z) : value;
  }

  /** Within the table's error, and a few roundings of z. */
  private double lookUp(double z) {
    if (Math.abs(z) >= end) {
      double limit = z > 0 ? 1 : function == Smooth.SIGMOID ? 0 : -1;
      return gated ? limit * z : limit;
    }
    double place = (z + end) * (CELLS / (2 * end));
    int cell = Math.min(CELLS - 1, (int) place);
    return table[cell] + (place - cell) * (table[cell + 1] - table[cell]);
  }

  /**
   * About the chord of a finite range. The slope is a multiple of 2⁻³⁰ below 2 in size, so that two
   * slopes differ by a double.
   */
  Line over(double low, double high) {
    boolean narrow = (high - low) * Math.sqrt(bend) < NARROW * end / 40;
    double first = value(low, narrow);
    double last = value(high, narrow);
    double chord = high > low ? (last - first) / (high - low) : 0;
    double slope = Math.rint(Math.max(-1.5, Math.min(1.5, chord)) * 0x1p30) * 0x1p-30;
    double least = Math.min(first - slope * low, last - slope * high);
    double most = Math.max(first - slope * low, last - slope * high);
    double from = Math.max(low, -end);
    double to = Math.min(high, end);
    double margin = FAR_ERROR + (narrow ? 0 : tableError);
    if (from <= to) {
      int parts = narrow ? 2 : (int) Math.max(6, 4 * (to - from) * Math.sqrt(bend));
      double step = (to - from) / parts;
      for (int i = from == low ? 1 : 0; i <= (to == high ? parts - 1 : parts); i++) {
        double z = from + i * step;
        double rest = value(z, narrow) - slope * z;
        least = rest < least ? rest : least;
        most = rest > most ? rest : most;
      }
      margin += 1.001 * bend * step * step / 8;
    }
    margin += 64 * Round.UNIT * (1 + Math.abs(low) + Math.abs(high));
    return new Line(slope, least - margin, most + margin);
  }

  private double value(double z, boolean exactly) {
    if (!exactly || Math.abs(z) >= end) {
      return lookUp(z);
    }
    // Its error, times z for a gated function, is within the margins.
    double value = Elementary.approximate(function, z);
    return gated ? z * value : value;
  }
}
