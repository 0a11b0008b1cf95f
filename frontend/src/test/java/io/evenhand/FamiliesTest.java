package io.evenhand;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Gamma, beta, Weibull, Poisson and binomial draws, against conjugate priors and SciPy. */
class FamiliesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      textBlock =
          """
          0.685326297217 → 1e-9 → p = beta(2.5, 3)¶for i in range(7): assume(bernoulli(p))¶for i in range(2): assume(not bernoulli(p))¶bound Pr[p > 0.6]
          0.375 → 1e-8 → p = beta(0.5, 0.5)¶bound Pr[bernoulli(p) and bernoulli(p)]
          0.38525676595371 → 1e-9 → r = gamma(3.3, 2)¶for i in range(3): assume(exponential(r) > 1)¶bound Pr[r > 1]
          0.12764902946872 → 1e-9 → x = weibull(1.7, 2)¶bound Pr[x > max(gamma(2.5, 1), gamma(2.5, 1), gamma(2.5, 1))]
          0.27453210331993 → 1e-4 → bound Pr[gamma(2.5, 1) + gamma(1.1, 1) + gamma(4, 1) > 9]
          0.2639010709 → 1e-4 → bound Pr[beta(2, 3) * beta(5, 2) * beta(7, 4) < 0.1]
          0.042665867539275 → 1e-9 → bound Pr[poisson(3) + poisson(4.5) > 12]
          0.13529711620318 → 1e-9 → bound Pr[binomial(10000, 0.3) > 3050]
          0.88671875 → 1e-9 → p = uniform(0, 1)¶assume(binomial(10, p) == 7)¶bound Pr[p > 0.5]
          """)
  void isProved(double value, double width, String program) {
    Programs.assertProves(value, width, 60_000, program);
  }
}
