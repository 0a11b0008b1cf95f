package io.evenhand.api;

import io.evenhand.solver.Rational;
import java.util.List;
import java.util.Optional;

/**
 * The ends of a finding that has many values, one for each choice of something that is not known.
 * Only Evenhand implements this interface and those within it; they may gain methods.
 */
public interface Extremes {
  /** Encloses the smallest value. */
  Bounds least();

  /** Encloses the largest value. */
  Bounds greatest();

  /**
   * A choice near the worst: the least ratio or bound, or where an assertion comes nearest to
   * failing. If the finding is violated or undefined, it is proved to be so here.
   */
  Optional<Witness> witness();

  /** For a criterion or a bound, a choice near the greatest value. */
  Optional<Witness> opposite();

  /** One choice, and what is proved of it. */
  interface Witness {
    /** A value for each unknown of the program, in source order. */
    List<Choice> choices();

    /** Encloses the finding's value for this choice. */
    Bounds value();

    /** The ordinary result for this choice. Only the finding that decides the verdict has one. */
    Optional<Result> result();
  }

  /** The value of one unknown. */
  interface Choice {
    /** The variable that it is assigned to, or else as in {@code unknown in score}. */
    String name();

    /** Where it stands, counted from 1. */
    int line();

    /** Its lower limit. */
    Rational low();

    /** Its upper limit. */
    Rational high();

    /** What the witness puts in for it. */
    Rational value();

    /**
     * About how far the finding moves when this unknown alone goes through its limits from the
     * witness. It is measured at a few points, and is no bound. NaN if it was not measured.
     */
    double effect();
  }
}
