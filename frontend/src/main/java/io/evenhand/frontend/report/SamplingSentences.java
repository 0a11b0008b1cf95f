package io.evenhand.frontend.report;

import io.evenhand.api.Bounds;
import io.evenhand.api.Criterion;
import io.evenhand.api.Guarantee;
import io.evenhand.api.Result;
import io.evenhand.api.Verdict;
import io.evenhand.frontend.rows.Judgement;
import io.evenhand.frontend.text.Decimals;
import io.evenhand.solver.Rational;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** In plain words: whom an audit judged, and what its rows tell of the people behind them. */
public final class SamplingSentences {
  private static final int DIGITS = 3;
  private static final int MOST_DIGITS = 20;

  private SamplingSentences() {}

  public static boolean isOfRows(Result result) {
    return result.origin().orElse(null) == Result.Origin.ROWS;
  }

  /** The sampling that the verdict rests on, if it does. */
  static Result.@Nullable Sampling judged(Result result) {
    return isOfRows(result) && result.guarantee() == Guarantee.STATISTICAL
        ? result.fairness().flatMap(Result.Fairness::sampling).orElse(null)
        : null;
  }

  /** What follows an audit's verdict: whom it is about, and the sampling error. */
  public static List<String> opening(Result result) {
    List<String> sentences = new ArrayList<>();
    if (result.origin().isEmpty() || result.fairness().isEmpty()) {
      return sentences;
    }
    sentences.add(
        switch (result.origin().get()) {
          case ROWS ->
              result.guarantee() == Guarantee.STATISTICAL
                  ? "This judges the people that the rows are a sample of."
                  : "This judges these rows, and nobody beyond them.";
          case FITTED -> "This judges a population model that was fitted to the rows.";
          case FILE -> "This judges the population model that was given.";
        });
    Result.Fairness fairness = result.fairness().get();
    if (fairness.sampling().isPresent()
        && (judged(result) == null || result.verdict().orElse(null) == Verdict.UNDECIDED)) {
      Result.Sampling sampling = fairness.sampling().get();
      String range =
          range(fairness, sampling)
              + (result.findings().get(0).extremes().isPresent() ? ", without any drift" : "");
      sentences.add(
          judged(result) != null
              ? Sentences.capitalised(range)
                  + ", and must be "
                  + Sentences.requirement(fairness, result.options())
                  + "."
              : switch (sampling.verdict()) {
                case HOLDS ->
                    "As a random sample, the rows show that it holds for the people behind them: "
                        + range
                        + ".";
                case VIOLATED ->
                    "As a random sample, the rows show that it is violated for the people behind them: "
                        + range
                        + ".";
                default -> Judgement.TOO_FEW.replace(".", ": " + range + ".");
              });
    }
    return sentences;
  }

  /** The warnings that the {@link #opening} does not give. */
  public static List<String> otherWarnings(Result result) {
    List<String> warnings = new ArrayList<>(result.warnings());
    warnings.remove(Judgement.TOO_FEW);
    return warnings;
  }

  private static String range(Result.Fairness fairness, Result.Sampling sampling) {
    return "with "
        + Numbers.percent(sampling.confidence())
        + " confidence, their "
        + (fairness.disparities().size() > 1 ? "worst " : "")
        + (fairness.mostDifference().isPresent()
            ? "gap is " + Numbers.points(sampling.bounds()) + " points"
            : (fairness.disparities().isEmpty() ? "share is " : "ratio is ")
                + interval(sampling.bounds()));
  }

  /** A sampling interval of a ratio, whose further digits mean nothing. */
  public static String interval(Bounds bounds) {
    return Numbers.range(bounds, bounds.width() > 0.01 ? DIGITS : Numbers.DIGITS);
  }

  /** The confidence of a result's intervals, as in "95%". */
  public static String confidence(Result.Fairness fairness) {
    return fairness.sampling().map(own -> Numbers.percent(own.confidence())).orElse("sampling");
  }

  /** The measure and stratum that decide a verdict on the rows, which must be defined. */
  public static Result.Disparity deciding(Result.Fairness fairness) {
    boolean byGap = fairness.mostDifference().isPresent();
    return fairness.disparities().stream()
        .filter(own -> (byGap ? own.difference() : own.ratio()).exact().isPresent())
        .min(
            Comparator.comparing(
                own -> (byGap ? own.difference() : own.ratio()).exact().orElseThrow(),
                byGap ? Comparator.<Rational>reverseOrder() : Comparator.<Rational>naturalOrder()))
        .orElse(fairness.disparities().get(0));
  }

  /** What follows "holds" or "is violated". */
  static String finding(Result result, Result.Fairness fairness) {
    String required = Sentences.requirement(fairness, result.options());
    Result.Sampling sampling = judged(result);
    if (sampling != null) {
      return " for the people behind these rows: "
          + range(fairness, sampling)
          + ", and must be "
          + required;
    }
    Result.Disparity worst = deciding(fairness);
    boolean ordered =
        fairness.criterion() == Criterion.GROUP && fairness.mostDifference().isEmpty();
    String low = (ordered ? worst.groups().get(0) : worst.worst().orElseThrow()).name();
    String high = (ordered ? worst.groups().get(1) : worst.best().orElseThrow()).name();
    String start =
        (worst.within().isPresent() ? " in the worst stratum, " + worst.within().get() : "")
            + (": the " + worst.measure() + " of '" + low + "' is ");
    if (fairness.mostDifference().isPresent()) {
      BigDecimal gap = apart(worst.difference(), fairness.mostDifference().get());
      return start
          + Numbers.plain(gap.movePointRight(2))
          + " points below that of '"
          + high
          + "', and the gap must be "
          + required;
    }
    BigDecimal least = Sentences.least(result.options());
    return (start
            + Numbers.percent(apart(worst.ratio(), least))
            + " of that of '"
            + high
            + "', and ")
        + ((ordered ? "more than " : "") + Numbers.percent(least) + " is required");
  }

  /** An exact value, rounded to few digits, but never onto a limit or across it. */
  public static BigDecimal apart(Bounds value, BigDecimal limit) {
    Rational exact = value.exact().orElseGet(() -> Rational.exactly(value.lower()));
    int side = Integer.signum(exact.compareTo(Rational.of(limit)));
    for (int digits = DIGITS; ; digits++) {
      BigDecimal near = Decimals.rounded(exact, new MathContext(digits, RoundingMode.HALF_EVEN));
      if (near.compareTo(limit) == side || digits == MOST_DIGITS) {
        return near;
      }
    }
  }
}
