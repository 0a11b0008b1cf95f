package io.evenhand.frontend.simulate;

import io.evenhand.frontend.language.syntax.Expression;
import io.evenhand.solver.Relation;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Turns expressions into code that evaluates them in one run. What the language forbids becomes
 * code that halts, since it is a mistake only where it is reached.
 */
final class ExpressionCode {
  private final CallCode calls;
  private final Places places;

  ExpressionCode(CallCode calls, Places places) {
    this.calls = calls;
    this.places = places;
  }

  static <T> Function<Play, T> mistake() {
    return play -> {
      throw Halt.mistake();
    };
  }

  Places places() {
    return places;
  }

  Function<Play, Datum> value(Expression expression) {
    if (expression instanceof Expression.Numeral numeral) {
      Real number = Real.of(numeral.value());
      return play -> number;
    } else if (expression instanceof Expression.Category category) {
      Datum word = new Datum.Word(category.name());
      return play -> word;
    } else if (expression instanceof Expression.Name name) {
      return read(name);
    } else if (expression instanceof Expression.Addition sum) {
      return fold(sum.parts(), Real.ZERO, Real::plus, Real::minus);
    } else if (expression instanceof Expression.Multiplication product) {
      return fold(product.parts(), Real.ONE, Real::times, Operations::divide);
    } else if (expression instanceof Expression.Power power) {
      Function<Play, Real> base = number(power.base());
      Function<Play, Real> exponent = number(power.exponent());
      return play -> Operations.power(base.apply(play), exponent.apply(play));
    } else if (expression instanceof Expression.Conditional conditional) {
      return select(conditional);
    } else if (expression instanceof Expression.Call call) {
      return calls.value(call, this);
    }
    Function<Play, Ternary> condition = condition(expression);
    return condition == null ? mistake() : play -> Real.of(condition.apply(play));
  }

  Function<Play, Real> number(Expression expression) {
    Function<Play, Datum> value = value(expression);
    return play -> number(value.apply(play));
  }

  private static Real number(Datum value) {
    if (value instanceof Real number) {
      return number;
    }
    throw Halt.mistake();
  }

  Function<Play, Ternary> test(Expression expression) {
    Function<Play, Ternary> condition = condition(expression);
    return condition != null ? condition : number(expression).andThen(Real::truth);
  }

  private @Nullable Function<Play, Ternary> condition(Expression expression) {
    if (expression instanceof Expression.Truth truth) {
      return play -> Ternary.of(truth.value());
    } else if (expression instanceof Expression.Not not) {
      return test(not.operand()).andThen(Ternary::not);
    } else if (expression instanceof Expression.Logic logic) {
      return join(logic);
    } else if (expression instanceof Expression.Chain chain) {
      return chain(chain);
    }
    return expression instanceof Expression.Membership membership ? member(membership) : null;
  }

  private Function<Play, Datum> read(Expression.Name name) {
    int slot = (name.other() ? places.outermost() : places).slot(name.name());
    boolean other = name.other();
    calls.mentionsOther |= other;
    return play -> {
      Play owner = other ? play.other : play;
      Datum value = owner == null || slot < 0 ? null : owner.slots[slot];
      if (value == null) {
        throw Halt.mistake();
      }
      return value;
    };
  }

  private Function<Play, Datum> fold(
      List<Expression.Part> parts,
      Real neutral,
      BinaryOperator<Real> direct,
      BinaryOperator<Real> inverse) {
    List<Function<Play, Real>> operands = parts.stream().map(p -> number(p.operand())).toList();
    return play -> {
      Real result = neutral;
      for (int i = 0; i < operands.size(); i++) {
        Real operand = operands.get(i).apply(play);
        if (parts.get(i).inverted()) {
          result = inverse.apply(result, operand);
        } else {
          result = i == 0 ? operand : direct.apply(result, operand);
        }
      }
      return result;
    };
  }

  /** Where a condition cannot be told, the value may be that of either side. */
  private Function<Play, Datum> select(Expression.Conditional conditional) {
    List<Function<Play, Ternary>> tests =
        conditional.conditions().stream().map(this::test).toList();
    List<Function<Play, Datum>> results = conditional.results().stream().map(this::value).toList();
    return play -> {
      Datum found = null;
      Ternary reached = Ternary.YES;
      for (int i = 0; ; i++) {
        Ternary taken = i == tests.size() ? Ternary.YES : play.where(reached, tests.get(i));
        if (taken != Ternary.NO) {
          Datum value = play.where(reached.and(taken), results.get(i));
          found = found == null ? value : either(found, value);
          if (taken == Ternary.YES) {
            return found;
          }
          reached = Ternary.MAYBE;
        }
      }
    };
  }

  private static Real either(Datum a, Datum b) {
    if (a instanceof Real first && b instanceof Real second) {
      return first.either(second);
    }
    throw Halt.doubt();
  }

  private Function<Play, Ternary> join(Expression.Logic logic) {
    List<Function<Play, Ternary>> operands = logic.operands().stream().map(this::test).toList();
    boolean all = logic.conjunction();
    return play -> {
      Ternary open = Ternary.YES;
      for (int i = 0; i < operands.size() && open != Ternary.NO; i++) {
        Ternary operand = play.where(open, operands.get(i));
        open = open.and(all ? operand : operand.not());
      }
      return all ? open : open.not();
    };
  }

  private Function<Play, Ternary> chain(Expression.Chain chain) {
    List<Function<Play, Datum>> operands = chain.operands().stream().map(this::value).toList();
    List<Relation> relations = chain.relations();
    return play -> {
      Ternary holds = Ternary.YES;
      Datum left = operands.get(0).apply(play);
      for (int i = 0; i < relations.size() && holds != Ternary.NO; i++) {
        Datum right = play.where(holds, operands.get(i + 1));
        Datum before = left;
        Relation relation = relations.get(i);
        holds = holds.and(play.where(holds, any -> compare(before, relation, right)));
        left = right;
      }
      return holds;
    };
  }

  private Function<Play, Ternary> member(Expression.Membership membership) {
    Function<Play, Datum> element = value(membership.element());
    List<Function<Play, Datum>> options = membership.options().stream().map(this::value).toList();
    return play -> {
      Datum value = element.apply(play);
      Ternary found = Ternary.NO;
      for (Function<Play, Datum> option : options) {
        found = found.or(compare(value, Relation.EQUAL, option.apply(play)));
      }
      return found;
    };
  }

  private static Ternary compare(Datum left, Relation relation, Datum right) {
    if (left instanceof Real a && right instanceof Real b) {
      return a.is(relation, b);
    }
    Halt.require(Ternary.of(relation == Relation.EQUAL || relation == Relation.NOT_EQUAL));
    return Ternary.of(left.equals(right) == (relation == Relation.EQUAL));
  }
}
