package io.evenhand.frontend.audit;

import io.evenhand.api.Options;
import io.evenhand.api.Result;
import io.evenhand.frontend.data.Remarks;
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
  private final String name;
  private final Options options;
  private final AuditProgram audited;
  private final @Nullable RowRates tally;
  private final Remarks remarks;
  private final Duration setUp;
  private final SimulatedRates simulation;

  Review(
      String name,
      Options options,
      AuditProgram audited,
      @Nullable RowRates tally,
      Remarks remarks,
      long start,
      Budget budget) {
    this.name = name;
    this.options = options;
    this.audited = audited;
    this.tally = tally;
    this.remarks = remarks;
    setUp = Duration.ofNanos(System.nanoTime() - start);
    simulation = new SimulatedRates(audited.program(), options.criterion(), budget);
  }

  Result of(Result proof) {
    Optional<Result.Fairness> fairness =
        proof
            .fairness()
            .map(
                own ->
                    new Findings.Fairness(
                        own.criterion(), own.disparities().stream().map(this::withRows).toList()));
    Remarks honesty = new Remarks();
    if (tally != null && fairness.isPresent()) {
      for (Result.Disparity disparity : fairness.get().disparities()) {
        tally.warnOfSmallGroups(disparity.measure(), honesty);
        Gaps.warnOfRates(disparity, simulation, honesty);
        Gaps.warnOfRatio(disparity, fairness.get().criterion(), options.epsilon(), honesty);
      }
    }
    return new Snapshot(
        name,
        options,
        proof.verdict(),
        proof.guarantee(),
        proof.findings(),
        fairness,
        proof.stop(),
        remarks.notes(),
        Stream.of(remarks.warnings(), honesty.warnings(), proof.warnings())
            .flatMap(List::stream)
            .toList(),
        setUp.plus(proof.elapsed()),
        proof.steps(),
        proof.history().stream().map(this::later).toList(),
        Basis.of(proof).map(basis -> new Basis(basis.program(), audited.inputs())));
  }

  private Result.Moment later(Result.Moment moment) {
    return new Findings.Moment(setUp.plus(moment.elapsed()), moment.bounds());
  }

  private Result.Disparity withRows(Result.Disparity proved) {
    Groups named = audited.groups();
    if (tally == null || named == null) {
      return proved;
    }
    List<Result.Group> groups = new ArrayList<>();
    for (Result.Group group : proved.groups()) {
      Result.Rows rows = tally.rate(proved.measure(), named.valuesOf(group.name()));
      groups.add(new Findings.Group(group.name(), group.share(), group.rate(), Optional.of(rows)));
    }
    return new Findings.Disparity(
        proved.measure(),
        proved.ratio(),
        proved.difference(),
        List.copyOf(groups),
        proved.worst().map(own -> groups.get(proved.groups().indexOf(own))),
        proved.best().map(own -> groups.get(proved.groups().indexOf(own))),
        proved.leftOut());
  }
}
