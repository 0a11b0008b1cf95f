package io.evenhand.frontend.report.html;

import io.evenhand.api.Measure;
import io.evenhand.api.Options;
import io.evenhand.api.Result;
import io.evenhand.frontend.report.CountsText;
import io.evenhand.frontend.report.Numbers;
import io.evenhand.frontend.report.Sentences;
import java.util.List;

/** The tables of an audit's rows: its strata, and each category and intersection. */
final class CountsSection {
  private static final int MOST_STRATA = 100;

  private CountsSection() {}

  static void write(Html html, Result.Fairness fairness, Options options) {
    List<Result.Disparity> all = fairness.disparities();
    if (!all.isEmpty() && all.get(0).within().isPresent()) {
      html.open("section.strata").leaf("h2", "Each stratum, the worst first");
      List<String> headings = CountsText.strataHeadings(fairness);
      open(html, "table.figures", headings);
      all.stream()
          .limit(MOST_STRATA)
          .forEach(
              own -> row(html, "tr", CountsText.stratum(own, fairness, options), "", headings));
      html.close().close();
      if (all.size() > MOST_STRATA) {
        html.leaf("p.note", "The worst " + MOST_STRATA + " of " + all.size() + " are shown.");
      }
      html.close();
    }
    if (!fairness.breakdown().isEmpty()) {
      html.open("section.counts").leaf("h2", "Each category, as counted on the rows");
      fairness.breakdown().forEach(own -> categories(html, own, options));
      html.leaf(
          "p.note",
          "The ratio is a category's rate divided by the highest in its table. Where rows have survey weights, rates are weighted and counts are not. These figures describe the rows; they do not say whether any law is met.");
      html.close();
    }
  }

  private static void categories(Html html, Result.Disparity disparity, Options options) {
    String measure = disparity.measure().toString();
    html.open("h3")
        .text(Sentences.capitalised(measure) + " by ")
        .name(String.join(" and ", disparity.columns()))
        .close();
    String hits = disparity.measure() == Measure.PRECISION ? "deserving" : "selected";
    List<String> headings = List.of("category", "count", hits, "rate", "ratio");
    open(html, "table.figures", headings);
    for (Result.Group group : CountsText.shown(disparity)) {
      List<String> cells =
          List.of(
              group.name(),
              CountsText.count(group),
              Numbers.count(group.rows().orElseThrow().hits()),
              Numbers.percent(group.rate()),
              CountsText.toHighest(group, disparity, options));
      row(
          html,
          group.compared() ? "tr" : "tr.aside",
          cells,
          CountsText.mark(group, disparity),
          headings);
    }
    html.close().close();
    if (disparity.unknown().isEmpty()) {
      html.leaf("p.note", "Unknown: none.");
    }
    if (!CountsText.empty(disparity).isEmpty()) {
      html.leaf(
          "p.note", "Nobody to measure: " + String.join("; ", CountsText.empty(disparity)) + ".");
    }
  }

  /** The first row is the heading, and the first cell of each other row names it. */
  static void table(Html html, List<List<String>> rows) {
    open(html, "table.figures.plain", rows.get(0));
    rows.stream().skip(1).forEach(cells -> row(html, "tr", cells, "", rows.get(0)));
    html.close().close();
  }

  private static void open(Html html, String tag, List<String> headings) {
    html.open(tag).open("thead").open("tr");
    for (String heading : headings) {
      html.leaf("th", heading.isEmpty() ? "" : Sentences.capitalised(heading), "scope", "col");
    }
    html.close().close().open("tbody");
  }

  /** A narrow screen has no room for the headings, so each cell carries its own. */
  private static void row(
      Html html, String tag, List<String> cells, String mark, List<String> headings) {
    html.open(tag).open("th", "scope", "row").name(cells.get(0));
    if (!mark.isEmpty()) {
      html.leaf("span.note", " · " + mark);
    }
    html.close();
    for (int i = 1; i < cells.size(); i++) {
      html.leaf("td", cells.get(i), "data-label", cells.get(i).isEmpty() ? "" : headings.get(i));
    }
    html.close();
  }
}
