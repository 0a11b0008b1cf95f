package io.evenhand.frontend.cli;

import java.io.ByteArrayInputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;

/**
 * Runs the usual commands once, silently, in a checkout's root. The launcher records which classes
 * that loads, and has the JVM archive them, which nearly halves a short run.
 */
final class WarmUp {
  /** Mixtures, pieces and a tree, as in FairSquare's benchmarks. */
  private static final String PROGRAM =
      """
      def popModel():
          kind = step([(0, 1, 0.4), (1, 2, 0.6)])
          if kind < 1:
              x = gaussian(1, 4)
              y = gaussian(0, 2)
          else:
              x = gaussian(2, 3)
              y = gaussian(1, 1)
          z = gaussian(0, 1)
          if y > x:
              x = y
          sensitiveAttribute(kind < 1)
          qualified(x > -1)

      def F():
          if z < 0.5:
              t = 1 if x < 1.5 else -1
          else:
              t = 0.3 * x - 0.2 * y + 0.1 * z
          fairnessTarget(t > 0)
      """;

  private static final String MODEL = " --model examples/credit.pmml";

  private static final List<String> COMMANDS =
      List.of(
          "verify - --json --epsilon 0.15 --timeout 60",
          "verify - --width 1e-6",
          "verify examples/hiring.fr examples/intersection.fr examples/retries.fr",
          "audit --data examples/applicants.csv --sensitive sex" + MODEL,
          "audit --rows examples/applicants.csv --sensitive sex" + MODEL,
          "predict --data examples/applicants.csv" + MODEL,
          "qe examples/quadratic.smt2");

  private WarmUp() {}

  /** Exits with 0 only if no command was refused or failed. */
  public static void main(String[] words) {
    Terminal.standard();
    boolean sound = true;
    for (String command : COMMANDS) {
      OutputStream none = OutputStream.nullOutputStream();
      byte[] input = PROGRAM.getBytes(StandardCharsets.UTF_8);
      Terminal silent = new Terminal(new ByteArrayInputStream(input), none, none, false, false);
      int status = Main.run(List.of(command.split(" ", -1)), silent);
      sound &= status != Status.BAD_INPUT && status != Status.INTERNAL_ERROR;
    }
    Interruption.exit(sound ? Status.OK : Status.INTERNAL_ERROR);
  }
}
