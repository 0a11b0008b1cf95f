package io.evenhand;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.evenhand.api.Bounds;
import io.evenhand.api.Options;
import io.evenhand.api.Result;
import io.evenhand.api.Verdict;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The default engine at extreme scales, in rare conditions, at ties and on cut supports. */
class CornersTest {
  private static Result verify(String program, long steps) {
    return Problem.parse("test.fr", program).verify(Options.defaults().withSteps(steps));
  }

  private static void encloses(double expected, double width, String program) {
    Bounds bounds = verify(program, 2_000).findings().get(0).bounds();
    assertTrue(bounds.contains(expected), bounds + " misses " + expected);
    assertTrue(bounds.width() <= width, bounds + " is wider than " + width);
  }

  /** Three unit exponentials pass t with the chance exp(−t) (1 + t + t²/2); t is from 2 to 3. */
  @ParameterizedTest
  @CsvSource({"1e-400, 1", "1e-305, 1", "1e-200, 0.2", "1e200, 0.2", "1e307, 1", "1e400, 1"})
  void aSumHoldsAtEveryScale(String scale, double width) {
    String program =
        """
        s = uniform(0, S) + exponential(1 / S) + exponential(1 / S) + exponential(1 / S)
        bound Pr[s > 3 * S]
        """;
    encloses(9 * Math.exp(-2) - 13.5 * Math.exp(-3), width, program.replace("S", scale));
    encloses(0.5, width, "bound Pr[laplace(0, S) > uniform(-S, S)]".replace("S", scale));
  }

  @ParameterizedTest
  @CsvSource({"1e-200", "1e200"})
  void aDeviationMayHaveASquareThatNoDoubleHolds(String scale) {
    encloses(0.15865525393145705, 1e-9, "bound Pr[normal(0, S) > S]".replace("S", scale));
  }

  @Test
  void aConditionMayBeNarrowerThanTheSliverAroundARoot() {
    encloses(
        0.1198311275790302,
        1,
        """
        x = uniform(0, 2)
        bound Pr[x > sqrt(2) | 1.41421356237309504 < x < 1.41421356237309505]
        """);
  }

  @Test
  void aRareConditionSurvivesAnIrrationalThresholdInTheEvent() {
    encloses(1, 1e-9, "x = lognormal(0.5, 0.1)\nbound Pr[x < 2 | x < 0.25]");
  }

  /** The wedge is symmetric about y's axis, and ten deviations out. */
  @Test
  void aRareWedgeSurvivesTheRoundingAtItsWalls() {
    encloses(0.5, 0.01, "x = normal(0, 5)\ny = normal(-10, 1)\nbound Pr[x > 0 | y > x and y > -x]");
  }

  @Test
  void aMaximumEqualsTheLargerOperand() {
    encloses(0.5, 1e-4, "a = laplace(0, 1)\nb = normal(0, 1)\nbound Pr[max(a, b) == a]");
  }

  /** The curve's own test cuts x at zero, and those outside it do not. Only y·x > 0 matters. */
  @Test
  void compilesATreeInsideACurve() {
    encloses(
        0.5,
        0.1,
        """
        x = uniform(-2, 2)
        y = uniform(-1, 1)
        curve = exp(x) * (1 if abs(x) > 1 else 2) - x
        weight = (1 if x > 1 else 2) * y * x + (1 if x < -1 else 2) * y * x ** 3
        bound Pr[curve > 0.9 and weight > 0]
        """);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "Pr[z > 1 | u > 2] > 0; UNDEFINED",
        "Pr[k > 1 | u > 2] > 0; UNDEFINED",
        "Pr[k < 0] == 0; HOLDS",
        "Pr[k > 100] == 0; UNDECIDED",
        "Pr[u > 0.5 | k == 100] > 0; UNDECIDED",
        "Pr[(k / (k + m) if k > 0 else 0) > 0.5] > 0.1; HOLDS",
        "Pr[(log(z * z - 1) if z * z > 2 else 0) > 1] > 0.01; HOLDS",
        "Pr[z * z > 1 | z * z > 2] == 1; HOLDS"
      })
  void provesAZeroPastSliversAndCutTailsButNotWithinThem(String assertion, Verdict verdict) {
    String draws = "k = poisson(3)\nm = poisson(2)\nu = uniform(0, 1)\nz = normal(0, 1)\n";
    assertEquals(Optional.of(verdict), verify(draws + "assert " + assertion, 100_000).verdict());
  }

  @Test
  void endsWithItsBudgetWhereThePiecesDoubleInEachRound() {
    String tent = "x = uniform(0, 1)\nfor i in range(40):\n  x = 1 - abs(2 * x - 1)\n";
    assertEquals(Optional.of(Result.Stop.STEPS), verify(tent + "bound Pr[x > 0.3]", 100).stop());
  }

  @Test
  void givesUpWhereTheDigitsDoubleInEachRound() {
    String logistic = "x = 0.1 + bernoulli(0.5) / 5\nfor i in range(40):\n  x = 4 * x * (1 - x)\n";
    assertEquals(
        Optional.of(Result.Stop.PRECISION), verify(logistic + "bound Pr[x > 0.3]", 2_000).stop());
  }

  @Test
  void stopsAtAPowerTooLongToWorkOut() {
    String tower =
        "x = categorical({2: 0.5, 3: 0.5})\nbound Pr[(x**9999 + 1)**9999 > (x**9998 + 2)**9999]";
    assertEquals(Optional.of(Result.Stop.MEMORY), verify(tower, 2_000).stop());
  }

  @Test
  void looksAtEveryGroupEvenIfTheVerdictNeedsOnlyTwo() {
    String program =
        """
        g = categorical({0: 0.25, 1: 0.25, 2: 0.25, 3: 0.25})
        x = laplace(0, 1)
        y = laplace(0, 1)
        sensitiveAttribute(g)
        fairnessTarget(x > 5 if g == 0 else x > 0 if g == 1 else x * y > g - 2.5)
        """;
    Result.Disparity rates = verify(program, 100_000).fairness().orElseThrow().disparities().get(0);
    assertEquals(4, rates.groups().size());
    for (Result.Group group : rates.groups()) {
      assertTrue(group.rate().width() <= 0.5, group.name());
    }
  }
}
