package io.evenhand.qe.covering;

import static java.util.Objects.requireNonNull;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A condition's truth at a sample point. The reason is worked out only if it is asked for. */
final class Ruling {
  final boolean truth;

  /** Where the condition came out so: the sample point, or a witness above it. */
  final SamplePoint place;

  private @Nullable Supplier<Invariants> explanation;
  private @Nullable Invariants reason;

  Ruling(boolean truth, SamplePoint place, Supplier<Invariants> explanation) {
    this.truth = truth;
    this.place = place;
    this.explanation = explanation;
  }

  Invariants reason() {
    if (reason == null) {
      reason = requireNonNull(explanation).get();
      explanation = null;
    }
    return reason;
  }

  Ruling negated() {
    return new Ruling(!truth, place, this::reason);
  }
}
