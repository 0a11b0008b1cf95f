package io.evenhand.frontend.report.html;

import io.evenhand.api.Repair;
import io.evenhand.api.Result;
import io.evenhand.frontend.report.RepairReport;
import java.util.List;

/** What a repair changes. The rest of the page is about the problem as it is after that. */
final class RepairSection {
  private RepairSection() {}

  static void write(Html html, Repair repair, Result result) {
    html.open("section.verdict." + RepairReport.tone(repair));
    html.leaf("span.badge." + RepairReport.tone(repair), RepairReport.title(repair));
    html.leaf("p.sentence", RepairReport.summary(repair));
    RepairReport.warning(repair, result)
        .ifPresent(warning -> html.open("p").leaf("strong", warning).close());
    for (String line : RepairReport.diff(repair)) {
      String tag = line.startsWith("+") ? "ins" : line.startsWith("-") ? "del" : "small";
      html.open("div").open("code").leaf(tag, line).close().close();
    }
    for (List<List<String>> table : RepairReport.tables(repair, result)) {
      CountsSection.table(html, table);
    }
    if (repair.outcome() == Repair.Outcome.REPAIRED) {
      html.leaf("p.note", "All that follows is about the repaired version.");
    }
    html.close();
    CutoffPlot.write(html, repair, result);
  }
}
