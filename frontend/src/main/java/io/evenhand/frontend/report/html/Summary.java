package io.evenhand.frontend.report.html;

import io.evenhand.api.Bounds;
import io.evenhand.api.Options;
import io.evenhand.api.Result;
import io.evenhand.api.Result.Finding;
import io.evenhand.api.Verdict;
import io.evenhand.frontend.report.CountsText;
import io.evenhand.frontend.report.ExtremesReport;
import io.evenhand.frontend.report.Numbers;
import io.evenhand.frontend.report.SamplingSentences;
import io.evenhand.frontend.report.Sentences;
import io.evenhand.frontend.report.TextReport;
import java.util.List;
import java.util.Optional;

/** The parts of a result that are words: its verdict, its claims, and what they rest on. */
final class Summary {
  /** Bounds on a rate that are wider than this deserve a word on how to narrow them. */
  private static final double WIDE = 0.02;

  private Summary() {}

  /** The verdict, in a word and a colour. */
  static void badge(Html html, Optional<Verdict> verdict) {
    html.leaf("span.badge." + style(verdict), verdict.map(Verdict::toString).orElse("no verdict"));
  }

  private static String style(Optional<Verdict> verdict) {
    return verdict.map(Verdict::toString).orElse("none");
  }

  static void verdict(Html html, Result result) {
    html.open("section.verdict." + style(result.verdict()));
    badge(html, result.verdict());
    html.leaf("p.sentence", Sentences.verdict(result));
    SamplingSentences.opening(result).forEach(sentence -> html.leaf("p", sentence));
    if (!result.findings().isEmpty()) {
      html.leaf("p", Sentences.guarantee(result));
    }
    if (result.fairness().isPresent()) {
      Sentences.estimate(result.findings().get(0))
          .ifPresent(estimate -> html.leaf("p.estimate", estimate));
    }
    result.crossCheck().ifPresent(check -> html.leaf("p", "Cross-check " + check));
    String stop = Sentences.stop(result);
    if (stop != null) {
      html.leaf("p", stop);
    }
    html.open("dl.facts");
    result.fairness().ifPresent(fairness -> ratios(html, result, fairness));
    html.open("div").leaf("dt", "Guarantee");
    html.leaf(
        "dd",
        switch (result.guarantee()) {
          case PROOF -> SamplingSentences.isOfRows(result) ? "exact count" : "proof";
          case TRUSTED_CDF -> "proof on trusted CDFs";
          case STATISTICAL -> "statistical";
        });
    html.leaf("dd.note", "found in " + Numbers.time(result.elapsed())).close().close().close();
    if (!SamplingSentences.otherWarnings(result).isEmpty()) {
      html.open("section.warnings").leaf("h2", "Read with care");
      list(html, SamplingSentences.otherWarnings(result));
      html.close();
    }
  }

  private static void ratios(Html html, Result result, Result.Fairness fairness) {
    if (result.findings().get(0).verdict().equals(Optional.of(Verdict.UNDEFINED))) {
      return;
    }
    for (Result.Disparity disparity : fairness.disparities()) {
      if (disparity.within().equals(fairness.disparities().get(0).within())) {
        ratio(html, result, fairness, disparity);
      }
    }
  }

  private static void ratio(
      Html html, Result result, Result.Fairness fairness, Result.Disparity disparity) {
    Options options = result.options();
    String rates =
        disparity.measure()
            + "s"
            + (result.findings().get(0).flips().isPresent() ? ", without drift" : "");
    String required = "must be " + Sentences.requirement(fairness, options);
    boolean byGap = fairness.mostDifference().isPresent();
    String sampling =
        SamplingSentences.confidence(fairness)
            + " interval"
            + (SamplingSentences.isOfRows(result) ? ": " : " on the rows: ");
    html.open("div").leaf("dt", "Ratio of " + rates).open("dd");
    Bounds ratio = disparity.ratio();
    html.figure(
            "ratio",
            ratio,
            SamplingSentences.isOfRows(result)
                ? CountsText.ratio(ratio, options)
                : TextReport.ratio(ratio, options))
        .close();
    if (!byGap) {
      html.leaf("dd.note", required);
    }
    disparity
        .interval()
        .ifPresent(own -> html.leaf("dd.note", sampling + SamplingSentences.interval(own)));
    html.close().open("div").leaf("dt", "Gap in " + rates).open("dd");
    html.figure("difference", disparity.difference(), Numbers.points(disparity.difference()));
    html.close().leaf("dd.note", byGap ? required : "percentage points");
    disparity
        .differenceInterval()
        .ifPresent(own -> html.leaf("dd.note", sampling + Numbers.points(own)));
    html.close();
  }

