package io.evenhand.frontend.report.html;

import io.evenhand.api.Flips;
import io.evenhand.frontend.report.FlipsReport;

/** Who is on the edge in each group, and a few of them with the change that turns them round. */
final class FlipsSection {
  private FlipsSection() {}

  static void write(Html html, Flips flips) {
    html.open("section.claims").leaf("h2", "Whose decision can change");
    CountsSection.table(html, FlipsReport.groups(flips));
    FlipsReport.mattersMost(flips).ifPresent(sentence -> html.leaf("p", sentence));
    if (!flips.examples().isEmpty()) {
      html.leaf("p", "Some of those on the edge:");
      CountsSection.table(html, FlipsReport.examples(flips));
    }
    html.close();
  }
}
