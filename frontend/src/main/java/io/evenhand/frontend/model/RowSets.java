package io.evenhand.frontend.model;

import static java.util.Objects.requireNonNull;

import io.evenhand.frontend.model.RowCircuit.Gate;
import io.evenhand.solver.Formula;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where conditions hold in a batch of rows, as sets with a bit for each row. It is for one thread.
 */
final class RowSets {
  /** Every row of the batch. */
  final long[] all;

  private final BatchLayout layout;

  /** By variable. */
  private final @Nullable Ranks[] ranks;

  /** By slot, for the conditions that are stored. */
  private final long[] @Nullable [] stored;

  /** One for each depth of nested conditions. */
  private final List<long[]> spare = new ArrayList<>();

  RowSets(BatchLayout layout) {
    this.layout = layout;
    all = new long[layout.capacity / Long.SIZE];
    ranks = new Ranks[layout.cuts.length];
    for (int i = 0; i < ranks.length; i++) {
      ranks[i] = layout.cuts[i].length == 0 ? null : new Ranks(layout.cuts[i], layout.capacity);
    }
    stored = new long[layout.circuit.size()][];
  }

  /** Moves on to some of a table's rows. */
  void fill(double[][] inputs, int first, int rows) {
    Arrays.setAll(
        all, word -> rows >= 64 * (word + 1) ? -1 : rows > 64 * word ? (1L << rows) - 1 : 0);
    for (int i = 0; i < ranks.length; i++) {
      Ranks own = ranks[i];
      if (own != null) {
        own.fill(inputs[i], first, rows);
      }
    }
  }

  /** The set that a stored condition is read from, which the caller fills. */
  long[] store(Gate condition) {
    long[] set = stored[condition.slot];
    if (set == null) {
      set = new long[all.length];
      stored[condition.slot] = set;
    }
    return set;
  }

  /** Works out and stores a condition that is made of others. */
  void storeJoined(Gate condition) {
    long[] set = store(condition);
    System.arraycopy(all, 0, set, 0, all.length);
    keepJoined(condition, true, set, 0);
  }

  /** Takes out of a set the rows at which a condition fails. */
  void keep(Gate condition, long[] set) {
    keep(condition, true, set, 0);
  }

  /**
   * Moves the rows at which a condition holds out of one set, and makes them the whole of another.
   */
  void divide(Gate condition, long[] set, long[] into) {
    Steps steps = condition.steps;
    int[] places = layout.places[condition.slot];
    if (steps != null && places != null && places.length == 1) {
      divide(below(condition, places[0]), steps.atRight() ? -1 : 0, set, into);
    } else {
      System.arraycopy(set, 0, into, 0, set.length);
      keep(condition, into);
      toggle(set, into);
    }
  }

  private static void divide(long[] rows, long flip, long[] set, long[] into) {
    for (int word = 0; word < set.length; word++) {
      long moved = set[word] & (rows[word] ^ flip);
      set[word] ^= moved;
      into[word] = moved;
    }
  }

  private void keep(Gate condition, boolean wanted, long[] set, int depth) {
    Steps steps = condition.steps;
    long[] own = stored[condition.slot];
    if (steps != null) {
      int[] places = requireNonNull(layout.places[condition.slot]);
      keep(
          places.length == 1 ? below(condition, places[0]) : belowOdd(condition, places, depth),
          steps.atRight() != wanted,
          set);
    } else if (own != null) {
      keep(own, wanted, set);
    } else {
      keepJoined(condition, wanted, set, depth);
    }
  }

  private long[] below(Gate condition, int place) {
    return requireNonNull(ranks[condition.input]).below(place);
  }

  /** The rows below an odd number of some cuts. */
  private long[] belowOdd(Gate condition, int[] places, int depth) {
    long[] odd = spare(depth);
    Arrays.fill(odd, 0);
    for (int place : places) {
      toggle(odd, below(condition, place));
    }
    return odd;
  }

  private void keepJoined(Gate gate, boolean wanted, long[] set, int depth) {
    if (gate.node instanceof Formula.Truth truth) {
      keep(all, truth.value() == wanted, set);
    } else if (!(gate.node instanceof Formula.Junction junction)) {
      keep(gate.parts[0], !wanted, set, depth);
    } else if (junction.isConjunction() == wanted) {
      for (Gate part : gate.parts) {
        keep(part, wanted, set, depth);
      }
    } else {
      long[] unwanted = spare(depth);
      System.arraycopy(set, 0, unwanted, 0, set.length);
      keepJoined(gate, !wanted, unwanted, depth + 1);
      toggle(set, unwanted);
    }
  }

  private long[] spare(int depth) {
    while (spare.size() <= depth) {
      spare.add(new long[all.length]);
    }
    return spare.get(depth);
  }

  private static void keep(long[] rows, boolean inside, long[] set) {
    long flip = inside ? 0 : -1;
    for (int word = 0; word < set.length; word++) {
      set[word] &= rows[word] ^ flip;
    }
  }

  static void toggle(long[] set, long[] rows) {
    for (int word = 0; word < set.length; word++) {
      set[word] ^= rows[word];
    }
  }

  static boolean isEmpty(long[] set) {
    for (long word : set) {
      if (word != 0) {
        return false;
      }
    }
    return true;
  }
}
