package io.evenhand.volume.network;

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
 * The kernels of the search for networks, on two layers of 32 ReLUs in the whole space, where no
 * unit is decided yet. It stands in their package, whose classes are not public.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(1)
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public class NetworkBenchmark {
  private final double[] widths = new double[5];
  private Residue whole;
  private Residue residue;
  private FlatBox box;
  private Remainders remainders;
  private Tails tails;

  @Setup
  public void compile() {
    Network network =
        Objects.requireNonNull(Network.of(Workloads.circuit(Workloads.network(32, 32))));
    whole = Residue.whole(network);
    residue = new Residue(network);
    box = new FlatBox(network);
    box.load(
        network.inputs.stream().map(input -> Side.whole(input, Knots.WANTED)).toArray(Side[]::new));
    remainders = new Remainders(network, box, true);
    tails = new Tails(network, box, Budget.unlimited());
    residue();
    // With the level at its mean, a tail takes a whole convolution.
    remainders.literals[0].constant -= remainders.literals[0].mean;
  }

  @Benchmark
  public int residue() {
    if (!residue.narrow(whole, box, remainders) || residue.count == residue.hidden) {
      throw new IllegalStateException("the comparison must stay undecided");
    }
    return residue.hidden;
  }

  @Benchmark
  public double tail() {
    tails.clear();
    double chance = tails.negative(remainders.literals[0], 1e-6);
    if (Math.abs(chance - 0.5) > 0.1) {
      throw new IllegalStateException("about half the mass lies below the mean");
    }
    return chance;
  }

  @Benchmark
  public double evenTail() {
    Arrays.setAll(widths, j -> j + 1);
    double chance = EvenTail.below(widths, widths.length, 7.5);
    if (Math.abs(chance - 0.5) > 1e-9) {
      throw new IllegalStateException("the median of the sum is 7.5");
    }
    return chance;
  }
}
