package io.evenhand.volume.sample;

import io.evenhand.solver.Rational;
import io.evenhand.volume.draw.Continuous;
import io.evenhand.volume.draw.Distribution;
import io.evenhand.volume.draw.Gaussian;
import io.evenhand.volume.draw.Piecewise;
import io.evenhand.volume.draw.Piecewise.Piece;
import io.evenhand.volume.draw.Span;
import io.evenhand.volume.number.Interval;
import java.util.ArrayList;
import java.util.List;

/** Turns 64 random bits into a value of one distribution. */
interface Sampler {
  double value(long bits);

  /** The number for which {@link #value} stands. */
  default Rational exact(long bits) {
    return Rational.exactly(value(bits));
  }

  Precision precision();

  /** The values that have positive probability. */
  default List<Rational> atoms() {
    return List.of();
  }

  /** Whether doubles can stand for a distribution's values, as judged at its quartiles. */
  static boolean fitsDoubles(Distribution distribution) {
    if (!(distribution instanceof Continuous continuous)) {
      return true;
    }
    for (double p : new double[] {0.25, 0.75}) {
      double x = continuous.quantile(p);
      if (!(Math.abs(x) < 1e300)) {
        return false;
      }
      Interval mass = continuous.below(Interval.of(x));
      if (!mass.overlaps(Interval.around(p, 1e-6)) || mass.width() > 0.1) {
        return false;
      }
    }
    return true;
  }

  static Sampler of(Distribution distribution) {
    if (distribution instanceof Gaussian gaussian) {
      return new Ziggurat(gaussian.deviation().middle());
    }
    if (distribution instanceof Piecewise piecewise) {
      return new AliasTable(piecewise.pieces());
    }
    List<Piece> atoms = new ArrayList<>();
    for (Span span : distribution.support()) {
      Rational atom = span.atom();
      if (atom == null) {
        return new Inversion(distribution);
      }
      atoms.add(Piece.atom(atom, Rational.exactly(distribution.mass(span).middle())));
    }
    return new AliasTable(atoms);
  }

  /** The quantile of a uniform number. */
  record Inversion(Distribution distribution) implements Sampler {
    @Override
    public double value(long bits) {
      return distribution.quantile(DrawStream.unit(bits));
    }

    @Override
    public Precision precision() {
      double size = 2 * Math.max(Math.abs(value(0)), Math.abs(value(-1)));
      return isCrowded(value(0)) || isCrowded(value(-1))
          ? Precision.within(size, 4 * Math.ulp(size))
          : Precision.ofDoubles(size);
    }

    @Override
    public Rational exact(long bits) {
      if (isCrowded(value(bits))) {
        throw new ArithmeticException("doubles cannot tell this value from its neighbours");
      }
      return Sampler.super.exact(bits);
    }

    /**
     * Whether a value lies at an end of the support, where a steep density can put much of its mass
     * on one double: beta(1, 0.05) has a sixth of it within 1e-16 of 1.
     */
    private boolean isCrowded(double value) {
      List<Span> support = distribution.support();
      double room = Math.max(4 * Math.ulp(value), Double.MIN_NORMAL);
      return value - support.get(0).from().lower() <= room
          || support.get(support.size() - 1).to().upper() - value <= room;
    }
  }
}
