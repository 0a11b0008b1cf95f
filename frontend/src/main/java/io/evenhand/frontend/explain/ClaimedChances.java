package io.evenhand.frontend.explain;

import io.evenhand.frontend.program.Claim;
import io.evenhand.frontend.program.Postcondition;
import io.evenhand.frontend.program.Program;
import io.evenhand.frontend.program.Quantity;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the probabilities in a program's claims. */
final class ClaimedChances {
  private ClaimedChances() {}

  static Quantity.@Nullable Probability firstProbability(Program program) {
    return program.claims().stream().flatMap(ClaimedChances::in).findFirst().orElse(null);
  }

  private static Stream<Quantity.Probability> in(Claim claim) {
    return claim instanceof Claim.Bound bound
        ? bound.quantity().probabilities()
        : in(((Claim.Assert) claim).postcondition());
  }

  private static Stream<Quantity.Probability> in(Postcondition condition) {
    if (condition instanceof Postcondition.Compare compare) {
      return Stream.concat(compare.left().probabilities(), compare.right().probabilities());
    } else if (condition instanceof Postcondition.All all) {
      return all.parts().stream().flatMap(ClaimedChances::in);
    } else if (condition instanceof Postcondition.Any any) {
      return any.parts().stream().flatMap(ClaimedChances::in);
    }
    return in(((Postcondition.Not) condition).operand());
  }
}
