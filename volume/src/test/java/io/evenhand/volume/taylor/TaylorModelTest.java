package io.evenhand.volume.taylor;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.evenhand.solver.Smooth;
import io.evenhand.volume.number.Elementary;
import io.evenhand.volume.number.Interval;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class TaylorModelTest {
  /** A model of a function of one variable, and an enclosure of its value at one point. */
  private record Pair(TaylorModel model, Interval value) {}

  private static Pair random(Random random, Pair x, int depth) {
    if (depth == 0) {
      Interval shift = Interval.of(random.nextGaussian());
      return new Pair(x.model.plus(shift), x.value.plus(shift));
    }
    Pair a = random(random, x, depth - 1);
    Pair b = random(random, x, random.nextInt(depth));
    Smooth function = List.of(Smooth.values()).get(random.nextInt(Smooth.values().length));
    int exponent = random.nextInt(7) - 3;
    return switch (random.nextInt(7)) {
      case 0 -> new Pair(a.model.minus(b.model), a.value.minus(b.value));
      case 1 -> new Pair(a.model.times(b.model), a.value.times(b.value));
      case 2 -> new Pair(Series.pow(a.model, exponent), a.value.pow(exponent));
      case 3 -> new Pair(a.model.positivePart(), a.value.max(Interval.ZERO));
      case 4 -> new Pair(a.model.hull(b.model), random.nextBoolean() ? a.value : b.value);
      default -> new Pair(Series.apply(function, a.model), Elementary.apply(function, a.value));
    };
  }

  @Test
  void aModelEnclosesItsFunctionAtEveryPoint() {
    Random random = new Random(1);
    int sharp = 0;
    for (int i = 0; i < 4000; i++) {
      Interval radius = Interval.of(Math.scalb(1.0, 1 - random.nextInt(8)));
      Interval at = Interval.of(i % 3 == 0 ? random.nextDouble(-1, 1) : 2 * (i % 3) - 3);
      TaylorModel x = TaylorModel.ramp(Monomials.in(1), 0, radius.negate(), radius);
      Pair pair = random(random, new Pair(x, at.times(radius)), 1 + i % 4);
      Interval enclosed = pair.model.at(TaylorModel.of(Monomials.in(0), at)).range();
      assertTrue(enclosed.overlaps(pair.value), i + ": " + enclosed + " for " + pair.value);
      sharp += enclosed.width() < 1e-9 ? 1 : 0;
    }
    assertTrue(sharp > 1000, sharp + " are sharp");
  }

  @Test
  void aMeanKeepsItsDigitsFarBelowTheDoubles() {
    Monomials basis = Monomials.in(3);
    TaylorModel sum = TaylorModel.of(basis, Interval.of(-5000));
    for (int i = 0; i < 3; i++) {
      sum = sum.plus(TaylorModel.ramp(basis, i, Interval.ZERO, Interval.of(0.0625)));
    }
    Scaled mean = Series.exp(sum).mean();
    Interval log =
        Elementary.log(mean.digits()).plus(Elementary.log(Interval.of(2)).times(mean.exponent()));
    assertTrue(log.contains(3 * Math.log(Math.expm1(0.0625) / 0.0625) - 5000), log.toString());
    assertTrue(log.width() < 1e-8, log.toString());
  }
}
