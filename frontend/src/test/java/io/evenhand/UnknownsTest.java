package io.evenhand;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.evenhand.api.Bounds;
import io.evenhand.api.Criterion;
import io.evenhand.api.EngineKind;
import io.evenhand.api.Extremes;
import io.evenhand.api.InputException;
import io.evenhand.api.Options;
import io.evenhand.api.Result;
import io.evenhand.api.Verdict;
import io.evenhand.solver.Rational;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Programs with unknown constants, against closed forms. */
class UnknownsTest {
  private static final Options NARROW = Options.defaults().withWidth(1e-4).withSteps(200_000);

  private static final String DIP =
      "m = bernoulli(0.5)¶"
          + "x = step([(0, 1, 0.8), (0.42, 0.420001, 0.2)]) if m else step([(0, 1, 0.8), (0.420002, 0.420003, 0.2)])¶"
          + "sensitiveAttribute(m == 1)¶fairnessTarget(x > unknown(0, 0.8))";
  private static final double DIP_DEPTH = 0.8 * 0.579998 / (0.8 * 0.579998 + 0.2);

  private static double phi(double x) {
    return new NormalDistribution(null, 0, 1).cumulativeProbability(x);
  }

  private static Extremes extremes(Result result) {
    return result.findings().get(0).extremes().orElseThrow();
  }

  private static void assertHolds(double value, Bounds bounds) {
    assertTrue(
        bounds.lower() <= value + 1e-11 && value - 1e-11 <= bounds.upper(),
        bounds + " for " + value);
  }

  private static Result assertEnds(double least, double greatest, String program, Options options) {
    Result result = Programs.verify(program, options);
    assertEquals(Optional.empty(), result.stop());
    Extremes ends = extremes(result);
    assertHolds(least, ends.least());
    assertHolds(greatest, ends.greatest());
    assertHolds(least, result.findings().get(0).bounds());
    assertHolds(greatest, result.findings().get(0).bounds());
    assertTrue(ends.least().width() <= 1e-4 && ends.greatest().width() <= 1e-4);
    return result;
  }

  @Test
  void anUnknownIsOneConstantInBothGroupsInTheOtherRunAndInALoop() {
    assertEnds(
        1,
        1,
        "m = bernoulli(0.3)¶sensitiveAttribute(m == 1)¶fairnessTarget(normal(unknown(0, 1), 1) > 0)",
        NARROW);
    double apart = phi(-1 / Math.sqrt(2));
    assertEnds(apart, apart, "x = normal(unknown(-5, 5), 1)¶bound Pr[x - other.x > 1]", NARROW);
    assertEnds(
        0.5,
        0.5,
        "x = normal(0, 1)¶for i in range(2):¶  x = unknown(0, 9) - x¶bound Pr[x > 0]",
        NARROW);
  }

  @Test
  void itStandsWhereverANumberMay() {
    assertEnds(
        0.09,
        0.25,
        "p = unknown(0.3, 0.5)¶n = 0¶while bernoulli(p) == 1:¶  n += 1¶bound Pr[n >= 2]",
        NARROW);
    assertEnds(0.125, 0.25, "bound Pr[step([(0, unknown(1, 2), 0.5), (2, 3, 0.5)]) < 0.5]", NARROW);
    assertEnds(-0.25, 1.5, "bound Pr[uniform(0, 1) < 0.5] * unknown(-0.5, 3)", NARROW);
    assertEnds(
        phi(-0.9),
        phi(-0.5),
        "r = unknown(0.1, 0.5)¶x = normal(0, 1)¶bound Pr[exists(d, -r <= d <= r and x + d > 1)]",
        NARROW);
    assertEnds(
        0.5 * Math.exp(-1), 2 * Math.exp(-2), "bound Pr[poisson(unknown(1, 3)) == 2]", NARROW);
  }

  @Test
  void theWorstMayLieInANarrowDipAndVerifyConfirmsTheWitness() {
    Result result = assertEnds(DIP_DEPTH, 1, DIP, NARROW);
    assertEquals(Optional.of(Verdict.VIOLATED), result.verdict());
    Extremes.Witness witness = extremes(result).witness().orElseThrow();
    Result there =
        Programs.verify(
            DIP.replace("unknown(0, 0.8)", witness.choices().get(0).value().toString()), NARROW);
    assertEquals(Optional.of(Verdict.VIOLATED), there.verdict());
    assertHolds(there.findings().get(0).bounds().lower(), witness.value());
    assertEquals(
        Optional.of(Verdict.HOLDS), Programs.verify(DIP, NARROW.withEpsilon(0.302)).verdict());
  }

  @Test
  void boundsHoldWheneverTheStepsEnd() {
    for (long steps = 30; steps < 3_000; steps *= 2) {
      Result result = Programs.verify(DIP, NARROW.withEpsilon(0.301).withSteps(steps));
      assertTrue(result.verdict().orElseThrow() != Verdict.HOLDS);
      if (!result.findings().isEmpty()) {
        assertHolds(DIP_DEPTH, extremes(result).least());
        assertHolds(1, extremes(result).greatest());
      }
    }
  }

