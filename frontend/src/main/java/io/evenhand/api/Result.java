package io.evenhand.api;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * What is known of a problem. A result is immutable, and its bounds hold however the run ended.
 * Only Evenhand implements this interface and those within it; they may gain methods.
 */
public interface Result {
  /** The problem's name, usually that of its file. */
  String source();

  /** The options of the run. */
  Options options();

  /** The verdict over all findings; empty where nothing is asserted and nothing is undefined. */
  Optional<Verdict> verdict();

  /** Why the bounds can be believed. */
  Guarantee guarantee();

  /** The fairness criterion first, if there is one, then each assertion and bound in order. */
  List<Finding> findings();

  /** The groups behind the first finding, if the problem is about fairness. */
  Optional<Fairness> fairness();

  /** Why the run ended before every verdict and width was reached; empty if it did not. */
  Optional<Stop> stop();

  /** Sentences on what the result takes for granted, such as how a model's output was read. */
  List<String> assumptions();

  /** Sentences on what a reader should be careful of. */
  List<String> warnings();

  /** How {@link Options#withCrossCheck} went, as in "passed: ..." or "not made, since ...". */
  default Optional<String> crossCheck() {
    return Optional.empty();
  }

  /** How long the run took, with the reading and fitting of an audit. */
  Duration elapsed();

  /** The work done, in the unit of {@link Options#withSteps}. */
  long steps();

  /** The findings' bounds at up to a few hundred moments of the run, the last one included. */
  List<Moment> history();

  /** Where an audit's people came from; empty for a program. */
  default Optional<Origin> origin() {
    return Optional.empty();
  }

  /** Where an audit's people came from. */
  enum Origin {
    /** The rows of a table, which were counted. */
    ROWS,
    /** A population model that was fitted to the audit's table. */
    FITTED,
    /** A population model that was given. */
    FILE
  }

  /** Present in the result of a search for a repair, unless it ended before it was set up. */
  default Optional<Repair> repair() {
    return Optional.empty();
  }

  /** What cut a run short. */
  enum Stop {
    TIME,
    STEPS,
    MEMORY,
    CANCELLED,
    /** The engine can narrow the bounds no further. */
    PRECISION
  }

  /** What is known of the criterion, of one assertion or of one bound. */
  interface Finding {
    /** What asked for a finding. */
    enum Kind {
      CRITERION,
      ASSERTION,
      BOUND
    }

    /** What asked for this finding. */
    Kind kind();

    /** The criterion's name, or the statement as it was written, without its keyword. */
    String name();

    /** Empty for a bound, unless it is undefined. */
    Optional<Verdict> verdict();

    /**
     * Encloses the criterion's ratio, the bounded expression, or the left side of an assertion that
     * is one comparison. Both ends are infinite for other assertions and for what is undefined.
     */
    Bounds bounds();

    /**
     * Where a proof ended short of its verdict or width: a range from a seeded simulation, which
     * holds the value with a confidence of 99%. It is no proof, and decides nothing.
     */
    default Optional<Bounds> estimate() {
      return Optional.empty();
    }

    /** For rows that drift, and for individual fairness on rows: whose decision can change. */
    default Optional<Flips> flips() {
      return Optional.empty();
    }

    /** Why it is undefined, or what besides its width keeps it undecided. */
    Optional<String> reason();

    /**
     * Present where the finding has many values, one for each choice of something that is not
     * known. {@link #bounds} then encloses them all, and it holds only if it does for every choice.
     */
    default Optional<Extremes> extremes() {
      return Optional.empty();
    }
  }

  /** A criterion, applied. */
  interface Fairness {
    /** The criterion that was used. */
    Criterion criterion();

    /**
     * One for each measure that the criterion compares: two for odds, none for individual fairness,
     * else one. With strata, that many for each stratum, the worst first.
     */
    List<Disparity> disparities();

    /** The greatest difference allowed, where that is judged and not the ratio. */
    default Optional<BigDecimal> mostDifference() {
      return Optional.empty();
    }

    /** For an audit of a table, what its rows tell of the people that they are a sample of. */
    default Optional<Sampling> sampling() {
      return Optional.empty();
    }

    /**
     * For an audit of a table, each measure as counted on all its rows: by each sensitive column
     * alone, and then by their intersections.
     */
    default List<Disparity> breakdown() {
      return List.of();
    }
  }

  /** What some rows tell of the people that they are a random sample of. */
  interface Sampling {
    /** The least chance that an interval holds its true value, such as 0.95. */
    BigDecimal confidence();

    /** The interval of the worst ratio, or of the greatest difference if that is judged. */
    Bounds bounds();

    /** Undecided where the rows are too few to tell. */
    Verdict verdict();
  }

  /** How one measure differs between the groups. */
  interface Disparity {
    /** The rate that is compared. */
    Measure measure();

    /** The criterion's ratio for this measure. */
    Bounds ratio();

    /** The highest rate minus the lowest. */
    Bounds difference();

    /** Every group that has anybody to measure. */
    List<Group> groups();

    /** The group whose bounds have the lowest middle. Another's bounds may overlap them. */
    Optional<Group> worst();

    /** The group whose bounds have the highest middle. Another's bounds may overlap them. */
    Optional<Group> best();

    /**
     * The names of the groups proved to have nobody to measure this on, or too small to compare.
     */
    List<String> leftOut();

    /** For an audit of a table, the columns or conditions that make the groups. */
    default List<String> columns() {
      return List.of();
    }

    /** The stratum that the groups are in, as in {@code Dept = A}. */
    default Optional<String> within() {
      return Optional.empty();
    }

    /** The rows that are in no group, for lack of a sensitive value, if there are any. */
    default Optional<Group> unknown() {
      return Optional.empty();
    }

    /** The sampling interval of the ratio on the rows; see {@link Fairness#sampling}. */
    default Optional<Bounds> interval() {
      return Optional.empty();
    }

    /** The same for the difference. */
    default Optional<Bounds> differenceInterval() {
      return Optional.empty();
    }
  }

  /** One group and its rate. */
  interface Group {
    /** As in {@code sex = female, age >= 40}. */
    String name();

    /** Its part of the whole population. */
    Bounds share();

    /** Encloses the measure in this group. */
    Bounds rate();

    /** For an audit of a table, the same rate counted on its rows. */
    Optional<Rows> rows();

    /** False for one that is shown but left out of the ratio, since its share is too small. */
    default boolean compared() {
      return true;
    }
  }

  /**
   * A rate on the rows of a table: hits ÷ total. A row counts as the people that it stands for,
   * unweighted.
   */
  interface Rows {
    /** Those of the {@link #total} that the measure counts, such as the selected. */
    long hits();

    /** The group's rows that the measure applies to, which may be none. */
    long total();
  }

  /** The bounds at one moment of a run. */
  interface Moment {
    /** The time since the run began. */
    Duration elapsed();

    /** One for each finding. */
    List<Bounds> bounds();
  }
}
