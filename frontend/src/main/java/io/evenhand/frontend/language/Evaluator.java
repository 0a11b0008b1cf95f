package io.evenhand.frontend.language;

import io.evenhand.frontend.language.syntax.Expression;
import io.evenhand.frontend.language.syntax.Expression.Part;
import io.evenhand.frontend.language.syntax.Outline;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Sum;
import io.evenhand.solver.Term;
import io.evenhand.volume.draw.Distribution;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Turns expressions into terms and formulas over the draws. */
final class Evaluator {
  final SymbolicRun run;
  final Names names;
  final RiskyOperations arithmetic;
  final Calls calls;
  final Comparer comparer;
  final Foresight foresight = new Foresight(this);
  private final Map<String, Distribution> supplied;
  private final int depth;

  /**
   * Starts with no variable set.
   *
   * @param depth how many uncertain rounds of each {@code while} loop are followed
   */
  Evaluator(SymbolicRun run, Outline outline, Map<String, Distribution> supplied, int depth) {
    this.run = run;
    this.supplied = supplied;
    this.depth = depth;
    this.names = new Names(run, outline);
    this.arithmetic = new RiskyOperations(run);
    this.comparer = new Comparer(this);
    this.calls = new Calls(this, outline.functions(), supplied, depth);
  }

  /** An evaluator with copies of the variables, for trying something out. */
  Evaluator aside() {
    Evaluator aside = new Evaluator(run.aside(), names.outline, supplied, 1);
    aside.names.globals.setAll(names.globals.values());
    if (names.inFunction()) {
      Scope locals = new Scope(names.frame.scope().names);
      locals.setAll(names.frame.scope().values());
      aside.names.frame = new Names.Frame(locals);
    }
    return aside;
  }

  /** An evaluator with no variable set, for a {@link Foresight}. */
  Evaluator foreseeing() {
    return new Evaluator(run.foreseeing(), names.outline, supplied, depth);
  }

  Operand value(Expression expression) {
    if (expression instanceof Expression.Numeral numeral) {
      return Operand.number(Term.of(numeral.value()));
    }
    run.meter.descend(expression.start());
    Operand value = compute(expression);
    run.meter.ascend();
    return value;
  }

  private Operand compute(Expression expression) {
    if (expression instanceof Expression.Name name) {
      return names.read(name);
    } else if (expression instanceof Expression.Addition addition) {
      return Operand.number(add(addition.parts()));
    } else if (expression instanceof Expression.Multiplication multiplication) {
      return Operand.number(multiply(multiplication.parts()));
    } else if (expression instanceof Expression.Call call) {
      return calls.result(call);
    } else if (isCondition(expression)) {
      return Operand.condition(decide(expression));
    } else if (expression instanceof Expression.Category category) {
      Rational code = run.code(category.name());
      return Operand.category(Term.of(code), Map.of(category.name(), code));
    } else if (expression instanceof Expression.Conditional conditional) {
      return select(conditional);
    } else if (expression instanceof Expression.Power power) {
      Term base = number(power.base());
      int exponent = arithmetic.exponent(number(power.exponent()), power.exponent());
      return Operand.number(arithmetic.power(base, exponent, power));
    }
    throw run.error(
        expression,
        expression instanceof Expression.Probability
            ? "Pr[...] can stand only in 'assert' and 'bound', under + - * / ** abs min max"
            : "a list or table can stand only in step, in categorical and after 'in'");
  }

  static boolean isCondition(Expression expression) {
    return expression instanceof Expression.Chain
        || expression instanceof Expression.Logic
        || expression instanceof Expression.Not
        || expression instanceof Expression.Truth
        || expression instanceof Expression.Membership;
  }

  Term number(Expression expression) {
    return expression instanceof Expression.Numeral numeral
        ? Term.of(numeral.value())
        : tally(expression).term(run.meter);
  }

  GrowingSum tally(Expression expression) {
    return numeric(value(expression), expression);
  }

