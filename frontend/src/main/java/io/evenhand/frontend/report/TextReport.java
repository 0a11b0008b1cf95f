package io.evenhand.frontend.report;

import io.evenhand.api.Bounds;
import io.evenhand.api.Guarantee;
import io.evenhand.api.Options;
import io.evenhand.api.Repair;
import io.evenhand.api.Result;
import io.evenhand.api.Result.Finding;
import io.evenhand.api.Verdict;
import io.evenhand.frontend.text.Escapes;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** A result for a person at a terminal. */
public final class TextReport {
  private final Result result;
  private final Page page;

  private TextReport(Result result, boolean colour) {
    this.result = result;
    this.page = new Page(colour);
  }

  /** The whole report, each line ended by {@code \n}. */
  public static String of(Result result, boolean colour) {
    return new TextReport(result, colour).write();
  }

  /** One line on a run that is still going: its first finding that is not decided. */
  public static String progress(Result result) {
    Finding shown = null;
    for (Finding finding : result.findings()) {
      shown = shown == null || urgency(finding) > urgency(shown) ? finding : shown;
    }
    String line = Numbers.time(result.elapsed()) + "  ";
    if (result.repair().isPresent()) {
      line += RepairReport.progress(result.repair().get());
    } else if (shown != null) {
      line += Numbers.range(shown.bounds(), Numbers.DIGITS) + "  ";
      line += result.guarantee() == Guarantee.STATISTICAL ? "(statistical)  " : "";
      line += shown.name() + " in ";
    }
    return Escapes.printable(line + result.source());
  }

  private static double urgency(Finding finding) {
    double width = finding.bounds().width();
    boolean undecided = finding.verdict().orElse(null) == Verdict.UNDECIDED;
    return undecided ? Double.POSITIVE_INFINITY : Double.isFinite(width) ? width : 0;
  }

  private String write() {
    Verdict verdict = result.verdict().orElse(null);
    String word = verdict == null ? "no verdict" : verdict.toString().toUpperCase(Locale.ROOT);
    String kind = result.guarantee() == Guarantee.PROOF ? "" : result.guarantee() + ", ";
    Repair repair = result.repair().orElse(null);
    if (repair == null) {
      page.heading(
          result.source() + ": ",
          word,
          verdict,
          " (" + kind + Numbers.time(result.elapsed()) + ")");
    } else {
      RepairReport.write(page, repair, result);
      boolean changed = repair.outcome() == Repair.Outcome.REPAIRED;
      page.heading(changed ? "After the repair: " : "As it is: ", word, verdict, "");
    }
    page.paragraph("", Sentences.verdict(result));
    for (String sentence : SamplingSentences.opening(result)) {
      page.paragraph("", sentence);
    }
    if (result.fairness().isPresent() && SamplingSentences.isOfRows(result)) {
      new CountsText(page, result).write();
    } else if (result.fairness().isPresent()) {
      for (Result.Disparity disparity : result.fairness().get().disparities()) {
        disparity(disparity, result.fairness().get());
      }
    }
    if (result.fairness().isPresent()) {
      ExtremesReport.write(page, result.findings().get(0), result.options());
      result.findings().get(0).flips().ifPresent(flips -> FlipsReport.write(page, flips));
    }
    for (Finding finding : result.findings()) {
      if (finding.kind() != Finding.Kind.CRITERION) {
        claim(finding);
        ExtremesReport.write(page, finding, result.options());
      }
      Sentences.estimate(finding)
          .ifPresent(
              estimate ->
                  page.paragraph(
                      finding.kind() == Finding.Kind.CRITERION ? "  " : "    ", estimate));
    }
    if (!result.findings().isEmpty()) {
      page.gap();
      page.paragraph("", Sentences.guarantee(result));
    }
    result.crossCheck().ifPresent(check -> page.paragraph("Cross-check ", check));
    for (String assumption : result.assumptions()) {
      page.paragraph("Assumed: ", assumption);
    }
    for (String warning : SamplingSentences.otherWarnings(result)) {
      page.paragraph("Warning: ", warning);
    }
    String stop = Sentences.stop(result);
    if (stop != null) {
      page.paragraph("", stop);
    }
    return page.toString();
  }

