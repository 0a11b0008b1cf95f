package io.evenhand.qe.algebra;

import io.evenhand.solver.Rational;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Real algebraic values for the variables 0, 1, ..., at which signs are exact.
 *
 * <p>A sign is read from interval arithmetic. Where that stays undecided, a greatest common divisor
 * with the last coordinate's defining polynomial tells whether the value is zero; if it is not,
 * narrower intervals must decide it. Nothing needs a defining polynomial to be irreducible.
 */
public final class Point {
  /** Intervals are narrowed to this many bits before the costlier test for zero. */
  private static final int BITS_BEFORE_ZERO_TEST = 16;

  private final Coordinate[] coordinates;
  final Meter meter;

  /** The point with no coordinates. */
  public Point(Meter meter) {
    this(new Coordinate[0], meter);
  }

  private Point(Coordinate[] coordinates, Meter meter) {
    this.coordinates = coordinates;
    this.meter = meter;
  }

  /** The number of coordinates, which is also the next variable. */
  public int dimension() {
    return coordinates.length;
  }

  public Coordinate coordinate(int variable) {
    return coordinates[variable];
  }

  /** This point without its last coordinate. */
  public Point base() {
    return new Point(Arrays.copyOf(coordinates, coordinates.length - 1), meter);
  }

  /** The same point, for another meter and perhaps another thread. This one is only read. */
  public Point copy(Meter other) {
    Point copy = new Point(other);
    for (Coordinate coordinate : coordinates) {
      copy = copy.with(coordinate.over(copy));
    }
    return copy;
  }

  /** This point with one more coordinate, which is rational or a root over this point. */
  public Point with(Coordinate next) {
    Coordinate[] longer = Arrays.copyOf(coordinates, coordinates.length + 1);
    longer[coordinates.length] = next;
    return new Point(longer, meter);
  }

  /**
   * A polynomial that at this point is a positive multiple of the given one, whatever the later
   * variables are, and has the least degree that the coordinates' definitions allow.
   */
  public Polynomial specialise(Polynomial polynomial) {
    Polynomial result = polynomial;
    for (int i = Math.min(coordinates.length - 1, polynomial.variable()); i >= 0; i--) {
      result = coordinates[i].reduce(result, i, meter);
    }
    return result;
  }

  /** The sign of a polynomial in this point's variables. */
  public int sign(Polynomial polynomial) {
    // Reducing by the defining polynomials would bring in huge terms that nearly cancel.
    Polynomial rest = polynomial;
    for (int i = polynomial.variable(); i >= 0; i--) {
      rest = coordinates[i].isRational() ? coordinates[i].reduce(rest, i, meter) : rest;
    }
    if (rest.isConstant()) {
      return rest.value().signum();
    }
    BitSet used = rest.variables();
    for (int bits = 4; ; bits *= 2) {
      int sign = FixedPointInterval.sign(rest, used, coordinates, meter);
      if (sign != 0) {
        return sign;
      }
      if (bits == 2 * BITS_BEFORE_ZERO_TEST && isZero(specialise(rest))) {
        return 0;
      }
      for (int i = used.nextSetBit(0); i >= 0; i = used.nextSetBit(i + 1)) {
        coordinates[i].narrow(bits);
      }
      if (used.stream().anyMatch(i -> coordinates[i].isRational())) {
        return sign(rest);
      }
    }
  }

  private boolean isZero(Polynomial specialised) {
    return specialised.isConstant()
        ? specialised.isZero()
        : coordinates[specialised.variable()].isRootOf(specialised);
  }

  /** A polynomial in the next variable, specialised, without leading terms that vanish here. */
  public Polynomial fibre(Polynomial polynomial) {
    Polynomial[] coefficients = polynomial.coefficients(dimension());
    for (int i = coefficients.length - 1; i >= 0 && sign(coefficients[i]) == 0; i--) {
      coefficients[i] = Polynomial.ZERO;
    }
    return specialise(Polynomial.of(dimension(), coefficients)).reduced();
  }

  /** The greatest common divisor here of two fibres of positive degree. */
  Polynomial gcd(Polynomial a, Polynomial b) {
    List<Polynomial> chain = Division.subresultants(a, b, meter);
    int index = chain.size() - 1;
    while (index > 0 && sign(chain.get(index).leading(dimension())) == 0) {
      index--;
    }
    Polynomial divisor = chain.get(index);
    return divisor.variable() < dimension() ? Polynomial.ONE : specialise(divisor).reduced();
  }

  /** The sign of a polynomial when the next variable has a rational value. */
  public int sign(Polynomial polynomial, Rational next) {
    return sign(Replacement.at(polynomial, dimension(), next, meter));
  }

  /**
   * Lazard's residue: the first partial derivative, in the order of the coordinates, that does not
   * vanish on the whole line above this point. The polynomial must not be zero.
   */
  public Polynomial residue(Polynomial polynomial) {
    Polynomial residue = polynomial;
    for (int i = 0; i < coordinates.length; i++) {
      while (vanishes(residue, i)) {
        residue = residue.derivative(i);
      }
    }
    return residue;
  }

  /** Whether the coordinates up to {@code last} make a polynomial zero, whatever the rest are. */
  private boolean vanishes(Polynomial polynomial, int last) {
    if (polynomial.variable() <= last) {
      return sign(polynomial) == 0;
    }
    return Arrays.stream(polynomial.coefficients(polynomial.variable()))
        .allMatch(coefficient -> vanishes(coefficient, last));
  }
}
