package io.evenhand.frontend.verify;

import io.evenhand.solver.Formula;
import io.evenhand.volume.Answer;
import io.evenhand.volume.Question;
import io.evenhand.volume.number.Interval;

/** One question put to an engine: what is known of its answer, and what that has cost. */
final class Inquiry {
  final Panel panel;
  final int position;

  /** How much the unfinished goals want it narrowed, in this round. */
  double demand;

  /** The steps spent on it, plus one. */
  long effort = 1;

  /** Whether its engine can do no more. */
  boolean spent;

  /** Whether runs that are still in a loop count too, although the engine leaves them out. */
  private final boolean open;

  private final boolean unconditional;
  private Answer finishedRuns;
  private Answer allRuns = Answer.UNKNOWN;
  private Answer lastRead = Answer.UNKNOWN;

  Inquiry(Panel panel, Question question, boolean open) {
    this.panel = panel;
    this.position = panel.add(question);
    this.open = open;
    this.unconditional = question.given().equals(Formula.TRUE);
    this.spent = question.given().equals(Formula.FALSE);
    this.finishedRuns =
        Answer.of(
            spent || question.event().equals(Formula.FALSE) ? Interval.ZERO : Interval.UNIT,
            spent || question.event().equals(Formula.TRUE) ? Interval.ZERO : Interval.UNIT);
  }

  /** Takes in the engine's latest bounds, and allows for this much mass in unfinished runs. */
  @SuppressWarnings("ReferenceEquality") // The same object has nothing new to say.
  void read(double unfinished) {
    Answer latest = panel.answer(position);
    if (latest != lastRead) {
      finishedRuns = finishedRuns.intersect(latest);
      lastRead = latest;
    }
    if (open) {
      learn(widened(finishedRuns, unfinished));
    } else {
      allRuns = finishedRuns;
    }
  }

  /** Takes in what is known of the same question from another depth of unrolling. */
  void learn(Answer known) {
    // Only statistical bounds can disagree, and then the later ones stand.
    if (allRuns.yes().overlaps(known.yes()) && allRuns.no().overlaps(known.no())) {
      allRuns = allRuns.intersect(known);
    } else {
      allRuns = known;
    }
    if (!open) {
      finishedRuns = finishedRuns.intersect(known);
    }
  }

  /**
   * The unfinished runs may all say yes, all say no, or fail the condition. So the true rate is a
   * mixture, in which the finished runs weigh at least given ÷ (given + unfinished).
   */
  private static Answer widened(Answer answer, double unfinished) {
    if (unfinished == 0) {
      return answer;
    }
    Interval rest = Interval.of(0, unfinished);
    Answer masses = Answer.of(answer.yes().plus(rest), answer.no().plus(rest));
    Interval weight = Interval.of(Interval.share(answer.given(), Interval.of(unfinished)).lower());
    Interval rate =
        weight.times(answer.rate()).plus(Interval.UNIT.times(Interval.ONE.minus(weight)));
    return masses.intersect(new Answer(masses.yes(), masses.no(), rate));
  }

  /** The answer for the whole program. */
  Answer answer() {
    return allRuns;
  }

  /** The answer for the runs that leave every loop within the depth. */
  Answer finishedRuns() {
    return finishedRuns;
  }

  Interval rate() {
    return allRuns.rate();
  }

  boolean isOpen() {
    return open;
  }

  /** Whether the condition is proved to have a positive probability. */
  boolean isDefined() {
    return unconditional || allRuns.possible();
  }

  /** Whether the condition is proved to have none. */
  boolean isUndefined() {
    return allRuns.yes().isZero() && allRuns.no().isZero();
  }
}
