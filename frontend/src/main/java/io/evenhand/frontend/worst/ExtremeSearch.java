package io.evenhand.frontend.worst;

import io.evenhand.api.Verdict;
import io.evenhand.frontend.choices.Leeway;
import io.evenhand.frontend.choices.ParameterBox;
import io.evenhand.frontend.choices.Probe;
import io.evenhand.frontend.choices.Reading;
import io.evenhand.frontend.worst.Sightings.Sighting;
import io.evenhand.solver.Rational;
import io.evenhand.volume.number.Interval;
import java.util.ArrayList;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * Branch and bound for one aim. Every choice is at all times in a box that waits, in one that can
 * be cut no more, or in one that is proved to be of no account. So the least score is at least the
 * least bound of these boxes, and at most the score of any one choice. A box leaves the queue only
 * once its parts are read, so this holds whenever the budget ends.
 */
final class ExtremeSearch {
  /** After this many cuts in a row that hardly helped, a jump is suspected and cut out. */
  private static final int STALLS = 3;

  private static final double HARDLY = 0.8;

  /** Bounds and sides that are this narrow, for their size, are lost in rounding. */
  private static final double ROUNDING = 1e-13;

  /**
   * A box that waits.
   *
   * @param bound no choice in it has a lower score
   * @param slack how much of that bound's shortfall each dial seems to cause; null until measured
   * @param guess a point near which the score seems lowest
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never changed or compared.
  private record Waiting(
      ParameterBox box,
      Reading reading,
      double bound,
      double @Nullable [] slack,
      @Nullable ParameterBox guess,
      int cuts,
      int stalls)
      implements Comparable<Waiting> {
    @Override
    public int compareTo(Waiting other) {
      return bound != other.bound ? Double.compare(bound, other.bound) : cuts - other.cuts;
    }
  }

  private final Aim aim;
  private final Probe probe;
  private final Sightings sightings;
  private final ParameterBox whole;
  private final PriorityQueue<Waiting> queue = new PriorityQueue<>();
  private boolean started;
  private boolean swept;

  /** The lowest of the boxes that can be cut no more. */
  private @Nullable Waiting stuck;

  ExtremeSearch(Aim aim, Probe probe, Sightings sightings) {
    this.aim = aim;
    this.probe = probe;
    this.sightings = sightings;
    this.whole = probe.dials().whole();
  }

  /** Encloses the least score. */
  Interval least() {
    Sighting best = sightings.best(aim);
    double upper = best == null ? Double.POSITIVE_INFINITY : aim.score(best.reading()).upper();
    Waiting lowest = lowest();
    double lower = !started ? Double.NEGATIVE_INFINITY : lowest == null ? upper : lowest.bound;
    return lower == Double.POSITIVE_INFINITY
        ? Interval.ALL
        : Interval.of(Math.min(lower, upper), upper);
  }

  private @Nullable Waiting lowest() {
    Waiting head = queue.peek();
    return head == null || (stuck != null && stuck.bound < head.bound) ? stuck : head;
  }

  /** For a verdict: whether every choice is proved to pass. */
  boolean isCleared() {
    return started && lowest() == null;
  }

  /** What besides its width keeps the lowest box open. */
  @Nullable String doubt() {
    Waiting lowest = lowest();
    return lowest == null ? null : lowest.reading.reason();
  }

  /** Whether more work could help. */
  boolean canStep() {
    Waiting head = queue.peek();
    return !swept || (head != null && (aim == Aim.VERDICT || head.equals(lowest())));
  }

  /** Whether every dial has been tried at its limits. */
  boolean isSwept() {
    return swept;
  }

  int boxes() {
    return queue.size();
  }

  /** Reads all choices as one box. */
  void start() {
    if (!started) {
      keep(waiting(whole, Double.NEGATIVE_INFINITY, null, null, 0, 0));
      started = true;
    }
  }

  void step() {
    start();
    if (!swept) {
      sightings.sweep(aim);
      swept = true;
      return;
    }
    Waiting head = queue.element();
    Sighting best = sightings.best(aim);
    boolean blurred = best != null && isBlurred(aim.score(best.reading()), head.bound);
    if (best != null && blurred && probe.sharpen(best.reading())) {
      sightings.visit(best.point());
      return;
    }
    Reading reading = head.reading;
    boolean stale = reading.coarse() && reading.effort() < probe.effort();
    boolean small = isTiny(head.box);
    if ((stale || reading.cut() || small) && probe.sharpen(reading)) {
      replace(List.of(waiting(head.box, head.bound, head.slack, head.guess, head.cuts, 0)));
    } else if (small || (best != null && isLost(aim.score(best.reading()), head.bound))) {
      sightings.visit(head.box.middle());
      stuck = stuck == null || head.bound < stuck.bound ? head : stuck;
      queue.remove();
    } else {
      replace(cut(head));
    }
  }

