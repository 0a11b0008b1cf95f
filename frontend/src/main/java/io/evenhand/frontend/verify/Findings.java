package io.evenhand.frontend.verify;

import io.evenhand.api.Bounds;
import io.evenhand.api.Criterion;
import io.evenhand.api.Measure;
import io.evenhand.api.Result;
import io.evenhand.api.Verdict;
import io.evenhand.volume.number.Interval;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Copies what a stage knows into the immutable parts of a result. */
public final class Findings {
  private Findings() {}

  public record Finding(
      Kind kind,
      String name,
      Optional<Verdict> verdict,
      Bounds bounds,
      Optional<String> reason,
      Optional<Bounds> estimate)
      implements Result.Finding {
    /** One without an estimate. */
    public Finding(
        Kind kind, String name, Optional<Verdict> verdict, Bounds bounds, Optional<String> reason) {
      this(kind, name, verdict, bounds, reason, Optional.empty());
    }

    public Finding withEstimate(Bounds range) {
      return new Finding(kind, name, verdict, bounds, reason, Optional.of(range));
    }
  }

  public record Fairness(Criterion criterion, List<Result.Disparity> disparities)
      implements Result.Fairness {}

  public record Disparity(
      Measure measure,
      Bounds ratio,
      Bounds difference,
      List<Result.Group> groups,
      Optional<Result.Group> worst,
      Optional<Result.Group> best,
      List<String> leftOut)
      implements Result.Disparity {}

  public record Group(
      String name, Bounds share, Bounds rate, Optional<Result.Rows> rows, boolean compared)
      implements Result.Group {}

  public record Moment(Duration elapsed, List<Bounds> bounds) implements Result.Moment {}

  static List<Result.Finding> of(Stage stage) {
    List<Result.Finding> findings = new ArrayList<>();
    for (Target target : stage.targets) {
      Verdict verdict = target.verdict();
      String reason = target.reason();
      if (target.kind == Result.Finding.Kind.BOUND) {
        verdict = verdict == Verdict.UNDEFINED ? verdict : null;
      } else if (stage.hazards.blocksVerdicts()) {
        verdict = Verdict.UNDECIDED;
        reason = stage.hazards.doubt();
      }
      findings.add(
          new Finding(
              target.kind,
              target.name,
              Optional.ofNullable(verdict),
              Intervals.bounds(target.value()),
              Optional.ofNullable(reason)));
    }
    return List.copyOf(findings);
  }

  /** The gravest of their verdicts; empty if none has one. */
  public static Optional<Verdict> verdict(List<Result.Finding> findings) {
    return findings.stream().flatMap(own -> own.verdict().stream()).max(Comparator.naturalOrder());
  }

  static Result.Fairness fairness(CriterionTarget target) {
    List<Result.Disparity> disparities = new ArrayList<>();
    for (GroupRates rates : target.measures) {
      disparities.add(
          disparity(rates, target.measures.size() == 1 ? target.value() : rates.ratio()));
    }
    return new Fairness(target.criterion, List.copyOf(disparities));
  }

  private static Disparity disparity(GroupRates rates, Interval ratio) {
    List<Result.Group> groups = new ArrayList<>();
    List<String> leftOut = new ArrayList<>();
    Result.Group worst = null;
    Result.Group best = null;
    for (GroupRates.Member member : rates.members()) {
      String name = member.group().name();
      if (member.isLeftOut()) {
        leftOut.add(name);
        continue;
      }
      Group group =
          new Group(
              name,
              Intervals.bounds(member.share().rate()),
              Intervals.bounds(member.rate().rate()),
              Optional.empty(),
              true);
      groups.add(group);
      if (member.rate().isDefined()) {
        worst = worst == null || middle(group) < middle(worst) ? group : worst;
        best = best == null || middle(group) >= middle(best) ? group : best;
      }
    }
    boolean ranked = worst != best && rates.whyUndefined() == null;
    return new Disparity(
        rates.measure,
        Intervals.bounds(ratio),
        Intervals.bounds(rates.difference()),
        List.copyOf(groups),
        Optional.ofNullable(ranked ? worst : null),
        Optional.ofNullable(ranked ? best : null),
        List.copyOf(leftOut));
  }

  private static double middle(Result.Group group) {
    return (group.rate().lower() + group.rate().upper()) / 2;
  }
}
