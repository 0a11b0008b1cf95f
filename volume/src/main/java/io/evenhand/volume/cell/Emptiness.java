package io.evenhand.volume.cell;

import io.evenhand.qe.QuantifierElimination;
import io.evenhand.qe.UnsupportedFormulaException;
import io.evenhand.solver.Budget;
import io.evenhand.solver.Comparison;
import io.evenhand.solver.Formula;
import io.evenhand.solver.LinearSolver;
import io.evenhand.solver.Node;
import io.evenhand.solver.Relation;
import io.evenhand.solver.Satisfiability;
import io.evenhand.solver.Term;
import io.evenhand.solver.Variable;
import io.evenhand.volume.draw.Span;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;

/**
 * Proves that a formula has no mass in a cell, which no amount of integration can. A linear formula
 * goes to SMTInterpol and a polynomial one to the real solver; neither is loaded before it is
 * asked.
 */
public final class Emptiness {
  private static final int MOST_NODES = 3000;
  private static final int MOST_POLYNOMIAL_NODES = 400;
  private static final int MOST_SPANS = 64;
  private static final long STEPS = 50_000;

  private Emptiness() {}

  /** False means only that no proof was found in a modest number of steps. */
  public static boolean isProved(Formula formula, Cell cell, Budget budget) {
    return isProved(formula, cell, Set.of(), budget);
  }

  /** The same, where some draws may also take the values that were cut from their supports. */
  public static boolean isProved(Formula formula, Cell cell, Set<Variable> uncut, Budget budget) {
    List<Node> nodes = Node.postOrder(List.of(formula));
    boolean linear = LinearSolver.accepts(formula);
    if (formula.has(Node.Feature.SMOOTH)
        || nodes.size() > (linear ? MOST_NODES : MOST_POLYNOMIAL_NODES)) {
      return false;
    }
    List<Formula> parts = new ArrayList<>(List.of(formula));
    for (Node node : nodes) {
      if (node instanceof Variable draw) {
        Domain domain = cell.domain(draw);
        parts.add(uncut.contains(draw) ? sign(draw, domain) : within(draw, domain));
      } else if (node instanceof Comparison comparison
          && !comparison.has(Node.Feature.CHOICE)
          && (uncut.isEmpty() || Collections.disjoint(comparison.variables(), uncut))) {
        // A boundary without mass does not count as a way to satisfy the formula.
        Formula off = comparison.term().compare(Relation.NOT_EQUAL, Term.ZERO);
        if (new Simplifier(cell).rewrite(off).equals(Formula.TRUE)) {
          parts.add(off);
        }
      }
    }
    boolean empty = isUnsatisfiable(Formula.all(parts), linear, budget.withSteps(STEPS));
    budget.spend(0);
    return empty;
  }

  private static boolean isUnsatisfiable(Formula formula, boolean linear, Budget budget) {
    if (linear) {
      LinearSolver solver = new LinearSolver();
      solver.add(formula);
      return solver.check(budget) instanceof Satisfiability.Unsat;
    }
    try {
      return !QuantifierElimination.isSatisfiable(formula, budget);
    } catch (Budget.ExhaustedException | UnsupportedFormulaException e) {
      return false;
    }
  }

  /** Holds where a draw is beyond either end of its domain. */
  public static Formula beyond(Variable draw, Cell cell) {
    return between(draw, cell.domain(draw).hull(), Relation.AT_MOST).not();
  }

  private static Formula sign(Variable draw, Domain domain) {
    boolean count = domain.law().mass(Double.NEGATIVE_INFINITY, 0).isZero();
    return count ? draw.compare(Relation.AT_LEAST, Term.ZERO) : Formula.TRUE;
  }

  private static Formula within(Variable draw, Domain domain) {
    if (domain.spans().size() > MOST_SPANS) {
      return between(draw, domain.hull(), Relation.AT_MOST);
    }
    List<Formula> spans = new ArrayList<>();
    for (Span span : domain.spans()) {
      spans.add(between(draw, span, span.atom() == null ? Relation.LESS : Relation.AT_MOST));
    }
    return Formula.any(spans);
  }

  private static Formula between(Variable draw, Span span, Relation order) {
    return (span.low() == null ? Formula.TRUE : Term.of(span.low()).compare(order, draw))
        .and(span.high() == null ? Formula.TRUE : draw.compare(order, Term.of(span.high())));
  }
}
