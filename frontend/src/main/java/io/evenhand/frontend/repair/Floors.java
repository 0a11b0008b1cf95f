package io.evenhand.frontend.repair;

import io.evenhand.api.Measure;
import io.evenhand.api.Options;
import io.evenhand.api.Result;
import io.evenhand.api.Verdict;
import io.evenhand.frontend.choices.Inquiries;
import io.evenhand.frontend.choices.Leeway;
import io.evenhand.frontend.choices.Margins;
import io.evenhand.frontend.choices.ParameterBox;
import io.evenhand.frontend.choices.Probe;
import io.evenhand.frontend.choices.Reading;
import io.evenhand.frontend.program.Claim;
import io.evenhand.frontend.program.Program;
import io.evenhand.frontend.program.Quantity;
import io.evenhand.frontend.program.Template;
import io.evenhand.frontend.verify.CriterionQuestions;
import io.evenhand.frontend.verify.Intervals;
import io.evenhand.solver.Budget;
import io.evenhand.solver.Formula;
import io.evenhand.volume.Question;
import io.evenhand.volume.number.Interval;
import java.util.ArrayList;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * Proves how few decisions a repair can change, or that there is none.
 *
 * <p>The holes' limits are cut into boxes. One in which every choice violates a claim, or leaves it
 * undefined, holds no repair. Any repair is in another, and changes at least the least share that
 * is possible in its box. If no box is left, there is no repair.
 */
final class Floors {
  /** After this many cuts of each dial, places where a rate jumps are cut out. */
  private static final int PLAIN_CUTS = 8;

  private static final int MOST_CUTS = 60;

  private static final long ASSUMPTION_STEPS = 5_000;

  /** A side that is this narrow for its size is near to being lost in rounding. */
  private static final double TINY = 1e-11;

  /** A box that may hold a repair, and the least share that one there could change. */
  private record Open(ParameterBox box, Reading reading, double least, int cuts)
      implements Comparable<Open> {
    @Override
    public int compareTo(Open other) {
      return least != other.least ? Double.compare(least, other.least) : cuts - other.cuts;
    }
  }

  private final Probe probe;
  private final PriorityQueue<Open> queue = new PriorityQueue<>();
  private boolean started;

  /** The least floor of the boxes that can be cut no more. */
  private double setAside = Double.POSITIVE_INFINITY;

  private @Nullable ParameterBox passing;

  /** The template has only its holes free. */
  Floors(Template template, Reversals decisions, Options options, Budget budget) {
    Program program = template.program();
    List<Claim> claims = new ArrayList<>(program.claims());
    claims.removeIf(claim -> claim instanceof Claim.Bound);
    Question changed = decisions.leastChanged(options, budget.withSteps(ASSUMPTION_STEPS));
    claims.add(0, new Claim.Bound("", new Quantity.Probability("", changed)));
    Program asked = Inquiries.asking(program, decisions.unfinished(), program.fairness(), claims);
    int shown = Margins.selected(program) == null ? 0 : 1;
    probe = new Probe(new Template(asked, template.parameters()), shown, options, budget);
  }

  Probe probe() {
    return probe;
  }

  boolean isImpossible() {
    return started && queue.isEmpty() && setAside == Double.POSITIVE_INFINITY;
  }

  /** No repair changes a smaller share. */
  double floor() {
    double floor = queue.isEmpty() ? setAside : Math.min(setAside, queue.element().least);
    return Double.isFinite(floor) ? floor : 0;
  }

  /** A choice that seems to be a repair, from the last step, if it came upon one. */
  @Nullable ParameterBox passing() {
    return passing;
  }