  @Test
  void aJumpIsCutOut() {
    String program =
        "m = bernoulli(0.5)¶s = categorical({1: 0.5, 2: 0.3, 3: 0.2}) if m else categorical({1: 0.2, 2: 0.6, 3: 0.2})¶"
            + "sensitiveAttribute(m == 1)¶fairnessTarget(s > unknown(0.3, 2.9))";
    assertEnds(0.625, 1, program, NARROW.withCriterion(Criterion.PARITY));
  }

  @Test
  void thirtyUnknownsThatBothGroupsShareActThroughOneSum() {
    StringBuilder program = new StringBuilder("m = bernoulli(0.3)¶s = -m¶");
    for (int i = 0; i < 30; i++) {
      program.append(i % 2 == 0 ? "s += " : "s -= ").append("normal(unknown(-0.1, 0.1), 1)¶");
    }
    program.append("sensitiveAttribute(m == 1)¶fairnessTarget(s > 0)");
    double sd = Math.sqrt(30);
    assertEnds(phi(-4 / sd) / phi(-3 / sd), phi(2 / sd) / phi(3 / sd), program.toString(), NARROW);
  }

  @Test
  void theWitnessSaysWhichUnknownMattersMost() {
    Result result =
        Programs.verify(
            "a = unknown(0, 0.1)¶b = unknown(0, 1)¶c = unknown(5, 6)¶assert Pr[normal(a - b, 1) > 0] < 0.6",
            Options.defaults());
    assertEquals(Optional.of(Verdict.HOLDS), result.verdict());
    List<Extremes.Choice> choices = extremes(result).witness().orElseThrow().choices();
    assertEquals(List.of("a", "b", "c"), choices.stream().map(Extremes.Choice::name).toList());
    assertEquals(Rational.of(1, 10), choices.get(0).value());
    assertEquals(Rational.ZERO, choices.get(1).value());
    assertEquals(phi(0.1) - phi(0), choices.get(0).effect(), 1e-6);
    assertEquals(phi(0.1) - phi(-0.9), choices.get(1).effect(), 1e-6);
    assertEquals(0, choices.get(2).effect());
  }

  @Test
  void oneChoiceThatIsUndefinedKeepsItFromHolding() {
    Result result =
        Programs.verify(
            "m = bernoulli(unknown(0, 0.5))¶sensitiveAttribute(m == 1)¶fairnessTarget(normal(0, 1) > 0)",
            NARROW);
    assertEquals(Optional.of(Verdict.UNDEFINED), result.verdict());
    assertTrue(result.findings().get(0).reason().orElseThrow().endsWith("on line 1 is 0"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          x = unknown(3, 2) @ 1:5: the limits of unknown are reversed: 3 is above 2
          x = unknown(normal(0, 1), 2) @ 1:13: the arguments of unknown must be constant fractions
          x = unknown(1) @ 1:5: unknown(low, high) takes 2 arguments
          x = normal(0, unknown(-1, 2)) @ 1:15: the standard deviation of normal cannot be negative, if the unknown on line 1 is -1
          x = 1 / unknown(-1, 2.3) @ 1:9: division by zero
          x = bernoulli(unknown(0.5, 1.0001)) @ 1:15: the probability of bernoulli must be from 0 to 1
          x = gamma(unknown(1, 2), 1) @ 1:5: a shape of gamma cannot be an unknown or a hole
          for i in range(2):¶  x = unknown(0, i) @ 2:7: this unknown is one constant
          x = hole(3, 0, 2) @ 1:10: 3 is outside its limits, 0 to 2
          x = hole(3, 0) @ 1:5: write hole(now) or hole(now, low, high)
          """)
  void mistakesArePositioned(String program, String message) {
    String said =
        assertThrows(
                InputException.class,
                () -> Programs.verify(program + "¶assert Pr[x > 0] > 0.1", NARROW))
            .getMessage();
    assertTrue(String.valueOf(said).startsWith("test.fr:" + message), said);
  }

  @Test
  void theOtherEnginesRefuse() {
    for (EngineKind engine : List.of(EngineKind.SYMVOL, EngineKind.SAMPLE)) {
      InputException refusal =
          assertThrows(InputException.class, () -> Programs.verify(DIP, NARROW.withEngine(engine)));
      assertTrue(refusal.reason().contains("needs the engine auto"));
    }
  }

  @Test
  void aProgramsOwnNamesKeepTheirMeaning() {
    Result result =
        Programs.verify(
            "def unknown(a, b):¶  return a + b¶hole = 3¶bound Pr[normal(unknown(1, 2), 1) > hole]",
            NARROW);
    assertEquals(Optional.of(Rational.HALF), result.findings().get(0).bounds().exact());
    assertEquals(Optional.empty(), result.findings().get(0).extremes());
  }
}
