package io.evenhand.frontend.rows;

import static io.evenhand.frontend.text.Phrases.quote;
import static java.util.Objects.requireNonNull;

import io.evenhand.api.AuditOptions;
import io.evenhand.api.Bounds;
import io.evenhand.api.Criterion;
import io.evenhand.api.Measure;
import io.evenhand.api.Options;
import io.evenhand.api.Result;
import io.evenhand.api.Verdict;
import io.evenhand.frontend.data.Remarks;
import io.evenhand.frontend.program.Criteria;
import io.evenhand.frontend.roles.Attribute;
import io.evenhand.frontend.rows.Counted.CountedFairness;
import io.evenhand.frontend.text.Phrases;
import io.evenhand.frontend.verify.Findings;
import io.evenhand.frontend.verify.Intervals;
import io.evenhand.solver.Rational;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A criterion applied to counts: exactly for the rows, and with sampling error for the people
 * behind them.
 */
public final class Judgement {
  /** The warning where the sampling interval crosses the threshold. */
  public static final String TOO_FEW =
      "These rows are too few to tell about the people behind them.";

  /** The same as the reason of a verdict. */
  public static final String TOO_FEW_REASON =
      "these rows are too few to tell about the people behind them";

  private static final BigDecimal USUAL_CONFIDENCE = new BigDecimal("0.95");

  private final Headcount counts;
  private final AuditOptions columns;
  private final Criterion criterion;

  /** Whether the difference is judged, and not the ratio. */
  private final boolean byDifference;

  private final Rational limit;

  /** With strata, the worst first and the undefined last. */
  private final List<Contrast> contrasts = new ArrayList<>();

  public Judgement(Headcount counts, AuditOptions columns, Options options) {
    this.counts = counts;
    this.columns = columns;
    criterion =
        options.criterion() == Criterion.GROUP && !Attribute.isOneCondition(counts.sensitive)
            ? Criterion.PARITY
            : options.criterion();
    byDifference = columns.difference().isPresent();
    limit = Rational.of(columns.difference().orElse(BigDecimal.ONE.subtract(options.epsilon())));
    contrasts.addAll(contrasts(counts, criterion == Criterion.GROUP));
    if (!counts.within.isEmpty()) {
      contrasts.sort(worstFirst().thenComparing(own -> own.stratum));
    }
  }

  private List<Contrast> contrasts(Headcount people, boolean ordered) {
    Rational leastShare = Rational.of(columns.minShare().orElse(BigDecimal.ZERO));
    Map<List<String>, Map<List<String>, Rate>> sizes = people.rates(Measure.SELECTION_RATE);
    List<Contrast> all = new ArrayList<>();
    for (Measure measure : Criteria.measures(criterion)) {
      people
          .rates(measure)
          .forEach(
              (stratum, rates) ->
                  all.add(
                      new Contrast(
                          people,
                          measure,
                          stratum,
                          rates,
                          requireNonNull(sizes.get(stratum)),
                          ordered,
                          leastShare)));
    }
    return all;
  }

  private @Nullable Rational judged(Contrast contrast) {
    return byDifference ? contrast.difference() : contrast.ratio();
  }

  private Comparator<Contrast> worstFirst() {
    Comparator<Rational> order =
        byDifference ? Comparator.reverseOrder() : Comparator.naturalOrder();
    return Comparator.comparing(this::judged, Comparator.nullsLast(order));
  }

  /** What leaves the criterion undefined: any measure, or with strata only all of them. */
  private @Nullable Contrast undefined() {
    List<Contrast> lacking = contrasts.stream().filter(own -> judged(own) == null).toList();
    boolean undefined =
        counts.within.isEmpty() ? !lacking.isEmpty() : lacking.size() == contrasts.size();
    return undefined ? lacking.get(0) : null;
  }

  /** The worst ratio or difference on the rows; null where the criterion is undefined. */
  public @Nullable Rational value() {
    return undefined() != null ? null : judged(contrasts.stream().min(worstFirst()).orElseThrow());
  }

