package io.evenhand.frontend.choices;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.evenhand.api.Options;
import io.evenhand.frontend.language.Script;
import io.evenhand.frontend.program.Parameter;
import io.evenhand.solver.Budget;
import io.evenhand.solver.Rational;
import io.evenhand.volume.number.Interval;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Bounds on boxes against closed forms. */
class ProbeTest {
  /** A program with one unknown, its value, and a place where that value is level. */
  private record Case(String program, DoubleUnaryOperator value, double level) {}

  private static double phi(double x) {
    return new NormalDistribution(null, 0, 1).cumulativeProbability(x);
  }

  private static Probe probe(String program) {
    Script script = Script.parse("test.fr", program.replace('¶', '\n'));
    return new Probe(
        script.template(Set.of(Parameter.Kind.UNKNOWN), 5, Budget.unlimited()),
        0,
        Options.defaults(),
        Budget.unlimited());
  }

  private static Interval read(Probe probe, double from, double to) {
    Leeway side = Leeway.closed(Rational.exactly(from), Rational.exactly(to));
    return probe.read(probe.dials().whole().with(0, side)).value();
  }

  private static Stream<Case> cases() {
    return Stream.of(
        new Case("bound Pr[-1 < normal(unknown(-2, 2), 1) < 1]", t -> phi(1 - t) - phi(-1 - t), 0),
        new Case(
            "bound Pr[1 < normal(0, unknown(0.25, 4)) < 2]", t -> phi(2 / t) - phi(1 / t), 1.471),
        new Case(
            "bound Pr[1 < gaussian(0, unknown(0.25, 4)) < 2]",
            t -> phi(2 / Math.sqrt(t)) - phi(1 / Math.sqrt(t)),
            2.164),
        new Case(
            "bound Pr[1 < exponential(unknown(0.125, 3)) < 2]",
            t -> Math.exp(-t) - Math.exp(-2 * t),
            0.693),
        new Case(
            "t = unknown(-1, 1)¶bound Pr[t - 1 < laplace(0, 1) < t + 1]",
            t -> 1 - (Math.exp(t - 1) + Math.exp(-t - 1)) / 2,
            0),
        new Case(
            "t = unknown(-2, 2)¶bound Pr[t * normal(0, 1) + normal(0, 1) > 1]",
            t -> phi(-1 / Math.sqrt(1 + t * t)),
            0),
        new Case(
            "bound Pr[binomial(4, unknown(0, 1)) == 2]", t -> 6 * Math.pow(t * (1 - t), 2), 0.5),
        new Case("bound Pr[poisson(unknown(0.5, 3)) == 2]", t -> Math.exp(-t) * t * t / 2, 2),
        new Case(
            "m = bernoulli(unknown(0.125, 0.875))¶bound Pr[normal(m, 1) > 0 | m == 1]",
            t -> phi(1),
            0.5),
        new Case(
            "t = unknown(-1, 1)¶x = normal(0, 1)¶bound Pr[x < t + 1 | x > t - 1] * Pr[x > t - 1]",
            t -> phi(t + 1) - phi(t - 1),
            0),
        new Case(
            "m = bernoulli(0.01)¶x = normal(0, 2) if m else normal(0, 1)¶sensitiveAttribute(m == 1)"
                + "¶fairnessTarget(x > unknown(-4, 1))",
            t -> phi(-t / 2) / phi(-t),
            -1.24));
  }

  @TestFactory
  Stream<DynamicTest> boxesHoldEveryValueAndShrinkAsTheirSquare() {
    return cases().map(own -> DynamicTest.dynamicTest(own.program, () -> check(own)));
  }

  private static void check(Case own) {
    Probe probe = probe(own.program);
    Leeway whole = probe.dials().whole().side(0);
    probe.read(probe.dials().whole());
    SplittableRandom random = new SplittableRandom(2);
    for (int round = 0; round < 12; round++) {
      double width = Math.scalb(whole.width(), -random.nextInt(1, 8));
      double from =
          whole.end(false).doubleValue() + (whole.width() - width) * random.nextInt(65) / 64;
      Interval bounds = read(probe, from, from + width);
      for (int i = 0; i <= 8; i++) {
        double value = own.value.applyAsDouble(from + width * i / 8);
        assertTrue(bounds.overlaps(Interval.around(value, 1e-12)), bounds + " from " + from);
      }
    }
    Interval level = read(probe, own.level - 0x1p-9, own.level + 0x1p-9);
    assertTrue(level.width() < 1e-4, level.toString());
  }

  @Test
  void unknownsShareADialOnlyIfTheyActThroughOneSum() {
    String start =
        "a = unknown(0, 1)¶b = unknown(2, 4)¶x = normal(0, 1)¶y = normal(0, 1)¶bound Pr[";
    assertEquals(
        1, probe(start + "x + a - 2 * b > 0 and y > 2 * a - 4 * b]").dials().whole().size());
    assertEquals(1, probe(start + "a * x + b * x > y]").dials().whole().size());
    assertEquals(2, probe(start + "x + a - 2 * b > 0 and y > a + 2 * b]").dials().whole().size());
    assertEquals(2, probe(start + "a * x + b * y > 0]").dials().whole().size());
    assertEquals(2, probe(start + "x > a + b + a * b]").dials().whole().size());
  }
}