  /** Whether the best choice's own width is much of what separates it from a bound, or from 0. */
  private boolean isBlurred(Interval best, double bound) {
    double distance = aim == Aim.VERDICT ? best.magnitude() : best.upper() - bound;
    return 4 * best.width() > distance;
  }

  /** Whether cuts cannot bring a bound nearer to the best choice, which can get no narrower. */
  private boolean isLost(Interval best, double bound) {
    double noise =
        2 * best.width() + ROUNDING * Math.max(best.magnitude(), aim == Aim.VERDICT ? 1 : 0);
    boolean clear = aim == Aim.VERDICT && best.lower() > noise;
    return !clear && Double.isFinite(noise) && best.upper() - bound <= noise;
  }

  private boolean isTiny(ParameterBox box) {
    for (int dial = 0; dial < box.size(); dial++) {
      if (relativeWidth(box, dial) > ROUNDING) {
        return false;
      }
    }
    return true;
  }

  private double relativeWidth(ParameterBox box, int dial) {
    return box.side(dial).isPoint() ? 0 : box.side(dial).width() / whole.side(dial).width();
  }

  private void replace(List<Waiting> parts) {
    queue.remove();
    parts.forEach(this::keep);
  }

  private void keep(Waiting box) {
    boolean matters =
        aim == Aim.VERDICT
            ? box.reading.verdict() != Verdict.HOLDS
            : box.reading.verdict() != Verdict.UNDEFINED && box.bound <= least().upper();
    if (matters) {
      queue.add(box);
    }
  }

  private Waiting waiting(
      ParameterBox box,
      double known,
      double @Nullable [] slack,
      @Nullable ParameterBox guess,
      int cuts,
      int stalls) {
    Reading reading = box.isPoint() ? sightings.visit(box) : probe.read(box);
    double bound = Math.max(known, aim.score(reading).lower());
    return new Waiting(box, reading, bound, slack, guess, cuts, stalls);
  }

  private List<Waiting> cut(Waiting parent) {
    ParameterBox box = parent.box;
    double[] slack = parent.slack;
    ParameterBox guess = parent.guess;
    double[] told = parent.reading.slack();
    if (told != null) {
      slack = told;
      Sighting best = sightings.best(aim);
      guess = best == null || parent.cuts % 2 == 0 ? box.middle() : best.point();
    } else if (slack == null || guess == null || parent.cuts % (box.size() + 2) == 0) {
      slack = new double[box.size()];
      guess = measure(parent, slack);
      if (parent.cuts == 0) {
        probe.focus(slack);
      }
    }
    int dial = slackest(box, slack);
    List<Leeway> point = new ArrayList<>();
    for (int i = 0; i < box.size(); i++) {
      Rational near = box.side(i).clamp(guess.side(i).end(false));
      point.add(Leeway.at(i == dial ? box.side(i).middle() : near));
    }
    guess = new ParameterBox(point);
    Sighting record = sightings.best(aim);
    // An interpolated box knows about what its middle scores.
    if (told == null
        || record == null
        || aim.score(parent.reading).middle() < aim.score(record.reading()).upper()) {
      sightings.visit(guess);
    }
    double[] halved = slack.clone();
    halved[dial] /= 2;
    List<Waiting> parts = new ArrayList<>();
    for (Leeway side : box.side(dial).parts(parent.stalls >= STALLS)) {
      ParameterBox part = box.with(dial, side);
      boolean stalled =
          !(aim.score(probe.read(part)).width() < HARDLY * aim.score(parent.reading).width());
      int stalls = stalled ? parent.stalls + 1 : 0;
      parts.add(waiting(part, parent.bound, halved, guess, parent.cuts + 1, stalls));
    }
    return parts;
  }

  /**
   * Fixes each dial at each end. If the bound at one end is as low as on the whole box, cutting
   * that dial gains nothing yet, and that end is a good guess.
   */
  private ParameterBox measure(Waiting waiting, double[] slack) {
    ParameterBox box = waiting.box;
    ParameterBox guess = box.middle();
    for (int dial = 0; dial < box.size() && box.size() > 1; dial++) {
      Leeway side = box.side(dial);
      if (!side.isPoint()) {
        double atLow = aim.score(probe.read(box.with(dial, side.end(false)))).lower();
        double atHigh = aim.score(probe.read(box.with(dial, side.end(true)))).lower();
        double gain = Math.min(atLow, atHigh) - aim.score(waiting.reading).lower();
        slack[dial] = gain > ROUNDING ? Math.min(gain, Float.MAX_VALUE) : 0;
        guess = guess.with(dial, side.end(atHigh < atLow));
      }
    }
    sightings.visit(guess);
    return guess;
  }

  private int slackest(ParameterBox box, double[] slack) {
    int best = -1;
    for (int dial = 0; dial < box.size(); dial++) {
      if (relativeWidth(box, dial) > ROUNDING
          && (best < 0
              || slack[dial] > slack[best]
              || (slack[dial] == slack[best]
                  && relativeWidth(box, dial) > relativeWidth(box, best)))) {
        best = dial;
      }
    }
    return best;
  }
}
