package io.evenhand.frontend.model.onnx;

import static io.evenhand.frontend.model.onnx.Elementwise.each;
import static io.evenhand.frontend.model.onnx.Elementwise.fold;
import static io.evenhand.frontend.model.onnx.Elementwise.math;
import static io.evenhand.frontend.model.onnx.Elementwise.smooth;

import io.evenhand.frontend.model.value.Links;
import io.evenhand.frontend.model.value.RuntimeNumbers;
import io.evenhand.frontend.model.value.ValueArithmetic;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Relation;
import io.evenhand.solver.Smooth;
import io.evenhand.solver.Term;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The activation functions of networks. */
final class Activations {
  private Activations() {}

  static @Nullable Function<Call, Tensor> named(String operator) {
    return switch (operator) {
      case "Relu" -> call -> each(call, ValueArithmetic::relu);
      case "Tanh" -> smooth(Smooth.TANH);
      case "Sigmoid" ->
          call ->
              new Tensor(
                  call.operand(0).kind(),
                  call.operand(0).shape(),
                  Links.sigmoids(call.operand(0).values()));
      case "LeakyRelu" -> real((call, x) -> bend(x, x.times(weight(call, "alpha", 0.01f))));
      case "PRelu" ->
          call ->
              fold(
                  call,
                  (x, slope) ->
                      ValueArithmetic.map(x, t -> bend(t, math(call).times(x, slope).term())));
      case "Elu" -> real((call, x) -> bend(x, expm1(x).times(weight(call, "alpha", 1))));
      case "Selu" ->
          real(
              (call, x) ->
                  bend(x, expm1(x).times(weight(call, "alpha", 1.6732632f)))
                      .times(weight(call, "gamma", 1.050701f)));
      case "ThresholdedRelu" ->
          real(
              (call, x) ->
                  Term.choice(x.compare(Relation.GREATER, weight(call, "alpha", 1)), x, Term.ZERO));
      case "Softplus" -> real((call, x) -> softplus(x));
      case "Erf" -> smooth(Smooth.ERF);
      case "Gelu" -> real(Activations::gelu);
      case "Mish" -> real((call, x) -> x.times(softplus(x).apply(Smooth.TANH)));
      case "Swish" ->
          real((call, x) -> x.times(x.times(weight(call, "alpha", 1)).apply(Smooth.SIGMOID)));
      case "Celu" -> real(Activations::celu);
      case "Shrink" -> real(Activations::shrink);
      case "Softsign" -> real((call, x) -> x.dividedBy(x.abs().plus(Term.ONE)));
      case "HardSigmoid" ->
          real(
              (call, x) ->
                  ramp(x.times(weight(call, "alpha", 0.2f)).plus(weight(call, "beta", 0.5))));
      case "HardSwish" ->
          call ->
              each(
                  call,
                  x ->
                      math(call)
                          .times(
                              x,
                              ValueArithmetic.map(
                                  x, t -> ramp(t.plus(Term.of(3)).times(Rational.of(1, 6))))));
      default -> null;
    };
  }

  private static Term weight(Call call, String name, double otherwise) {
    return Term.of(RuntimeNumbers.weight(call.number(name, otherwise)));
  }

  /** The identity above zero, and another function below. */
  private static Term bend(Term x, Term below) {
    return Term.choice(x.compare(Relation.GREATER, Term.ZERO), x, below);
  }

  private static Term expm1(Term x) {
    return x.apply(Smooth.EXP).minus(Term.ONE);
  }

  /** Above 40 it is the identity to 19 digits, and its exponential would go on to overflow. */
  private static Term softplus(Term x) {
    return Term.choice(
        x.compare(Relation.GREATER, Term.of(40)),
        x,
        x.apply(Smooth.EXP).plus(Term.ONE).apply(Smooth.LOG));
  }

  private static Term gelu(Call call, Term x) {
    Term gate =
        switch (call.text("approximate", "none")) {
          case "none" -> x.times(RuntimeNumbers.weight(Math.sqrt(0.5))).apply(Smooth.ERF);
          case "tanh" ->
              x.plus(x.pow(3).times(RuntimeNumbers.real(0.044715)))
                  .times(RuntimeNumbers.weight(Math.sqrt(2 / Math.PI)))
                  .apply(Smooth.TANH);
          default -> throw call.unsupported("approximate");
        };
    return x.times(gate.plus(Term.ONE)).times(Rational.HALF);
  }

  private static Term celu(Call call, Term x) {
    if (!(call.number("alpha", 1) > 0)) {
      throw call.unsupported("alpha");
    }
    Term alpha = weight(call, "alpha", 1);
    return bend(x, expm1(x.dividedBy(alpha)).times(alpha));
  }

  private static Term shrink(Call call, Term x) {
    Term edge = weight(call, "lambd", 0.5);
    Term bias = weight(call, "bias", 0);
    return Term.choice(
        x.compare(Relation.LESS, edge.negate()),
        x.plus(bias),
        Term.choice(x.compare(Relation.GREATER, edge), x.minus(bias), Term.ZERO));
  }

  private static Term ramp(Term x) {
    return x.max(Term.ZERO).min(Term.ONE);
  }

  private static Function<Call, Tensor> real(BiFunction<Call, Term, Term> function) {
    return call -> each(call, x -> ValueArithmetic.map(x, term -> function.apply(call, term)));
  }
}
