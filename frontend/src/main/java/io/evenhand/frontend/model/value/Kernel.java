package io.evenhand.frontend.model.value;

import io.evenhand.solver.Formula;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Smooth;
import io.evenhand.solver.Sum;
import io.evenhand.solver.Term;
import java.util.List;
import java.util.function.Function;

/** The likeness of a row to a support vector. */
public record Kernel(Shape shape, double gamma, double offset, double degree) {
  /**
   * With u · v the product of the two: u · v, a power or tanh of γ u · v + offset, exp(−γ |u −
   * v|²).
   */
  public enum Shape {
    LINEAR,
    POLYNOMIAL,
    SIGMOID,
    RADIAL
  }

  /**
   * The kernel of one row with any vector. The distance is expanded, so that all share the row's
   * squares.
   */
  public Function<List<Rational>, Value> of(List<Value> row, ModelWorkspace workspace) {
    ValueArithmetic math = ValueArithmetic.DOUBLE;
    Formula unusable = ValueArithmetic.unusable(row);
    Rational scale = shape == Shape.LINEAR ? Rational.ONE : RuntimeNumbers.real(gamma);
    Term squares =
        shape == Shape.RADIAL
            ? ValueArithmetic.sum(row.stream().map(x -> math.times(x, x)).toList()).term()
            : Term.ZERO;
    long cost =
        16 + squares.addendCount() + row.stream().mapToLong(x -> 4L + x.term().addendCount()).sum();
    return vector -> {
      workspace.spend(cost);
      Sum.Builder sum = new Sum.Builder();
      Rational length = Rational.ZERO;
      for (int i = 0; i < row.size(); i++) {
        sum.add(vector.get(i), row.get(i).term());
        length = length.plus(vector.get(i).times(vector.get(i)));
      }
      Term dot = sum.build();
      if (shape == Shape.RADIAL) {
        Term nearness = dot.times(Rational.of(2)).minus(squares).minus(Term.of(length));
        return Value.of(nearness.times(scale).apply(Smooth.EXP), unusable);
      }
      if (shape == Shape.LINEAR) {
        return Value.of(dot, unusable);
      }
      Value inner = Value.of(dot.times(scale).plus(Term.of(RuntimeNumbers.real(offset))), unusable);
      return shape == Shape.SIGMOID
          ? ValueArithmetic.apply(Smooth.TANH, inner)
          : math.power(inner, Value.of(degree));
    };
  }
}
