package io.evenhand.api;

import io.evenhand.solver.Rational;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What a search for a repair found. The {@link Result} that has it is that of the repaired problem,
 * or of the original if there is no repair. Only Evenhand implements this interface and those
 * within it; they may gain methods.
 */
public interface Repair {
  /** How a search ended, or stands so far. */
  enum Outcome {
    /** The problem holds as it is. */
    UNCHANGED,
    /** It is proved to hold with the new values. */
    REPAIRED,
    /** It is proved to hold for no values within the holes' limits. */
    IMPOSSIBLE,
    /** There may be a repair, but none was proved. */
    NOT_FOUND
  }

  /** How the search ended. */
  Outcome outcome();

  /** The result of the problem as it was given. */
  Result before();

  /** The constants that could be changed, in source order. Without a repair, none is changed. */
  List<Hole> holes();

  /** Encloses the share of decisions that change; empty if there is no repair. */
  Optional<Bounds> changed();

  /** Every repair is proved to change at least this share of the decisions. It may be 0. */
  double floor();

  /** Who gains and who loses, for each group. Empty unless decisions change. */
  List<Shift> shifts();

  /** The lines that differ, in order. */
  List<Edit> edits();

  /** The whole program with the new values in its holes; empty if there is no such program. */
  Optional<String> text();

  /** For a model: what some cut-offs do on the rows, in ascending order. Otherwise empty. */
  List<Cutoff> cutoffs();

  /** One cut-off that all groups share. Its figures are rounded. */
  interface Cutoff {
    /** What a score is compared with. */
    double cutoff();

    /** The criterion's ratio, or the gap if that is judged; empty where it is undefined. */
    OptionalDouble value();

    /** The share of the people who are selected. */
    double selected();

    /** The share whose decision agrees with their label, if there are labels. */
    OptionalDouble accuracy();
  }

  /** One constant that may be changed. */
  interface Hole {
    /** The variable that it is assigned to, or else as in {@code hole in score}. */
    String name();

    /** Where it stands, counted from 1; 0 if it is in no program. */
    int line();

    /** What it was. */
    Rational before();

    /** What it is in the repair. */
    Rational value();
  }

  /** The decisions that change in one group, each as a share of that group. */
  interface Shift {
    /** The group's name. */
    String group();

    /** Those who are selected now, and were not. */
    Bounds gain();

    /** Those who were selected, and are not now. */
    Bounds loss();
  }

  /** One line, or the several that a hole runs over. */
  interface Edit {
    /** The first, counted from 1 in the original. */
    int line();

    /** As it was, without its end. */
    String before();

    /** As it is in the repair. */
    String after();
  }
}
