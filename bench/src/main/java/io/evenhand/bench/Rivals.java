package io.evenhand.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;

/** Runs z3 and QEPCAD, which must be on the path. */
final class Rivals {
  /** What a program printed before it ended or was stopped, and how long it ran. */
  record Output(String text, double milliseconds) {}

  private Rivals() {}

  static Output z3(String script, int seconds) {
    return run(script, seconds, "z3", "-in", "-memory:1000");
  }

  /** QEPCAD clears all the cells that it is given, so more make it slower to start. */
  static Output qepcad(String input, int cells, int seconds) {
    return run(input, seconds, "qepcad", "+N" + cells);
  }

  private static Output run(String input, int seconds, String... command) {
    try {
      Path in = Files.writeString(Files.createTempFile("rival", ".in"), input);
      Path out = Files.createTempFile("rival", ".out");
      try {
        long start = System.nanoTime();
        Process process =
            new ProcessBuilder(command)
                .redirectInput(in.toFile())
                .redirectOutput(out.toFile())
                .redirectErrorStream(true)
                .start();
        if (!process.waitFor(seconds, TimeUnit.SECONDS)) {
          process.descendants().forEach(ProcessHandle::destroyForcibly);
          process.destroyForcibly().waitFor();
        }
        double milliseconds = (System.nanoTime() - start) / 1e6;
        return new Output(new String(Files.readAllBytes(out), UTF_8), milliseconds);
      } finally {
        Files.delete(in);
        Files.delete(out);
      }
    } catch (IOException e) {
      throw new UncheckedIOException("cannot run " + command[0] + "; is it installed?", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("interrupted while " + command[0] + " ran", e);
    }
  }
}
