package io.evenhand.volume.enclosure;

import io.evenhand.volume.box.Hints;
import io.evenhand.volume.box.Parting;
import io.evenhand.volume.box.Slots;
import io.evenhand.volume.circuit.Circuit;
import io.evenhand.volume.circuit.Forest;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Bounds a sum of trees by additive functions.
 *
 * <p>From below, a subtree is at least a level less some charges, each due on one set of one axis.
 * A charge is never negative, so it may be levied off its own path too. A node with levels a &gt; b
 * on its two sides has the level a, with the charge a − b on b's set; or it has the level b for
 * free. A child may also drop its charges and offer its least leaf. Each node takes the option with
 * the best mean, so a rare branch costs its own chance instead of widening the whole tree. From
 * above is the same, with the signs turned.
 */
final class ForestBand {
  private static final byte KEEPS_FIRST = 1;
  private static final byte KEEPS_SECOND = 2;
  private static final byte CHARGES_FIRST = 4;
  private static final byte CHARGES_SECOND = 8;

  private final Forest forest;
  private final Slots slots;
  private final Hints hints;
  private final boolean additive;
  private final @Nullable SlopedLeaves sloped;

  // For each set.
  private final double[] setChances;
  private final double[] credits;

  // For each node that the box can reach, parents first.
  private final int[] nodes;
  private final int[] firstChild;
  private final int[] entrySets;
  private final double[] reaches;
  private final double[] lowest;
  private final double[] highest;
  private final double[] levels;
  private final double[] costs;
  private final double[] charges;
  private final byte[] options;
  private final boolean[] kept;
  private int count;
  private int roots;

  /** Changes of the charge from one segment to the next. */
  private final double[] steps;

  private double size;

  /**
   * @param additive false gives plain intervals
   */
  ForestBand(Forest forest, Slots slots, Enclosure enclosure, Hints hints, boolean additive) {
    this.sloped = forest.tables.isEmpty() ? null : new SlopedLeaves(forest, slots, enclosure);
    this.forest = forest;
    this.slots = slots;
    this.hints = hints;
    this.additive = additive;
    setChances = new double[forest.sets.length];
    credits = new double[forest.sets.length];
    int most = forest.size();
    nodes = new int[most];
    firstChild = new int[most];
    entrySets = new int[most];
    reaches = new double[most];
    lowest = new double[most];
    highest = new double[most];
    levels = new double[most];
    costs = new double[most];
    charges = new double[most];
    options = new byte[most];
    kept = new boolean[most];
    steps = new double[slots.liveBefore.length];
  }

  /** The nodes that the last box left undecided. */
  int work() {
    return forest.trees + setChances.length / 4 + (sloped == null ? 8 : 40) * count;
  }

  /** Fills a band, and returns a size that bounds all that it was computed from. */
  double fill(Band band) {
    for (int set = 0; set < setChances.length; set++) {
      setChances[set] = slots.chance(forest.sets[set]);
    }
    double settled = collect();
    measure(band);
    band.lowConstant = settled;
    band.highConstant = settled;
    if (additive) {
      band.lowConstant += side(lowest, 1, band.low);
      band.highConstant -= side(highest, -1, band.high);
    } else {
      for (int i = 0; i < roots; i++) {
        band.lowConstant += lowest[i];
        band.highConstant += highest[i];
      }
    }
    for (int tree = 0; sloped != null && tree < forest.trees; tree++) {
      int node = descend(tree);
      size += forest.children[node] == 0 ? sloped.add(node, band) : 0;
    }
    return size;
  }

  /** Lists the undecided nodes and their leaves, and returns the sum of the decided trees. */
  private double collect() {
    double settled = 0;
    count = 0;
    size = 0;
    for (int tree = 0; tree < forest.trees; tree++) {
      int node = descend(tree);
      if (forest.children[node] == 0) {
        settled += forest.values[node];
        size += Math.abs(forest.values[node]) + Circuit.SMALLEST;
      } else {
        reaches[count] = 1;
        nodes[count++] = node;
      }
    }
    roots = count;
    for (int i = 0; i < count; i++) {
      int child = forest.children[nodes[i]];
      firstChild[i] = child == 0 ? 0 : count;
      if (child != 0) {
        int first = forest.setOf[child];
        int second = forest.setOf[child + 1];
        double share = setChances[first] / (setChances[first] + setChances[second] + 1e-300);
        entrySets[count] = first;
        reaches[count] = reaches[i] * share;
        nodes[count++] = descend(child);
        entrySets[count] = second;
        reaches[count] = reaches[i] * (1 - share);
        nodes[count++] = descend(child + 1);
      }
    }
    return settled;
  }

  /** Follows the tests that the box decides. */
  private int descend(int node) {
    for (int child = forest.children[node]; child != 0; child = forest.children[node]) {
      if (setChances[forest.setOf[child]] < 0) {
        node = child + 1;
      } else if (setChances[forest.setOf[child + 1]] < 0) {
        node = child;
      } else {
        break;
      }
    }
    return node;
  }

