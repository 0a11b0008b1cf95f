package io.evenhand.volume.forest;

import io.evenhand.bench.Workloads;
import io.evenhand.solver.Budget;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * The kernels of the search for forests, on a hundred trees of depth 4: in the whole space, and for
 * the grid in a box of 65,536 points. It stands in their package, whose classes are not public.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(1)
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public class ForestBenchmark {
  private final Grove whole = new Grove();
  private final Grove small = new Grove();
  private RuleSum ensemble;
  private Pruning pruning;
  private Sandwich sandwich;
  private Moments moments;
  private Grid grid;

  @Setup
  public void compile() {
    ensemble =
        Objects.requireNonNull(
            RuleSum.of(Workloads.circuit(Workloads.forest(100, 16)), Budget.unlimited()));
    pruning = new Pruning(ensemble);
    sandwich = new Sandwich(ensemble.whole, Budget.unlimited());
    moments = new Moments(ensemble.whole);
    grid = new Grid(ensemble.whole);
    int[][] box = ensemble.whole.box.clone();
    pruning.narrow(ensemble.whole, box, whole);
    int points = 1;
    for (int j = 0; j < box.length; j++) {
      box[j] = Arrays.copyOf(box[j], points < 1 << 16 && box[j].length >= 4 ? 4 : 1);
      points *= box[j].length;
    }
    pruning.narrow(ensemble.whole, box, small);
  }

  @Benchmark
  public int prune() {
    pruning.narrow(ensemble.whole, ensemble.whole.box, whole);
    return whole.rules;
  }

  @Benchmark
  public double sandwich() {
    sandwich.fill(whole);
    return sandwich.scatter;
  }

  @Benchmark
  public double moments() {
    moments.prove(whole, ensemble.holdsAbove, ensemble.failsBelow, 0);
    return moments.above;
  }

  @Benchmark
  public double grid() {
    grid.plan(small);
    grid.count(small, ensemble.holdsAbove, ensemble.failsBelow);
    if (Math.abs(grid.above + grid.below - 1) > 1e-6) {
      throw new IllegalStateException("the grid must decide every point");
    }
    return grid.above;
  }
}
