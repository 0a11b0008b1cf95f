package io.evenhand.volume.additive;

import io.evenhand.solver.Rational;
import io.evenhand.solver.Term;
import io.evenhand.solver.Variable;
import io.evenhand.volume.cell.Cell;
import io.evenhand.volume.cell.Domain;
import io.evenhand.volume.cell.Shapes;
import io.evenhand.volume.cell.Stretch;
import io.evenhand.volume.draw.Continuous;
import io.evenhand.volume.draw.Density;
import io.evenhand.volume.draw.Distribution;
import io.evenhand.volume.draw.Exponential;
import io.evenhand.volume.draw.Gaussian;
import io.evenhand.volume.draw.Laplace;
import io.evenhand.volume.draw.Span;
import io.evenhand.volume.number.Disc;
import io.evenhand.volume.number.Elementary;
import io.evenhand.volume.number.Enclosures;
import io.evenhand.volume.number.Interval;
import io.evenhand.volume.number.Round;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * What one draw adds to two sums, as a mixture of pieces on each of which it adds a point of a
 * line. Its characteristic function at (s, t) is the mean of exp(i (s · first + t · second)).
 */
final class Spectrum {
  /** The share of an endless tail that is left outside the ranges. */
  private static final double SHARE = 1e-14;

  private final List<Piece> pieces = new ArrayList<>();

  /** For each sum, a range that holds this draw's part but for the chance {@link #outside}. */
  final Interval[] ranges = new Interval[2];

  /** For each sum, a bound on the density of this draw's part; infinite if it has an atom. */
  final double[] peaks = new double[2];

  double outside;

  private enum Shape {
    EVEN,
    GAUSSIAN,
    LAPLACE,
    EXPONENTIAL
  }

  /**
   * @param scale the chance of an even piece, and otherwise what turns a density into a chance
   * @param spread the deviation of a Gaussian, the scale of a whole Laplace draw, or the slope of
   *     an exponential density's logarithm
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Piece(
      Shape shape,
      Span span,
      Interval scale,
      Interval spread,
      Interval[] starts,
      Interval[] slopes) {}

  private Spectrum() {}

  /** Returns null unless both terms are affine on each piece, and the law's transform is known. */
  static @Nullable Spectrum of(Variable draw, List<Term> parts, Cell cell) {
    Spectrum spectrum = new Spectrum();
    Domain domain = cell.domain(draw);
    for (SumLevels.Share share : SumLevels.shares(draw, parts, cell)) {
      Domain part = domain.narrowedTo(List.of(share.span()));
      boolean kinked = domain.law() instanceof Laplace && !share.span().equals(Span.ALL);
      for (Span span : kinked ? part.cutAt(new TreeSet<>(List.of(Rational.ZERO))) : part.spans()) {
        if (!spectrum.add(domain, span, share.terms())) {
          return null;
        }
      }
    }
    return spectrum;
  }

  private boolean add(Domain domain, Span span, List<Term> values) {
    Distribution law = domain.law();
    Interval chance = domain.chanceOf(law.mass(span)).rounded();
    Interval[] starts = new Interval[2];
    Interval[] slopes = new Interval[2];
    for (int i = 0; i < 2; i++) {
      Term value = values.get(i);
      if (!Shapes.isAffine(value)) {
        return false;
      }
      starts[i] = Enclosures.ofConstant(Shapes.constantPart(value)).rounded();
      slopes[i] =
          value.firstVariable() == null
              ? Interval.ZERO
              : Interval.of(value.coefficient(0)).rounded();
    }
    boolean constant = slopes[0].isZero() && slopes[1].isZero();
    Interval bulk = constant ? Interval.ZERO : span.range();
    double peak = Double.POSITIVE_INFINITY;
    if (!constant && span.atom() == null) {
      Stretch stretch = new Stretch(law, span);
      bulk = stretch.bulk(SHARE);
      bulk =
          bulk.hull(span.low() == null ? bulk : span.from())
              .hull(span.high() == null ? bulk : span.to());
      Interval ends =
          stretch
              .mass(stretch.from(), Interval.of(bulk.lower()))
              .plus(stretch.mass(Interval.of(bulk.upper()), stretch.to()));
      outside = Round.sumUp(outside, domain.chanceOf(ends).upper());
      peak = Round.quotientUp(stretch.peak(), domain.mass().lower());
    }
    for (int i = 0; i < 2; i++) {
      Interval range = starts[i].plus(slopes[i].times(bulk));
      ranges[i] = pieces.isEmpty() ? range : ranges[i].hull(range);
      peaks[i] =
          Round.sumUp(
              peaks[i],
              slopes[i].isZero()
                  ? Double.POSITIVE_INFINITY
                  : Round.quotientUp(peak, slopes[i].abs().lower()));
    }
    if (constant || !(law instanceof Continuous continuous)) {
      return pieces.add(
          new Piece(
              Shape.EVEN,
              constant ? Span.point(Rational.ZERO) : span,
              chance,
              Interval.ZERO,
              starts,
              slopes));
    }
    if (law instanceof Gaussian gaussian) {
      return span.equals(Span.ALL)
          && pieces.add(
              new Piece(Shape.GAUSSIAN, span, chance, gaussian.deviation(), starts, slopes));
    }
    Density density =
        law instanceof Laplace || law instanceof Exponential ? continuous.density() : null;
    if (density == null) {
      return false;
    }
    if (span.equals(Span.ALL)) {
      return pieces.add(
          new Piece(
              Shape.LAPLACE, span, chance, Interval.ONE.dividedBy(density.rate()), starts, slopes));
    }
    Interval scale = Elementary.exp(density.level()).dividedBy(domain.mass());
    Interval slope =
        span.high() != null && span.high().signum() <= 0 ? density.rate() : density.rate().negate();
    return pieces.add(new Piece(Shape.EXPONENTIAL, span, scale, slope, starts, slopes));
  }

