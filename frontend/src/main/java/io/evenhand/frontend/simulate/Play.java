package io.evenhand.frontend.simulate;

import io.evenhand.solver.Budget;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The state of one run. No function recurses, so every variable has one place, a slot. */
final class Play {
  /** This many statements take about a step of the budget. */
  private static final int TICKS_PER_STEP = 64;

  final Luck luck;
  final @Nullable Datum[] slots;

  /** The final values of the second run, for {@code other.}. */
  @Nullable Play other;

  /** What the latest {@code return} gave. */
  @Nullable Datum result;

  /** How many open operands may not really be reached. Nothing that happens in them is certain. */
  int unsure;

  /** How many quantifiers are open. */
  int quantifiers;

  Ternary qualified = Ternary.YES;
  @Nullable Ternary target;
  @Nullable Ternary label;
  @Nullable List<Datum> attributes;

  private final Budget budget;
  private int fuel;

  /** The run is given up after as many statements and rounds as it has fuel. */
  Play(int slots, Luck luck, Budget budget, int fuel) {
    this.slots = new Datum[slots];
    this.luck = luck;
    this.budget = budget;
    this.fuel = fuel;
  }

  void tick() {
    if (--fuel < 0) {
      throw Halt.endless();
    }
    if (fuel % TICKS_PER_STEP == 0) {
      budget.spend(1);
    }
  }

  /**
   * The source of a draw. One under a quantifier would have to stay the same for every value, and
   * one that may not be reached would shift the later draws of some of the runs that this stands
   * for.
   */
  Luck source() {
    if (quantifiers > 0 || unsure > 0) {
      throw Halt.doubt();
    }
    return luck;
  }

  /** Evaluates an operand that is reached only if an earlier condition is true. */
  <T> T where(Ternary reached, Function<Play, T> operand) {
    if (reached == Ternary.YES) {
      return operand.apply(this);
    }
    unsure++;
    try {
      return operand.apply(this);
    } catch (Halt halt) {
      throw halt.fate == Happening.Fate.ENDLESS ? halt : Halt.doubt();
    } finally {
      unsure--;
    }
  }
}
