package io.evenhand.frontend.language;

import io.evenhand.frontend.language.syntax.Expression;
import io.evenhand.frontend.language.syntax.Expression.Part;
import io.evenhand.frontend.language.syntax.Limit;
import io.evenhand.frontend.language.syntax.Outline;
import io.evenhand.frontend.program.Claim;
import io.evenhand.frontend.program.Postcondition;
import io.evenhand.frontend.program.Quantity;
import io.evenhand.frontend.program.Quantity.Operator;
import io.evenhand.frontend.program.Template;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Relation;
import io.evenhand.solver.Term;
import io.evenhand.volume.Question;
import io.evenhand.volume.draw.Piecewise;
import io.evenhand.volume.number.Interval;
import java.util.ArrayList;
import java.util.List;

/** Reads one {@code assert} or {@code bound} line, once the program has ended. */
final class Claims {
  private static final Quantity ZERO = new Quantity.Constant("0", Interval.ZERO);
  private static final Quantity ONE = new Quantity.Constant("1", Interval.ONE);

  private final Evaluator evaluator;
  private final SymbolicRun run;
  private final SecondRun secondRun;
  private final Outline.ClaimLine line;
  private int operations;

  private Claims(Evaluator evaluator, SecondRun secondRun, Outline.ClaimLine line) {
    this.evaluator = evaluator;
    this.run = evaluator.run;
    this.secondRun = secondRun;
    this.line = line;
  }

  static Claim lower(Outline.ClaimLine line, Evaluator evaluator, SecondRun secondRun) {
    Claims claims = new Claims(evaluator, secondRun, line);
    return line.asserts()
        ? new Claim.Assert(line.text(), claims.postcondition(line.expression()))
        : new Claim.Bound(line.text(), claims.quantity(line.expression()));
  }

  private Postcondition postcondition(Expression expression) {
    List<Postcondition> parts = new ArrayList<>();
    if (expression instanceof Expression.Not not) {
      return new Postcondition.Not(postcondition(not.operand()));
    }
    if (expression instanceof Expression.Logic logic) {
      for (Expression operand : logic.operands()) {
        parts.add(postcondition(operand));
      }
      return logic.conjunction() ? new Postcondition.All(parts) : new Postcondition.Any(parts);
    }
    if (expression instanceof Expression.Chain chain) {
      Quantity left = quantity(chain.operands().get(0));
      for (Relation relation : chain.relations()) {
        Quantity right = quantity(chain.operands().get(parts.size() + 1));
        parts.add(new Postcondition.Compare(left, relation, right));
        left = right;
      }
      return parts.size() == 1 ? parts.get(0) : new Postcondition.All(parts);
    }
    if (hasProbability(expression)) {
      throw run.error(
          expression,
          "'assert' takes a comparison, as in Pr[...] > 0.5; for a number, use 'bound'");
    }
    return new Postcondition.Compare(quantity(expression), Relation.NOT_EQUAL, ZERO);
  }

  private boolean hasProbability(Expression expression) {
    Integer next = line.probabilities().ceiling(expression.start());
    return next != null && next < expression.end();
  }

  private Quantity quantity(Expression expression) {
    String text = run.source.quote(expression);
    if (!hasProbability(expression)) {
      return constant(text, expression);
    } else if (expression instanceof Expression.Probability probability) {
      return new Quantity.Probability(text, question(probability));
    } else if (expression instanceof Expression.Addition sum) {
      return fold(text, sum.parts(), Operator.PLUS, Operator.MINUS);
    } else if (expression instanceof Expression.Multiplication product) {
      return fold(text, product.parts(), Operator.TIMES, Operator.DIVIDE);
    } else if (expression instanceof Expression.Power power) {
      return power(text, power);
    } else if (expression instanceof Expression.Call call
        && !evaluator.calls.isDefinedByUser(call.name())) {
      if (call.name().equals("abs")) {
        return new Quantity.Absolute(text, quantity(evaluator.calls.sole(call)));
      }
      if (call.name().equals("min") || call.name().equals("max")) {
        Operator operator = call.name().equals("min") ? Operator.MIN : Operator.MAX;
        List<Part> parts = new ArrayList<>();
        for (Expression candidate : evaluator.calls.candidates(call)) {
          parts.add(new Part(candidate, false));
        }
        return fold(text, parts, operator, operator);
      }
    }
    throw run.error(
        expression,
        expression instanceof Expression.Chain || expression instanceof Expression.Logic
            ? "a number is needed here; a comparison of probabilities goes after 'assert'"
            : "probabilities can be combined only by + - * / ** abs min max");
  }