  public boolean byDifference() {
    return byDifference;
  }

  /** Whether the ratio is of the first group to the second, not of the lowest to the highest. */
  public boolean isOrdered() {
    return criterion == Criterion.GROUP && !byDifference;
  }

  public List<Measure> measures() {
    return Criteria.measures(criterion);
  }

  /** The rates that are compared: by the name of the stratum, and then of the group, in order. */
  public Map<String, Map<String, Rational>> rates(Measure measure) {
    Map<String, Map<String, Rational>> rates = new HashMap<>();
    contrasts.stream()
        .filter(own -> own.measure == measure)
        .forEach(own -> rates.put(own.stratum, own.rates()));
    return rates;
  }

  /** What some rows tell of a share among the people behind them, which must reach a level. */
  public static Result.Sampling ofShare(Rate share, Rational least, AuditOptions columns) {
    BigDecimal confidence = columns.confidence().orElse(USUAL_CONFIDENCE);
    Bounds bounds =
        SamplingError.ofRate(share, BigDecimal.ONE.subtract(confidence).doubleValue(), 1);
    boolean low = Rational.exactly(bounds.lower()).compareTo(least) >= 0;
    boolean high = Rational.exactly(bounds.upper()).compareTo(least) >= 0;
    return new Counted.Sampling(
        confidence, bounds, low ? Verdict.HOLDS : high ? Verdict.UNDECIDED : Verdict.VIOLATED);
  }

  /** Whether a ratio or a difference meets the criterion. */
  public boolean passes(Rational value) {
    int side = value.compareTo(limit);
    return byDifference ? side <= 0 : criterion == Criterion.GROUP ? side > 0 : side >= 0;
  }

  /**
   * A measure's intervals hold together, in all strata. Where the verdict rests on them, so do
   * those of all measures.
   */
  public Result.Fairness fairness() {
    BigDecimal confidence = columns.confidence().orElse(USUAL_CONFIDENCE);
    double error = BigDecimal.ONE.subtract(confidence).doubleValue();
    Map<Measure, Integer> sizes = new EnumMap<>(Measure.class);
    contrasts.forEach(own -> sizes.merge(own.measure, own.size(), Integer::sum));
    int all = contrasts.stream().mapToInt(Contrast::size).sum();
    List<Result.Disparity> together =
        contrasts.stream().map(own -> own.disparity(error, all)).toList();
    List<Result.Disparity> disparities =
        columns.confidence().isPresent() || sizes.size() == 1
            ? together
            : contrasts.stream()
                .map(own -> own.disparity(error, sizes.getOrDefault(own.measure, all)))
                .toList();
    return new CountedFairness(
        criterion,
        disparities,
        columns.difference(),
        undefined() == null ? Optional.of(sampling(together, confidence)) : Optional.empty(),
        breakdown());
  }

  private Result.Sampling sampling(List<Result.Disparity> disparities, BigDecimal confidence) {
    Bounds worst =
        disparities.stream()
            .flatMap(own -> (byDifference ? own.differenceInterval() : own.interval()).stream())
            .reduce(
                (a, b) ->
                    byDifference
                        ? Bounds.of(Math.max(a.lower(), b.lower()), Math.max(a.upper(), b.upper()))
                        : Bounds.of(Math.min(a.lower(), b.lower()), Math.min(a.upper(), b.upper())))
            .orElseThrow();
    boolean low = passes(Rational.exactly(worst.lower()));
    boolean high = passes(Rational.exactly(Math.min(worst.upper(), Double.MAX_VALUE)));
    return new Counted.Sampling(
        confidence,
        worst,
        low != high ? Verdict.UNDECIDED : low ? Verdict.HOLDS : Verdict.VIOLATED);
  }

