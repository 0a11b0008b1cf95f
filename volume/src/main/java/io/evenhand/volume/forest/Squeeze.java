package io.evenhand.volume.forest;

/**
 * Bounds Pr[a + r ≤ 0] from the distribution of a, for any r of mean zero whose variance and whose
 * covariance with a are known, however else it depends on a.
 *
 * <p>Take any linear function c of a. Where a + r ≤ 0, (c − r)² is at least (a + c)₊². So for any D
 * the event's indicator is at most (c − r)² ÷ D² + (1 − (a + c)₊² ÷ D²)₊, whose mean is known. For
 * a constant a, the best choice gives Cantelli's inequality.
 */
final class Squeeze {
  private static final double[] BELL = {0.004, 0.02, 0.09, 0.229, 0.314, 0.229, 0.09, 0.02, 0.004};

  /** The first so many chances are those of values a step apart, and sum to 1. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Law(double[] chances, int length, double step) {}

  private Squeeze() {}

  /**
   * At least that chance, short of 10⁻⁹.
   *
   * @param direction 1 if a ascends with the chances, and −1 if it ascends from the last one
   * @param least the least value of a
   * @param rounds how often c is chosen
   */
  static double atMostZero(
      Law law, int direction, double least, double variance, double covariance, int rounds) {
    double[] chances = law.chances;
    int start = direction > 0 ? 0 : law.length - 1;
    double middle = 0;
    for (int i = 0; i < law.length; i++) {
      middle += chances[start + direction * i] * i;
    }
    double spread = 0;
    for (int i = 0; i < law.length; i++) {
      spread += chances[start + direction * i] * (i - middle) * (i - middle);
    }
    double best = 1;
    // At the i-th value, c is shift + slope · (i − middle), and a + c ascends.
    double shift = 0;
    double slope = 0;
    for (int round = 0; round < rounds; round++) {
      double squares = variance + shift * shift + slope * slope * spread;
      double left = squares * (1 + 1e-7) - 2 * slope / law.step * covariance;
      double base = least + shift - slope * middle;
      double rise = law.step + slope;
      // Rounding must not make a value seem further from the level than it is.
      base -= 1e-13 * (Math.abs(least) + Math.abs(shift) + law.step * law.length);
      // The worst rest moves the nearest mass onto the level, until its variance is spent.
      double crossed = 0;
      double moved = 0;
      double moment = 0;
      double reach = 0;
      int i = 0;
      for (; i < law.length; i++) {
        double chance = chances[start + direction * i];
        reach = base + i * rise > 0 ? base + i * rise : 0;
        if (chance * reach * reach > left) {
          break;
        }
        left -= chance * reach * reach;
        crossed += chance;
        moved += chance * reach;
        moment += chance * reach * (i - middle);
      }
      if (i == law.length || !(reach > 0 && left >= 0)) {
        return best;
      }
      // With D at this value, the bound is the mass before it and what is left over D².
      best = Math.min(best, crossed + left / (reach * reach));
      // The best c is the line nearest to that move.
      shift = moved + left / reach;
      slope = (moment + left / reach * (i - middle)) / (spread + 1e-9);
      slope = Math.max(-0.95 * law.step, Math.min(0, slope));
    }
    return best;
  }

  /** About the same, if a were normal. */
  static double estimate(double mean, double additive, double variance) {
    double step = 0.8 * Math.sqrt(additive);
    return atMostZero(new Law(BELL, BELL.length, step), 1, mean - 4 * step, variance, 0, 2);
  }
}
