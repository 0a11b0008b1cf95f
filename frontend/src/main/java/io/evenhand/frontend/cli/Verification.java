package io.evenhand.frontend.cli;

import io.evenhand.Problem;
import io.evenhand.api.Criterion;
import io.evenhand.api.EngineKind;
import io.evenhand.api.InputException;
import io.evenhand.api.Options;
import io.evenhand.api.Result;
import io.evenhand.frontend.explain.Explainer;
import io.evenhand.frontend.explain.Explanation;
import io.evenhand.frontend.report.ExtremesReport;
import io.evenhand.frontend.report.GapReport;
import io.evenhand.frontend.report.JsonReport;
import io.evenhand.frontend.report.TextReport;
import io.evenhand.frontend.text.Escapes;
import io.evenhand.frontend.text.Text;
import io.evenhand.frontend.verify.Verifier;
import java.io.InputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What {@code verify} and {@code audit} share: their options, and running and printing a problem.
 */
final class Verification {
  private static final int MOST_THREADS = 1024;

  /** Narrow enough to draw every group, and to tell which are the worst and the best. */
  private static final double SHOWN_RATE_WIDTH = 1e-3;

  private static final Option WIDTH =
      Option.valued(
          "--width",
          "W",
          "go on until every result is at most W wide (default: stop at the verdict; 1e-4 for a bound)");
  private static final Option TIMEOUT =
      Option.valued(
          "--timeout",
          "S",
          "seconds for each problem; the bounds so far are then reported. --explain and --report may pass it by 2 seconds (default: 60)");
  private static final Option STEPS =
      Option.valued(
          "--steps",
          "N",
          "a limit on work that, with --threads 1, gives the same bounds on every run");
  private static final Option ENGINE =
      Option.valued(
          "--engine",
          "NAME",
          "auto (proves; the default), symvol (proves, by FairSquare's algorithm) or sample (statistical)");
  private static final Option SEED =
      Option.valued(
          "--seed", "N", "the seed of the sample engine and the cross-check (default: 0)");
  private static final Option SAMPLES =
      Option.valued("--samples", "N", "the sample engine's most runs (default: no limit)");
  private static final Option ERROR =
      Option.valued(
          "--error-probability",
          "P",
          "the chance that the sample engine's bounds are wrong (default: 1e-9)");
  private static final Option CROSS_CHECK =
      Option.flag(
          "--cross-check",
          "also simulate; a proved bound that this contradicts is an internal error");
  private static final Option THREADS =
      Option.valued("--threads", "N", "workers (default: all cores)");
  private static final Option JSON =
      Option.flag("--json", "print one JSON object a line, one for each problem");
  private static final Option EXPLAIN =
      Option.flag("--explain", "also say where the gap between the groups comes from");
  private static final Option REPORT =
      Option.valued("--report", "FILE.html", "write one self-contained page to share");

  private final Terminal terminal;
  private final Options options;
  private final boolean json;
  private final boolean explain;
  private final @Nullable ReportFile report;
  private boolean printed;
  private @Nullable Result last;

  /** That of the problem in hand. */
  private Deadline deadline;

  /** Reads the options, and refuses any that make no sense. */
  Verification(Arguments arguments, Options defaults, Terminal terminal) {
    this(arguments, defaults, terminal, null);
  }

  /** The same for a command of this name that searches, and so has a use for a seed. */
  Verification(Arguments arguments, Options defaults, Terminal terminal, @Nullable String search) {
    this.terminal = terminal;
    json = arguments.has(JSON);
    Options read = withThreads(defaults, Runtime.getRuntime().availableProcessors());
    read =
        arguments.applied(read, options(defaults), (own, option) -> with(own, option, arguments));
    for (Option option : List.of(SEED, SAMPLES, ERROR)) {
      // The first comparison of two records costs a cold JVM some 30 ms, so it comes last.
      if (arguments.has(option)
          && read.engine() != EngineKind.SAMPLE
          && !((read.crossCheck() || search != null) && option.equals(SEED))) {
        throw new UsageException(option.name() + " needs --engine sample");
      }
    }
    explain = arguments.has(EXPLAIN);
    report = arguments.has(REPORT) ? new ReportFile(REPORT, arguments, search) : null;
    read = explain || report != null ? read.withRateWidth(SHOWN_RATE_WIDTH) : read;
    read = read.withCancellation(Interruption.watch());
    options =
        terminal.isLive()
            ? read.withListener(result -> terminal.progress(TextReport.progress(result)))
            : read;
    deadline = new Deadline(options);
  }

