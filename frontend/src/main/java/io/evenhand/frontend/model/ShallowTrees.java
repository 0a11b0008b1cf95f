package io.evenhand.frontend.model;

import io.evenhand.frontend.model.RowCircuit.Gate;
import java.util.Arrays;

/**
 * A quicker way through a tree of few levels and constant leaves, as boosting makes them. The turns
 * that a row takes are the bits of a byte, which is looked up. So no leaf's rows need be listed. It
 * is for one thread.
 */
final class ShallowTrees {
  static final int MOST_LEVELS = Byte.SIZE;

  /** By a byte, its bits, each in a byte of its own. */
  private static final long[] SPREAD = new long[1 << Byte.SIZE];

  static {
    for (int bits = 1; bits < SPREAD.length; bits++) {
      SPREAD[bits] = (SPREAD[bits >> 1] << Byte.SIZE) | (bits & 1);
    }
  }

  /** One tree's leaves, by the turns that lead to each. */
  static final class Leaves {
    final double[] values = new double[1 << MOST_LEVELS];

    /** The most by which a leaf differs from its double. */
    double error;

    private int levels;

    Leaves(Gate root) {
      list(root, 0, 0);
    }

    private void list(Gate gate, int level, int turns) {
      if (gate.chooses) {
        list(gate.parts[1], level + 1, turns | (1 << level));
        list(gate.parts[2], level + 1, turns);
      } else {
        values[turns] = gate.weights[0];
        error = Math.max(error, gate.error);
        levels = Math.max(levels, level);
      }
    }
  }

  private final RowSets sets;

  /** By level, the rows that take the first branch there. */
  private final long[][] turning;

  private final long[][] reaching;

  /** Each row's turns, eight rows to an entry. */
  private final long[] turns;

  ShallowTrees(RowSets sets) {
    this.sets = sets;
    turning = new long[MOST_LEVELS][sets.all.length];
    reaching = new long[MOST_LEVELS + 1][sets.all.length];
    turns = new long[Byte.SIZE * sets.all.length];
  }

  /** Writes the leaf at which each row ends. */
  void follow(Gate root, Leaves leaves, double[] into, int rows) {
    for (int level = 0; level < leaves.levels; level++) {
      Arrays.fill(turning[level], 0);
    }
    System.arraycopy(sets.all, 0, reaching[0], 0, sets.all.length);
    visit(root, 0, reaching[0]);
    Arrays.fill(turns, 0);
    for (int level = 0; level < leaves.levels; level++) {
      spread(turning[level], level);
    }
    lookUp(leaves.values, into, rows);
  }

  private void visit(Gate fork, int first, long[] here) {
    Gate gate = fork;
    for (int level = first; gate.chooses; level++) {
      long[] then = reaching[level + 1];
      sets.divide(gate.parts[0], here, then);
      RowSets.toggle(turning[level], then);
      visit(gate.parts[1], level + 1, then);
      gate = gate.parts[2];
    }
  }

  private void spread(long[] set, int level) {
    for (int i = 0; i < turns.length; i++) {
      turns[i] |= SPREAD[(int) (set[i >>> 3] >>> (i << 3)) & 0xFF] << level;
    }
  }

  private void lookUp(double[] leaves, double[] into, int rows) {
    for (int row = 0; row < rows; row++) {
      into[row] = leaves[(int) (turns[row >>> 3] >>> (row << 3)) & 0xFF];
    }
  }
}
