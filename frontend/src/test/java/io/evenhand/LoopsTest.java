package io.evenhand;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.evenhand.api.Bounds;
import io.evenhand.api.Criterion;
import io.evenhand.api.InputException;
import io.evenhand.api.Options;
import io.evenhand.api.Verdict;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Jumps, and loops that a question does not use, against closed forms. */
class LoopsTest {
  private static final Options OPTIONS = Options.defaults().withSteps(5_000);

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      textBlock =
          """
          0.125 → n = 0¶while True:¶ n += 1¶ if bernoulli(0.5): break¶bound Pr[n == 3]
          0.25 → for i in range(3):¶ if bernoulli(0.5): break¶bound Pr[i == 2]
          0.375 → n = 0¶for i in range(3):¶ if bernoulli(0.5): continue¶ n += 1¶bound Pr[n == 1]
          1 → n = 0¶while True:¶ n += 1¶ if n == 9: break¶ continue¶ n = 100¶bound Pr[n == 9]
          0.25 → n = 0¶for i in range(2):¶ for j in range(5):¶  if bernoulli(0.5): break¶  n += 1¶bound Pr[n == 0]
          0.5 → for i in range(4):¶ if bernoulli(0.5):¶  x = 1; break¶ else:¶  x = 2; break¶bound Pr[x == 1 and i == 0]
          0.1875 → n = 0¶for i in range(2):¶ u = uniform(0, 1)¶ if u < 0.25: continue¶ n += 1¶ if u < 0.5: break¶ n += 10¶bound Pr[n == 12 or n == 0]
          0.3125 → def f():¶ for i in range(2):¶  if bernoulli(0.5): continue¶  if bernoulli(0.5): break¶  return 7¶ return i¶x = f()¶bound Pr[x == 1 and bernoulli(0.5) or x == 0 and bernoulli(0.5)]
          0.375 → def f():¶ for i in range(2):¶  if bernoulli(0.5): continue¶  if bernoulli(0.5): break¶  return 7¶ return i¶x = f()¶bound Pr[x == 7]
          0.5 → break = bernoulli(0.5)¶for continue in range(2):¶ break += continue¶bound Pr[break == 2]
          0.5 → def break(x): return x¶for i in range(2):¶ break(1)¶ y = break(i)¶bound Pr[y == bernoulli(0.5)]
          """)
  void jumpsWorkAsInPython(double value, String program) {
    Programs.assertProves(value, 1e-9, 20_000, program);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      quoteCharacter = '"',
      textBlock =
          """
          test.fr:2:2: 'break' stands outside any loop → if True:¶ break
          test.fr:4:1: 'continue' stands outside any loop → x = 1¶while x < 1:¶ x = 2¶continue
          test.fr:1:10: 'break' stands outside any loop → def f(): break¶for i in range(2): f()
          """)
  void aJumpNeedsALoop(String message, String program) {
    InputException error =
        assertThrows(InputException.class, () -> Programs.verify(program, OPTIONS));
    assertTrue(String.valueOf(error.getMessage()).startsWith(message), error.getMessage());
  }

  private static Verdict tieBeside(String loop) {
    String program =
        "s = bernoulli(0.5)¶n = 0¶"
            + loop
            + "¶sensitiveAttribute(s == 1)¶fairnessTarget(bernoulli(0.4 if s else 0.5))";
    Options options = OPTIONS.withCriterion(Criterion.PARITY).withEpsilon(0.2);
    return Programs.verify(program, options).verdict().orElseThrow();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "while bernoulli(0.5): n += 1",
        "while bernoulli(0.3 if s else 0.9): n += 1¶bound Pr[n > 2]",
        "while True:¶ n += 1¶ if normal(0, 1) > 2: break",
        "while n < 1: n = normal(s, 1)",
        "while n < 5: n += uniform(0, 1)",
        "while n < 3: n += 1 if bernoulli(0.5) else -1",
        "while True:¶ n += normal(0, 1)¶ if n > 2: break",
        "def f(p):¶ k = 0¶ while bernoulli(p): k += 1¶ return k¶n = f(0.5)",
        "n = poisson(uniform(1, 2))"
      })
  void aTieStaysExactBesideALoopThatSurelyEnds(String loop) {
    assertEquals(Verdict.HOLDS, tieBeside(loop));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "while n < 3: n += 1 if bernoulli(0.4) else -1",
        "while n > 5 or bernoulli(0.5): n += 1",
        "while bernoulli(0.5) or n == 7: n = min(n + 1, 7)",
        "while bernoulli(1 if s else 0.5): n += 1",
        "while bernoulli(0.5): n += 1¶assume(n < 30 or s == 1)",
        "while bernoulli(0.5):¶ n += 1¶ if n > 30: assume(s == 1)",
        "while bernoulli(0.5): n += 1¶while n > 30: pass",
        "while bernoulli(0.5):¶ n += 1¶ if n > 30: s = 1",
        "def f(p):¶ while bernoulli(p): pass¶ return 0¶while bernoulli(0.5): n += 1¶if n > 30: n = f(1)"
      })
  void aLoopThatMayNotEndOrMayBeFeltKeepsItsDoubt(String loop) {
    assertTrue(tieBeside(loop) != Verdict.HOLDS);
  }

  @Test
  void onlyTheClaimsThatUseALoopPayForIt() {
    String program =
        "n = 0¶while bernoulli(0.9): n += 1¶bound Pr[uniform(0, 1) < 0.25]¶bound Pr[n > 500]";
    Bounds unused = Programs.verify(program, OPTIONS.withWidth(0.01)).findings().get(0).bounds();
    Bounds used = Programs.verify(program, OPTIONS.withWidth(0.01)).findings().get(1).bounds();
    assertEquals(0, unused.width());
    assertTrue(used.upper() > 0);
  }
}
