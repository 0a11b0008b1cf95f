package io.evenhand.frontend.simulate;

import io.evenhand.api.Result;
import io.evenhand.solver.Budget;
import io.evenhand.solver.Rational;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Predicate;

/** Independent runs of a program, and how often each kind came up. The seed fixes them all. */
public final class Simulation {
  private static final int MOST_KEPT = 500_000;

  private final WrittenProgram program;
  private final SplittableRandom seeds;
  private final int fuel;
  private long count;
  private long kept;
  private final Map<Happening, Rational> counts = new LinkedHashMap<>();

  /** A run is given up after as many statements as it has fuel. */
  public Simulation(WrittenProgram program, long seed, int fuel) {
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
      boolean first = counts.merge(run, Rational.ONE, Rational::plus).equals(Rational.ONE);
      kept += first ? run.truths().size() : 0;
      count++;
    }
  }

  /** The runs so far, for an opinion of a result that is wrong with at most this probability. */
  public Observations observations(Result result, double error) {
    return new Observations(new LinkedHashMap<>(counts), error / program.rates(result));
  }

  /** Whether so many kinds of run have come up that more would take long to read. */
  boolean isCrowded() {
    return kept > MOST_KEPT;
  }

  long count() {
    return count;
  }

  /** The runs that kept the assumptions and were followed to their end. */
  long followed() {
    return count(run -> run.fate() == Happening.Fate.FINISHED);
  }

  boolean hasMistake() {
    return counts.containsKey(Happening.of(Happening.Fate.MISTAKE));
  }

  private long count(Predicate<Happening> counted) {
    long total = 0;
    for (Map.Entry<Happening, Rational> entry : counts.entrySet()) {
      total += counted.test(entry.getKey()) ? entry.getValue().numerator().longValue() : 0;
    }
    return total;
  }
}
