package io.evenhand.frontend.model;

import io.evenhand.solver.Smooth;
import io.evenhand.volume.number.Elementary;

/** Running bounds on how far doubles are from the exact values. NaN means that none is known. */
final class RoundingErrors {
  /** Bounds the relative error of one operation, or of a constant's double, with room to spare. */
  private static final double ERROR = 0x1p-50;

  /**
   * Bounds what underflow takes from a million operations, or from a weight for each unit that it
   * multiplies.
   */
  private static final double UNDERFLOW = 0x1p-1000;

  private RoundingErrors() {}

  static double ofCell(double cell) {
    return cell == 0 ? 0 : Math.ulp(cell);
  }

  /**
   * @param size the sum of the addends' sizes
   * @param inherited the sum of their errors
   * @param parts the sum of their sizes and errors before weighting, and of the constant's error
   */
  static double ofSum(int count, double size, double inherited, double parts) {
    return inherited
        + (count + 2) * ERROR * (size + inherited)
        + (parts == 0 ? 0 : UNDERFLOW * (1 + parts));
  }

  /** Multiplies a value by a power of another, and updates its error. */
  static void multiply(
      double[] values, double[] errors, int at, double base, double error, int exponent) {
    double factor = base;
    double spread = error;
    if (exponent < 0) {
      double size = Math.abs(factor);
      spread = size > spread ? (spread / (size - spread) + ERROR) / size : Double.NaN;
      spread += UNDERFLOW;
      factor = 1 / factor;
    }
    for (int k = Math.abs(exponent); k > 0; k--) {
      boolean zero = (values[at] == 0 && errors[at] == 0) || (base == 0 && error == 0);
      errors[at] = errors[at] * (Math.abs(factor) + spread) + Math.abs(values[at]) * spread;
      values[at] *= factor;
      errors[at] += ERROR * (Math.abs(values[at]) + errors[at]) + (zero ? 0 : UNDERFLOW);
    }
  }

  /** The error of a function's value at x, which is itself off by at most the spread. */
  static double ofCall(Smooth function, double x, double spread, double value) {
    double moved =
        switch (function) {
          case SQRT -> spread == 0 ? 0 : spread / value;
          case EXP -> spread < 1 ? 2 * spread * value : Double.NaN;
          case LOG -> x > spread ? spread / (x - spread) : Double.NaN;
          case SIGMOID, TANH -> spread;
          case ERF -> 1.13 * spread + Elementary.ERF_ERROR;
        };
    return moved + ERROR * (Math.abs(value) + moved) + Double.MIN_NORMAL;
  }

  static boolean isSignSure(double value, double error) {
    return Math.abs(value) > error || error == 0;
  }
}
