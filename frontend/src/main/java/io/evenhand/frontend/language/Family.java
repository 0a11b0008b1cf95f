package io.evenhand.frontend.language;

import io.evenhand.solver.Rational;
import io.evenhand.volume.draw.Distribution;
import io.evenhand.volume.draw.Exponential;
import io.evenhand.volume.draw.Families;
import io.evenhand.volume.draw.Gaussian;
import io.evenhand.volume.draw.Laplace;
import io.evenhand.volume.draw.Piecewise;
import io.evenhand.volume.draw.Piecewise.Piece;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The families of distributions, for constant parameters. A mean is added elsewhere. */
enum Family {
  /** By its variance. */
  GAUSSIAN,
  LAPLACE,
  EXPONENTIAL,
  /** By the low end, high end and mass of each piece. */
  PIECES,
  BERNOULLI,
  GAMMA,
  BETA,
  WEIBULL,
  POISSON,
  BINOMIAL;

  /**
   * The distribution, or null where a spread of zero leaves only the number 0.
   *
   * @throws IllegalArgumentException with a message for the user, if there is no such distribution
   */
  @Nullable Distribution with(List<Rational> parameters, String name) {
    Rational first = parameters.get(0);
    return switch (this) {
      case GAUSSIAN -> first.isZero() ? null : new Gaussian(first);
      case LAPLACE -> first.isZero() ? null : new Laplace(first);
      case EXPONENTIAL -> new Exponential(first);
      case PIECES -> pieces(parameters, name);
      case BERNOULLI ->
          new Piecewise(
              List.of(
                  Piece.atom(Rational.ZERO, Rational.ONE.minus(first)),
                  Piece.atom(Rational.ONE, first)));
      case GAMMA -> Families.gamma(first, parameters.get(1));
      case BETA -> Families.beta(first, parameters.get(1));
      case WEIBULL -> Families.weibull(first, parameters.get(1));
      case POISSON -> Families.poisson(first);
      case BINOMIAL -> Families.binomial(first, parameters.get(1));
    };
  }

  private static Distribution pieces(List<Rational> parameters, String name) {
    List<Piece> pieces = new ArrayList<>();
    for (int i = 0; i < parameters.size(); i += 3) {
      pieces.add(new Piece(parameters.get(i), parameters.get(i + 1), parameters.get(i + 2)));
    }
    String fault = PieceChecks.fault(name, pieces);
    if (fault != null) {
      throw new IllegalArgumentException(fault);
    }
    return new Piecewise(pieces);
  }
}
