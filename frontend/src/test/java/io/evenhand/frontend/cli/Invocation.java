package io.evenhand.frontend.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.List;

/** What one command line gave, run in this process. */
public record Invocation(int status, String out, String err) {
  /** Runs in a pipe, with this text as standard input. */
  public static Invocation of(String input, String... words) {
    return run(false, input, words);
  }

  /** Runs as if on a terminal. */
  static Invocation onScreen(String input, String... words) {
    return run(true, input, words);
  }

  private static Invocation run(boolean screen, String input, String... words) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Terminal terminal =
        new Terminal(new ByteArrayInputStream(input.getBytes(UTF_8)), out, err, screen, screen);
    int status = Main.run(List.of(words), terminal);
    return new Invocation(status, out.toString(UTF_8), err.toString(UTF_8));
  }
}
