package io.evenhand.frontend.explain;

import io.evenhand.api.Options;
import io.evenhand.api.Result;
import io.evenhand.frontend.verify.Verifier;
import io.evenhand.solver.Budget;
import java.time.Duration;

/**
 * What the work after a run may use. Together it takes at most a quarter of the run's budget, and
 * only time that the run has left.
 */
enum Allowance {
  EXPLANATION(5),
  /** These two are within the explanation's. */
  SIMULATION(15),
  PROOF(12),
  PICTURE(20);

  /** A run that left less still gets this much, or one that timed out would show nothing. */
  private static final Duration GRACE = Duration.ofSeconds(2);

  private final int divisor;

  Allowance(int divisor) {
    this.divisor = divisor;
  }

  /** Its time starts now. */
  Budget after(Result result) {
    Options options = result.options();
    return Verifier.budget(
        options
            .withTimeout(time(options.timeout(), result.elapsed()))
            .withSteps(options.steps() / divisor + 1));
  }

  /** The same, within a budget that is running. */
  Budget within(Budget whole, Result result) {
    Options options = result.options();
    return whole
        .withTime(time(options.timeout(), result.elapsed()))
        .withSteps(options.steps() / divisor + 1);
  }

  /** For reading a table again, which cannot stop halfway: all the time that the run has left. */
  static Budget rest(Result result) {
    Duration left = result.options().timeout().minus(result.elapsed());
    return Verifier.budget(result.options().withTimeout(left.compareTo(GRACE) > 0 ? left : GRACE));
  }

  Duration time(Duration timeout, Duration elapsed) {
    Duration left = timeout.minus(elapsed);
    Duration spare = left.compareTo(GRACE) > 0 ? left : GRACE;
    Duration whole = spare.compareTo(timeout.dividedBy(4)) < 0 ? spare.multipliedBy(4) : timeout;
    return whole.dividedBy(divisor).plusNanos(1);
  }
}
