package io.evenhand.frontend.report;

import io.evenhand.api.Bounds;
import io.evenhand.api.Guarantee;
import io.evenhand.frontend.explain.Explanation;
import io.evenhand.frontend.explain.Explanation.Gap;
import io.evenhand.frontend.explain.Explanation.Presence;
import io.evenhand.frontend.explain.Explanation.Region;
import java.util.ArrayList;
import java.util.List;

/** Where the gap comes from, in words and in JSON. */
public final class GapReport {
  private static final int REGIONS_IN_TEXT = 3;

  private GapReport() {}

  /** What follows a text report, each line ended by {@code \n}. */
  public static String text(Explanation explanation) {
    Page page = new Page(false);
    page.line("");
    page.line("Where the gap comes from");
    if (explanation instanceof Explanation.None none) {
      page.paragraph("", none.reason());
      return page.toString();
    }
    Gap gap = ((Gap) explanation).top(REGIONS_IN_TEXT);
    page.paragraph("", summary(gap));
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("points", gap.gap().lower() > 0 ? "of the gap" : "", "region"));
    for (Region region : gap.regions()) {
      rows.add(row(gap, region.contribution(), region.name()));
    }
    rows.add(row(gap, gap.rest(), "everyone else"));
    page.gap();
    page.table(rows);
    page.gap();
    page.paragraph("", method(gap));
    return page.toString();
  }

  private static List<String> row(Gap gap, Bounds contribution, String name) {
    return List.of(Numbers.points(contribution), partOfGap(gap, contribution), name);
  }

  /** As in "45%"; empty while the gap may be zero. */
  public static String partOfGap(Gap gap, Bounds contribution) {
    return gap.partOfGap(contribution).map(Numbers::percent).orElse("");
  }

  /** Which gap is divided. */
  public static String summary(Gap gap) {
    return "The "
        + gap.measure()
        + " of '"
        + gap.best()
        + "' minus that of '"
        + gap.worst()
        + "' is "
        + Numbers.points(gap.gap())
        + " percentage points.";
  }

  /** How far the figures can be believed. */
  public static String method(Gap gap) {
    if (gap.counted()) {
      return "The regions do not overlap, and their figures are counted on the rows. They were chosen to fit these rows, and show where the gap lies, not what causes it.";
    }
    boolean vague = gap.regions().stream().anyMatch(own -> own.contribution().lower() <= 0);
    return "The regions do not overlap. A simulation chose them; "
        + (gap.guarantee() == Guarantee.STATISTICAL
            ? "their figures are sampled, not proved, and have a chance of error of their own (--error-probability)."
            : "their figures are proved like the other bounds.")
        + " They show where the gap lies, not what causes it."
        + (vague ? " Some may add nothing: a longer --timeout leaves more time to tell." : "");
  }

  static JsonObject json(Explanation explanation) {
    if (explanation instanceof Explanation.None none) {
      return new JsonObject().raw("regions", List.of()).text("reason", none.reason());
    }
    Gap gap = (Gap) explanation;
    List<JsonObject> regions = new ArrayList<>();
    for (Region region : gap.regions()) {
      regions.add(
          new JsonObject()
              .texts("conditions", region.conditions())
              .raw("contribution", JsonReport.bounds(region.contribution()))
              .raw("best", json(region.best()))
              .raw("worst", json(region.worst())));
    }
    return new JsonObject()
        .text("measure", gap.measure())
        .text("best", gap.best())
        .text("worst", gap.worst())
        .text("guarantee", gap.guarantee())
        .raw("gap", JsonReport.bounds(gap.gap()))
        .raw("regions", regions)
        .raw("rest", JsonReport.bounds(gap.rest()))
        .text("reason", null);
  }

  private static JsonObject json(Presence presence) {
    return new JsonObject()
        .raw("share", JsonReport.bounds(presence.share()))
        .raw("rate", JsonReport.bounds(presence.rate()));
  }
}
