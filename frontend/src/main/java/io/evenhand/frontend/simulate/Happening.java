package io.evenhand.frontend.simulate;

import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that matters of one run. Only a finished run has more than its fate.
 *
 * @param truths for each {@code Pr} its condition and its event, then {@code qualified}, the target
 *     and the true label
 * @param group the values of the sensitive attributes; null if they cannot be told
 * @param constants the values of the parts of the claims that have no {@code Pr}
 */
public record Happening(
    Fate fate, List<Ternary> truths, @Nullable List<Datum> group, List<Real> constants) {
  private static final int MARKS = 3;

  /** How a run ended. */
  public enum Fate {
    FINISHED,
    /** An {@code assume} failed. */
    REJECTED,
    MISTAKE,
    /** Its numbers are not known well enough to tell its way. */
    DOUBT,
    /** It was given up for its length. */
    ENDLESS
  }

  public static Happening of(Fate fate) {
    return new Happening(fate, List.of(), null, List.of());
  }

  /** Whether better known draws could tell more of it. */
  public boolean isDoubtful() {
    return fate == Fate.DOUBT
        || (fate == Fate.FINISHED && (group == null || truths.contains(Ternary.MAYBE)));
  }

  /** A finished run that belongs to no group that has an attribute. */
  static Happening stranger() {
    return new Happening(
        Fate.FINISHED, Collections.nCopies(MARKS, Ternary.NO), List.of(), List.of());
  }

  /** The same, without what only the claims need. */
  Happening marks() {
    return new Happening(
        fate, truths.subList(Math.max(0, truths.size() - MARKS), truths.size()), group, List.of());
  }

  Ternary truth(int index) {
    return truths.get(index);
  }

  Ternary qualified() {
    return truth(truths.size() - 3);
  }

  Ternary selected() {
    return truth(truths.size() - 2);
  }

  Ternary deserving() {
    return truth(truths.size() - 1);
  }

  Ternary belongsTo(List<Datum> other) {
    return group == null ? Ternary.MAYBE : Ternary.of(group.equals(other));
  }
}
