package io.evenhand.frontend.report.html;

import io.evenhand.api.Repair;
import io.evenhand.api.Repair.Cutoff;
import io.evenhand.api.Result;
import io.evenhand.frontend.report.Numbers;
import io.evenhand.frontend.report.Sentences;
import io.evenhand.frontend.text.Decimals;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;

/**
 * The criterion's value, the share who are selected and the accuracy, against a model's cut-off.
 */
final class CutoffPlot {
  private final Html html;
  private final List<Cutoff> points;
  private final Scale across;
  private final Scale up;

  private CutoffPlot(Html html, List<Cutoff> points, Repair.Hole hole) {
    this.html = html;
    this.points = points;
    double before = hole.before().doubleValue();
    across =
        Scale.around(
            Math.min(before, points.get(0).cutoff()),
            Math.max(before, points.get(points.size() - 1).cutoff()));
    double most = points.stream().mapToDouble(point -> point.value().orElse(0)).max().orElse(1);
    up = Scale.around(0, Math.max(1, Math.min(2, most))).reversed();
  }

  static void write(Html html, Repair repair, Result result) {
    if (repair.cutoffs().size() > 1) {
      new CutoffPlot(html, repair.cutoffs(), repair.holes().get(0))
          .write(repair.holes().get(0), result);
    }
  }

  private void write(Repair.Hole hole, Result result) {
    Result.Fairness fairness = result.fairness().orElseThrow();
    String judged = fairness.mostDifference().isPresent() ? "gap" : "ratio";
    BigDecimal limit = fairness.mostDifference().orElse(Sentences.least(result.options()));
    html.open("section.convergence").leaf("h2", "What each cut-off does");
    html.leaf(
        "p",
        "All groups share the one cut-off. The lines join "
            + points.size()
            + " values that were counted on the rows.");
    html.open("figure").open("div.frame");
    Svg.chart(html, "plot", "The " + judged + " and the share selected, by cut-off");
    up.ticks().forEach(tick -> Svg.horizontal(html, "grid", up.at(tick.doubleValue())));
    Svg.labelsAtLeft(html, up);
    for (BigDecimal tick : across.ticks()) {
      Svg.vertical(html, "grid", across.at(tick.doubleValue()));
      Svg.labelBelow(html, across.at(tick.doubleValue()), Numbers.plain(tick));
    }
    Svg.horizontal(html, "limit", up.at(limit.doubleValue()));
    Svg.vertical(html, "zero", across.at(hole.before().doubleValue()));
    boolean moved = !hole.value().equals(hole.before());
    if (moved) {
      Svg.vertical(html, "moved", across.at(hole.value().doubleValue()));
    }
    Svg.layer(html, 100);
    line("upper", point -> OptionalDouble.of(point.selected()));
    line("accuracy", Cutoff::accuracy);
    line("lower", Cutoff::value);
    html.close().close().close();
    html.leaf("p.axis", "cut-off").open("ul.legend");
    Svg.key(html, "line.lower", judged);
    Svg.key(html, "line.limit", "must be " + Sentences.requirement(fairness, result.options()));
    Svg.key(html, "line.upper", "share selected");
    if (points.get(0).accuracy().isPresent()) {
      Svg.key(html, "line.accuracy", "accuracy");
    }
    Svg.key(html, "line.zero", "before: " + Decimals.exactly(hole.before()));
    if (moved) {
      Svg.key(html, "line.moved", "after: " + Decimals.exactly(hole.value()));
    }
    html.close().close().close();
  }

  private void line(String style, Function<Cutoff, OptionalDouble> height) {
    List<String> corners = new ArrayList<>();
    for (Cutoff point : points) {
      height
          .apply(point)
          .ifPresent(
              value ->
                  corners.add(
                      Scale.number(across.place(point.cutoff()))
                          + ","
                          + Scale.number(up.place(value))));
    }
    if (!corners.isEmpty()) {
      html.empty("polyline." + style, "points", String.join(" ", corners));
    }
  }
}
