package io.evenhand;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Integrals over shared draws, against closed forms and SciPy's adaptive quadrature. */
class SharedDrawsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      textBlock =
          """
          0.27455867227531 → a = normal(0, 1)¶n = 0¶for i in range(8): n += a + laplace(0, 1) > 0.5¶bound Pr[n >= 5]
          0.38809419607408 → a = normal(0, 1)¶n = 0¶for i in range(6): n += normal(a, 2) > 0¶bound Pr[n >= 4]
          0.68770932227374 → a = normal(0, 1)¶n = 0¶for i in range(50): n += a + uniform(-2, 1) > 0¶bound Pr[a > 1 | n >= 30]
          0.1335762502638 → a = normal(0, 1)¶n = 0¶for i in range(9): n += bernoulli(sigmoid(a - i / 4))¶bound Pr[n == 4]
          0.28448157548984 → a = normal(0, 1)¶n = 0¶for i in range(5):¶ s = a + laplace(0, 1)¶ n += 2 if s > 1 else 1 if s > 0 else 0¶bound Pr[n >= 6]
          0.47696601761067 → a = normal(0, 1)¶n = 0¶for i in range(6): n += a + laplace(0, 1) > 0¶bound Pr[n >= 5 | n >= 3]
          0.59511155191598 → a = normal(0, 1)¶n = 0¶for i in range(5): n += a + bernoulli(0.3) + laplace(0, 1) > 0¶bound Pr[n >= 3]
          0.20966243592184 → a = normal(0, 1)¶n = 0¶for i in range(5): n += max(a, 0) + laplace(0, 1) > 1¶bound Pr[n >= 3]
          0.2655073370907 → s = uniform(0.5, 2)¶n = 0¶for i in range(5): n += normal(0, s) > 1¶bound Pr[n >= 2]
          0.12437643278272 → bound Pr[normal(0, 1) * laplace(0, 1) > 1]
          0.16763578885823 → m = exponential(1)¶b = 0¶for i in range(8): b = max(b, uniform(0, 1) + exponential(2))¶bound Pr[m > b]
          0.13308450962833 → m = laplace(0, 1)¶b = -100¶for i in range(4): b = max(b, uniform(0, 1) + normal(0, 1))¶bound Pr[m > b]
          0.51091980685105 → p = uniform(0, 1)¶for i in range(14): assume(bernoulli(p))¶for i in range(9): assume(not bernoulli(p))¶bound Pr[p > 0.6]
          0.17827631601407 → p = uniform(0, 1)¶for i in range(1200): assume(bernoulli(p))¶for i in range(800): assume(not bernoulli(p))¶bound Pr[p > 0.61]
          0.6 → p = uniform(0, 1)¶for i in range(14): assume(bernoulli(p))¶for i in range(9): assume(not bernoulli(p))¶bound Pr[bernoulli(p)]
          0.28185143082539 → a = normal(0, 1)¶assume(bernoulli(exp(-(a - 100) ** 2 / 2)))¶assume(bernoulli(exp(-(a + 20) ** 2 / 2)))¶bound Pr[a > 27]
          0.38282622259736 → a = normal(0, 1)¶for y in range(1, 4): assume(abs(a + laplace(0, 1) - y) < 0.1)¶bound Pr[a > 1.5]
          0.6584543008452 → a = normal(0, 1)¶b = normal(0, 1)¶assume(bernoulli(exp(-(a + b - 1) ** 2 / 2)))¶bound Pr[a > 0]
          0.7 → x = uniform(0, 1)¶n = 0¶for i in range(3): n += bernoulli(sqrt(x))¶bound Pr[n >= 2]
          0.14231698789339 → x = uniform(0, 4)¶bound Pr[log(x) * uniform(0, 1) > 0.5 and log(x) * uniform(0, 1) > 0.5]
          0.4292036732051 → x = exponential(1)¶bound Pr[bernoulli(tanh(x)) and bernoulli(tanh(x))]
          0.10430887130236 → s = uniform(0.1, 3)¶k = log(s) + 1/2¶bound Pr[k * normal(0, 1) > 1 and k * normal(0, 1) < s and k * uniform(0, 1) < s - 1]
          """)
  void isProvedToSixDigits(double value, String program) {
    Programs.assertProves(value, 1e-6, 60_000, program);
  }
}
