package io.evenhand;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Walks, products and pairs of sums, against Sparre Andersen's law, other closed forms and SciPy's
 * quadrature.
 */
class WalksTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      textBlock =
          """
          0.16118025779724 → 1e-3 → s = 0¶up = True¶for i in range(12):¶ s += normal(0, 1)¶ up = up and s > 0¶bound Pr[up]
          0.10257817300857 → 1e-3 → s = 0¶up = True¶for i in range(30):¶ s += uniform(-1, 1)¶ up = up and s > 0¶bound Pr[up]
          0.2255859375 → 1e-3 → s = 0¶up = True¶for i in range(6):¶ s += laplace(0, 2) + uniform(-1, 1)¶ up = up and s > 0¶bound Pr[up]
          0.19638061523438 → 1e-3 → s = 0¶up = True¶for i in range(8):¶ s += normal(1 if bernoulli(0.5) else -1, 1)¶ up = up and s > 0¶bound Pr[up]
          0.2255859375 → 1e-3 → s = 0¶up = True¶for i in range(6):¶ s += 2 * bernoulli(0.5) - 1 + uniform(-1, 1)¶ up = up and s > 0¶bound Pr[up]
          0.065460205078125 → 1e-3 → s = 0¶n = 0¶for i in range(10):¶ s += normal(0, 1)¶ n += s > 0¶bound Pr[n == 3]
          0.18547058105469 → 1e-3 → q = 0¶for i in range(9): q = max(0, q + laplace(0, 1))¶bound Pr[q == 0]
          0.67829241071429 → 1e-3 → s = 0¶for n in range(10):¶ s += normal(0, 1)¶ if s < 0: break¶bound Pr[n == 9 | n >= 4]
          0.33717106358978 → 1e-3 → s = 0¶for n in range(8):¶ if uniform(0, 1) < 0.1: break¶ s += normal(0, 1)¶ if s < 0: break¶bound Pr[s >= 0]
          0.67673153836337 → 1e-3 → at = 0¶n = 0¶while True:¶ at += normal(0.1, 1)¶ n += 1¶ if abs(at) >= 2: break¶bound Pr[n <= 7]
          0.3186356057463 → 1e-3 → x = 0¶ok = True¶for i in range(10):¶ x = 0.8 * x + normal(0, 1)¶ ok = ok and -2 < x < 2¶bound Pr[ok]
          0.19638061523438 → 1e-3 → w = 1¶up = True¶for i in range(8):¶ w *= lognormal(0, 0.2)¶ up = up and w > 1¶bound Pr[up]
          """)
  void aWalkIsCarriedForward(double value, double width, String program) {
    Programs.assertProves(value, width, 60_000, program);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      textBlock =
          """
          0.6761030356871 → 1e-3 → w = 1¶for i in range(8): w *= uniform(0, 1)¶bound Pr[w > exp(-9)]
          0.70015544535776 → 1e-3 → w = 1¶for i in range(8): w *= uniform(0, 1)¶bound Pr[w > 0.0001]
          0.24016882900566 → 1e-3 → w = 1¶for i in range(6): w /= 1 - uniform(0, 1)¶bound Pr[w < 64]
          0.5 → 1e-3 → a = 1¶b = 1¶for i in range(5):¶ a *= exponential(1)¶ b *= exponential(1)¶bound Pr[a > b]
          0.5 → 1e-3 → a = 1¶b = 1¶for i in range(5):¶ a *= normal(1.05, 0.1)¶ b *= 1 + normal(0.05, 0.1)¶bound Pr[a > b]
          0.74491892673362 → 1e-3 → w = 1¶for i in range(5): w *= uniform(0, 1) * (2 if bernoulli(0.5) else 1)¶bound Pr[w > 0.01]
          """)
  void aProductIsASumOfLogarithms(double value, double width, String program) {
    Programs.assertProves(value, width, 60_000, program);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      textBlock =
          """
          0.36159929169773 → 1e-4 → a = 0¶b = 0¶c = 0¶for i in range(4):¶ a += uniform(0, 1)¶ b += uniform(0, 1)¶ c += uniform(0, 1)¶bound Pr[a + c > 4.5 | 3 * b + c > 9]
          0.14595240474293 → 1e-3 → a = 0¶b = 0¶c = 0¶for i in range(4):¶ a += exponential(1)¶ b += exponential(1)¶ c += exponential(1)¶bound Pr[6 < a + c < 9 and b - c > 1]
          0.5 → 1e-3 → a = 0¶b = 0¶c = 0¶for i in range(4):¶ a += laplace(0, 1)¶ b += laplace(0, 1)¶ c += laplace(0, 1)¶n = normal(0, 1)¶bound Pr[a + c + n > 0 | -1 < b + c - n < 1]
          0.84727647569444 → 1e-3 → a = 0¶b = 0¶for i in range(4):¶ u = uniform(0, 1) > 0.5¶ a += uniform(0, 1) + u¶ b += uniform(0, 1) - u / 2¶bound Pr[a > 4 or b > 1]
          0.65922453958572 → 1e-9 → a = 0¶b = 0¶for i in range(12):¶ x = categorical({0: 0.2, 1: 0.3, 3: 0.5})¶ a += (i + 1) * x / 10¶ b += (5 - i) * (x > 0)¶bound Pr[a >= 14 | b <= -5]
          0.21931808593993 → 1e-9 → a = 0¶b = 0¶for i in range(12):¶ x = categorical({0: 0.2, 1: 0.3, 3: 0.5})¶ a += (i + 1) * x / 10¶ b += (5 - i) * (x > 0)¶bound Pr[a == 15 or b > -1.5 | a > 10]
          """)
  void twoSumsAreConvolvedTogether(double value, double width, String program) {
    Programs.assertProves(value, width, 60_000, program);
  }
}
