package io.evenhand.frontend.report;

import io.evenhand.api.Criterion;
import io.evenhand.api.EngineKind;
import io.evenhand.api.Guarantee;
import io.evenhand.api.Options;
import io.evenhand.api.Result;
import io.evenhand.api.Result.Finding;
import io.evenhand.api.Verdict;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a result says, in plain words. Users' names are in them as they are: escape them to print.
 */
public final class Sentences {
  private Sentences() {}

  /** 1 − ε. */
  public static BigDecimal least(Options options) {
    return BigDecimal.ONE.subtract(options.epsilon());
  }

  /** The same in print. */
  public static String threshold(Options options) {
    return Numbers.plain(least(options));
  }

  /** With a capital letter first. */
  public static String capitalised(String words) {
    return Character.toUpperCase(words.charAt(0)) + words.substring(1);
  }

  /** As in "at least 0.8". */
  public static String requirement(Result.Fairness fairness, Options options) {
    if (fairness.mostDifference().isPresent()) {
      return "at most "
          + Numbers.plain(fairness.mostDifference().get().movePointRight(2))
          + " points";
    }
    return (fairness.criterion() == Criterion.GROUP ? "above " : "at least ") + threshold(options);
  }

  /** The verdict, in one sentence. */
  public static String verdict(Result result) {
    Verdict verdict = result.verdict().orElse(null);
    if (result.findings().isEmpty()) {
      return verdict == null
          ? "The program asserts nothing."
          : SamplingSentences.isOfRows(result)
              ? "The run ended before all the rows were counted."
              : "The run ended before the problem was set up.";
    }
    if (verdict == null) {
      return "Nothing is asserted; these are the bounds that were asked for.";
    }
    List<Finding> deciding = new ArrayList<>();
    for (Finding finding : result.findings()) {
      if (finding.verdict().orElse(null) == verdict) {
        deciding.add(finding);
      }
    }
    Finding first = deciding.get(0);
    if (first.kind() == Finding.Kind.CRITERION) {
      return criterion(first, verdict, result);
    }
    String subject =
        deciding.size() > 1
            ? deciding.size() + " statements"
            : first.kind() == Finding.Kind.BOUND ? "The bound" : "The assertion";
    String name =
        deciding.size() == 1 && result.findings().size() > 1 ? " '" + first.name() + "'" : "";
    String state =
        switch (verdict) {
          case HOLDS -> "true";
          case VIOLATED -> "false";
          case UNDECIDED -> "neither shown to be true nor to be false";
          case UNDEFINED -> "undefined";
        };
    String when = verdict == Verdict.UNDECIDED ? "" : cases(first, verdict);
    return subject + name + (deciding.size() > 1 ? " are " : " is ") + state + when + ".";
  }

  /** For a finding that has many values, which of them its verdict is about. */
  private static String cases(Finding finding, Verdict verdict) {
    if (finding.extremes().isEmpty()) {
      return "";
    }
    return verdict == Verdict.HOLDS ? " in every case" : " in the worst case";
  }

  private static String criterion(Finding finding, Verdict verdict, Result result) {
    String flipped = FlipsReport.verdict(finding, verdict, result);
    if (flipped != null) {
      return flipped;
    }
    String name = capitalised(finding.name());
    if (verdict == Verdict.UNDEFINED || verdict == Verdict.UNDECIDED) {
      String open = "the ratio may lie on either side of " + threshold(result.options());
      return name + " is " + verdict + ": " + finding.reason().orElse(open) + ".";
    }
    Result.Fairness fairness = result.fairness().orElseThrow();
    BigDecimal least = least(result.options());
    if (SamplingSentences.isOfRows(result)) {
      return name
          + (verdict == Verdict.HOLDS ? " holds" : " is violated")
          + SamplingSentences.finding(result, fairness)
          + ".";
    }
    if (verdict == Verdict.HOLDS) {
      return name + " holds" + cases(finding, verdict) + ": " + met(fairness, least) + ".";
    }
    String how =
        finding.extremes().isEmpty()
            ? missed(fairness, least)
            : "the ratio falls to "
                + Numbers.plain(Numbers.roundedUp(finding.extremes().get().least()).min(least))
                + " or less, and must be "
                + requirement(fairness, result.options());
    return name + " is violated" + cases(finding, verdict) + ": " + how + ".";
  }

  private static String met(Result.Fairness fairness, BigDecimal least) {
    if (fairness.criterion() == Criterion.GROUP) {
      return selected(fairness.disparities().get(0), "more than " + Numbers.percent(least));
    }
    List<String> measures = new ArrayList<>();
    for (Result.Disparity disparity : fairness.disparities()) {
      measures.add(disparity.measure().toString());
    }
    return ("every group's " + String.join(" and ", measures))
        + (measures.size() > 1 ? " are" : " is")
        + (" at least " + Numbers.percent(least) + " of the highest");
  }

