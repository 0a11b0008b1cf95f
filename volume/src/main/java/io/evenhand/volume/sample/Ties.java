package io.evenhand.volume.sample;

import io.evenhand.solver.Budget;
import io.evenhand.solver.Comparison;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Node;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Relation;
import io.evenhand.solver.Rewriter;
import io.evenhand.solver.Term;
import io.evenhand.solver.Variable;
import io.evenhand.volume.draw.Distribution;
import io.evenhand.volume.draw.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Moves a comparison into the branches of a term, where some branches land on its level and others
 * are rounded: {@code max(x + 1, 0) > 0}, or an income that is often zero. As one column, such a
 * term would be too close to call on many rows, and each of them would be evaluated exactly.
 */
final class Ties extends Rewriter {
  /** Terms with more leaves are left as they are, since each comparison would copy them. */
  private static final int MOST_LEAVES = 64;

  private final Map<Variable, Distribution> draws;
  private final Budget budget;
  private int visits;

  /** For each term, its leaves that doubles hold as they are; none unless others are rounded. */
  private final Map<Term, List<Term>> plainLeaves = new HashMap<>();

  Ties(Map<Variable, Distribution> draws, Budget budget) {
    this.budget = budget;
    this.draws = draws;
  }

  @Override
  protected Node after(Node node) {
    if (++visits % 256 == 0) {
      budget.spend(0);
    }
    if (node instanceof Comparison comparison
        && comparison.term().addendCount() == 1
        && comparison.term().addend(0) instanceof Term.Choice choice) {
      Rational level = comparison.term().offset().negate();
      for (Term leaf : plainLeaves.computeIfAbsent(choice, Ties::plainLeaves)) {
        if (landsOn(leaf, level)) {
          Term flag = flag(choice, comparison.relation(), Term.of(level));
          return flag.compare(Relation.GREATER, Term.ZERO);
        }
      }
    }
    return node;
  }

  private static List<Term> plainLeaves(Term root) {
    List<Term> plain = new ArrayList<>();
    List<Term> open = new ArrayList<>(List.of(root));
    boolean rounded = false;
    for (int i = 0; i < open.size(); i++) {
      Term term = open.get(i);
      if (i >= 2 * MOST_LEAVES) {
        return List.of();
      } else if (term instanceof Term.Choice choice) {
        open.add(choice.then());
        open.add(choice.otherwise());
      } else if (term instanceof Term.Constant || term instanceof Variable) {
        plain.add(term);
      } else {
        rounded = true;
      }
    }
    return rounded ? plain : List.of();
  }

  private boolean landsOn(Term leaf, Rational level) {
    return leaf instanceof Variable draw
        ? !Objects.requireNonNull(draws.get(draw)).mass(Span.point(level)).isZero()
        : leaf.offset().equals(level);
  }

  /** 1 where the comparison holds, and 0 elsewhere. */
  private static Term flag(Term term, Relation relation, Term level) {
    if (term instanceof Term.Choice choice) {
      return Term.choice(
          choice.condition(),
          flag(choice.then(), relation, level),
          flag(choice.otherwise(), relation, level));
    }
    Formula holds = term.compare(relation, level);
    return Term.choice(holds, Term.ONE, Term.ZERO);
  }
}
