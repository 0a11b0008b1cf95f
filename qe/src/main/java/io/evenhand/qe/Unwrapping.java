package io.evenhand.qe;

import io.evenhand.solver.Budget;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Node;
import io.evenhand.solver.Relation;
import io.evenhand.solver.Rewriter;
import io.evenhand.solver.Term;
import io.evenhand.solver.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Gives a formula new free variables, so that it is easier to solve. A solution of the result is
 * one of the formula, and one of the formula extends to the result.
 */
final class Unwrapping {
  /** A term of more cases has its parts named. */
  private static final int MOST_CASES = 32;

  private final Set<Variable> taken;
  private final Budget budget;
  private final Map<Formula, Formula> opened = new HashMap<>();
  private int next = Integer.MAX_VALUE;

  Unwrapping(Formula formula, Budget budget) {
    this.taken = formula.variables();
    this.budget = budget;
  }

  private Variable fresh(String name) {
    Variable variable = Variable.of(next--, name);
    return taken.contains(variable) ? fresh(name) : variable;
  }

  /** Frees the variables of each existential quantifier that is under no universal one. */
  Formula withWitnesses(Formula formula) {
    return open(formula, PolynomialTranslation.MAX_DEPTH);
  }

  private Formula open(Formula formula, int depth) {
    if (!formula.has(Node.Feature.QUANTIFIER) || depth == 0) {
      return formula;
    }
    Formula result = opened.get(formula);
    if (result != null) {
      return result;
    }
    budget.spend(1);
    boolean negated = formula instanceof Formula.Not;
    Formula plain = negated ? formula.not() : formula;
    result = formula;
    if (plain instanceof Formula.Quantified binder && binder.isUniversal() == negated) {
      Variable bound = binder.variable();
      Formula body = binder.body().substitute(Map.of(bound, fresh(bound.name())));
      result = open(negated ? body.not() : body, depth - 1);
    } else if (plain instanceof Formula.Junction junction) {
      List<Formula> parts = new ArrayList<>();
      for (int i = 0; i < junction.childCount(); i++) {
        parts.add(open(negated ? junction.child(i).not() : junction.child(i), depth - 1));
      }
      result = junction.isConjunction() != negated ? Formula.all(parts) : Formula.any(parts);
    }
    opened.put(formula, result);
    return result;
  }

  /** Names the choices in each term that would split into many cases, and adds what they equal. */
  Formula withNamedChoices(Formula formula) {
    List<Formula> parts = new ArrayList<>();
    Map<Node, Double> cases = new HashMap<>();
    Map<Node, Variable> names = new HashMap<>();
    Rewriter naming =
        new Rewriter() {
          @Override
          protected @Nullable Node before(Node node) {
            return node instanceof Formula.Quantified || !node.has(Node.Feature.CHOICE)
                ? node
                : null;
          }

          @Override
          protected Node after(Node node) {
            budget.spend(1);
            if (!(node instanceof Term term) || count(node, cases) <= MOST_CASES) {
              return node;
            }
            return new Rewriter() {
              @Override
              protected @Nullable Node before(Node part) {
                if (part instanceof Formula || !part.has(Node.Feature.CHOICE)) {
                  return part;
                }
                return part.equals(term) ? null : names.computeIfAbsent(part, this::name);
              }

              private Variable name(Node part) {
                Variable name = fresh("choice");
                parts.add(name.compare(Relation.EQUAL, (Term) part));
                return name;
              }
            }.rewrite(term);
          }
        };
    Formula named = naming.rewrite(formula);
    parts.add(named);
    return Formula.all(parts);
  }

  private static double count(Node term, Map<Node, Double> cases) {
    if (!(term instanceof Term) || !term.has(Node.Feature.CHOICE)) {
      return term instanceof Term ? 1 : 0;
    }
    Double known = cases.get(term);
    if (known == null) {
      double total = term instanceof Term.Choice ? 0 : 1;
      for (int i = 0; i < term.childCount(); i++) {
        double part = count(term.child(i), cases);
        total = term instanceof Term.Choice ? total + part : total * part;
      }
      known = total;
      cases.put(term, known);
    }
    return known;
  }
}
