package io.evenhand.volume.network;

import io.evenhand.solver.Budget;
import io.evenhand.volume.box.Masses;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One worker's depth-first search of a box, until no part leaves more than a given mass open. */
final class Descent {
  /** Multiplications that make one step of the budget. */
  static final int STEP = 16_000;

  /** A box this light is within reach of underflow, and is left as it is. */
  private static final double NEGLIGIBLE = 1e-280;

  private static final int DEEPEST = 400;

  /** Closing a gap of the size in hand is worth the work of about this many boxes. */
  private static final double WORTH = 10;

  /** Counting a box's points beats cutting it, if it costs no more than this many boxes. */
  private static final double COUNTED = 24;

  /** The halves of a box are kept once they have taken this many multiplications. */
  private static final long WORTH_KEEPING = 60_000;

  private final Network network;
  private final Residue whole;
  private final Budget budget;
  private final boolean convolves;
  private final boolean roomy;
  private final Layout layout;
  private final Remainders remainders;
  private final Outcomes outcomes;
  private final Count count;
  private final List<Residue> residues = new ArrayList<>();

  /** The sides that this worker has left for others to find. */
  int keptSides;

  // The search in hand.
  private Side[] box = {};
  private double enough;

  /** The multiplications that the budget has been told of. */
  private long paid;

  /** Where the last box that was judged should be cut, if it is to be. */
  private int cut;

  Descent(Network network, Residue whole, Budget budget, boolean convolves, boolean roomy) {
    this.network = network;
    this.whole = whole;
    this.budget = budget;
    this.convolves = convolves;
    this.roomy = roomy;
    layout = new Layout(network);
    remainders = new Remainders(network, layout, convolves);
    outcomes = new Outcomes(network, layout, remainders, budget);
    count = new Count(network, layout, outcomes);
  }

  /** Searches a box, going on from what an earlier search found. */
  Found search(Side[] sides, @Nullable Found before, double enough) {
    box = sides.clone();
    this.enough = Math.max(enough, NEGLIGIBLE);
    Found found = visit(whole, before, 0);
    pay();
    return found;
  }

  private void pay() {
    long steps = 1 + (remainders.work - paid) / STEP;
    paid = remainders.work;
    budget.spend(steps);
  }

  private Found visit(Residue parent, @Nullable Found before, int depth) {
    if (before != null && before.widest() <= enough) {
      return before;
    }
    if (remainders.work - paid > 32L * STEP) {
      pay();
    }
    if (depth == residues.size()) {
      residues.add(new Residue(network));
    }
    long start = remainders.work;
    int endless = layout.load(box);
    remainders.work += 400 + 6L * layout.knots;
    Residue residue = endless >= 0 ? parent : residues.get(depth);
    boolean finite = endless >= 0 || residue.narrow(parent, layout, remainders);
    Found leaf = null;
    if (finite && before != null && before.first() != null) {
      cut = before.cut();
    } else if (finite && endless < 0) {
      leaf = judge(residue, start, depth);
    } else {
      cut = endless >= 0 && box[endless].merit > 0 ? endless : -1;
      leaf = unlessCut(masses(new double[3]), start, depth);
    }
    return leaf != null ? leaf : visitHalves(residue, before, remainders.work - start, depth);
  }

  private Found visitHalves(Residue residue, @Nullable Found before, long own, int depth) {
    int input = cut;
    Side side = box[input];
    keptSides += roomy && !side.keepsHalves() ? 2 : 0;
    Side.Halves halves = side.halves(roomy);
    box[input] = halves.first();
    Found first = visit(residue, before == null ? null : before.first(), depth + 1);
    box[input] = halves.second();
    Found second = visit(residue, before == null ? null : before.second(), depth + 1);
    box[input] = side;
    return Found.join(input, first, second, own, roomy ? WORTH_KEEPING : Long.MAX_VALUE);
  }

  /** Null if the box is to be cut. */
  private @Nullable Found judge(Residue residue, long start, int depth) {
    int outcome = outcomes.outcome(residue.literals);
    if (outcome != Logic.OPEN) {
      double[] chances = new double[3];
      chances[outcome] = 1;
      return Found.of(masses(chances), false, remainders.work - start);
    }
    double open = outcomes.estimate(residue) * layout.most;
    cut = outcomes.choose(residue, box);
    if (!convolves) {
      return unlessCut(masses(new double[3]), start, depth);
    }
    double boxCost = remainders.work - start + 4000;
    double cost = count.cost(residue, box);
    if (cost < COUNTED * boxCost && cost * enough < WORTH * boxCost * open) {
      remainders.work += (long) cost;
      count.count(residue, box);
      return Found.of(masses(count.chances), false, remainders.work - start);
    }
    if (cut >= 0 && open > 1.2 * enough && depth < DEEPEST) {
      return null;
    }
    outcomes.prove(enough / (WORTH * boxCost * layout.most));
    return unlessCut(masses(outcomes.chances), start, depth);
  }

  private @Nullable Found unlessCut(Masses own, long start, int depth) {
    double open = own.gap() / 2;
    boolean narrows = cut >= 0 && depth < DEEPEST && open > NEGLIGIBLE;
    return narrows && open > enough ? null : Found.of(own, narrows, remainders.work - start);
  }

  private Masses masses(double[] chances) {
    return Masses.of(layout.least, layout.most, chances[Logic.YES], chances[Logic.NO], chances[Logic.NEITHER]);
  }
}
