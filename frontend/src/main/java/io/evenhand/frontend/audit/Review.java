package io.evenhand.frontend.audit;

import io.evenhand.api.AuditOptions;
import io.evenhand.api.Criterion;
import io.evenhand.api.Options;
import io.evenhand.api.Result;
import io.evenhand.api.Verdict;
import io.evenhand.frontend.data.Remarks;
import io.evenhand.frontend.rows.Counted.CountedDisparity;
import io.evenhand.frontend.rows.Counted.CountedFairness;
import io.evenhand.frontend.rows.Headcount;
import io.evenhand.frontend.rows.Judgement;
import io.evenhand.frontend.verify.Basis;
import io.evenhand.frontend.verify.Findings;
import io.evenhand.frontend.verify.Snapshot;
import io.evenhand.solver.Budget;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Adds to a proof what the verifier does not know: the audit's remarks, and the table's rates. */
final class Review {
  static final String TRY_ROWS =
      "For an exact answer at once, about the rows themselves, use --rows in place of --data.";

  private final String name;
  private final Result.Origin origin;
  private final Options options;
  private final AuditProgram audited;
  private final @Nullable Headcount tally;
  private final Remarks remarks;
  private final Duration setUp;
  private final SimulatedRates simulation;

  Review(
      String name,
      Result.Origin origin,
      Options options,
      AuditProgram audited,
      @Nullable Headcount tally,
      Remarks remarks,
      long start,
      Budget budget) {
    this.name = name;
    this.origin = origin;
    this.options = options;
    this.audited = audited;
    this.tally = tally;
    this.remarks = remarks;
    setUp = Duration.ofNanos(System.nanoTime() - start);
    simulation = new SimulatedRates(audited.program(), options.criterion(), budget);
  }

  Result of(Result proof) {
    Optional<Result.Fairness> fairness = proof.fairness().map(this::withRows);
    List<Result.Finding> findings = proof.findings();
    if (options.criterion() == Criterion.INDIVIDUAL && !findings.isEmpty()) {
      fairness =
          Optional.of(
              new CountedFairness(
                  Criterion.INDIVIDUAL, List.of(), Optional.empty(), Optional.empty(), List.of()));
      findings = Sameness.asCriterion(findings);
    }
    Remarks honesty = new Remarks();
    if (tally != null && fairness.isPresent()) {
      Judgement.warnOfTooFew(fairness.get(), honesty);
      for (Result.Disparity disparity : fairness.get().disparities()) {
        tally.warnOfSmallGroups(disparity.measure(), List.of(), honesty);
        Gaps.warnOfRates(disparity, simulation, honesty);
        Gaps.warnOfRatio(disparity, fairness.get().criterion(), options.epsilon(), honesty);
      }
    }
    if (origin == Result.Origin.FITTED
        && proof.stop().isPresent()
        && proof.verdict().orElse(null) == Verdict.UNDECIDED) {
      honesty.warn(TRY_ROWS);
    }
    return new Snapshot(
        name,
        options,
        proof.verdict(),
        proof.guarantee(),
        findings,
        fairness,
        proof.stop(),
        remarks.notes(),
        Stream.of(remarks.warnings(), honesty.warnings(), proof.warnings())
            .flatMap(List::stream)
            .toList(),
        setUp.plus(proof.elapsed()),
        proof.steps(),
        proof.history().stream().map(this::later).toList(),
        Basis.of(proof).map(basis -> new Basis(basis.program(), audited.inputs())),
        Optional.of(origin),
        Optional.empty(),
        Optional.empty());
  }

  private Result.Moment later(Result.Moment moment) {
    return new Findings.Moment(setUp.plus(moment.elapsed()), moment.bounds());
  }

  /** The rows give the sampling error, and the table that auditors publish. */
  private Result.Fairness withRows(Result.Fairness proved) {
    Groups named = audited.groups();
    if (tally == null || named == null) {
      return proved;
    }
    Result.Fairness counted = new Judgement(tally, AuditOptions.defaults(), options).fairness();
    List<Result.Disparity> disparities = new ArrayList<>();
    for (Result.Disparity disparity : proved.disparities()) {
      List<Result.Group> groups = new ArrayList<>();
      for (Result.Group group : disparity.groups()) {
        Result.Rows rows = tally.rate(disparity.measure(), named.valuesOf(group.name()));
        groups.add(
            new Findings.Group(group.name(), group.share(), group.rate(), Optional.of(rows), true));
      }
      Result.Disparity onRows = counted.disparities().get(disparities.size());
      disparities.add(
          new CountedDisparity(
              disparity.measure(),
              disparity.ratio(),
              disparity.difference(),
              List.copyOf(groups),
              disparity.worst().map(own -> groups.get(disparity.groups().indexOf(own))),
              disparity.best().map(own -> groups.get(disparity.groups().indexOf(own))),
              disparity.leftOut(),
              onRows.columns(),
              Optional.empty(),
              onRows.unknown(),
              onRows.interval(),
              onRows.differenceInterval()));
    }
    return new CountedFairness(
        proved.criterion(),
        List.copyOf(disparities),
        counted.mostDifference(),
        counted.sampling(),
        counted.breakdown());
  }
}
