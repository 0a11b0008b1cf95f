package io.evenhand.volume.tuned;

import io.evenhand.solver.Comparison;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Node;
import io.evenhand.solver.Product;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Relation;
import io.evenhand.solver.Rewriter;
import io.evenhand.solver.Term;
import io.evenhand.volume.cell.Cell;
import io.evenhand.volume.cell.Shapes;
import io.evenhand.volume.cell.Simplifier;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites the outermost comparisons of a small formula into Boolean combinations of simpler ones,
 * which the rules for polytopes and sums can then see: x &gt; max(a, b), x / y &gt; 2, or a loop's
 * counter compared with a number. It also drops an inequality that its neighbour implies.
 */
final class Unfolding extends Rewriter {
  private static final int MOST_COMPARED = 24;

  private final Simplifier simplifier;
  private int fuel = 64;

  Unfolding(Cell cell) {
    this.simplifier = new Simplifier(cell);
  }

  @Override
  protected @Nullable Node before(Node node) {
    return node instanceof Comparison comparison ? unfold(comparison) : null;
  }

  private Formula unfold(Formula formula) {
    if (!(formula instanceof Comparison comparison) || Shapes.isAffine(comparison.term())) {
      return formula;
    }
    Term term = comparison.term();
    int only = -1;
    for (int i = 0; i < term.addendCount(); i++) {
      if (!Shapes.isAffine(term.addend(i))) {
        if (only >= 0) {
          return formula;
        }
        only = i;
      }
    }
    if (fuel-- <= 0) {
      return formula;
    }
    Rational factor = term.coefficient(only);
    Term rest = term.minus(term.addend(only).times(factor));
    Formula unfolded = null;
    if (term.addend(only) instanceof Term.Choice choice) {
      unfolded = choice(choice, factor, rest, comparison.relation());
    } else if (term.addend(only) instanceof Product product) {
      unfolded = product(product, factor, rest, comparison.relation());
    }
    return unfolded == null ? formula : unfolded;
  }

  private Formula compare(Term term, Relation relation) {
    return unfold(simplifier.rewrite(term.compare(relation, Term.ZERO)));
  }

  private @Nullable Formula choice(
      Term.Choice choice, Rational factor, Term rest, Relation relation) {
    int extremum = Shapes.isInequality(relation) ? Shapes.extremum(choice) : 0;
    Term first = rest.plus(choice.then().times(factor));
    Term second = rest.plus(choice.otherwise().times(factor));
    // Boxes never settle a tie between terms that only cancel, as in max(a, b) == a.
    boolean mayTie =
        !Shapes.isInequality(relation) || first.equals(Term.ZERO) || second.equals(Term.ZERO);
    if (extremum == 0 && rest.firstVariable() != null && !mayTie) {
      return null;
    }
    Formula then = compare(first, relation);
    Formula otherwise = compare(second, relation);
    if (extremum != 0) {
      return relation.holds(extremum * factor.signum()) ? then.or(otherwise) : then.and(otherwise);
    }
    Formula test = choice.condition();
    if (then instanceof Formula.Truth truth) {
      return truth.value() ? test.or(otherwise) : test.not().and(otherwise);
    }
    if (otherwise instanceof Formula.Truth truth) {
      return truth.value() ? test.not().or(then) : test.and(then);
    }
    return null;
  }

  private @Nullable Formula product(
      Product product, Rational factor, Term rest, Relation relation) {
    Term divisor = Term.ONE;
    for (int i = 0; i < product.childCount(); i++) {
      if (product.exponent(i) < 0) {
        divisor = divisor.times(product.child(i).pow(-product.exponent(i)));
      }
    }
    Term cleared = product.times(divisor).times(factor).plus(rest.times(divisor));
    if (!Shapes.isAffine(cleared) || !Shapes.isAffine(divisor)) {
      return null;
    }
    // Where the divisor is zero, so is the product.
    Formula zero = compare(divisor, Relation.EQUAL);
    Relation below = zero.equals(Formula.FALSE) ? Relation.AT_MOST : Relation.LESS;
    return compare(divisor, Relation.GREATER)
        .and(compare(cleared, relation))
        .or(compare(divisor, below).and(compare(cleared, relation.mirrored())))
        .or(zero.and(compare(rest, relation)));
  }

  @Override
  protected Node after(Node node) {
    if (!(node instanceof Formula.Junction junction) || junction.childCount() > MOST_COMPARED) {
      return node;
    }
    boolean all = junction.isConjunction();
    List<Formula> parts = new ArrayList<>(Shapes.conjuncts(all ? junction : junction.not()));
    for (int i = parts.size() - 1; i >= 0; i--) {
      for (int j = 0; j < parts.size(); j++) {
        if (j != i && implies(parts.get(j), parts.get(i))) {
          parts.remove(i);
          break;
        }
      }
    }
    if (parts.size() == junction.childCount()) {
      return node;
    }
    return all ? Formula.all(parts) : Formula.all(parts).not();
  }

  private boolean implies(Formula first, Formula second) {
    if (!Shapes.isWall(first) || !Shapes.isWall(second)) {
      return false;
    }
    Comparison a = (Comparison) first;
    Comparison b = (Comparison) second;
    boolean tieIsSafe = b.relation().holds(0) || !a.relation().holds(0);
    Formula follows =
        Shapes.margin(b)
            .compare(tieIsSafe ? Relation.AT_LEAST : Relation.GREATER, Shapes.margin(a));
    return simplifier.rewrite(follows).equals(Formula.TRUE);
  }
}
