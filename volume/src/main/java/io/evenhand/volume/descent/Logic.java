package io.evenhand.volume.descent;

import io.evenhand.volume.circuit.Circuit;
import io.evenhand.volume.circuit.Gate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The outcome that follows from what is known of the comparisons. Knowledge is a set of literals in
 * one number: bit 2c says that comparison c holds, and bit 2c + 1 that it fails.
 */
public final class Logic {
  public static final int MOST_COMPARISONS = 32;

  public static final int YES = 0;
  public static final int NO = 1;
  public static final int NEITHER = 2;
  public static final int OPEN = -1;

  // For each formula gate: its comparison, or else the conjuncts of it or of its negation.
  private final int[] comparisons;
  private final int[][] conjuncts;
  private final int[] signs;
  private final int given;
  private final int event;

  /**
   * Takes a circuit whose formulas are comparisons and connectives, and the comparisons' numbers.
   */
  public Logic(Circuit circuit, Map<Gate.Positive, Integer> numbers) {
    List<Gate> formulas = new ArrayList<>();
    int[] places = new int[circuit.gates.length];
    for (int g = 0; g < places.length; g++) {
      if (circuit.outer[g]) {
        places[g] = formulas.size();
        formulas.add(circuit.gates[g]);
      }
    }
    comparisons = new int[formulas.size()];
    conjuncts = new int[formulas.size()][];
    signs = new int[formulas.size()];
    for (int f = 0; f < signs.length; f++) {
      Gate gate = formulas.get(f);
      int[] inputs = {};
      comparisons[f] = -1;
      if (gate instanceof Gate.Positive positive) {
        comparisons[f] = Objects.requireNonNull(numbers.get(positive));
      } else {
        inputs =
            gate instanceof Gate.Not not
                ? new int[] {not.input()}
                : ((Gate.All) gate).inputs().clone();
      }
      for (int i = 0; i < inputs.length; i++) {
        inputs[i] = places[inputs[i]];
      }
      conjuncts[f] = inputs;
      signs[f] = gate instanceof Gate.Not ? -1 : 1;
    }
    given = places[circuit.given];
    event = places[circuit.event];
  }

  public static long literal(int comparison, boolean holds) {
    return 1L << (2 * comparison + (holds ? 0 : 1));
  }

  /** By Kleene's logic, in which 1 is true, −1 false and 0 unknown. */
  public int outcome(long literals) {
    int[] values = new int[signs.length];
    for (int f = 0; f < values.length; f++) {
      int value = 1;
      if (comparisons[f] >= 0) {
        int bits = (int) (literals >>> (2 * comparisons[f]));
        value = (bits & 1) - (bits >> 1 & 1);
      }
      for (int input : conjuncts[f]) {
        value = Math.min(value, values[input]);
      }
      values[f] = signs[f] * value;
    }
    if (values[given] <= 0) {
      return values[given] < 0 ? NEITHER : OPEN;
    }
    return values[event] > 0 ? YES : values[event] < 0 ? NO : OPEN;
  }
}
