package io.evenhand.frontend.language;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.evenhand.Problem;
import io.evenhand.api.Bounds;
import io.evenhand.api.EngineKind;
import io.evenhand.api.Options;
import io.evenhand.api.Result;
import io.evenhand.solver.Budget;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Programs against closed forms. In the tables, ¶ ends a line, and u is uniform from 0 to 1. */
class MeaningTest {
  private static Result verify(String program, Options options) {
    return Problem.parse("test.fr", "u = uniform(0, 1)\n" + program.replace('¶', '\n'))
        .verify(options.withSteps(2_000_000));
  }

  private static void assertBound(double expected, String program, Options options) {
    Bounds bounds = verify(program, options).findings().get(0).bounds();
    assertTrue(
        bounds.lower() - 1e-7 <= expected
            && expected <= bounds.upper() + 1e-7
            && bounds.width() <= options.width().getAsDouble(),
        bounds + " for " + expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      quoteCharacter = '§',
      textBlock =
          """
          1 → bound Pr[0.1 + 0.2 == 0.3 and 1 / 3 * 3 == 1 and 1e-3 == .001 and 1_000. == 1E3]
          1 → bound Pr[-2 ** 2 == -4 and 2 ** 3 ** 2 == 512 and 2 ** -1 == 0.5 and 1 - 2 - 3 == -4]
          1 → bound Pr[True + True == 2 and not 0 and -0.5 and sqrt(2.25) == 1.5 and 0 ** 0 == 1]
          0.3 → bound Pr[u < 0.2 or u > 0.5 and not u > 0.6]
          0.5 → bound Pr[0.1 < u <= 0.6 != 2]
          0.3 → bound Pr[(u > 0.2) + (u > 0.5) == 1]
          0.3 → bound Pr[(1 if u < 0.2 else 2 if u < 0.5 else 3) == 2]
          0.4 → bound Pr[abs(u - 0.5) < 0.2]
          0.7 → bound Pr[min(u, 0.3, 2) == max([0.3, 0.1])]
          0.25 → bound Pr[sqrt(u) < 0.5]
          0.0625 → bound Pr[sqrt(sqrt(u)) < 0.5]
          0.6931472 → bound Pr[exp(u) < 2]
          0.3678794 → bound Pr[log(u) < -1]
          0.4054651 → bound Pr[sigmoid(u) < 0.6]
          0.5493061 → bound Pr[tanh(u) < 0.5]
          0.5 → bound Pr[u ** -2 > 4]
          0.2 → bound Pr[exists(d, -0.1 <= d <= 0.1 and u + d == 0.5)]
          0.75 → bound Pr[forall(x, x * x + x + u > 0)]
          0.5 → bound Pr[exists(u, u > 5) and u < 0.5]
          0.4285714 → bound Pr[exists(d, abs(d) <= 1 and 1 / (u + 2 + d) > 0.7)]
          0.25 → x = u; x += 1; x *= 2; x -= 2; x /= 4; x **= 2¶bound Pr[x < 1 / 64]
          0.3 → if u < 0.2: y = 1¶elif u < 0.5: y = 2¶else: y = 3¶bound Pr[y == 2]
          1 → t = 0¶for i in range(10, 0, -3):¶  t += i¶bound Pr[t == 22 and i == 1]
          1 → t = 0¶for i in range(4):¶  for j in range(i): t += 1¶bound Pr[t == 6]
          0.25 → n = 0¶while bernoulli(0.5):¶  n += 1¶bound Pr[n >= 2]
          1 → n = 0¶while n < 500: n += 1¶bound Pr[n == 500]
          0.25 → if u < 0.5:¶  u = uniform(0, 1)¶bound Pr[u < 0.5]
          0.2 → assume(u < 0.5)¶bound Pr[u < 0.1]
          0.2857143 → if u < 0.5:¶  assume(u < 0.2)¶bound Pr[u < 0.5]
          0.5 → bound Pr[u > 1.5]¶def F():¶  return u¶  u += 1
          0.5 → def F():¶  u *= 2¶def popModel():¶  u += 1¶bound Pr[u > 3]
          0.5 → def f(x):¶  u = x + 1¶  return u¶y = f(5)¶bound Pr[u < 0.5 and y == 6]
          0.3 → def f(x):¶  if x < 0.2: return 1¶  if x < 0.5: return 2¶  return 3¶bound Pr[f(u) == 2]
          0.5 → def coin(): return bernoulli(0.5)¶bound Pr[coin() == coin()]
          0.3 → def f():¶  for i in range(10):¶    if u < i / 10: return i¶  return 0¶bound Pr[1 <= f() <= 3]
          0.2 → def f():¶  while True:¶    x = uniform(0, 1)¶    if x < 0.5: return x¶bound Pr[f() < 0.1]
          0.2 → def keep(c): assume(c)¶keep(u < 0.5)¶bound Pr[u < 0.1]
          0.7 → c = categorical({"a": 0.2, 'b': 0.3, "東": 0.5})¶bound Pr[c in ("a", "東")]
          0.3 → c = categorical({"a": 0.2, "b": 0.3, 0: 0.5})¶bound Pr[c != 0 and c not in ["a"]]
          0.25 → c = categorical({"a": .5, "b": .5})¶d = categorical({"b": .5, "c": .5})¶bound Pr[c == d]
          0 → c = "a"¶if False: c = "b"¶bound Pr[c == "b"]
          0.3333333 → bound Pr[categorical({1: 0.3333, 2: 0.3333, 3: 0.3333}) == 1]
          0.375 → y = u < 0.5¶bound Pr[y and other.y] + Pr[y] * Pr[u < 0.25]
          0.25 → assume(u < 0.5)¶bound Pr[u < 0.25 and other.u < 0.25]
          0.25 → bound Pr[u < 0.1 | u < 0.2 or u > 0.8]
          0.29 → bound abs(Pr[u < 0.1] - Pr[u < 0.3]) + min(Pr[u < 0.3], 1) ** 2
          1 → if u < 0.5: y = 1¶bound Pr[y == 1 | u < 0.5]
          0.25 → x = u - 0.5¶y = sqrt(x) if x > 0 else 0¶bound Pr[y > 0.5]
          0.5 → x = bernoulli(0.5)¶bound Pr[x != 0 and 1 / x == 1]
          0.4 → x ~ uniform(0, 1) //a remark¶y = 2 * x¶   + -1¶   > -0.6¶   and x < 0.6¶bound Pr[y]
          0.5 → `net pay` = (u +¶  1) \\¶ * 2 # twice¶bound Pr[`net pay` ≥ 3] // 2 decimals
          """)
  void means(double expected, String program) {
    assertBound(expected, program, Options.defaults().withWidth(1e-3));
  }

  /** Both engines read the same terms, in ways that share nothing. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      textBlock =
          """
          0.8413447 → gaussian(1, 4) < 3
          0.6914625 → gauss(1, 4) < 3
          0.6914625 → normal(1, 4) < 3
          0.7602499 → normal(normal(0, 1), 1) < 1
          0.7664036 → normal(0, 1 if u < 0.5 else 2) < 1
          1 → normal(u, 0) == u
          0.625 → step([(0, 1, 0.25), (1, 3, 0.75)]) < 2
          0.875 → uniform(u, u + 1) > 0.5
          0.8465736 → uniform(0, u) < 0.5
          0.1839397 → laplace(1, 2) > 3
          0.1353353 → exponential(2) > 1
          0.2325442 → exponential(1 + u) > 1
          0.3085375 → lognormal(-1, 2) > 1
          0.3333333 → bernoulli(u * u)
          0.25 → categorical({'a': u / 2, 'b': 0.5, 'c': 0.5 - u / 2}) == 'c'
          0.7357589 → gamma(2, 3) > 3
          0.25 → beta(2, 1) < 0.5
          0.6411804 → weibull(2, 3) > 2
          0.2240418 → poisson(3) == 2
          0.2642411 → poisson(u) == 1
          0.375 → binomial(4, 0.5) == 2
          0.2 → binomial(4, u) == 2
          0.421875 → binomial(binomial(4, 0.5), 0.5) == 1
          """)
  void draws(double expected, String event) {
    String program = "bound Pr[" + event + "]";
    assertBound(expected, program, Options.defaults().withWidth(0.01));
    assertBound(
        expected, program, Options.defaults().withEngine(EngineKind.SAMPLE).withWidth(0.08));
  }

  @Test
  void groupsAreNamedByTheirValues() {
    Result result =
        verify(
            "c = categorical({'a': 0.5, 7: 0.5})¶sensitiveAttribute(c, u < 0.5)¶"
                + "fairnessTarget(bernoulli(0.5))",
            Options.defaults());
    assertEquals(
        List.of("c = a, u < 0.5", "c = a, not (u < 0.5)", "c = 7, u < 0.5", "c = 7, not (u < 0.5)"),
        result.fairness().get().disparities().get(0).groups().stream()
            .map(Result.Group::name)
            .toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      textBlock =
          """
          false → g = bernoulli(0.5)¶while bernoulli(0.5): n += g¶sensitiveAttribute(g)
          false → while bernoulli(0.5): n += 1¶sensitiveAttribute(n > 9)
          true → while bernoulli(0.5): n += 1¶sensitiveAttribute(n)
          true → while bernoulli(0.5): n += 1¶g = 0¶if n > 9: g = 1¶sensitiveAttribute(g)
          true → def f(): return n¶while bernoulli(0.5): n += 1¶sensitiveAttribute(1 + f())
          true → def f():¶  while bernoulli(0.5): pass¶  return 0¶sensitiveAttribute(f())
          true → def mark(g): sensitiveAttribute(g)¶while bernoulli(0.5): n += 1¶mark(n)
          true → sensitiveAttribute(poisson(uniform(0, 1)))
          false → while bernoulli(0.5): n += 1¶sensitiveAttribute(binomial(2, 0.5))
          false → while n < 3: n += 1¶while bernoulli(0.5): pass¶sensitiveAttribute(n)
          false → g = False¶while bernoulli(0.5): g = not g¶sensitiveAttribute(g)
          false → while bernoulli(0.5): n += 1¶n = n > 1¶sensitiveAttribute(n)
          false → def mark(g): sensitiveAttribute(g)¶while bernoulli(0.5): n += 1¶mark(n > 1)
          true → def f(k): return 2 if k else False¶k = 0¶while bernoulli(0.5):¶  n += 1¶  if n > 9: k = 1¶sensitiveAttribute(f(k))
          """)
  void onlyALoopThatReachesAnAttributeLeavesItsValuesOpen(boolean open, String program) {
    Script script = Script.parse("test.fr", "n = 0\n" + program.replace('¶', '\n'));
    assertEquals(
        open,
        script.lower(2, Budget.unlimited()).fairness().groups().stream()
            .anyMatch(group -> group.name().equals("any other value")));
  }

  @Test
  void marksSpeakOfTheValuesWhereTheyStand() {
    assertBound(
        0.5,
        "sensitiveAttribute(u < 0.5)¶qualified(u > 0.1)¶if u < 0.3: fairnessTarget(True)¶"
            + "else: fairnessTarget(u > 0.5)¶u = 0",
        Options.defaults().withWidth(1e-9));
  }

  @Test
  void anyWordIsReadBackAsItWasSpelt() {
    for (String word : List.of("if", "a b", "\"'`\\", "two\nlines", "\u202E#", "東京", "")) {
      String name = Syntax.name(word);
      Script script = Script.parse("test.fr", name + " = " + Syntax.string(word));
      assertEquals(
          List.of(word),
          List.copyOf(
              script.lower(0, Budget.unlimited()).values().get(word).categories().keySet()));
    }
  }
}
