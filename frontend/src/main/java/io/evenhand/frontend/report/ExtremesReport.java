package io.evenhand.frontend.report;

import io.evenhand.api.Bounds;
import io.evenhand.api.Extremes;
import io.evenhand.api.Extremes.Choice;
import io.evenhand.api.Extremes.Witness;
import io.evenhand.api.Options;
import io.evenhand.api.Result;
import io.evenhand.api.Result.Finding;
import io.evenhand.frontend.text.Decimals;
import io.evenhand.solver.Rational;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The least and greatest values of a finding, and its witness, in words and in JSON. */
public final class ExtremesReport {
  /** An effect below this may be the noise of measuring it. */
  private static final double NO_EFFECT = 1e-12;

  private ExtremesReport() {}

  /** The result for the witness where there is one, since only single choices can be explained. */
  public static Result single(Result result) {
    for (Finding finding : result.findings()) {
      Optional<Result> own =
          finding
              .extremes()
              .flatMap(Extremes::witness)
              .filter(chosen -> !chosen.choices().isEmpty())
              .flatMap(Witness::result);
      if (own.isPresent()) {
        return own.get();
      }
    }
    return result;
  }

  /** Whether there is a number to show. */
  public static boolean isKnown(Bounds bounds) {
    return Double.isFinite(bounds.lower()) || Double.isFinite(bounds.upper());
  }

  public static String value(Bounds bounds, Finding finding, Options options) {
    return finding.kind() == Finding.Kind.CRITERION
        ? TextReport.ratio(bounds, options)
        : TextReport.value(bounds, options);
  }

  /** What a witness shows, as a sentence that leads to its table. */
  public static String introduction(Witness witness, Finding finding, Options options) {
    String what =
        finding.kind() == Finding.Kind.BOUND ? "The least value found" : "The worst case found";
    return what
        + (isKnown(witness.value()) ? " gives " + value(witness.value(), finding, options) : "")
        + ":";
  }

  /** A heading, and then a row for each unknown. */
  public static List<List<String>> table(Extremes extremes, Witness witness, Finding finding) {
    List<Choice> opposite =
        finding.kind() == Finding.Kind.BOUND
            ? extremes.opposite().map(Witness::choices).orElse(List.of())
            : List.of();
    Choice most = most(witness);
    boolean both = !opposite.isEmpty();
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of(
            "unknown",
            "line",
            "limits",
            both ? "least at" : "value",
            both ? "greatest at" : "",
            most == null ? "" : "effect",
            ""));
    for (int i = 0; i < witness.choices().size(); i++) {
      Choice choice = witness.choices().get(i);
      rows.add(
          List.of(
              choice.name(),
              Integer.toString(choice.line()),
              Decimals.exactly(choice.low()) + " to " + Decimals.exactly(choice.high()),
              Decimals.exactly(choice.value()),
              both ? Decimals.exactly(opposite.get(i).value()) : "",
              most == null ? "" : effect(choice),
              choice.equals(most) && witness.choices().size() > 1 ? "matters most" : ""));
    }
    return rows;
  }

  private static String effect(Choice choice) {
    return choice.effect() > NO_EFFECT
        ? Numbers.plain(new BigDecimal(choice.effect()).round(new MathContext(2)))
        : "0";
  }

  /** The unknown that moves the finding furthest, if any does. */
  private static @Nullable Choice most(Witness witness) {
    Choice most = null;
    for (Choice choice : witness.choices()) {
      most = choice.effect() > (most == null ? NO_EFFECT : most.effect()) ? choice : most;
    }
    return most;
  }

  /** The groups' rates for a witness, as in "There, the selection rate is 12% for 'a' and ...". */
  public static List<String> rates(Witness witness, Finding finding) {
    List<String> sentences = new ArrayList<>();
    Optional<Result.Fairness> fairness = witness.result().flatMap(Result::fairness);
    if (finding.kind() == Finding.Kind.CRITERION && fairness.isPresent()) {
      for (Result.Disparity disparity : fairness.get().disparities()) {
        if (disparity.worst().isPresent() && disparity.best().isPresent()) {
          sentences.add(
              ((witness.choices().isEmpty() ? "At worst, the " : "There, the ")
                      + disparity.measure()
                      + " is "
                      + rate(disparity.worst().get()))
                  + (" and " + rate(disparity.best().get()) + "."));
        }
      }
    }
    return sentences;
  }

  private static String rate(Result.Group group) {
    return Numbers.percent(group.rate()) + " for '" + group.name() + "'";
  }

  static void write(Page page, Finding finding, Options options) {
    Extremes extremes = finding.extremes().orElse(null);
    if (extremes == null) {
      return;
    }
    if (isKnown(extremes.least()) || isKnown(extremes.greatest())) {
      page.gap();
      page.table(
          List.of(
              List.of("least", value(extremes.least(), finding, options)),
              List.of("greatest", value(extremes.greatest(), finding, options))));
    }
    Witness witness = extremes.witness().orElse(null);
    if (witness == null) {
      return;
    }
    if (!witness.choices().isEmpty()) {
      page.gap();
      page.paragraph("  ", introduction(witness, finding, options));
      page.table(table(extremes, witness, finding));
    }
    rates(witness, finding).forEach(sentence -> page.paragraph("  ", sentence));
  }

  /** Adds a finding's extremes, if it has any. */
  static JsonObject withExtremes(JsonObject json, Finding finding) {
    Extremes extremes = finding.extremes().orElse(null);
    return extremes == null
        ? json
        : json.raw("least", JsonReport.bounds(extremes.least()))
            .raw("greatest", JsonReport.bounds(extremes.greatest()))
            .raw("witness", extremes.witness().map(ExtremesReport::json).orElse(null))
            .raw("opposite", extremes.opposite().map(ExtremesReport::json).orElse(null));
  }

  private static JsonObject json(Witness witness) {
    List<JsonObject> unknowns = new ArrayList<>();
    for (Choice choice : witness.choices()) {
      unknowns.add(
          withValue(
                  new JsonObject().text("name", choice.name()).raw("line", choice.line()),
                  choice.value())
              .raw("low", number(choice.low()))
              .raw("high", number(choice.high()))
              .raw("effect", Double.isFinite(choice.effect()) ? effect(choice) : null));
    }
    Result single = witness.result().orElse(null);
    return new JsonObject()
        .raw("value", JsonReport.bounds(witness.value()))
        .raw("unknowns", unknowns)
        .raw(
            "fairness",
            single == null || single.fairness().isEmpty()
                ? null
                : JsonReport.fairness(single.fairness().get(), single.options()));
  }

  /** Adds a value, and its fraction too if no decimal is exact. */
  static JsonObject withValue(JsonObject json, Rational value) {
    json.raw("value", number(value));
    return Decimals.exactly(value).contains("/") ? json.text("exact", value) : json;
  }

  static String number(Rational value) {
    String text = Decimals.exactly(value);
    return text.contains("/")
        ? Numbers.plain(Decimals.rounded(value, MathContext.DECIMAL64))
        : text;
  }
}