  private static String missed(Result.Fairness fairness, BigDecimal least) {
    Result.Disparity disparity = fairness.disparities().get(0);
    for (Result.Disparity other : fairness.disparities()) {
      disparity = other.ratio().upper() < disparity.ratio().upper() ? other : disparity;
    }
    BigDecimal most = Numbers.roundedUp(disparity.ratio()).min(least);
    if (fairness.criterion() == Criterion.GROUP) {
      return selected(disparity, "at most " + Numbers.percent(most))
          + (", and more than " + Numbers.percent(least) + " is required");
    }
    // The proof rests on the least upper bound, which need not be the worst group's.
    Result.Group low = disparity.groups().get(0);
    Result.Group high = low;
    for (Result.Group group : disparity.groups()) {
      low = group.rate().upper() < low.rate().upper() ? group : low;
      high = group.rate().lower() > high.rate().lower() ? group : high;
    }
    return ("the " + disparity.measure() + " of '" + low.name() + "' is ")
        + (most.compareTo(least) < 0 ? "at most " : "less than ")
        + (Numbers.percent(most) + " of that of '" + high.name() + "', and ")
        + (Numbers.percent(least) + " is required");
  }

  private static String selected(Result.Disparity disparity, String howOften) {
    return ("the group '" + disparity.groups().get(0).name() + "' is selected ")
        + (howOften + " as often as the rest");
  }

  /** A finding's estimate, unless the proved bounds say as much. */
  public static Optional<String> estimate(Finding finding) {
    String what = finding.kind() == Finding.Kind.CRITERION ? "Estimate of the ratio" : "Estimate";
    return finding
        .estimate()
        .filter(
            range ->
                range.lower() > finding.bounds().lower()
                    || range.upper() < finding.bounds().upper())
        .map(
            range ->
                what
                    + ", not proved: "
                    + Numbers.range(range, Numbers.DIGITS)
                    + " (by simulation, at 99% confidence).");
  }

  /** What kind of guarantee the bounds have. */
  public static String guarantee(Result result) {
    if (SamplingSentences.isOfRows(result)) {
      return result.guarantee() == Guarantee.STATISTICAL
          ? "The rates are counted exactly; the verdict is statistical, and takes the rows for a random sample."
          : "The rates are counted exactly.";
    }
    return switch (result.guarantee()) {
      case PROOF -> "The bounds are proved, for the population as it is modelled.";
      case TRUSTED_CDF ->
          "The bounds are proved for the population as it is modelled, taking some distribution functions on trust.";
      case STATISTICAL ->
          "The bounds are statistical, not proved: the chance that any is wrong is at most "
              + Numbers.setting(result.options().errorProbability())
              + " (seed "
              + result.options().seed()
              + ").";
    };
  }

  /** Why the run ended early and what to try next, or null if it did not. */
  public static @Nullable String stop(Result result) {
    if (result.stop().isEmpty()) {
      return null;
    }
    if (SamplingSentences.isOfRows(result) && result.findings().isEmpty()) {
      return switch (result.stop().get()) {
        case TIME -> "The time ran out. Try a longer --timeout.";
        case STEPS -> "The steps ran out. Try more --steps.";
        case MEMORY -> "Memory ran short. Try a larger heap (java -Xmx).";
        default -> "The run was interrupted.";
      };
    }
    return advice(result);
  }

  private static String advice(Result result) {
    if (result.repair().isPresent()) {
      return RepairReport.stop(result.repair().get(), result.stop().get());
    }
    boolean canSample =
        result.guarantee() != Guarantee.STATISTICAL && !SamplingSentences.isOfRows(result);
    String other =
        result.options().engine() == EngineKind.SYMVOL
            ? "--engine auto, which is faster"
            : "--engine sample for a statistical answer";
    String or = canSample ? ", or " + other + "." : ".";
    return switch (result.stop().orElseThrow()) {
      case TIME -> "The time ran out, so these are the bounds so far. Try a longer --timeout" + or;
      case STEPS -> "The steps ran out, so these are the bounds so far. Try more --steps" + or;
      case MEMORY ->
          "Memory ran short, so these are the bounds so far. Try a larger heap (java -Xmx)" + or;
      case CANCELLED -> "The run was interrupted, so these are the bounds so far.";
      case PRECISION -> precision(result, canSample ? " Try " + other + "." : "");
    };
  }

  private static String precision(Result result, String advice) {
    for (Finding finding : result.findings()) {
      double width = finding.bounds().width();
      if (width > 1e-6 && (Double.isFinite(width) || finding.reason().isPresent())) {
        return "This engine can narrow the bounds no further." + advice;
      }
    }
    return "The bounds are as narrow as this engine can make them."
        + (result.verdict().orElse(null) == Verdict.UNDECIDED
            ? " The two sides may be exactly equal."
            : "");
  }
}
