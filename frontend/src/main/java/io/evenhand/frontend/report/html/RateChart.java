package io.evenhand.frontend.report.html;

import io.evenhand.api.Bounds;
import io.evenhand.api.Criterion;
import io.evenhand.api.Result;
import io.evenhand.frontend.report.CountsText;
import io.evenhand.frontend.report.Numbers;
import io.evenhand.frontend.report.SamplingSentences;
import io.evenhand.frontend.report.Sentences;
import io.evenhand.frontend.report.TextReport;
import io.evenhand.solver.Rational;
import io.evenhand.volume.number.Interval;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** One measure's rate in each group, as bars against the rate that the criterion requires. */
final class RateChart {
  private final Html html;
  private final Result.Disparity disparity;
  private final BigDecimal threshold;

  /** Whether the first group is held to the second's rate, not every group to the highest. */
  private final boolean ordered;

  /** Whether the rates are themselves counted, and whether counts are shown beside proved ones. */
  private final boolean exact;

  private final boolean counted;
  private final Optional<BigDecimal> allowedGap;
  private final Interval required;
  private final Scale scale;

  RateChart(Html html, Result.Disparity disparity, Result.Fairness fairness, Result result) {
    this.html = html;
    this.disparity = disparity;
    List<Result.Group> groups = disparity.groups();
    exact = SamplingSentences.isOfRows(result);
    threshold = Sentences.least(result.options());
    allowedGap = fairness.mostDifference();
    ordered = allowedGap.isEmpty() && fairness.criterion() == Criterion.GROUP && groups.size() == 2;
    counted = !exact && groups.stream().anyMatch(group -> group.rows().isPresent());
    Interval reference = Interval.ZERO;
    double most = 0;
    for (Result.Group group : groups) {
      Interval rate = Interval.of(group.rate().lower(), group.rate().upper());
      reference = !group.compared() ? reference : ordered ? rate : reference.max(rate);
      most =
          !group.compared()
              ? most
              : Math.max(most, Math.max(rate.upper(), counted ? onRows(group).orElse(0) : 0));
    }
    required =
        allowedGap.isPresent()
            ? reference.minus(Interval.of(Rational.of(allowedGap.get())))
            : reference.times(Interval.of(Rational.of(threshold)));
    scale = Scale.around(0, most > 0 ? most : 1);
  }

  private static OptionalDouble onRows(Result.Group group) {
    return group.rows().stream()
        .filter(rows -> rows.total() > 0)
        .mapToDouble(rows -> (double) rows.hits() / rows.total())
        .findFirst();
  }

  void write() {
    String measure = Sentences.capitalised(disparity.measure().toString());
    html.open("section.rates")
        .leaf(
            "h2",
            measure + " by group" + disparity.within().map(name -> ", where " + name).orElse(""));
    if (!disparity.groups().isEmpty()) {
      html.open("table.bars").open("thead").open("tr").leaf("th", "Group", "scope", "col");
      html.open("td.chart");
      Svg.ruler(html, scale, "%");
      html.close().leaf("th.number", measure, "scope", "col");
      if (counted) {
        html.leaf("th.number.extra", "On the rows", "scope", "col");
      }
      html.close().close().open("tbody");
      disparity.groups().stream()
          .filter(Result.Group::compared)
          .sorted(Comparator.comparingDouble(own -> -own.rate().lower() - own.rate().upper()))
          .forEach(this::row);
      html.close().close();
      legend();
    }
    List<String> small =
        disparity.groups().stream().filter(own -> !own.compared()).map(Result.Group::name).toList();
    if (!small.isEmpty()) {
      html.leaf("p.note", "Left out, as too small a share: " + String.join("; ", small) + ".");
    }
    if (!CountsText.empty(disparity).isEmpty()) {
      html.leaf(
          "p.note",
          "Left out, with no "
              + disparity.measure()
              + " to measure: "
              + String.join("; ", CountsText.empty(disparity))
              + ".");
    }
    html.close();
  }

  private void row(Result.Group group) {
    Bounds rate = group.rate();
    boolean falls = rate.upper() < required.lower();
    html.open(falls ? "tr.group.short" : "tr.group").open("th", "scope", "row").name(group.name());
    html.open("small").figure("share", group.share(), Numbers.percent(group.share()));
    html.text(" of people");
    String rank = TextReport.rank(group, disparity).replace("?", " so far");
    html.text(rank.isEmpty() ? "" : " · " + rank);
    if (falls) {
      html.text(" · ").leaf("b", "falls short");
    }
    html.close().close().open("td.chart");
    Svg.chart(html, "bar", disparity.measure() + " " + Numbers.percent(rate));
    Svg.grid(html, scale);
    if (hasLine()) {
      Svg.band(html, "zone", scale, required.lower(), required.upper(), 100);
    }
    Svg.bar(html, scale, rate);
    if (hasLine()) {
      Svg.vertical(html, "limit", scale.at(required.middle()));
    }
    (counted ? onRows(group) : OptionalDouble.empty())
        .ifPresent(
            seen -> html.empty("circle.rows", "cx", scale.at(seen), "cy", "50%", "r", "4.5"));
    html.close().close().open("td.number").figure("rate", rate, Numbers.percent(rate)).close();
    if (counted) {
      html.leaf("td.number.extra", TextReport.onRows(group), "data-label", "on the rows: ");
    }
    html.close();
  }

  private boolean hasLine() {
    return disparity.groups().size() > 1 && required.upper() > 0;
  }

  private void legend() {
    html.open("ul.legend");
    if (!exact) {
      Svg.key(html, "rect.sure", "up to the lower bound");
      Svg.key(html, "rect.open", "between the bounds");
    }
    if (hasLine()) {
      Svg.key(
          html,
          "line.limit",
          "threshold: "
              + Numbers.plain(allowedGap.orElse(threshold).movePointRight(2))
              + (allowedGap.isPresent()
                  ? " points below the highest rate, or "
                  : ordered ? "% of the rest's rate, or " : "% of the highest rate, or ")
              + Numbers.percent(Bounds.of(required.lower(), required.upper())));
    }
    if (counted) {
      Svg.key(html, "circle.rows", "counted on the table's rows");
    }
    html.close();
  }
}
