package io.evenhand.frontend.simulate;

import io.evenhand.api.Bounds;
import io.evenhand.api.EngineKind;
import io.evenhand.api.Guarantee;
import io.evenhand.api.Options;
import io.evenhand.api.Result;
import io.evenhand.api.Verdict;
import io.evenhand.frontend.language.Script;
import io.evenhand.frontend.verify.Findings;
import io.evenhand.frontend.verify.Snapshot;
import io.evenhand.solver.Budget;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Simulates after a proof: for an estimate where the proof fell short, and for a cross-check.
 * Neither moves a bound, and neither spends the proof's steps. A proof that is complete and is not
 * to be checked costs nothing more.
 */
public final class SecondOpinion {
  /** The end of the timeout is kept for simulating: this part of it, but no more than the most. */
  private static final int RESERVE_DIVISOR = 3;

  private static final Duration MOST_RESERVE = Duration.ofMillis(1_500);

  /** A proof that is limited by steps allows an estimate this part of them. */
  private static final int STEPS_DIVISOR = 5;

  private static final double BOUND_WIDTH = 1e-4;

  private SecondOpinion() {}

  /** The options for the proof, whose timeout leaves time for {@link #add}. */
  public static Options forProof(Options options) {
    return options.engine() == EngineKind.SAMPLE && !options.crossCheck()
        ? options
        : options.withTimeout(options.timeout().minus(reserve(options)));
  }

  private static Duration reserve(Options options) {
    return least(options.timeout().dividedBy(RESERVE_DIVISOR), MOST_RESERVE);
  }

  private static Duration least(Duration a, Duration b) {
    return a.compareTo(b) < 0 ? a : b;
  }

  /**
   * A proof's result with its second opinion.
   *
   * @param script the program as it is written, or null for one that was made of terms
   * @param options the caller's own, with the whole timeout
   * @throws IllegalStateException if a simulation contradicts a proved bound
   */
  public static Result add(Result proof, @Nullable Script script, Options options) {
    Snapshot snapshot = (Snapshot) proof;
    boolean proved = proof.guarantee() != Guarantee.STATISTICAL;
    boolean estimated =
        proved
            && proof.stop().isPresent()
            && proof.findings().stream().anyMatch(own -> isShort(own, options));
    if (!estimated && !options.crossCheck()) {
      return snapshot.withSecondOpinion(options, proof.findings(), Optional.empty(), Duration.ZERO);
    }
    long start = System.nanoTime();
    SimulatedEvidence evidence = new SimulatedEvidence(script, options);
    Duration left = options.timeout().minus(proof.elapsed());
    Budget budget =
        Budget.unlimited()
            .withMemory(options.memory())
            .withCancellation(options.cancellation().orElse(() -> false));
    if (!options.crossCheck()) {
      // A run that the steps end gives the same estimate every time.
      boolean counted = proof.stop().equals(Optional.of(Result.Stop.STEPS));
      Duration time = counted ? left : least(left, reserve(options));
      evidence.gather(proof, budget.withSteps(options.steps() / STEPS_DIVISOR), time);
    } else if (!proof.findings().isEmpty()) {
      evidence.gather(proof, budget, left);
    }
    List<String> objections = evidence.objections(proof);
    if (proved && !objections.isEmpty()) {
      throw new IllegalStateException(
          ("a simulation contradicts the proof of " + proof.source() + ": " + objections.get(0))
              + ". Please report this bug, with the input and the options");
    }
    String check =
        objections.isEmpty() ? evidence.agreement() : "failed: " + objections.get(0) + ".";
    return snapshot.withSecondOpinion(
        options,
        estimated
            ? withEstimates(proof.findings(), evidence.estimates(proof), options)
            : proof.findings(),
        options.crossCheck() ? Optional.of(check) : Optional.empty(),
        Duration.ofNanos(System.nanoTime() - start));
  }

  /** The same for rows that are counted one by one, of which a simulation has nothing to say. */
  public static Result ofCounts(Result counted, Options options) {
    Optional<String> check =
        Optional.of("not made, since the rows are counted and nothing is drawn.");
    return options.crossCheck()
        ? ((Snapshot) counted).withSecondOpinion(options, counted.findings(), check, Duration.ZERO)
        : counted;
  }

  private static List<Result.Finding> withEstimates(
      List<Result.Finding> proved, List<Bounds> estimates, Options options) {
    List<Result.Finding> findings = new ArrayList<>(proved);
    for (int i = 0; i < estimates.size(); i++) {
      Bounds estimate = estimates.get(i);
      if (findings.get(i) instanceof Findings.Finding own
          && isShort(own, options)
          && (Double.isFinite(estimate.lower()) || Double.isFinite(estimate.upper()))) {
        findings.set(i, own.withEstimate(SimulatedEvidence.narrowed(estimate, own.bounds())));
      }
    }
    return List.copyOf(findings);
  }

  /** Whether a finding has one value, and lacks its verdict or its width. */
  private static boolean isShort(Result.Finding finding, Options options) {
    Verdict verdict = finding.verdict().orElse(null);
    double width = options.width().orElse(verdict == null ? BOUND_WIDTH : Double.POSITIVE_INFINITY);
    return finding instanceof Findings.Finding
        && verdict != Verdict.UNDEFINED
        && finding.bounds().exact().isEmpty()
        && (verdict == Verdict.UNDECIDED || finding.bounds().width() > width);
  }
}
