package io.evenhand.frontend.simulate;

import io.evenhand.solver.Rational;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;

/**
 * Decides {@code exists} in one run, by halving the real line. A point where the body is true is a
 * witness, and a range on which it is false is done with. The search is short, so where the
 * witnesses are few or none is far from being one, it cannot tell.
 */
final class WitnessSearch {
  private static final int MOST_RANGES = 48;

  private WitnessSearch() {}

  static Ternary exists(int slot, Function<Play, Ternary> body, Play play) {
    Deque<Real> ranges = new ArrayDeque<>(List.of(Real.any()));
    for (int i = 0; i < MOST_RANGES && !ranges.isEmpty(); i++) {
      Real range = ranges.remove();
      Ternary whole = at(range, slot, body, play);
      if (whole != Ternary.NO) {
        double middle = middle(range);
        if (whole == Ternary.YES
            || at(Real.of(Rational.exactly(middle)), slot, body, play) == Ternary.YES) {
          return Ternary.YES;
        }
        ranges.add(Real.between(range.low(), middle));
        ranges.add(Real.between(middle, range.high()));
      }
    }
    return ranges.isEmpty() ? Ternary.NO : Ternary.MAYBE;
  }

  private static double middle(Real range) {
    if (Double.isFinite(range.low()) == Double.isFinite(range.high())) {
      return Double.isFinite(range.low()) ? (range.low() + range.high()) / 2 : 0;
    }
    return Double.isFinite(range.low()) ? 4 * range.low() + 2 : 4 * range.high() - 2;
  }

  private static Ternary at(Real value, int slot, Function<Play, Ternary> body, Play play) {
    play.tick();
    play.slots[slot] = value;
    play.quantifiers++;
    try {
      return body.apply(play);
    } catch (Halt halt) {
      if (halt.fate != Happening.Fate.DOUBT) {
        throw halt;
      }
      return Ternary.MAYBE;
    } finally {
      play.quantifiers--;
    }
  }
}
