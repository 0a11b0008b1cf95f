package io.evenhand.frontend.verify;

import io.evenhand.api.Measure;
import io.evenhand.frontend.program.Criteria;
import io.evenhand.frontend.program.Group;
import io.evenhand.volume.number.Interval;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One measure in every group, and the ratio that compares them.
 *
 * <p>A group is <em>left out</em> once it is proved to have nobody to measure, and <em>sure</em>
 * once it is proved to have somebody. One that is neither can only lower the ratio of the lowest to
 * the highest rate, so it counts for the lower bound and not for the upper.
 */
final class GroupRates {
  final Measure measure;
  private final List<Member> members;

  /** Whether the ratio is of the first group to the second, not of the lowest to the highest. */
  private final boolean ordered;

  private final List<Member> kept = new ArrayList<>();
  private Interval ratio = Interval.ALL;
  private Interval difference = Interval.UNIT;
  private @Nullable String whyUndefined;
  private @Nullable String doubt;

  /** The least upper bound and the greatest lower bound among the sure groups' rates. */
  private double lowestAtMost;

  private double highestAtLeast;

  /** A group with the inquiries into its share of the population and into its rate. */
  record Member(Group group, Inquiry share, Inquiry rate) {
    boolean isLeftOut() {
      return rate.isUndefined() || share.answer().yes().isZero();
    }
  }

  GroupRates(Measure measure, List<Member> members, boolean ordered) {
    this.measure = measure;
    this.members = members;
    this.ordered = ordered;
  }

  List<Member> members() {
    return members;
  }

  /** Encloses the ratio, provided that it is defined. */
  Interval ratio() {
    return ratio;
  }

  /** Encloses the highest rate minus the lowest, provided that there are two. */
  Interval difference() {
    return difference;
  }

  @Nullable String whyUndefined() {
    return whyUndefined;
  }

  /** What must still be proved for the ratio to be defined. */
  @Nullable String doubt() {
    return doubt;
  }

  void evaluate() {
    kept.clear();
    int sure = 0;
    lowestAtMost = 1;
    highestAtLeast = 0;
    boolean anyPositive = false;
    for (Member member : members) {
      if (!member.isLeftOut()) {
        kept.add(member);
        if (member.rate.isDefined()) {
          sure++;
          lowestAtMost = Math.min(lowestAtMost, member.rate.rate().upper());
          highestAtLeast = Math.max(highestAtLeast, member.rate.rate().lower());
          anyPositive |= member.rate.rate().isPositive();
        }
      }
    }
    ratio = Interval.ALL;
    difference = Interval.UNIT;
    if (kept.size() < 2) {
      whyUndefined =
          Criteria.tooFewGroups(measure, kept.isEmpty() ? null : kept.get(0).group.name());
      return;
    }
    Interval lowest = kept.get(0).rate.rate();
    Interval highest = lowest;
    for (Member member : kept) {
      lowest = lowest.min(member.rate.rate());
      highest = highest.max(member.rate.rate());
    }
    if (sure < kept.size()) {
      lowest = Interval.of(lowest.lower(), lowestAtMost);
      highest = Interval.of(highestAtLeast, highest.upper());
    }
    difference = highest.minus(lowest).intersect(Interval.UNIT);
    if (ordered && kept.size() > 2) {
      // With a third value, the criterion would be another.
      whyUndefined = null;
      doubt = "a later round of a loop may give the attribute a value that is no condition";
      ratio = Interval.of(0, Double.POSITIVE_INFINITY);
      return;
    }
    Interval divisor = ordered ? kept.get(1).rate.rate() : highest;
    whyUndefined =
        divisor.isZero()
            ? Criteria.zeroDivisor(measure, highest.isZero() ? null : kept.get(1).group.name())
            : null;
    if (whyUndefined != null) {
      return;
    }
    ratio =
        ordered
            ? kept.get(0).rate.rate().dividedBy(divisor)
            : lowest.dividedBy(divisor).intersect(Interval.UNIT);
    if (sure < 2) {
      doubt = "it is not yet proved that two groups have " + Criteria.anyone(measure);
    } else if (!(ordered ? divisor.isPositive() : anyPositive)) {
      doubt = (ordered ? "the rest's " : "every group's ") + measure + " may be zero";
    } else {
      doubt = null;
    }
    if (!ordered) {
      ratio = ratio.intersect(Interval.of(Math.min(leastQuotient(), ratio.upper()), 1));
    }
  }

  /**
   * A lower bound that does not divide a group's rate by its own. The ratio is the least quotient
   * of two different groups' rates, since a pair can be taken either way round.
   */
  private double leastQuotient() {
    int top = 0;
    double second = 0;
    for (int i = 1; i < kept.size(); i++) {
      second = Math.max(second, Math.min(rate(i).upper(), rate(top).upper()));
      top = rate(i).upper() > rate(top).upper() ? i : top;
    }
    double others = 1;
    for (int i = 0; i < kept.size(); i++) {
      others = i == top ? others : Math.min(others, rate(i).lower());
    }
    double least = Interval.of(others).dividedBy(Interval.of(rate(top).upper())).lower();
    if (second > 0) {
      least =
          Math.min(least, Interval.of(rate(top).lower()).dividedBy(Interval.of(second)).lower());
    }
    return least;
  }

  private Interval rate(int index) {
    return kept.get(index).rate.rate();
  }

  /** The relative width that a group's rate gives to the ratio. */
  double blame(Member member) {
    if (member.isLeftOut()) {
      return 0;
    }
    if (!member.rate.isDefined()) {
      return 1;
    }
    Interval rate = member.rate.rate();
    if (ordered) {
      return shortfall(rate.lower(), rate.upper());
    }
    return shortfall(rate.lower(), lowestAtMost) + shortfall(highestAtLeast, rate.upper());
  }

  private static double shortfall(double low, double high) {
    return low < high ? (high - low) / high : 0;
  }
}
