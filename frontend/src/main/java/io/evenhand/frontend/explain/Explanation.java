package io.evenhand.frontend.explain;

import io.evenhand.api.Bounds;
import io.evenhand.api.Guarantee;
import io.evenhand.api.Measure;
import io.evenhand.frontend.verify.Intervals;
import io.evenhand.volume.number.Interval;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Where the gap between the best and the worst group comes from, or why that cannot be said. */
public sealed interface Explanation {
  /** There is nothing to show, for the reason in this sentence. */
  record None(String reason) implements Explanation {}

  /**
   * The gap, divided among disjoint regions of the population.
   *
   * @param counted whether the figures were counted on a table's rows
   * @param gap the best group's rate minus the worst's
   * @param regions those that add most, the greatest first
   * @param rest what everyone outside them adds
   */
  record Gap(
      Measure measure,
      String best,
      String worst,
      Guarantee guarantee,
      boolean counted,
      Bounds gap,
      List<Region> regions,
      Bounds rest)
      implements Explanation {
    /** A contribution ÷ the gap, once the gap is known to be positive. */
    public Optional<Bounds> partOfGap(Bounds contribution) {
      Interval whole = Intervals.of(gap);
      return whole.lower() > 0
          ? Optional.of(Intervals.bounds(Intervals.of(contribution).dividedBy(whole)))
          : Optional.empty();
    }

    /** The same with at most this many regions. The others join the rest. */
    public Gap top(int count) {
      List<Region> kept = new ArrayList<>();
      Interval others = Intervals.of(rest);
      for (Region region : regions) {
        if (kept.size() < count) {
          kept.add(region);
        } else {
          others = others.plus(Intervals.of(region.contribution()));
        }
      }
      return new Gap(
          measure,
          best,
          worst,
          guarantee,
          counted,
          gap,
          List.copyOf(kept),
          Intervals.bounds(others));
    }
  }

  /**
   * The people who meet all of some conditions on the user's variables.
   *
   * @param contribution Pr[selected and region | best] − Pr[selected and region | worst], or the
   *     like for another measure
   */
  record Region(List<String> conditions, Bounds contribution, Presence best, Presence worst) {
    /** As in {@code age > 40 and job = clerk}. */
    public String name() {
      return String.join(" and ", conditions);
    }
  }

  /**
   * One group in one region.
   *
   * @param share the part of the group that is in the region
   * @param rate the measure among those, if there are any
   */
  record Presence(Bounds share, Bounds rate) {}
}
