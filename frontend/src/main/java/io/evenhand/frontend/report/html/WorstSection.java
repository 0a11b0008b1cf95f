package io.evenhand.frontend.report.html;

import io.evenhand.api.Bounds;
import io.evenhand.api.Extremes;
import io.evenhand.api.Result;
import io.evenhand.api.Result.Finding;
import io.evenhand.frontend.report.ExtremesReport;
import io.evenhand.frontend.report.Sentences;

/** The least and greatest values of each finding that has many, and the witness of the worst. */
final class WorstSection {
  private WorstSection() {}

  static void write(Html html, Result result) {
    for (Finding finding : result.findings()) {
      finding.extremes().ifPresent(extremes -> write(html, extremes, finding, result));
      finding.flips().ifPresent(flips -> FlipsSection.write(html, flips));
    }
  }

  private static void write(Html html, Extremes extremes, Finding finding, Result result) {
    html.open("section.claims").open("h2").text("Worst case: ").name(finding.name()).close();
    if (ExtremesReport.isKnown(extremes.least()) || ExtremesReport.isKnown(extremes.greatest())) {
      html.open("dl.facts");
      fact(html, "least", extremes.least(), finding, result);
      fact(html, "greatest", extremes.greatest(), finding, result);
      html.close();
    }
    Extremes.Witness witness = extremes.witness().orElse(null);
    if (witness != null) {
      if (!witness.choices().isEmpty()) {
        html.leaf("p", ExtremesReport.introduction(witness, finding, result.options()));
        CountsSection.table(html, ExtremesReport.table(extremes, witness, finding));
      }
      ExtremesReport.rates(witness, finding).forEach(sentence -> html.leaf("p", sentence));
      if (witness.result().isPresent() && !witness.choices().isEmpty()) {
        html.leaf("p.note", "Any regions and pictures below are for this choice.");
      }
    }
    html.close();
  }

  private static void fact(Html html, String name, Bounds bounds, Finding finding, Result result) {
    html.open("div").leaf("dt", Sentences.capitalised(name)).open("dd");
    html.figure(name, bounds, ExtremesReport.value(bounds, finding, result.options()));
    html.close().close();
  }
}
