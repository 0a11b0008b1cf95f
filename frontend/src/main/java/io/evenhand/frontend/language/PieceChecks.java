package io.evenhand.frontend.language;

import io.evenhand.frontend.text.Decimals;
import io.evenhand.solver.Rational;
import io.evenhand.volume.draw.Piecewise;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Checks the pieces of {@code step} and {@code categorical}. */
final class PieceChecks {
  /** How far from 1 the masses may sum. */
  private static final Rational TOLERANCE = Rational.of(1, 10_000);

  private PieceChecks() {}

  /** What is wrong with some pieces, or null if they make a distribution. */
  static @Nullable String fault(String distribution, List<Piecewise.Piece> pieces) {
    Rational total = Rational.ZERO;
    for (Piecewise.Piece piece : pieces) {
      if (piece.mass().signum() < 0) {
        return "a mass of " + distribution + " is negative: " + decimal(piece.mass());
      }
      if (piece.low().compareTo(piece.high()) > 0) {
        return "the limits of "
            + distribution
            + " are reversed: "
            + decimal(piece.low())
            + " is above "
            + decimal(piece.high());
      }
      total = total.plus(piece.mass());
    }
    return faultOfTotal(distribution, total);
  }

  static @Nullable String faultOfTotal(String distribution, Rational total) {
    return total.minus(Rational.ONE).abs().compareTo(TOLERANCE) > 0
        ? "the masses of " + distribution + " sum to " + decimal(total) + ", not to 1"
        : null;
  }

  /** A number as people write it, to 20 digits. */
  static String decimal(Rational value) {
    BigDecimal near = Decimals.rounded(value, new MathContext(20)).stripTrailingZeros();
    return Math.abs(near.scale()) <= 30 ? near.toPlainString() : near.toString();
  }
}
