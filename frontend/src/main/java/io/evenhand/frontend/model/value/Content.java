package io.evenhand.frontend.model.value;

import io.evenhand.solver.Comparison;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Relation;
import io.evenhand.solver.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** What a {@link Value} holds in one of its cases. */
sealed interface Content {
  Content MISSING = new Missing();

  static Content number(double value) {
    return Double.isNaN(value) ? MISSING : new Known(value + 0.0);
  }

  /** False if it is missing or infinite. */
  static boolean isUsable(Content content) {
    return content instanceof Known known
        ? Double.isFinite(known.number())
        : !content.equals(MISSING);
  }

  record Missing() implements Content {}

  /**
   * A text.
   *
   * @param exact whether it has been matched with all the model's categories, and so is no other
   *     spelling of any
   */
  record Text(String text, boolean exact) implements Content {}

  /** A number that is known, as the runtime would hold it. It may be infinite. */
  record Known(double number) implements Content {}

  /**
   * A number that varies. Arithmetic uses {@code term}, which ignores rounding, and is null for a
   * step function. A comparison with a constant is moved back through {@code steps}, the monotone
   * floating-point operations by which the runtime gets the number from {@code source}.
   */
  record Real(@Nullable Term term, Term source, List<DoubleUnaryOperator> steps)
      implements Content {
    private static final int MOST_STEPS = 32;

    Real(Term term) {
      this(term, term, List.of());
    }

    Real then(DoubleUnaryOperator step, @Nullable Term result) {
      if (steps.size() == MOST_STEPS) {
        return new Real(arithmetic()).then(step, result);
      }
      List<DoubleUnaryOperator> longer = new ArrayList<>(steps);
      longer.add(step);
      return new Real(result, source, longer);
    }

    Term arithmetic() {
      if (term == null) {
        throw ModelFault.unsupported("arithmetic on a number that was rounded to a whole number");
      }
      return term;
    }

    Formula compare(Relation relation, double level) {
      return switch (relation) {
        case LESS -> RuntimeNumbers.where(source, x -> run(x) < level);
        case AT_MOST -> RuntimeNumbers.where(source, x -> run(x) <= level);
        case AT_LEAST, GREATER, NOT_EQUAL -> compare(relation.negated(), level).not();
        case EQUAL -> both(compare(Relation.AT_LEAST, level), compare(Relation.AT_MOST, level));
      };
    }

    private static Formula both(Formula from, Formula to) {
      return from instanceof Comparison a
              && to instanceof Comparison b
              && a.term().equals(b.term())
              && a.relation() == b.relation().mirrored()
              && a.relation().holds(0)
          ? a.term().compare(Relation.EQUAL, Term.ZERO)
          : from.and(to);
    }

    private double run(double x) {
      double result = x;
      for (DoubleUnaryOperator step : steps) {
        result = step.applyAsDouble(result);
      }
      return result;
    }
  }
}
