package io.evenhand.frontend.audit;

import io.evenhand.api.Bounds;
import io.evenhand.api.Criterion;
import io.evenhand.api.EngineKind;
import io.evenhand.api.InputException;
import io.evenhand.api.Measure;
import io.evenhand.api.Options;
import io.evenhand.api.Result;
import io.evenhand.frontend.program.Program;
import io.evenhand.frontend.verify.Subject;
import io.evenhand.frontend.verify.Verifier;
import io.evenhand.solver.Budget;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Statistical bounds on the groups' rates in the population model. A proof stops at its verdict,
 * often with bounds too wide to show that the model differs from the rows. These serve only to warn
 * of that, and are worked out when they are first needed.
 */
final class SimulatedRates {
  private static final long STEPS = 30_000;

  private static final Options OPTIONS =
      Options.defaults().withEngine(EngineKind.SAMPLE).withErrorProbability(0.01).withWidth(1e-3);

  private final Program program;
  private final Criterion criterion;
  private final Budget proof;
  private @Nullable List<Result.Disparity> disparities;

  /**
   * @param proof the proof's budget, with which this ends but whose steps it does not spend
   */
  SimulatedRates(Program program, Criterion criterion, Budget proof) {
    this.program = program.asking(List.of(), program.fairness(), List.of());
    this.criterion = criterion;
    this.proof = proof;
  }

  Optional<Bounds> rate(Measure measure, String group) {
    if (disparities == null) {
      disparities = run();
    }
    return disparities.stream()
        .filter(disparity -> disparity.measure() == measure)
        .flatMap(disparity -> disparity.groups().stream())
        .filter(found -> found.name().equals(group))
        .map(Result.Group::rate)
        .findFirst();
  }

  private List<Result.Disparity> run() {
    Budget budget =
        Budget.unlimited()
            .withSteps(STEPS)
            .withMemory(proof.memory())
            .withCancellation(() -> proof.reached() != null);
    try {
      Result result =
          Verifier.verify(Subject.of(program), OPTIONS.withCriterion(criterion), budget);
      return result.fairness().map(Result.Fairness::disparities).orElse(List.of());
    } catch (InputException unsampleable) {
      return List.of(); // The proved bounds are then all there is to compare.
    }
  }
}
