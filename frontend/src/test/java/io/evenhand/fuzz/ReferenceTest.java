package io.evenhand.fuzz;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.evenhand.Problem;
import io.evenhand.api.Result;
import io.evenhand.frontend.simulate.Figure;
import io.evenhand.frontend.simulate.Opinion;
import io.evenhand.frontend.simulate.Real;
import io.evenhand.frontend.simulate.Simulation;
import io.evenhand.frontend.simulate.Ternary;
import io.evenhand.frontend.simulate.WrittenProgram;
import io.evenhand.solver.Budget;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The reference itself, against closed forms. No engine takes part. */
class ReferenceTest {
  private static final Result EMPTY = Problem.parse("none.fr", "x = 1").verify();

  private static Figure enumerated(String text) {
    WrittenProgram program = Specimen.rehearse(text, 0);
    return program.opinion(EMPTY, Enumeration.of(program, 400, 1_000)).figures().get(0);
  }

  private static void assertExactly(String fraction, String text) {
    assertEquals(fraction, String.valueOf(enumerated(text).value().exact()), text);
  }

  private static void assertNear(double expected, double width, Real found, String text) {
    assertTrue(
        found.low() <= expected && expected <= found.high() && found.high() - found.low() < width,
        text + ": " + found);
  }

  @Test
  void discreteProgramsAreExact() {
    assertExactly("3/4", "s = bernoulli(0.5) + bernoulli(0.5)\nbound Pr[s > 0 and s + 0.25 > 1/s]");
    assertExactly("1", "bound Pr[0.1 + 0.2 == 0.3 and 1e308 * 10 > 1e308]");
    assertExactly("1/3", "k = binomial(2, 0.5)\nassume(k > 0)\nbound Pr[k == 2]");
    assertExactly("5/8", "s = categorical({\"a\": 0.25, 1: 0.75})\nbound Pr[s == other.s]");
    assertExactly("1/2", "x = bernoulli(0.5)\nbound Pr[exists(t, 0 < t < 1 and t + 2 * x > 2.5)]");
    assertExactly(
        "1/8",
        """
        def first():
            for i in range(5, 0, -1):
                if bernoulli(0.5):
                    return i
            return 0
        bound Pr[first() == 3]
        """);
    assertEquals(Ternary.NO, enumerated("x = bernoulli(0.5)\nbound Pr[x | x > 1] ** 0").defined());
  }

  @Test
  void aDrawThatMayNotBeReachedDoesNotShiftTheLaterOnes() {
    String text =
        "x = uniform(-1, 1)\nif x > 0.1 or bernoulli(0.2):\n    x = 1\nbound Pr[bernoulli(0.5)]";
    assertNear(0.5, 1e-3, enumerated(text).value(), text);
  }

  @Test
  void oneContinuousDrawIsEnclosedClosely() {
    String tail = "bound Pr[normal(1, 2) > 11]";
    assertNear(2.866515718791939e-7, 1e-12, enumerated(tail).value(), tail);
    String loop = "n = 0\nwhile bernoulli(0.5):\n    n += 1\nbound Pr[n == 3]";
    assertNear(1 / 16.0, 1e-15, enumerated(loop).value(), loop);
  }

  @Test
  void eachDistributionIsSimulated() {
    Map<String, Double> chances =
        Map.ofEntries(
            Map.entry("gaussian(1, 4) < 3", 0.841344746),
            Map.entry("lognormal(0, 2) < exp(2)", 0.841344746),
            Map.entry("laplace(1, 2) < 3", 1 - Math.exp(-1) / 2),
            Map.entry("exponential(2) > 1", Math.exp(-2)),
            Map.entry("step([(0, 2, 0.4), (1, 1, 0.6)]) <= 1", 0.8),
            Map.entry("gamma(2, 3) > 3", 2 / Math.E),
            Map.entry("gamma(0.5, 2) < 1", 0.682689492),
            Map.entry("beta(2, 1) < 0.5", 0.25),
            Map.entry("weibull(2, 2) > 1", Math.exp(-0.25)),
            Map.entry("poisson(2) == 1", 2 * Math.exp(-2)),
            Map.entry("poisson(40) <= 40", 0.541918178),
            Map.entry("binomial(41, 0.5) <= 20", 0.5),
            Map.entry("x + 0.1 + 0.2 == x + 0.3", 1.0),
            Map.entry("forall(t, not -1 <= t <= 1 or x + t < 1)", 0.5));
    chances.forEach(
        (event, chance) -> {
          WrittenProgram program =
              Specimen.rehearse("x = normal(0, 1)\nbound Pr[" + event + "]", 0);
          Simulation simulation = new Simulation(program, 1, 100);
          simulation.run(4_000, Budget.unlimited());
          Opinion opinion = program.opinion(EMPTY, simulation.observations(EMPTY, 1e-3));
          assertNear(chance, 0.08, opinion.figures().get(0).value(), event);
        });
  }
}
