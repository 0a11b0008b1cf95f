package io.evenhand.volume.enclosure;

/**
 * Adds multiples of arrays to one array. It takes four in each pass, in a loop that the JIT
 * vectorises, which saves most of the loads, the stores and the cost of starting a loop.
 */
public final class Accumulator {
  private final double[][] parts = new double[4][];
  private final double[] factors = new double[4];
  private double[] sum = {};
  private int length;
  private int waiting;

  /** Begins to add to the start of an array, which is complete only after {@link #finish}. */
  public void start(double[] sum, int length) {
    this.sum = sum;
    this.length = length;
    waiting = 0;
  }

  public void add(double[] part, double factor) {
    parts[waiting] = part;
    factors[waiting++] = factor;
    if (waiting == parts.length) {
      addFour(sum, parts[0], parts[1], parts[2], parts[3]);
      waiting = 0;
    }
  }

  public void finish() {
    while (waiting > 0) {
      waiting--;
      addOne(sum, parts[waiting], factors[waiting], length);
    }
  }

  private void addFour(double[] to, double[] a, double[] b, double[] c, double[] d) {
    double fa = factors[0];
    double fb = factors[1];
    double fc = factors[2];
    double fd = factors[3];
    int end = length;
    for (int i = 0; i < end; i++) {
      to[i] += (fa * a[i] + fb * b[i]) + (fc * c[i] + fd * d[i]);
    }
  }

  private static void addOne(double[] to, double[] part, double factor, int end) {
    for (int i = 0; i < end; i++) {
      to[i] += factor * part[i];
    }
  }
}
