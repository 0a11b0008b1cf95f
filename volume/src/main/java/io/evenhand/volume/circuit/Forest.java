package io.evenhand.volume.circuit;

import io.evenhand.solver.Rational;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A sum of decision trees in flat arrays, which {@link ForestBuilder} fills. The roots come first,
 * and the two children of a node are neighbours. Each child knows the set that leads to it,
 * narrowed by its ancestors on the same axis.
 */
public final class Forest {
  /**
   * A multiple of a table gate in a leaf.
   *
   * @param path the segments of the table's axis from which the leaf can be reached
   */
  public record Slope(int table, int axis, double weight, BitSet path) {}

  static final Slope[] FLAT = {};

  public final int trees;

  /** A node's first child, or 0 for a leaf. */
  public final int[] children;

  /** The position in {@link #sets} of the set that leads to a node. */
  public final int[] setOf;

  /** A leaf's constant, to the nearest double, and what it adds to that. */
  public final double[] values;

  public final Slope[][] slopes;
  public final Segments[] sets;

  /** The gates that some slope reads. */
  public final BitSet tables = new BitSet();

  /** At least the additions in any sum over the forest. */
  int operations;

  @Nullable Rational quantum;

  Forest(int trees, int nodes, List<Segments> sets) {
    this.trees = trees;
    this.sets = sets.toArray(new Segments[0]);
    children = new int[nodes];
    setOf = new int[nodes];
    values = new double[nodes];
    slopes = new Slope[nodes][];
    operations = nodes;
  }

  public int size() {
    return children.length;
  }
}
