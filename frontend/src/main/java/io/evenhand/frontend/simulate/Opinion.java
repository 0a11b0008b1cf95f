package io.evenhand.frontend.simulate;

import io.evenhand.api.Bounds;
import io.evenhand.api.Criterion;
import io.evenhand.api.Options;
import io.evenhand.api.Result;
import io.evenhand.api.Verdict;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Relation;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** What some runs of a program say of its result: a figure for each finding, and any objections. */
public final class Opinion {
  private final List<Figure> figures = new ArrayList<>();
  private final List<String> objections = new ArrayList<>();

  /** Whether the runs are at one choice of some unknowns, and the result is about all choices. */
  private final boolean chosen;

  Opinion(Result result, List<Figure> claims, GroupNames names, Observations seen, boolean chosen) {
    this.chosen = chosen;
    result
        .fairness()
        .ifPresent(fairness -> figures.add(criterion(fairness, result.options(), names, seen)));
    figures.addAll(claims);
    for (int i = 0; i < result.findings().size(); i++) {
      compare(result.findings().get(i), figures.get(i));
    }
    if (!result.findings().isEmpty() && seen.hasVaryingConstant()) {
      objections.add("a claim takes something for a constant that differs between runs");
    }
    if (seen.has(Happening.Fate.MISTAKE)) {
      // A result speaks only of a program that makes no mistake.
      objections.clear();
    }
  }

  /** One for each finding. */
  public List<Figure> figures() {
    return figures;
  }

  /** A sentence for each part of the result that the runs contradict. */
  public List<String> objections() {
    return objections;
  }

  private Figure criterion(
      Result.Fairness fairness, Options options, GroupNames names, Observations seen) {
    Figure least = null;
    for (Result.Disparity proved : fairness.disparities()) {
      ObservedGroups groups = new ObservedGroups(proved, fairness.criterion(), names, seen);
      compare(proved, groups);
      least = least == null ? groups.ratio() : least.with(Real::min, groups.ratio());
    }
    Real threshold = Real.of(Rational.ONE.minus(Rational.of(options.epsilon())));
    return Objects.requireNonNull(least)
        .is(
            fairness.criterion() == Criterion.GROUP ? Relation.GREATER : Relation.AT_LEAST,
            Figure.of(Ternary.YES, threshold));
  }

  private void compare(Result.Disparity proved, ObservedGroups groups) {
    String measure = "the " + proved.measure();
    if (groups.hasThirdGroup()) {
      objections.add("the sensitive attribute is taken for a condition, but has other values");
    }
    compare("the ratio of " + measure, proved.ratio(), groups.ratio());
    compare("the difference of " + measure, proved.difference(), groups.difference());
    for (Result.Group group : proved.groups()) {
      String name = group.name();
      groups.rate(name).ifPresent(rate -> compare(measure + " of " + name, group.rate(), rate));
      groups.share(name).ifPresent(share -> compare("the share of " + name, group.share(), share));
    }
    for (String name : proved.leftOut()) {
      if (groups.rate(name).filter(rate -> rate.defined() == Ternary.YES).isPresent()) {
        objections.add("the group " + name + " is left out of " + measure + ", but has members");
      }
    }
  }

  private void compare(Result.Finding finding, Figure figure) {
    Verdict verdict = finding.verdict().orElse(Verdict.UNDECIDED);
    if (verdict == Verdict.UNDEFINED) {
      if (figure.defined() == Ternary.YES && !chosen) {
        objections.add(finding.name() + " is called undefined, but has a value");
      }
      return;
    }
    // A finding without a reason for doubt is said to be defined.
    boolean defined = chosen ? verdict == Verdict.HOLDS : finding.reason().isEmpty();
    if (defined && figure.defined() == Ternary.NO) {
      objections.add(finding.name() + " is undefined, but is given as " + finding.bounds());
      return;
    }
    compare(
        finding.name(),
        finding.bounds(),
        defined ? Figure.of(Ternary.YES, figure.value()) : figure);
    boolean binds = verdict == Verdict.HOLDS || (verdict == Verdict.VIOLATED && !chosen);
    if (binds && figure.holds() == Ternary.of(verdict != Verdict.HOLDS)) {
      objections.add(finding.name() + " has the verdict '" + verdict + "', and is the opposite");
    }
  }

  private void compare(String name, Bounds bounds, Figure figure) {
    Real value = figure.value();
    boolean outside =
        value.is(Relation.LESS, end(bounds.lower())) == Ternary.YES
            || value.is(Relation.GREATER, end(bounds.upper())) == Ternary.YES
            || bounds
                .exact()
                .map(x -> value.is(Relation.EQUAL, Real.of(x)) == Ternary.NO)
                .orElse(false);
    if (outside && figure.defined() == Ternary.YES) {
      objections.add(name + " is proved to be in " + bounds + ", but the runs give " + value);
    }
  }

  private static Real end(double value) {
    return Double.isFinite(value) ? Real.of(Rational.exactly(value)) : Real.any();
  }
}
