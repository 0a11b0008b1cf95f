package io.evenhand.volume.symvol;

import io.evenhand.solver.Budget;
import io.evenhand.solver.Variable;
import io.evenhand.volume.Answer;
import io.evenhand.volume.Quantifiers;
import io.evenhand.volume.Question;
import io.evenhand.volume.Resources;
import io.evenhand.volume.draw.Distribution;
import io.evenhand.volume.draw.Span;
import io.evenhand.volume.number.Interval;
import io.evenhand.volume.number.Round;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Step 6, for one question: a round refines the heaviest open cells, and the caller tests its
 * postcondition between rounds. The counted boxes and the open cells always partition the space. So
 * an outcome's mass is at least that of its boxes, and at most that plus the open cells'.
 */
final class CellSearch {
  private static final int LARGEST_ROUND = 16;

  private final Question question;
  private final Map<Variable, Distribution> distributions;
  private final Refiner refiner;
  private final Resources resources;
  private final PriorityQueue<OpenCell> open =
      new PriorityQueue<>(Comparator.comparingDouble((OpenCell cell) -> -cell.mass().upper()));
  private Interval yes = Interval.ZERO;
  private Interval no = Interval.ZERO;

  /** At most the mass that is in no box and that no more work will place. */
  private double abandoned;

  private long boxes;
  private double massOfBoxes;
  private long bytes;
  private boolean started;

  /** Set during a round. If one is cut short, the partition is broken and the answer is final. */
  private boolean midway;

  private Answer answer = Answer.UNKNOWN;

  CellSearch(
      Question question,
      Map<Variable, Distribution> distributions,
      Refiner refiner,
      Resources resources) {
    this.question = question;
    this.distributions = distributions;
    this.refiner = refiner;
    this.resources = resources;
  }

  Answer answer() {
    return answer;
  }

  long boxes() {
    return boxes;
  }

  double massOfBoxes() {
    return massOfBoxes;
  }

  boolean refine() {
    resources.budget().spend(1);
    if (midway || (started && open.isEmpty())) {
      return false;
    }
    if (bytes > resources.budget().memory() / 4) {
      throw new Budget.ExhaustedException(Budget.Limit.MEMORY);
    }
    midway = true;
    if (started) {
      round();
    } else {
      start();
    }
    started = true;
    answer = answer.intersect(Answer.of(bounds(yes, true), bounds(no, false)));
    midway = false;
    return !open.isEmpty();
  }

  private void start() {
    Question plain =
        new Question(
            Quantifiers.removed(question.event(), resources.budget()),
            Quantifiers.removed(question.given(), resources.budget()));
    Set<Variable> used = plain.event().variables();
    used.addAll(plain.given().variables());
    List<Draw> draws = new ArrayList<>();
    for (Variable variable : used) {
      Distribution distribution = Objects.requireNonNull(distributions.get(variable));
      draws.add(Draw.of(variable, distribution));
      abandoned = Round.sumUp(abandoned, distribution.lostMass());
    }
    Hyperrectangle space = new Hyperrectangle(draws, Collections.nCopies(draws.size(), Span.ALL));
    take(Objects.requireNonNull(OpenCell.of(plain, space, Interval.ONE, resources.budget())));
  }

  /** Neither the cells of a round nor the order of their results depend on the workers. */
  private void round() {
    OpenCell[] cells = new OpenCell[Math.min(LARGEST_ROUND, 1 + open.size() / 8)];
    for (int i = 0; i < cells.length; i++) {
      cells[i] = open.remove();
      bytes -= cells[i].bytes();
    }
    Refiner.Progress[] results = new Refiner.Progress[cells.length];
    AtomicInteger next = new AtomicInteger();
    resources.share(
        worker -> {
          for (int i = next.getAndIncrement(); i < cells.length; i = next.getAndIncrement()) {
            results[i] = refiner.refine(cells[i]);
          }
        });
    for (Refiner.Progress progress : results) {
      progress.gains().forEach(gain -> count(gain.outcome(), gain.mass()));
      progress.cells().forEach(this::take);
    }
  }

  private void take(OpenCell cell) {
    Outcome outcome = cell.outcome();
    if (outcome != null) {
      count(outcome, cell.mass());
    } else if (cell.box().dimensions() == 0 || cell.mass().lower() <= 0) {
      // Either constants are too close to compare, or rounding is all that is left of the mass.
      abandoned = Round.sumUp(abandoned, cell.mass().upper());
    } else {
      open.add(cell);
      bytes += cell.bytes();
    }
  }

  private void count(Outcome outcome, Interval mass) {
    yes = outcome == Outcome.YES ? yes.plus(mass) : yes;
    no = outcome == Outcome.NO ? no.plus(mass) : no;
    boxes++;
    massOfBoxes += mass.middle();
  }

  private Interval bounds(Interval counted, boolean event) {
    double unknown = abandoned;
    for (OpenCell cell : open) {
      unknown = cell.allows(event) ? Round.sumUp(unknown, cell.mass().upper()) : unknown;
    }
    return counted.plus(Interval.of(0, unknown));
  }
}