  static List<Option> options(Options defaults) {
    return List.of(
        Option.valued(
            "--epsilon",
            "E",
            "a fairness ratio must reach 1 - E (default: " + defaults.epsilon() + ")"),
        Option.valued(
            "--criterion",
            "NAME",
            "group, parity, opportunity, odds, predictive-parity, or for a model individual, where E defaults to 0.01 (default: "
                + defaults.criterion()
                + ")"),
        WIDTH,
        TIMEOUT,
        STEPS,
        ENGINE,
        SymvolFlags.ADF,
        SymvolFlags.SPAN,
        SymvolFlags.DECAY,
        SymvolFlags.MAXIMISE,
        SEED,
        SAMPLES,
        ERROR,
        CROSS_CHECK,
        THREADS,
        JSON,
        EXPLAIN,
        REPORT);
  }

  /** Those of the options that a search has a use for. */
  static List<Option> searchOptions(Options defaults) {
    List<Option> kept = new ArrayList<>(options(defaults).subList(0, 2));
    Option seed = Option.valued(SEED.name(), "N", "the search's seed (default: 0)");
    kept.addAll(List.of(WIDTH, TIMEOUT, STEPS, seed, THREADS, JSON, EXPLAIN, REPORT));
    return kept;
  }

  private static Options with(Options options, Option option, Arguments arguments) {
    return switch (option.name()) {
      case "--epsilon" -> options.withEpsilon(arguments.number(option));
      case "--criterion" -> options.withCriterion(arguments.choice(option, Criterion.values()));
      case "--width" -> options.withWidth(arguments.number(option).doubleValue());
      case "--timeout" ->
          options.withTimeout(
              Duration.ofNanos((long) Math.ceil(arguments.number(option).doubleValue() * 1e9)));
      case "--steps" -> options.withSteps(arguments.whole(option));
      case "--engine" -> options.withEngine(arguments.choice(option, EngineKind.values()));
      case "--adf", "--adf-span", "--decay", "--maximise" ->
          SymvolFlags.with(options, option, arguments);
      case "--seed" -> options.withSeed(arguments.whole(option));
      case "--samples" -> options.withSamples(arguments.whole(option));
      case "--error-probability" ->
          options.withErrorProbability(arguments.number(option).doubleValue());
      case "--cross-check" -> options.withCrossCheck(true);
      case "--threads" -> withThreads(options, arguments.whole(option));
      default -> options;
    };
  }

  private static Options withThreads(Options options, long threads) {
    return options.withExecutor(new Workers(), (int) Math.max(0, Math.min(MOST_THREADS, threads)));
  }

  /** The options as read, with this process's threads, Ctrl-C and live bounds. */
  Options options() {
    return options;
  }

  /** Reads an input, where {@code -} is standard input, so that the report can name its digest. */
  <T> T read(String file, Disk.Reading<T> reading) {
    ReportFile page = report;
    Deadline clock = deadline;
    String source = Disk.source(file);
    return Disk.read(
        file,
        terminal,
        in -> {
          InputStream timed = clock.watch(source, in);
          return page == null ? reading.from(timed) : page.read(source, timed, reading);
        });
  }

  /** The same for a program. */
  String text(String file) {
    return read(file, in -> Text.read(Disk.source(file), in));
  }

  /** Some options, with only the time that reading has left. */
  Options remaining(Options whole) {
    return deadline.remaining(whole);
  }

  /** Reads, parses and verifies a program, all within the timeout. */
  Result verify(String file, Options whole) {
    Deadline clock = deadline;
    String text = text(file);
    Problem problem =
        Problem.parse(Disk.source(file), text, Verifier.budget(clock.remaining(whole)));
    return problem.verify(clock.remaining(whole));
  }

  /** Verifies one problem, prints its result or its error, and gives its exit status. */
  int run(Function<Options, Result> problem) {
    try {
      deadline = new Deadline(options);
      Result result = deadline.run(problem);
      last = result;
      if (!json) {
        print((printed ? "\n" : "") + TextReport.of(result, terminal.hasColour()));
        printed = true;
      }
      Explanation why = explain ? explanation(result) : null;
      if (json) {
        print((why == null ? JsonReport.of(result) : JsonReport.of(result, why)) + "\n");
      } else if (why != null) {
        print(GapReport.text(why));
      }
      if (report != null) {
        report.add(result, why == null ? explanation(result) : why);
      }
      return Status.of(result);
    } catch (RuntimeException | Error e) {
      if (report != null) {
        report.addFailure(e);
      }
      return Status.ofFailure(e, terminal);
    }
  }

  /** The last result that {@link #run} gave. */
  Optional<Result> last() {
    return Optional.ofNullable(last);
  }

  private Explanation explanation(Result result) {
    terminal.progress("finding where the gap comes from in " + Escapes.printable(result.source()));
    Explanation explanation = Explainer.explain(ExtremesReport.single(result));
    terminal.progress("");
    return explanation;
  }

  private void print(String text) {
    terminal.out().print(text);
    terminal.out().flush();
  }

  /** Writes the report of every problem that was run, if one is wanted, and returns the status. */
  int finish(int status) {
    try {
      if (report != null) {
        report.write(options);
      }
      return status;
    } catch (InputException e) {
      return Math.max(status, Status.ofFailure(e, terminal));
    }
  }
}
