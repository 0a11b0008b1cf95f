package io.evenhand.volume.network;

import io.evenhand.solver.Budget;
import io.evenhand.volume.descent.Logic;
import io.evenhand.volume.number.Round;
import java.util.Arrays;

/**
 * Bounds the chance of each outcome in a box from below, keeping the comparisons' dependence.
 *
 * <p>The undecided comparisons are expanded one by one, until each branch has an outcome. The
 * branches are disjoint conjunctions of literals, so their chances add. A literal holds wherever
 * its ceiling is negative, so a conjunction holds wherever the largest of its ceilings is; and
 * max(f, g) = f + relu(g − f) has an additive ceiling again. That is tight for literals that point
 * the same way, as two runs of one network do. For those that point opposite ways Fréchet's
 * inequality is tight instead, and each conjunction takes the one that promises more.
 */
final class Outcomes {
  private static final int MOST_BRANCHES = 40;

  /** How much an input's own effect counts, beside the slack that it causes. */
  private static final double EFFECT = 0.02;

  /** For each outcome, at most its chance; or only about that, after an estimate. */
  final double[] chances = new double[3];

  private final Network network;
  private final FlatBox box;
  private final Remainders remainders;
  private final Ceiling[] literals;
  private final Tails tails;
  private final Ceiling joint;
  private final Ceiling difference;
  private final Ceiling excess;
  private final double[] estimates;
  private final double[] proofs;
  private final double[] slacks;
  private final double[] urgencies;
  private final double[] blames;

  /** The last outcomes asked of the logic, by a hash of the literals. */
  private final long[] asked = new long[256];

  private final int[] answers = new int[asked.length];

  // The expansion in hand.
  private long decided;
  private long open;
  private boolean proving;
  private int branches;
  private double negligible;
  private double price;

  Outcomes(Network network, FlatBox box, Remainders remainders, Budget budget) {
    this.network = network;
    this.box = box;
    this.remainders = remainders;
    literals = remainders.literals;
    tails = new Tails(network, box, budget);
    joint = new Ceiling(network, box);
    difference = new Ceiling(network, box);
    excess = new Ceiling(network, box);
    estimates = new double[literals.length];
    proofs = new double[literals.length];
    slacks = new double[literals.length / 2];
    urgencies = new double[slacks.length];
    blames = new double[network.inputs.size()];
    Arrays.fill(asked, -1);
  }

  /** The outcome that some literals imply, or {@link Logic#OPEN}. */
  int outcome(long known) {
    int at = (int) ((known * 0x9E3779B97F4A7C15L) >>> 56);
    if (asked[at] != known) {
      asked[at] = known;
      answers[at] = network.logic.outcome(known);
    }
    return answers[at];
  }

  /** About the share of the box that a proof would leave open. This comes first for each box. */
  double estimate(Residue residue) {
    decided = residue.literals;
    open = 0;
    for (int u = residue.hidden; u < residue.count; u++) {
      int c = residue.rows[u].unit - network.hidden;
      open |= Logic.literal(c, true);
      estimates[2 * c] = tails.estimate(literals[2 * c]);
      estimates[2 * c + 1] = tails.estimate(literals[2 * c + 1]);
      slacks[c] = Math.max(0, literals[2 * c].mean + literals[2 * c + 1].mean);
    }
    negligible = 0;
    double gap = expand(false);
    negligible = gap / 100;
    return gap;
  }

  /** Sets the chances to proved ones, at the chance that one multiplication is worth. */
  void prove(double price) {
    Arrays.fill(proofs, -1);
    tails.clear();
    this.price = price;
    expand(true);
  }

  private double expand(boolean prove) {
    proving = prove;
    branches = 0;
    Arrays.fill(chances, 0);
    expand(0L, open);
    remainders.work += tails.work;
    tails.work = 0;
    return Math.max(0, 1 - chances[0] - chances[1] - chances[2]);
  }

  private void expand(long assumed, long left) {
    int outcome = outcome(decided | assumed);
    if (outcome != Logic.OPEN) {
      branches++;
      chances[outcome] = Round.sumDown(chances[outcome], all(assumed));
    } else if (left != 0 && branches < MOST_BRANCHES) {
      long holds = next(assumed, left);
      expand(assumed | holds, left & ~holds);
      expand(assumed | holds << 1, left & ~holds);
    }
  }

