package io.evenhand.frontend.worst;

import io.evenhand.api.Bounds;
import io.evenhand.api.Extremes;
import io.evenhand.api.Flips;
import io.evenhand.api.Result;
import io.evenhand.api.Verdict;
import io.evenhand.solver.Rational;
import java.util.List;
import java.util.Optional;

/** The immutable parts of a result that has many values. */
public final class WorstFindings {
  private WorstFindings() {}

  public record Finding(
      Kind kind,
      String name,
      Optional<Verdict> verdict,
      Bounds bounds,
      Optional<String> reason,
      Optional<Extremes> extremes,
      Optional<Flips> flips)
      implements Result.Finding {}

  public record Ends(
      Bounds least,
      Bounds greatest,
      Optional<Extremes.Witness> witness,
      Optional<Extremes.Witness> opposite)
      implements Extremes {}

  public record Witness(List<Extremes.Choice> choices, Bounds value, Optional<Result> result)
      implements Extremes.Witness {}

  record Choice(String name, int line, Rational low, Rational high, Rational value, double effect)
      implements Extremes.Choice {}
}
