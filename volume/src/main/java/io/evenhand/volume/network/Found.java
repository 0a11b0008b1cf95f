package io.evenhand.volume.network;

import io.evenhand.volume.box.Masses;
import org.jspecify.annotations.Nullable;

/**
 * What the search of a box has found. Where that took long, it is also kept for each half, so that
 * a deeper search leaves alone a half that is narrow enough already.
 *
 * @param widest the most that any part left open which a cut could narrow
 * @param stuck what was left open in the other parts
 * @param work about what searching the box again would cost
 * @param cut the input that the halves differ in
 * @param kept how many of these it is made of
 */
record Found(
    Masses masses,
    double widest,
    double stuck,
    long work,
    int cut,
    @Nullable Found first,
    @Nullable Found second,
    int kept) {
  /** About what keeping one costs. */
  static final int BYTES = 112;

  /** For a box that has not been cut. */
  static Found of(Masses masses, boolean narrows, long work) {
    double open = masses.gap() / 2;
    return new Found(masses, narrows ? open : 0, narrows ? 0 : open, work, -1, null, null, 1);
  }

  /**
   * For a box that has been cut.
   *
   * @param own the work on the box itself
   * @param least the halves are kept if they took this much work
   */
  static Found join(int cut, Found first, Found second, long own, long least) {
    double widest = Math.max(first.widest, second.widest);
    long work = own + first.work + second.work;
    boolean keeps = widest > 0 && (work >= least || first.kept + second.kept > 2);
    return new Found(
        first.masses.plus(second.masses),
        widest,
        first.stuck + second.stuck,
        work,
        cut,
        keeps ? first : null,
        keeps ? second : null,
        keeps ? 1 + first.kept + second.kept : 1);
  }
}
