package io.evenhand.frontend.cli;

import io.evenhand.api.Bounds;
import io.evenhand.api.Options;
import io.evenhand.api.Result;
import io.evenhand.api.Verdict;
import io.evenhand.frontend.report.Numbers;
import io.evenhand.frontend.report.TextReport;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** {@code evenhand -f FILE}: FairSquare's command line, translated into that of {@code verify}. */
final class FairSquareCommand implements Command {
  private static final String NO_EFFECT = "has no effect: ";
  private static final String A_YEAR = "31536000";

  private static final Option FILE = option("-f --file FILE", "the program");
  private static final Option EPSILON =
      option("-e --epsilon E", "the ratio must pass 1 - E (default: 0.1)");
  private static final Option FINITE =
      option("-mf --finiteMaximize", "push each face of a box outward");
  private static final Option INFINITE =
      option("-mi --infiniteMaximize", "move faces to infinity where they can be");
  private static final Option STEPS =
      option("-nh --numHists N", "steps of each approximate density; 0 for none (default: 5)");
  private static final Option SPAN =
      option("-hb --histBound D", "deviations that they first reach to each side (default: 3)");
  private static final Option TIMEOUT =
      option("-t --timeout S", "give up after S seconds (default: a year)");
  private static final Option SIMULATE =
      option("-s --simulate", "sample instead, which proves nothing");
  private static final Option TIMES =
      option("-sc --simTimes N", "with -s, run the program at least N times (default: 1000)");
  private static final Option OUTPUT =
      option("-o --output FILE", "write the ratio's bounds over time, as CSV");
  private static final Option PLOT =
      option("-p --plot", "write the report on NAME.fr to ./NAME.report.html");
  private static final Option VERBOSE = option("-v --verbose", "print the bounds as they narrow");
  private static final List<Option> IDLE =
      List.of(
          option("-z --z3qe", NO_EFFECT + "Evenhand eliminates quantifiers itself"),
          option("-r --randomize SEED", NO_EFFECT + "a box's faces grow in turns"),
          option("-a --adapt", NO_EFFECT + "approximate densities always widen"),
          option("-ro --rotate HOW", NO_EFFECT + "regions are not rotated"));

  /** The options whose values go to verify as they are, by its names for them. */
  private static final Map<String, Option> PASSED =
      Map.of(
          "--epsilon",
          EPSILON,
          "--timeout",
          TIMEOUT,
          "--adf",
          STEPS,
          "--adf-span",
          SPAN,
          "--samples",
          TIMES);

  private static Option option(String synopsis, String help) {
    List<String> words = List.of(synopsis.split(" ", -1));
    return new Option(words.subList(0, 2), words.size() > 2 ? words.get(2) : null, help);
  }

  /** It has no command word, and its file may come anywhere. */
  static boolean recognises(List<String> words) {
    return words.stream().anyMatch(word -> FILE.names().contains(word.split("=", 2)[0]));
  }

  @Override
  public Usage usage() {
    List<Option> options =
        new ArrayList<>(List.of(FILE, EPSILON, FINITE, INFINITE, STEPS, SPAN, TIMEOUT));
    options.addAll(List.of(SIMULATE, TIMES, OUTPUT, PLOT, VERBOSE));
    options.addAll(IDLE);
    return new Usage(
        "-f FILE [options]",
        "Take FairSquare's command line. FAIR and UNFAIR both exit 0.",
        options,
        "evenhand -f examples/hiring.fr -mi -mf -e 0.15");
  }

