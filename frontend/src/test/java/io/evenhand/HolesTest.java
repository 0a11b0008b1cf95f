package io.evenhand;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.evenhand.api.InputException;
import io.evenhand.api.Options;
import io.evenhand.api.Repair;
import io.evenhand.api.Repair.Outcome;
import io.evenhand.api.Result;
import io.evenhand.api.Verdict;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;

/** Repairs of programs, against optima that are known in closed form. */
class HolesTest {
  private static final Options OPTIONS = Options.defaults().withSteps(200_000);
  private static final NormalDistribution NORMAL = new NormalDistribution(null, 0, 1);

  private static final String GAP =
      "m = bernoulli(0.2)¶x = normal(-0.5 * m, 1)¶sensitiveAttribute(m == 1)¶";

  private static Result run(String program, Options options) {
    return Problem.parse("test.fr", program.replace('¶', '\n')).repair(options);
  }

  /** Also verifies the repaired text by itself. */
  private static Repair repaired(String program, Options options) {
    Repair repair = run(program, options).repair().orElseThrow();
    assertEquals(Outcome.REPAIRED, repair.outcome());
    assertEquals(Optional.of(Verdict.VIOLATED), repair.before().verdict());
    Result again = Problem.parse("again.fr", repair.text().orElseThrow()).verify(OPTIONS);
    assertEquals(Optional.of(Verdict.HOLDS), again.verdict());
    return repair;
  }

  private static void assertNearBest(double best, Repair repair) {
    double changed = repair.changed().orElseThrow().upper();
    assertTrue(best <= changed && changed <= 1.04 * best, changed + " for " + best);
    assertTrue(0.9 * best <= repair.floor() && repair.floor() <= best + 1e-12, "" + repair.floor());
  }

  private static List<Double> values(Repair repair) {
    return repair.holes().stream().map(hole -> hole.value().doubleValue()).toList();
  }

  @Test
  void followsARidgeAndLeavesAUselessHoleAlone() {
    String rule =
        "y = uniform(0, 1)¶fairnessTarget(x + hole(0) * y + hole(0) * (1 - m) > hole(0, -1, 1))";
    Repair repair = repaired(GAP + rule, OPTIONS);
    double gain = 0.9 * 0.5 - NORMAL.cumulativeProbability(-0.5);
    assertNearBest(0.2 * gain, repair);
    assertEquals(0, values(repair).get(0));
    assertEquals(gain, repair.shifts().get(0).gain().lower(), 0.005);
    assertEquals(0, repair.shifts().get(0).loss().upper());
  }

  @Test
  void everyAssertionMustHoldAndTheLayoutStays() {
    String program =
        "x = normal(0, 1)¶cut =  hole( 1 )  # the bar¶assert 0.049 < Pr[x > cut] < 0.05";
    Repair repair = repaired(program, OPTIONS);
    assertNearBest(NORMAL.cumulativeProbability(-1) - 0.05, repair);
    assertEquals(
        Optional.of(program.replace('¶', '\n').replace("( 1 )", "( 1.65 )")), repair.text());
    assertEquals(List.of(2), repair.edits().stream().map(Repair.Edit::line).toList());
  }

  @Test
  void theSameSeedAndStepsGiveTheSameRepair() {
    String program = GAP + "fairnessTarget(x + hole(0) * m > hole(0))";
    Options few = OPTIONS.withSeed(7).withSteps(30_000);
    assertEquals(values(repaired(program, few)), values(repaired(program, few)));
  }

  @Test
  void aRepairHoldsForEveryChoiceOfTheUnknowns() {
    Repair repair = repaired("assert Pr[normal(unknown(0, 1), 1) > hole(1)] < 0.05", OPTIONS);
    assertEquals(1 + NORMAL.inverseCumulativeProbability(0.95), values(repair).get(0), 0.06);
  }

  @Test
  void aValueThatMakesAMistakeIsNoRepair() {
    Repair repair = repaired("assert Pr[normal(0, hole(1)) > 1] < 0.01", OPTIONS);
    assertEquals(1 / NORMAL.inverseCumulativeProbability(0.99), values(repair).get(0), 0.03);
  }

  /** The few values that serve are near 1/6. */
  @Test
  void anAssumptionThatIsImpossibleNowRulesOutNoRepair() {
    String program =
        "x = uniform(0, 1)¶assume(x > hole(5, 0, 6))¶assert 0.6 < Pr[x > 0.5] < 0.600000000001";
    assertNotEquals(
        Outcome.IMPOSSIBLE,
        run(program, OPTIONS.withSteps(30_000)).repair().orElseThrow().outcome());
  }

  @Test
  void noRepairExistsOnlyWhereThatIsProved() {
    String rule = GAP + "fairnessTarget(x > hole(0, -1.48, 3))";
    Result none = run(rule, OPTIONS);
    assertEquals(Outcome.IMPOSSIBLE, none.repair().orElseThrow().outcome());
    assertEquals(Optional.of(Verdict.VIOLATED), none.verdict());
    assertEquals(Optional.empty(), none.repair().orElseThrow().text());
    // The ratio passes 0.9 at a cut-off of about −1.488.
    repaired(rule.replace("-1.48", "-1.49"), OPTIONS);
    // Far out, both rates are too small to compare.
    String endless = GAP + "cut = hole(0)¶fairnessTarget(x > cut)¶assert Pr[x > cut] < 0.6";
    assertEquals(
        Outcome.NOT_FOUND,
        run(endless, OPTIONS.withSteps(10_000)).repair().orElseThrow().outcome());
  }

  @Test
  void aWindowThatNoCrowdCanSeeIsFoundByTheBoxes() {
    Repair repair =
        repaired("assert 0.5 < Pr[uniform(0, 1) < hole(0.9, 0, 1)] < 0.5000001", OPTIONS);
    assertEquals(0.50000005, values(repair).get(0), 5e-8);
  }

  @Test
  void aSearchThatIsCutShortGivesTheBestSoFar() {
    String program = GAP + "fairnessTarget(x + hole(0) * (1 - m) > hole(0))";
    Result result = run(program, OPTIONS.withSteps(4_000));
    assertEquals(Optional.of(Result.Stop.STEPS), result.stop());
    assertEquals(Outcome.REPAIRED, result.repair().orElseThrow().outcome());
    assertEquals(Optional.of(Verdict.HOLDS), result.verdict());
  }

  @Test
  void aProgramThatHoldsComesBackUnchanged() {
    String program = "assert Pr[normal(0, 1) > hole(3.0)] < 0.1";
    Repair repair = run(program, OPTIONS).repair().orElseThrow();
    assertEquals(Outcome.UNCHANGED, repair.outcome());
    assertEquals(Optional.of(program), repair.text());
    assertEquals(0, repair.changed().orElseThrow().upper());
  }

  @Test
  void thereMustBeAHoleAndAClaim() {
    assertTrue(
        refusal("assert Pr[normal(0, 1) > 3] > 0.1 # hole(3)")
            .contains("as in 'score > hole(600)'"));
    assertTrue(refusal("bound Pr[normal(0, 1) > hole(3)]").contains("nothing to repair for"));
  }

  private static String refusal(String program) {
    return assertThrows(InputException.class, () -> run(program, OPTIONS)).reason();
  }
}
