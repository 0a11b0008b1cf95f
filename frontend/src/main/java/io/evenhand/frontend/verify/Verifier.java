package io.evenhand.frontend.verify;

import io.evenhand.api.Options;
import io.evenhand.api.Result;
import io.evenhand.solver.Budget;
import io.evenhand.volume.Engine;
import io.evenhand.volume.Resources;

/**
 * Verifies a subject. Bad input throws {@link io.evenhand.api.InputException}; the end of the
 * budget or of the heap gives the bounds so far.
 */
public final class Verifier {
  private Verifier() {}

  /** The budget that the options allow. Its time starts now. */
  public static Budget budget(Options options) {
    Budget budget = Budget.unlimited().withTime(options.timeout());
    if (options.steps() < Long.MAX_VALUE) {
      budget = budget.withSteps(options.steps());
    }
    if (options.memory() < Long.MAX_VALUE) {
      budget = budget.withMemory(options.memory());
    }
    return options.cancellation().isPresent()
        ? budget.withCancellation(options.cancellation().get())
        : budget;
  }

  public static Result verify(Subject subject, Options options) {
    return verify(subject, options, budget(options));
  }

  /** The same, on a budget that is already running. */
  public static Result verify(Subject subject, Options options, Budget budget) {
    return verify(subject, options, budget, new Engines.Chosen(options));
  }

  /** The same, on a proving engine that has settings of its own. */
  public static Result verify(Subject subject, Options options, Budget budget, Engine engine) {
    Engines engines = partOfError -> engine;
    return verify(subject, options, budget, engines);
  }

  /** The same, with another engine for the groups' shares and the program's possible mistakes. */
  public static Result verify(
      Subject subject, Options options, Budget budget, Engine main, Engine side) {
    Engines engines =
        new Engines() {
          @Override
          public Engine main(double partOfError) {
            return main;
          }

          @Override
          public Engine side() {
            return side;
          }
        };
    return verify(subject, options, budget, engines);
  }

  private static Result verify(Subject subject, Options options, Budget budget, Engines engines) {
    return new Run(subject, options, resources(options, budget), engines).finish();
  }

  /** A budget, with the workers that the options allow. */
  public static Resources resources(Options options, Budget budget) {
    return options.executor().isPresent()
        ? new Resources(budget, options.executor().get(), options.workers())
        : Resources.of(budget);
  }
}