  int size() {
    return pieces.size();
  }

  /** Encloses the characteristic function. */
  Disc at(Interval s, Interval t) {
    Disc sum = Disc.ZERO;
    for (Piece piece : pieces) {
      Interval phase = s.times(piece.starts[0]).plus(t.times(piece.starts[1]));
      Interval w = frequency(piece, s, t);
      Interval from = piece.span.from().rounded();
      Interval to = piece.span.to().rounded();
      Disc value =
          switch (piece.shape) {
            case EVEN ->
                Disc.turn(phase.plus(w.times(from.plus(to).times(0.5))))
                    .times(sinc(w.times(to.minus(from).times(0.5))));
            case GAUSSIAN, LAPLACE -> Disc.turn(phase).times(bell(piece, w));
            case EXPONENTIAL -> {
              // The integral of exp((spread + i w) x) is that over (spread + i w).
              Interval square = piece.spread.pow(2).plus(w.pow(2));
              yield end(piece, piece.span.high(), phase, w)
                  .minus(end(piece, piece.span.low(), phase, w))
                  .times(Disc.of(piece.spread.dividedBy(square), w.negate().dividedBy(square)));
            }
          };
      sum = sum.plus(value.times(piece.scale));
    }
    return sum;
  }

  /** Bounds the characteristic function's size over a box of frequencies. */
  double most(Interval s, Interval t) {
    double sum = 0;
    for (Piece piece : pieces) {
      Interval w = Interval.of(frequency(piece, s, t).abs().lower());
      Interval size =
          switch (piece.shape) {
            case EVEN ->
                Interval.of(2)
                    .dividedBy(w.times(piece.span.to().minus(piece.span.from()).rounded()))
                    .abs()
                    .min(Interval.ONE);
            case GAUSSIAN, LAPLACE -> bell(piece, w);
            case EXPONENTIAL ->
                height(piece, piece.span.low())
                    .plus(height(piece, piece.span.high()))
                    .dividedBy(Elementary.sqrt(piece.spread.pow(2).plus(w.pow(2))));
          };
      sum = Round.sumUp(sum, size.times(piece.scale).upper());
    }
    return Math.min(1, sum);
  }

  private static Interval frequency(Piece piece, Interval s, Interval t) {
    return s.times(piece.slopes[0]).plus(t.times(piece.slopes[1]));
  }

  private static Interval bell(Piece piece, Interval w) {
    Interval square = w.times(piece.spread).pow(2);
    return piece.shape == Shape.GAUSSIAN
        ? Elementary.exp(square.times(-0.5))
        : Interval.ONE.dividedBy(Interval.ONE.plus(square));
  }

  private static Interval height(Piece piece, @Nullable Rational end) {
    return end == null ? Interval.ZERO : Elementary.exp(piece.spread.times(Interval.of(end)));
  }

  private static Disc end(Piece piece, @Nullable Rational end, Interval phase, Interval w) {
    return end == null
        ? Disc.ZERO
        : Disc.turn(phase.plus(w.times(Interval.of(end)))).times(height(piece, end));
  }

  /** sin x / x, whose slope is below 1 in size. */
  private static Interval sinc(Interval x) {
    double middle = x.middle();
    if (!Double.isFinite(x.width())) {
      return Interval.of(-1, 1);
    }
    double value = Math.abs(middle) < 1e-10 ? 1 : StrictMath.sin(middle) / middle;
    return Interval.around(value, Round.sumUp(x.width(), 4 * Round.UNIT));
  }
}
