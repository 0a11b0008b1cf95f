package io.evenhand.frontend.cli;

import io.evenhand.frontend.report.Version;
import io.evenhand.frontend.text.Spelling;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The {@code evenhand} command: finds the job, and turns whatever happens into an exit status. */
public final class Main {
  /** In the order of the help. */
  private static final List<String> NAMES =
      List.of("verify", "audit", "repair", "fit", "predict", "qe", "solve", "-f");

  /** What Java puts for the bytes of an argument that the locale has no character for. */
  private static final int UNDECODED = 0xfffd;

  private Main() {}

  /** Only the command that is asked for is loaded. */
  private static @Nullable Command command(String name) {
    return switch (name) {
      case "audit" -> new AuditCommand();
      case "fit" -> new FitCommand();
      case "predict" -> new PredictCommand();
      case "qe" -> new QeCommand();
      case "repair" -> new RepairCommand();
      case "solve" -> new SolveCommand();
      case "verify" -> new VerifyCommand();
      case "-f" -> new FairSquareCommand();
      default -> null;
    };
  }

  public static void main(String[] words) {
    Interruption.exit(run(List.of(words), Terminal.standard()));
  }

  static int run(List<String> words, Terminal terminal) {
    int status;
    try {
      status = dispatch(words, terminal);
    } catch (RuntimeException | Error e) {
      status = Status.ofFailure(e, terminal);
    }
    if (terminal.out().checkError()) {
      terminal.message("evenhand: cannot write to standard output");
      return Math.max(status, Status.BAD_INPUT);
    }
    return status;
  }

  private static int dispatch(List<String> words, Terminal terminal) {
    if (words.isEmpty()) {
      terminal.message(help().strip());
      return Status.BAD_INPUT;
    }
    for (String word : words) {
      if (word.indexOf(UNDECODED) >= 0 && !"UTF-8".equals(System.getProperty("sun.jnu.encoding"))) {
        terminal.message(
            "evenhand: Java could not decode the argument '"
                + word
                + "'; run it in a UTF-8 locale, as with LC_ALL=C.UTF-8");
        return Status.BAD_INPUT;
      }
    }
    String first = words.get(0);
    List<String> rest = words.subList(1, words.size());
    if (options(words).contains("--version")) {
      terminal.out().print("evenhand " + Version.NUMBER + "\n");
      return Status.OK;
    }
    if (first.equals("help") || asksForHelp(List.of(first))) {
      if (!rest.isEmpty() && !asksForHelp(rest)) {
        return dispatch(List.of(rest.get(0), "--help"), terminal);
      }
      terminal.out().print(help());
      return Status.OK;
    }
    boolean fairSquare = first.startsWith("-") && FairSquareCommand.recognises(words);
    String name = fairSquare ? "-f" : first;
    Command command = command(name);
    if (command == null) {
      terminal.message("evenhand: " + unknown(first) + "\nSee 'evenhand --help'.");
      return Status.BAD_INPUT;
    }
    if (asksForHelp(rest)) {
      terminal.out().print(command.usage().help());
      return Status.OK;
    }
    try {
      return command.run(
          new Arguments(command.usage().options(), fairSquare ? words : rest), terminal);
    } catch (UsageException e) {
      terminal.message("evenhand: " + e.getMessage() + "\nSee 'evenhand " + name + " --help'.");
      return Status.BAD_INPUT;
    }
  }

  private static boolean asksForHelp(List<String> words) {
    return options(words).contains("--help") || options(words).contains("-h");
  }

  /** The words that may be options. */
  private static List<String> options(List<String> words) {
    return words.contains("--") ? words.subList(0, words.indexOf("--")) : words;
  }

  private static String unknown(String word) {
    if (word.startsWith("-")) {
      return "a command must come before '"
          + word
          + "'"
          + Spelling.hint(word, List.of("--help", "--version"));
    }
    return "unknown command '"
        + word
        + "'"
        + (word.endsWith(".fr")
            ? "; did you mean 'verify " + word + "'?"
            : Spelling.hint(word, NAMES));
  }

  private static String help() {
    List<String> names = new ArrayList<>();
    List<String> summaries = new ArrayList<>();
    for (String name : NAMES) {
      Command command = command(name);
      if (command != null) {
        names.add(name);
        summaries.add(command.usage().summary());
      }
    }
    return """
        Usage: evenhand COMMAND [options]

        Proves or refutes probabilistic properties, above all fairness.

        Commands:
        """
        + Usage.table(names, summaries)
        + """

        'evenhand COMMAND --help' lists a command's options; --version gives the version.

        Exit status: 0 holds, 1 violated, 2 bad input, 3 undecided or undefined,
        4 internal error.

        Example:
          evenhand verify examples/hiring.fr
        """;
  }
}
