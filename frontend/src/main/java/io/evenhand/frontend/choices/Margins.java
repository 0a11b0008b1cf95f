package io.evenhand.frontend.choices;

import io.evenhand.api.Options;
import io.evenhand.frontend.program.Claim;
import io.evenhand.frontend.program.Postcondition;
import io.evenhand.frontend.program.Program;
import io.evenhand.frontend.program.Quantity;
import io.evenhand.frontend.program.Quantity.Operator;
import io.evenhand.frontend.verify.CriterionQuestions;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Rational;
import io.evenhand.volume.Question;
import io.evenhand.volume.number.Interval;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * What a program claims, as numbers that a search can follow. A claim's margin is positive only if
 * it holds, and negative only if it is violated.
 */
public final class Margins {
  /** Beyond this, the pairs of groups are too many to write out. */
  private static final int MOST_GROUPS = 32;

  private static final Quantity ZERO = new Quantity.Constant("", Interval.ZERO);

  private Margins() {}

  /** Who is selected, if the program asks for a fairness criterion. */
  public static @Nullable Formula selected(Program program) {
    return program.fairness().groups().isEmpty() ? null : program.fairness().target();
  }

  /**
   * The criterion's ratio, without the groups that are empty. Null if there are not two, or too
   * many. The lowest rate over the highest is the least quotient of any two.
   */
  public static @Nullable Quantity ratio(CriterionQuestions criterion, Predicate<Question> empty) {
    List<Quantity> quotients = new ArrayList<>();
    for (List<Question> measure : criterion.measures()) {
      List<Quantity> rates = new ArrayList<>();
      for (Question question : measure) {
        if (!empty.test(question)) {
          rates.add(new Quantity.Probability("", question));
        }
      }
      if (rates.size() < 2 || rates.size() > (criterion.ordered() ? 2 : MOST_GROUPS)) {
        return null;
      }
      for (int i = 0; i < (criterion.ordered() ? 1 : rates.size()); i++) {
        for (int j = 0; j < rates.size(); j++) {
          if (i != j) {
            quotients.add(of(Operator.DIVIDE, rates.get(i), rates.get(j)));
          }
        }
      }
    }
    return fold(Operator.MIN, quotients);
  }

  /** 1 − ε. */
  public static Interval threshold(Options options) {
    return Interval.of(Rational.ONE.minus(Rational.of(options.epsilon())));
  }

  /** The least margin of a program's assertions, or null if it has none. */
  public static @Nullable Quantity ofAssertions(Program program) {
    List<Quantity> margins = new ArrayList<>();
    for (Claim claim : program.claims()) {
      if (claim instanceof Claim.Assert assertion) {
        margins.add(of(assertion.postcondition()));
      }
    }
    return margins.isEmpty() ? null : fold(Operator.MIN, margins);
  }

  private static Quantity of(Postcondition claim) {
    if (claim instanceof Postcondition.Compare compare) {
      Quantity excess = of(Operator.MINUS, compare.left(), compare.right());
      return switch (compare.relation()) {
        case GREATER, AT_LEAST -> excess;
        case LESS, AT_MOST -> of(Operator.MINUS, ZERO, excess);
        case NOT_EQUAL -> new Quantity.Absolute("", excess);
        case EQUAL -> of(Operator.MINUS, ZERO, new Quantity.Absolute("", excess));
      };
    }
    if (claim instanceof Postcondition.Not not) {
      return of(Operator.MINUS, ZERO, of(not.operand()));
    }
    return claim instanceof Postcondition.All all
        ? fold(Operator.MIN, all.parts().stream().map(Margins::of).toList())
        : fold(
            Operator.MAX, ((Postcondition.Any) claim).parts().stream().map(Margins::of).toList());
  }

  private static Quantity of(Operator operator, Quantity left, Quantity right) {
    return new Quantity.Arithmetic("", operator, left, right);
  }

  /** As a balanced tree, so that it stays shallow. */
  private static Quantity fold(Operator operator, List<Quantity> parts) {
    int half = parts.size() / 2;
    return half == 0
        ? parts.get(0)
        : of(
            operator,
            fold(operator, parts.subList(0, half)),
            fold(operator, parts.subList(half, parts.size())));
  }

  /** The number that a claim's finding reports, if it has one. */
  public static @Nullable Quantity shown(Claim claim) {
    if (claim instanceof Claim.Bound bound) {
      return bound.quantity();
    }
    return ((Claim.Assert) claim).postcondition() instanceof Postcondition.Compare compare
        ? compare.left()
        : null;
  }

  /** A quantity's value for some values of its probabilities; NaN where it divides by zero. */
  public static double estimate(Quantity quantity, ToDoubleFunction<Question> rates) {
    if (quantity instanceof Quantity.Constant constant) {
      return constant.value().middle();
    } else if (quantity instanceof Quantity.Probability probability) {
      return rates.applyAsDouble(probability.question());
    } else if (quantity instanceof Quantity.Absolute absolute) {
      return Math.abs(estimate(absolute.operand(), rates));
    } else if (quantity instanceof Quantity.Power power) {
      return StrictMath.pow(estimate(power.base(), rates), power.exponent());
    }
    Quantity.Arithmetic arithmetic = (Quantity.Arithmetic) quantity;
    double left = estimate(arithmetic.left(), rates);
    double right = estimate(arithmetic.right(), rates);
    return switch (arithmetic.operator()) {
      case PLUS -> left + right;
      case MINUS -> left - right;
      case TIMES -> left * right;
      case DIVIDE -> right == 0 ? Double.NaN : left / right;
      case MIN -> Math.min(left, right);
      case MAX -> Math.max(left, right);
    };
  }

  /** The distinct questions in a quantity. */
  public static List<Question> questions(Quantity quantity) {
    return quantity.probabilities().map(Quantity.Probability::question).distinct().toList();
  }
}
