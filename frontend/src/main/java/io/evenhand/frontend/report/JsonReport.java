package io.evenhand.frontend.report;

import io.evenhand.api.Bounds;
import io.evenhand.api.Guarantee;
import io.evenhand.api.Options;
import io.evenhand.api.Result;
import io.evenhand.frontend.explain.Explanation;
import io.evenhand.solver.Rational;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A result as one line of JSON. docs/cli.md lists the fields, which may be added to but not
 * changed.
 */
public final class JsonReport {
  private JsonReport() {}

  /** The line, without its end. */
  public static String of(Result result) {
    return object(result).toString();
  }

  /** The same, with where the gap comes from. */
  public static String of(Result result, Explanation explanation) {
    return object(result).raw("explanation", GapReport.json(explanation)).toString();
  }

  static JsonObject object(Result result) {
    Options options = result.options();
    List<JsonObject> findings = new ArrayList<>();
    for (Result.Finding finding : result.findings()) {
      findings.add(finding(finding));
    }
    JsonObject json =
        new JsonObject()
            .text("file", result.source())
            .text("verdict", result.verdict().orElse(null))
            .text("guarantee", result.guarantee())
            .raw("results", findings)
            .raw(
                "fairness",
                result.fairness().isEmpty() ? null : fairness(result.fairness().get(), options))
            .text("stopped", result.stop().isEmpty() ? null : lowerCase(result.stop().get()))
            .texts("assumptions", result.assumptions())
            .texts("warnings", result.warnings())
            .text("engine", options.engine());
    result.repair().ifPresent(repair -> json.raw("repair", RepairReport.json(repair, result)));
    result.crossCheck().ifPresent(check -> json.text("cross_check", check));
    if (result.origin().isPresent()) {
      json.text("population", lowerCase(result.origin().get()));
    }
    Result.Sampling sampling = SamplingSentences.judged(result);
    if (sampling != null) {
      json.raw("error_probability", Numbers.plain(BigDecimal.ONE.subtract(sampling.confidence())));
    } else if (result.guarantee() == Guarantee.STATISTICAL && !SamplingSentences.isOfRows(result)) {
      json.raw("error_probability", Numbers.setting(options.errorProbability()))
          .raw("seed", options.seed());
    }
    return json.raw("seconds", Numbers.seconds(result.elapsed()))
        .raw("steps", result.steps())
        .text("version", Version.NUMBER);
  }

  private static JsonObject finding(Result.Finding finding) {
    JsonObject json =
        new JsonObject()
            .text("name", finding.name())
            .text("verdict", finding.verdict().orElse(null));
    withBounds(json, finding.bounds())
        .text("kind", lowerCase(finding.kind()))
        .text("reason", finding.reason().orElse(null))
        .raw("estimate", finding.estimate().map(JsonReport::bounds).orElse(null));
    return FlipsReport.withFlips(ExtremesReport.withExtremes(json, finding), finding);
  }

  static JsonObject fairness(Result.Fairness fairness, Options options) {
    JsonObject json =
        new JsonObject()
            .text("criterion", fairness.criterion())
            .raw("epsilon", Numbers.plain(options.epsilon()))
            .raw("threshold", Sentences.threshold(options))
            .raw("measures", measures(fairness.disparities()));
    if (fairness.mostDifference().isPresent()) {
      json.raw("most_difference", Numbers.plain(fairness.mostDifference().get()));
    }
    if (fairness.sampling().isPresent()) {
      Result.Sampling sampling = fairness.sampling().get();
      JsonObject told =
          new JsonObject()
              .raw("confidence", Numbers.plain(sampling.confidence()))
              .text("verdict", sampling.verdict());
      json.raw("sampling", withBounds(told, sampling.bounds()));
    }
    return fairness.breakdown().isEmpty()
        ? json
        : json.raw("breakdown", measures(fairness.breakdown()));
  }

  private static List<JsonObject> measures(List<Result.Disparity> disparities) {
    List<JsonObject> measures = new ArrayList<>();
    for (Result.Disparity disparity : disparities) {
      measures.add(measure(disparity));
    }
    return measures;
  }

  private static JsonObject measure(Result.Disparity disparity) {
    List<JsonObject> groups = new ArrayList<>();
    for (Result.Group group : disparity.groups()) {
      groups.add(group.compared() ? group(group) : group(group).raw("left_out", true));
    }
    JsonObject json =
        new JsonObject()
            .text("measure", disparity.measure())
            .raw("ratio", bounds(disparity.ratio()))
            .raw("difference", bounds(disparity.difference()))
            .text("worst", name(disparity.worst()))
            .text("best", name(disparity.best()))
            .raw("groups", groups)
            .texts("left_out", disparity.leftOut());
    if (!disparity.columns().isEmpty()) {
      json.texts("columns", disparity.columns())
          .text("within", disparity.within().orElse(null))
          .raw("unknown", disparity.unknown().map(JsonReport::group).orElse(null))
          .raw("interval", disparity.interval().map(JsonReport::bounds).orElse(null))
          .raw(
              "difference_interval",
              disparity.differenceInterval().map(JsonReport::bounds).orElse(null));
    }
    return json;
  }

  private static JsonObject group(Result.Group group) {
    JsonObject json =
        new JsonObject()
            .text("name", group.name())
            .raw("share", bounds(group.share()))
            .raw("rate", bounds(group.rate()));
    if (group.rows().isPresent()) {
      Result.Rows rows = group.rows().get();
      json.raw("rows", new JsonObject().raw("hits", rows.hits()).raw("total", rows.total()));
    }
    return json;
  }

  private static @Nullable String name(Optional<Result.Group> group) {
    return group.isPresent() ? group.get().name() : null;
  }

  private static String lowerCase(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  static JsonObject bounds(Bounds bounds) {
    return withBounds(new JsonObject(), bounds);
  }

  private static JsonObject withBounds(JsonObject json, Bounds bounds) {
    json.raw("lower", Numbers.lower(bounds, "null")).raw("upper", Numbers.upper(bounds, "null"));
    Rational exact = Numbers.shortFraction(bounds);
    return exact == null ? json : json.text("exact", exact);
  }
}