  private Quantity fold(String text, List<Part> parts, Operator direct, Operator inverse) {
    Quantity result = ZERO;
    for (int i = 0; i < parts.size(); i++) {
      Part part = parts.get(i);
      Limit.CLAIM_OPERATIONS.check(++operations, run.source, part.operand().start());
      Quantity next = quantity(part.operand());
      result =
          i == 0 && !part.inverted()
              ? next
              : new Quantity.Arithmetic(text, part.inverted() ? inverse : direct, result, next);
    }
    return result;
  }

  private Quantity power(String text, Expression.Power power) {
    Quantity base = quantity(power.base());
    int exponent = evaluator.arithmetic.exponent(settled(power.exponent()), power.exponent());
    // Even to the power 0, the base has to be defined.
    Quantity raised = new Quantity.Power(text, base, Math.abs(exponent));
    return exponent < 0 ? new Quantity.Arithmetic(text, Operator.DIVIDE, ONE, raised) : raised;
  }

  /** A number outside Pr[...], which must not merely look constant in the rounds so far. */
  private Term settled(Expression expression) {
    Term value = evaluator.number(expression);
    boolean constant = value.firstVariable() == null || run.parameters.determine(value);
    if (constant && !evaluator.foresight.keeps(expression, value)) {
      throw run.error(
          expression,
          run.quote(expression)
              + " depends on a loop of random length, so it can stand only inside Pr[...]");
    }
    return value;
  }

  private Quantity constant(String text, Expression expression) {
    Term value = settled(expression);
    if (run.parameters.determine(value)) {
      return free(text, value, expression);
    }
    if (value.firstVariable() != null) {
      throw run.error(
          expression, run.quote(expression) + " is random, so it can stand only inside Pr[...]");
    }
    return new Quantity.Constant(
        text, value instanceof Term.Constant ? Interval.of(value.offset()) : run.ranges.of(value));
  }

  /** A number c that free parameters set is a + (b − a) · Pr[uniform(a, b) < c], for a ≤ c ≤ b. */
  private Quantity free(String text, Term value, Expression written) {
    Interval range = run.ranges.of(value);
    if (!Double.isFinite(range.width())) {
      throw run.error(
          written, run.quote(written) + " must have finite limits to stand outside Pr[...]");
    }
    Rational low = Rational.exactly(Math.floor(range.lower()));
    Rational high = Rational.exactly(Math.ceil(range.upper())).max(low.plus(Rational.ONE));
    Term draw = run.draw(Template.STAND_IN, Piecewise.uniform(low, high), written.start());
    Quantity part = new Quantity.Probability(text, Question.of(draw.compare(Relation.LESS, value)));
    Quantity span = new Quantity.Constant(text, Interval.of(high.minus(low)));
    return new Quantity.Arithmetic(
        text,
        Operator.PLUS,
        new Quantity.Constant(text, Interval.of(low)),
        new Quantity.Arithmetic(text, Operator.TIMES, span, part));
  }

  /** The event is read only where the condition holds, so the condition can guard it. */
  private Question question(Expression.Probability probability) {
    SymbolicRun.Path before = run.path;
    Formula given =
        probability.given() == null ? Formula.TRUE : evaluator.test(probability.given());
    run.narrow(given);
    Formula event = evaluator.test(probability.event());
    run.path = before;
    return new Question(event, secondRun.closeQuestion().and(given));
  }
}
