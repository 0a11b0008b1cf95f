package io.evenhand.frontend.explain;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.evenhand.Problem;
import io.evenhand.api.Bounds;
import io.evenhand.api.Criterion;
import io.evenhand.api.EngineKind;
import io.evenhand.api.Guarantee;
import io.evenhand.api.Measure;
import io.evenhand.api.Options;
import io.evenhand.api.Result;
import io.evenhand.frontend.explain.Explanation.Gap;
import io.evenhand.frontend.explain.Explanation.Region;
import io.evenhand.frontend.verify.Basis;
import io.evenhand.solver.Budget;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Relation;
import io.evenhand.solver.Term;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;

/** Each region is read back from its words, and its contribution is computed in closed form. */
class ExplainerTest {
  /** A slow machine must not cut short what is checked. */
  private static final Options PATIENT = Options.defaults().withTimeout(Duration.ofMinutes(30));

  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private static final Pattern RANGE = Pattern.compile("(?:(\\S+) < )?(\\w+) (<=|>) (\\S+)");

  private static final String LOANS =
      """
      young = bernoulli(0.3)
      income = normal(40 if young else 50, 12)
      debt = normal(12 if young else 9, 4)
      shoe = normal(42, 2)
      margin = income - 45
      sensitiveAttribute(young == 1)
      granted = margin > 0 and debt < 13
      fairnessTarget(granted)
      """;

  private static final String JOBS =
      """
      sex = categorical({"f": 0.5, "m": 0.5})
      if sex == "f":
          job = categorical({"clerk": 0.6, "pilot": 0.1, "nurse": 0.3})
      else:
          job = categorical({"clerk": 0.2, "pilot": 0.5, "nurse": 0.3})
      hired = bernoulli(0.9 if job == "pilot" else 0.1)
      sensitiveAttribute(sex)
      fairnessTarget(hired == 1)
      """;

  private static Explanation explain(String program, Options options) {
    return Explainer.explain(Problem.parse("test", program).verify(options.withRateWidth(1e-3)));
  }

  private static Gap gap(String program, Options options) {
    return assertInstanceOf(Gap.class, explain(program, options));
  }

  private static void assertEncloses(double expected, Bounds bounds, double width) {
    assertTrue(
        bounds.lower() - 1e-12 <= expected && expected <= bounds.upper() + 1e-12,
        expected + " is not in " + bounds);
    assertTrue(bounds.width() <= width, bounds + " is wide");
  }

  /** The ends that a region's words give a variable. */
  private static double[] range(Region region, String name) {
    for (String condition : region.conditions()) {
      Matcher words = RANGE.matcher(condition);
      assertTrue(words.matches(), condition);
      if (words.group(2).equals(name)) {
        double end = Double.parseDouble(words.group(4));
        double start = words.group(1) == null ? -INFINITY : Double.parseDouble(words.group(1));
        return words.group(3).equals(">")
            ? new double[] {end, INFINITY}
            : new double[] {start, end};
      }
    }
    return new double[] {-INFINITY, INFINITY};
  }

  private static double normal(double mean, double sd, double low, double high) {
    return low < high ? new NormalDistribution(null, mean, sd).probability(low, high) : 0;
  }

  /** Pr[granted and region | group] in LOANS, or Pr[region | group]. */
  private static double loans(Region region, boolean young, boolean granted) {
    double[] income = range(region, "income");
    double[] debt = range(region, "debt");
    return normal(young ? 40 : 50, 12, Math.max(income[0], granted ? 45 : -INFINITY), income[1])
        * normal(young ? 12 : 9, 4, debt[0], Math.min(debt[1], granted ? 13 : INFINITY));
  }

