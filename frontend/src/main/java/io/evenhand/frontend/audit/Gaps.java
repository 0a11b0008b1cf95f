package io.evenhand.frontend.audit;

import static io.evenhand.frontend.text.Phrases.count;
import static io.evenhand.frontend.text.Phrases.quote;

import io.evenhand.api.Bounds;
import io.evenhand.api.Criterion;
import io.evenhand.api.Result;
import io.evenhand.frontend.data.Remarks;
import io.evenhand.solver.Rational;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.Locale;

/** Warns where what is proved of the population model disagrees with the rows. */
final class Gaps {
  /** Sampling explains a gap of up to this many standard errors. */
  private static final double ERRORS = 3;

  private Gaps() {}

  /** Warns where the population model's rate is outside what sampling allows the rows' to be. */
  static void warnOfRates(Result.Disparity disparity, SimulatedRates simulation, Remarks remarks) {
    for (Result.Group group : disparity.groups()) {
      Result.Rows rows = group.rows().orElse(null);
      if (rows == null || rows.total() == 0) {
        continue;
      }
      Bounds rate = group.rate();
      boolean open =
          explains(rows, rate.lower(), rate.upper())
              && !(explains(rows, rate.lower(), rate.lower())
                  && explains(rows, rate.upper(), rate.upper()));
      if (open) {
        rate = simulation.rate(disparity.measure(), group.name()).orElse(rate);
      }
      if (!explains(rows, rate.lower(), rate.upper())) {
        double seen = (double) rows.hits() / rows.total();
        remarks.warn(
            String.format(
                Locale.ROOT,
                "For %s the population model's %s is %s than the %.1f%% on its %s, by more than"
                    + " sampling explains%s.",
                quote(group.name()),
                disparity.measure(),
                rate.lower() > seen ? "higher" : "lower",
                100 * seen,
                count(rows.total(), "row"),
                open ? ", as a simulation shows" : ""));
      }
    }
  }

  /** Whether some rate from low to high could have given these rows, by Wilson's score test. */
  private static boolean explains(Result.Rows rows, double low, double high) {
    double seen = (double) rows.hits() / rows.total();
    double nearest = Math.max(low, Math.min(high, seen));
    double error = Math.sqrt(nearest * (1 - nearest) / rows.total());
    return Math.abs(seen - nearest) <= ERRORS * error + 0.5 / rows.total();
  }

  /**
   * Warns where the proved ratio and that of the rows lie on different sides of the threshold. Near
   * it, a gap that sampling explains is enough to turn the verdict.
   */
  static void warnOfRatio(
      Result.Disparity disparity, Criterion criterion, BigDecimal epsilon, Remarks remarks) {
    List<Rational> rates =
        disparity.groups().stream()
            .flatMap(group -> group.rows().stream())
            .filter(rows -> rows.total() > 0)
            .map(rows -> Rational.of(rows.hits(), rows.total()))
            .toList();
    if (rates.size() < 2) {
      return;
    }
    boolean oneWay = criterion == Criterion.GROUP;
    Rational divisor = oneWay ? rates.get(1) : Collections.max(rates);
    if (divisor.isZero()) {
      return;
    }
    Rational ratio = (oneWay ? rates.get(0) : Collections.min(rates)).dividedBy(divisor);
    Rational threshold = Rational.ONE.minus(Rational.of(epsilon));
    boolean rowsPass = ratio.compareTo(threshold) >= (oneWay ? 1 : 0);
    Bounds proved = disparity.ratio();
    double level = threshold.doubleValue();
    if (rowsPass ? proved.upper() < level : proved.lower() > level) {
      remarks.warn(
          String.format(
              Locale.ROOT,
              "On the rows the ratio of %ss is %.3f, which %s the threshold, unlike the proved one:"
                  + " this finding depends on how the population is modelled.",
              disparity.measure(),
              ratio.doubleValue(),
              rowsPass ? "meets" : "misses"));
    }
  }
}
