package io.evenhand.frontend.drift;

import io.evenhand.volume.number.Interval;
import java.util.Arrays;

/**
 * A term's value on a box, as Σ slopeᵢ·εᵢ + rest. Each εᵢ is some function of the point with values
 * in [−1, 1], the same one in all forms on that box; the first are the drifting inputs, scaled. At
 * every point the rest lies in its interval, and the value in the range.
 *
 * <p>A linear combination is worked out in doubles, and its rounding goes into the rest: with m
 * parts, each of the m + 1 products errs by a few units of 2⁻⁵³ of its size, weights that are one
 * ulp off included, and the additions by m more. An overflow gives the form that says nothing.
 */
final class Affine {
  private static final double[] FLAT = {};

  static final Affine ANYTHING = within(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  private final double[] slopes;
  private final double restLow;
  private final double restHigh;
  final double low;
  final double high;

  /** Σ |slope| + |rest|, roughly; the rounding error has room for that. */
  private final double size;

  private Affine(double[] slopes, double restLow, double restHigh, double low, double high) {
    this.slopes = slopes;
    this.restLow = restLow;
    this.restHigh = restHigh;
    double reach = 0;
    for (double slope : slopes) {
      reach += Math.abs(slope);
    }
    size = reach + Math.max(-restLow, restHigh);
    double error = slopes.length == 0 ? 0 : error(slopes.length, size);
    this.low = Math.max(low, restLow - reach - error);
    this.high = Math.min(high, restHigh + reach + error);
  }

  private static double error(int parts, double size) {
    return (parts + 8) * 0x1p-51 * size + Double.MIN_NORMAL;
  }

  static Affine within(double low, double high) {
    return new Affine(FLAT, low, high, low, high);
  }

  static Affine within(Interval range) {
    return within(range.lower(), range.upper());
  }

  /** A quantity within the limits, which is given a symbol of its own. */
  static Affine symbol(int index, double low, double high) {
    if (!(high - low < Double.MAX_VALUE)) {
      return ANYTHING;
    }
    double centre = low + (high - low) / 2;
    double[] slopes = new double[index + 1];
    slopes[index] = Math.nextUp(Math.max(high - centre, centre - low));
    return new Affine(slopes, centre, centre, low, high);
  }

  /** Σ weight·part, where each weight may be an ulp from the true one. */
  static Affine sum(double[] weights, Affine... parts) {
    int symbols = 0;
    for (Affine part : parts) {
      symbols = Math.max(symbols, part.slopes.length);
    }
    double[] slopes = symbols == 0 ? FLAT : new double[symbols];
    double restLow = 0;
    double restHigh = 0;
    double low = 0;
    double high = 0;
    double size = 0;
    for (int p = 0; p < parts.length; p++) {
      double weight = weights[p];
      Affine part = parts[p];
      for (int i = 0; i < part.slopes.length; i++) {
        slopes[i] += weight * part.slopes[i];
      }
      restLow += weight * (weight < 0 ? part.restHigh : part.restLow);
      restHigh += weight * (weight < 0 ? part.restLow : part.restHigh);
      low += weight * (weight < 0 ? part.high : part.low);
      high += weight * (weight < 0 ? part.low : part.high);
      // A weight may have underflowed, so that its error is not relative.
      size += (Math.abs(weight) + 0x1p-1000) * part.size;
    }
    if (!(size < 0x1p1000)) {
      return ANYTHING;
    }
    double error = error(parts.length, size);
    return new Affine(slopes, restLow - error, restHigh + error, low - error, high + error);
  }

  /** The same, where the value is also known to lie in a range. */
  Affine and(double least, double most) {
    return new Affine(slopes, restLow, restHigh, Math.max(low, least), Math.min(high, most));
  }

  Interval range() {
    return Interval.of(low, high);
  }

  /** Whether it has slopes to keep, and a range on which a function can be linearised. */
  boolean isSloped() {
    return slopes.length > 0 && high - low < 0x1p500;
  }

  double middle() {
    return low + (high - low) / 2;
  }

  double[] slopes(int symbols) {
    return Arrays.copyOf(slopes, symbols);
  }
}
