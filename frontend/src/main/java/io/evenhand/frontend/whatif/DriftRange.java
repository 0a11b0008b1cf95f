package io.evenhand.frontend.whatif;

import io.evenhand.api.Bounds;
import io.evenhand.api.Extremes;
import io.evenhand.api.Flips;
import io.evenhand.api.Result;
import io.evenhand.api.Verdict;
import io.evenhand.frontend.rows.Amount;
import io.evenhand.frontend.rows.Headcount;
import io.evenhand.frontend.rows.Headcount.Place;
import io.evenhand.frontend.rows.Judgement;
import io.evenhand.frontend.worst.WorstFindings;
import io.evenhand.solver.Rational;
import io.evenhand.volume.number.Interval;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The values that a criterion takes as the rows drift. Freeing only the rows that are known to flip
 * gives ways that can happen, and so the inner end of each extreme. Freeing the open rows too gives
 * every way that can, and so the outer end.
 */
final class DriftRange {
  private final Judgement standing;

  /** The worst that is known to happen, or an undefined one if none of those fails. */
  private final Judgement witness;

  private final Verdict verdict;
  private final Bounds worst;
  private final Bounds best;

  DriftRange(Headcount counts, Fates fates, Function<Headcount, Judgement> judge) {
    Map<Place, Amount> steady = fates.steady(counts);
    Map<Place, Amount> turning = fates.turning(counts);
    Map<Place, Amount> open = fates.open(counts);
    Scenarios inner = new Scenarios(counts, joined(steady, open), turning, judge);
    Scenarios outer = new Scenarios(counts, steady, joined(turning, open), judge);
    List<Judgement> known = inner.extremes();
    boolean sure = open.values().stream().allMatch(Amount::isNothing);
    List<Judgement> conceivable = sure ? known : outer.extremes();
    standing = known.get(0);

    Comparator<Rational> worseFirst =
        standing.byDifference() ? Comparator.reverseOrder() : Comparator.naturalOrder();
    Judgement found = first(known, worseFirst);
    Judgement feared = first(conceivable, worseFirst);
    Judgement undefined =
        known.stream().filter(way -> way.value() == null).findFirst().orElse(null);
    Rational value = found.value();
    if (value != null && !found.passes(value)) {
      verdict = Verdict.VIOLATED;
    } else if (undefined != null) {
      verdict = Verdict.UNDEFINED;
    } else {
      verdict =
          conceivable.stream().allMatch(DriftRange::passes) ? Verdict.HOLDS : Verdict.UNDECIDED;
    }
    witness = verdict == Verdict.UNDEFINED && undefined != null ? undefined : found;
    worst = between(value, feared.value());
    best = between(first(known, worseFirst.reversed()).value(), outer.bestConceivable());
  }

  private static boolean passes(Judgement way) {
    Rational value = way.value();
    return value != null && way.passes(value);
  }

  private static Judgement first(List<Judgement> ways, Comparator<Rational> order) {
    return ways.stream()
        .min(Comparator.comparing(Judgement::value, Comparator.nullsLast(order)))
        .orElseThrow();
  }

  private static Map<Place, Amount> joined(Map<Place, Amount> some, Map<Place, Amount> more) {
    Map<Place, Amount> all = new HashMap<>(some);
    more.forEach((place, amount) -> all.merge(place, amount, Amount::plus));
    return all;
  }

  /** From a value that is reached to one that is not passed. No value is negative. */
  private static Bounds between(@Nullable Rational reached, @Nullable Rational limit) {
    if (reached == null || limit == null) {
      return Bounds.of(
          reached == null ? 0 : Interval.of(reached).lower(), Double.POSITIVE_INFINITY);
    }
    Interval hull = Interval.of(reached).hull(Interval.of(limit));
    Bounds bounds = Bounds.of(hull.lower(), hull.upper());
    return reached.equals(limit) ? bounds.withExact(reached) : bounds;
  }

  Verdict verdict() {
    return verdict;
  }

  double worstWidth() {
    return worst.exact().isPresent() ? 0 : worst.width();
  }

  /**
   * @param results makes the ordinary result of one way
   */
  Result.Finding finding(String name, Flips flips, Function<Judgement, Result> results) {
    Result there = results.apply(witness);
    Result.Finding own = there.findings().get(0);
    Bounds least = standing.byDifference() ? best : worst;
    Bounds greatest = standing.byDifference() ? worst : best;
    Bounds all =
        least.exact().isPresent() && least.exact().equals(greatest.exact())
            ? least
            : Bounds.of(least.lower(), greatest.upper());
    Extremes.Witness way = new WorstFindings.Witness(List.of(), own.bounds(), Optional.of(there));
    Optional<String> reason =
        verdict == Verdict.UNDEFINED
            ? own.reason()
                .map(why -> witness == standing ? why : "the inputs can drift so that " + why)
            : Optional.empty();
    return new WorstFindings.Finding(
        Result.Finding.Kind.CRITERION,
        name,
        Optional.of(verdict),
        verdict == Verdict.UNDEFINED ? own.bounds() : all,
        reason,
        Optional.of(new WorstFindings.Ends(least, greatest, Optional.of(way), Optional.empty())),
        Optional.of(flips));
  }
}
