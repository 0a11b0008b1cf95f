package io.evenhand.volume.forest;

import io.evenhand.solver.Budget;
import io.evenhand.volume.box.Masses;
import io.evenhand.volume.descent.Descent;
import io.evenhand.volume.descent.Logic;
import io.evenhand.volume.number.Round;
import java.util.ArrayList;
import java.util.List;

/**
 * Judges the boxes of a forest by whichever of three ways promises the most for its cost: the tails
 * of a {@link Sandwich}, the sum's {@link Moments}, or the {@link Grid} of all points.
 */
final class ForestDescent extends Descent<int[][], Cleaver.Cut> {
  /** Closing a gap of the priority in hand is worth the work of about this many boxes. */
  private static final double WORTH = 5;

  /** Counting a box's points beats cutting it, if it costs no more than this many boxes. */
  private static final double COUNTED = 6;

  /** The rules that the moments leave out have at most this share of the expected gap. */
  private static final double LEFT_OUT = 0.3;

  private final RuleSum ensemble;
  private final List<Grove> groves = new ArrayList<>();
  private final Pruning pruning;
  private final Sandwich sandwich;
  private final Moments moments;
  private final Grid grid;
  private final Cleaver cleaver;
  private long counting;

  /** The rest's variance over the sandwich's guess at it, in the last box where it was found. */
  private double correlation;

  ForestDescent(RuleSum ensemble, Budget budget) {
    super(budget);
    this.ensemble = ensemble;
    pruning = new Pruning(ensemble);
    sandwich = new Sandwich(ensemble.whole, budget);
    moments = new Moments(ensemble.whole);
    grid = new Grid(ensemble.whole);
    cleaver = new Cleaver(ensemble.whole);
  }

  @Override
  protected void enter(int[][] box, int depth) {
    if (depth == groves.size()) {
      groves.add(new Grove());
    }
    // What one search learns must not steer the next, which may be another worker's.
    correlation = depth == 0 ? 1 : correlation;
    pruning.narrow(depth == 0 ? ensemble.whole : groves.get(depth - 1), box, groves.get(depth));
  }

  @Override
  protected Ruling<Cleaver.Cut> judge(int[][] box, int depth, double enough) {
    Grove grove = groves.get(depth);
    double high = ensemble.holdsAbove;
    double low = ensemble.failsBelow;
    sandwich.fill(grove);
    if (sandwich.exact && (sandwich.low.least > high || sandwich.high.most < low)) {
      boolean holds = sandwich.low.least > high;
      return Ruling.settled(masses(grove, holds ? 1 : 0, holds ? 0 : 1));
    }
    double mass = 1;
    for (double side : grove.most) {
      mass *= side;
    }
    double above = Sandwich.estimate(sandwich.low, 1, high);
    double below = Sandwich.estimate(sandwich.high, -1, low);
    double variance = correlation * sandwich.scatter;
    double mean = sandwich.nearest.mean;
    double likelyAbove = 1 - Squeeze.estimate(mean - high, sandwich.nearest.variance, variance);
    double likelyBelow = 1 - Squeeze.estimate(low - mean, sandwich.nearest.variance, variance);
    double open = Math.max(1e-6, 1 - above - below);
    double narrower =
        Math.max(1e-6, 1 - Math.max(above, likelyAbove) - Math.max(below, likelyBelow));
    double cost = 6000 + 100.0 * grove.rules + 60.0 * (grove.tests + grove.slots());
    double dearer = cost + Pairs.cost(grove, grove.rules * 2 / 3) + 20_000;
    boolean byMoments =
        grove.rules <= Moments.MOST_RULES
            && narrower < open
            && narrower * (1 + gain(grove) * (Math.sqrt(dearer / cost) - 1)) < open;
    open = byMoments ? narrower : open;
    cost = byMoments ? dearer : cost;
    double points = grid.plan(grove);
    if (points < COUNTED * cost && points * enough < WORTH * mass * open) {
      counting += (long) points;
      grid.count(grove, high, low);
      return Ruling.settled(masses(grove, grid.above, grid.below));
    }
    boolean tied = sandwich.exact && sandwich.low.least >= low && sandwich.high.most <= high;
    // The additive part's own spread matters to the moments, and hardly to the sandwich.
    Cleaver.Cut cut = tied ? null : cleaver.choose(grove, sandwich, byMoments ? 0.05 : 0.0005);
    if (cut != null && mass * open / cost > 1.2 * enough) {
      return new Ruling<>(null, mass * open / cost, cut);
    }
    double provedAbove = 0;
    double provedBelow = 0;
    if (byMoments) {
      moments.prove(grove, high, low, LEFT_OUT * open / (grove.rules + 1));
      provedAbove = moments.above;
      provedBelow = moments.below;
      double found = moments.variance / (sandwich.scatter + 1);
      correlation = (correlation + Math.max(0.2, Math.min(5, found))) / 2;
    }
    double price = Math.min(enough / mass, 1 / cost) / WORTH;
    if (above > provedAbove - open / 2 && above > open / 100) {
      provedAbove = Math.max(provedAbove, sandwich.prove(grove, sandwich.low, 1, high, price));
    }
    if (below > provedBelow - open / 2 && below > open / 100) {
      provedBelow = Math.max(provedBelow, sandwich.prove(grove, sandwich.high, -1, low, price));
    }
    Masses masses = masses(grove, provedAbove, provedBelow);
    return new Ruling<>(masses, masses.gap() / 2 / cost, cut);
  }

  /** About how quickly cutting narrows a box: the fewer likely points it has, the quicker. */
  private static double gain(Grove grove) {
    double collision = 1;
    for (int j = 0; j < grove.axes(); j++) {
      double squares = 0;
      for (int s = grove.starts[j]; s < grove.starts[j + 1]; s++) {
        squares += grove.chances[s] * grove.chances[s];
      }
      collision *= squares;
    }
    double ease = 18.0 / (1 - Math.getExponent(collision));
    return ease * ease * ease * ease;
  }

  private Masses masses(Grove grove, double holds, double fails) {
    double least = 1;
    double most = 1;
    for (int j = 0; j < grove.axes(); j++) {
      least = Round.productDown(least, grove.least[j]);
      most = Round.productUp(most, grove.most[j]);
    }
    double[] chances = new double[3];
    chances[ensemble.holding] = holds;
    chances[ensemble.failing] = Round.sumDown(chances[ensemble.failing], fails);
    return Masses.of(least, most, chances[Logic.YES], chances[Logic.NO], chances[Logic.NEITHER]);
  }

  @Override
  protected int[][] half(int[][] box, Cleaver.Cut cut, boolean first) {
    int[][] half = box.clone();
    half[cut.axis()] = first ? cut.first() : cut.second();
    return half;
  }

  @Override
  protected long work() {
    return pruning.work + sandwich.work + moments.work + cleaver.work + counting;
  }
}
