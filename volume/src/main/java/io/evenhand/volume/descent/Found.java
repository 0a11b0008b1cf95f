package io.evenhand.volume.descent;

import io.evenhand.volume.box.Masses;
import org.jspecify.annotations.Nullable;

/**
 * What the search of a box has found. Where that took long, it is also kept for each half, so that
 * a deeper search leaves alone a half that is narrow enough already.
 *
 * @param priority the highest of any part that a cut could narrow; 0 if there is none
 * @param stuck the gap in the other parts
 * @param work about what the search cost
 * @param kept how many of these it is made of
 */
record Found<C>(
    Masses masses, double priority, double stuck, long work, @Nullable Parts<C> parts, int kept) {
  /** About what keeping one costs, with its cut. */
  static final int BYTES = 200;

  /** A cut, and what was found on each side of it. */
  record Parts<C>(C cut, Found<C> first, Found<C> second) {}

  /** For a box that has not been cut. */
  static <C> Found<C> whole(Masses masses, double priority, long work) {
    return new Found<>(masses, priority, priority > 0 ? 0 : masses.gap(), work, null, 1);
  }

  /**
   * For a box that has been cut.
   *
   * @param own the work on the box itself
   * @param least the parts are kept if they took this much work
   */
  static <C> Found<C> joined(Parts<C> parts, long own, long least) {
    Found<C> first = parts.first;
    Found<C> second = parts.second;
    double priority = Math.max(first.priority, second.priority);
    long work = own + first.work + second.work;
    boolean keeps = priority > 0 && (work >= least || first.kept + second.kept > 2);
    return new Found<>(
        first.masses.plus(second.masses),
        priority,
        first.stuck + second.stuck,
        work,
        keeps ? parts : null,
        keeps ? 1 + first.kept + second.kept : 1);
  }
}
