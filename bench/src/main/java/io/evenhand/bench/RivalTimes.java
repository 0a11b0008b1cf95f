package io.evenhand.bench;

import io.evenhand.qe.QuantifierElimination;
import io.evenhand.qe.RealSolver;
import io.evenhand.solver.Budget;
import io.evenhand.solver.Formula;
import io.evenhand.solver.smtlib.SmtLib;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;

/**
 * Times SMT-LIB scripts from text to text, warmed up and on one thread, beside a rival's process:
 * z3 for a script with {@code check-sat}, and QEPCAD for the others. Each paragraph of a file is a
 * script, named in its first line. The answers are compared.
 */
public final class RivalTimes {
  private static final int WARM_UP_ROUNDS = 10;
  private static final int ROUNDS = 5;
  private static final int QEPCAD_CELLS = 2_000_000;

  private RivalTimes() {}

  public static void main(String[] arguments) throws IOException {
    if (arguments.length != 2 || !arguments[1].matches("[1-9]\\d{0,4}")) {
      System.err.println("usage: RivalTimes FILE SECONDS_FOR_THE_RIVAL");
      System.exit(2);
    }
    List<String> scripts = List.of(Files.readString(Path.of(arguments[0])).split("\\R\\R", -1));
    int seconds = Integer.parseInt(arguments[1]);
    for (int round = 0; round < WARM_UP_ROUNDS; round++) {
      scripts.forEach(RivalTimes::answer);
    }
    boolean solving = scripts.get(0).contains("(check-sat)");
    String trivial = "(declare-const a Real) (assert (exists ((x Real)) (< x a)))";
    double start = median(() -> rival(trivial + (solving ? "(check-sat)" : ""), seconds));
    print("milliseconds", "Evenhand", solving ? "z3" : "QEPCAD");
    print("(start-up)", "", format(start));
    List<double[]> both = new ArrayList<>();
    for (String script : scripts) {
      double ours = median(() -> milliseconds(script));
      double theirs = rival(script, seconds);
      if (!Double.isNaN(theirs)) {
        theirs = theirs > 10 * start ? theirs : median(() -> rival(script, seconds));
        both.add(new double[] {ours, theirs});
      }
      print(script.lines().findFirst().orElse("").replace("; ", ""), format(ours), format(theirs));
    }
    System.out.printf(
        Locale.ROOT,
        "The rival answers %d of %d, and is faster on %d. Geometric mean of the times' ratios: %.3f;"
            + " %.3f with its start-up taken off, down to 1 ms.%n",
        both.size(),
        scripts.size(),
        both.stream().filter(pair -> pair[1] < pair[0]).count(),
        mean(both, 0),
        mean(both, start));
  }

  private static double mean(List<double[]> times, double start) {
    return Math.exp(
        times.stream()
            .mapToDouble(pair -> Math.log(pair[0] / Math.max(1, pair[1] - start)))
            .average()
            .orElse(Double.NaN));
  }

  private static String answer(String script) {
    Budget budget = Budget.unlimited();
    if (!script.contains("(check-sat)")) {
      return SmtLib.print(
          QuantifierElimination.simplify(SmtLib.read(script, budget), budget), budget);
    }
    List<String> responses = new ArrayList<>();
    SmtLib.run(script, new RealSolver(), responses::add, budget);
    return String.join("\n", responses);
  }

  private static double milliseconds(String script) {
    long start = System.nanoTime();
    answer(script);
    return (System.nanoTime() - start) / 1e6;
  }

  /** The rival's milliseconds, or NaN if it gives no answer. */
  private static double rival(String script, int seconds) {
    if (script.contains("(check-sat)")) {
      Rivals.Output output = Rivals.z3(script, seconds);
      boolean answered = output.text().strip().matches("sat|unsat");
      require(!answered || output.text().strip().equals(answer(script)), script);
      return answered ? output.milliseconds() : Double.NaN;
    }
    Budget budget = Budget.unlimited();
    Formula problem = SmtLib.read(script, budget);
    QepcadText text = new QepcadText(problem);
    Rivals.Output output = Rivals.qepcad(text.input(), QEPCAD_CELLS, seconds);
    Optional<Formula> theirs = text.answer(output.text());
    if (theirs.isEmpty()) {
      return Double.NaN;
    }
    Formula differ = theirs.get().iff(QuantifierElimination.simplify(problem, budget)).not();
    require(!QuantifierElimination.isSatisfiable(differ, budget), script);
    return output.milliseconds();
  }

  private static void require(boolean agreed, String script) {
    if (!agreed) {
      throw new IllegalStateException("the answers differ on\n" + script);
    }
  }

  private static double median(DoubleSupplier time) {
    return DoubleStream.generate(time).limit(ROUNDS).sorted().toArray()[ROUNDS / 2];
  }

  private static String format(double milliseconds) {
    return Double.isNaN(milliseconds) ? "none" : String.format(Locale.ROOT, "%.1f", milliseconds);
  }

  private static void print(String name, String ours, String theirs) {
    System.out.printf(Locale.ROOT, "%-40s %10s %10s%n", name, ours, theirs);
  }
}
