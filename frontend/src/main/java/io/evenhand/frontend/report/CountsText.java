package io.evenhand.frontend.report;

import io.evenhand.api.Bounds;
import io.evenhand.api.Options;
import io.evenhand.api.Result;
import io.evenhand.frontend.text.Phrases;
import io.evenhand.solver.Rational;
import java.util.ArrayList;
import java.util.List;

/** The tables of an audit of the rows, for a terminal, and the cells that the page shares. */
public final class CountsText {
  /** Of the strata, this many of the worst are listed. */
  private static final int MOST_STRATA = 20;

  private final Page page;
  private final Options options;
  private final Result.Fairness fairness;

  CountsText(Page page, Result result) {
    this.page = page;
    options = result.options();
    fairness = result.fairness().orElseThrow();
  }

  void write() {
    List<Result.Disparity> all = fairness.disparities();
    if (all.isEmpty() || all.get(0).within().isEmpty()) {
      all.forEach(this::groups);
      return;
    }
    page.gap();
    page.line("  Where " + all.get(0).within().orElseThrow() + ":");
    groups(all.get(0));
    List<List<String>> rows = new ArrayList<>();
    rows.add(strataHeadings(fairness));
    all.stream().limit(MOST_STRATA).forEach(own -> rows.add(stratum(own, fairness, options)));
    page.gap();
    page.table(rows);
    if (all.size() > MOST_STRATA) {
      page.line(
          "  and "
              + Phrases.count(all.size() - MOST_STRATA, "better one")
              + ", which --json lists");
    }
  }

  private void groups(Result.Disparity disparity) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("group", "count", disparity.measure().toString(), "ratio", ""));
    for (Result.Group group : shown(disparity)) {
      rows.add(
          List.of(
              group.name(),
              count(group),
              Numbers.percent(group.rate()),
              toHighest(group, disparity, options),
              mark(group, disparity)));
    }
    page.gap();
    page.table(rows);
    if (!empty(disparity).isEmpty()) {
      page.paragraph(
          "  Left out, with no " + disparity.measure() + " to measure: ",
          String.join("; ", empty(disparity)));
    }
    if (disparity.interval().isEmpty()) {
      return;
    }
    boolean byGap = fairness.mostDifference().isPresent();
    String required = "must be " + Sentences.requirement(fairness, options);
    page.gap();
    page.table(
        List.of(
            List.of("", "on the rows", SamplingSentences.confidence(fairness) + " interval", ""),
            List.of(
                "ratio",
                ratio(disparity.ratio(), options),
                SamplingSentences.interval(disparity.interval().get()),
                byGap ? "" : required),
            List.of(
                "gap, in points",
                Numbers.points(disparity.difference()),
                Numbers.points(disparity.differenceInterval().orElseThrow()),
                byGap ? required : "")));
  }

  /** The groups, and then those whose group is unknown. */
  public static List<Result.Group> shown(Result.Disparity disparity) {
    List<Result.Group> groups = new ArrayList<>(disparity.groups());
    disparity.unknown().ifPresent(groups::add);
    return groups;
  }

  /** The names of the groups that have nobody to measure. */
  public static List<String> empty(Result.Disparity disparity) {
    List<String> names = new ArrayList<>(disparity.leftOut());
    disparity.groups().forEach(group -> names.remove(group.name()));
    return names;
  }

  public static String count(Result.Group group) {
    return Numbers.count(group.rows().map(Result.Rows::total).orElse(0L));
  }

  /** A group's rate ÷ the highest; empty for one that is not compared. */
  public static String toHighest(Result.Group group, Result.Disparity disparity, Options options) {
    Rational highest = disparity.best().flatMap(best -> best.rate().exact()).orElse(Rational.ZERO);
    Rational own = group.rate().exact().orElse(null);
    return own == null || highest.isZero() || !group.compared()
        ? ""
        : ratio(Bounds.of(0, 1).withExact(own.dividedBy(highest)), options);
  }

  /** A counted ratio, with enough digits to see which side of the threshold it is on. */
  public static String ratio(Bounds ratio, Options options) {
    return ratio.exact().isPresent()
        ? Numbers.plain(SamplingSentences.apart(ratio, Sentences.least(options)))
        : Double.isFinite(ratio.lower()) ? TextReport.ratio(ratio, options) : "none";
  }

  /** What is special about a group, if anything. */
  public static String mark(Result.Group group, Result.Disparity disparity) {
    if (group.compared()) {
      return TextReport.rank(group, disparity);
    }
    return group == disparity.unknown().orElse(null)
        ? "in no group"
        : "left out: " + Numbers.percent(group.share()) + " of all";
  }

  public static List<String> strataHeadings(Result.Fairness fairness) {
    String judged = fairness.mostDifference().isPresent() ? "gap, in points" : "ratio";
    return List.of(
        "stratum", "count", judged, SamplingSentences.confidence(fairness) + " interval", "lowest");
  }

  /** A stratum's cells under the {@link #strataHeadings}. */
  public static List<String> stratum(
      Result.Disparity own, Result.Fairness fairness, Options options) {
    boolean byGap = fairness.mostDifference().isPresent();
    boolean oneMeasure =
        fairness.disparities().stream().allMatch(other -> other.measure() == own.measure());
    long people =
        own.groups().stream()
            .flatMap(group -> group.rows().stream())
            .mapToLong(Result.Rows::total)
            .sum();
    return List.of(
        own.within().orElseThrow() + (oneMeasure ? "" : " (" + own.measure() + ")"),
        Numbers.count(people),
        !byGap
            ? ratio(own.ratio(), options)
            : own.interval().isEmpty() ? "none" : Numbers.points(own.difference()),
        (byGap
                ? own.differenceInterval().map(Numbers::points)
                : own.interval().map(SamplingSentences::interval))
            .orElse(""),
        own.worst()
            .filter(worst -> own.difference().upper() > 0)
            .map(Result.Group::name)
            .orElse(""));
  }
}
