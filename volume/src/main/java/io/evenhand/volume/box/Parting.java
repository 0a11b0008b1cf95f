package io.evenhand.volume.box;

/**
 * Parts the slots of one axis by a level of some values. The slack that an axis causes goes with
 * its spread, and the boxes that a cut leads to go with its entropy. So the best level removes the
 * most spread per bit, which parts rare outliers from the rest long before it halves the mass.
 */
public final class Parting {
  private final Slots slots;
  private final int[] order;

  /** The values up to this one make the first part. */
  public double level;

  public Parting(Slots slots) {
    this.slots = slots;
    this.order = new int[slots.chances.length];
  }

  /**
   * Sets the level, and returns the share of the spread that it removes per bit; 0 if there is
   * none.
   *
   * @param shift the slot whose value comes first
   */
  public double find(int axis, double[] values, int shift) {
    int start = slots.starts[axis];
    int end = slots.starts[axis + 1];
    double[] chances = slots.chances;
    double total = 0;
    double mean = 0;
    for (int s = start; s < end; s++) {
      int at = s;
      for (; at > start && values[order[at - 1] - shift] > values[s - shift]; at--) {
        order[at] = order[at - 1];
      }
      order[at] = s;
      total += chances[s];
      mean += chances[s] * values[s - shift];
    }
    mean /= total;
    double squares = 0;
    for (int s = start; s < end; s++) {
      squares += chances[s] * (values[s - shift] - mean) * (values[s - shift] - mean);
    }
    double spread = Math.sqrt(total * squares);
    double best = 0;
    double mass = 0;
    double first = 0;
    double second = 0;
    for (int i = start; i + 1 < end; i++) {
      double value = values[order[i] - shift];
      mass += chances[order[i]];
      first += chances[order[i]] * (value - mean);
      second += chances[order[i]] * (value - mean) * (value - mean);
      // Each side's mass times its deviation. The two first moments cancel.
      double left =
          Math.sqrt(Math.max(0, mass * second - first * first))
              + Math.sqrt(Math.max(0, (total - mass) * (squares - second) - first * first));
      double merit = (1 - left / spread) / bits(mass / total);
      if (merit > best && value < values[order[i + 1] - shift]) {
        best = merit;
        level = value;
      }
    }
    return best;
  }

  /** Roughly the entropy of a cut, and never nothing, as every cut costs a box. */
  public static double bits(double share) {
    double balance = Math.max(0, 4 * share * (1 - share));
    return 0.1 + Math.sqrt(balance);
  }
}
