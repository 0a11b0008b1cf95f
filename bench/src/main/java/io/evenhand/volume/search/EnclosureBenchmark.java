package io.evenhand.volume.search;

import io.evenhand.bench.Workloads;
import io.evenhand.frontend.program.Program;
import io.evenhand.frontend.verify.ScriptSubject;
import io.evenhand.solver.Budget;
import io.evenhand.solver.Formula;
import io.evenhand.volume.box.Box;
import io.evenhand.volume.cell.Cell;
import io.evenhand.volume.circuit.Circuit;
import io.evenhand.volume.circuit.Compiler;
import java.util.Map;
import java.util.Objects;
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

/**
 * Judging the whole space as one box, where nothing is decided yet: enclosure, convolution and the
 * choice of a cut. It stands in the engine's package, whose classes are not public.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(1)
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public class EnclosureBenchmark {
  /** A hundred trees of depth 4, or two layers of 32 ReLUs. */
  public enum Model {
    FOREST,
    NETWORK
  }

  @Param public Model model;

  private Circuit circuit;
  private Judge judge;

  @Setup
  public void compile() {
    String text = model == Model.FOREST ? Workloads.forest(100, 16) : Workloads.network(32, 32);
    Program program =
        ScriptSubject.parse(model.name(), text, Map.of()).lower(1, Budget.unlimited());
    Formula selected = Objects.requireNonNull(program.fairness().target());
    circuit = Compiler.compile(Formula.TRUE, selected, Cell.of(program.draws()));
    judge = new Judge(circuit, Budget.unlimited(), true);
  }

  @Benchmark
  public double enclose() {
    Box box = Box.whole(circuit);
    judge.assess(box);
    if (box.cut == null) {
      throw new IllegalStateException("the box must stay undecided");
    }
    return box.priority;
  }
}
