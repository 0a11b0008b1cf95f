package io.evenhand.frontend.report;

import io.evenhand.api.Criterion;
import io.evenhand.api.Extremes;
import io.evenhand.api.Flips;
import io.evenhand.api.Result;
import io.evenhand.api.Result.Finding;
import io.evenhand.api.Verdict;
import io.evenhand.frontend.text.Phrases;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Whose decision can change, under drift or under other sensitive values: in words and in JSON. */
public final class FlipsReport {
  private FlipsReport() {}

  public static boolean isIndividual(Result result) {
    return result.fairness().map(Result.Fairness::criterion).orElse(null) == Criterion.INDIVIDUAL;
  }

  /**
   * The verdict in one sentence, if the finding is of individual fairness or of rows that drift.
   */
  static @Nullable String verdict(Finding finding, Verdict verdict, Result result) {
    String start =
        Sentences.capitalised(finding.name())
            + (verdict == Verdict.HOLDS ? " holds" : " is " + verdict);
    if (isIndividual(result) && verdict != Verdict.UNDEFINED) {
      return start
          + (SamplingSentences.judged(result) == null ? "" : " for the people behind these rows")
          + ": the share whose decision is the same under every value of the sensitive columns is "
          + TextReport.ratio(finding.bounds(), result.options())
          + (", and must be at least " + Sentences.threshold(result.options()))
          + finding.reason().map(why -> " (" + why + ").").orElse(".");
    }
    Extremes extremes = finding.extremes().orElse(null);
    if (finding.flips().isEmpty() || extremes == null || verdict == Verdict.UNDEFINED) {
      return null;
    }
    Result.Fairness fairness = result.fairness().orElseThrow();
    String worst =
        fairness.mostDifference().isPresent()
            ? "the gap is " + Numbers.points(extremes.greatest()) + " points"
            : "the ratio is " + CountsText.ratio(extremes.least(), result.options());
    return start
        + (verdict == Verdict.HOLDS
            ? " however the inputs drift"
            : verdict == Verdict.VIOLATED ? " for some drift of the inputs" : "")
        + (": at worst "
            + worst
            + ", and must be "
            + Sentences.requirement(fairness, result.options())
            + ".");
  }

  /** A heading, and then a row for each group. */
  public static List<List<String>> groups(Flips flips) {
    boolean open = flips.groups().stream().anyMatch(group -> group.open() > 0);
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of(
            "group", "always selected", "on the edge", "never selected", open ? "not known" : ""));
    for (Flips.Group group : flips.groups()) {
      long all = group.always() + group.sometimes() + group.never() + group.open();
      String share = Numbers.percent((double) group.sometimes() / all, RoundingMode.HALF_EVEN);
      rows.add(
          List.of(
              group.name(),
              Numbers.count(group.always()),
              Numbers.count(group.sometimes()) + " (" + share + ")",
              Numbers.count(group.never()),
              open ? Numbers.count(group.open()) : ""));
    }
    return rows;
  }

  /** Which column changes the most decisions by itself, where several were changed. */
  public static Optional<String> mattersMost(Flips flips) {
    List<Flips.Input> inputs =
        flips.inputs().stream()
            .sorted(Comparator.comparingLong(Flips.Input::alone).reversed())
            .toList();
    if (inputs.size() < 2 || inputs.get(0).alone() == 0) {
      return Optional.empty();
    }
    String rest =
        inputs.stream()
            .skip(1)
            .map(own -> Phrases.quote(own.name()) + " " + Numbers.count(own.alone()))
            .collect(Collectors.joining(", "));
    return Optional.of(
        Phrases.quote(inputs.get(0).name())
            + " matters most: by itself it was found to change "
            + Phrases.count(inputs.get(0).alone(), "decision")
            + (" (" + rest + ")."));
  }

  /** A heading, and then a row for each example. */
  public static List<List<String>> examples(Flips flips) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("row", "group", "decision", "turned round by"));
    for (Flips.Example example : flips.examples()) {
      rows.add(
          List.of(
              "line " + example.line(),
              example.group(),
              example.selected() ? "selected" : "not selected",
              example.changes().stream()
                  .map(change -> change.column() + " " + change.from() + " -> " + change.to())
                  .collect(Collectors.joining(", "))));
    }
    return rows;
  }

  static void write(Page page, Flips flips) {
    page.gap();
    page.table(groups(flips));
    mattersMost(flips).ifPresent(sentence -> page.paragraph("  ", sentence));
    if (!flips.examples().isEmpty()) {
      page.gap();
      page.table(examples(flips));
    }
  }

  /** Adds a finding's flips, if it has any. */
  static JsonObject withFlips(JsonObject json, Finding finding) {
    Flips flips = finding.flips().orElse(null);
    if (flips == null) {
      return json;
    }
    return json.raw(
        "flips",
        new JsonObject()
            .raw("inputs", flips.inputs().stream().map(FlipsReport::json).toList())
            .raw("groups", flips.groups().stream().map(FlipsReport::json).toList())
            .raw("examples", flips.examples().stream().map(FlipsReport::json).toList()));
  }

  private static JsonObject json(Flips.Input input) {
    return new JsonObject()
        .text("name", input.name())
        .text("limit", input.limit())
        .raw("alone", input.alone());
  }

  private static JsonObject json(Flips.Group group) {
    return new JsonObject()
        .text("name", group.name())
        .raw("always", group.always())
        .raw("sometimes", group.sometimes())
        .raw("never", group.never())
        .raw("open", group.open());
  }

  private static JsonObject json(Flips.Example example) {
    return new JsonObject()
        .raw("line", example.line())
        .text("group", example.group())
        .raw("selected", example.selected())
        .raw("changes", example.changes().stream().map(FlipsReport::json).toList());
  }

  private static JsonObject json(Flips.Change change) {
    return new JsonObject()
        .text("column", change.column())
        .text("from", change.from())
        .text("to", change.to());
  }
}
