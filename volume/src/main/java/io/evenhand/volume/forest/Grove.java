package io.evenhand.volume.forest;

import io.evenhand.volume.circuit.Axis;
import io.evenhand.volume.circuit.Segments;
import io.evenhand.volume.number.Round;
import java.util.Arrays;

/**
 * What is left of a {@link RuleSum} in one box, in flat arrays: a constant, a table with a value
 * for each live segment, and the rules that still have several tests. Their sum is the ensemble's
 * at every point of the box, exactly. {@link Pruning} makes one from its parent's.
 */
final class Grove {
  /** Chances are whole multiples of this, so that their sums and differences are exact. */
  static final double GRAIN = 0x1p-52;

  /** The live segments of each axis. Axis j has the slots from starts[j] up to starts[j + 1]. */
  int[][] box = {};

  int[] starts = {};

  /** At most each slot's chance, given the box; and in grains, the sum of those before it. */
  double[] chances = {};

  long[] before = {};

  /** Bounds on the chance of each axis's side of the box. */
  double[] least = {};

  double[] most = {};

  long constant;
  long[] table = {};

  /** Test t holds on some runs of slots, whose ends are from runStarts[t] up to the next. */
  int tests;

  int[] axisOf = {};
  int[] runStarts = {0};
  int[] runs = {};

  /** Rule r has the tests from ruleStarts[r] up to the next, in the order of their axes. */
  int rules;

  int[] ruleStarts = {0};
  int[] ruleTests = {};
  long[] weights = {};

  int axes() {
    return box.length;
  }

  int slots() {
    return starts[box.length];
  }

  /** Becomes the whole space with no rules yet, and with a test for each set. */
  void start(Axis[] axes, Segments[] sets) {
    int segments = axes[axes.length - 1].end;
    int ends = 0;
    for (Segments set : sets) {
      ends += set.runs.length;
    }
    reserve(axes.length, segments, sets.length, ends);
    for (int j = 0; j < axes.length; j++) {
      int first = axes[j].first;
      box[j] = new int[axes[j].end - first];
      Arrays.setAll(box[j], s -> s);
      starts[j + 1] = axes[j].end;
      weigh(axes[j], j);
    }
    for (Segments set : sets) {
      System.arraycopy(set.runs, 0, runs, runStarts[tests], set.runs.length);
      axisOf[tests] = set.axis;
      runStarts[tests + 1] = runStarts[tests] + set.runs.length;
      tests++;
    }
  }

  /** Makes room for so many slots, tests and ends of runs, and drops all tests and rules. */
  void reserve(int axes, int slots, int mostTests, int ends) {
    if (box.length != axes) {
      box = new int[axes][];
      starts = new int[axes + 1];
      least = new double[axes];
      most = new double[axes];
    }
    if (chances.length < slots) {
      chances = new double[slots];
      before = new long[slots + 1];
      table = new long[slots];
    }
    if (axisOf.length < mostTests) {
      axisOf = new int[mostTests];
      runStarts = new int[mostTests + 1];
    }
    runs = runs.length < ends ? new int[ends] : runs;
    tests = 0;
    rules = 0;
  }

  /** Finds the chances of an axis's slots, once those of the earlier axes are known. */
  void weigh(Axis axis, int j) {
    double low = 0;
    double high = 0;
    for (int segment : box[j]) {
      low += axis.least[segment];
      high += axis.most[segment];
    }
    // The margin pays for the two sums, and for the division of each chance.
    double margin = (box[j].length + 4) * 2 * Round.UNIT;
    least[j] = Round.productDown(low, 1 - margin);
    most[j] = Round.productUp(high, 1 + margin);
    for (int i = 0, slot = starts[j]; i < box[j].length; i++, slot++) {
      long grains = (long) (axis.least[box[j][i]] / most[j] / GRAIN);
      chances[slot] = grains * GRAIN;
      before[slot + 1] = before[slot] + grains;
    }
  }

  /** Adds a rule. */
  void append(int[] own, int count, long weight) {
    int start = ruleStarts[rules];
    if (weights.length == rules) {
      weights = Arrays.copyOf(weights, 16 + 2 * rules);
      ruleStarts = Arrays.copyOf(ruleStarts, weights.length + 1);
    }
    if (ruleTests.length < start + count) {
      ruleTests = Arrays.copyOf(ruleTests, 2 * (start + count));
    }
    for (int i = 0; i < count; i++) {
      ruleTests[start + i] = own[i];
    }
    weights[rules] = weight;
    ruleStarts[++rules] = start + count;
  }

  /** The sum of an axis's chances. */
  double total(int axis) {
    return (before[starts[axis + 1]] - before[starts[axis]]) * GRAIN;
  }

  /** The sum of the chances of the slots where a test holds. */
  double chance(int test) {
    long grains = 0;
    for (int r = runStarts[test]; r < runStarts[test + 1]; r += 2) {
      grains += before[runs[r + 1]] - before[runs[r]];
    }
    return grains * GRAIN;
  }

  /** The same for the slots that are also between two. */
  double chance(int test, int from, int to) {
    long grains = 0;
    for (int r = runStarts[test]; r < runStarts[test + 1]; r += 2) {
      grains += Math.max(0, before[Math.min(to, runs[r + 1])] - before[Math.max(from, runs[r])]);
    }
    return grains * GRAIN;
  }

  /** The same for the slots where two tests of one axis both hold. */
  double chance(int test, int other) {
    double sum = 0;
    for (int r = runStarts[other]; r < runStarts[other + 1]; r += 2) {
      sum += chance(test, runs[r], runs[r + 1]);
    }
    return sum;
  }

  /** Fills an array with the table plus, for each test, an amount where that holds. */
  void spread(double[] amounts, double[] values) {
    int slots = slots();
    Arrays.fill(values, 0, slots + 1, 0);
    for (int t = 0; t < tests; t++) {
      for (int r = runStarts[t]; r < runStarts[t + 1]; r += 2) {
        values[runs[r]] += amounts[t];
        values[runs[r + 1]] -= amounts[t];
      }
    }
    double running = 0;
    for (int slot = 0; slot < slots; slot++) {
      running += values[slot];
      values[slot] = running + table[slot];
    }
  }
}
