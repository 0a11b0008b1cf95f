package io.evenhand.volume.draw;

import io.evenhand.solver.Rational;
import io.evenhand.volume.number.Interval;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/**
 * Atoms and uniform pieces with rational masses: step, uniform, Bernoulli and categorical draws,
 * and fitted columns that have both.
 */
public final class Piecewise implements Distribution {
  /** Mass spread evenly from low to high, or an atom if the two are equal. */
  public record Piece(Rational low, Rational high, Rational mass) {
    public static Piece atom(Rational value, Rational mass) {
      return new Piece(value, value, mass);
    }
  }

  private final List<Piece> pieces;
  private final List<Span> support;

  /** About the mass of each piece and those before it. */
  private final double[] cumulative;

  /**
   * Pieces may overlap, come in any order and have no mass. The masses are scaled to sum to 1.
   *
   * @throws IllegalArgumentException for reversed ends, a negative mass, or no mass at all
   */
  public Piecewise(List<Piece> given) {
    pieces = List.copyOf(disjoint(given));
    List<Span> spans = new ArrayList<>();
    cumulative = new double[pieces.size()];
    double total = 0;
    for (Piece piece : pieces) {
      total += piece.mass.doubleValue();
      cumulative[spans.size()] = total;
      spans.add(new Span(piece.low, piece.high));
    }
    support = List.copyOf(spans);
  }

  public static Piecewise uniform(Rational low, Rational high) {
    return new Piecewise(List.of(new Piece(low, high, Rational.ONE)));
  }

  /** What happens at one point: an atom, and a change of the density. */
  private static final class Mark {
    Rational atom = Rational.ZERO;
    Rational jump = Rational.ZERO;
  }

  private static List<Piece> disjoint(List<Piece> given) {
    Rational total = Rational.ZERO;
    for (Piece piece : given) {
      if (piece.mass.signum() < 0 || piece.low.compareTo(piece.high) > 0) {
        throw new IllegalArgumentException("a negative mass or reversed ends: " + piece);
      }
      total = total.plus(piece.mass);
    }
    if (total.isZero()) {
      throw new IllegalArgumentException("the pieces have no mass");
    }
    Map<Rational, Mark> marks = new TreeMap<>();
    for (Piece piece : given) {
      Rational mass = piece.mass.dividedBy(total);
      Mark start = marks.computeIfAbsent(piece.low, at -> new Mark());
      if (piece.low.equals(piece.high)) {
        start.atom = start.atom.plus(mass);
      } else {
        Rational density = mass.dividedBy(piece.high.minus(piece.low));
        Mark end = marks.computeIfAbsent(piece.high, at -> new Mark());
        start.jump = start.jump.plus(density);
        end.jump = end.jump.minus(density);
      }
    }
    List<Piece> pieces = new ArrayList<>();
    Rational density = Rational.ZERO;
    Rational last = Rational.ZERO;
    for (Map.Entry<Rational, Mark> entry : marks.entrySet()) {
      Rational at = entry.getKey();
      if (!density.isZero()) {
        pieces.add(new Piece(last, at, density.times(at.minus(last))));
      }
      if (!entry.getValue().atom.isZero()) {
        pieces.add(Piece.atom(at, entry.getValue().atom));
      }
      density = density.plus(entry.getValue().jump);
      last = at;
    }
    return pieces;
  }

  /** Disjoint pieces of positive mass, one for each span of the support. */
  public List<Piece> pieces() {
    return pieces;
  }

  @Override
  public List<Span> support() {
    return support;
  }

  @Override
  public Interval mass(Span span) {
    Rational low = span.low();
    Rational high = span.high();
    boolean point = span.atom() != null;
    Rational total = Rational.ZERO;
    for (int i = low == null ? 0 : firstReaching(low); i < pieces.size(); i++) {
      Piece piece = pieces.get(i);
      if (support.get(i).equals(span)) {
        return Interval.of(piece.mass);
      }
      if (high != null && piece.low.compareTo(high) >= 0) {
        break;
      }
      if (piece.low.equals(piece.high)) {
        total = piece.low.equals(low) ? total : total.plus(piece.mass);
      } else if (!point) {
        Rational from = piece.low.max(Objects.requireNonNullElse(low, piece.low));
        Rational to = piece.high.min(Objects.requireNonNullElse(high, piece.high));
        total = total.plus(piece.mass.times(to.minus(from)).dividedBy(piece.high.minus(piece.low)));
      }
    }
    return Interval.of(total);
  }

  /** The first piece whose upper end is not below a point. */
  private int firstReaching(Rational point) {
    int from = 0;
    for (int to = pieces.size(); from < to; ) {
      int middle = (from + to) >>> 1;
      if (pieces.get(middle).high.compareTo(point) < 0) {
        from = middle + 1;
      } else {
        to = middle;
      }
    }
    return from;
  }

  @Override
  public Interval mass(double low, double high) {
    if (low >= high) {
      return Interval.ZERO;
    }
    return mass(
        new Span(
            Double.isInfinite(low) ? null : Rational.exactly(low),
            Double.isInfinite(high) ? null : Rational.exactly(high)));
  }

  @Override
  public Object identity() {
    return pieces;
  }

  @Override
  public double quantile(double p) {
    int found = Arrays.binarySearch(cumulative, p);
    int i = Math.min(found < 0 ? -found - 1 : found, cumulative.length - 1);
    Piece piece = pieces.get(i);
    double low = piece.low.doubleValue();
    double part = 1 - (cumulative[i] - p) / piece.mass.doubleValue();
    return part > 0 ? low + Math.min(1, part) * (piece.high.doubleValue() - low) : low;
  }
}
