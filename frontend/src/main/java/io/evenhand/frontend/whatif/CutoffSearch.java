package io.evenhand.frontend.whatif;

import io.evenhand.api.Verdict;
import io.evenhand.frontend.rows.Amount;
import io.evenhand.frontend.rows.Headcount;
import io.evenhand.frontend.rows.Headcount.Place;
import io.evenhand.frontend.rows.Judgement;
import io.evenhand.solver.Budget;
import io.evenhand.solver.Rational;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.Function;

/**
 * Lists the fair cut-offs, those that change the fewest decisions first. The ratio is not monotone
 * in the cut-off, so this is branch and bound on ranges of cuts: a range is dropped if no way of
 * deciding the people within it is fair, and is ordered by the changes outside it.
 */
final class CutoffSearch {
  /** The cuts from one to another, both included, with those whom all of them select and reject. */
  private record Range(
      int from, int to, Map<Place, Amount> above, Map<Place, Amount> below, BigDecimal changed) {
    static Range of(int from, int to, Map<Place, Amount> above, Map<Place, Amount> below) {
      return new Range(from, to, above, below, weight(above, false).add(weight(below, true)));
    }
  }

  private final Ranking ranking;
  private final Headcount frame;
  private final Function<Headcount, Judgement> judge;
  private final PriorityQueue<Range> ranges =
      new PriorityQueue<>(Comparator.comparing(Range::changed).thenComparingInt(Range::from));

  CutoffSearch(Ranking ranking, Headcount frame, Function<Headcount, Judgement> judge) {
    this.ranking = ranking;
    this.frame = frame;
    this.judge = judge;
    ranges.add(whole());
  }

  private Range whole() {
    return Range.of(0, ranking.steps(), Map.of(), Ranking.added(Map.of(), ranking.unanswered));
  }

  /** The weight of those who, as they stand, have this decision. */
  static BigDecimal weight(Map<Place, Amount> people, boolean selected) {
    return people.entrySet().stream()
        .filter(entry -> entry.getKey().selected() == selected)
        .map(entry -> entry.getValue().weight())
        .reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  /** Some people selected, and others rejected. */
  static Map<Place, Amount> decided(Map<Place, Amount> above, Map<Place, Amount> below) {
    Map<Place, Amount> all = new HashMap<>();
    above.forEach(
        (place, amount) -> all.merge(Scenarios.decided(place, true), amount, Amount::plus));
    below.forEach(
        (place, amount) -> all.merge(Scenarios.decided(place, false), amount, Amount::plus));
    return all;
  }

  /**
   * Whether no cut-off at all is fair. Each parts the people at a cut, or within one step; every
   * step lies in a range that cannot be fair, or is one person, with an unfair cut on each side.
   */
  boolean isHopeless(Budget budget) {
    return !mayBeFair(whole()) || (ranking.isProved() && isHopeless(whole(), budget));
  }

  private boolean isHopeless(Range range, Budget budget) {
    int people = ranking.between(range.from, range.to).size();
    budget.spend(10 + people / 50);
    if (range.from == range.to) {
      return !holds(range);
    } else if (!mayBeFair(range)) {
      return true;
    } else if (range.to - range.from == 1) {
      return people == 1 && !holds(upTo(range, range.from)) && !holds(from(range, range.to));
    }
    int middle = (range.from + range.to) >>> 1;
    return isHopeless(upTo(range, middle), budget) && isHopeless(from(range, middle), budget);
  }

  private Range upTo(Range range, int cut) {
    return Range.of(
        range.from, cut, range.above, Ranking.added(range.below, ranking.between(cut, range.to)));
  }

  private Range from(Range range, int cut) {
    return Range.of(
        cut, range.to, Ranking.added(range.above, ranking.between(range.from, cut)), range.below);
  }

  private boolean mayBeFair(Range range) {
    Map<Place, Amount> free = Ranking.added(Map.of(), ranking.between(range.from, range.to));
    Scenarios ways = new Scenarios(frame, decided(range.above, range.below), free, judge);
    Rational best = ways.bestConceivable();
    return best == null || ways.asTheyStand().passes(best);
  }

  /** The number of the next cut, or -1 when there are no more. */
  int next(Budget budget) {
    while (!ranges.isEmpty()) {
      Range range = ranges.remove();
      budget.spend(10 + ranking.between(range.from, range.to).size() / 50);
      if (range.from == range.to) {
        if (ranking.cutoff(range.from) != null && holds(range)) {
          return range.from;
        }
      } else if (mayBeFair(range)) {
        int middle = (range.from + range.to) >>> 1;
        ranges.add(upTo(range, middle));
        ranges.add(from(range, middle + 1));
      }
    }
    return -1;
  }

  private boolean holds(Range cut) {
    Judgement judgement = judge.apply(frame.with(decided(cut.above, cut.below)));
    Rational value = judgement.value();
    return value != null
        && judgement.passes(value)
        && judgement.finding(judgement.fairness()).verdict().orElseThrow() == Verdict.HOLDS;
  }
}