  private static void checkLoans(Gap gap, double width) {
    double rest =
        normal(50, 12, 45, INFINITY) * normal(9, 4, -INFINITY, 13)
            - normal(40, 12, 45, INFINITY) * normal(12, 4, -INFINITY, 13);
    assertEncloses(rest, gap.gap(), width);
    double earlier = INFINITY;
    for (Region region : gap.regions()) {
      double expected = loans(region, false, true) - loans(region, true, true);
      assertEncloses(expected, region.contribution(), width);
      assertEncloses(loans(region, true, false), region.worst().share(), width);
      assertEncloses(
          loans(region, false, true) / loans(region, false, false), region.best().rate(), 1);
      assertTrue(expected > 0 && expected < earlier + width);
      earlier = expected;
      rest -= expected;
    }
    assertEncloses(rest, gap.rest(), 6 * width);
  }

  @Test
  void contributionsMatchTheClosedForm() {
    Gap gap = gap(LOANS, PATIENT);
    assertEquals(List.of("not (young == 1)", "young == 1"), List.of(gap.best(), gap.worst()));
    assertTrue(gap.regions().size() >= 2, gap.toString());
    checkLoans(gap, 1e-6);
    checkLoans(gap.top(1), 1e-6);
    assertTrue(gap.partOfGap(gap.rest()).orElseThrow().upper() < 0.2, "most is explained");
    assertEquals(gap, gap(LOANS, PATIENT));
  }

  @Test
  void regionsAreDisjointAndNameOnlyWhatMatters() {
    List<Region> regions = gap(LOANS, PATIENT).regions();
    for (int i = 0; i < regions.size(); i++) {
      assertFalse(regions.get(i).name().matches(".*(young|shoe|margin|granted).*"));
      for (Region other : regions.subList(0, i)) {
        boolean apart = false;
        for (String name : List.of("income", "debt")) {
          double[] first = range(regions.get(i), name);
          double[] second = range(other, name);
          apart |= first[1] <= second[0] || second[1] <= first[0];
        }
        assertTrue(apart, regions.get(i).name() + " meets " + other.name());
      }
    }
  }

  @Test
  void aSampledRunGivesStatisticalFigures() {
    Gap gap = gap(LOANS, PATIENT.withEngine(EngineKind.SAMPLE).withSteps(60_000));
    assertEquals(Guarantee.STATISTICAL, gap.guarantee());
    checkLoans(gap, 0.2);
  }

  @Test
  void categoriesAreNamedAndStayExact() {
    Gap gap = gap(JOBS, PATIENT);
    Region top = gap.regions().get(0);
    assertEquals("job = pilot", top.name());
    assertEquals(Rational.of(36, 100), top.contribution().exact().orElseThrow());
    assertEquals(Rational.of(32, 100), gap.gap().exact().orElseThrow());
    assertEquals(Rational.of(-4, 100), gap.rest().exact().orElseThrow());
    assertEquals(Rational.of(9, 10), top.worst().rate().exact().orElseThrow());
  }

  @Test
  void onlyTheAssumedAndQualifiedCount() {
    Gap gap = gap(JOBS + "assume(job != \"nurse\")\nqualified(bernoulli(0.5))\n", PATIENT);
    assertEncloses(0.9 * (5 - 1) / 7, gap.regions().get(0).contribution(), 1e-9);
  }

  @Test
  void oddsExplainsTheMeasureThatDiffersMost() {
    String program =
        JOBS + "trueLabel(bernoulli(0.5 if sex == \"f\" else 0.5 if job == \"clerk\" else 0.1))\n";
    Gap gap = gap(program, PATIENT.withCriterion(Criterion.ODDS));
    assertEquals(Measure.FALSE_POSITIVE_RATE, gap.measure());
    assertEquals("job = pilot", gap.regions().get(0).name());
    assertEncloses(0.9 * (0.45 / 0.82 - 0.1), gap.regions().get(0).contribution(), 1e-9);
  }

  @Test
  void aMissingValueIsNamedAndIsNoNumber() {
    String program =
        """
        new = bernoulli(0.5)
        history = uniform(0, 10)
        if bernoulli(0.1 if new else 0.6):
            history = -999
        `history is missing` = history == -999
        sensitiveAttribute(new == 1)
        fairnessTarget(history < 1)
        """;
    Gap gap = gap(program, PATIENT);
    assertEquals("history is missing", gap.regions().get(0).name());
    assertEncloses(0.5, gap.regions().get(0).contribution(), 1e-9);
  }

