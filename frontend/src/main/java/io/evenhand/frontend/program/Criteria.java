package io.evenhand.frontend.program;

import io.evenhand.api.Criterion;
import io.evenhand.api.Measure;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What each criterion compares, and the words for it, whether rates are proved or counted. */
public final class Criteria {
  private Criteria() {}

  public static String name(Criterion criterion) {
    return switch (criterion) {
      case GROUP -> "group fairness";
      case PARITY -> "demographic parity";
      case OPPORTUNITY -> "equal opportunity";
      case ODDS -> "equalised odds";
      case PREDICTIVE_PARITY -> "predictive parity";
      case INDIVIDUAL -> "individual fairness";
    };
  }

  public static List<Measure> measures(Criterion criterion) {
    return switch (criterion) {
      case GROUP, PARITY -> List.of(Measure.SELECTION_RATE);
      case OPPORTUNITY -> List.of(Measure.TRUE_POSITIVE_RATE);
      case ODDS -> List.of(Measure.TRUE_POSITIVE_RATE, Measure.FALSE_POSITIVE_RATE);
      case PREDICTIVE_PARITY -> List.of(Measure.PRECISION);
      case INDIVIDUAL -> List.of();
    };
  }

  public static boolean needsLabel(Criterion criterion) {
    return !List.of(Measure.SELECTION_RATE).containsAll(measures(criterion));
  }

  /** Whom a group must have, for a measure to be defined in it. */
  public static String anyone(Measure measure) {
    return switch (measure) {
      case SELECTION_RATE -> "anyone to compare";
      case TRUE_POSITIVE_RATE -> "anyone who deserves to be selected";
      case FALSE_POSITIVE_RATE -> "anyone who does not deserve to be selected";
      case PRECISION -> "anyone who is selected";
    };
  }

  /** Why there is no ratio, given the only group that can be measured if there is one. */
  public static String tooFewGroups(Measure measure, @Nullable String only) {
    String who = only == null ? "no group has " : "only the group '" + only + "' has ";
    return who + anyone(measure) + ", and the ratio needs two groups";
  }

  /** Why there is no ratio, given the group whose rate is zero unless all are. */
  public static String zeroDivisor(Measure measure, @Nullable String group) {
    if (group != null) {
      return "nobody in the group '" + group + "' is selected, so the ratio divides by zero";
    }
    String nobody =
        switch (measure) {
          case SELECTION_RATE -> "nobody is selected";
          case TRUE_POSITIVE_RATE, PRECISION -> "nobody who deserves it is selected";
          case FALSE_POSITIVE_RATE -> "nobody is selected without deserving it";
        };
    return nobody + ", so every group's " + measure + " is zero";
  }
}
