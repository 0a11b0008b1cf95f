package io.evenhand.volume.sample;

import io.evenhand.volume.number.Interval;

/**
 * Bounds on a coin's bias that hold at all sample sizes at once, so one may stop whenever one
 * likes.
 *
 * <p>After k heads in n tosses, the likelihood averaged over all biases, divided by that of the
 * true bias p, is 1 / ((n + 1) C(n, k) pᵏ (1 − p)ⁿ⁻ᵏ). This is a martingale that starts at 1, so by
 * Ville's inequality it ever reaches 1/δ with probability at most δ. Staying below that means n ·
 * KL(k/n, p) &lt; log((n + 1) B / δ), where B is the binomial mass of k at the bias k/n. By
 * Stirling's formula, B is at most √(n / (2π k (n − k))).
 */
final class ConfidenceSequence {
  /** Added to the threshold: more than rounding loses with up to 10¹² tosses. */
  private static final double SLACK = 0.01;

  /** log(1/δ). */
  private final double surprise;

  /** One of several sequences, which share a chance of error equally. */
  ConfidenceSequence(double errorProbability, int sharers) {
    this.surprise = StrictMath.log(sharers) - StrictMath.log(errorProbability);
  }

  /** The bounds, where some more tosses may have been heads, tails or no toss at all. */
  Interval bounds(long heads, long tails, long unknown) {
    return Interval.of(end(heads, tails + unknown, 0), end(heads + unknown, tails, 1));
  }

  /** The furthest bias towards 0 or 1 that is not ruled out. */
  private double end(long headCount, long tailCount, double towards) {
    double heads = (double) headCount;
    double tails = (double) tailCount;
    if ((towards == 0 ? heads : tails) == 0) {
      return towards;
    }
    double n = heads + tails;
    double peak = heads * tails == 0 ? 1 : Math.sqrt(n / (2 * Math.PI * heads * tails));
    return end(headCount, tailCount, towards, surprise + StrictMath.log((n + 1) * peak) + SLACK);
  }

  /** The bias towards 0 or 1 at which n · KL(k/n, p) reaches a threshold. */
  static double end(long headCount, long tailCount, double towards, double threshold) {
    double heads = (double) headCount;
    double tails = (double) tailCount;
    double n = heads + tails;
    double inside = heads / n;
    double outside = towards;
    for (int step = 0; step < 60; step++) {
      double p = (inside + outside) / 2;
      if (divergence(heads, n * p) + divergence(tails, n * (1 - p)) < threshold) {
        inside = p;
      } else {
        outside = p;
      }
    }
    return outside;
  }

  private static double divergence(double seen, double expected) {
    return seen == 0 ? 0 : seen * StrictMath.log(seen / expected);
  }
}