  private List<Result.Disparity> breakdown() {
    int count = counts.sensitive.size();
    List<Contrast> tables = new ArrayList<>();
    for (int i = 0; count > 1 && i < count; i++) {
      tables.addAll(contrasts(counts.by(i, i + 1), false));
    }
    tables.addAll(contrasts(counts.by(0, count), false));
    return tables.stream().map(own -> own.disparity(Optional.empty(), Optional.empty())).toList();
  }

  /** The verdict, given this judgement's own {@link #fairness}. */
  public Result.Finding finding(Result.Fairness fairness) {
    Contrast undefined = undefined();
    Rational value = value();
    Verdict verdict =
        value == null ? Verdict.UNDEFINED : passes(value) ? Verdict.HOLDS : Verdict.VIOLATED;
    Bounds bounds = Intervals.exactly(value);
    String reason = null;
    if (undefined != null) {
      reason =
          undefined.stratum.isEmpty()
              ? undefined.whyUndefined()
              : "no stratum has a ratio; where "
                  + undefined.stratum
                  + ", "
                  + undefined.whyUndefined();
    } else if (columns.confidence().isPresent()) {
      verdict = fairness.sampling().orElseThrow().verdict();
      bounds = fairness.sampling().orElseThrow().bounds();
      reason = verdict == Verdict.UNDECIDED ? TOO_FEW_REASON : null;
    }
    return new Findings.Finding(
        Result.Finding.Kind.CRITERION,
        Criteria.name(criterion),
        Optional.of(verdict),
        bounds,
        Optional.ofNullable(reason));
  }

  public static void warnOfTooFew(Result.Fairness fairness, Remarks remarks) {
    if (fairness.sampling().filter(own -> own.verdict() == Verdict.UNDECIDED).isPresent()) {
      remarks.warn(TOO_FEW);
    }
  }

  /** Gives every warning, given this judgement's own {@link #fairness}. */
  public void warn(Result.Fairness fairness, Remarks remarks) {
    warnOfTooFew(fairness, remarks);
    warnOfStrata(remarks);
    for (Result.Disparity disparity :
        counts.within.isEmpty() ? fairness.disparities() : List.<Result.Disparity>of()) {
      counts.warnOfSmallGroups(disparity.measure(), disparity.leftOut(), remarks);
    }
  }

  /** Tells of the strata that could not be judged, and where they turn the pooled finding round. */
  private void warnOfStrata(Remarks remarks) {
    if (counts.within.isEmpty() || undefined() != null) {
      return;
    }
    List<String> idle =
        contrasts.stream()
            .filter(own -> judged(own) == null)
            .map(own -> own.stratum)
            .distinct()
            .toList();
    if (!idle.isEmpty()) {
      remarks.warn(
          "In some strata there is nothing to compare, for lack of two groups or of any rate above zero: "
              + Phrases.list(idle)
              + ".");
    }
    Contrast worst = contrasts.get(0);
    String inStratum = worst.worst();
    String pooled =
        contrasts(counts.by(0, counts.sensitive.size()), false).stream()
            .filter(own -> own.measure == worst.measure)
            .findFirst()
            .map(Contrast::worst)
            .orElse(null);
    List<Contrast> strata =
        contrasts.stream()
            .filter(own -> own.measure == worst.measure && own.worst() != null)
            .toList();
    long others =
        strata.stream().filter(own -> !requireNonNull(own.worst()).equals(pooled)).count();
    if (pooled != null
        && inStratum != null
        && (!pooled.equals(inStratum) || 2 * others > strata.size())) {
      remarks.warn(
          "The strata reverse which group does worst (Simpson's paradox): over all rows %s has the lowest %s, but in %s of the %s strata with a gap another group has%s."
              .formatted(
                  quote(pooled),
                  worst.measure,
                  others,
                  strata.size(),
                  pooled.equals(inStratum)
                      ? ""
                      : ", and where "
                          + Phrases.oneLine(worst.stratum)
                          + " it is "
                          + quote(inStratum)));
    }
  }
}
