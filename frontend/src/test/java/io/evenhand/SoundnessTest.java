package io.evenhand;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.evenhand.api.Bounds;
import io.evenhand.api.Criterion;
import io.evenhand.api.EngineKind;
import io.evenhand.api.InputException;
import io.evenhand.api.Options;
import io.evenhand.api.Result;
import io.evenhand.api.Verdict;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Programs at the edges of the rules' premises, against closed forms. ¶ ends a line. */
class SoundnessTest {
  private static final Options OPTIONS = Options.defaults().withSteps(20_000);

  private static Result verify(String program, Options options) {
    return Problem.parse("test.fr", program.replace('¶', '\n')).verify(options);
  }

  private static Verdict verdict(String program) {
    return verify(program, OPTIONS).verdict().orElseThrow();
  }

  private static void assertEncloses(double value, double width, String program, Options options) {
    Bounds bounds = verify(program, options.withWidth(width)).findings().get(0).bounds();
    double slack = 1e-14 * value;
    assertTrue(
        bounds.lower() <= value + slack && value - slack <= bounds.upper(),
        bounds + " for " + value + " on " + options.engine());
    assertTrue(bounds.width() <= width, bounds + " on " + options.engine());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      textBlock =
          """
          0.75 → Pr[s > 0 and s + 0.25 > 1/s]
          1 → Pr[s + 0.25 > 1/s | s > 0]
          0.25 → Pr[s > 0 and t + 1/s > t + 0.75 and s < 2 and t == 1]
          0.5 → Pr[s == 0 or log(s) > 0.5]
          0.75 → Pr[s == 0 or log(s / 3) + s < 0.5]
          0.25 → Pr[s > 0 and sqrt(s - 1) + s > 1]
          0.625 → Pr[s > 0 and s * (1/s if t == 1 else 1) > 0.5 and s + t < 3]
          0.375 → Pr[s > 0 and t / s + s > 1 and t == 1]
          """)
  void aGuardedOperationMeansTheSameToEveryEngine(double value, String probability) {
    String program = "s = bernoulli(0.5) + bernoulli(0.5)¶t = bernoulli(0.5)¶bound " + probability;
    assertEncloses(value, 1e-9, program, OPTIONS);
    assertEncloses(value, 1e-9, program, OPTIONS.withEngine(EngineKind.SYMVOL));
    assertEncloses(value, 0.05, program, OPTIONS.withEngine(EngineKind.SAMPLE));
  }

  /** Once b is 0, the logarithm leaves the guards x > 0 and x < 1, both outside the cell. */
  @ParameterizedTest
  @CsvSource({"2, 0.5, 0.9, 0.08", "10, 0.6, 0.7, 0.00425"})
  void aBoxDoesNotGrowToAGuardOutsideItsCell(int top, double low, double high, double value) {
    String program =
        """
        x = uniform(0, %s)
        y = uniform(0, 1)
        b = bernoulli(0.5)
        bound Pr[%s < x < %s and log(x) + b < 0 and x + y < 1.5]
        """
            .formatted(top, low, high);
    assertEncloses(value, value / 4, program, OPTIONS.withEngine(EngineKind.SYMVOL));
  }

  @Test
  void aGuardedDivisionDecidesFairness() {
    String program =
        """
        sex = bernoulli(0.5)
        jobs = bernoulli(0.1 if sex else 0.8) + bernoulli(0.1)
        sensitiveAttribute(sex == 1)
        fairnessTarget(jobs > 0 and jobs - 1/jobs > -0.25)
        """;
    assertEncloses(19.0 / 82, 1e-9, program, OPTIONS);
    assertEquals(Verdict.VIOLATED, verdict(program));
  }

