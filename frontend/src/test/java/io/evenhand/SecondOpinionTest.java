package io.evenhand;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.evenhand.api.Bounds;
import io.evenhand.api.EngineKind;
import io.evenhand.api.Options;
import io.evenhand.api.Result;
import io.evenhand.frontend.language.Script;
import io.evenhand.frontend.program.Program;
import io.evenhand.frontend.report.JsonReport;
import io.evenhand.frontend.report.TextReport;
import io.evenhand.frontend.simulate.SecondOpinion;
import io.evenhand.frontend.verify.ScriptSubject;
import io.evenhand.frontend.verify.Subject;
import io.evenhand.frontend.verify.Verifier;
import io.evenhand.solver.Budget;
import io.evenhand.volume.Engine;
import io.evenhand.volume.Question;
import io.evenhand.volume.tuned.TunedEngine;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** Estimates and cross-checks, through the library and in every report. */
class SecondOpinionTest {
  /** By symmetry, the value is a half. */
  private static final String HARD =
      """
      s = 0
      x = normal(0, 1)
      for i in range(6):
          y = normal(0, 1)
          s += x * y * tanh(x + y) ** 2
          x = y
      bound Pr[s * normal(0, 1) + x * s * s > 0]
      """;

  private static final Options BRIEF = Options.defaults().withSteps(10_000).withWidth(1e-12);

  @Test
  void aProofThatFallsShortHasAnEstimateThatMovesNothing() {
    Result result = Problem.parse("hard.fr", HARD).verify(BRIEF);
    Result bare = Verifier.verify(ScriptSubject.parse("hard.fr", HARD, Map.of()), BRIEF);
    Bounds estimate = result.findings().get(0).estimate().orElseThrow();
    assertTrue(estimate.contains(0.5) && estimate.width() < 0.25, estimate.toString());
    assertEquals(bare.findings().get(0).bounds(), result.findings().get(0).bounds());
    assertEquals(bare.steps(), result.steps());
    assertEquals(BRIEF.timeout(), result.options().timeout());
    assertEquals(result.findings(), Problem.parse("hard.fr", HARD).verify(BRIEF).findings());
    assertTrue(TextReport.of(result, false).contains("Estimate, not proved: 0.4"));
    assertTrue(JsonReport.of(result).matches(".*\"estimate\": ?\\{\"lower\": ?0.4.*"));
  }

  @Test
  void aCompleteProofHasNone() {
    Result result = Problem.parse("easy.fr", "bound Pr[normal(0, 1) > 1]").verify();
    assertEquals(Optional.empty(), result.findings().get(0).estimate());
    assertEquals(Optional.empty(), result.crossCheck());
  }

  @Test
  void aProblemOfTermsIsEstimatedBySampling() {
    Program program = Script.parse("hard.fr", HARD).lower(1, Budget.unlimited());
    Options options = BRIEF.withSteps(20_000);
    Result result = SecondOpinion.add(Verifier.verify(Subject.of(program), options), null, options);
    Bounds estimate = result.findings().get(0).estimate().orElseThrow();
    assertTrue(estimate.contains(0.5) && estimate.width() < 0.03, estimate.toString());
  }

  @Test
  void aCrossCheckPassesATrueBoundAndStopsAFalseOne() {
    String text = "x = uniform(0, 1)\nbound Pr[x + 0.1 + 0.2 >= x + 0.3 and x < 0.5]";
    Options checking = Options.defaults().withCrossCheck(true);
    Result proof = Problem.parse("half.fr", text).verify(checking);
    assertTrue(proof.crossCheck().orElseThrow().startsWith("passed: "));
    assertTrue(TextReport.of(proof, false).contains("Cross-check passed: "));
    Script other = Script.parse("half.fr", "bound Pr[uniform(0, 1) < 0.52]");
    String message =
        assertThrows(IllegalStateException.class, () -> SecondOpinion.add(proof, other, checking))
            .getMessage();
    assertTrue(message.contains("is proved to be in [0.5, 0.5]") && message.contains("report"));
  }

  @Test
  void aFalseEngineIsCaughtWithoutTheText() {
    Subject subject = ScriptSubject.parse("one.fr", "bound Pr[normal(0, 1) > 0.1]", Map.of());
    Options checking = Options.defaults().withCrossCheck(true);
    Engine opposite =
        (draws, questions, resources) ->
            new TunedEngine()
                .start(
                    draws,
                    questions.stream().map(q -> Question.of(q.event().not())).toList(),
                    resources);
    Result wrong = Verifier.verify(subject, checking, Budget.unlimited(), opposite);
    assertThrows(IllegalStateException.class, () -> SecondOpinion.add(wrong, null, checking));
    Result right = SecondOpinion.add(Verifier.verify(subject, checking), null, checking);
    assertTrue(right.crossCheck().orElseThrow().startsWith("passed: "));
  }

  @Test
  void massThatDoublesCannotPlaceIsNotMiscounted() {
    Options sampling = Options.defaults().withEngine(EngineKind.SAMPLE).withSamples(8_192);
    Problem crowded = Problem.parse("beta.fr", "bound Pr[beta(1, 0.05) > 1 - 1e-20]");
    Bounds found = crowded.verify(sampling).findings().get(0).bounds();
    assertTrue(found.contains(0.1) && found.upper() < 0.25, found.toString());
  }

  @Test
  void groupsAreCheckedEachByItsName() {
    String text =
        "a = categorical({1: 0.2, 9: 0.3, 10: 0.4, 100: 0.1})\nb = categorical({1: 0.2, 9: 0.3, 10: 0.4, 100: 0.1})\nsensitiveAttribute(a, b)\n";
    Options checking = Options.defaults().withCrossCheck(true);
    Result proof = Problem.parse("many.fr", text + "fairnessTarget(a > b)").verify();
    Script swapped = Script.parse("many.fr", text + "fairnessTarget(a > b + (a == 10))");
    String message =
        assertThrows(IllegalStateException.class, () -> SecondOpinion.add(proof, swapped, checking))
            .getMessage();
    assertTrue(message.contains("the selection rate of a = 10, b = 9 is proved"), message);
  }
}
