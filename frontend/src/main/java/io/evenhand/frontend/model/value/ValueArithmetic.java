package io.evenhand.frontend.model.value;

import io.evenhand.solver.Formula;
import io.evenhand.solver.Product;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Relation;
import io.evenhand.solver.Smooth;
import io.evenhand.solver.Sum;
import io.evenhand.solver.Term;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.BinaryOperator;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Operations on values, whose result is missing where an operand is. A step with a constant keeps
 * the runtime's rounding for later comparisons; any other is real arithmetic.
 */
public enum ValueArithmetic {
  /** Results are rounded to float32. */
  SINGLE,
  DOUBLE;

  private static final int MOST_BITS = 1 << 14;
  private static final int HIGHEST_POWER = 16;

  private double round(double value) {
    return this == SINGLE ? RuntimeNumbers.single(value) : value;
  }

  private static boolean isFinite(OptionalDouble constant) {
    return constant.isPresent() && Double.isFinite(constant.getAsDouble());
  }

  private Rational exact(double constant) {
    return this == SINGLE ? RuntimeNumbers.weight(constant) : RuntimeNumbers.real(constant);
  }

  public Value plus(Value a, Value b) {
    if (isFinite(b.constant())) {
      double shift = b.constant().getAsDouble();
      return a.monotone(x -> round(x + shift), term -> term.plus(Term.of(exact(shift))));
    }
    return isFinite(a.constant()) ? plus(b, a) : combine(a, b, Term::plus);
  }

  public Value minus(Value a, Value b) {
    return plus(a, negate(b));
  }

  public static Value negate(Value a) {
    return a.monotone(x -> -x, Term::negate);
  }

  public Value times(Value a, Value b) {
    if (isFinite(b.constant())) {
      double factor = b.constant().getAsDouble();
      return factor == 0
          ? Value.of(0).unless(a.unusable())
          : a.monotone(x -> round(x * factor), term -> bounded(term.times(exact(factor))));
    }
    return isFinite(a.constant()) ? times(b, a) : combine(a, b, ValueArithmetic::product);
  }

  /** An indicator times a term is a choice, which stays piecewise linear. */
  private static Term product(Term a, Term b) {
    for (Term[] pair : new Term[][] {{a, b}, {b, a}}) {
      if (pair[0] instanceof Term.Choice choice
          && choice.then() instanceof Term.Constant then
          && choice.otherwise() instanceof Term.Constant otherwise) {
        return Term.choice(choice.condition(), pair[1].times(then), pair[1].times(otherwise));
      }
    }
    return bounded(a.times(b));
  }

  /** Repeated products double the length of coefficients each time. */
  private static Term bounded(Term term) {
    boolean huge =
        term.offset().bitLength() > MOST_BITS
            || (term.addendCount() > 0 && term.coefficient(0).bitLength() > MOST_BITS);
    if (term.addendCount() > 0 && term.addend(0) instanceof Product product) {
      huge |=
          IntStream.range(0, product.childCount())
              .anyMatch(i -> Math.abs(product.exponent(i)) > HIGHEST_POWER * HIGHEST_POWER);
    }
    if (huge) {
      throw ModelFault.unsupported("so long a chain of products");
    }
    return term;
  }

  /** As in floating point, a division by zero is infinite, and 0 ÷ 0 is missing. */
  public Value divide(Value a, Value b) {
    if (isFinite(b.constant()) && b.constant().getAsDouble() != 0) {
      double divisor = b.constant().getAsDouble();
      return a.monotone(
          x -> round(x / divisor), term -> bounded(term.times(exact(divisor).reciprocal())));
    }
    Value quotient = combine(a, b, (x, y) -> bounded(x.dividedBy(y)));
    if (EvidentSigns.isPositive(b.term())) {
      return quotient;
    }
    Value infinite =
        Value.select(
            a.is(Relation.GREATER, 0),
            Value.of(Double.POSITIVE_INFINITY),
            Value.of(Double.NEGATIVE_INFINITY).unless(a.is(Relation.LESS, 0).not()));
    return Value.select(b.is(Relation.EQUAL, 0), infinite, quotient);
  }

