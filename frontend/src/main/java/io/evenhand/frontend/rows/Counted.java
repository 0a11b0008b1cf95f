package io.evenhand.frontend.rows;

import io.evenhand.api.Bounds;
import io.evenhand.api.Criterion;
import io.evenhand.api.Measure;
import io.evenhand.api.Result;
import io.evenhand.api.Verdict;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;

/** The parts of a result that has a table behind it. */
public final class Counted {
  private Counted() {}

  public record CountedFairness(
      Criterion criterion,
      List<Result.Disparity> disparities,
      Optional<BigDecimal> mostDifference,
      Optional<Result.Sampling> sampling,
      List<Result.Disparity> breakdown)
      implements Result.Fairness {}

  public record CountedDisparity(
      Measure measure,
      Bounds ratio,
      Bounds difference,
      List<Result.Group> groups,
      Optional<Result.Group> worst,
      Optional<Result.Group> best,
      List<String> leftOut,
      List<String> columns,
      Optional<String> within,
      Optional<Result.Group> unknown,
      Optional<Bounds> interval,
      Optional<Bounds> differenceInterval)
      implements Result.Disparity {}

  record Sampling(BigDecimal confidence, Bounds bounds, Verdict verdict)
      implements Result.Sampling {}
}
