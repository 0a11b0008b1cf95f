package io.evenhand.frontend.simulate;

import io.evenhand.frontend.language.syntax.Expression;
import io.evenhand.frontend.language.syntax.Outline;
import io.evenhand.solver.Relation;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Function;

/**
 * The {@code assert} and {@code bound} lines, in two halves: what each run must note of them, and
 * how the notes of many runs make their values. If any part of a line is undefined, all of it is.
 */
final class ClaimCode {
  private final ExpressionCode code;
  private final List<Function<Play, Ternary>> conditions = new ArrayList<>();
  private final List<Function<Play, Ternary>> events = new ArrayList<>();
  private final List<Function<Play, Real>> constants = new ArrayList<>();
  private final List<Function<Observations, Figure>> lines = new ArrayList<>();

  ClaimCode(List<Outline.ClaimLine> written, ExpressionCode code) {
    this.code = code;
    for (Outline.ClaimLine line : written) {
      lines.add(line.asserts() ? claim(line.expression()) : quantity(line.expression()));
    }
  }

  int questions() {
    return events.size();
  }

  /** Each question's condition, and its event, which is read only where the condition holds. */
  List<Ternary> truths(Play play) {
    List<Ternary> truths = new ArrayList<>(2 * events.size() + 3);
    for (int i = 0; i < events.size(); i++) {
      Ternary given = test(conditions.get(i), Ternary.YES, play);
      truths.add(given);
      truths.add(given == Ternary.NO ? Ternary.NO : test(events.get(i), given, play));
    }
    return truths;
  }

  /** A doubt about one question leaves the others as they are. */
  private static Ternary test(Function<Play, Ternary> test, Ternary reached, Play play) {
    try {
      return play.where(reached, test);
    } catch (Halt halt) {
      if (halt.fate != Happening.Fate.DOUBT) {
        throw halt;
      }
      return Ternary.MAYBE;
    }
  }

  List<Real> constants(Play play) {
    return CallCode.all(constants, play);
  }

  List<Figure> figures(Observations seen) {
    return lines.stream().map(line -> line.apply(seen)).toList();
  }

  private Function<Observations, Figure> claim(Expression expression) {
    if (expression instanceof Expression.Not not) {
      return claim(not.operand())
          .andThen(inner -> new Figure(inner.defined(), Real.any(), inner.holds().not()));
    } else if (expression instanceof Expression.Logic logic) {
      List<Function<Observations, Figure>> parts =
          logic.operands().stream().map(this::claim).toList();
      return seen -> joined(parts.stream().map(p -> p.apply(seen)).toList(), logic.conjunction());
    } else if (expression instanceof Expression.Chain chain) {
      List<Function<Observations, Figure>> sides =
          chain.operands().stream().map(this::quantity).toList();
      return seen -> {
        List<Figure> links = new ArrayList<>();
        for (int i = 0; i < chain.relations().size(); i++) {
          links.add(
              sides.get(i).apply(seen).is(chain.relations().get(i), sides.get(i + 1).apply(seen)));
        }
        return links.size() == 1 ? links.get(0) : joined(links, true);
      };
    }
    return quantity(expression)
        .andThen(number -> number.is(Relation.NOT_EQUAL, Figure.of(Ternary.YES, Real.ZERO)));
  }

  private static Figure joined(List<Figure> parts, boolean all) {
    Ternary defined = Ternary.YES;
    Ternary holds = Ternary.of(all);
    for (Figure part : parts) {
      defined = defined.and(part.defined());
      holds = all ? holds.and(part.holds()) : holds.or(part.holds());
    }
    return new Figure(defined, Real.any(), holds);
  }

  private Function<Observations, Figure> quantity(Expression expression) {
    if (!hasProbability(expression)) {
      int index = constants.size();
      constants.add(code.number(expression));
      return seen -> Figure.of(Ternary.YES, seen.constant(index));
    } else if (expression instanceof Expression.Probability probability) {
      int index = 2 * events.size();
      Expression given = probability.given();
      conditions.add(given == null ? play -> Ternary.YES : code.test(given));
      events.add(code.test(probability.event()));
      return seen -> seen.rate(run -> run.truth(index + 1), run -> run.truth(index));
    } else if (expression instanceof Expression.Addition sum) {
      return fold(sum.parts(), Real::plus, (a, b) -> a.with(Real::minus, b));
    } else if (expression instanceof Expression.Multiplication product) {
      return fold(product.parts(), Real::times, Figure::over);
    } else if (expression instanceof Expression.Power power) {
      Function<Observations, Figure> base = quantity(power.base());
      Function<Observations, Figure> exponent = quantity(power.exponent());
      return seen -> power(base.apply(seen), exponent.apply(seen).value());
    } else if (expression instanceof Expression.Call call) {
      List<Expression.Part> parts =
          CallCode.candidates(call).stream().map(part -> new Expression.Part(part, false)).toList();
      Function<Observations, Figure> best =
          fold(parts, call.name().equals("min") ? Real::min : Real::max, Figure::over);
      return call.name().equals("abs")
          ? best.andThen(inner -> Figure.of(inner.defined(), inner.value().abs()))
          : best;
    }
    return seen -> Figure.of(Ternary.MAYBE, Real.any());
  }

  private static Figure power(Figure base, Real exponent) {
    if (exponent.exact() == null) {
      return Figure.of(Ternary.MAYBE.and(base.defined()), Real.any());
    }
    int whole = (int) exponent.low();
    Figure raised = Figure.of(base.defined(), base.value().power(Math.abs(whole)));
    return whole < 0 ? Figure.of(Ternary.YES, Real.ONE).over(raised) : raised;
  }

  private Function<Observations, Figure> fold(
      List<Expression.Part> parts, BinaryOperator<Real> direct, BinaryOperator<Figure> inverse) {
    List<Function<Observations, Figure>> operands =
        parts.stream().map(part -> quantity(part.operand())).toList();
    return seen -> {
      Figure result = Figure.of(Ternary.YES, Real.ZERO);
      for (int i = 0; i < parts.size(); i++) {
        Figure operand = operands.get(i).apply(seen);
        if (parts.get(i).inverted()) {
          result = inverse.apply(result, operand);
        } else {
          result = i == 0 ? operand : result.with(direct, operand);
        }
      }
      return result;
    };
  }

  private static boolean hasProbability(Expression expression) {
    return expression instanceof Expression.Probability
        || expression.children().stream().anyMatch(ClaimCode::hasProbability);
  }
}
