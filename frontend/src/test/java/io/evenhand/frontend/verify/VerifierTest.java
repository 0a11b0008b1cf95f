package io.evenhand.frontend.verify;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.evenhand.api.Bounds;
import io.evenhand.api.Options;
import io.evenhand.api.Result;
import io.evenhand.api.Verdict;
import io.evenhand.volume.Answer;
import io.evenhand.volume.number.Interval;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The driver alone, on an engine whose answers are dictated. */
class VerifierTest {
  private static final Subject FOUR_GROUPS =
      subject(
          """
          g = categorical({"a": 0.25, "b": 0.25, "c": 0.25, "d": 0.25})
          sensitiveAttribute(g)
          fairnessTarget(normal(0, 1) > 0)
          """);

  private static Subject subject(String text) {
    return ScriptSubject.parse("test.fr", text, Map.of());
  }

  private static Result verify(Subject subject, Options options, ScriptedEngine engine) {
    return Verifier.verify(subject, options, Verifier.budget(options), engine);
  }

  private static Answer around(double yes, double no, double error) {
    return Answer.of(Interval.around(yes, error), Interval.around(no, error));
  }

  /** Some groups are empty and some select nobody, and the engine may take long to prove either. */
  @Test
  void aParityResultIsRightWheneverTheRunStops() {
    Random random = new Random(1);
    int[] verdicts = new int[Verdict.values().length];
    for (int trial = 0; trial < 1500; trial++) {
      double[][] masses = new double[4][2];
      for (double[] group : masses) {
        if (random.nextInt(3) > 0) {
          group[0] = random.nextInt(5) == 0 ? 0 : 0.05 + random.nextDouble() / 20;
          group[1] = 0.05 + random.nextDouble() / 20;
        }
      }
      ScriptedEngine engine =
          new ScriptedEngine(
              (group, times) ->
                  Answer.of(
                      blur(masses[group][0], times, random),
                      blur(masses[group][1], times, random)));
      Result result =
          verify(
              FOUR_GROUPS,
              Options.defaults().withEpsilon(0.3).withSteps(20 + random.nextInt(150)),
              engine);
      double[] rates =
          Arrays.stream(masses)
              .filter(m -> m[1] > 0)
              .mapToDouble(m -> m[0] / (m[0] + m[1]))
              .sorted()
              .toArray();
      Verdict truth = Verdict.UNDEFINED;
      if (rates.length > 1 && rates[rates.length - 1] > 0 && !result.findings().isEmpty()) {
        double ratio = rates[0] / rates[rates.length - 1];
        truth = ratio >= 0.7 ? Verdict.HOLDS : Verdict.VIOLATED;
        Result.Disparity disparity = result.fairness().orElseThrow().disparities().get(0);
        assertTrue(result.findings().get(0).bounds().contains(ratio), "trial " + trial);
        assertTrue(
            disparity.difference().contains(rates[rates.length - 1] - rates[0]), "trial " + trial);
      }
      Verdict verdict = result.verdict().orElseThrow();
      assertTrue(verdict == truth || verdict == Verdict.UNDECIDED, "trial " + trial);
      verdicts[Arrays.asList(Verdict.values()).indexOf(verdict)]++;
    }
    assertTrue(Arrays.stream(verdicts).allMatch(count -> count > 20), Arrays.toString(verdicts));
  }

  private static Interval blur(double mass, int times, Random random) {
    double error = 0.3 / times / times;
    return mass == 0 && random.nextInt(8) == 0
        ? Interval.ZERO
        : Interval.of(mass - error * random.nextDouble(), mass + error * random.nextDouble());
  }

  @Test
  void worksWhereTheResultIsMostSensitive() {
    Subject subject = subject("x = normal(0, 1)\nbound 1000 * Pr[x > 1] + Pr[x > 2]");
    ScriptedEngine engine = new ScriptedEngine((question, times) -> around(0.5, 0.5, 0.1 / times));
    Result result = verify(subject, Options.defaults().withWidth(0.1), engine);
    assertEquals(Optional.empty(), result.stop());
    assertTrue(
        engine.refinements[0] > 5 * engine.refinements[1], Arrays.toString(engine.refinements));
  }

  @Test
  void aStalledGroupDoesNotHideAViolationBetweenOthers() {
    ScriptedEngine engine =
        new ScriptedEngine(
            (group, times) ->
                group == 0 ? Answer.UNKNOWN : around(group == 1 ? 0.08 : 0.1, 0.1, 0.1 / times));
    Result result = verify(FOUR_GROUPS, Options.defaults().withSteps(100_000), engine);
    assertEquals(Optional.of(Verdict.VIOLATED), result.verdict());
  }

  @Test
  void withholdsAVerdictUntilItsConditionIsProvedPossible() {
    Subject subject = subject("x = normal(0, 1)\nassert Pr[x > 1 | x > 0] > 0.5");
    ScriptedEngine engine =
        new ScriptedEngine((question, times) -> Answer.of(Interval.of(0, 0.1), Interval.ZERO));
    Result result = verify(subject, Options.defaults().withSteps(1_000), engine);
    assertEquals(Optional.of(Verdict.UNDECIDED), result.verdict());
    assertTrue(result.findings().get(0).reason().orElseThrow().contains("may be zero"));
  }

  @Test
  void givesTheBoundsSoFarWhenMemoryRunsOut() {
    ScriptedEngine engine =
        new ScriptedEngine(
            (question, times) -> {
              if (times > 3) {
                throw new OutOfMemoryError();
              }
              return around(0.3, 0.7, 0.1 / times);
            });
    Result result =
        verify(subject("x = normal(0, 1)\nbound Pr[x > 1]"), Options.defaults(), engine);
    Bounds bounds = result.findings().get(0).bounds();
    assertEquals(Optional.of(Result.Stop.MEMORY), result.stop());
    assertTrue(bounds.contains(0.3) && bounds.width() < 0.07, bounds.toString());
  }
}
