package io.evenhand.volume.forest;

import io.evenhand.volume.circuit.Axis;
import java.util.Arrays;

/**
 * Narrows a {@link Grove} to a part of its box. A rule with a test that fails throughout is
 * dropped, and a test that holds throughout leaves its rule. A rule with one test left joins the
 * table. Tests that agree in the box become one, and so do rules with the same tests, whose weights
 * may then cancel.
 */
final class Pruning {
  private static final int UNSEEN = -1;
  private static final int HOLDS = -2;
  private static final int FAILS = -3;

  /** Roughly the multiplications that the work so far is worth. */
  long work;

  private final Axis[] axes;
  private final int[] kept;

  /** For each of the parent's slots, how many before it are live. */
  private final int[] ranks;

  /** Changes of the table from one slot to the next. */
  private final long[] steps;

  /** For each of the parent's tests, what has become of it. */
  private final int[] fates;

  // Open hash tables of tests and of rules, each stored as its number plus one.
  private int[] knownTests = {};
  private int[] knownRules = {};
  private int testMask;
  private int ruleMask;

  Pruning(RuleSum ensemble) {
    axes = ensemble.axes;
    kept = new int[axes.length];
    ranks = new int[ensemble.whole.slots() + 1];
    steps = new long[ranks.length];
    fates = new int[ensemble.whole.tests];
  }

  /** Each side of the box is ascending, not empty, and a part of the parent's. */
  void narrow(Grove parent, int[][] box, Grove child) {
    child.reserve(axes.length, parent.slots(), parent.tests, parent.runStarts[parent.tests]);
    child.constant = parent.constant;
    for (int j = 0; j < axes.length; j++) {
      narrowAxis(parent, box[j], j, child);
    }
    int slots = child.slots();
    ranks[parent.slots()] = slots;
    Arrays.fill(steps, 0, slots + 1, 0);
    Arrays.fill(fates, 0, parent.tests, UNSEEN);
    testMask = 4 * Integer.highestOneBit(parent.tests + 1) - 1;
    ruleMask = 4 * Integer.highestOneBit(parent.rules + 1) - 1;
    knownTests = cleared(knownTests, testMask + 1);
    knownRules = cleared(knownRules, ruleMask + 1);
    for (int r = 0; r < parent.rules; r++) {
      if (parent.weights[r] != 0) {
        narrowRule(parent, r, child);
      }
    }
    long running = 0;
    for (int slot = 0; slot < slots; slot++) {
      running += steps[slot];
      child.table[slot] += running;
    }
    work += 500 + 8L * parent.slots() + 20L * parent.tests + 30L * parent.rules;
  }

  private static int[] cleared(int[] table, int length) {
    if (table.length < length) {
      return new int[length];
    }
    Arrays.fill(table, 0, length, 0);
    return table;
  }

  private void narrowAxis(Grove parent, int[] side, int j, Grove child) {
    int[] old = parent.box[j];
    int from = parent.starts[j];
    int to = child.starts[j];
    int count = 0;
    for (int i = 0; i < old.length; i++) {
      ranks[from + i] = to + count;
      if (count < side.length && side[count] == old[i]) {
        child.table[to + count++] = parent.table[from + i];
      }
    }
    if (count != side.length || count == 0) {
      throw new IllegalStateException("a box must be a part of its parent");
    }
    child.box[j] = side;
    child.starts[j + 1] = to + count;
    if (count < old.length) {
      child.weigh(axes[j], j);
      return;
    }
    child.least[j] = parent.least[j];
    child.most[j] = parent.most[j];
    long shift = child.before[to] - parent.before[from];
    for (int i = 0; i < count; i++) {
      child.chances[to + i] = parent.chances[from + i];
      child.before[to + i + 1] = parent.before[from + i + 1] + shift;
    }
  }

  private void narrowRule(Grove parent, int rule, Grove child) {
    int count = 0;
    int hash = 0;
    for (int i = parent.ruleStarts[rule]; i < parent.ruleStarts[rule + 1]; i++) {
      int old = parent.ruleTests[i];
      int test = fates[old];
      if (test == UNSEEN) {
        test = narrowTest(parent, old, child);
        fates[old] = test;
      }
      if (test == FAILS) {
        return;
      }
      if (test != HOLDS) {
        kept[count++] = test;
        hash = (hash + test + 1) * 0x9E3779B1;
      }
    }
    long weight = parent.weights[rule];
    if (count == 0) {
      child.constant += weight;
    } else if (count == 1) {
      for (int r = child.runStarts[kept[0]]; r < child.runStarts[kept[0] + 1]; r += 2) {
        steps[child.runs[r]] += weight;
        steps[child.runs[r + 1]] -= weight;
      }
    } else {
      int at = (hash ^ hash >>> 15) & ruleMask;
      for (; knownRules[at] != 0; at = (at + 1) & ruleMask) {
        int twin = knownRules[at] - 1;
        if (same(
            child.ruleTests, child.ruleStarts[twin], child.ruleStarts[twin + 1], kept, 0, count)) {
          child.weights[twin] += weight;
          return;
        }
      }
      child.append(kept, count, weight);
      knownRules[at] = child.rules;
    }
  }

  private int narrowTest(Grove parent, int test, Grove child) {
    int[] runs = child.runs;
    int start = child.runStarts[child.tests];
    int end = start;
    int live = 0;
    for (int r = parent.runStarts[test]; r < parent.runStarts[test + 1]; r += 2) {
      int from = ranks[parent.runs[r]];
      int to = ranks[parent.runs[r + 1]];
      live += to - from;
      if (from < to && end > start && runs[end - 1] == from) {
        runs[end - 1] = to;
      } else if (from < to) {
        runs[end++] = from;
        runs[end++] = to;
      }
    }
    int axis = parent.axisOf[test];
    if (live == 0 || live == child.box[axis].length) {
      return live == 0 ? FAILS : HOLDS;
    }
    int hash = ((runs[start] * 0x9E3779B1 + runs[end - 1]) * 0x9E3779B1 + live) * 0x9E3779B1;
    int at = (hash ^ hash >>> 15) & testMask;
    for (; knownTests[at] != 0; at = (at + 1) & testMask) {
      int twin = knownTests[at] - 1;
      if (same(runs, child.runStarts[twin], child.runStarts[twin + 1], runs, start, end)) {
        return twin;
      }
    }
    child.axisOf[child.tests] = axis;
    child.runStarts[++child.tests] = end;
    knownTests[at] = child.tests;
    return child.tests - 1;
  }

  private static boolean same(int[] a, int from, int to, int[] b, int start, int end) {
    boolean same = to - from == end - start;
    for (int i = 0; same && i < end - start; i++) {
      same = a[from + i] == b[start + i];
    }
    return same;
  }
}
