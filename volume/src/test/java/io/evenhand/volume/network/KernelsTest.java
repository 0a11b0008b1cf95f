package io.evenhand.volume.network;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.evenhand.solver.Rational;
import io.evenhand.solver.Smooth;
import io.evenhand.volume.number.Elementary;
import io.evenhand.volume.number.Interval;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The closed forms of the search for networks, against exact and enclosed values. */
class KernelsTest {
  private static Rational exactlyBelow(double[] widths, double level) {
    Rational sum = Rational.ZERO;
    Rational volume = Rational.ONE;
    for (int j = 0; j < widths.length; j++) {
      volume = volume.times(Rational.exactly(widths[j])).times(Rational.of(j + 1));
    }
    for (int subset = 0; subset < 1 << widths.length; subset++) {
      Rational left = Rational.exactly(level);
      for (int j = 0; j < widths.length; j++) {
        left = (subset >> j & 1) == 0 ? left : left.minus(Rational.exactly(widths[j]));
      }
      Rational power = left.signum() > 0 ? left.pow(widths.length) : Rational.ZERO;
      sum = Integer.bitCount(subset) % 2 == 0 ? sum.plus(power) : sum.minus(power);
    }
    return sum.dividedBy(volume);
  }

  @Test
  void evenTailsAreJustBelowTheExactOnes() {
    Random random = new Random(1);
    for (int trial = 0; trial < 300; trial++) {
      double scale = StrictMath.pow(10, random.nextInt(41) - 20);
      int orders = 1 + random.nextInt(12);
      double[] widths = new double[1 + random.nextInt(5)];
      double total = 0;
      for (int j = 0; j < widths.length; j++) {
        widths[j] = scale * StrictMath.pow(10, -orders * random.nextDouble());
        total += widths[j];
      }
      double near = StrictMath.pow(random.nextDouble(), 1 + trial % 7);
      double level = total * (trial % 2 == 0 ? near : 1 - near);
      Rational exact = exactlyBelow(widths, level);
      double bound = EvenTail.below(widths.clone(), widths.length, level);
      assertTrue(Rational.exactly(bound).compareTo(exact) <= 0, "trial " + trial);
      assertEquals(exact.doubleValue(), bound, 0.01, "trial " + trial);
    }
  }

  @Test
  void activationsStayBetweenTheirLines() {
    Random random = new Random(2);
    for (Smooth function : List.of(Smooth.SIGMOID, Smooth.TANH, Smooth.ERF)) {
      for (boolean gated : new boolean[] {false, true}) {
        Activation activation = new Activation(function, gated);
        for (int trial = 0; trial < 300; trial++) {
          double width = trial % 20 == 0 ? 0 : StrictMath.pow(10, 6 * random.nextDouble() - 3.5);
          double low = random.nextGaussian() * (trial % 5 == 0 ? 30 : 1.5) - width / 2;
          Activation.Line line = activation.over(low, low + width);
          Interval seen = null;
          for (int i = 0; i <= 64; i++) {
            Interval z = Interval.of(low + width * (i / 64.0));
            Interval value = Elementary.apply(function, z);
            Interval rest = (gated ? value.times(z) : value).minus(z.times(line.slope()));
            assertTrue(
                line.least() <= rest.upper() && rest.lower() <= line.most(), function + " at " + z);
            seen = seen == null ? rest : seen.hull(rest);
          }
          double room = 1.3 * seen.width() + width * width + 1e-3;
          assertTrue(line.most() - line.least() < room, function + " from " + low);
        }
      }
    }
  }
}
