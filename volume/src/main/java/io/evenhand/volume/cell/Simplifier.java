package io.evenhand.volume.cell;

import io.evenhand.solver.Comparison;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Node;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Relation;
import io.evenhand.solver.Rewriter;
import io.evenhand.solver.Smooth;
import io.evenhand.solver.Term;
import io.evenhand.solver.Variable;
import io.evenhand.volume.draw.Span;
import io.evenhand.volume.number.Enclosures;
import io.evenhand.volume.number.Interval;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites terms and formulas into ones that agree with them almost surely in a cell: a draw with
 * one value becomes that value, and a comparison that the cell decides becomes true or false.
 */
public final class Simplifier extends Rewriter {
  /** Arithmetic on longer fractions takes seconds, and cannot be stopped midway. */
  private static final int MOST_BITS = 1 << 17;

  /** From here on, a sum of fractions is first tried in doubles. */
  private static final int LONG_BITS = 256;

  private final Cell cell;
  private final Map<Term, Integer> facts = new HashMap<>();
  private @Nullable Enclosures ranges;
  private int unpolled;

  /** Thrown where exact values grow out of hand, as they do when one is squared again and again. */
  public static final class TooLongException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;
  }

  public Simplifier(Cell cell) {
    this(cell, List.of());
  }

  /** Simplifies only for the part of the cell where some comparisons hold. */
  public Simplifier(Cell cell, List<Comparison> assumed) {
    this.cell = cell;
    for (Comparison fact : assumed) {
      facts.put(
          fact.term(), facts.getOrDefault(fact.term(), Signs.ANY) & Signs.of(fact.relation()));
    }
  }

  @Override
  protected @Nullable Node before(Node node) {
    if (node instanceof Variable draw) {
      Rational value = cell.domain(draw).value();
      return value == null ? draw : Term.of(value);
    }
    return node instanceof Term && node.firstVariable() == null ? node : null;
  }

  @Override
  protected Node after(Node node) {
    unpolled += 1 + node.childCount();
    if (unpolled >= 256) {
      unpolled = 0;
      cell.budget().spend(0);
    }
    if (node instanceof Term term && term.offset().bitLength() > MOST_BITS) {
      throw new TooLongException();
    }
    if (!(node instanceof Comparison comparison)) {
      return node;
    }
    int possible = signs(comparison) & facts.getOrDefault(comparison.term(), Signs.ANY);
    int accepted = possible & Signs.of(comparison.relation());
    return accepted == 0 ? Formula.FALSE : accepted == possible ? Formula.TRUE : node;
  }

  private int signs(Comparison comparison) {
    Term term = comparison.term();
    if (term.addendCount() == 1 && term.addend(0) instanceof Variable draw) {
      return cell.domain(draw).signs(term.offset().negate());
    }
    if (term.isLinear()) {
      return linearSigns(term);
    }
    if (ranges == null) {
      ranges = new Enclosures(draw -> cell.domain(draw).hull().range().rounded(), this::rarelyZero);
    }
    int signs = Signs.of(ranges.of(term));
    // Zero matters only to an equation, or to a term that keeps to one side of it.
    Relation relation = comparison.relation();
    boolean matters = signs != Signs.ANY || relation.holds(-1) == relation.holds(1);
    return (signs & Signs.ZERO) != 0 && matters && rarelyZero(term) ? signs & ~Signs.ZERO : signs;
  }

  private int linearSigns(Term term) {
    boolean spread = false;
    for (int i = 0; i < term.addendCount() && !spread; i++) {
      spread = cell.domain((Variable) term.addend(i)).isAtomless();
    }
    int low = signAtEnd(term, -1);
    int high = signAtEnd(term, 1);
    return Signs.of(low < 0, !spread && low <= 0 && high >= 0, high > 0);
  }

  /** The sign of a linear term's least value, for the side −1, or of its greatest, for 1. */
  private int signAtEnd(Term term, int side) {
    Rational[] ends = new Rational[term.addendCount()];
    for (int i = 0; i < ends.length; i++) {
      Span hull = cell.domain((Variable) term.addend(i)).hull();
      Rational end = term.coefficient(i).signum() == side ? hull.high() : hull.low();
      if (end == null) {
        return side;
      }
      ends[i] = end;
    }
    Rational sum = term.offset();
    boolean triedDoubles = false;
    for (int i = 0; i < ends.length; i++) {
      if (sum.bitLength() > LONG_BITS) {
        Interval rough = triedDoubles ? Interval.ALL : roughSum(term, ends);
        if (!rough.contains(0)) {
          return rough.isPositive() ? 1 : -1;
        }
        triedDoubles = true;
        cell.budget().spend(sum.bitLength() / LONG_BITS);
      }
      sum = sum.plus(term.coefficient(i).times(ends[i]));
    }
    return sum.signum();
  }

  private static Interval roughSum(Term term, Rational[] values) {
    Interval sum = Interval.of(term.offset()).rounded();
    for (int i = 0; i < values.length; i++) {
      sum = sum.plus(Interval.of(term.coefficient(i)).rounded().times(Interval.of(values[i])));
    }
    return sum;
  }

  /**
   * A quotient of analytic functions that is not zero at some point is zero on a null set. Roots
   * and logarithms are left out, since their domains may fall apart.
   */
  private boolean rarelyZero(Term term) {
    if (term.has(Node.Feature.CHOICE)) {
      return false;
    }
    for (Node node : Node.postOrder(List.of(term), n -> n.firstVariable() != null)) {
      if (node instanceof Variable draw && !cell.domain(draw).isAtomless()) {
        return false;
      }
      if (node instanceof Term.Call call
          && call.firstVariable() != null
          && (call.function() == Smooth.SQRT || call.function() == Smooth.LOG)) {
        return false;
      }
    }
    // The point has some width, so that a pole at it shows.
    Enclosures somewhere =
        new Enclosures(draw -> Interval.around(1 + draw.hashCode() * 0x1p-32, 0x1p-52));
    return !somewhere.of(term).contains(0);
  }
}
