package io.evenhand.volume.symvol;

import io.evenhand.solver.Rational;
import io.evenhand.solver.Variable;
import io.evenhand.volume.draw.Distribution;
import io.evenhand.volume.draw.Span;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One dimension of the space.
 *
 * @param spread a positive length of the distribution's own scale: for a Gaussian, its deviation
 * @param lower the unknown for a box's lower face
 * @param upper the unknown for a box's upper face
 */
record Draw(
    Variable variable, Distribution distribution, double spread, Variable lower, Variable upper) {
  /** No name in a program holds a null character, so the faces' names are new. */
  static Draw of(Variable variable, Distribution distribution) {
    return new Draw(
        variable,
        distribution,
        spread(distribution),
        Variable.of(variable.index(), variable.name() + "\0lower"),
        Variable.of(variable.index(), variable.name() + "\0upper"));
  }

  /** Whether an open range holds a point. */
  static boolean inside(Span range, Rational point) {
    return before(range.low(), point) && before(point, range.high());
  }

  /** Whether a lower end is strictly below an upper one, where null is infinite. */
  static boolean before(@Nullable Rational low, @Nullable Rational high) {
    return low == null || high == null || low.compareTo(high) < 0;
  }

  /** What two open ranges that overlap have in common. */
  static Span common(Span a, Span b) {
    return new Span(
        a.low() == null ? b.low() : b.low() == null ? a.low() : a.low().max(b.low()),
        a.high() == null ? b.high() : b.high() == null ? a.high() : a.high().min(b.high()));
  }

  /** The pieces of the support that meet a span, cut to it. */
  private List<Span> pieces(Span span) {
    List<Span> met = new ArrayList<>();
    for (Span piece : distribution.support()) {
      if (span.atom() != null) {
        if (piece.equals(span)) {
          return List.of(span);
        }
      } else if (before(piece.low(), span.high()) && before(span.low(), piece.high())) {
        met.add(common(piece, span));
      }
    }
    return met;
  }

  /** A span without the ends that the support leaves empty, or null if it is all empty. */
  @Nullable Span trim(Span span) {
    List<Span> met = pieces(span);
    if (met.size() < 2) {
      return met.isEmpty() ? null : met.get(0);
    }
    Span first = met.get(0);
    Span last = met.get(met.size() - 1);
    // An open range must reach past an atom to hold it.
    return new Span(
        first.atom() == null ? first.low() : span.low(),
        last.atom() == null ? last.high() : span.high());
  }

  /** The middle one of the atoms in a span, or null if it has none. */
  @Nullable Rational middleAtom(Span span) {
    List<Span> atoms = pieces(span);
    if (atoms.size() > 1) {
      atoms.removeIf(piece -> piece.atom() == null);
    }
    return atoms.isEmpty() ? null : atoms.get(atoms.size() / 2).atom();
  }

  /** About the mass between two points. */
  double mass(double from, double to) {
    return distribution.mass(from, to).middle();
  }

  double mass(Span range) {
    return mass(from(range), to(range));
  }

  static double from(Span span) {
    return span.low() == null ? Double.NEGATIVE_INFINITY : span.low().doubleValue();
  }

  static double to(Span span) {
    return span.high() == null ? Double.POSITIVE_INFINITY : span.high().doubleValue();
  }

  /** A short number strictly inside an open range, with about half of its mass on each side. */
  Rational middle(Span range) {
    double from = from(range);
    double to = to(range);
    double median =
        distribution.quantile(mass(Double.NEGATIVE_INFINITY, from) + mass(from, to) / 2);
    double room = Math.min(Math.min(median - from, to - median), spread());
    if (room > 0x1p-40 * Math.abs(median) && room > Double.MIN_NORMAL) {
      double grid = Math.scalb(1.0, Math.getExponent(room) - 2);
      // Near the largest double, the rounded product can overflow.
      return Rational.exactly(Math.rint(median / grid)).times(Rational.exactly(grid));
    }
    // Far in a tail, or in a very thin range, quantiles have run out of digits.
    Rational low = range.low();
    Rational high = range.high();
    if (low != null && high != null) {
      return low.plus(high).times(Rational.HALF);
    }
    Rational stride = Dyadic.near(spread(), 1);
    return low != null
        ? low.plus(stride.max(low.abs().times(Rational.of(1, 4))))
        : high != null
            ? high.minus(stride.max(high.abs().times(Rational.of(1, 4))))
            : Rational.ZERO;
  }

  /** The part of an open range between about its quartiles. */
  Span core(Span range) {
    Rational middle = middle(range);
    return new Span(middle(new Span(range.low(), middle)), middle(new Span(middle, range.high())));
  }

  /** Half the distance between the quantiles at which a Gaussian is one deviation out. */
  private static double spread(Distribution distribution) {
    double half =
        distribution.quantile(0.8413447460685429) / 2
            - distribution.quantile(0.1586552539314571) / 2;
    return half > Double.MIN_NORMAL && Double.isFinite(half) ? half : 1;
  }
}
