package io.evenhand.frontend.explain;

import io.evenhand.api.Bounds;
import io.evenhand.api.EngineKind;
import io.evenhand.api.InputException;
import io.evenhand.api.Options;
import io.evenhand.api.Result;
import io.evenhand.frontend.explain.Explanation.Presence;
import io.evenhand.frontend.explain.Explanation.Region;
import io.evenhand.frontend.explain.Levels.Condition;
import io.evenhand.frontend.program.Claim;
import io.evenhand.frontend.program.Fairness;
import io.evenhand.frontend.program.Program;
import io.evenhand.frontend.program.Quantity;
import io.evenhand.frontend.verify.Intervals;
import io.evenhand.frontend.verify.Subject;
import io.evenhand.frontend.verify.Verifier;
import io.evenhand.solver.Budget;
import io.evenhand.solver.Formula;
import io.evenhand.volume.Question;
import io.evenhand.volume.number.Interval;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;

/**
 * Bounds what each region adds to the gap, by verifying a program of {@code bound} lines. So the
 * bounds have the guarantee of any other, and allow for unfinished loops in the same way.
 */
final class Contributions {
  /** The width to reach, as a part of the best group's rate. */
  private static final double RELATIVE_WIDTH = 0.002;

  /** Bounds that are wider than this part of their value say little. */
  private static final double VAGUE = 0.25;

  private static final String UNBOUNDED =
      "The budget ended before any region was shown to add to the gap. Try a longer --timeout.";

  private Contributions() {}

  /**
   * Where the proof is too slow to say much, the figures are sampled, with the time that is left.
   */
  static Explanation bound(
      Program program,
      Pair pair,
      List<List<Condition>> regions,
      Options options,
      Budget proof,
      Budget whole) {
    if (options.engine() == EngineKind.SAMPLE) {
      return bound(program, pair, regions, options, whole);
    }
    Explanation proved = bound(program, pair, regions, options, proof);
    if (proof.reached() == null || vagueness(proved) <= VAGUE) {
      return proved;
    }
    try {
      Explanation sampled =
          bound(program, pair, regions, options.withEngine(EngineKind.SAMPLE), whole);
      return vagueness(sampled) < vagueness(proved) ? sampled : proved;
    } catch (InputException unsampleable) {
      return proved;
    }
  }

  /** The width of the greatest contribution, as a part of it. */
  private static double vagueness(Explanation explanation) {
    if (!(explanation instanceof Explanation.Gap gap)) {
      return Double.POSITIVE_INFINITY;
    }
    Bounds greatest = gap.regions().get(0).contribution();
    return greatest.width() / greatest.upper();
  }

  private static Explanation bound(
      Program program, Pair pair, List<List<Condition>> regions, Options options, Budget budget) {
    List<Formula> formulas = new ArrayList<>();
    for (List<Condition> conditions : regions) {
      formulas.add(Formula.all(conditions.stream().map(Condition::formula).toList()));
    }
    double width = RELATIVE_WIDTH * pair.bestGroup().rate().upper();
    width = Math.min(width, options.width().orElse(width));
    List<Claim> claims = new ArrayList<>();
    claims.addAll(Side.ask(pair.event(), pair.best(), pair.bestGroup(), formulas, width));
    claims.addAll(Side.ask(pair.event(), pair.worst(), pair.worstGroup(), formulas, width));
    Program asking = program.asking(List.of(), Fairness.NONE, claims);
    Options quiet = options.withWidth(width).withListener(progress -> {});
    Result result = Verifier.verify(Subject.of(asking), quiet, budget);
    if (result.findings().isEmpty()) {
      return new Explanation.None(UNBOUNDED);
    }
    Iterator<Interval> answers =
        result.findings().stream()
            .map(finding -> Intervals.of(finding.bounds()).intersect(Interval.UNIT))
            .iterator();
    Side best = Side.read(answers, pair.bestGroup(), regions.size());
    Side worst = Side.read(answers, pair.worstGroup(), regions.size());
    Interval gap = best.rate.minus(worst.rate);
    Interval rest = best.rest().minus(worst.rest());
    List<Region> bounded = new ArrayList<>();
    for (int i = 0; i < regions.size(); i++) {
      bounded.add(
          new Region(
              regions.get(i).stream().map(Condition::text).toList(),
              Intervals.bounds(best.parts.get(i).minus(worst.parts.get(i))),
              best.presence(i),
              worst.presence(i)));
    }
    bounded.sort(Comparator.comparingDouble(own -> -Intervals.of(own.contribution()).middle()));
    // The simulation may have been wrong about a region, which then joins the rest.
    int widening = (int) bounded.stream().takeWhile(own -> own.contribution().upper() > 0).count();
    if (widening == 0) {
      return new Explanation.None(Explainer.NO_REGION);
    }
    if (result.stop().isPresent()
        && result.stop().get() != Result.Stop.PRECISION
        && bounded.stream().noneMatch(own -> own.contribution().lower() > 0)) {
      return new Explanation.None(UNBOUNDED);
    }
    return new Explanation.Gap(
            pair.disparity().measure(),
            pair.bestGroup().name(),
            pair.worstGroup().name(),
            result.guarantee(),
            false,
            Intervals.bounds(gap),
            List.copyOf(bounded),
            Intervals.bounds(rest))
        .top(widening);
  }

  private static Claim bound(Formula event, Formula given) {
    return new Claim.Bound("", new Quantity.Probability("", new Question(event, given)));
  }

  /**
   * One group.
   *
   * @param shares Pr[region | group] for each region
   * @param parts Pr[event and region | group] for each region
   */
  private record Side(Interval rate, List<Interval> shares, List<Interval> parts) {
    /** The claims whose answers {@link #read} takes. The rate is not proved again needlessly. */
    static List<Claim> ask(
        Formula event, Formula members, Result.Group group, List<Formula> regions, double width) {
      List<Claim> claims = new ArrayList<>();
      claims.add(
          group.rate().width() > width
              ? bound(event, members)
              : new Claim.Bound("", new Quantity.Constant("", Intervals.of(group.rate()))));
      for (Formula region : regions) {
        claims.add(bound(region, members));
        claims.add(bound(event.and(region), members));
      }
      return claims;
    }

    static Side read(Iterator<Interval> answers, Result.Group group, int regions) {
      Interval rate = answers.next().intersectOrKeep(Intervals.of(group.rate()));
      Side side = new Side(rate, new ArrayList<>(), new ArrayList<>());
      for (int i = 0; i < regions; i++) {
        Interval share = answers.next();
        side.shares.add(share);
        side.parts.add(
            answers.next().intersectOrKeep(Interval.of(0, Math.min(share.upper(), rate.upper()))));
      }
      return side;
    }

    /** Pr[event and no region | group]. The regions are disjoint. */
    Interval rest() {
      return parts.stream().reduce(rate, Interval::minus).intersectOrKeep(Interval.UNIT);
    }

    Presence presence(int region) {
      Interval share = shares.get(region);
      Interval within = parts.get(region).dividedBy(share).intersectOrKeep(Interval.UNIT);
      return new Presence(Intervals.bounds(share), Intervals.bounds(within));
    }
  }
}
