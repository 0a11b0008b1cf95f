package io.evenhand.qe;

import static java.util.Objects.requireNonNull;

import io.evenhand.qe.algebra.Coordinate;
import io.evenhand.qe.algebra.Flattening;
import io.evenhand.qe.algebra.Meter;
import io.evenhand.qe.algebra.Point;
import io.evenhand.qe.cad.VariableOrder;
import io.evenhand.qe.covering.Covering;
import io.evenhand.qe.logic.Condition;
import io.evenhand.solver.AlgebraicNumber;
import io.evenhand.solver.Budget;
import io.evenhand.solver.Comparison;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Node;
import io.evenhand.solver.Product;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Rewriter;
import io.evenhand.solver.Solution;
import io.evenhand.solver.Term;
import io.evenhand.solver.Variable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Values by substitution into terms as they were written. Rational values go in first. What is left
 * is evaluated as fractions of polynomials in the irrational ones, whose signs are exact.
 */
final class ExactSolution implements Solution {
  private static final long FIRST_ALLOWANCE = 2_000;

  private static final int MOST_BITS = 1_000_000;

  private final Map<Variable, Rational> rationals;
  private final Map<Variable, Integer> levels = new HashMap<>();

  /** Use narrows a point's intervals, so each evaluation takes a copy. */
  private final Point frozen;

  ExactSolution(Map<Variable, Rational> values) {
    this(values, List.of(), new Point(new Meter(Budget.unlimited())));
  }

  /** The point's coordinates are the values of the first variables, and a map gives the others. */
  ExactSolution(Map<Variable, Rational> others, List<Variable> variables, Point point) {
    rationals = new HashMap<>(others);
    variables.forEach(rationals::remove);
    frozen = point.copy(new Meter(Budget.unlimited()));
    for (int level = 0; level < point.dimension(); level++) {
      Coordinate value = point.coordinate(level);
      if (value.isRational()) {
        rationals.put(variables.get(level), value.lower());
      } else {
        levels.put(variables.get(level), level);
      }
    }
  }

  @Override
  public AlgebraicNumber value(Term term, Budget budget) {
    Term rest = substitution(term, budget).rewrite(term);
    if (rest instanceof Term.Constant) {
      return AlgebraicNumber.of(rest.offset());
    }
    Evaluation evaluation = new Evaluation(rest, budget);
    Fraction value = evaluation.value(rest);
    return Flattening.quotient(value.numerator(), value.denominator(), evaluation.point);
  }

  @Override
  public boolean holds(Formula formula, Budget budget) {
    Formula rest = substitution(formula, budget).rewrite(formula);
    return rest instanceof Formula.Truth truth
        ? truth.value()
        : new Evaluation(rest, budget).truth(rest);
  }

  /** It has met the products already, from the bottom up, so none was too long to work out. */
  private Rewriter substitution(Node root, Budget budget) {
    Meter meter = new Meter(budget);
    Rewriter substitution =
        new Rewriter() {
          @Override
          protected @Nullable Node before(Node node) {
            meter.count(16);
            return node instanceof Variable free && free.index() >= 0 && !levels.containsKey(free)
                ? Term.of(rationals.getOrDefault(free, Rational.ZERO))
                : null;
          }
        };
    for (Node node : Node.postOrder(List.of(root), part -> part.has(Node.Feature.PRODUCT))) {
      long bits = 0;
      for (int i = 0; node instanceof Product product && i < product.childCount(); i++) {
        long own = substitution.rewrite(product.child(i)).offset().bitLength();
        bits += own * Math.abs(product.exponent(i));
      }
      if (bits > MOST_BITS) {
        throw new UnsupportedFormulaException(
            "a value has more bits than the limit of " + MOST_BITS);
      }
      meter.count(bits / 16);
    }
    return substitution;
  }

  private final class Evaluation {
    final Point point;
    private final Meter meter;
    private final Map<Node, Fraction> values = new HashMap<>();
    private final Map<Node, Boolean> truths = new HashMap<>();

    Evaluation(Node root, Budget budget) {
      meter = new Meter(budget);
      point = frozen.copy(meter);
      for (Node node : Node.postOrder(List.of(root), n -> !(n instanceof Formula.Quantified))) {
        meter.count(16);
        if (node instanceof Term term) {
          values.put(node, evaluate(term));
        } else {
          truths.put(node, evaluate((Formula) node));
        }
      }
    }

    Fraction value(Node term) {
      return requireNonNull(values.get(term));
    }

    boolean truth(Node formula) {
      return requireNonNull(truths.get(formula));
    }

    private Fraction evaluate(Term term) {
      if (term instanceof Variable variable) {
        return Fraction.ofVariable(requireNonNull(levels.get(variable)));
      }
      if (term instanceof Term.Choice choice) {
        return value(truth(choice.condition()) ? choice.then() : choice.otherwise());
      }
      if (term instanceof Term.Call) {
        throw new UnsupportedFormulaException("not an algebraic number: " + term);
      }
      Fraction result = Fraction.of(term instanceof Product ? Rational.ONE : term.offset());
      for (int i = 0; i < term.childCount(); i++) {
        Fraction part = value(term.child(i));
        result =
            term instanceof Product product
                ? result.times(power(part, product.exponent(i)), meter)
                : result.plus(part.times(Fraction.of(term.coefficient(i)), meter), meter);
      }
      return result;
    }

    private Fraction power(Fraction base, int exponent) {
      if (exponent > 0) {
        return base.pow(exponent, meter);
      }
      int sign = point.sign(base.numerator());
      return sign == 0
          ? Fraction.of(Rational.ZERO)
          : base.reciprocal(sign).pow(-(long) exponent, meter);
    }

    private boolean evaluate(Formula formula) {
      if (formula instanceof Comparison comparison) {
        return comparison.relation().holds(point.sign(value(comparison.term()).numerator()));
      }
      if (formula instanceof Formula.Junction junction) {
        for (int i = 0; i < junction.childCount(); i++) {
          if (truth(junction.child(i)) != junction.isConjunction()) {
            return !junction.isConjunction();
          }
        }
        return junction.isConjunction();
      }
      if (formula instanceof Formula.Quantified) {
        return new Portfolio<Boolean>()
            .with(FIRST_ALLOWANCE, own -> decide(formula, own))
            .with(
                FIRST_ALLOWANCE,
                own -> holds(QuantifierElimination.eliminate(formula, own.budget()), own.budget()))
            .run(meter.budget(), Portfolio.ALONE);
      }
      return formula instanceof Formula.Truth truth ? truth.value() : !truth(formula.not());
    }
  }

  private boolean decide(Formula quantified, Meter meter) {
    PolynomialTranslation translation = new PolynomialTranslation(Opening.CLOSED, meter);
    Condition condition = translation.condition(quantified);
    int[] free = new int[frozen.dimension()];
    Arrays.fill(free, -1);
    for (int variable : condition.variables().stream().toArray()) {
      free[requireNonNull(levels.get(translation.variable(variable)))] = variable;
    }
    VariableOrder order = new VariableOrder(condition, VariableOrder.Guess.DEGREE, free);
    return Covering.holds(order.levelled(), frozen.copy(meter), meter);
  }
}