  /**
   * The comparison that is likeliest to settle the outcome, so that the others' slack is spared.
   */
  private long next(long assumed, long left) {
    long best = Long.lowestOneBit(left);
    double likeliest = -1;
    for (long rest = left == best ? 0 : left | left << 1; rest != 0; rest &= rest - 1) {
      int literal = Long.numberOfTrailingZeros(rest);
      if (estimates[literal] > likeliest
          && outcome(decided | assumed | 1L << literal) != Logic.OPEN) {
        likeliest = estimates[literal];
        best = 1L << (literal & ~1);
      }
    }
    return best;
  }

  /** The chance of a conjunction of literals. */
  private double all(long assumed) {
    int rarest = -1;
    double frechet = 1;
    for (long rest = assumed; rest != 0; rest &= rest - 1) {
      int literal = Long.numberOfTrailingZeros(rest);
      frechet += estimates[literal] - 1;
      rarest = rarest < 0 || estimates[literal] < estimates[rarest] ? literal : rarest;
    }
    if (rarest < 0 || estimates[rarest] < negligible) {
      return rarest < 0 ? 1 : 0;
    }
    if (frechet < estimates[rarest] - negligible && assumed != 1L << rarest) {
      Ceiling largest = largest(rarest, assumed);
      double together = tails.estimate(largest);
      if (together > Math.max(frechet, negligible)) {
        return !proving
            ? together
            : largest == joint ? tails.negative(joint, price) : proof(rarest);
      }
    }
    if (!proving || frechet < negligible) {
      return proving ? 0 : Math.max(0, frechet);
    }
    double chance = 1;
    for (long rest = assumed; rest != 0; rest &= rest - 1) {
      double own = proof(Long.numberOfTrailingZeros(rest));
      chance = Round.sumDown(Round.sumDown(chance, -1), own);
    }
    return Math.max(0, chance);
  }

  private double proof(int literal) {
    if (proofs[literal] < 0) {
      proofs[literal] = tails.negative(literals[literal], price);
    }
    return proofs[literal];
  }

  /** A ceiling of the largest of some literals' ceilings; the first itself, if it is above them. */
  private Ceiling largest(int first, long assumed) {
    Ceiling largest = literals[first];
    for (long rest = assumed & ~(1L << first); rest != 0; rest &= rest - 1) {
      difference.combine(literals[Long.numberOfTrailingZeros(rest)], -1, largest);
      if (!(difference.top <= 0)) {
        excess.rectify(difference);
        joint.combine(largest, 1, excess);
        largest = joint;
      }
      remainders.work += 14L * box.knots;
    }
    return largest;
  }

  /** The input whose cut promises the most, after an estimate; −1 if only rounding is left. */
  int choose(Residue residue, Side[] sides) {
    Arrays.fill(blames, 0);
    for (long rest = open; rest != 0; rest &= rest - 1) {
      int literal = Long.numberOfTrailingZeros(rest);
      Ceiling holds = literals[literal];
      Ceiling fails = literals[literal + 1];
      double range = holds.top + fails.top;
      double noise = 8 * (network.rounding * holds.size + error(residue, literal / 2));
      double doubt = Math.max(0, 1 - estimates[literal] - estimates[literal + 1]);
      double own = holds.spread() + fails.spread();
      // Where there is no slack, the comparison's own spread decides.
      double urgency =
          range > noise ? (doubt + 1e-3) / (slacks[literal / 2] + EFFECT * own + 1e-6 * range) : 0;
      urgencies[literal / 2] = urgency;
      for (int j = 0; j < box.varying; j++) {
        double width = holds.tops[j] + fails.tops[j];
        double effect = EFFECT + (box.even ? 0 : 2 * box.sides[j].coarseness);
        blames[j] += urgency * (effect * (holds.spreads[j] + fails.spreads[j]) + 1e-6 * width);
      }
    }
    remainders.blame(residue, urgencies, blames);
    int best = -1;
    double highest = 0;
    for (int j = 0; j < box.varying; j++) {
      double score = blames[j] * sides[box.inputs[j]].merit;
      if (score > highest) {
        highest = score;
        best = box.inputs[j];
      }
    }
    return best;
  }

  private double error(Residue residue, int comparison) {
    int u = residue.hidden;
    while (residue.rows[u].unit != network.hidden + comparison) {
      u++;
    }
    return residue.rows[u].error;
  }
}
