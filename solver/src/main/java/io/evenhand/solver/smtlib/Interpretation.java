package io.evenhand.solver.smtlib;

import io.evenhand.solver.AlgebraicNumber;
import io.evenhand.solver.Budget;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Node;
import io.evenhand.solver.Relation;
import io.evenhand.solver.Solution;
import io.evenhand.solver.Term;
import io.evenhand.solver.Variable;
import io.evenhand.solver.smtlib.Quotients.ByZero;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A model as the standard has it: values of the constants, and a function for division by zero.
 *
 * @param listed the dividends at which the function has a value of its own
 * @param otherwise its value elsewhere
 */
record Interpretation(Solution solution, Quotients quotients, List<ByZero> listed, Term otherwise)
    implements Solution {
  /** Whether a formula holds for some function is beyond the methods here. */
  static final class IncompleteException extends RuntimeException {
    private static final long serialVersionUID = 1;

    IncompleteException(SExpression where) {
      super(
          "incomplete: the answer depends on a quantified term over zero, at line " + where.line());
    }
  }

  /**
   * A model, or nothing if there is none. Without quantified dividends, a function exists just if
   * equal dividends have equal quotients (Ackermann); each such law is added once a solution breaks
   * it. With them, a constant function may show a model, and a weaker formula that there is none; a
   * solution of that is a model if it meets a stronger one too.
   */
  static Optional<Interpretation> find(
      Formula formula, Quotients quotients, Solution.Finder solver, Budget budget) {
    List<ByZero> used = quotients.in(formula);
    List<ByZero> varying = used.stream().filter(ByZero::varies).toList();
    Formula lawful = formula;
    Formula regardless = Formula.TRUE;
    if (!varying.isEmpty()) {
      Map<Variable, Term> same = new HashMap<>();
      Term constant = used.get(0).value();
      used.forEach(quotient -> same.put(quotient.value(), constant));
      Optional<Solution> found = solver.solve(formula.substitute(same), budget);
      if (found.isPresent()) {
        return Optional.of(new Interpretation(found.get(), quotients, List.of(), constant));
      }
      Quotients.Bracket bracket = Quotients.bracket(formula, varying, budget);
      lawful = bracket.weaker();
      regardless = bracket.stronger();
    }
    List<ByZero> fixed = used.stream().filter(quotient -> !quotient.varies()).toList();
    while (true) {
      Optional<Solution> found = solver.solve(lawful, budget);
      if (found.isEmpty()) {
        return Optional.empty();
      }
      List<Formula> broken = brokenLaws(fixed, found.get(), budget);
      if (broken.isEmpty() && !found.get().holds(regardless, budget)) {
        throw new IncompleteException(varying.get(0).where());
      }
      if (broken.isEmpty()) {
        return Optional.of(new Interpretation(found.get(), quotients, fixed, Term.ZERO));
      }
      lawful = lawful.and(Formula.all(broken));
    }
  }

  private static List<Formula> brokenLaws(List<ByZero> all, Solution solution, Budget budget) {
    List<Formula> broken = new ArrayList<>();
    for (int i = 0; i < all.size(); i++) {
      ByZero one = all.get(i);
      for (ByZero other : all.subList(0, i)) {
        Formula same = one.value().compare(Relation.EQUAL, other.value());
        Formula law = one.dividend().compare(Relation.EQUAL, other.dividend()).implies(same);
        if (!solution.holds(same, budget) && !solution.holds(law, budget)) {
          broken.add(law);
        }
      }
    }
    return broken;
  }

  @Override
  public AlgebraicNumber value(Term term, Budget budget) {
    return solution.value(term.substitute(applied(term)), budget);
  }

  @Override
  public boolean holds(Formula formula, Budget budget) {
    return solution.holds(formula.substitute(applied(formula)), budget);
  }

  /** The function's value for each of a node's dividends that the solution does not cover. */
  private Map<Variable, Term> applied(Node node) {
    Map<Variable, Term> values = new HashMap<>();
    for (ByZero quotient : quotients.in(node)) {
      if (quotient.varies() && !listed.isEmpty()) {
        throw quotient.where().error("the value of a quantified division is not supported here");
      }
      if (listed.stream().noneMatch(other -> other.value().equals(quotient.value()))) {
        Term dividend = quotient.dividend().substitute(values);
        Term value = otherwise;
        for (ByZero other : listed) {
          value =
              Term.choice(dividend.compare(Relation.EQUAL, other.dividend()), other.value(), value);
        }
        values.put(quotient.value(), value);
      }
    }
    return values;
  }
}
