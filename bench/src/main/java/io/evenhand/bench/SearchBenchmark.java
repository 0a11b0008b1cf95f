package io.evenhand.bench;

import io.evenhand.Problem;
import io.evenhand.api.Bounds;
import io.evenhand.api.Options;
import io.evenhand.api.Repair;
import io.evenhand.api.Result;
import java.util.concurrent.TimeUnit;
import org.apache.commons.math3.special.Erf;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Warmup;

/** Worst cases to a width of 1e-4, and a repair, from source text. Each has a closed form. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(1)
public class SearchBenchmark {
  private static final Options OPTIONS = Options.defaults().withWidth(1e-4);
  private static final String GROUPS = "m = bernoulli(0.25)\nsensitiveAttribute(m == 1)\n";

  private static double phi(double x) {
    return Erf.erfc(-x / Math.sqrt(2)) / 2;
  }

  private static Result worst(String program, double least) {
    Result result = Problem.parse("worst", GROUPS + program).verify(OPTIONS);
    Bounds found = result.findings().get(0).extremes().orElseThrow().least();
    if (result.stop().isPresent() || found.lower() > least + 1e-9 || found.upper() < least - 1e-9) {
      throw new IllegalStateException(found + " for " + least);
    }
    return result;
  }

  /** Both groups share them all. */
  @Benchmark
  public Result thirtyMeans() {
    String sum = "s = -m\n" + "s += normal(unknown(-0.1, 0.1), 1)\n".repeat(30);
    return worst(sum + "fairnessTarget(s > 0)", phi(-4 / Math.sqrt(30)) / phi(-3 / Math.sqrt(30)));
  }

  /** The worst is all along a line inside the box. */
  @Benchmark
  public Result twoWeights() {
    String score = "unknown(-1, 1) * normal(-0.6 * m, 1) + unknown(0.5, 1.5) * normal(-0.8 * m, 1)";
    return worst("fairnessTarget(" + score + " > 0)", 2 * phi(-1));
  }

  @Benchmark
  public Result repairFourHoles() {
    String score = "hole(1) * normal(-0.5 * m, 1) + hole(0) * uniform(0, 1) + hole(0) * (1 - m)";
    Result result =
        Problem.parse("repair", GROUPS + "fairnessTarget(" + score + " > hole(0))").repair(OPTIONS);
    Repair repair = result.repair().orElseThrow();
    if (repair.changed().orElseThrow().upper() > 1.05 * 0.25 * (0.45 - phi(-0.5))) {
      throw new IllegalStateException("a poor repair: " + repair.holes());
    }
    return result;
  }
}
