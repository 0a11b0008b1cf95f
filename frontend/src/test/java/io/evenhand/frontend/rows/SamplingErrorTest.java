package io.evenhand.frontend.rows;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.evenhand.api.Bounds;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SamplingErrorTest {
  private static final int TRIALS = 1000;

  private static Amount people(long count, double weight) {
    return new Amount(
        count,
        count,
        BigDecimal.valueOf(weight).multiply(BigDecimal.valueOf(count)),
        count * weight * weight);
  }

  private static Rate rate(long hits, long total) {
    return new Rate(people(hits, 1), people(total - hits, 1));
  }

  /** The limits are SciPy's beta quantiles, or closed forms where all or none are hits. */
  @ParameterizedTest
  @CsvSource({
    "5, 10, 0.18708602844739855, 0.8129139715526015",
    "0, 20, 0, 0.16843347098308534",
    "1, 1, 0.025, 1",
    "1, 1000000, 2.5317807663794178e-08, 5.571630655166939e-06",
    "400000000, 1000000000, 0.3999696361579877, 0.40003036442088613"
  })
  void oneRateGetsClopperAndPearsonsInterval(long hits, long total, double lower, double upper) {
    Bounds found = SamplingError.ofRate(rate(hits, total), 0.05, 1);
    assertEquals(lower, found.lower(), 1e-4 * Math.min(lower, upper - lower));
    assertEquals(upper, found.upper(), 1e-4 * (upper - lower));
  }

  /** The groups' true rates run evenly from the lowest to the highest. */
  @ParameterizedTest
  @CsvSource({
    "2, 200, 0.3, 0.3, 0.05",
    "2, 200, 0.2, 0.6, 0.5",
    "3, 2, 0.5, 0.9, 0.05",
    "8, 40, 0.02, 0.1, 0.05",
    "40, 5, 0.5, 0.5, 0.05",
    "40, 100, 0.5, 0.5, 0.05",
    "40, 100, 0.5, 0.5, 0.5",
    "20, 60, 0.4, 0.5, 0.2"
  })
  void coversTheTrueRatioAndDifference(
      int groups, int size, double lowest, double highest, double error) {
    SplittableRandom random = new SplittableRandom(groups);
    Map<Integer, Bounds> byHits = new HashMap<>();
    int missed = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      List<Bounds> rates = new ArrayList<>();
      for (int group = 0; group < groups; group++) {
        double truth = lowest + (highest - lowest) * group / (groups - 1);
        int hits = 0;
        for (int person = 0; person < size; person++) {
          hits += random.nextDouble() < truth ? 1 : 0;
        }
        rates.add(
            byHits.computeIfAbsent(
                hits, own -> SamplingError.ofRate(rate(own, size), error, groups)));
      }
      boolean covered =
          SamplingError.ofRatio(rates).contains(lowest / highest)
              && SamplingError.ofDifference(rates).contains(highest - lowest);
      missed += covered ? 0 : 1;
    }
    assertTrue(missed <= error * TRIALS, missed + " of " + TRIALS);
  }

  /** One in ten of those sampled stands for ten times as many, and is far likelier to be a hit. */
  @Test
  void coversAWeightedRate() {
    SplittableRandom random = new SplittableRandom(1);
    double truth = (0.1 * 10 * 0.6 + 0.9 * 0.1) / (0.1 * 10 + 0.9);
    int missed = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      long[] counts = new long[4];
      for (int person = 0; person < 300; person++) {
        boolean heavy = random.nextDouble() < 0.1;
        counts[(heavy ? 2 : 0) + (random.nextDouble() < (heavy ? 0.6 : 0.1) ? 1 : 0)]++;
      }
      Rate rate =
          new Rate(
              people(counts[1], 1).plus(people(counts[3], 10)),
              people(counts[0], 1).plus(people(counts[2], 10)));
      missed += SamplingError.ofRate(rate, 0.05, 1).contains(truth) ? 0 : 1;
    }
    assertTrue(missed <= 0.05 * TRIALS, missed + " of " + TRIALS);
  }

  @Test
  void onlyUnequalWeightsWiden() {
    double plain = SamplingError.ofRate(rate(40, 100), 0.05, 2).width();
    assertEquals(
        plain,
        SamplingError.ofRate(new Rate(people(40, 7.5), people(60, 7.5)), 0.05, 2).width(),
        1e-6);
    Rate uneven = new Rate(people(20, 1).plus(people(20, 9)), people(30, 1).plus(people(30, 9)));
    assertTrue(SamplingError.ofRate(uneven, 0.05, 2).width() > 1.2 * plain);
  }
}
