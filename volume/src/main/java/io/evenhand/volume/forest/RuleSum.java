package io.evenhand.volume.forest;

import io.evenhand.solver.Budget;
import io.evenhand.volume.circuit.Axis;
import io.evenhand.volume.circuit.Circuit;
import io.evenhand.volume.circuit.Forest;
import io.evenhand.volume.circuit.Gate;
import io.evenhand.volume.circuit.Segments;
import io.evenhand.volume.descent.Logic;
import io.evenhand.volume.number.Elementary;
import io.evenhand.volume.number.Interval;
import io.evenhand.volume.number.Round;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A circuit whose outcome depends on one comparison of a sum of trees, as a sum of <em>rules</em>.
 * A rule adds a weight where some tests, each of another axis, all hold.
 *
 * <p>Each node stands for the leaf that its likelier children lead to. A tree is then its root's
 * value plus, for each less likely child, the change from its parent's value, wherever that child
 * is reached. Leaves are rounded once, to whole multiples of a power of two, so that every later
 * sum is exact.
 */
final class RuleSum {
  private static final int FEWEST_TREES = 4;
  private static final int MOST_AXES = 1 << 10;
  private static final int MOST_ITEMS = 1 << 20;

  /** The largest leaves below all nodes sum to this many bits, and all weights to two more. */
  private static final int BITS = 44;

  /** A multiple of a tree that tests only one axis. */
  private record Stump(Gate.Table table, double weight) {}

  final Axis[] axes;
  final Grove whole;

  /** The outcome where the comparison holds, and where it fails. */
  final int holding;

  final int failing;

  /** It holds where the rules' sum is above the first of these, and fails below the second. */
  final double holdsAbove;

  final double failsBelow;

  private RuleSum(
      Circuit circuit,
      Gate.Positive test,
      Forest forest,
      List<Stump> stumps,
      Interval offset,
      double unit,
      Budget budget) {
    axes = circuit.axes;
    Logic logic = new Logic(circuit, Map.of(test, 0));
    holding = logic.outcome(Logic.literal(0, true));
    failing = logic.outcome(Logic.literal(0, false));
    // A leaf is rounded to a whole number, after a few roundings of a number below 2^BITS.
    Interval error = Interval.around(0, forest.trees + stumps.size());
    for (Stump stump : stumps) {
      Interval radius = Interval.around(0, largest(stump.table.radii()));
      error = error.plus(radius.times(near(stump.weight)).dividedBy(Interval.of(unit)));
    }
    Interval start = offset.times(test.sign()).dividedBy(Interval.of(unit)).plus(error);
    holdsAbove = -start.lower();
    failsBelow = Round.sumDown(Round.quotientDown(test.quantum(), unit), -start.upper());
    whole = new Grove();
    whole.start(axes, forest.sets);
    for (Stump stump : stumps) {
      double[] values = stump.table.intercepts();
      for (int s = 0; s < values.length; s++) {
        whole.table[axes[stump.table.axis()].first + s] +=
            Math.round(test.sign() * stump.weight * values[s] / unit);
      }
    }
    addRules(forest, test.sign() / unit, budget);
  }

