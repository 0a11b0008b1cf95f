package io.evenhand.frontend.whatif;

import io.evenhand.api.Measure;
import io.evenhand.frontend.rows.Amount;
import io.evenhand.frontend.rows.Headcount;
import io.evenhand.frontend.rows.Headcount.Place;
import io.evenhand.frontend.rows.Judgement;
import io.evenhand.solver.Rational;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A criterion over all the ways of deciding some <em>free</em> people, each on their own, while the
 * rest keep their decisions.
 *
 * <p>A group's rate is least when each of its free people is decided against the measure, and
 * greatest when each is decided for it; this holds for precision too, where that means selecting
 * just the undeserving or just the deserving. Groups share nobody. So the worst ratio or gap of any
 * pair is reached, or passed, where one group is pushed down and all others up. That is one
 * scenario for each group and measure, in all strata at once, and each can happen.
 *
 * <p>If any way leaves the criterion undefined, so does selecting no free person, since that makes
 * every numerator and every number of measured groups least.
 *
 * @param frame any counts of the same rows
 * @param free by their place as they stand
 */
record Scenarios(
    Headcount frame,
    Map<Place, Amount> settled,
    Map<Place, Amount> free,
    Function<Headcount, Judgement> judge) {

  private Judgement selecting(Predicate<Place> chosen) {
    Map<Place, Amount> all = new HashMap<>(settled);
    free.forEach(
        (place, amount) -> all.merge(decided(place, chosen.test(place)), amount, Amount::plus));
    return judge.apply(frame.with(all));
  }

  static Place decided(Place place, boolean selected) {
    return new Place(place.stratum(), place.group(), selected, place.deserving());
  }

  private Judgement pushing(Measure measure, Predicate<List<String>> down) {
    return selecting(
        place -> (measure != Measure.PRECISION || place.deserving()) != down.test(place.group()));
  }

  Judgement asTheyStand() {
    return selecting(Place::selected);
  }

  /** Ways that can all happen, among which is the worst, and an undefined one if there is any. */
  List<Judgement> extremes() {
    List<Judgement> ways = new ArrayList<>(List.of(asTheyStand(), selecting(place -> false)));
    for (Measure measure : ways.get(0).measures()) {
      for (List<String> group : frame.groups()) {
        ways.add(pushing(measure, group::equals));
      }
    }
    return ways;
  }

  /**
   * A value that no way betters; null if none is known. The groups that are measured when no free
   * person is selected are measured in every way, with a rate between their two extremes.
   */
  @Nullable Rational bestConceivable() {
    Judgement fewest = selecting(place -> false);
    Rational best =
        fewest.byDifference() ? Rational.ZERO : fewest.isOrdered() ? null : Rational.ONE;
    for (Measure measure : fewest.measures()) {
      Map<String, Map<String, Rational>> lows = pushing(measure, group -> true).rates(measure);
      Map<String, Map<String, Rational>> highs = pushing(measure, group -> false).rates(measure);
      for (Map.Entry<String, Map<String, Rational>> stratum : fewest.rates(measure).entrySet()) {
        List<Rational> low = of(stratum, lows);
        List<Rational> high = of(stratum, highs);
        if (low.size() < 2) {
          continue;
        }
        Rational top =
            fewest.isOrdered() ? high.get(0) : high.stream().reduce(Rational::min).orElseThrow();
        Rational bottom =
            fewest.isOrdered() ? low.get(1) : low.stream().reduce(Rational::max).orElseThrow();
        if (fewest.byDifference()) {
          best = bottom.minus(top).max(best == null ? Rational.ZERO : best);
        } else if (!bottom.isZero()) {
          best = best == null ? top.dividedBy(bottom) : best.min(top.dividedBy(bottom));
        }
      }
    }
    return best;
  }

  private static List<Rational> of(
      Map.Entry<String, Map<String, Rational>> stratum, Map<String, Map<String, Rational>> rates) {
    Map<String, Rational> own = rates.getOrDefault(stratum.getKey(), Map.of());
    return stratum.getValue().keySet().stream().map(own::get).toList();
  }
}
