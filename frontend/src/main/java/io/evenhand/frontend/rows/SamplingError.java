package io.evenhand.frontend.rows;

import io.evenhand.api.Bounds;
import java.util.List;
import org.apache.commons.math3.special.Beta;

/**
 * What counts tell of the people that they are a random sample of.
 *
 * <p>Given the groups' sizes, their counts are independent binomials. Each of k rates gets Clopper
 * and Pearson's interval at confidence C^(1/k), so all k hold together with a chance of at least C
 * (Šidák), however small the groups. Then the ratio and the difference lie between their least and
 * greatest values on that box. Nothing depends on which group seems worst, so equal rates and many
 * groups cost no coverage.
 *
 * <p>Weighted counts are not binomial. They are given an effective size: the lesser of Kish's, from
 * the weights alone, and Korn and Graubard's, from the rate's own variance. That is the usual
 * approximation, not a theorem, and it knows nothing of a survey's clusters.
 */
final class SamplingError {
  /** More people count as this many, which can only widen an interval that is narrow already. */
  private static final double MOST_PEOPLE = 1e9;

  /** A limit is found to this part of its distance from the rate, on the side that is safe. */
  private static final double PRECISION = 1e-7;

  private SamplingError() {}

  /** An interval for one of so many rates, which all hold but for a chance of error. */
  static Bounds ofRate(Rate rate, double error, int rates) {
    double tail = -StrictMath.expm1(StrictMath.log1p(-error) / rates) / 2;
    double whole = rate.all().weight().doubleValue();
    double yes = rate.yes().weight().doubleValue() / whole;
    double no = rate.no().weight().doubleValue() / whole;
    double size =
        Math.min(
            Math.min(MOST_PEOPLE, (double) rate.total()), whole * whole / rate.all().squares());
    if (yes > 0 && no > 0) {
      double variance =
          (rate.yes().squares() * no * no + rate.no().squares() * yes * yes) / (whole * whole);
      size = variance > 0 ? Math.min(size, yes * no / variance) : size;
    }
    return Bounds.of(least(yes * size, no * size, tail), 1 - least(no * size, yes * size, tail));
  }

  /** The rate at which so many hits or more have the chance of a tail, or a little less. */
  private static double least(double hits, double misses, double tail) {
    double seen = hits / (hits + misses);
    double low = 0;
    double high = seen;
    for (int i = 0; i < 64 && high - low > PRECISION * Math.min(high, seen - low); i++) {
      double middle = (low + high) / 2;
      if (Beta.regularizedBeta(middle, hits, misses + 1) < tail) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** The lowest rate ÷ the highest, which is the least quotient of two different groups' rates. */
  static Bounds ofRatio(List<Bounds> rates) {
    double lower = 1;
    double upper = 1;
    for (int i = 0; i < rates.size(); i++) {
      for (int j = 0; j < rates.size(); j++) {
        if (i != j) {
          Bounds quotient = ofQuotient(rates.get(i), rates.get(j));
          lower = Math.min(lower, quotient.lower());
          upper = Math.min(upper, quotient.upper());
        }
      }
    }
    return Bounds.of(lower, upper);
  }

  /** One rate ÷ another. No rate's interval ends at 0. */
  static Bounds ofQuotient(Bounds first, Bounds second) {
    return Bounds.of(first.lower() / second.upper(), first.upper() / second.lower());
  }

  /** The highest rate minus the lowest. */
  static Bounds ofDifference(List<Bounds> rates) {
    double lower = 0;
    double upper = 0;
    for (int i = 0; i < rates.size(); i++) {
      for (int j = 0; j < rates.size(); j++) {
        if (i != j) {
          lower = Math.max(lower, rates.get(i).lower() - rates.get(j).upper());
          upper = Math.max(upper, rates.get(i).upper() - rates.get(j).lower());
        }
      }
    }
    return Bounds.of(lower, upper);
  }
}
