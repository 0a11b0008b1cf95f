package io.evenhand.frontend.language;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.evenhand.Problem;
import io.evenhand.api.Bounds;
import io.evenhand.api.Criterion;
import io.evenhand.api.EngineKind;
import io.evenhand.api.Guarantee;
import io.evenhand.api.Options;
import io.evenhand.api.Result;
import io.evenhand.api.Verdict;
import io.evenhand.frontend.language.syntax.Limit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;

/** The programs in examples/ against answers that are worked out by other means. */
class ExamplesTest {
  private static final Options TIGHT = Options.defaults().withWidth(1e-6);

  private static double phi(double x) {
    return new NormalDistribution(null, 0, 1).cumulativeProbability(x);
  }

  private static String text(String name) throws IOException {
    return Files.readString(Path.of("../examples", name + ".fr"));
  }

  /** Also holds the file to the verdict that its comment announces. */
  private static Result check(String name, Options options, double... expected) throws IOException {
    String text = text(name);
    Result result = Problem.parse(name, text).verify(options);
    assertEquals(
        text.lines().filter(line -> line.startsWith("# Expect: ")).findFirst(),
        result.verdict().map(verdict -> "# Expect: " + verdict.name().toLowerCase(Locale.ROOT)));
    assertEquals(expected.length, result.findings().size());
    for (int i = 0; i < expected.length; i++) {
      Bounds bounds = result.findings().get(i).bounds();
      assertTrue(
          bounds.lower() - 1e-10 <= expected[i]
              && expected[i] <= bounds.upper() + 1e-10
              && bounds.width() <= options.width().getAsDouble(),
          bounds + " for " + expected[i]);
    }
    return result;
  }

  /** Simpson's rule over the college rank, given the chance of enough experience. */
  private static double hired(double meanRank, DoubleUnaryOperator enough) {
    int parts = 2000;
    double step = 0.06;
    double sum = 0;
    for (int i = 0; i <= parts; i++) {
      double rank = 5 + i * step;
      double density = Math.exp(-Math.pow(rank - meanRank, 2) / 200) / Math.sqrt(200 * Math.PI);
      sum += (i % parts == 0 ? 1 : 2 + 2 * (i % 2)) * density * enough.applyAsDouble(rank);
    }
    return phi((5 - meanRank) / 10) + sum * step / 3;
  }

  @Test
  void hiring() throws IOException {
    DoubleUnaryOperator before = rank -> phi((10 - (rank - 5)) / 5);
    DoubleUnaryOperator after = rank -> phi((10 - (rank - 5) / 5) / 5);
    check("hiring", TIGHT, hired(30, before) / hired(25, before));
    check("hiring-repaired", TIGHT, hired(30, after) / hired(25, after));
  }

  @Test
  void uncertain() throws IOException {
    Result result = Problem.parse("uncertain", text("uncertain")).verify();
    DoubleUnaryOperator enough = rank -> phi((9 - (rank - 5) / 5) / 5);
    Bounds least = result.findings().get(0).extremes().orElseThrow().least();
    assertEquals(hired(31, enough) / hired(25, enough), least.upper(), 1e-9);
    assertTrue(least.lower() > 0.9);
  }

  @Test
  void intersection() throws IOException {
    check("intersection", TIGHT, phi(-0.5) / 0.5);
    for (String alone : List.of("(sex)", "(age)")) {
      Result result =
          Problem.parse(alone, text("intersection").replace("(sex, age)", alone)).verify();
      assertEquals(Verdict.HOLDS, result.verdict().get());
    }
  }

  @Test
  void screening() throws IOException {
    check("screening", TIGHT.withCriterion(Criterion.OPPORTUNITY), phi(1.1) / phi(1.2));
    Result parity =
        Problem.parse("screening", text("screening")).verify(TIGHT.withCriterion(Criterion.PARITY));
    assertEquals(Verdict.VIOLATED, parity.verdict().get());
  }

  /** The band has area 100² − 95², and two triangles with sides of 5 straddle the cut-off. */
  @Test
  void individual() throws IOException {
    check("individual", TIGHT, 1 - 25.0 / 975);
  }

  /** The margin has mean 10,000 and deviation 13,000. */
  @Test
  void robustness() throws IOException {
    check("robustness", TIGHT, phi(-8.0 / 13) - phi(-12.0 / 13));
  }

  /** The logarithm of the burden has mean −1.3 and deviation 0.5. */
  @Test
  void affordability() throws IOException {
    double expected = 1 - phi((Math.log(0.35) + 1.3) / 0.5) / phi((Math.log(0.5) + 1.3) / 0.5);
    check("affordability", TIGHT.withWidth(1e-3), expected);
  }

  /** It takes four failures to wait more than 1,000. */
  @Test
  void retries() throws IOException {
    check("retries", TIGHT, Math.pow(0.2, 4), 0.8);
  }

  @Test
  void privacy() throws IOException {
    check("privacy", TIGHT, 3, 3);
  }

  @Test
  void spares() throws IOException {
    double enough = new PoissonDistribution(null, 3.6, 1e-12, 1000).cumulativeProbability(6);
    assertEquals(Guarantee.PROOF, check("spares", TIGHT, enough, Math.exp(-0.125)).guarantee());
  }

  /** By Sparre Andersen's theorem it is C(2n, n) / 4ⁿ, for any symmetric continuous step. */
  @Test
  void drawdown() throws IOException {
    double expected = 1;
    for (int day = 1; day <= 250; day++) {
      expected *= 1 - 0.5 / day;
    }
    Options sampling = Options.defaults().withEngine(EngineKind.SAMPLE).withWidth(0.03);
    assertEquals(Guarantee.STATISTICAL, check("drawdown", sampling, expected).guarantee());
  }

  @Test
  void theReferenceStatesEveryLimitAndItsProgramRuns() throws IOException {
    String reference = Files.readString(Path.of("../docs/language.md"));
    for (Limit limit : Limit.values()) {
      String row = String.format(Locale.ROOT, "| %,d |", limit.most());
      assertTrue(reference.contains(row), limit + " " + row);
    }
    String program = reference.split("```python\n", -1)[1].split("```", -1)[0];
    Result result = Problem.parse("reference", program).verify(Options.defaults().withWidth(1));
    assertEquals(Verdict.VIOLATED, result.verdict().get());
  }
}
