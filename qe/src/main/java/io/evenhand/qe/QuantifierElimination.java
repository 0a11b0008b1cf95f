package io.evenhand.qe;

import io.evenhand.qe.algebra.Meter;
import io.evenhand.qe.logic.Condition;
import io.evenhand.solver.Budget;
import io.evenhand.solver.Formula;
import io.evenhand.solver.LinearSolver;
import io.evenhand.solver.Node;
import io.evenhand.solver.Rewriter;
import io.evenhand.solver.Solution;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Complete quantifier elimination over the real numbers. Formulas may hold polynomials, divisions
 * and choices, with quantifiers anywhere. A smooth function may occur where no quantified variable
 * is in its argument; it is then treated as an unknown number. A division by zero gives zero.
 *
 * <p>Every method is exact, keeps to its budget, starts no thread and may be called from many at
 * once. Each throws {@link Budget.ExhaustedException} if the budget ends first, and {@link
 * UnsupportedFormulaException} for a smooth function of a quantified variable, or past a limit: a
 * degree of 1,000, or 500 variables in a polynomial, or conditions nested 500 deep.
 */
public final class QuantifierElimination {
  /** The quantifiers in a junction of more parts are eliminated without regard to the rest. */
  private static final int WIDEST_CONTEXT = 100;

  private static final long SEARCH_ALLOWANCE = 2_000;

  private QuantifierElimination() {}

  /**
   * An equivalent formula without quantifiers. Parts that no quantifier reaches may be of any size,
   * and are mostly kept as they are.
   */
  public static Formula eliminate(Formula formula, Budget budget) {
    Rewriter outermost =
        new Rewriter() {
          @Override
          protected @Nullable Node before(Node node) {
            if (!node.has(Node.Feature.QUANTIFIER)) {
              return node;
            }
            return isUnit(node)
                ? solve((Formula) node, Opening.QUANTIFIED, budget, Portfolio.ALONE)
                : null;
          }
        };
    // A parameter may hide quantifiers of its own, which the next round removes.
    Formula result = new Stepwise(budget).rewrite(formula);
    while (result.has(Node.Feature.QUANTIFIER)) {
      result = outermost.rewrite(result);
    }
    return result;
  }

  /**
   * An equivalent formula, as short as can readily be found, that compares only polynomials, under
   * {@code and} and {@code or}. Unlike {@link #eliminate}, it opens every choice and division.
   */
  public static Formula simplify(Formula formula, Budget budget) {
    return simplify(formula, budget, Portfolio.ALONE);
  }

  /** The same answer, perhaps sooner: an executor is given one job if the formula is hard. */
  public static Formula simplify(Formula formula, Budget budget, Executor helper) {
    return eliminate(solve(formula, Opening.POLYNOMIAL, budget, helper), budget);
  }

  /**
   * Whether some real values of the free variables make the formula true.
   *
   * @throws UnsupportedFormulaException also if that depends on the value of a smooth function
   */
  public static boolean isSatisfiable(Formula formula, Budget budget) {
    if (formula.has(Node.Feature.SMOOTH)) {
      return decide(formula, budget);
    }
    Function<Budget, Optional<Solution>> search =
        Satisfier.search(formula, budget, Portfolio.ALONE);
    if (LinearSolver.accepts(formula)) {
      return search.apply(budget).isPresent();
    }
    // Elimination may show that there is a solution sooner than one is found.
    return new Portfolio<Boolean>()
        .with(SEARCH_ALLOWANCE, meter -> search.apply(meter.budget()).isPresent())
        .with(SEARCH_ALLOWANCE / 4, meter -> decide(formula, meter.budget()))
        .run(budget, Portfolio.ALONE);
  }

  private static boolean decide(Formula formula, Budget budget) {
    budget.spend(1);
    PolynomialTranslation translation =
        new PolynomialTranslation(Opening.CLOSED, new Meter(budget));
    Condition sentence = translation.closure(translation.condition(formula));
    Formula answer =
        eliminate(
            translation.formula(Strategy.eliminate(sentence, budget, Portfolio.ALONE)), budget);
    if (answer instanceof Formula.Truth truth) {
      return truth.value();
    }
    throw new UnsupportedFormulaException(
        "the answer depends on the value of a smooth function: " + answer);
  }

  /** A quantifier, or a junction of quantifiers with the conditions that are their context. */
  private static boolean isUnit(Node node) {
    if (!(node instanceof Formula.Junction) || node.childCount() > WIDEST_CONTEXT) {
      return node instanceof Formula.Quantified;
    }
    for (int i = 0; i < node.childCount(); i++) {
      Node part = node.child(i) instanceof Formula.Not not ? not.not() : node.child(i);
      if (part.has(Node.Feature.QUANTIFIER) && !(part instanceof Formula.Quantified)) {
        return false;
      }
    }
    return true;
  }

  private static Formula solve(Formula formula, Opening scope, Budget budget, Executor helper) {
    budget.spend(1);
    PolynomialTranslation translation = new PolynomialTranslation(scope, new Meter(budget));
    return translation.formula(Strategy.eliminate(translation.condition(formula), budget, helper));
  }
}