  /** Finds each node's extremes, and credits each test with the doubt that it causes. */
  private void measure(Band band) {
    Arrays.fill(credits, 0);
    for (int i = count - 1; i >= 0; i--) {
      int a = firstChild[i];
      if (a == 0) {
        lowest[i] = forest.values[nodes[i]];
        highest[i] = lowest[i];
        if (sloped != null) {
          sloped.measure(nodes[i], reaches[i], band);
          lowest[i] = sloped.least;
          highest[i] = sloped.most;
          size += sloped.size;
        }
        continue;
      }
      int b = a + 1;
      lowest[i] = lowest[a] < lowest[b] ? lowest[a] : lowest[b];
      highest[i] = highest[a] > highest[b] ? highest[a] : highest[b];
      double credit = Math.sqrt(reaches[a] * reaches[b] + 1e-12) * (highest[i] - lowest[i]);
      // A tree with one test left is additive already.
      boolean exact = additive && i < roots && firstChild[a] == 0 && firstChild[b] == 0;
      credits[entrySets[a]] += exact ? 0.02 * credit : credit;
    }
    for (int i = 0; i < roots; i++) {
      size += Math.abs(lowest[i]) + Math.abs(highest[i]) + Circuit.SMALLEST;
    }
    for (int set = 0; set < credits.length; set++) {
      if (credits[set] > 0) {
        double merit = credits[set] / Parting.bits(setChances[set]);
        band.blame[forest.sets[set].axis] += merit;
        hints.offer(forest.sets[set], merit);
      }
    }
  }

  /** Bounds sign · sum from below; writes the signed charges to a table and returns the level. */
  private double side(double[] extremes, double sign, double[] table) {
    for (int i = count - 1; i >= 0; i--) {
      if (firstChild[i] == 0) {
        levels[i] = sign * extremes[i];
        costs[i] = 0;
      } else {
        choose(i, extremes, sign);
      }
    }
    Arrays.fill(steps, 0);
    double level = 0;
    for (int i = 0; i < count; i++) {
      level += i < roots ? levels[i] : 0;
      int a = firstChild[i];
      if (a != 0) {
        int option = i < roots || kept[i] ? options[i] : 0;
        kept[a] = (option & KEEPS_FIRST) != 0;
        kept[a + 1] = (option & KEEPS_SECOND) != 0;
        if (option >= CHARGES_FIRST) {
          levy(forest.sets[entrySets[option >= CHARGES_SECOND ? a + 1 : a]].runs, charges[i]);
        }
      }
    }
    double charge = 0;
    int segment = 0;
    for (int slot = 0; slot < slots.count; slot++) {
      while (segment <= slots.segments[slot]) {
        charge += steps[segment++];
      }
      table[slot] = -sign * charge;
    }
    return level;
  }

  private void choose(int i, double[] extremes, double sign) {
    int a = firstChild[i];
    int b = a + 1;
    double reach = reaches[i];
    double firstChance = setChances[entrySets[a]];
    double secondChance = setChances[entrySets[b]];
    double best = Double.NEGATIVE_INFINITY;
    int keepable = (costs[a] > 0 ? KEEPS_FIRST : 0) | (costs[b] > 0 ? KEEPS_SECOND : 0);
    for (int keeps = keepable; ; keeps = (keeps - 1) & keepable) {
      double first = (keeps & KEEPS_FIRST) != 0 ? levels[a] : sign * extremes[a];
      double second = (keeps & KEEPS_SECOND) != 0 ? levels[b] : sign * extremes[b];
      double cost =
          ((keeps & KEEPS_FIRST) != 0 ? costs[a] : 0)
              + ((keeps & KEEPS_SECOND) != 0 ? costs[b] : 0);
      boolean firstIsLower = first < second;
      double chance = firstIsLower ? firstChance : secondChance;
      double charge = chance < reach ? Math.abs(first - second) : 0;
      double level = (charge > 0) == firstIsLower ? second : first;
      cost += (chance + 1e-12) * charge;
      if (reach * level - cost > best || best == Double.NEGATIVE_INFINITY) {
        best = reach * level - cost;
        levels[i] = level;
        costs[i] = cost;
        charges[i] = charge;
        options[i] =
            (byte) (keeps | (charge == 0 ? 0 : firstIsLower ? CHARGES_FIRST : CHARGES_SECOND));
      }
      if (keeps == 0) {
        return;
      }
    }
  }

  private void levy(int[] runs, double charge) {
    for (int r = 0; r < runs.length; r += 2) {
      steps[runs[r]] += charge;
      steps[runs[r + 1]] -= charge;
    }
    // Rounding left over in the running sum reaches every later axis.
    size += charge * (runs.length + slots.starts.length);
  }
}
