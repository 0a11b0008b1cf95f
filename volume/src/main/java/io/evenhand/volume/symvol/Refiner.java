package io.evenhand.volume.symvol;

import io.evenhand.solver.Budget;
import io.evenhand.solver.Formula;
import io.evenhand.solver.LinearSolver;
import io.evenhand.volume.Question;
import io.evenhand.volume.number.Interval;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Works on one cell. It follows the program's guards until a path is left, samples boxes there, and
 * cuts what they leave into new cells. Cutting is blocking by cases, one for each side of a box: it
 * keeps every solver small, and each new cell's regions are simpler than its parent's. It is safe
 * for many threads, on different cells.
 */
final class Refiner {
  /** The mass of a box that lies in one outcome. */
  record Gain(Outcome outcome, Interval mass) {}

  /** The gains and the cells together make up the cell that was worked on. */
  record Progress(List<Gain> gains, List<OpenCell> cells) {}

  /** A cell with more walls is halved instead: its elimination would cost more than it saves. */
  private static final int MOST_WALLS = 3;

  private static final long ELIMINATION_STEPS = 100_000;

  /** A cell in which no box has this share is halved instead. */
  private static final double LEAST_SHARE = 1.0 / 32;

  /** Where no box of this share is left, only the gaps between faces are. */
  private static final double LEAST_SHARE_UNDIVIDED = 1e-12;

  /** A remainder with more of its cell's mass than this is halved, so that every cell shrinks. */
  private static final double LARGEST_REMAINDER = 0.9;

  private final Settings settings;
  private final Budget budget;
  private final Decomposition decomposition;

  Refiner(Settings settings, Budget budget) {
    this.settings = settings;
    this.budget = budget;
    this.decomposition =
        new Decomposition(settings.partitions() ? ELIMINATION_STEPS : Long.MAX_VALUE, budget);
  }

  Progress refine(OpenCell cell) {
    if (cell.sampler() != null) {
      return sample(cell, cell.sampler());
    }
    List<Hyperrectangle> parts = settings.partitions() ? Paths.atGuard(cell) : List.of();
    parts = parts.isEmpty() ? Paths.atAtom(cell.box()) : parts;
    if (!parts.isEmpty()) {
      return divide(cell, cell.question(), parts, List.of());
    }
    if (settings.partitions()) {
      Question written =
          new Question(
              Paths.writeOut(cell.question().event(), budget),
              Paths.writeOut(cell.question().given(), budget));
      if (!written.equals(cell.question())) {
        return divide(cell, written, List.of(cell.box()), List.of());
      }
    }
    Map<Outcome, Region> regions = regions(cell);
    for (Map.Entry<Outcome, Region> entry : regions.entrySet()) {
      if (entry.getValue().contains(cell.box())) {
        return new Progress(List.of(new Gain(entry.getKey(), cell.mass())), List.of());
      }
    }
    if (!regions.isEmpty()) {
      return sample(cell, new BoxSampler(cell, regions, settings, budget));
    }
    parts = Paths.atTail(cell.box());
    return divide(
        cell, cell.question(), parts.isEmpty() ? halves(cell, cell.box()) : parts, List.of());
  }

  /** Those of the cell's regions that can be decomposed. */
  private Map<Outcome, Region> regions(OpenCell cell) {
    Map<Outcome, Region> regions = new EnumMap<>(Outcome.class);
    if (settings.partitions() && Paths.walls(cell.question()).size() > MOST_WALLS) {
      return regions;
    }
    for (Outcome outcome : Outcome.values()) {
      Formula formula = cell.region(outcome);
      if (!formula.equals(Formula.FALSE)) {
        region(formula, cell.box()).ifPresent(region -> regions.put(outcome, region));
      }
    }
    return regions;
  }

  private Optional<Region> region(Formula formula, Hyperrectangle cell) {
    return LinearSolver.accepts(formula)
        ? decomposition
            .boxesIn(formula, cell.draws())
            .map(boxes -> new LinearRegion(boxes, cell, budget))
        : decomposition
            .boxesIn(CurvedRegion.flattened(formula, cell, budget), cell.draws())
            .map(boxes -> new CurvedRegion(formula, boxes, budget));
  }

  private Progress sample(OpenCell cell, BoxSampler sampler) {
    Question question = cell.question();
    // A curved region's likeness is good only in a small cell.
    boolean whole =
        !settings.partitions()
            && LinearSolver.accepts(question.event())
            && LinearSolver.accepts(question.given());
    List<Gain> gains = new ArrayList<>();
    Interval left = cell.mass();
    for (BoxSampler.Sample sample : sampler.next(whole ? LEAST_SHARE_UNDIVIDED : LEAST_SHARE)) {
      Interval mass = cell.weight().times(sample.box().mass());
      gains.add(new Gain(sample.outcome(), mass));
      left = left.minus(mass).intersect(Interval.UNIT);
    }
    if (whole && !gains.isEmpty()) {
      return new Progress(
          gains,
          List.of(new OpenCell(question, cell.box(), cell.weight(), left, cell.nodes(), sampler)));
    }
    return divide(cell, question, remainder(cell, sampler.taken()), gains);
  }

  private List<Hyperrectangle> remainder(OpenCell cell, List<Hyperrectangle> taken) {
    List<Hyperrectangle> left = List.of(cell.box());
    for (Hyperrectangle hole : taken) {
      budget.spend((long) left.size() * hole.dimensions());
      left = left.stream().flatMap(box -> box.minus(hole).stream()).toList();
    }
    double largest = LARGEST_REMAINDER * cell.box().mass().middle();
    return left.stream()
        .flatMap(box -> (box.mass().middle() > largest ? halves(cell, box) : List.of(box)).stream())
        .toList();
  }

  private List<Hyperrectangle> halves(OpenCell cell, Hyperrectangle part) {
    return Paths.inHalf(part, Paths.walls(cell.question()), budget);
  }

  private Progress divide(
      OpenCell cell, Question question, List<Hyperrectangle> parts, List<Gain> gains) {
    List<OpenCell> cells = new ArrayList<>();
    for (Hyperrectangle part : parts) {
      OpenCell child = OpenCell.of(question, part, cell.weight(), budget);
      if (child != null) {
        cells.add(child);
      }
    }
    return new Progress(gains, cells);
  }
}
