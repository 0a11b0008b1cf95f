package io.evenhand.volume.cell;

import io.evenhand.solver.Comparison;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Node;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Term;
import io.evenhand.solver.Variable;
import io.evenhand.volume.draw.Span;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Takes apart a term or formula in a single draw, by cutting its domain at every threshold. */
public final class OneDraw {
  private OneDraw() {}

  /** What a term or formula comes to on one span. */
  public record Piece<T extends Node>(Span span, T value) {}

  /** Whether a node compares one draw with a rational number. */
  public static boolean isThreshold(Node node) {
    return node instanceof Comparison comparison
        && comparison.term().addendCount() == 1
        && comparison.term().addend(0) instanceof Variable;
  }

  /** Where a formula holds and where it fails, or null unless thresholds on one draw decide it. */
  public static Domain.@Nullable Halves split(Formula formula, Cell cell) {
    Variable draw = formula.soleVariable();
    if (draw == null) {
      return null;
    }
    cell.budget().spend(0);
    Domain domain = cell.domain(draw);
    if (formula instanceof Comparison comparison && isThreshold(comparison)) {
      return domain.split(comparison.relation(), comparison.term().offset().negate());
    }
    List<Span> yes = new ArrayList<>();
    List<Span> no = new ArrayList<>();
    for (Piece<Formula> piece : pieces(formula, Formula.class, draw, cell)) {
      if (!(piece.value instanceof Formula.Truth truth)) {
        return null;
      }
      (truth.value() ? yes : no).add(piece.span);
    }
    return new Domain.Halves(domain.narrowedTo(yes), domain.narrowedTo(no));
  }

  /** The pieces of a term in at most this one draw, in ascending order, each free of thresholds. */
  public static List<Piece<Term>> pieces(Term term, Variable draw, Cell cell) {
    return pieces(term, Term.class, draw, cell);
  }

  private static <T extends Node> List<Piece<T>> pieces(
      T root, Class<T> type, Variable draw, Cell cell) {
    Domain domain = cell.domain(draw);
    List<Piece<T>> done = new ArrayList<>();
    Deque<Piece<T>> open = new ArrayDeque<>();
    for (Span span : domain.cutAt(thresholds(root))) {
      open.add(new Piece<>(span, root));
    }
    for (int count = 1; !open.isEmpty(); count++) {
      // Each level of choices can double the pieces.
      cell.budget().spend(count % 64 == 0 ? 1 : 0);
      Piece<T> piece = open.pop();
      Domain part = domain.narrowedTo(List.of(piece.span));
      Simplifier simplifier = new Simplifier(cell.only(draw, part));
      T value =
          type.cast(
              piece.value instanceof Term term
                  ? simplifier.rewrite(term)
                  : simplifier.rewrite((Formula) piece.value));
      List<Span> finer = part.cutAt(thresholds(value));
      if (finer.size() == 1) {
        done.add(new Piece<>(piece.span, value));
      }
      for (int i = finer.size() - 1; finer.size() > 1 && i >= 0; i--) {
        open.push(new Piece<>(finer.get(i), value));
      }
    }
    return done;
  }

  private static NavigableSet<Rational> thresholds(Node root) {
    NavigableSet<Rational> points = new TreeSet<>();
    if (root.childCount() > 0) {
      for (Node node : Node.postOrder(List.of(root), node -> !isThreshold(node))) {
        if (isThreshold(node)) {
          points.add(((Comparison) node).term().offset().negate());
        }
      }
    }
    return points;
  }
}
