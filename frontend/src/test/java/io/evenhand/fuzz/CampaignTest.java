package io.evenhand.fuzz;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.evenhand.Problem;
import io.evenhand.api.Bounds;
import io.evenhand.api.Criterion;
import io.evenhand.api.EngineKind;
import io.evenhand.api.InputException;
import io.evenhand.api.Options;
import io.evenhand.solver.Rational;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** The fuzzer: a short seeded campaign, a long one on request, and proof that it can fail. */
class CampaignTest {
  @Test
  void aShortCampaignFindsNoFault() {
    Campaign campaign = new Campaign(System.out);
    for (long seed = 0; seed < 80; seed++) {
      Specimen specimen = Specimen.of(seed);
      Options brief = specimen.options().withSteps(Math.min(specimen.options().steps(), 500));
      campaign.examine(new Specimen(seed, specimen.text(), brief));
    }
    assertEquals(List.of(), campaign.faults());
    assertTrue(campaign.count(Examination.Mark.ENUMERATED) > 5);
    assertTrue(campaign.count(Examination.Mark.REFUSED) < 8);
  }

  @Test
  @EnabledIfSystemProperty(named = "fuzz.minutes", matches = "\\d+")
  void aLongCampaignFindsNoFault() throws Exception {
    long first = Long.getLong("fuzz.seed", 0);
    Duration time = Duration.ofMinutes(Long.getLong("fuzz.minutes"));
    assertEquals(List.of(), Campaign.counted(first, Long.MAX_VALUE, time, new RuleCounter()));
  }

  /** The grade of a verifier that misreads one piece of a program. */
  private static Examination.Grade misread(String text, String written, String read) {
    Problem other = Problem.parse("fuzz.fr", text.replace(written, read));
    return Examination.of(
        new Specimen(3, text, Options.defaults().withCriterion(Criterion.PARITY)),
        (problem, options) -> other.verify(options));
  }

  @Test
  void eachKindOfFalseAnswerIsFound() {
    String[][] slips = {
      {"bound Pr[bernoulli(0.5) + bernoulli(1e-13) >= 2]", ">= 2", "> 2"},
      {"bound Pr[normal(0, 1) > 7]", "7", "7.1"},
      {"bound Pr[normal(0, 1) + normal(0, 1) + normal(0, 1) + normal(0, 1) > 1]", "> 1", "> 1.5"},
      {"x = bernoulli(0.5)\nbound Pr[x | x > 1] ** 0", "> 1", "> 0"},
      {"x = bernoulli(0.5)\nbound Pr[x | x > 0]", "> 0", "> 1"},
      {"assert Pr[bernoulli(0.5)] > 0.5", ">", ">="},
      {"s = binomial(2, 0.1)\nsensitiveAttribute(s + 0)\nfairnessTarget(s < 2)", "2, ", "1, "},
    };
    for (String[] slip : slips) {
      assertEquals(
          Examination.Mark.FALSE_BOUND, misread(slip[0], slip[1], slip[2]).mark(), slip[0]);
      assertFalse(misread(slip[0], "", "").mark().isFault(), slip[0]);
    }
    String quotient = "assert Pr[1 / (bernoulli(0.5) + %d) > 0] == 1";
    assertEquals(
        Examination.Mark.FALSE_MISTAKE, misread(quotient.formatted(0), "+ 0", "+ 1").mark());
    assertEquals(
        Examination.Mark.FALSE_MISTAKE, misread(quotient.formatted(1), "+ 1", "+ 0").mark());
  }

  @Test
  void aFaultIsShrunk() {
    String text = "a = normal(0, 1)\nb = bernoulli(0.5)\nbound Pr[a * a > -1 and 3 * b + 2 >= 5]\n";
    String least =
        Shrinker.shrink(
            text,
            smaller -> {
              try {
                return misread(smaller, ">=", ">").mark() == Examination.Mark.FALSE_BOUND;
              } catch (InputException e) {
                return false;
              }
            });
    assertFalse(least.contains("normal"), least);
    assertTrue(least.contains(">=") && least.length() < text.length() / 2, least);
  }

  @Test
  void theRulesThatAreReachedAreCounted() throws Exception {
    RuleCounter counter = new RuleCounter();
    Class<?> problem = counter.loadClass(Problem.class.getName());
    Object parsed =
        problem
            .getMethod("parse", String.class, String.class)
            .invoke(null, "one.fr", "bound Pr[uniform(0, 1) > 0.5]");
    problem.getMethod("verify").invoke(parsed);
    counter.endProgram();
    counter.endProgram();
    assertEquals(1, counter.counts().get("volume.tuned.Rules apply"));
    assertEquals(0, counter.counts().get("volume.tuned.Ladder of"));
  }

  @Test
  void aQuotientThatCancelsWhileADrawIsIntegratedOutIsNoFault() {
    String text = "x = abs(gaussian(0, 2))\nbound Pr[abs(x + normal(0, 1)) / x]\n";
    Specimen found = new Specimen(3, text, Options.defaults().withSteps(300));
    assertEquals(new Examination.Grade(Examination.Mark.SIMULATED, ""), Examination.of(found));
  }

  @Test
  void aGuardOutsideItsBoxDoesNotWidenTheBox() {
    String text =
        """
        x = categorical({-1: 0.2, 0: 0.2, 1: 0.2, 2: 0.2, 4: 0.2})
        if x >= categorical({1: 0.1, 0.2: 0.45, 0: 0.45}):
            x *= 1 / x if x else 0
        bound Pr[x and x < 1]
        """;
    Options options = Options.defaults().withEngine(EngineKind.SYMVOL).withSteps(10_000);
    Bounds found = Problem.parse("guard.fr", text).verify(options).findings().get(0).bounds();
    assertEquals(Optional.of(Rational.of(1, 5)), found.exact());
  }
}