  /** An operand that is used as a number, which a string may not be. */
  GrowingSum numeric(Operand operand, Expression written) {
    if (!operand.categories().isEmpty()) {
      String reason = run.quote(written) + " names a category, so it takes only ==, != and in";
      if (operand.categoryFlag().equals(Term.ONE)) {
        throw run.error(written, reason);
      }
      run.hazard(operand.isCategory(), written.start(), reason);
    }
    return operand.tally();
  }

  /** Where an expression is true. */
  Formula test(Expression expression) {
    if (!isCondition(expression)) {
      return Operand.nonZero(number(expression));
    }
    run.meter.descend(expression.start());
    Formula formula = decide(expression);
    run.meter.ascend();
    return formula;
  }

  private Formula decide(Expression condition) {
    if (condition instanceof Expression.Chain chain) {
      return comparer.chain(chain);
    } else if (condition instanceof Expression.Logic logic) {
      return join(logic);
    } else if (condition instanceof Expression.Not not) {
      return test(not.operand()).not();
    } else if (condition instanceof Expression.Membership membership) {
      return comparer.membership(membership);
    }
    return Formula.of(((Expression.Truth) condition).value());
  }

  /** Each operand is reached only where those before it leave the result open. */
  private Formula join(Expression.Logic logic) {
    SymbolicRun.Path before = run.path;
    List<Formula> parts = new ArrayList<>();
    for (Expression operand : logic.operands()) {
      Formula part = test(operand);
      parts.add(part);
      if (part.equals(Formula.of(!logic.conjunction()))) {
        break;
      }
      run.narrow(logic.conjunction() ? part : part.not());
    }
    run.path = before;
    Formula joined = logic.conjunction() ? Formula.all(parts) : Formula.any(parts);
    run.meter.count(4L * joined.childCount());
    return joined;
  }

  private Operand select(Expression.Conditional conditional) {
    SymbolicRun.Path before = run.path;
    List<Formula> conditions = new ArrayList<>();
    List<Operand> results = new ArrayList<>();
    int taken = 0;
    for (; taken < conditional.conditions().size(); taken++) {
      Formula condition = test(conditional.conditions().get(taken));
      if (condition.equals(Formula.TRUE)) {
        break;
      }
      if (!condition.equals(Formula.FALSE)) {
        SymbolicRun.Path rest = new SymbolicRun.Path(run.path, condition.not());
        run.narrow(condition);
        conditions.add(condition);
        results.add(value(conditional.results().get(taken)));
        run.path = rest;
      }
    }
    Operand result = value(conditional.results().get(taken));
    run.path = before;
    for (int i = conditions.size() - 1; i >= 0; i--) {
      result = Operand.choice(conditions.get(i), results.get(i), result, run.meter);
    }
    return result;
  }

  /** The longest tally that is added is extended, and so is not summed up yet. */
  private GrowingSum add(List<Part> parts) {
    Sum.Builder rest = new Sum.Builder();
    GrowingSum longest = null;
    for (Part part : parts) {
      GrowingSum tally = tally(part.operand());
      if (!part.inverted()
          && tally.isLong()
          && (longest == null || tally.size() > longest.size())) {
        GrowingSum shorter = longest;
        longest = tally;
        tally = shorter;
      }
      if (tally != null) {
        Term term = tally.term(run.meter);
        run.meter.count(term.addendCount());
        rest.add(part.inverted() ? Rational.MINUS_ONE : Rational.ONE, term);
      }
    }
    Term sum = run.meter.built(rest.build());
    return longest == null ? new GrowingSum(sum) : longest.plus(sum, run.meter);
  }

  private Term multiply(List<Part> parts) {
    Term product = number(parts.get(0).operand());
    for (Part part : parts.subList(1, parts.size())) {
      Term factor = number(part.operand());
      product =
          part.inverted()
              ? arithmetic.divide(product, factor, part.operand())
              : arithmetic.times(product, factor);
    }
    return product;
  }
}