  @Test
  void aRareZeroDivisorIsNotProvedAway() {
    assertEquals(
        Verdict.VIOLATED,
        verdict(
            """
            y = bernoulli(1 - 1e-13)
            x = normal(0, 1)
            z = normal(0, 1)
            assert Pr[(y != 0 and 1/y < 0) or (y == 0 and x*z > 0)] == 0
            """));
    assertNotEquals(
        Verdict.UNDEFINED,
        verdict(
            """
            n = bernoulli(0.5)
            k = poisson(1000)
            x = normal(0, 1)
            assert Pr[x > 0 | (n > 0 and 1/n < 0) or (n == 0 and k < 100)] > 0.4
            """));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"P ** 0 == 1", "0 * P == 0", "min(P, -1) == -1", "(1 / Pr[x > x]) ** 0 > 0"})
  void anUndefinedPartIsNotSimplifiedAway(String claim) {
    String whole = claim.replaceAll("P\\b", "Pr[x > 0 | x * x < 0]");
    assertEquals(Verdict.UNDEFINED, verdict("x = normal(0, 1)¶assert " + whole));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      textBlock =
          """
          0.2524742304793852 → x = uniform(0, 1e-308)¶y = exponential(0.01)¶bound Pr[y + 1.8e308 * x < 30]
          0.2524742304793852 → x = uniform(0, 1e308)¶y = exponential(0.01)¶bound Pr[y + 1.8e-308 * x < 30]
          0.25 → x = laplace(0, 1e400)¶y = exponential(1)¶bound Pr[y + 1e-400 * x < 0]
          """)
  void aSlopeOrDensityPastTheDoublesGivesNoFalseBound(double value, String program) {
    Bounds bounds = verify(program, OPTIONS.withSteps(2_000)).findings().get(0).bounds();
    assertTrue(bounds.contains(value), bounds.toString());
  }

  private static final String LATE =
      """
      s = bernoulli(0.5) == 1
      k = 1
      n = 0
      while bernoulli(0.5):
          n += 1
          if n == 12:
              s = 2
              k = 2
      """;

  @Test
  void aGroupThatAppearsLateInALoopCounts() {
    String program = LATE + "sensitiveAttribute(s)¶fairnessTarget(n < 12)";
    for (Criterion criterion : List.of(Criterion.GROUP, Criterion.PARITY)) {
      Result result = verify(program, OPTIONS.withCriterion(criterion));
      assertEquals(Verdict.VIOLATED, result.verdict().orElseThrow());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"assert k == 1", "bound Pr[n > 0] * k", "bound Pr[n > 0] ** k"})
  void aNumberThatChangesLateInALoopIsNoConstant(String claim) {
    InputException error = assertThrows(InputException.class, () -> verify(LATE + claim, OPTIONS));
    assertTrue(error.reason().contains("only inside Pr[...]"), error.reason());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a = 0¶b = 0¶c = 0¶k = 1¶while bernoulli(0.5): k = k + c; c = b; b = a; a = 1",
        "n = 0¶k = 1¶while bernoulli(0.5):¶ n += 1¶ if n == 40: k = 2; break",
        "n = 0¶k = 1¶while bernoulli(0.5):¶ n += 1¶ if n == 40: k = 2; continue¶ k = 1",
        "def f():¶ n = 0¶ while bernoulli(0.5):¶  n += 1¶  if n == 40: return 2¶ return 1¶k = f()",
        "n = 0¶s = 'a'¶while bernoulli(0.5):¶ n += 1¶ if n == 40: s = 'b'¶k = 2 if s == 'b' else 1",
        "k = 1¶while bernoulli(0.5):¶ m = 0¶ while bernoulli(0.5):¶  m += 1¶  if m == 40: k = 2",
        "k = 2 if poisson(uniform(1, 2)) == 40 else 1"
      })
  void noWayOfChangingANumberLateIsMissed(String program) {
    InputException error =
        assertThrows(InputException.class, () -> verify(program + "¶assert k == 1", OPTIONS));
    assertTrue(error.reason().contains("only inside Pr[...]"), error.reason());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "k = 3¶while bernoulli(0.1): k = 3",
        "k = 3¶decay = 1¶while bernoulli(0.1): k *= decay",
        "k = 3¶n = 0¶mode = 'a'¶while bernoulli(0.1):¶ n += 1¶ if mode != 'a': k += n",
        "go = True¶while go: k = 3; go = bernoulli(0.1)",
        "k = 3¶while bernoulli(0.1): k += 1; k -= 1",
        "k = 0¶for i in range(2):¶ while bernoulli(0.1): k += 1¶ k = 3",
        "def f(a): return 3¶n = 0¶while bernoulli(0.1): n += 1¶k = f(n)",
        "def f():¶ while bernoulli(0.1): pass¶ return 3¶k = f()",
        "def f(): return n¶n = 0¶while bernoulli(0.1): n += 1¶n = 3¶k = f()",
        "n = poisson(uniform(0, 0.1))¶k = n + 3 - n"
      })
  void aNumberThatALoopLeavesAsItIsStaysAConstant(String program) {
    assertEncloses(0.75, 0.05, program + "¶bound k * Pr[uniform(0, 4) < 1]", OPTIONS);
  }

  @Test
  void anAttributeThatEveryRoundMakesAConditionHasTwoGroups() {
    String program =
        """
        s = 0
        go = True
        while go:
            s = bernoulli(0.5) == 1
            go = bernoulli(0.1)
        sensitiveAttribute(s)
        fairnessTarget(bernoulli(0.5))
        """;
    assertEquals(Verdict.HOLDS, verdict(program));
  }

  /** Counts polls instead of time: each of these once worked for seconds between two. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      textBlock =
          """
          0.15865525393145705 → 3000 → for i in range(3000): assume(exponential(1) > 0.00001)¶bound Pr[normal(0, 1) > 1]
          0.21772 → 1000 → s = 0¶for k in range(1, 3001): s += normal(0, 1) / k¶bound Pr[s > 1]
          """)
  void longWorkPollsItsBudget(double value, int leastPolls, String program) {
    AtomicInteger polls = new AtomicInteger();
    Options counted = Options.defaults().withCancellation(() -> polls.incrementAndGet() < 0);
    Bounds bounds = verify(program, counted).findings().get(0).bounds();
    assertEquals(value, bounds.lower(), 1e-4);
    assertTrue(polls.get() >= leastPolls, polls + " polls");
  }

  @Test
  void aSumWithLongFractionsIsBoundedWithinItsSteps() {
    String program =
        """
        s = 0
        v = 1
        for k in range(120):
            v = v / 1.004167
            s += v * uniform(50, 150)
        assert Pr[s > 8500] > 0.9
        """;
    assertEquals(Verdict.HOLDS, verdict(program));
  }

  @Test
  void anExponentPastTheIntsEndsTheRunWithTrueBounds() {
    String program =
        """
        v = uniform(-0.5, 0.5)
        for i in range(25):
            if v > -1:
                v = v ** 3
        bound Pr[v > 0]
        """;
    Result result = verify(program, OPTIONS);
    assertTrue(result.findings().get(0).bounds().contains(0.5), result.toString());
  }

  @Test
  void aSpreadNearTheLargestDoubleStillGivesBoxes() {
    String program = "x = normal(0, 1e308)\ny = uniform(-1, 1)\nbound Pr[x / 1e308 * 2 + y < 3]";
    Result result = verify(program, OPTIONS.withEngine(EngineKind.SYMVOL).withSteps(3000));
    // The mean of Φ from 1 to 2.
    assertTrue(result.findings().get(0).bounds().contains(0.92517523), result.toString());
  }
}
