package io.evenhand.volume.additive;

import io.evenhand.solver.Formula;
import io.evenhand.solver.Node;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Sum;
import io.evenhand.solver.Term;
import io.evenhand.solver.Variable;
import io.evenhand.volume.cell.Cell;
import io.evenhand.volume.cell.Domain;
import io.evenhand.volume.cell.IndependentGroups;
import io.evenhand.volume.cell.OneDraw;
import io.evenhand.volume.cell.Shapes;
import io.evenhand.volume.cell.Simplifier;
import io.evenhand.volume.cell.Stretch;
import io.evenhand.volume.draw.Distribution;
import io.evenhand.volume.draw.Gaussian;
import io.evenhand.volume.draw.Span;
import io.evenhand.volume.number.Enclosures;
import io.evenhand.volume.number.Interval;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One independent term of a sum, as a mixture of pieces that each use at most one draw. */
record Summand(List<Piece> pieces) {
  /** A summand that needs more splits than this to come apart is not worth convolving. */
  private static final int MOST_SPLITS = 16;

  /**
   * The summand is {@code value} where a draw lies in a span.
   *
   * @param scale turns the mass of any part of the span into its chance
   */
  record Piece(Interval scale, Distribution law, Span span, Term value) {
    Interval chance() {
      return scale.times(law.mass(span));
    }

    boolean isConstant() {
      return value.firstVariable() == null;
    }

    /** Whether the value is a constant plus a multiple of the draw. */
    boolean isSloped() {
      return !isConstant() && Shapes.isAffine(value);
    }

    Interval intercept() {
      return Enclosures.ofConstant(Shapes.constantPart(value));
    }

    Rational slope() {
      return value.coefficient(0);
    }

    Stretch stretch() {
      return new Stretch(law, span);
    }
  }

  Summand times(Rational factor) {
    List<Piece> scaled = new ArrayList<>();
    for (Piece piece : pieces) {
      scaled.add(new Piece(piece.scale, piece.law, piece.span, piece.value.times(factor)));
    }
    return new Summand(scaled);
  }

  /** The addends of a term, gathered into sums that share no draw. Its offset is left out. */
  static List<Term> independentParts(Term term) {
    List<Term> addends = new ArrayList<>();
    for (int i = 0; i < term.addendCount(); i++) {
      addends.add(term.addend(i));
    }
    List<Term> parts = new ArrayList<>();
    for (List<Integer> group : IndependentGroups.of(addends)) {
      Sum.Builder sum = new Sum.Builder();
      for (int i : group) {
        sum.add(term.coefficient(i), term.addend(i));
      }
      parts.add(sum.build());
    }
    return parts;
  }

  /** Summands for parts that have draws, with plain Gaussians merged; null if one is tangled. */
  static @Nullable List<Summand> of(List<Term> parts, Cell cell) {
    List<Summand> summands = new ArrayList<>();
    Rational variance = Rational.ZERO;
    for (Term part : parts) {
      if (part.isLinear()
          && part.addend(0) instanceof Variable draw
          && !cell.narrows(draw)
          && cell.domain(draw).law() instanceof Gaussian gaussian) {
        variance = variance.plus(gaussian.variance().times(part.coefficient(0).pow(2)));
        continue;
      }
      List<Piece> pieces = new ArrayList<>();
      Variable first = part.firstVariable();
      if (first == null || !unmix(part, first, cell, Interval.ONE, new int[] {0}, pieces)) {
        return null;
      }
      summands.add(new Summand(pieces));
    }
    if (!variance.isZero()) {
      Piece merged = new Piece(Interval.ONE, new Gaussian(variance), Span.ALL, Variable.of("z"));
      summands.add(new Summand(List.of(merged)));
    }
    return summands;
  }

  /** Splits on conditions until each branch uses one draw; a constant counts as using any. */
  private static boolean unmix(
      Term term, Variable any, Cell cell, Interval weight, int[] splits, List<Piece> pieces) {
    Variable sole = term.firstVariable() == null ? any : term.soleVariable();
    if (sole != null) {
      Domain domain = cell.domain(sole);
      for (OneDraw.Piece<Term> piece : OneDraw.pieces(term, sole, cell)) {
        Interval scale = weight.dividedBy(domain.mass());
        pieces.add(new Piece(scale, domain.law(), piece.span(), piece.value()));
      }
      return true;
    }
    for (Node node : Node.postOrder(List.of(term), node -> node.soleVariable() == null)) {
      Variable draw = node.soleVariable();
      Domain.Halves halves = node instanceof Formula guard ? OneDraw.split(guard, cell) : null;
      if (draw == null || halves == null) {
        continue;
      }
      for (Domain half : List.of(halves.yes(), halves.no())) {
        Cell inside = cell.with(draw, half);
        if (!half.isEmpty()
            && (splits[0]++ > MOST_SPLITS
                || !unmix(
                    new Simplifier(inside).rewrite(term),
                    any,
                    inside,
                    weight.times(cell.domain(draw).chanceOf(half)),
                    splits,
                    pieces))) {
          return false;
        }
      }
      return true;
    }
    return false;
  }
}