  public Value power(Value base, Value exponent) {
    OptionalDouble constant = exponent.constant();
    if (constant.isEmpty()) {
      if (!isFinite(base.constant()) || base.constant().getAsDouble() <= 0) {
        throw ModelFault.unsupported("a power whose base and exponent both vary");
      }
      return apply(Smooth.EXP, times(exponent, apply(Smooth.LOG, base)));
    }
    double power = constant.getAsDouble();
    if (power == 1) {
      return base;
    }
    if (power < 0) {
      return divide(Value.of(1), power(base, Value.of(-power)));
    }
    if (power == 0.5) {
      return apply(Smooth.SQRT, base);
    }
    if (!(power <= HIGHEST_POWER)) {
      throw ModelFault.unsupported("the exponent " + RuntimeNumbers.name(power));
    }
    if (power != (int) power) {
      Value grown = map(base, term -> term.apply(Smooth.LOG).times(exact(power)).apply(Smooth.EXP));
      return EvidentSigns.isPositive(base.term())
          ? grown
          : Value.select(
              base.is(Relation.AT_MOST, 0), Value.of(0).unless(base.is(Relation.LESS, 0)), grown);
    }
    return map(base, term -> bounded(term.pow((int) power)));
  }

  public static Value max(Value a, Value b) {
    if (b.constant().isPresent() && b.constant().getAsDouble() < Double.POSITIVE_INFINITY) {
      double floor = b.constant().getAsDouble();
      return a.monotone(
          x -> Math.max(x, floor),
          term -> Double.isInfinite(floor) ? term : term.max(Term.of(RuntimeNumbers.real(floor))));
    }
    return isFinite(a.constant()) ? max(b, a) : combine(a, b, Term::max);
  }

  public static Value min(Value a, Value b) {
    if (b.constant().isPresent() && b.constant().getAsDouble() > Double.NEGATIVE_INFINITY) {
      double ceiling = b.constant().getAsDouble();
      return a.monotone(
          x -> Math.min(x, ceiling),
          term ->
              Double.isInfinite(ceiling) ? term : term.min(Term.of(RuntimeNumbers.real(ceiling))));
    }
    return isFinite(a.constant()) ? min(b, a) : combine(a, b, Term::min);
  }

  public static Value relu(Value a) {
    return map(a, term -> term.max(Term.ZERO));
  }

  public static Value abs(Value a) {
    return EvidentSigns.isNonNegative(a.term()) ? a : map(a, Term::abs);
  }

  /** A smooth function, which is missing outside its domain. */
  public static Value apply(Smooth function, Value a) {
    Value result = map(a, term -> term.apply(function));
    return switch (function) {
      case SQRT ->
          EvidentSigns.isNonNegative(a.term()) ? result : result.unless(a.is(Relation.LESS, 0));
      case LOG ->
          EvidentSigns.isPositive(a.term())
              ? result
              : Value.select(
                  a.is(Relation.AT_MOST, 0),
                  Value.of(Double.NEGATIVE_INFINITY).unless(a.is(Relation.LESS, 0)),
                  result);
      case EXP, SIGMOID, TANH, ERF -> result;
    };
  }

  /** Applies a function in real arithmetic. */
  public static Value map(Value a, UnaryOperator<Term> function) {
    return Value.of(function.apply(a.term()), a.unusable());
  }

  private static Value combine(Value a, Value b, BinaryOperator<Term> function) {
    return Value.of(function.apply(a.term(), b.term()), a.unusable().or(b.unusable()));
  }

  /** Where any of the values is missing or infinite. */
  public static Formula unusable(List<Value> values) {
    return Formula.any(values.stream().map(Value::unusable).distinct().toList());
  }

  /** {@code bias + Σ weight(i) · values[i]}. */
  public static Value linear(List<Value> values, IntFunction<Rational> weight, Rational bias) {
    Sum.Builder sum = new Sum.Builder().add(bias);
    for (int i = 0; i < values.size(); i++) {
      sum.add(weight.apply(i), values.get(i).term());
    }
    return Value.of(bounded(sum.build()), unusable(values));
  }

  public static Value sum(List<Value> values) {
    return linear(values, i -> Rational.ONE, Rational.ZERO);
  }

  public static Value mean(List<Value> values) {
    return linear(values, i -> Rational.of(1, values.size()), Rational.ZERO);
  }

  /** Whether the relation holds; false where either side is missing. */
  public static Formula compare(Value a, Relation relation, Value b) {
    if (a.hasText() || b.hasText()) {
      if (relation != Relation.EQUAL && relation != Relation.NOT_EQUAL) {
        return compare(a.numeric(), relation, b.numeric());
      }
      Value listed = b.hasText() ? b : a;
      Value other = b.hasText() ? a : b;
      Formula same =
          Formula.any(listed.names().stream().map(k -> listed.is(k).and(other.is(k))).toList());
      return relation == Relation.EQUAL ? same : same.or(a.missing()).or(b.missing()).not();
    }
    if (b.constant().isPresent()) {
      return a.is(relation, b.constant().getAsDouble()).and(b.missing().not());
    }
    return a.constant().isPresent()
        ? compare(b, relation.mirrored(), a)
        : Links.compare(a.term(), relation, b.term()).and(a.unusable().or(b.unusable()).not());
  }
}
