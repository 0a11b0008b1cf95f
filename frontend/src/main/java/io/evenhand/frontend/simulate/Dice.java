package io.evenhand.frontend.simulate;

import io.evenhand.solver.Rational;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;

/** The pseudo-random draws of one run. */
public final class Dice implements Luck {
  private final SplittableRandom random;
  private final boolean exact;

  /**
   * The same seed gives the same draws.
   *
   * @param exact whether they are fractions, which is slower but tells {@code x + 0.1 + 0.2} from
   *     numbers near {@code x + 0.3}
   */
  public Dice(long seed, boolean exact) {
    this.random = new SplittableRandom(seed);
    this.exact = exact;
  }

  @Override
  public Real uniform() {
    return draw(DoubleUnaryOperator.identity());
  }

  @Override
  public Real draw(DoubleUnaryOperator quantile) {
    double value = quantile.applyAsDouble(((random.nextLong() >>> 12) + 0.5) * 0x1p-52);
    if (!Double.isFinite(value)) {
      throw Halt.doubt();
    }
    return new Real(value, value, exact ? Rational.exactly(value) : null);
  }
}
