package io.evenhand.frontend.simulate;

import io.evenhand.api.Result;
import io.evenhand.solver.Budget;
import io.evenhand.solver.Rational;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SplittableRandom;

/** Independent runs of a program, and how often each kind came up. The seed fixes them all. */
public final class Simulation {
  private final Rehearsal program;
  private final SplittableRandom seeds;
  private final int fuel;
  private final Map<Happening, Rational> counts = new LinkedHashMap<>();

  /** A run is given up after as many statements as it has fuel. */
  public Simulation(Rehearsal program, long seed, int fuel) {
    this.program = program;
    this.seeds = new SplittableRandom(seed);
    this.fuel = fuel;
  }

  /**
   * Adds some runs. One that doubles cannot tell is made again in fractions.
   *
   * @throws Budget.ExhaustedException when the budget ends; the runs so far are kept
   */
  public void run(long runs, Budget budget) {
    for (long i = 0; i < runs; i++) {
      budget.spend(1);
      long seed = seeds.nextLong();
      Happening run = program.play(new Dice(seed, false), fuel, budget);
      if (run.isDoubtful()) {
        run = program.play(new Dice(seed, true), fuel, budget);
      }
      counts.merge(run, Rational.ONE, Rational::plus);
    }
  }

  /** The runs so far, for an opinion of a result that is wrong with at most this probability. */
  public Observations observations(Result result, double error) {
    return new Observations(new LinkedHashMap<>(counts), error / program.rates(result));
  }
}
