package io.evenhand.solver.smtlib;

import static java.util.Objects.requireNonNull;

import io.evenhand.solver.Budget;
import io.evenhand.solver.Comparison;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Node;
import io.evenhand.solver.Relation;
import io.evenhand.solver.Solution;
import io.evenhand.solver.Term;
import io.evenhand.solver.Variable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * A script's divisions. By the standard, a quotient by zero is f(dividend) for some function f. So
 * each dividend gets a variable for that value, and whoever solves must make them agree with one f.
 */
final class Quotients {
  /** The variables are numbered from here, apart from every declared constant. */
  private static final int FIRST = 1 << 29;

  /** The value of a dividend over zero, and the first divisor that it was written with. */
  record ByZero(Term dividend, Variable value, SExpression where) {
    /** Whether the dividend varies under a quantifier, so that no one value will do. */
    boolean varies() {
      return value.index() >= SExpressionEvaluator.FIRST_BOUND;
    }
  }

  /** A formula that is implied by another, and one that implies it. */
  record Bracket(Formula weaker, Formula stronger) {}

  private final boolean standard;
  private final Map<Term, ByZero> known = new LinkedHashMap<>();

  /** Unless it is to follow the standard, a quotient by zero is zero. */
  Quotients(boolean standard) {
    this.standard = standard;
  }

  /** The choice also keeps {@code x / x} from being cancelled to 1 where x is zero. */
  Term of(Term dividend, Term divisor, SExpression where) {
    if (divisor instanceof Term.Constant && !divisor.equals(Term.ZERO)) {
      return dividend.dividedBy(divisor);
    }
    if (divisor.equals(Term.ZERO) && !standard) {
      throw where.error("division by zero");
    }
    Term byZero =
        standard ? known.computeIfAbsent(dividend, key -> fresh(key, where)).value : Term.ZERO;
    return Term.choice(
        divisor.compare(Relation.EQUAL, Term.ZERO), byZero, dividend.dividedBy(divisor));
  }

  private ByZero fresh(Term dividend, SExpression where) {
    int first =
        SExpressionEvaluator.hasBoundVariable(dividend)
            ? SExpressionEvaluator.FIRST_BOUND + FIRST
            : FIRST;
    return new ByZero(dividend, Variable.of(first + known.size(), "/0"), where);
  }

  /** Those that a node depends on, each after any that is in its dividend. */
  List<ByZero> in(Node node) {
    List<ByZero> found = new ArrayList<>();
    if (!known.isEmpty()) {
      Set<Variable> needed = node.variables();
      List<ByZero> all = new ArrayList<>(known.values());
      Collections.reverse(all);
      for (ByZero quotient : all) {
        if (needed.contains(quotient.value)) {
          found.add(0, quotient);
          needed.addAll(quotient.dividend.variables());
        }
      }
    }
    return found;
  }

  /** The first divisor that is not a number other than zero. */
  Optional<SExpression> first() {
    return known.values().stream().map(ByZero::where).findFirst();
  }

  /** The first divisor whose zero is not shown to leave a formula's truth alone. */
  Optional<SExpression> firstThatMatters(Formula formula, Solution.Finder solver, Budget budget) {
    List<ByZero> all = in(formula);
    for (int count = 1; count <= all.size(); count++) {
      try {
        Bracket bracket = bracket(formula, all.subList(0, count), budget);
        if (solver.solve(bracket.weaker.and(bracket.stronger.not()), budget).isEmpty()) {
          continue;
        }
      } catch (Budget.ExhaustedException | IllegalArgumentException undecided) {
        // It may matter.
      }
      return Optional.of(all.get(count - 1).where);
    }
    return Optional.empty();
  }

  /**
   * What a formula lies between, whatever some quotients are, also where they vary. A comparison
   * that holds for f's value holds for some value, and one that holds for all values holds for f's;
   * and the connectives and quantifiers keep that order, which a negation reverses.
   */
  static Bracket bracket(Formula formula, Collection<ByZero> open, Budget budget) {
    Map<Node, Bracket> done = new HashMap<>();
    for (Node node : Node.postOrder(List.of(formula), part -> !(part instanceof Comparison))) {
      budget.spend(1);
      List<Formula> weaker = new ArrayList<>();
      List<Formula> stronger = new ArrayList<>();
      for (int i = 0; i < node.childCount() && !(node instanceof Comparison); i++) {
        Bracket part = requireNonNull(done.get(node.child(i)));
        weaker.add(part.weaker);
        stronger.add(part.stronger);
      }
      done.put(
          node,
          node instanceof Formula.Not
              ? new Bracket(stronger.get(0).not(), weaker.get(0).not())
              : weaker.isEmpty()
                  ? loosened((Formula) node, open)
                  : new Bracket(rebuilt(node, weaker), rebuilt(node, stronger)));
    }
    return requireNonNull(done.get(formula));
  }

  private static Formula rebuilt(Node node, List<Formula> parts) {
    if (node instanceof Formula.Quantified binder) {
      return binder.isUniversal()
          ? Formula.forall(binder.variable(), parts.get(0))
          : Formula.exists(binder.variable(), parts.get(0));
    }
    return ((Formula.Junction) node).isConjunction() ? Formula.all(parts) : Formula.any(parts);
  }

  private static Bracket loosened(Formula comparison, Collection<ByZero> open) {
    Set<Variable> variables = comparison.variables();
    Bracket bracket = new Bracket(comparison, comparison);
    for (ByZero quotient : open) {
      if (variables.contains(quotient.value)) {
        // Under a quantifier within the comparison, one value would not stand for all of f's.
        bracket =
            comparison.has(Node.Feature.QUANTIFIER)
                ? new Bracket(Formula.TRUE, Formula.FALSE)
                : new Bracket(
                    Formula.exists(quotient.value, bracket.weaker),
                    Formula.forall(quotient.value, bracket.stronger));
      }
    }
    return bracket;
  }
}
