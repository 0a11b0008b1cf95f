package io.evenhand.frontend.drift;

import io.evenhand.frontend.drift.BoxReading.Known;
import io.evenhand.frontend.drift.Wiring.Wire;
import io.evenhand.frontend.model.Decision;
import io.evenhand.frontend.model.Predictor;
import io.evenhand.solver.Budget;
import io.evenhand.solver.Variable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Branch and bound on the box of one row's drifting inputs.
 *
 * <p>A row is {@link Finding.Steady} only when boxes that cover its limits have each been closed:
 * the decision is the row's own throughout one, by {@link BoxReading}, or is constant on it and the
 * row's own at a point of it. It {@link Finding.Flips} only at inputs within the limits for which
 * the {@link Predictor} gives the other decision. The order of the search decides neither.
 *
 * <p>Boxes are cut at the thresholds of trees while any is open, so a forest ends exactly. After
 * that they are halved. A search is for one thread.
 */
public final class FlipSearch {
  /** What became of one row. */
  public sealed interface Finding {
    /** No inputs within the limits change the decision. */
    record Steady() implements Finding {}

    /** These values of the drifting inputs do, in the order of their drifts. */
    record Flips(List<Double> values) implements Finding {}

    /** Neither is known. More boxes may tell, unless the search ran out of boxes to cut. */
    record Open(boolean exhausted) implements Finding {}
  }

  /** A box that is still open, and how to cut it. */
  @SuppressWarnings("ArrayRecordComponent") // Leads are never compared.
  private record Lead(Reach[] box, double promise, @Nullable Wire test, int input) {}

  private final Decision decision;
  private final List<Variable> inputs;
  private final List<Drift> drifts;
  private final Wiring wiring;
  private final BoxReading reading;
  private final Predictor predictor;
  private final PriorityQueue<Lead> leads =
      new PriorityQueue<>(Comparator.comparingDouble(lead -> -lead.promise));

  private double[] row = {};
  private boolean selected;
  private boolean stuck;

  public FlipSearch(Decision decision, List<Variable> inputs, List<Drift> drifts, Budget budget) {
    this(decision, inputs, drifts, new Wiring(decision.selected(), inputs, budget), budget);
  }

  private FlipSearch(
      Decision decision, List<Variable> inputs, List<Drift> drifts, Wiring wiring, Budget budget) {
    int[] drifting = drifts.stream().mapToInt(Drift::input).distinct().toArray();
    if (drifting.length != drifts.size()) {
      throw new IllegalArgumentException("an input has two drifts");
    }
    this.decision = decision;
    this.inputs = inputs;
    this.drifts = drifts;
    this.wiring = wiring;
    reading = new BoxReading(wiring, drifting);
    predictor = new Predictor(decision, inputs, budget);
  }

  /** A search of the same kind for another thread. */
  public FlipSearch copy(Budget budget) {
    return new FlipSearch(decision, inputs, drifts, wiring, budget);
  }

  /**
   * Looks for inputs that change a row's decision.
   *
   * @param cells a finite number for each input
   * @param own whether the row is selected as it is
   * @param applies which of the drifts, by position, apply to this row
   * @param mostCuts the most boxes to cut
   * @throws Budget.ExhaustedException if the budget ends
   */
  public Finding search(
      double[] cells, boolean own, IntPredicate applies, int mostCuts, Budget budget) {
    row = cells;
    selected = own;
    Reach[] box = new Reach[cells.length];
    for (int i = 0; i < cells.length; i++) {
      box[i] = Reach.of(cells[i], wiring.cuts[i]);
    }
    widen(box, applies, false);
    if (isClosed(read(box, budget))) {
      return new Finding.Steady();
    }
    widen(box, applies, true);
    leads.clear();
    stuck = false;
    Finding.Flips flip = visit(box, budget);
    for (int cuts = 0; flip == null && cuts < mostCuts && !leads.isEmpty(); cuts++) {
      Lead lead = leads.remove();
      flip = visit(part(lead, false), budget);
      flip = flip != null ? flip : visit(part(lead, true), budget);
    }
    if (flip != null) {
      return flip;
    }
    return leads.isEmpty() && !stuck ? new Finding.Steady() : new Finding.Open(leads.isEmpty());
  }

  private void widen(Reach[] box, IntPredicate applies, boolean exactly) {
    for (int i = 0; i < drifts.size(); i++) {
      Drift drift = drifts.get(i);
      int at = drift.input();
      if (applies.test(i)) {
        box[at] =
            exactly
                ? Reach.exactly(row[at], drift, wiring.cuts[at])
                : Reach.roughly(row[at], drift, wiring.cuts[at]);
      }
    }
  }

