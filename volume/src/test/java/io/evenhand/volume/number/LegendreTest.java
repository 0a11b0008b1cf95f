package io.evenhand.volume.number;

import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LegendreTest {
  @ParameterizedTest
  @ValueSource(ints = {2, 4, 6, 8, 10, 12, 14, 16})
  void isExactOnPolynomialsAndKeepsItsErrorBound(int points) {
    Interval power = Legendre.of(points).mean(0, 1, x -> x.pow(2 * points - 1)).times(2 * points);
    assertTrue(power.contains(1) && power.width() < 1e-11, power.toString());
    // Within 20 of the range from −1 to 1, |exp z| is at most exp 21.
    double error = Legendre.error(points, Math.exp(21), 20);
    Interval mean = Legendre.of(points).mean(-1, 1, Elementary::exp);
    assertTrue(mean.plus(Interval.around(0, error)).contains(Math.sinh(1)), mean + " ± " + error);
    assertTrue(points < 10 || error < 1e-20);
  }
}
