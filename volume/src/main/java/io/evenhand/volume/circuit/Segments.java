package io.evenhand.volume.circuit;

import java.util.Arrays;
import java.util.BitSet;

/** A set of segments of one axis, as runs of consecutive numbers. */
public final class Segments {
  public final int axis;

  /** Pairs of a first segment and one past the last. */
  public final int[] runs;

  public Segments(int axis, BitSet members) {
    this.axis = axis;
    int[] found = new int[2 * members.cardinality()];
    int size = 0;
    for (int from = members.nextSetBit(0); from >= 0; ) {
      int to = members.nextClearBit(from);
      found[size++] = from;
      found[size++] = to;
      from = members.nextSetBit(to);
    }
    this.runs = Arrays.copyOf(found, size);
  }

  public boolean contains(int segment) {
    int at = Arrays.binarySearch(runs, segment);
    return at >= 0 ? at % 2 == 0 : ~at % 2 == 1;
  }

  public BitSet members() {
    BitSet members = new BitSet();
    for (int i = 0; i < runs.length; i += 2) {
      members.set(runs[i], runs[i + 1]);
    }
    return members;
  }
}
