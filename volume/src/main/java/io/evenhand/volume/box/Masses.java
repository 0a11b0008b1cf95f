package io.evenhand.volume.box;

import io.evenhand.volume.number.Interval;
import io.evenhand.volume.number.Round;

/** Bounds on the two outcomes in some boxes, in four doubles. */
public record Masses(double yesLow, double yesHigh, double noLow, double noHigh) {
  public static final Masses NONE = new Masses(0, 0, 0, 0);

  /** From bounds on a box's chance, and lower bounds on the chances in it of each outcome. */
  public static Masses of(double least, double most, double yes, double no, double neither) {
    double inside = Round.sumUp(1, -neither);
    return new Masses(
        Round.productDown(least, yes),
        Round.productUp(most, Round.sumUp(inside, -no)),
        Round.productDown(least, no),
        Round.productUp(most, Round.sumUp(inside, -yes)));
  }

  public Masses plus(Masses other) {
    return new Masses(
        Round.sumDown(yesLow, other.yesLow),
        Round.sumUp(yesHigh, other.yesHigh),
        Round.sumDown(noLow, other.noLow),
        Round.sumUp(noHigh, other.noHigh));
  }

  /** Takes back bounds that were added to this sum. */
  public Masses without(Masses added) {
    return plus(new Masses(-added.yesLow, -added.yesHigh, -added.noLow, -added.noHigh));
  }

  public Masses intersect(Masses other) {
    return new Masses(
        Math.max(yesLow, other.yesLow),
        Math.min(yesHigh, other.yesHigh),
        Math.max(noLow, other.noLow),
        Math.min(noHigh, other.noHigh));
  }

  public double gap() {
    return (yesHigh - yesLow) + (noHigh - noLow);
  }

  public Interval yes() {
    return Interval.of(yesLow, yesHigh);
  }

  public Interval no() {
    return Interval.of(noLow, noHigh);
  }
}
