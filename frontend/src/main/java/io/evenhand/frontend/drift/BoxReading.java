package io.evenhand.frontend.drift;

import io.evenhand.frontend.drift.Wiring.Role;
import io.evenhand.frontend.drift.Wiring.Wire;
import io.evenhand.solver.Comparison;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Product;
import io.evenhand.solver.Relation;
import io.evenhand.solver.Term;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Reads a decision on a box of inputs: it holds throughout, fails throughout, or is open.
 *
 * <p>A test of one input is decided by ranks, exactly. Every other term is enclosed by an {@link
 * Affine} form. A choice whose condition is decided is its branch, so a tree costs only the paths
 * that the box reaches; an open one is the hull of both. If no test was open and no drifting input
 * was read as a number, every term that was read is constant on the box, and so is the decision.
 *
 * <p>A reading is for one thread.
 */
final class BoxReading {
  /** The most ReLUs that get a symbol of their own, on one box. */
  private static final int MOST_HINGES = 64;

  /** Below this depth nothing is claimed, so that the stack is safe. */
  private static final int DEEPEST = 400;

  /**
   * What is known of a condition. All but {@link #HOLDS} and {@link #FAILS} are open, and their
   * fields are only hints.
   *
   * @param lean from -1 to 1, how nearly it holds
   * @param test an open test that it depends on
   * @param margin a term that helps it to hold by rising, or else by falling
   */
  record Known(double lean, @Nullable Wire test, @Nullable Affine margin, boolean rising) {
    boolean isOpen() {
      return Math.abs(lean) < 2;
    }

    Known not() {
      return new Known(-lean, test, margin, !rising);
    }
  }

  private static final Known HOLDS = new Known(2, null, null, false);
  private static final Known FAILS = HOLDS.not();

  private final Wiring wiring;

  /** By input: its symbol, or -1 if it does not drift. */
  private final int[] symbols;

  private final int drifting;
  private Reach[] box = {};

  /** By slot: what was found, and on which box. */
  private final @Nullable Object[] found;

  private final long[] stamps;
  private long stamp;

  /** By slot: how much slack an open test causes. */
  private final double[] blame;

  private @Nullable Wire worstTest;

  /** By symbol: how much it moves the open comparisons. */
  private final double[] pull;

  private boolean constant;
  private int hinges;
  private int work;

  BoxReading(Wiring wiring, int[] driftingInputs) {
    this.wiring = wiring;
    drifting = driftingInputs.length;
    symbols = new int[wiring.cuts.length];
    Arrays.fill(symbols, -1);
    for (int i = 0; i < drifting; i++) {
      symbols[driftingInputs[i]] = i;
    }
    found = new Object[wiring.size];
    stamps = new long[wiring.size];
    blame = new double[wiring.size];
    pull = new double[drifting];
  }

  /** Reads a box, which has a reach for each input. The other methods then tell of it. */
  Known read(Reach[] reaches) {
    box = reaches;
    stamp++;
    worstTest = null;
    constant = true;
    hinges = 0;
    work = 0;
    Arrays.fill(pull, 0);
    Known known = condition(wiring.root, 0);
    worstTest = worstTest == null ? known.test() : worstTest;
    return known;
  }

  boolean isConstant() {
    return constant;
  }

  /** The open test that causes most slack, if there is one. */
  @Nullable Wire worstTest() {
    return worstTest;
  }

  double pull(int symbol) {
    return pull[symbol];
  }

  /** How many nodes were read. */
  int work() {
    return work;
  }

  private Known condition(Wire wire, int depth) {
    work++;
    if (wire.role == Role.TEST) {
      return test(wire);
    }
    if (stamps[wire.slot] != stamp) {
      found[wire.slot] = depth < DEEPEST ? compound(wire, depth + 1) : giveUp();
      stamps[wire.slot] = stamp;
    }
    return (Known) Objects.requireNonNull(found[wire.slot]);
  }

  private Known giveUp() {
    constant = false;
    return new Known(0, null, null, false);
  }

  private Known test(Wire wire) {
    Reach reach = box[wire.input];
    int least = Integer.signum(reach.first() - wire.rank);
    int most = Integer.signum(reach.last() - wire.rank);
    if (isDecided(wire.relation, least, most)) {
      return wire.relation.holds(least) ? HOLDS : FAILS;
    }
    constant = false;
    return new Known(0, wire, null, false);
  }

  private static boolean isDecided(Relation relation, int least, int most) {
    return least == most
        || (relation.holds(least) == relation.holds(most)
            && relation.holds(least) == relation.holds(0));
  }

