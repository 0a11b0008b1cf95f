package io.evenhand.frontend.report;

import io.evenhand.api.Bounds;
import io.evenhand.api.Measure;
import io.evenhand.api.Options;
import io.evenhand.api.Repair;
import io.evenhand.api.Repair.Outcome;
import io.evenhand.api.Result;
import io.evenhand.api.Verdict;
import io.evenhand.frontend.text.Decimals;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** What a search for a repair found, in words and in JSON. */
public final class RepairReport {
  private static final int RATIO_DIGITS = 4;

  /** A rate this near 0 or 1 hardly tells people apart. */
  private static final double NEARLY = 0.05;

  private RepairReport() {}

  public static String title(Repair repair) {
    return switch (repair.outcome()) {
      case UNCHANGED -> "no repair needed";
      case REPAIRED -> "repaired";
      case IMPOSSIBLE -> "no repair exists";
      case NOT_FOUND -> "no repair found";
    };
  }

  /** The verdict whose colour an outcome has. */
  public static Verdict tone(Repair repair) {
    return switch (repair.outcome()) {
      case UNCHANGED, REPAIRED -> Verdict.HOLDS;
      case IMPOSSIBLE -> Verdict.VIOLATED;
      case NOT_FOUND -> Verdict.UNDECIDED;
    };
  }

  /** The outcome, in a few sentences. */
  public static String summary(Repair repair) {
    String floor =
        repair.floor() > 0
            ? " No repair can change less than "
                + Numbers.percent(repair.floor(), RoundingMode.FLOOR)
                + "."
            : "";
    return switch (repair.outcome()) {
      case UNCHANGED -> "It holds as it is, so nothing is changed.";
      case REPAIRED ->
          "This change is proved to make it hold. It changes "
              + Numbers.percent(repair.changed().orElseThrow())
              + " of the decisions."
              + floor;
      case IMPOSSIBLE ->
          "It is proved that no "
              + (isOfModel(repair) ? "cut-off makes" : "values within the limits make")
              + " it hold.";
      case NOT_FOUND ->
          isOfModel(repair)
              ? "No cut-off was found that makes it hold. The model itself may need to change."
              : "No values were proved to make it hold, but some may. Give the holes limits, so that they"
                  + " can be ruled out, or mark more holes."
                  + floor;
    };
  }

  /** A warning, if a repair works by selecting nearly everyone or nearly no one. */
  public static Optional<String> warning(Repair repair, Result after) {
    String now = extreme(after);
    for (Repair.Cutoff point : repair.cutoffs()) {
      // Precisions do not show how many are selected.
      if (now == null && point.cutoff() == repair.holes().get(0).value().doubleValue()) {
        now =
            point.selected() <= NEARLY
                ? "no one"
                : point.selected() >= 1 - NEARLY ? "everyone" : null;
      }
    }
    return repair.outcome() != Outcome.REPAIRED
            || now == null
            || now.equals(extreme(repair.before()))
        ? Optional.empty()
        : Optional.of(
            "This repair works by selecting nearly "
                + now
                + (repair.text().isEmpty()
                    ? "."
                    : ". To forbid that, assert a limit on the selection rate."));
  }

  private static @Nullable String extreme(Result result) {
    List<Bounds> rates = new ArrayList<>();
    for (Result.Disparity disparity : disparities(result)) {
      if (disparity.measure() != Measure.PRECISION) {
        disparity.groups().forEach(group -> rates.add(group.rate()));
      }
    }
    if (!rates.isEmpty() && rates.stream().allMatch(rate -> rate.lower() >= 1 - NEARLY)) {
      return "everyone";
    }
    return !rates.isEmpty() && rates.stream().allMatch(rate -> rate.upper() <= NEARLY)
        ? "no one"
        : null;
  }

  private static boolean isOfModel(Repair repair) {
    return SamplingSentences.isOfRows(repair.before());
  }

  /** Why the search ended early. */
  static String stop(Repair repair, Result.Stop stop) {
    String advice =
        switch (stop) {
          case TIME -> "The time ran out. Try a longer --timeout";
          case STEPS -> "The steps ran out. Try more --steps";
          case MEMORY -> "Memory ran short. Try a larger heap (java -Xmx)";
          case CANCELLED -> "The search was interrupted. Let it run on";
          case PRECISION -> "The bounds can be narrowed no further. Try another --seed";
        };
    return advice
        + (repair.outcome() == Outcome.REPAIRED
            ? " to look for a better repair than this, the best so far."
            : " to get further.");
  }

  /** One line on a search that is still going. */
  static String progress(Repair repair) {
    return repair.outcome() == Outcome.REPAIRED
        ? "the best repair so far changes "
            + Numbers.percent(repair.changed().orElseThrow())
            + " in "
        : "looking for a repair of ";
  }

  /** The changed lines, as a diff. A constant that is in no program is shown by its name. */
  public static List<String> diff(Repair repair) {
    List<String> lines = new ArrayList<>();
    for (Repair.Edit edit : repair.edits()) {
      lines.add("@@ line " + edit.line() + " @@");
      edit.before().lines().forEach(line -> lines.add("-" + line.replace("\t", "    ")));
      edit.after().lines().forEach(line -> lines.add("+" + line.replace("\t", "    ")));
    }
    for (Repair.Hole hole : repair.holes()) {
      if (hole.line() == 0 && !hole.before().equals(hole.value())) {
        lines.add("-" + hole.name() + " " + Decimals.exactly(hole.before()));
        lines.add("+" + hole.name() + " " + Decimals.exactly(hole.value()));
      }
    }
    return lines;
  }