  private Known read(Reach[] box, Budget budget) {
    Known known = reading.read(box);
    budget.spend(1 + reading.work() / 64);
    return known;
  }

  private boolean isClosed(Known known) {
    return !known.isOpen() && (known.lean() > 0) == selected;
  }

  /** Closes a box, finds a flip in it, or keeps it for later. */
  private Finding.@Nullable Flips visit(Reach[] box, Budget budget) {
    for (Reach reach : box) {
      if (reach.low() > reach.high()) {
        return null; // It was halved, and then cut at a threshold in the other half.
      }
    }
    Known known = read(box, budget);
    if (isClosed(known)) {
      return null;
    }
    Wire test = known.isOpen() ? reading.worstTest() : null;
    double[] point = test == null ? likeliestPoint(box, known) : null;
    if (point != null && flips(point)) {
      return new Finding.Flips(drifts.stream().map(drift -> point[drift.input()]).toList());
    }
    if (point != null && reading.isConstant()) {
      return null;
    }
    int input = test != null ? test.input : inputToHalve(box);
    if (input < 0 || !known.isOpen() || reading.isConstant()) {
      stuck = true;
    } else {
      leads.add(new Lead(box, selected ? -known.lean() : known.lean(), test, input));
    }
    return null;
  }

  private boolean flips(double[] point) {
    return predictor.predict(point).selected() != selected;
  }

  /** The corner that the margin's slopes point to. Null if the box seems to hold no cell. */
  private double @Nullable [] likeliestPoint(Reach[] box, Known known) {
    Affine margin = known.margin();
    double[] slopes = margin == null ? new double[drifts.size()] : margin.slopes(drifts.size());
    double[] point = row.clone();
    for (int i = 0; i < slopes.length; i++) {
      int at = drifts.get(i).input();
      boolean up = (slopes[i] > 0) == (known.rising() != selected);
      double wanted = slopes[i] == 0 ? row[at] : up ? box[at].high() : box[at].low();
      point[at] = box[at].cellNear(wanted, wiring.cuts[at]);
      if (Double.isNaN(point[at])) {
        return null;
      }
    }
    return point;
  }

  /** The one that pulls most, but no input is left uncut for ever. -1 if none can be halved. */
  private int inputToHalve(Reach[] box) {
    int best = -1;
    double most = -1;
    for (int i = 0; i < drifts.size(); i++) {
      Reach reach = box[drifts.get(i).input()];
      double share = (reach.high() - reach.low()) / (reach.most() - reach.least());
      double score = reading.pull(i) + 0.05 * Math.min(1, share);
      if (reach.canBeHalved() && score > most) {
        most = score;
        best = drifts.get(i).input();
      }
    }
    return best;
  }

  private Reach[] part(Lead lead, boolean upper) {
    Reach[] box = lead.box.clone();
    Reach reach = box[lead.input];
    Wire test = lead.test;
    if (test == null) {
      box[lead.input] = reach.half(upper);
    } else {
      boolean changesBelow =
          reach.first() < test.rank && test.relation.holds(-1) != test.relation.holds(0);
      box[lead.input] =
          reach.side(upper, changesBelow ? test.rank - 1 : test.rank, wiring.cuts[lead.input]);
    }
    return box;
  }

  /** A flip to show: as few inputs changed, to as short numbers, as a greedy pass finds. */
  public Finding.Flips tidied(double[] cells, boolean own, Finding.Flips flip) {
    row = cells;
    selected = own;
    double[] point = cells.clone();
    for (int i = 0; i < drifts.size(); i++) {
      point[drifts.get(i).input()] = flip.values().get(i);
    }
    for (Drift drift : drifts) {
      int at = drift.input();
      Reach reach = Reach.exactly(cells[at], drift, wiring.cuts[at]);
      double found = point[at];
      point[at] = cells[at];
      for (int trial = 2; trial < 32 && !(reach.admits(point[at]) && flips(point)); trial++) {
        RoundingMode way = trial % 2 == 0 ? RoundingMode.FLOOR : RoundingMode.CEILING;
        point[at] = new BigDecimal(found).round(new MathContext(trial / 2, way)).doubleValue();
      }
      point[at] = reach.admits(point[at]) && flips(point) ? point[at] : found;
    }
    return new Finding.Flips(drifts.stream().map(drift -> point[drift.input()]).toList());
  }
}