  /** Null unless the circuit has that form. */
  static @Nullable RuleSum of(Circuit circuit, Budget budget) {
    Gate[] gates = circuit.gates;
    Gate.Positive test = null;
    for (Gate gate : gates) {
      if (gate instanceof Gate.Positive positive && (test == null || test.equals(positive))) {
        test = positive;
      } else if (gate instanceof Gate.Positive || gate instanceof Gate.Member) {
        return null;
      }
    }
    if (test == null || !(gates[test.input()] instanceof Gate.Linear sum)) {
      return null;
    }
    Forest forest = null;
    List<Stump> stumps = new ArrayList<>();
    Interval offset = near(sum.offset());
    for (int i = 0; i < sum.inputs().length; i++) {
      if (forest == null
          && gates[sum.inputs()[i]] instanceof Gate.Trees trees
          && sum.weights()[i] == 1) {
        forest = trees.forest();
      } else if (gates[sum.inputs()[i]] instanceof Gate.Table table
          && largest(table.slopes()) == 0) {
        stumps.add(new Stump(table, sum.weights()[i]));
      } else {
        offset = offset.plus(constant(gates, sum.inputs()[i], 8).times(near(sum.weights()[i])));
      }
    }
    if (forest == null
        || !forest.tables.isEmpty()
        || forest.trees < FEWEST_TREES
        || circuit.axes.length > MOST_AXES
        || forest.size() + circuit.segments > MOST_ITEMS) {
      return null;
    }
    // A rule's weight is at most the largest leaves below its node and below that node's parent.
    double[] largest = new double[forest.size()];
    double total = 0;
    for (int n = largest.length - 1; n >= 0; n--) {
      int child = forest.children[n];
      largest[n] =
          child == 0 ? Math.abs(forest.values[n]) : Math.max(largest[child], largest[child + 1]);
      total += largest[n];
    }
    for (Stump stump : stumps) {
      double size = largest(stump.table.intercepts()) + largest(stump.table.radii());
      total += (Math.abs(stump.weight) + Circuit.SMALLEST) * size;
    }
    boolean tame = total > Circuit.SMALLEST && total + offset.magnitude() < Circuit.LARGEST;
    double unit = Math.scalb(1.0, Math.getExponent(total) + 1 - BITS);
    return tame ? new RuleSum(circuit, test, forest, stumps, offset, unit, budget) : null;
  }

  private static double largest(double[] values) {
    double largest = 0;
    for (double value : values) {
      largest = Math.max(largest, Math.abs(value));
    }
    return largest;
  }

  /** Holds any number to which a double is the nearest. */
  private static Interval near(double value) {
    return Double.isFinite(value)
        ? Interval.of(Math.nextDown(value), Math.nextUp(value))
        : Interval.ALL;
  }

  /** Encloses a gate that uses no draw, such as the logit of a cut-off; any other is endless. */
  private static Interval constant(Gate[] gates, int g, int fuel) {
    if (fuel > 0 && gates[g] instanceof Gate.Linear sum && sum.inputs().length < 3) {
      Interval value = near(sum.offset());
      for (int i = 0; i < sum.inputs().length; i++) {
        value =
            value.plus(constant(gates, sum.inputs()[i], fuel - 1).times(near(sum.weights()[i])));
      }
      return value;
    }
    if (fuel > 0 && gates[g] instanceof Gate.Curve curve && curve.function() != null) {
      Interval input = constant(gates, curve.input(), fuel - 1);
      return Double.isFinite(input.width()) ? Elementary.apply(curve.function(), input) : input;
    }
    return Interval.ALL;
  }

  private void addRules(Forest forest, double scale, Budget budget) {
    long[] values = new long[forest.size()];
    int[] parents = new int[values.length];
    boolean[] rare = new boolean[values.length];
    for (int n = values.length - 1; n >= 0; n--) {
      int child = forest.children[n];
      if (child == 0) {
        values[n] = Math.round(forest.values[n] * scale);
        continue;
      }
      boolean first = whole.chance(forest.setOf[child]) >= whole.chance(forest.setOf[child + 1]);
      values[n] = values[first ? child : child + 1];
      rare[first ? child + 1 : child] = true;
      parents[child] = n;
      parents[child + 1] = n;
    }
    int[] byAxis = new int[axes.length];
    int[] tests = new int[axes.length];
    for (int n = 0; n < values.length; n++) {
      if (n < forest.trees) {
        whole.constant += values[n];
      } else if (rare[n] && values[n] != values[parents[n]]) {
        budget.spend(0);
        // The set of a node is narrowed by its ancestors on the same axis.
        Arrays.fill(byAxis, -1);
        for (int at = n; at >= forest.trees; at = parents[at]) {
          Segments set = forest.sets[forest.setOf[at]];
          byAxis[set.axis] = byAxis[set.axis] < 0 ? forest.setOf[at] : byAxis[set.axis];
        }
        int count = 0;
        for (int set : byAxis) {
          if (set >= 0) {
            tests[count++] = set;
          }
        }
        whole.append(tests, count, values[n] - values[parents[n]]);
      }
    }
  }
}
