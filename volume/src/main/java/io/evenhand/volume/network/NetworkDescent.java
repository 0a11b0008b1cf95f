package io.evenhand.volume.network;

import io.evenhand.solver.Budget;
import io.evenhand.volume.box.Masses;
import io.evenhand.volume.descent.Descent;
import io.evenhand.volume.descent.Logic;
import java.util.ArrayList;
import java.util.List;

/**
 * Judges the boxes of a network, each from its parent's {@link Residue}: by the tails of its {@link
 * Outcomes}, or by a {@link Count} of its points. A box that will be cut anyway is only estimated.
 */
final class NetworkDescent extends Descent<Side[], Integer> {
  /** Closing a gap of the priority in hand is worth the work of about this many boxes. */
  private static final double WORTH = 10;

  /** Counting a box's points beats cutting it, if it costs no more than this many boxes. */
  private static final double COUNTED = 24;

  /** A box's priority is halved if judging it takes the inverse of this many multiplications. */
  private static final double COSTLY = 5e-4;

  private static final double[] UNKNOWN = new double[3];

  private final Network network;
  private final boolean convolves;
  private final FlatBox layout;
  private final Remainders remainders;
  private final Outcomes outcomes;
  private final Count count;
  private final List<Residue> pool = new ArrayList<>();

  /** The whole network, and then for each depth the last residue that could be found. */
  private final List<Residue> path = new ArrayList<>();

  private long keptSides;

  // The box in hand: an endless input or −1, whether it has a residue, and the work before it.
  private int endless;
  private boolean finite;
  private long start;

  /** Turns its gap into a priority. */
  private double scale;

  /**
   * Prepares the arrays for one thread.
   *
   * @param convolves false counts every undecided box as wholly unknown, which is the baseline
   */
  NetworkDescent(Network network, Residue whole, Budget budget, boolean convolves) {
    super(budget);
    this.network = network;
    this.convolves = convolves;
    layout = new FlatBox(network);
    remainders = new Remainders(network, layout, convolves);
    outcomes = new Outcomes(network, layout, remainders, budget);
    count = new Count(network, layout, outcomes);
    path.add(whole);
  }

  @Override
  protected void enter(Side[] box, int depth) {
    if (depth == pool.size()) {
      pool.add(new Residue(network));
      path.add(path.get(0));
    }
    start = remainders.work;
    endless = layout.load(box);
    remainders.work += 400 + 6L * layout.knots;
    finite = endless < 0 && pool.get(depth).narrow(path.get(depth), layout, remainders);
    path.set(depth + 1, finite ? pool.get(depth) : path.get(depth));
  }

  @Override
  protected Ruling<Integer> judge(Side[] box, int depth, double enough) {
    scale = 1;
    if (!finite) {
      return ruling(UNKNOWN, endless >= 0 && box[endless].merit > 0 ? endless : -1);
    }
    Residue residue = pool.get(depth);
    int outcome = outcomes.outcome(residue.literals);
    if (outcome != Logic.OPEN) {
      double[] chances = new double[3];
      chances[outcome] = 1;
      return ruling(chances, -1);
    }
    double open = outcomes.estimate(residue) * layout.most;
    scale = 1 / (1 + COSTLY * (remainders.work - start));
    int cut = outcomes.choose(residue, box);
    if (!convolves) {
      return ruling(UNKNOWN, cut);
    }
    double boxCost = remainders.work - start + 4000;
    double cost = count.cost(residue, box);
    if (cost < COUNTED * boxCost && cost * enough < WORTH * boxCost * open * scale) {
      remainders.work += (long) cost;
      count.count(residue, box);
      return ruling(count.chances, -1);
    }
    if (cut >= 0 && open * scale > 1.2 * enough) {
      return new Ruling<>(null, open * scale, cut);
    }
    outcomes.prove(Math.min(enough / scale, layout.most) / (WORTH * boxCost * layout.most));
    return ruling(outcomes.chances, cut);
  }

  private Ruling<Integer> ruling(double[] chances, int cut) {
    Masses masses =
        Masses.of(
            layout.least,
            layout.most,
            chances[Logic.YES],
            chances[Logic.NO],
            chances[Logic.NEITHER]);
    return cut < 0 ? Ruling.settled(masses) : new Ruling<>(masses, masses.gap() / 2 * scale, cut);
  }

  @Override
  protected Side[] half(Side[] box, Integer input, boolean first) {
    keptSides += roomy() && !box[input].keepsHalves() ? 2 : 0;
    Side.Halves halves = box[input].halves(roomy());
    Side[] half = box.clone();
    half[input] = first ? halves.first() : halves.second();
    return half;
  }

  @Override
  protected long work() {
    return remainders.work;
  }

  @Override
  protected long bytesShared() {
    return Side.BYTES * keptSides;
  }
}
