package io.evenhand.frontend.cli;

import io.evenhand.api.AuditOptions;
import java.util.List;

/** The options of an audit of the rows themselves. */
final class RowOptions {
  static final Option ROWS =
      Option.valued(
          "--rows",
          "CSV",
          "a table whose rows are themselves the population, and are counted exactly");
  static final Option DECISION =
      Option.valued(
          "--decision",
          "CONDITION",
          "with --rows and no model: who is selected, as in hired=yes or \"score >= 600\"");
  private static final Option WEIGHT =
      Option.valued("--weight", "COLUMN", "with --rows: a row's survey weight");
  private static final Option COUNT =
      Option.valued("--count", "COLUMN", "with --rows: how many people a row stands for");
  private static final Option WITHIN =
      Option.valued(
          "--within",
          "COLUMNS",
          "with --rows: compare the groups within each stratum, and judge the worst");
  private static final Option MIN_SHARE =
      Option.valued(
          "--min-share",
          "S",
          "with --rows: leave groups with a smaller share, such as 0.02, out of the ratio");
  private static final Option DIFFERENCE =
      Option.valued(
          "--difference",
          "D",
          "with --rows: judge the highest rate minus the lowest, which must be at most D");
  private static final Option CONFIDENCE =
      Option.valued(
          "--confidence",
          "C",
          "with --rows: judge the people that the rows are a sample of, with a confidence such as 0.95");

  private static final Option VARY =
      Option.valued(
          "--vary",
          "LIMITS",
          "with --rows: judge the worst case when each row's inputs may be off, as in \"income=5%,age=1\"");

  /** Those that say how the rows are counted and judged. */
  static final List<Option> OF_COUNTING =
      List.of(WEIGHT, COUNT, WITHIN, MIN_SHARE, DIFFERENCE, CONFIDENCE);

  /** Those that need {@link #ROWS}. */
  static final List<Option> ALL =
      List.of(DECISION, WEIGHT, COUNT, WITHIN, MIN_SHARE, DIFFERENCE, CONFIDENCE, VARY);

  private RowOptions() {}

  /** Refuses options that contradict each other on who the people are, or who decides. */
  static void checkSources(Arguments arguments) {
    refuseBoth(
        arguments,
        ROWS,
        DataOptions.DATA,
        "the one counts a table's rows, and the other fits a population to them");
    refuseBoth(arguments, ROWS, AuditCommand.POPULATION, "the rows are themselves the population");
    for (Option option : ALL) {
      if (arguments.has(option) && !arguments.has(ROWS)) {
        throw new UsageException(
            option.name() + " needs " + ROWS.synopsis() + ", an audit of the rows themselves");
      }
    }
    for (Option option :
        List.of(
            DataOptions.MODEL,
            DataOptions.INPUTS,
            DataOptions.FAVOURABLE,
            DataOptions.CUTOFF,
            DataOptions.MISSING)) {
      refuseBoth(
          arguments, DECISION, option, "the decisions are in the table, so no model is read");
    }
    if (arguments.has(ROWS) && !arguments.has(DECISION) && !arguments.has(DataOptions.MODEL)) {
      throw new UsageException(
          "missing " + DataOptions.MODEL.synopsis() + " or " + DECISION.synopsis());
    }
  }

  private static void refuseBoth(Arguments arguments, Option one, Option other, String why) {
    if (arguments.has(one) && arguments.has(other)) {
      throw new UsageException(one.name() + " cannot be given with " + other.name() + ": " + why);
    }
  }

  /** Adds whichever of them were given. */
  static AuditOptions read(Arguments arguments, AuditOptions given) {
    return arguments.applied(given, ALL, (options, option) -> with(options, option, arguments));
  }

  private static AuditOptions with(AuditOptions options, Option option, Arguments arguments) {
    return switch (option.name()) {
      case "--decision" -> options.withDecision(arguments.text(option));
      case "--weight" -> options.withWeight(arguments.text(option));
      case "--count" -> options.withCount(arguments.text(option));
      case "--within" -> options.withWithin(arguments.text(option));
      case "--min-share" -> options.withMinShare(arguments.number(option));
      case "--difference" -> options.withDifference(arguments.number(option));
      case "--vary" -> options.withVary(arguments.text(option));
      default -> options.withConfidence(arguments.number(option));
    };
  }
}
