package io.evenhand.volume;

import io.evenhand.volume.number.Interval;

/**
 * Bounds for one question. The two masses are of disjoint outcomes, so the rate is yes ÷ (yes +
 * no), which is tighter than a quotient of separate bounds.
 *
 * @param yes Pr[given and event]
 * @param no Pr[given and not event]
 * @param rate Pr[event | given], if the condition is possible
 * @param possible whether the condition is proved to have a positive probability
 */
public record Answer(Interval yes, Interval no, Interval rate, boolean possible) {
  public static final Answer UNKNOWN = new Answer(Interval.UNIT, Interval.UNIT, Interval.UNIT);

  public Answer(Interval yes, Interval no, Interval rate) {
    this(yes, no, rate, yes.isPositive() || no.isPositive());
  }

  public static Answer of(Interval yes, Interval no) {
    Interval a = yes.intersect(Interval.UNIT);
    Interval b = no.intersect(Interval.UNIT);
    return new Answer(a, b, Interval.share(a, b));
  }

  /** Pr[given]. Where this is zero, the rate is undefined. */
  public Interval given() {
    return yes.plus(no).intersect(Interval.UNIT);
  }

  /** Whether the condition is possible, but too rare for the masses to show it. */
  public boolean isVanishing() {
    return possible && !yes.isPositive() && !no.isPositive();
  }

  /** What two valid answers to one question say together. */
  public Answer intersect(Answer other) {
    Answer masses = of(yes.intersect(other.yes), no.intersect(other.no));
    if (!rate.overlaps(other.rate) || !masses.rate.overlaps(rate.intersect(other.rate))) {
      // Bounds on a rate can disagree only where it is undefined.
      return masses;
    }
    Interval common = masses.rate.intersect(rate.intersect(other.rate));
    return new Answer(masses.yes, masses.no, common, possible || other.possible || masses.possible);
  }
}
