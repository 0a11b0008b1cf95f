package io.evenhand.qe;

import io.evenhand.qe.algebra.Meter;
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

  private static final int MOST_DEPTH = 64;

  /** A term's cases, none for a formula; and how deeply formulas nest in either. */
  private record Shape(double cases, int depth) {}

  private final Map<Node, Shape> shapes = new HashMap<>();
  private final Map<Node, Node> names = new HashMap<>();
  private final List<Formula> definitions = new ArrayList<>();
  private final Set<Variable> taken;
  private final Meter meter;
  private final Map<Formula, Formula> opened = new HashMap<>();
  private int next = Integer.MAX_VALUE;

  Unwrapping(Formula formula, Budget budget) {
    this.taken = formula.variables();
    this.meter = new Meter(budget);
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
    meter.count(64);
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

  /**
   * Names the choices in each term that would split into many cases, and each formula that nests
   * deeply, and adds what the names stand for. Quantifiers are left as they are.
   */
  Formula withNames(Formula formula) {
    Rewriter naming =
        new Rewriter() {
          @Override
          protected @Nullable Node before(Node node) {
            return node instanceof Formula.Quantified ? node : null;
          }

          @Override
          protected Node after(Node node) {
            meter.count(4L + node.childCount());
            if (node instanceof Term term) {
              return shape(term).cases > MOST_CASES ? withNamedParts(term) : term;
            }
            return shape(node).depth > MOST_DEPTH ? name(node) : node;
          }
        };
    Formula named = naming.rewrite(formula);
    return definitions.isEmpty() ? named : Formula.all(definitions).and(named);
  }

  private Term withNamedParts(Term term) {
    return new Rewriter() {
      @Override
      protected @Nullable Node before(Node part) {
        if (part instanceof Formula || !part.has(Node.Feature.CHOICE)) {
          return part;
        }
        return part.equals(term) ? null : name(part);
      }
    }.rewrite(term);
  }

  private Node name(Node part) {
    Node name = names.get(part);
    if (name == null) {
      Variable variable = fresh("part");
      Formula positive = variable.compare(Relation.GREATER, Term.ZERO);
      definitions.add(
          part instanceof Term term
              ? variable.compare(Relation.EQUAL, term)
              : positive.iff((Formula) part));
      name = part instanceof Term ? variable : positive;
      names.put(part, name);
    }
    return name;
  }

  /** It is asked from the bottom up, so it recurses only through what has just been rebuilt. */
  private Shape shape(Node node) {
    Shape known = shapes.get(node);
    if (known == null) {
      double cases = node instanceof Term.Choice ? 0 : 1;
      int depth = 0;
      for (int i = 0; i < node.childCount() && !(node instanceof Formula.Quantified); i++) {
        Shape part = shape(node.child(i));
        cases = node instanceof Term.Choice ? cases + part.cases : cases * part.cases;
        depth = Math.max(depth, part.depth);
      }
      known = node instanceof Term ? new Shape(cases, depth) : new Shape(0, depth + 1);
      shapes.put(node, known);
    }
    return known;
  }
}
