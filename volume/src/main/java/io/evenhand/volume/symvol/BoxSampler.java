package io.evenhand.volume.symvol;

import io.evenhand.solver.Budget;
import io.evenhand.solver.Comparison;
import io.evenhand.solver.Formula;
import io.evenhand.solver.LinearSolver;
import io.evenhand.solver.Node;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Relation;
import io.evenhand.solver.Satisfiability;
import io.evenhand.solver.Term;
import io.evenhand.solver.Variable;
import io.evenhand.volume.draw.Span;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Steps 2 and 3. Asks the solver for boxes in one cell's regions, heavy ones first, and blocks each
 * that it takes: a later box must lie wholly to one side of it in some dimension.
 */
final class BoxSampler {
  /** A box and the outcome that it lies in. */
  record Sample(Outcome outcome, Hyperrectangle box) {}

  private static final int SHRINKINGS = 3;

  private final Hyperrectangle cell;
  private final Map<Outcome, Region> regions;
  private final Settings settings;
  private final Budget budget;
  private final LinearSolver solver = new LinearSolver();
  private final Map<Outcome, List<Hyperrectangle>> blocked = new EnumMap<>(Outcome.class);
  private final Map<Outcome, Formula> wanted = new EnumMap<>(Outcome.class);
  private final List<NavigableSet<Rational>> stops = new ArrayList<>();
  private final List<Adf> adfs = new ArrayList<>();

  /** The share of each ADF's area that a box must hold: the paper's lb. */
  private double share = 1;

  BoxSampler(OpenCell cell, Map<Outcome, Region> regions, Settings settings, Budget budget) {
    this.cell = cell.box();
    this.regions = regions;
    this.settings = settings;
    this.budget = budget;
    for (int i = 0; i < this.cell.dimensions(); i++) {
      Draw draw = this.cell.draws().get(i);
      Span span = this.cell.spans().get(i);
      solver.add(draw.lower().compare(Relation.LESS, draw.upper()));
      limit(draw.lower(), Relation.AT_LEAST, span.low());
      limit(draw.upper(), Relation.AT_MOST, span.high());
      stops.add(new TreeSet<>());
    }
    cell.guards().forEach(guard -> stops.get(guard.dimension()).add(guard.threshold()));
    regions.forEach(
        (outcome, region) -> {
          wanted.put(outcome, region.proposals());
          blocked.put(outcome, new ArrayList<>());
        });
    // A whole cell that is inside a region has been counted without asking the solver.
    decay();
  }

  private void limit(Variable face, Relation relation, @Nullable Rational border) {
    if (border != null) {
      solver.add(face.compare(relation, Term.of(border)));
    }
  }

  /** Lowers the share that is demanded, and widens the ADFs to match. */
  private void decay() {
    share *= settings.decay();
    adfs.clear();
    for (int i = 0; settings.steps() > 0 && i < cell.dimensions(); i++) {
      adfs.add(Adf.of(cell.draws().get(i), cell.spans().get(i), settings, share / 8));
    }
  }

  /**
   * The next boxes: at most one in each region, at the greatest share that gives any.
   *
   * @param least the share at which to give up
   */
  List<Sample> next(double least) {
    List<Sample> samples = new ArrayList<>();
    while (true) {
      for (Outcome outcome : regions.keySet()) {
        Hyperrectangle box = find(outcome);
        if (box != null) {
          block(outcome, box);
          samples.add(new Sample(outcome, box));
        }
      }
      if (!samples.isEmpty() || settings.steps() == 0 || share <= least) {
        return samples;
      }
      decay();
    }
  }

  /** The boxes taken so far. */
  List<Hyperrectangle> taken() {
    return blocked.values().stream().flatMap(List::stream).toList();
  }

  private @Nullable Hyperrectangle find(Outcome outcome) {
    Formula boxes = Objects.requireNonNull(wanted.get(outcome));
    Set<Node> held = heldFaces(boxes);
    solver.push();
    solver.add(boxes);
    for (int i = 0; i < adfs.size(); i++) {
      solver.add(adfs.get(i).demand(cell.draws().get(i), Dyadic.near(share, 8), held));
    }
    Satisfiability result = solver.check(budget);
    solver.pop();
    if (result instanceof Satisfiability.Unknown unknown) {
      throw new Budget.ExhaustedException(unknown.limit());
    }
    if (!(result instanceof Satisfiability.Sat sat)) {
      return null;
    }
    Hyperrectangle box = boxOf(sat.model());
    for (int i = 0; i <= SHRINKINGS; i++) {
      if (fits(outcome, box)) {
        return new Maximiser(cell, stops, settings, budget)
            .maximise(box, tried -> fits(outcome, tried));
      }
      box = box.core();
    }
    return null;
  }

  /** The faces whose moving outward might make a formula false. */
  private Set<Node> heldFaces(Formula boxes) {
    Set<Node> uppers = cell.draws().stream().map(Draw::upper).collect(Collectors.toSet());
    Set<Node> held = new HashSet<>();
    for (Node node : Node.postOrder(List.of(boxes), part -> !(part instanceof Comparison))) {
      if (node instanceof Formula.Not not) {
        held.addAll(not.variables());
      } else if (node instanceof Comparison comparison) {
        Term term = comparison.term();
        for (int i = 0; i < term.addendCount(); i++) {
          int drift = term.coefficient(i).signum() * (uppers.contains(term.addend(i)) ? 1 : -1);
          if (!comparison.relation().holds(drift) || comparison.relation().holds(-drift)) {
            held.add(term.addend(i));
          }
        }
      }
    }
    return held;
  }

  /** A region speaks only for its cell, and what is beyond that is counted by other cells. */
  private boolean fits(Outcome outcome, Hyperrectangle box) {
    if (!cell.encloses(box)) {
      return false;
    }
    for (Hyperrectangle other : Objects.requireNonNull(blocked.get(outcome))) {
      if (other.overlaps(box)) {
        return false;
      }
    }
    return Objects.requireNonNull(regions.get(outcome)).contains(box);
  }

  /** A model's box. Long fractions are rounded inward, or each box would have longer ones. */
  private Hyperrectangle boxOf(Map<Variable, Rational> model) {
    Hyperrectangle box = cell;
    for (int i = 0; i < cell.dimensions(); i++) {
      Rational low = Objects.requireNonNull(model.get(cell.unknown(2 * i)));
      Rational high = Objects.requireNonNull(model.get(cell.unknown(2 * i + 1)));
      Rational margin = high.minus(low).times(Rational.of(1, 64));
      box =
          box.with(
              i,
              new Span(
                  isPlain(low, 2 * i) ? low : Dyadic.above(low, margin),
                  isPlain(high, 2 * i + 1) ? high : Dyadic.below(high, margin)));
    }
    return box;
  }

  private boolean isPlain(Rational at, int face) {
    return at.bitLength() <= 12 || at.equals(cell.face(face)) || stops.get(face / 2).contains(at);
  }

  private void block(Outcome outcome, Hyperrectangle box) {
    List<Formula> sides = new ArrayList<>();
    for (int face = 0; face < 2 * box.dimensions(); face++) {
      Rational at = box.face(face);
      if (at != null && !at.equals(cell.face(face))) {
        Relation away = Hyperrectangle.isUpper(face) ? Relation.AT_LEAST : Relation.AT_MOST;
        sides.add(box.unknown(face ^ 1).compare(away, Term.of(at)));
        stops.get(face / 2).add(at);
      }
    }
    wanted.merge(outcome, Formula.any(sides), Formula::and);
    Objects.requireNonNull(blocked.get(outcome)).add(box);
  }
}
