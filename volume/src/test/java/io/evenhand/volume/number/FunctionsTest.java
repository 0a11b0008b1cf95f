package io.evenhand.volume.number;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.evenhand.solver.Smooth;
import io.evenhand.volume.Reference;
import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The smooth functions, Φ and Owen's T against high-precision values. */
class FunctionsTest {
  private static final double ENDLESS = Double.POSITIVE_INFINITY;

  /** A point, and ranges of several sizes that hold it at an end or inside. */
  private static List<Interval> around(double x) {
    double near = 1e-12 * Math.abs(x);
    return List.of(
        Interval.of(x),
        Interval.of(x - near, x),
        Interval.of(x, x + near),
        Interval.of(x - 1, x + 2),
        Interval.of(-ENDLESS, x),
        Interval.of(x, ENDLESS));
  }

  @ParameterizedTest
  @EnumSource
  void smoothFunctionsAndSlopesContainTheTruth(Smooth function) {
    for (Reference line : Reference.named(function.name())) {
      for (Interval x : around(line.number(0))) {
        line.assertWithin(Elementary.apply(function, x), 1);
        line.assertWithin(Elementary.slope(function, x), 2);
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void smoothFunctionsAndSlopesAreTight(Smooth function) {
    for (Reference line : Reference.named(function.name())) {
      Interval x = Interval.of(line.number(0));
      double floor =
          switch (function) {
            case TANH -> 3e-15;
            case ERF -> 3e-14;
            default -> 1e-300;
          };
      line.assertTight(Elementary.apply(function, x), 1, 3e-15, floor);
      line.assertTight(Elementary.slope(function, x), 2, 3e-14, 0);
    }
  }

  @Test
  void erfInDoublesKeepsItsStatedError() {
    for (Reference line : Reference.named("ERF")) {
      double value = Elementary.approximate(Smooth.ERF, line.number(0));
      line.assertWithin(Interval.around(value, Elementary.ERF_ERROR), 1);
    }
  }

  @Test
  void theNormalTailContainsTheTruth() {
    for (Reference line : Reference.named("normal")) {
      double point = line.number(0);
      line.assertWithin(Normal.below(-point), 1);
      for (Interval x : around(point)) {
        line.assertWithin(Normal.above(x), 1);
        line.assertWithin(Normal.between(x, Interval.of(ENDLESS)), 1);
        line.assertWithin(Normal.between(Interval.of(-ENDLESS), x.negate()), 1);
        line.assertWithin(Normal.density(x), 2);
      }
    }
  }

  @Test
  void theNormalTailKeepsItsRelativePrecision() {
    for (Reference line : Reference.named("normal")) {
      double x = line.number(0);
      line.assertTight(Normal.above(x), 1, 2 * (x * x + 200) * Round.UNIT, 0);
    }
  }

  @Test
  void aRangeHasTheDifferenceOfItsTails() {
    List<Reference> lines = Reference.named("normal");
    for (int i = 1; i < lines.size(); i++) {
      Reference a = lines.get(i - 1);
      Reference b = lines.get(i);
      BigDecimal mass = a.exact(1).subtract(b.exact(1)).max(BigDecimal.ZERO);
      Interval bounds = Normal.between(Interval.of(a.number(0)), Interval.of(b.number(0)));
      new Reference(List.of(mass.toString())).assertWithin(bounds, 0);
    }
  }

  @Test
  void theNormalQuantileInvertsTheTail() {
    for (Reference line : Reference.named("normal")) {
      if (line.number(0) > -4 && line.number(0) < 36) {
        assertEquals(-line.number(0), Normal.quantile(line.number(1)), 1e-9);
      }
    }
  }

  @Test
  void trianglesStayWithinTheirProvedError() {
    for (Reference line : Reference.named("triangle")) {
      double h = line.number(0);
      double s = line.number(1);
      line.assertWithin(Interval.around(Owen.triangle(h, s), Owen.ERROR), 2);
      assertEquals(-Owen.triangle(h, s), Owen.triangle(-h, s), 0);
      assertEquals(Owen.triangle(h, s), Owen.triangle(-h, -s), 0);
    }
    assertTrue(Owen.triangle(0, 1) == 0 && Owen.triangle(1, 0) == 0);
  }
}
