package io.evenhand.volume.forest;

import java.util.Arrays;

/**
 * The mean square of a sum of rules: Σ wₐ w_b Pr[a and b], over all pairs. The axes are
 * independent, so Pr[a | b] is a product over a's tests, of each one's chance given b's test on the
 * same axis. Those chances are laid out as one row for each test, with a column for each b in a
 * block, and the products are taken along the rows, in floats, in loops that the JIT vectorises.
 */
final class Pairs {
  private static final int BLOCK = 384;

  /** The floats are added to a double after this many rules. */
  private static final int FLUSH = 64;

  long work;

  private final float[][] rows;
  private final float[] sums = new float[BLOCK];
  private final float[] product = new float[BLOCK];
  private final float[] ones = new float[BLOCK];

  /** For each axis, each column's test there as a place in the list below; 0 for none. */
  private final int[][] columns;

  /** For each axis, the tests that the block's columns have, from place 1 on. */
  private final int[][] listed;

  /** For each listed test, 1 over its chance, and the grains before its one run's ends, or −1. */
  private final double[][] inverses;

  private final long[][] bounds;

  private final int[] lengths;
  private final float[] given = new float[BLOCK + 1];

  // For each test, the last block in which it was listed, at what place, and the last with its row.
  private final int[] listedIn;
  private final int[] places;
  private final int[] filledIn;
  private int block;

  Pairs(Grove whole) {
    rows = new float[whole.tests][];
    columns = new int[whole.axes()][BLOCK];
    listed = new int[whole.axes()][BLOCK + 1];
    inverses = new double[whole.axes()][BLOCK + 1];
    bounds = new long[whole.axes()][2 * BLOCK + 2];
    lengths = new int[whole.axes()];
    listedIn = new int[whole.tests];
    places = new int[whole.tests];
    filledIn = new int[whole.tests];
    Arrays.fill(ones, 1);
  }

  /** About the multiplications for so many rules. */
  static double cost(Grove grove, int count) {
    return count * (0.4 * count + 0.7 * grove.tests + 60);
  }

  /**
   * At least the mean square, with each axis's chances scaled to sum to 1.
   *
   * <p>A pair's product and its way into a double take at most 2 k + FLUSH + 3 roundings to floats,
   * for k tests. By Cauchy and Schwarz, the pairs' absolute values sum to at most (Σ |w| √Pr)².
   *
   * @param chosen the rules, none of whose chances is below 10⁻⁹
   * @param chances those chances, in the same order
   */
  double meanSquare(Grove grove, int[] chosen, double[] chances, int count) {
    double diagonal = 0;
    double norm = 0;
    int longest = 0;
    for (int i = 0; i < count; i++) {
      double weight = grove.weights[chosen[i]];
      diagonal += weight * weight * chances[i];
      norm += Math.abs(weight) * Math.sqrt(chances[i]);
      longest = Math.max(longest, grove.ruleStarts[chosen[i] + 1] - grove.ruleStarts[chosen[i]]);
    }
    double across = 0;
    for (int first = 0; first < count; first += BLOCK) {
      int width = Math.min(BLOCK, count - first);
      list(grove, chosen, first, width);
      for (int a = first + 1; a < count; a++) {
        int length = Math.min(width, a - first);
        add(grove, chosen[a], width, length);
        if ((a - first) % FLUSH == 0 || a == count - 1) {
          for (int b = 0; b < length; b++) {
            across += sums[b] * (grove.weights[chosen[first + b]] * chances[first + b]);
            sums[b] = 0;
          }
        }
      }
    }
    work += (long) cost(grove, count);
    // The spare roundings pay for the doubles, and for underflow in floats.
    return diagonal + 2 * across + (2 * longest + FLUSH + 16) * 0x1.1p-24 * norm * norm;
  }

  private void list(Grove grove, int[] chosen, int first, int width) {
    block++;
    Arrays.fill(lengths, 0);
    for (int[] column : columns) {
      Arrays.fill(column, 0, width, 0);
    }
    for (int b = 0; b < width; b++) {
      int rule = chosen[first + b];
      for (int i = grove.ruleStarts[rule]; i < grove.ruleStarts[rule + 1]; i++) {
        int test = grove.ruleTests[i];
        int axis = grove.axisOf[test];
        if (listedIn[test] != block) {
          listedIn[test] = block;
          places[test] = ++lengths[axis];
          listed[axis][places[test]] = test;
          inverses[axis][places[test]] = 1 / grove.chance(test);
          int run = grove.runStarts[test];
          boolean plain = grove.runStarts[test + 1] == run + 2;
          bounds[axis][2 * places[test]] = plain ? grove.before[grove.runs[run]] : -1;
          bounds[axis][2 * places[test] + 1] = grove.before[grove.runs[run + 1]];
        }
        columns[axis][b] = places[test];
      }
    }
  }

  /** A test's chance, given each column's rule. */
  private float[] row(Grove grove, int test, int width) {
    if (filledIn[test] == block) {
      return rows[test];
    }
    filledIn[test] = block;
    if (rows[test] == null) {
      rows[test] = new float[BLOCK];
    }
    int axis = grove.axisOf[test];
    given[0] = (float) (grove.chance(test) / grove.total(axis));
    long[] ends = bounds[axis];
    int run = grove.runStarts[test];
    long from = grove.before[grove.runs[run]];
    long to = grove.before[grove.runs[run + 1]];
    boolean plain = grove.runStarts[test + 1] == run + 2;
    for (int place = 1; place <= lengths[axis]; place++) {
      double both =
          plain && ends[2 * place] >= 0
              ? Math.max(0, Math.min(to, ends[2 * place + 1]) - Math.max(from, ends[2 * place]))
                  * Grove.GRAIN
              : grove.chance(test, listed[axis][place]);
      given[place] = (float) (both * inverses[axis][place]);
    }
    work += 4L * lengths[axis];
    float[] row = rows[test];
    int[] column = columns[axis];
    for (int b = 0; b < width; b++) {
      row[b] = given[column[b]];
    }
    return row;
  }

  /** Adds a rule's weight times its chance, given each of the first columns. */
  private void add(Grove grove, int rule, int width, int length) {
    int[] tests = grove.ruleTests;
    int at = grove.ruleStarts[rule];
    int end = grove.ruleStarts[rule + 1];
    float[] lead = row(grove, tests[at++], width);
    for (; end - at > 3; at += 2) {
      multiply(
          product, lead, row(grove, tests[at], width), row(grove, tests[at + 1], width), length);
      lead = product;
    }
    float weight = grove.weights[rule];
    float[] second = row(grove, tests[at], width);
    if (end - at == 1) {
      addProduct(sums, weight, lead, second, length);
    } else {
      float[] third = row(grove, tests[at + 1], width);
      float[] fourth = end - at == 3 ? row(grove, tests[at + 2], width) : ones;
      addProduct(sums, weight, lead, second, third, fourth, length);
    }
  }

  private static void multiply(float[] to, float[] a, float[] b, float[] c, int length) {
    for (int i = 0; i < length; i++) {
      to[i] = a[i] * b[i] * c[i];
    }
  }

  private static void addProduct(float[] to, float weight, float[] a, float[] b, int length) {
    for (int i = 0; i < length; i++) {
      to[i] += weight * a[i] * b[i];
    }
  }

  private static void addProduct(
      float[] to, float weight, float[] a, float[] b, float[] c, float[] d, int length) {
    for (int i = 0; i < length; i++) {
      to[i] += (weight * a[i]) * b[i] * (c[i] * d[i]);
    }
  }
}
