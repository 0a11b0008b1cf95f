package io.evenhand.bench;

import io.evenhand.Problem;
import io.evenhand.api.Options;
import io.evenhand.api.Result;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** How time grows with the tests of a hidden trait and the rounds of a walk, from source text. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 2, time = 1)
@Fork(
    value = 1,
    jvmArgsAppend = {"-Xms1g", "-Xmx1g"})
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public class DrawsBenchmark {
  /** What the size counts. */
  public enum Model {
    /** Noisy tests of one ability, of which five in eight must be passed, to 1e-6. */
    TESTS,
    /** Rounds of a walk that must not fall below a level, to 1e-3. */
    ROUNDS
  }

  @Param public Model model;

  @Param({"8", "80", "800"})
  public int size;

  private String text;
  private Options options;
  private Reference reference;

  @Setup
  public void write() {
    text =
        model == Model.TESTS
            ? """
            ability = normal(0, 1)
            passed = 0
            for i in range(%d):
                passed += ability + laplace(0, 1) > 0.5
            bound Pr[passed >= %d]
            """
                .formatted(size, size * 5 / 8)
            : """
            money = 3
            for i in range(%d):
                money += uniform(-1, 1)
                if money <= 0:
                    break
            bound Pr[money > 0]
            """
                .formatted(size);
    options = Options.defaults().withWidth(model == Model.TESTS ? 1e-6 : 1e-3);
    reference = Reference.of(model.name(), text, options);
  }

  @Benchmark
  public Result prove() {
    return reference.check(Problem.parse(model.name(), text).verify(options));
  }
}