  private void disparity(Result.Disparity disparity, Result.Fairness fairness) {
    boolean counted = false;
    for (Result.Group group : disparity.groups()) {
      counted |= group.rows().isPresent();
    }
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of(
            "group", "share", disparity.measure().toString(), counted ? "on the rows" : "", ""));
    for (Result.Group group : disparity.groups()) {
      rows.add(
          List.of(
              group.name(),
              Numbers.percent(group.share()),
              Numbers.percent(group.rate()),
              onRows(group),
              rank(group, disparity)));
    }
    page.gap();
    if (rows.size() > 1) {
      page.table(rows);
    }
    if (!disparity.leftOut().isEmpty()) {
      page.paragraph(
          "  Left out, with no " + disparity.measure() + " to measure: ",
          String.join("; ", disparity.leftOut()));
    }
    Finding finding = result.findings().get(0);
    Verdict verdict = finding.verdict().orElseThrow();
    page.gap();
    if (verdict != Verdict.UNDEFINED) {
      String required = " (must be " + Sentences.requirement(fairness, result.options()) + ")";
      page.table(
          List.of(
              List.of("ratio", ratio(disparity.ratio(), result.options()) + required),
              List.of(
                  "difference", Numbers.points(disparity.difference()) + " percentage points")));
    }
    if (result.findings().size() > 1) {
      page.heading("  " + finding.name() + ": ", verdict.toString(), verdict, because(finding));
    }
  }

  /** As in "12.5% of 400"; empty without a table. */
  public static String onRows(Result.Group group) {
    Result.Rows rows = group.rows().orElse(null);
    if (rows == null || rows.total() == 0) {
      return rows == null ? "" : "no rows";
    }
    return Numbers.percent((double) rows.hits() / rows.total(), RoundingMode.HALF_EVEN)
        + " of "
        + rows.total();
  }

  /** Marks the worst and the best group, with a question mark if another may lie beyond it. */
  public static String rank(Result.Group group, Result.Disparity disparity) {
    boolean worst = group == disparity.worst().orElse(null);
    if (!worst && group != disparity.best().orElse(null)) {
      return "";
    }
    if (Numbers.percent(disparity.worst().orElseThrow().rate())
        .equals(Numbers.percent(disparity.best().orElseThrow().rate()))) {
      return "";
    }
    boolean sure = true;
    for (Result.Group other : disparity.groups()) {
      Bounds low = worst ? group.rate() : other.rate();
      Bounds high = worst ? other.rate() : group.rate();
      sure &=
          other == group
              || !other.compared()
              || low.upper() <= high.lower()
              || (low.exact().isPresent() && low.exact().equals(high.exact()));
    }
    return (worst ? "lowest" : "highest") + (sure ? "" : "?");
  }

  private void claim(Finding finding) {
    page.gap();
    page.line(
        "  " + (finding.kind() == Finding.Kind.BOUND ? "bound " : "assert ") + finding.name());
    Bounds bounds = finding.bounds();
    String value = value(bounds, result.options());
    Verdict verdict = finding.verdict().orElse(null);
    if (verdict == null) {
      page.line("    " + value + because(finding));
    } else {
      boolean known = ExtremesReport.isKnown(bounds);
      page.heading(
          "    ",
          verdict.toString(),
          verdict,
          (known ? ": the left side is " + value : "") + because(finding));
    }
  }

  private static String because(Finding finding) {
    return finding.reason().isPresent() ? " (" + finding.reason().get() + ")" : "";
  }

  /** A claim's value, with the digits that were asked for. */
  public static String value(Bounds bounds, Options options) {
    return Numbers.range(bounds, digits(bounds, options));
  }

  private static int digits(Bounds bounds, Options options) {
    return Math.max(Numbers.DIGITS, Numbers.digitsFor(bounds, options.width().orElse(1)));
  }

  /** A ratio, with enough digits to see which side of the threshold it is on. */
  public static String ratio(Bounds ratio, Options options) {
    double threshold = Sentences.least(options).doubleValue();
    double distance = Math.max(ratio.lower() - threshold, threshold - ratio.upper());
    return Numbers.range(
        ratio,
        Math.max(digits(ratio, options), distance > 0 ? Numbers.digitsFor(ratio, distance) : 0));
  }
}