  /** For each measure, a heading and a row for each group and for the ratio; then the claims. */
  public static List<List<List<String>>> tables(Repair repair, Result after) {
    List<List<List<String>>> tables = new ArrayList<>();
    List<Result.Disparity> old = disparities(repair.before());
    List<Result.Disparity> now = disparities(after);
    for (int i = 0; i < Math.min(old.size(), now.size()); i++) {
      tables.add(
          groups(old.get(i), now.get(i), i == 0 ? repair.shifts() : List.of(), after.options()));
    }
    List<List<String>> claims = new ArrayList<>(List.of(List.of("statement", "before", "after")));
    for (int i = 0; i < Math.min(after.findings().size(), repair.before().findings().size()); i++) {
      Result.Finding finding = after.findings().get(i);
      if (finding.kind() != Result.Finding.Kind.CRITERION) {
        claims.add(
            List.of(finding.name(), state(repair.before().findings().get(i)), state(finding)));
      }
    }
    if (claims.size() > 1) {
      tables.add(claims);
    }
    return repair.outcome() == Outcome.REPAIRED ? tables : List.of();
  }

  private static List<Result.Disparity> disparities(Result result) {
    return result.fairness().map(Result.Fairness::disparities).orElse(List.of());
  }

  private static String state(Result.Finding finding) {
    return finding
        .verdict()
        .map(Verdict::toString)
        .orElse(Numbers.range(finding.bounds(), RATIO_DIGITS));
  }

  private static List<List<String>> groups(
      Result.Disparity old, Result.Disparity now, List<Repair.Shift> shifts, Options options) {
    List<List<String>> rows = new ArrayList<>();
    boolean shifted = !shifts.isEmpty();
    rows.add(
        List.of(
            now.measure().toString(),
            "before",
            "after",
            shifted ? "gain" : "",
            shifted ? "lose" : ""));
    for (Result.Group group : now.groups()) {
      Optional<Repair.Shift> shift =
          shifts.stream().filter(own -> own.group().equals(group.name())).findFirst();
      Optional<Result.Group> was =
          old.groups().stream().filter(own -> own.name().equals(group.name())).findFirst();
      rows.add(
          List.of(
              group.name(),
              was.map(own -> Numbers.percent(own.rate())).orElse(""),
              Numbers.percent(group.rate()),
              shift.map(own -> share(own.gain())).orElse(""),
              shift.map(own -> share(own.loss())).orElse("")));
    }
    rows.add(List.of("ratio", ratio(old.ratio(), options), ratio(now.ratio(), options), "", ""));
    return rows;
  }

  private static String ratio(Bounds ratio, Options options) {
    return ratio.exact().isPresent()
        ? CountsText.ratio(ratio, options)
        : Numbers.range(ratio, RATIO_DIGITS);
  }

  /** A share that may be far too small to write out. */
  private static String share(Bounds bounds) {
    return bounds.upper() > 0 && bounds.upper() < 1e-4 ? "under 0.01%" : Numbers.percent(bounds);
  }

  static void write(Page page, Repair repair, Result result) {
    String time = " (" + Numbers.time(result.elapsed()) + ")";
    page.heading(
        result.source() + ": ", title(repair).toUpperCase(Locale.ROOT), tone(repair), time);
    page.paragraph("", summary(repair));
    warning(repair, result).ifPresent(warning -> page.paragraph("Warning: ", warning));
    page.gap();
    diff(repair).forEach(page::line);
    for (List<List<String>> table : tables(repair, result)) {
      page.gap();
      page.table(table);
    }
    page.gap();
  }

  static JsonObject json(Repair repair, Result after) {
    List<JsonObject> holes = new ArrayList<>();
    for (Repair.Hole hole : repair.holes()) {
      JsonObject json =
          new JsonObject()
              .text("name", hole.name())
              .raw("line", hole.line() == 0 ? null : hole.line())
              .raw("before", ExtremesReport.number(hole.before()));
      holes.add(ExtremesReport.withValue(json, hole.value()));
    }
    List<JsonObject> shifts = new ArrayList<>();
    for (Repair.Shift shift : repair.shifts()) {
      shifts.add(
          new JsonObject()
              .text("name", shift.group())
              .raw("gain", JsonReport.bounds(shift.gain()))
              .raw("loss", JsonReport.bounds(shift.loss())));
    }
    return new JsonObject()
        .text("outcome", repair.outcome().name().toLowerCase(Locale.ROOT))
        .raw("holes", holes)
        .raw("changed", repair.changed().map(JsonReport::bounds).orElse(null))
        .raw("floor", Numbers.lower(Bounds.of(repair.floor(), 1), "0"))
        .raw("groups", shifts)
        .text("warning", warning(repair, after).orElse(null))
        .raw("cutoffs", repair.cutoffs().stream().map(RepairReport::json).toList())
        .texts("diff", diff(repair))
        .raw("before", JsonReport.object(repair.before()));
  }

  private static JsonObject json(Repair.Cutoff point) {
    return new JsonObject()
        .raw("cutoff", Numbers.plain(BigDecimal.valueOf(point.cutoff())))
        .raw("value", rounded(point.value()))
        .raw("selected", rounded(OptionalDouble.of(point.selected())))
        .raw("accuracy", rounded(point.accuracy()));
  }

  private static @Nullable String rounded(OptionalDouble figure) {
    return figure.isEmpty()
        ? null
        : Numbers.plain(new BigDecimal(figure.getAsDouble()).setScale(6, RoundingMode.HALF_EVEN));
  }
}
