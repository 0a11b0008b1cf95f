package io.evenhand.frontend.rows;

import io.evenhand.api.Bounds;
import io.evenhand.api.Measure;
import io.evenhand.api.Result;
import io.evenhand.frontend.program.Criteria;
import io.evenhand.frontend.roles.Attribute;
import io.evenhand.frontend.rows.Counted.CountedDisparity;
import io.evenhand.frontend.verify.Findings;
import io.evenhand.frontend.verify.Intervals;
import io.evenhand.solver.Rational;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One measure in the groups of one stratum, compared in exact fractions. */
final class Contrast {
  private record Member(Result.Group shown, Rate rate, Rational value) {}

  final Measure measure;

  /** Empty where there are no strata. */
  final String stratum;

  /** Whether the ratio is of the first group to the second, not of the lowest to the highest. */
  private final boolean ordered;

  private final List<String> columns;
  private final List<Result.Group> groups = new ArrayList<>();
  private final List<Member> compared = new ArrayList<>();
  private final List<String> leftOut = new ArrayList<>();
  private final Optional<Result.Group> unknown;

  /**
   * @param rates the measure in each group, as {@link Headcount#rates} gives it
   * @param sizes the selection rates likewise, which apply to everybody
   */
  Contrast(
      Headcount counts,
      Measure measure,
      List<String> stratum,
      Map<List<String>, Rate> rates,
      Map<List<String>, Rate> sizes,
      boolean ordered,
      Rational leastShare) {
    this.measure = measure;
    this.stratum = counts.stratumName(stratum);
    this.ordered = ordered;
    columns = counts.sensitive.stream().map(attribute -> attribute.role().name()).toList();
    List<List<String>> combinations = Attribute.combinations(counts.sensitive);
    Amount known =
        combinations.stream()
            .map(values -> sizes.getOrDefault(values, Rate.NONE).all())
            .reduce(Amount.NONE, Amount::plus);
    for (List<String> values : combinations) {
      String name = counts.groupName(values);
      Rate rate = rates.getOrDefault(values, Rate.NONE);
      boolean kept = false;
      if (rate.isDefined()) {
        Rational share = sizes.getOrDefault(values, rate).all().partOf(known);
        kept = share.compareTo(leastShare) >= 0;
        groups.add(group(name, share, rate, kept));
      }
      if (kept) {
        compared.add(new Member(groups.get(groups.size() - 1), rate, rate.value()));
      } else {
        leftOut.add(name);
      }
    }
    Rate rest = rates.getOrDefault(List.of(), Rate.NONE);
    Amount others = sizes.getOrDefault(List.of(), Rate.NONE).all();
    unknown =
        rest.isDefined()
            ? Optional.of(group("unknown", others.partOf(others.plus(known)), rest, false))
            : Optional.empty();
  }

  private static Result.Group group(String name, Rational share, Rate rate, boolean compared) {
    return new Findings.Group(
        name,
        Intervals.exactly(share),
        Intervals.exactly(rate.value()),
        Optional.of(rate),
        compared);
  }

  /** The number of rates that are compared; none unless there are two. */
  int size() {
    return compared.size() < 2 ? 0 : compared.size();
  }

  /** Those that are compared, by the name of the group. */
  Map<String, Rational> rates() {
    Map<String, Rational> rates = new LinkedHashMap<>();
    compared.forEach(own -> rates.put(own.shown.name(), own.value));
    return rates;
  }

  private Member lowest() {
    return compared.stream().min(Comparator.comparing(Member::value)).orElseThrow();
  }

  private Member highest() {
    return compared.stream()
        .reduce((a, b) -> b.value.compareTo(a.value) >= 0 ? b : a)
        .orElseThrow();
  }

  /** The group with the lowest rate, unless all have the same. */
  @Nullable String worst() {
    return size() == 0 || lowest().value.equals(highest().value) ? null : lowest().shown.name();
  }

  /** Null where it is undefined. */
  @Nullable Rational ratio() {
    if (size() == 0) {
      return null;
    }
    Rational divisor = (ordered ? compared.get(1) : highest()).value;
    return divisor.isZero()
        ? null
        : (ordered ? compared.get(0) : lowest()).value.dividedBy(divisor);
  }

  @Nullable Rational difference() {
    return size() == 0 ? null : highest().value.minus(lowest().value);
  }

  /** Why there is no {@link #ratio}. */
  String whyUndefined() {
    if (size() > 0) {
      return Criteria.zeroDivisor(
          measure, highest().value.isZero() ? null : compared.get(1).shown.name());
    }
    return groups.size() > 1
        ? "--min-share leaves fewer than two groups to compare"
        : Criteria.tooFewGroups(measure, groups.isEmpty() ? null : groups.get(0).name());
  }

  /** With sampling intervals, whose chance of error is shared among so many rates. */
  Result.Disparity disparity(double error, int sharers) {
    Bounds ratios = null;
    Bounds differences = null;
    if (size() > 0) {
      List<Bounds> rates =
          compared.stream().map(own -> SamplingError.ofRate(own.rate, error, sharers)).toList();
      ratios =
          ordered
              ? SamplingError.ofQuotient(rates.get(0), rates.get(1))
              : SamplingError.ofRatio(rates);
      differences = SamplingError.ofDifference(rates);
    }
    return disparity(Optional.ofNullable(ratios), Optional.ofNullable(differences));
  }

  Result.Disparity disparity(Optional<Bounds> ratios, Optional<Bounds> differences) {
    return new CountedDisparity(
        measure,
        Intervals.exactly(ratio()),
        size() == 0 ? Bounds.of(0, 1) : Intervals.exactly(difference()),
        List.copyOf(groups),
        size() == 0 ? Optional.empty() : Optional.of(lowest().shown),
        size() == 0 ? Optional.empty() : Optional.of(highest().shown),
        List.copyOf(leftOut),
        columns,
        Optional.of(stratum).filter(name -> !name.isEmpty()),
        unknown,
        ratios,
        differences);
  }
}
