package io.evenhand.frontend.whatif;

import io.evenhand.api.Flips;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/** What can become of one row's decision. */
sealed interface Fate {
  /** It stays as it is. */
  Fate STEADY = new Steady();

  /** It is not known, and is not looked into again. */
  Fate GIVEN_UP = new GivenUp();

  record Steady() implements Fate {}

  record GivenUp() implements Fate {}

  /**
   * It can be turned round.
   *
   * @param alone the changed columns, by position, that can each do that by themselves
   * @param changes one way to do it, which is worked out only if it is shown
   */
  record Turns(BitSet alone, Supplier<List<Flips.Change>> changes) implements Fate {}

  /** It is not known yet, and can be looked into again with a greater effort. */
  record Pending(IntFunction<Fate> retry) implements Fate {}
}