  /** Says why some bars are vague, if the run could have gone on. */
  static void width(Html html, Result result, Result.Fairness fairness) {
    boolean wide =
        fairness.disparities().stream()
            .flatMap(disparity -> disparity.groups().stream())
            .anyMatch(group -> group.rate().width() > WIDE);
    if (wide && result.findings().get(0).extremes().isPresent()) {
      html.leaf("p.note", "Each group's bounds enclose its rate in every case.");
    } else if (wide && result.stop().isEmpty()) {
      html.leaf(
          "p.note",
          "Some bounds are wide, since the verdict did not need them. They hold all the same, and"
              + " a longer --timeout leaves more time to narrow them.");
    }
  }

  /** Every finding, unless the criterion is the only one. */
  static void claims(Html html, Result result) {
    if (result.findings().stream().allMatch(own -> own.kind() == Finding.Kind.CRITERION)) {
      return;
    }
    html.open("section.claims")
        .leaf("h2", "Statements")
        .open("table.list")
        .open("thead")
        .open("tr");
    html.leaf("th", "Statement", "scope", "col").leaf("th", "Value", "scope", "col");
    html.leaf("th", "Verdict", "scope", "col").close().close().open("tbody");
    for (Finding finding : result.findings()) {
      html.open("tr").open("th", "scope", "row").open("code");
      html.text(
          switch (finding.kind()) {
            case CRITERION -> "";
            case ASSERTION -> "assert ";
            case BOUND -> "bound ";
          });
      html.name(finding.name()).close();
      finding.reason().ifPresent(reason -> html.leaf("small", reason));
      html.close().open("td");
      if (ExtremesReport.isKnown(finding.bounds())) {
        html.figure(
            "value",
            finding.bounds(),
            ExtremesReport.value(finding.bounds(), finding, result.options()));
        if (finding.kind() == Finding.Kind.ASSERTION) {
          html.leaf("small", "its left side");
        }
      }
      Sentences.estimate(finding).ifPresent(estimate -> html.leaf("small.estimate", estimate));
      html.close().open("td");
      if (finding.verdict().isPresent()) {
        badge(html, finding.verdict());
      }
      html.close().close();
    }
    html.close().close().close();
  }

  static void assumptions(Html html, Result result) {
    html.open("section.assumptions").leaf("h2", "What this assumes").open("ul");
    html.leaf(
        "li",
        SamplingSentences.isOfRows(result)
            ? "The counts are about these rows. The intervals carry them over to other people only if the rows are a random sample of those, each drawn independently."
            : "The result is about the population as it is modelled. It carries over to real people"
                + " only as far as that model is true to them.");
    result.assumptions().forEach(sentence -> html.leaf("li", sentence));
    html.leaf(
        "li",
        "Decisions are computed in exact real arithmetic. A system in floating point may decide"
            + " otherwise for someone within a rounding error of a threshold.");
    if (result.fairness().isPresent()) {
      html.leaf(
          "li",
          "The criterion is "
              + result.findings().get(0).name()
              + ", between these groups only. Another criterion, or other groups, may give another"
              + " verdict.");
    }
    html.close().close();
  }

  static void list(Html html, List<String> sentences) {
    html.open("ul");
    sentences.forEach(sentence -> html.leaf("li", sentence));
    html.close();
  }
}