  private Known compound(Wire wire, int depth) {
    if (wire.node instanceof Comparison comparison) {
      return compare(term(wire.parts[0], depth), comparison.relation());
    }
    if (wire.node instanceof Formula.Junction junction) {
      double sign = junction.isConjunction() ? 1 : -1;
      Known result = junction.isConjunction() ? HOLDS : FAILS;
      Wire test = null;
      for (int i = 0; i < wire.parts.length && sign * result.lean() > -2; i++) {
        Known part = condition(wire.parts[i], depth);
        result = sign * part.lean() < sign * result.lean() ? part : result;
        test = test == null ? part.test() : test;
      }
      boolean lacks = result.isOpen() && result.test() == null;
      return lacks ? new Known(result.lean(), test, result.margin(), result.rising()) : result;
    }
    if (wire.node instanceof Formula.Truth truth) {
      return truth.value() ? HOLDS : FAILS;
    }
    return condition(wire.parts[0], depth).not();
  }

  private Known compare(Affine side, Relation relation) {
    int least = side.low > 0 ? 1 : side.low == 0 ? 0 : -1;
    int most = side.high < 0 ? -1 : side.high == 0 ? 0 : 1;
    if (isDecided(relation, least, most)) {
      return relation.holds(least) ? HOLDS : FAILS;
    }
    notePull(side);
    double lean = (side.high + side.low) / (side.high - side.low);
    boolean rising = relation.holds(1);
    return new Known(Math.abs(lean) <= 1 ? (rising ? lean : -lean) : 0, null, side, rising);
  }

  private void notePull(Affine open) {
    if (open.isSloped()) {
      double[] slopes = open.slopes(drifting);
      for (int i = 0; i < drifting; i++) {
        pull[i] += Math.abs(slopes[i]) / (open.high - open.low);
      }
    }
  }

  private Affine term(Wire start, int depth) {
    Wire wire = start;
    while (wire.role == Role.CHOICE) {
      Known known = condition(wire.parts[0], depth);
      if (known.isOpen()) {
        break;
      }
      wire = wire.parts[known.lean() > 0 ? 1 : 2];
    }
    work++;
    if (wire.role == Role.CONSTANT) {
      return wire.constant;
    }
    if (stamps[wire.slot] != stamp) {
      constant &= depth < DEEPEST;
      found[wire.slot] = depth < DEEPEST ? enclose(wire, depth + 1) : Affine.ANYTHING;
      stamps[wire.slot] = stamp;
    }
    return (Affine) Objects.requireNonNull(found[wire.slot]);
  }

  private Affine enclose(Wire wire, int depth) {
    if (wire.role == Role.CHOICE) {
      return hull(wire, depth);
    }
    if (wire.role == Role.INPUT) {
      Reach reach = box[wire.input];
      if (symbols[wire.input] < 0 || reach.isPoint()) {
        return Affine.within(reach.low(), reach.high());
      }
      constant = false;
      return Affine.symbol(symbols[wire.input], reach.low(), reach.high());
    }
    Affine[] parts = new Affine[Math.max(wire.parts.length, wire.weights.length)];
    for (int i = 0; i < parts.length; i++) {
      parts[i] = i < wire.parts.length ? term(wire.parts[i], depth) : wire.constant;
    }
    if (wire.role == Role.HINGE) {
      boolean open = parts[1].low < 0 && parts[1].high > 0;
      if (open) {
        notePull(parts[1]);
      }
      parts[1] = Linearised.relu(parts[1], open && hinges < MOST_HINGES ? drifting + hinges++ : -1);
    } else if (wire.node instanceof Term.Call call) {
      return Linearised.call(call.function(), parts[0]);
    } else if (wire.node instanceof Product product) {
      Affine result = Linearised.power(parts[0], product.exponent(0));
      for (int i = 1; i < parts.length; i++) {
        result = Linearised.times(result, Linearised.power(parts[i], product.exponent(i)));
      }
      return result;
    }
    return Affine.sum(wire.weights, parts);
  }

  private Affine hull(Wire choice, int depth) {
    Affine then = term(choice.parts[1], depth);
    Affine otherwise = term(choice.parts[2], depth);
    Wire test = condition(choice.parts[0], depth).test();
    if (test != null) {
      // A test is never kept in its own slot, so its stamp is free to date its blame.
      double earlier = stamps[test.slot] == stamp ? blame[test.slot] : 0;
      stamps[test.slot] = stamp;
      blame[test.slot] =
          earlier + Math.abs(then.low - otherwise.low) + Math.abs(then.high - otherwise.high);
      worstTest = worstTest == null || blame[test.slot] > blame[worstTest.slot] ? test : worstTest;
    }
    return Affine.within(Math.min(then.low, otherwise.low), Math.max(then.high, otherwise.high));
  }
}
