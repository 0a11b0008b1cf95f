package io.evenhand.frontend.language;

import io.evenhand.frontend.language.syntax.Expression;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Product;
import io.evenhand.solver.Relation;
import io.evenhand.solver.Smooth;
import io.evenhand.solver.Term;
import io.evenhand.volume.draw.Distribution;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Turns a call of a distribution into a term over new draws. Parameters that take a few values are
 * split into {@link ParameterCases}. A mean, or a scale that takes many values, moves a standard
 * draw.
 */
final class Draws {
  static final List<String> NAMES =
      List.of(
          "gaussian",
          "gauss",
          "normal",
          "step",
          "uniform",
          "laplace",
          "exponential",
          "lognormal",
          "bernoulli",
          "categorical",
          "gamma",
          "beta",
          "weibull",
          "poisson",
          "binomial");

  /** What a parameter has to be. */
  private enum Domain {
    NOT_NEGATIVE("cannot be negative"),
    POSITIVE("must be positive"),
    PROBABILITY("must be from 0 to 1");

    final String rule;

    Domain(String rule) {
      this.rule = rule;
    }
  }

  private final Evaluator evaluator;
  private final SymbolicRun run;
  private final RiskyOperations arithmetic;
  private final Tables tables;
  private final Counting counting;

  Draws(Evaluator evaluator, int depth) {
    this.tables = new Tables(this, evaluator);
    this.counting = new Counting(this, evaluator.run, depth);
    this.evaluator = evaluator;
    this.run = evaluator.run;
    this.arithmetic = evaluator.arithmetic;
  }

  Operand draw(Expression.Call call) {
    return switch (call.name()) {
      case "gaussian", "gauss", "normal", "laplace" -> Operand.number(located(call));
      case "lognormal" -> Operand.number(located(call).term(run.meter).apply(Smooth.EXP));
      case "categorical" -> tables.categorical(call);
      case "step" -> Operand.number(tables.step(call));
      default -> Operand.number(plain(call));
    };
  }

  private GrowingSum located(Expression.Call call) {
    boolean laplace = call.name().equals("laplace");
    boolean byVariance = call.name().equals("gaussian");
    String spread = laplace ? "scale" : byVariance ? "variance" : "standard deviation";
    evaluator.calls.requireArguments(call, 2, 2, "mean, " + spread);
    GrowingSum mean = evaluator.tally(call.arguments().get(0));
    Term given = parameter(call, 1, spread, Domain.NOT_NEGATIVE);
    Family family = laplace ? Family.LAPLACE : Family.GAUSSIAN;
    Term noise = byCases(call, family, List.of(laplace || byVariance ? given : square(given)));
    if (noise == null) {
      Term scale = byVariance ? given.apply(Smooth.SQRT) : given;
      noise = arithmetic.times(scale, fixed(call, family, List.of(Term.ONE)));
    }
    return mean.plus(noise, run.meter);
  }

  /** The square, in which roots cancel: a deviation of {@code sqrt(2)} is a variance of 2. */
  private Term square(Term deviation) {
    Term square = arithmetic.times(deviation, deviation);
    if (square.addendCount() == 1 && square.addend(0) instanceof Product product) {
      Term result = Term.of(square.coefficient(0));
      for (int i = 0; i < product.childCount(); i++) {
        Term factor = product.child(i);
        int exponent = product.exponent(i);
        if (factor instanceof Term.Call root && root.function() == Smooth.SQRT) {
          factor = root.argument();
          exponent /= 2;
        }
        result = arithmetic.times(result, factor.pow(exponent));
      }
      return result;
    }
    return square;
  }

