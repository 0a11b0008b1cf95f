package io.evenhand.frontend.model;

import io.evenhand.frontend.model.RowCircuit.Gate;
import io.evenhand.solver.Budget;
import io.evenhand.solver.Sum;
import io.evenhand.solver.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a batch of rows keeps for a circuit, and how many rows it therefore has room for. */
final class BatchLayout {
  /** Enough rows to pay for visiting a tree's nodes, and few enough to stay in cache. */
  private static final int MOST_ROWS = 4096;

  /** About the most bytes that one thread keeps. */
  private static final long ROOM = 12 << 20;

  /** A condition of at most this many tests is worked out only where a tree comes to it. */
  private static final int SMALL_CONDITION = 24;

  /** A smaller tree gains nothing from a table of its leaves. */
  private static final int FEWEST_LEVELS = 3;

  final RowCircuit circuit;

  /** The gates that are worked out for every row, parts first. */
  final List<Gate> stored = new ArrayList<>();

  /** By variable, every cut of a condition on it alone, in ascending order. */
  final double[][] cuts;

  /** By slot, the places of such a condition's own cuts among those. */
  final int[] @Nullable [] places;

  /** By slot, for the roots of shallow trees. */
  final ShallowTrees.@Nullable Leaves[] leaves;

  /** A multiple of 64. */
  final int capacity;

  BatchLayout(RowCircuit circuit, int variables, Budget budget) {
    this.circuit = circuit;
    leaves = new ShallowTrees.Leaves[circuit.size()];
    chooseStored();
    findShallowTrees();
    List<DoubleStream.Builder> found =
        Stream.generate(DoubleStream::builder).limit(variables).toList();
    for (Gate gate : circuit.gates()) {
      budget.spend(0);
      for (double cut : gate.steps == null ? new double[0] : gate.steps.cuts()) {
        found.get(gate.input).add(cut);
      }
    }
    cuts =
        found.stream()
            .map(own -> own.build().distinct().sorted().toArray())
            .toArray(double[][]::new);
    places = new int[circuit.size()][];
    for (Gate gate : circuit.gates()) {
      if (gate.steps != null) {
        budget.spend(0);
        double[] own = gate.steps.cuts();
        int[] at = new int[own.length];
        for (int i = 0; i < own.length; i++) {
          at[i] = Arrays.binarySearch(cuts[gate.input], own[i]);
        }
        places[gate.slot] = at;
      }
    }
    int rows = MOST_ROWS;
    while (rows > Long.SIZE && bytes(rows) > ROOM) {
      rows /= 2;
    }
    capacity = rows;
  }

  /** A choice is followed where it is read, unless that would be done twice. */
  private void chooseStored() {
    int[] readers = new int[circuit.size()];
    boolean[] computed = new boolean[circuit.size()];
    for (Gate gate : circuit.schedule) {
      computed[gate.slot] = true;
      for (int i = 0; !gate.joins() && i < gate.parts.length; i++) {
        readers[gate.parts[i].slot]++;
      }
    }
    int[] tests = new int[circuit.size()];
    for (Gate gate : circuit.gates()) {
      int size = 1;
      for (int i = 0; gate.joins() && i < gate.parts.length; i++) {
        size += tests[gate.parts[i].slot];
      }
      boolean lazy = gate.joins() && size <= SMALL_CONDITION;
      tests[gate.slot] = lazy ? size : 1;
      if (gate.chooses ? readers[gate.slot] > 1 : computed[gate.slot] && !lazy) {
        stored.add(gate);
      }
    }
  }

  private void findShallowTrees() {
    int[] levels = new int[circuit.size()];
    for (Gate gate : circuit.gates()) {
      levels[gate.slot] =
          gate.chooses
              ? 1 + Math.max(levels[gate.parts[1].slot], levels[gate.parts[2].slot])
              : gate.node instanceof Term.Constant ? 0 : ShallowTrees.MOST_LEVELS;
      for (int i = 0; gate.node instanceof Sum && i < gate.parts.length; i++) {
        int slot = gate.parts[i].slot;
        if (levels[slot] >= FEWEST_LEVELS
            && levels[slot] <= ShallowTrees.MOST_LEVELS
            && gate.parts[i].chooses
            && leaves[slot] == null) {
          leaves[slot] = new ShallowTrees.Leaves(gate.parts[i]);
        }
      }
    }
  }

  private long bytes(int rows) {
    long bits = 128L * stored.size();
    for (double[] own : cuts) {
      bits += own.length == 0 ? 0 : 32 + Ranks.sets(own.length, rows);
    }
    return bits * rows / Byte.SIZE;
  }
}
