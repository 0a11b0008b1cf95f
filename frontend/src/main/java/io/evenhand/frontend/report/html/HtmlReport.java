package io.evenhand.frontend.report.html;

import io.evenhand.api.Result;
import io.evenhand.frontend.explain.Explanation;
import io.evenhand.frontend.explain.Picture;
import io.evenhand.frontend.report.SamplingSentences;
import io.evenhand.frontend.report.Sentences;
import io.evenhand.frontend.report.Version;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The page for one call. Each result is written as it is added, so that none need be kept. */
public final class HtmlReport {
  /** Forbids scripts and fetching, as a second line of defence behind the escaping. */
  private static final String POLICY = "default-src 'none'; style-src 'unsafe-inline'";

  private final Html articles = new Html();
  private final Html contents = new Html();
  private final List<String> sources = new ArrayList<>();
  private final List<String> failures = new ArrayList<>();

  public void add(Result result, Explanation explanation, @Nullable Picture picture) {
    sources.add(result.source());
    String id = "result-" + sources.size();
    contents.open("tr").open("th", "scope", "row").open("a", "href", "#" + id);
    contents.name(result.source()).close().leaf("small", Sentences.verdict(result)).close();
    Summary.badge(contents.open("td"), result.verdict());
    contents.close().close();

    Html html = articles;
    html.open("article", "id", id).open("h1").name(title(result.source())).close();
    result.repair().ifPresent(repair -> RepairSection.write(html, repair, result));
    Summary.verdict(html, result);
    Result.Fairness fairness = result.fairness().orElse(null);
    if (fairness != null) {
      for (Result.Disparity disparity : fairness.disparities()) {
        // Of the strata, only the worst is drawn.
        if (disparity.within().equals(fairness.disparities().get(0).within())) {
          new RateChart(html, disparity, fairness, result).write();
        }
      }
      CountsSection.write(html, fairness, result.options());
      Summary.width(html, result, fairness);
    }
    WorstSection.write(html, result);
    if (fairness != null && !fairness.disparities().isEmpty()) {
      GapChart.write(html, explanation);
    }
    Summary.claims(html, result);
    if (picture != null) {
      RegionPlot.write(html, picture);
    }
    if (!SamplingSentences.isOfRows(result)) {
      ConvergencePlot.write(html, result);
    }
    Summary.assumptions(html, result);
    html.close();
  }

  /** A file's name without its folders, which the command at the end of the page still shows. */
  private static String title(String source) {
    String name = source.substring(Math.max(source.lastIndexOf('/'), source.lastIndexOf('\\')) + 1);
    return name.isEmpty() ? source : name;
  }

  /** Notes why a problem has no result. */
  public void addFailure(String message) {
    failures.add(message);
  }

  public boolean hasResults() {
    return !sources.isEmpty();
  }

  public String toHtml(Provenance provenance) {
    boolean several = sources.size() + failures.size() > 1;
    String title = several ? sources.size() + failures.size() + " problems" : title(sources.get(0));
    Html html = new Html().open("html", "lang", "en").open("head");
    html.empty("meta", "charset", "utf-8");
    html.empty("meta", "http-equiv", "Content-Security-Policy", "content", POLICY);
    html.empty("meta", "name", "viewport", "content", "width=device-width, initial-scale=1");
    html.empty("meta", "name", "generator", "content", "Evenhand " + Version.NUMBER);
    html.leaf("title", "Evenhand report: " + title).style().close();
    html.open("body").open("main").leaf("p.brand", "Evenhand report");
    if (several) {
      html.open("nav").leaf("h1", title).open("table.list").open("tbody");
      html.append(contents).close().close().close();
    }
    if (!failures.isEmpty()) {
      html.open("section.warnings").leaf("h2", "Not verified");
      Summary.list(html, failures);
      html.close();
    }
    html.append(articles);
    provenance.write(html);
    return "<!DOCTYPE html>\n" + html.close().close().close() + "\n";
  }
}