  private Term plain(Expression.Call call) {
    Calls calls = evaluator.calls;
    switch (call.name()) {
      case "uniform" -> {
        calls.requireArguments(call, 2, 2, "low, high");
        return uniform(call);
      }
      case "bernoulli" -> {
        calls.requireArguments(call, 1, 1, "p");
        Term p = parameter(call, 0, "probability", Domain.PROBABILITY);
        Term coin = byCases(call, Family.BERNOULLI, List.of(p));
        return coin != null ? coin : Operand.flag(unit(call).compare(Relation.LESS, p));
      }
      case "exponential" -> {
        calls.requireArguments(call, 1, 1, "rate");
        Term rate = parameter(call, 0, "rate", Domain.POSITIVE);
        Term wait = byCases(call, Family.EXPONENTIAL, List.of(rate));
        return wait != null
            ? wait
            : fixed(call, Family.EXPONENTIAL, List.of(Term.ONE)).dividedBy(rate);
      }
      case "gamma", "weibull" -> {
        calls.requireArguments(call, 2, 2, "shape, scale");
        Family family = call.name().equals("gamma") ? Family.GAMMA : Family.WEIBULL;
        Term shape = parameter(call, 0, "shape", Domain.POSITIVE);
        Term scale = parameter(call, 1, "scale", Domain.POSITIVE);
        Term size = byCases(call, family, List.of(shape, scale));
        return size != null ? size : scale.times(fixed(call, family, List.of(shape, Term.ONE)));
      }
      case "beta" -> {
        calls.requireArguments(call, 2, 2, "a, b");
        Term a = parameter(call, 0, "first shape", Domain.POSITIVE);
        Term b = parameter(call, 1, "second shape", Domain.POSITIVE);
        return fixed(call, Family.BETA, List.of(a, b));
      }
      case "poisson" -> {
        calls.requireArguments(call, 1, 1, "mean");
        Term mean = parameter(call, 0, "mean", Domain.NOT_NEGATIVE);
        Term count = byCases(call, Family.POISSON, List.of(mean));
        if (count != null) {
          return count;
        }
        return run.foresees ? run.anyNumber(call) : counting.poisson(call, mean);
      }
      default -> {
        calls.requireArguments(call, 2, 2, "n, p");
        Term trials = parameter(call, 0, "number of trials", Domain.NOT_NEGATIVE);
        Term p = parameter(call, 1, "probability", Domain.PROBABILITY);
        Term count = byCases(call, Family.BINOMIAL, List.of(trials, p));
        return count != null ? count : counting.binomial(call, trials, p);
      }
    }
  }

  private Term uniform(Expression.Call call) {
    Term low = evaluator.number(call.arguments().get(0));
    Term high = evaluator.number(call.arguments().get(1));
    Term whole = byCases(call, Family.PIECES, List.of(low, high, Term.ONE));
    if (whole != null) {
      return whole;
    }
    Term width = high.minus(low);
    run.hazard(arithmetic.negative(width), call.start(), "the limits of uniform are reversed");
    Term above = byCases(call, Family.PIECES, List.of(Term.ZERO, width, Term.ONE));
    return low.plus(above != null ? above : width.times(unit(call)));
  }

  /** A new uniform draw from 0 to 1. */
  Term unit(Expression.Call call) {
    return fixed(call, Family.PIECES, List.of(Term.ZERO, Term.ONE, Term.ONE));
  }

  private Term parameter(Expression.Call call, int index, String role, Domain domain) {
    Expression written = call.arguments().get(index);
    Term value = evaluator.number(written);
    Formula wrong =
        domain == Domain.POSITIVE ? arithmetic.notPositive(value) : arithmetic.negative(value);
    if (domain == Domain.PROBABILITY) {
      wrong = wrong.or(arithmetic.negative(Term.ONE.minus(value)));
    }
    if (wrong.equals(Formula.FALSE)) {
      return value;
    }
    String reason = "the " + role + " of " + call.name() + " " + domain.rule;
    if (value instanceof Term.Constant) {
      throw run.error(written, reason + ", but it is " + PieceChecks.decimal(value.offset()));
    }
    run.hazard(wrong, written.start(), reason);
    return value;
  }

  /** A draw whose parameters must take few values. */
  Term fixed(Expression.Call call, Family family, List<Term> parameters) {
    Term drawn = byCases(call, family, parameters);
    if (drawn == null && parameters.stream().anyMatch(run.parameters::occurIn)) {
      throw run.error(call, "a shape of " + call.name() + " cannot be an unknown or a hole");
    }
    if (drawn == null) {
      throw run.error(
          call,
          "these parameters of "
              + call.name()
              + " must be fractions: constant, or chosen from a few by conditions or categories");
    }
    return drawn;
  }

  /** A draw, or null if its parameters take many values. */
  @Nullable Term byCases(Expression.Call call, Family family, List<Term> parameters) {
    ParameterCases.Tree cases = ParameterCases.of(parameters, run);
    return cases == null
        ? null
        : drawEach(call, family, cases, cases instanceof ParameterCases.Leaf);
  }

  private Term drawEach(
      Expression.Call call, Family family, ParameterCases.Tree cases, boolean constant) {
    if (cases instanceof ParameterCases.Fork fork) {
      SymbolicRun.Path before = run.path;
      run.narrow(fork.condition());
      Term then = drawEach(call, family, fork.then(), false);
      run.path = new SymbolicRun.Path(before, fork.condition().not());
      Term otherwise = drawEach(call, family, fork.otherwise(), false);
      run.path = before;
      return Term.choice(fork.condition(), then, otherwise);
    }
    Distribution distribution;
    try {
      distribution = family.with(((ParameterCases.Leaf) cases).values(), call.name());
    } catch (IllegalArgumentException e) {
      String reason = String.valueOf(e.getMessage());
      if (constant) {
        throw run.error(call, reason);
      }
      run.hazard(Formula.TRUE, call.start(), reason);
      return Term.ONE;
    }
    if (distribution == null) {
      return Term.ZERO;
    }
    run.meter.count(32L * distribution.support().size());
    return run.draw(run.assigning, distribution, call.start());
  }
}