  @Override
  public int run(Arguments arguments, Terminal terminal) {
    arguments.refuseOperandsAfter(0);
    String file = arguments.text(FILE);
    String output = arguments.optional(OUTPUT);
    if (output != null) {
      Disk.checkOutput(output, List.of(file));
    }
    Verification verification = verification(arguments, terminal);
    noteIdle(arguments, terminal);
    AtomicReference<@Nullable Result> kept = new AtomicReference<>();
    int status =
        verification.run(
            options -> {
              Result result = verification.verify(file, options);
              kept.set(result);
              return result;
            });
    Result result = kept.get();
    if (result == null || status != Status.of(result)) {
      return verification.finish(status);
    }
    if (arguments.has(VERBOSE)) {
      terminal.message(TextReport.progress(result)); // A quick run has told the listener nothing.
    }
    Verdict verdict = result.verdict().orElse(null);
    if (arguments.has(SIMULATE)) {
      status = Status.OK;
    } else if (verdict == Verdict.HOLDS || verdict == Verdict.VIOLATED) {
      String line = verdict == Verdict.HOLDS ? "holds: FAIR" : "does not hold: UNFAIR";
      terminal.out().print("\npostcondition " + line + "\n");
      status = Status.OK;
    }
    if (output != null) {
      Disk.write(output, history(result), List.of(file));
    }
    return verification.finish(status);
  }

  /** A refused value is reported under the name that the user typed. */
  private static Verification verification(Arguments arguments, Terminal terminal) {
    Options defaults =
        arguments.has(VERBOSE)
            ? Options.defaults().withListener(now -> terminal.message(TextReport.progress(now)))
            : Options.defaults();
    try {
      Arguments translated = new Arguments(Verification.options(defaults), words(arguments));
      return new Verification(translated, defaults, terminal);
    } catch (UsageException e) {
      String[] parts = String.valueOf(e.getMessage()).split(" ", 2);
      Option typed = PASSED.get(parts[0]);
      throw typed == null ? e : new UsageException(typed.name() + " " + parts[1]);
    }
  }

  /** The same job in verify's words, which the report quotes. */
  private static List<String> words(Arguments arguments) {
    List<String> words = new ArrayList<>();
    words.add("--epsilon=" + valueOr(arguments, EPSILON, "0.1"));
    words.add("--timeout=" + valueOr(arguments, TIMEOUT, A_YEAR));
    if (arguments.has(SIMULATE)) {
      words.addAll(List.of("--engine=sample", "--width=0"));
      words.add("--samples=" + valueOr(arguments, TIMES, "1000"));
    } else {
      String alone = arguments.has(INFINITE) ? "infinite" : "none";
      String finite = arguments.has(INFINITE) ? "both" : "finite";
      words.add("--engine=symvol");
      words.add("--maximise=" + (arguments.has(FINITE) ? finite : alone));
      words.add("--adf=" + valueOr(arguments, STEPS, "5"));
      words.add("--adf-span=" + valueOr(arguments, SPAN, "3"));
    }
    String file = arguments.text(FILE);
    if (arguments.has(PLOT)) {
      String name = file.equals("-") ? "stdin" : new File(file).getName();
      words.add("--report=" + name.replaceFirst("\\.fr$", "") + ".report.html");
    }
    words.addAll(List.of("--", file));
    return words;
  }

  private static String valueOr(Arguments arguments, Option option, String otherwise) {
    return arguments.has(option) ? arguments.text(option) : otherwise;
  }

  private static void noteIdle(Arguments arguments, Terminal terminal) {
    boolean simulates = arguments.has(SIMULATE);
    List<Option> idle = new ArrayList<>(IDLE);
    idle.addAll(simulates ? List.of(FINITE, INFINITE, STEPS, SPAN) : List.of(TIMES));
    for (Option option : idle) {
      if (arguments.has(option)) {
        String why =
            IDLE.contains(option)
                ? option.help()
                : "has no effect " + (simulates ? "with -s" : "without -s");
        terminal.message("evenhand: " + option.name() + " " + why);
      }
    }
  }

  /** The first three columns of FairSquare's log, rounded outward. */
  private static String history(Result result) {
    StringBuilder csv = new StringBuilder("time,ratiol,ratiou\n");
    for (Result.Moment moment : result.history()) {
      if (!moment.bounds().isEmpty()) {
        Bounds ratio = moment.bounds().get(0);
        csv.append(Numbers.plain(Numbers.seconds(moment.elapsed()))).append(',');
        csv.append(Numbers.lower(ratio, "")).append(',');
        csv.append(Numbers.upper(ratio, "")).append('\n');
      }
    }
    return csv.toString();
  }
}