  /** Cuts the box with the least floor. False if none is left. */
  boolean step() {
    passing = null;
    if (!started) {
      queue.addAll(opened(List.of(probe.dials().whole()), 0, 0));
      started = true;
      return true;
    }
    Open head = queue.peek();
    if (head == null) {
      return false;
    }
    List<ParameterBox> parts = new ArrayList<>();
    boolean uncuttable =
        head.box.sides().stream().allMatch(Floors::isTiny)
            || head.cuts > MOST_CUTS * head.box.size();
    if (head.reading.cut() || uncuttable) {
      if (!probe.sharpen(head.reading)) {
        setAside = Math.min(setAside, queue.remove().least);
        return true;
      }
      parts.add(head.box);
    } else {
      int dial = head.cuts % head.box.size();
      while (isTiny(head.box.side(dial))) {
        dial = (dial + 1) % head.box.size();
      }
      for (Leeway side : head.box.side(dial).parts(head.cuts >= PLAIN_CUTS * head.box.size())) {
        parts.add(head.box.with(dial, side));
      }
    }
    List<Open> kept = opened(parts, head.least, head.cuts + 1);
    queue.remove();
    queue.addAll(kept);
    return true;
  }

  private static boolean isTiny(Leeway side) {
    return side.width() <= TINY * Math.abs(side.middle().doubleValue());
  }

  private List<Open> opened(List<ParameterBox> boxes, double known, int cuts) {
    List<Open> kept = new ArrayList<>();
    for (ParameterBox box : boxes) {
      Reading reading = probe.read(box);
      if (reading.verdict() == Verdict.HOLDS) {
        passing = box.middle();
      }
      if (reading.verdict() == Verdict.HOLDS || reading.verdict() == Verdict.UNDECIDED) {
        kept.add(new Open(box, reading, Math.max(known, reading.value().lower()), cuts));
      }
    }
    return kept;
  }

  /**
   * A floor for any decision rule at all, where the holes do not move who is compared. If a group
   * of share g has the rate r, and one of share G the rate R, then a repair must raise r − (1 −
   * ε)·R to 0 at least. A share d of all decisions moves that by at most d/g or (1 − ε)·d/G.
   */
  static double ofAnyRule(
      Template template, Reversals decisions, Result before, Options options, Budget budget) {
    Program program = template.program();
    Formula selected = Margins.selected(program);
    if (selected == null || before.fairness().isEmpty()) {
      return 0;
    }
    CriterionQuestions criterion = CriterionQuestions.of(program, selected, options);
    Formula assumption = program.assumption();
    double floor = 0;
    for (int m = 0; m < criterion.measures().size(); m++) {
      boolean fixed = before.fairness().get().disparities().get(m).measure() != Measure.PRECISION;
      List<Question> questions = new ArrayList<>();
      for (Question rate : criterion.measures().get(m)) {
        fixed &= decisions.before(rate.given()).equals(rate.given());
        questions.add(new Question(decisions.before(rate.event()), rate.given()));
        questions.add(new Question(rate.given(), assumption));
      }
      if (fixed && decisions.before(assumption).equals(assumption)) {
        Formula unfinished = decisions.before(program.unfinished());
        if (unfinished.equals(program.unfinished())) {
          List<Result.Finding> found = decisions.bound(questions, unfinished, options, budget);
          floor = Math.max(floor, ofPairs(found, criterion.ordered(), Margins.threshold(options)));
        }
      }
    }
    return floor;
  }

  /** The findings are each group's rate and then its share. */
  private static double ofPairs(List<Result.Finding> found, boolean ordered, Interval threshold) {
    double floor = 0;
    for (int low = 0; low < found.size() && (low == 0 || !ordered); low += 2) {
      for (int high = 0; high < found.size(); high += 2) {
        Interval lowShare = Intervals.of(found.get(low + 1).bounds());
        Interval highShare = Intervals.of(found.get(high + 1).bounds());
        if (low != high
            && lowShare.isPositive()
            && highShare.isPositive()
            && threshold.isPositive()) {
          Interval lack =
              threshold
                  .times(Intervals.of(found.get(high).bounds()))
                  .minus(Intervals.of(found.get(low).bounds()));
          floor = Math.max(floor, lack.times(lowShare.min(highShare.dividedBy(threshold))).lower());
        }
      }
    }
    return floor;
  }
}
