package io.evenhand.frontend.choices;

import io.evenhand.solver.Formula;
import io.evenhand.solver.Variable;
import io.evenhand.volume.Answer;
import io.evenhand.volume.Engine;
import io.evenhand.volume.Estimates;
import io.evenhand.volume.Question;
import io.evenhand.volume.Resources;
import io.evenhand.volume.draw.Distribution;
import io.evenhand.volume.number.Interval;
import io.evenhand.volume.tuned.TunedEngine;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * Answers questions that have parameters, for all choices in a box at once. For each choice it is
 * thus a sound engine for that choice's program, and whatever the verifier concludes from it is
 * true of them all.
 *
 * <p>The tuned engine gets two questions for each. The first says yes only in runs that surely do,
 * and no in all that may; a rate rises with its yes and falls with its no, so this one's is the
 * least. The second is the other way round.
 */
final class EnvelopeEngine implements Engine {
  /** The engine's own width may stay this part of what the box adds. */
  private static final double BESIDE_THE_BOX = 0.125;

  private final FormulaEnvelope envelope;
  private final Unchaining unchaining;
  private final double tolerance;
  private boolean coarse;

  /** Work on a rate ends once the engine's own width is this part of it. */
  EnvelopeEngine(FormulaEnvelope envelope, Unchaining unchaining, double tolerance) {
    this.envelope = envelope;
    this.unchaining = unchaining;
    this.tolerance = tolerance;
  }

  /** Whether a smaller tolerance might have given narrower answers. */
  boolean isCoarse() {
    return coarse;
  }

  @Override
  public Estimates start(
      Map<Variable, Distribution> draws, List<Question> questions, Resources resources) {
    List<Question> sides = new ArrayList<>();
    int[] first = new int[questions.size() + 1];
    for (int i = 0; i < questions.size(); i++) {
      Question question = unchaining.rewrite(questions.get(i));
      FormulaEnvelope.Forms event = envelope.of(question.event());
      FormulaEnvelope.Forms given = envelope.of(question.given());
      sides.add(side(event.inner(), given.inner(), given.outer()));
      if (!event.inner().equals(event.outer()) || !given.inner().equals(given.outer())) {
        sides.add(side(event.outer(), given.outer(), given.inner()));
      }
      first[i + 1] = sides.size();
    }
    return new Pairs(new TunedEngine().start(draws, sides, resources), first);
  }

  private static Question side(Formula event, Formula givenIfYes, Formula givenIfNo) {
    return new Question(
        event,
        givenIfYes.equals(givenIfNo)
            ? givenIfYes
            : event.and(givenIfYes).or(event.not().and(givenIfNo)));
  }

  private final class Pairs implements Estimates {
    private final Estimates sides;

    /** Where each question's one or two sides begin. */
    private final int[] first;

    private final boolean[] open;

    Pairs(Estimates sides, int[] first) {
      this.sides = sides;
      this.first = first;
      this.open = new boolean[first[first.length - 1]];
      Arrays.fill(open, true);
    }

    @Override
    public Answer answer(int question) {
      Answer low = sides.answer(first[question]);
      if (first[question + 1] - first[question] == 1) {
        return low;
      }
      Answer high = sides.answer(first[question] + 1);
      Answer masses = Answer.of(from(low.yes(), high.yes()), from(high.no(), low.no()));
      // The rates can cross only if no choice gives the question a condition that is possible.
      return low.rate().lower() > high.rate().upper()
          ? masses
          : masses.intersect(new Answer(masses.yes(), masses.no(), from(low.rate(), high.rate())));
    }

    private static Interval from(Interval least, Interval most) {
      return least.exact() != null && least.exact().equals(most.exact())
          ? least
          : Interval.of(least.lower(), most.upper());
    }

    @Override
    public boolean refine(int question) {
      int side = wider(question);
      if (side >= 0) {
        open[side] = sides.refine(side);
      }
      if (wider(question) < 0) {
        return false;
      }
      Answer low = sides.answer(first[question]);
      Answer high = sides.answer(first[question + 1] - 1);
      if (!isSettled(low) || !isSettled(high)) {
        return true;
      }
      double own = Math.max(low.rate().width(), high.rate().width());
      if (own <= BESIDE_THE_BOX * (high.rate().lower() - low.rate().upper())) {
        return false;
      }
      boolean enough = own <= tolerance * high.rate().upper();
      coarse |= enough;
      return !enough;
    }

    /** Whether the condition is known to be possible, or known not to be. */
    private static boolean isSettled(Answer answer) {
      return answer.given().isPositive() || answer.given().isZero();
    }

    /** The side that needs work most, or −1 if neither can gain. */
    private int wider(int question) {
      int wider = -1;
      for (int side = first[question]; side < first[question + 1]; side++) {
        if (open[side] && (wider < 0 || need(side) > need(wider))) {
          wider = side;
        }
      }
      return wider;
    }

    private double need(int side) {
      return sides.answer(side).rate().width() + (isSettled(sides.answer(side)) ? 0 : 1);
    }
  }
}