  @Test
  void runsStillInALoopAreAllowedFor() {
    String program =
        JOBS.replace(
            "sensitiveAttribute",
            "while hired == 0 and job == \"pilot\":\n    hired = bernoulli(0.5)\nsensitiveAttribute");
    Region top = gap(program, PATIENT).regions().get(0);
    assertEquals("job = pilot", top.name());
    assertEncloses(0.4, top.contribution(), 0.05);
  }

  @Test
  void aVariableThatDecidesAloneIsNamedWhenTheOthersShowNothing() {
    String program =
        """
        young = bernoulli(0.5)
        keen = bernoulli(0.5)
        x = normal(keen / 100 - young / 2, 1)
        sensitiveAttribute(young == 1)
        fairnessTarget(x > 0)
        """;
    assertTrue(gap(program, PATIENT).regions().get(0).name().contains("x"));
  }

  @Test
  void saysWhyThereIsNothingToShow() {
    String groups = "a = bernoulli(0.5)\nb = bernoulli(0.5)\nsensitiveAttribute(a == 1)\n";
    assertReason("no gap", explain(groups + "fairnessTarget(b == 1)", PATIENT));
    assertReason("No region", explain(groups + "fairnessTarget(a == 0)", PATIENT));
    assertReason("no two groups", explain("x = normal(0, 1)\nbound Pr[x > 0]", PATIENT));
    AtomicBoolean cancelled = new AtomicBoolean();
    Result result = Problem.parse("test", JOBS).verify(PATIENT.withCancellation(cancelled::get));
    cancelled.set(true);
    assertReason("budget ended", Explainer.explain(result));
  }

  private static void assertReason(String words, Explanation explanation) {
    String reason = assertInstanceOf(Explanation.None.class, explanation).reason();
    assertTrue(reason.contains(words), reason);
  }

  @Test
  void theWorkAfterARunTakesOnlyTimeThatIsLeft() {
    assertEquals(
        List.of(15L, 15L, 10L, 2L, 2L),
        LongStream.of(0, 45, 50, 60, 61).mapToObj(elapsed -> secondsAfter(60, elapsed)).toList());
    assertEquals(1, secondsAfter(4, 4));
  }

  private static long secondsAfter(long timeout, long elapsed) {
    Duration limit = Duration.ofSeconds(timeout);
    Duration used = Duration.ofSeconds(elapsed);
    return Allowance.EXPLANATION
        .time(limit, used)
        .plus(Allowance.PICTURE.time(limit, used))
        .toSeconds();
  }

  @Test
  void aRegionIsNotNamedOnBoundsThatSayNothing() {
    Result result = Problem.parse("test", LOANS).verify(PATIENT);
    Basis basis = Basis.of(result).orElseThrow();
    Pair pair = Pair.of(result, basis).orElseThrow();
    Formula rich =
        basis.program().values().get("income").term().compare(Relation.GREATER, Term.of(50));
    Trait income = new Trait("income", Term.ZERO, Map.of(), Formula.FALSE);
    var regions = List.of(List.of(new Levels.Condition("income > 50", rich, income, x -> x > 50)));
    Budget ample = Budget.unlimited();
    Budget none = ample.withSteps(0);
    Gap proved = (Gap) Contributions.bound(basis.program(), pair, regions, PATIENT, ample, ample);
    assertEquals(Guarantee.PROOF, proved.guarantee());
    assertReason(
        "before any region was shown",
        Contributions.bound(basis.program(), pair, regions, PATIENT, none, none));
    // With no budget for the proof but some in all, the figures are sampled, and say so.
    Gap sampled =
        (Gap)
            Contributions.bound(
                basis.program(), pair, regions, PATIENT, none, ample.withSteps(5000));
    assertEquals(Guarantee.STATISTICAL, sampled.guarantee());
    assertTrue(
        sampled
            .regions()
            .get(0)
            .contribution()
            .contains(proved.regions().get(0).contribution().lower()));
  }
}
