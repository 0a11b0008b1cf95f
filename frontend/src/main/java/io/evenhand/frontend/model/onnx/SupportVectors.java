package io.evenhand.frontend.model.onnx;

import io.evenhand.frontend.model.value.Kernel;
import io.evenhand.frontend.model.value.Links;
import io.evenhand.frontend.model.value.ModelFault;
import io.evenhand.frontend.model.value.RuntimeNumbers;
import io.evenhand.frontend.model.value.Value;
import io.evenhand.frontend.model.value.ValueArithmetic;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Relation;
import io.evenhand.solver.Sum;
import io.evenhand.solver.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The operators for support vector machines, which hold libsvm's models. */
final class SupportVectors {
  /** No pair's probability is nearer than this to 0 or 1. */
  private static final double FLOOR = 1e-7;

  /** libsvm stops fitting two probabilities to their pair's once the residual is below this. */
  private static final Rational TOLERANCE = Rational.of(1, 400);

  /** It is then never more than two rounds from its start. */
  private static final int ROUNDS = 2;

  private SupportVectors() {}

  /** The kernel of the row with each of so many vectors. */
  private static List<Value> kernels(Call call, int count) {
    if (!call.text("post_transform", "NONE").equals("NONE")) {
      throw call.unsupported("post_transform");
    }
    if (count < 1) {
      throw ModelFault.unsupported("a machine without support vectors");
    }
    double[] parameters = Arrays.copyOf(call.numbers("kernel_params"), 3);
    Kernel.Shape shape =
        switch (call.text("kernel_type", "LINEAR")) {
          case "LINEAR" -> Kernel.Shape.LINEAR;
          case "POLY" -> Kernel.Shape.POLYNOMIAL;
          case "SIGMOID" -> Kernel.Shape.SIGMOID;
          case "RBF" -> Kernel.Shape.RADIAL;
          default -> throw call.unsupported("kernel_type");
        };
    List<Value> row = call.features();
    int width = row.size();
    double[] vectors = call.numbers("support_vectors", Tensor.size(List.of(count, width)));
    Function<List<Rational>, Value> kernel =
        new Kernel(shape, parameters[0], parameters[1], parameters[2]).of(row, call.workspace);
    return IntStream.range(0, count)
        .mapToObj(
            i ->
                kernel.apply(
                    Arrays.stream(vectors, i * width, (i + 1) * width)
                        .mapToObj(RuntimeNumbers::weight)
                        .toList()))
        .toList();
  }

  static List<Tensor> regress(Call call) {
    int count = RuntimeNumbers.whole(call.number("n_supports", 0), "n_supports");
    List<Value> parts = count == 0 ? call.features() : kernels(call, count);
    double[] weights = call.numbers("coefficients", parts.size());
    Value score =
        ValueArithmetic.linear(
            parts,
            i -> RuntimeNumbers.weight(weights[i]),
            RuntimeNumbers.weight(call.numbers("rho", 1)[0]));
    if (call.number("one_class", 0) != 0) {
      score =
          Value.select(score.is(Relation.GREATER, 0), Value.of(1), Value.of(-1))
              .unless(score.unusable());
    }
    return List.of(Tensor.row(Kind.FLOAT, List.of(score)));
  }

  /** Each pair of classes has a margin, which votes for the first if it is above zero. */
  static List<Tensor> classify(Call call) {
    Tensor labels = Estimators.labels(call);
    int classes = labels.values().size();
    List<Integer> sizes = Stored.wholes(call.numbers("vectors_per_class", classes));
    int[] starts = new int[classes + 1];
    for (int k = 0; k < classes; k++) {
      starts[k + 1] = starts[k] + Tensor.size(List.of(sizes.get(k)));
    }
    List<Value> kernels = kernels(call, starts[classes]);
    double[] weights =
        call.numbers("coefficients", Tensor.size(List.of(classes - 1, kernels.size())));
    double[] biases = call.numbers("rho", classes * (classes - 1) / 2);
    Formula unusable = kernels.get(0).unusable();
    List<Value> margins = new ArrayList<>();
    List<List<Formula>> votes =
        Stream.<List<Formula>>generate(ArrayList::new).limit(classes).toList();
    for (int i = 0; i < classes; i++) {
      for (int j = i + 1; j < classes; j++) {
        Sum.Builder sum = new Sum.Builder().add(RuntimeNumbers.weight(biases[margins.size()]));
        // A vector has a weight against each other class, in their order.
        for (int[] side : new int[][] {{i, j - 1}, {j, i}}) {
          for (int v = starts[side[0]]; v < starts[side[0] + 1]; v++) {
            call.workspace.spend(4L + kernels.get(v).term().addendCount());
            sum.add(
                RuntimeNumbers.weight(weights[side[1] * kernels.size() + v]),
                kernels.get(v).term());
          }
        }
        Term margin = sum.build();
        margins.add(Value.of(margin, unusable));
        votes.get(i).add(margin.compare(Relation.GREATER, Term.ZERO));
        votes.get(j).add(margin.compare(Relation.GREATER, Term.ZERO).not());
      }
    }
    Value label = Links.elect(votes, labels.values()::get, call.workspace).unless(unusable);
    return Estimators.answer(labels, label, scores(call, margins));
  }

  /**
   * The probabilities of more than two classes come from an open-ended iteration, and are left out.
   */
  private static List<Value> scores(Call call, List<Value> margins) {
    boolean calibrated = call.numbers("prob_a").length > 0;
    if (margins.size() > 1) {
      return calibrated ? List.of() : margins;
    }
    Value margin = margins.get(0);
    if (!calibrated) {
      List<Value> pair = List.of(ValueArithmetic.negate(margin), margin);
      call.run.swapped.add(pair);
      return pair;
    }
    call.run.calibratedMachine = true;
    Value odds =
        ValueArithmetic.linear(
            margins,
            i -> RuntimeNumbers.weight(-call.numbers("prob_a", 1)[0]),
            RuntimeNumbers.weight(-call.numbers("prob_b", 1)[0]));
    Term pair =
        Links.sigmoid(odds)
            .term()
            .max(Term.of(RuntimeNumbers.real(FLOOR)))
            .min(Term.of(RuntimeNumbers.real(1 - FLOOR)));
    Value first = Value.of(fitted(pair, Term.of(Rational.HALF), ROUNDS), margin.unusable());
    return List.of(first, Links.complement(first));
  }

  /**
   * Even of two classes, libsvm approaches the pair's probability r by the iteration of Wu, Lin and
   * Weng, and stops up to 0.005 short. These are its steps from p, in terms of e = p − r.
   */
  private static Term fitted(Term r, Term p, int rounds) {
    if (rounds == 0) {
      return p;
    }
    Term q = Term.ONE.minus(r);
    Term e = p.minus(r);
    Term step = e.times(e.minus(q));
    Formula close = step.abs().max(e.times(p).abs()).compare(Relation.LESS, Term.of(TOLERANCE));
    Term half = p.times(q.pow(2)).plus(step).dividedBy(q.pow(2).plus(step));
    Term next = half.times(r.pow(2)).dividedBy(r.pow(2).plus(half.minus(r).times(half)));
    return Term.choice(close, p, fitted(r, next, rounds - 1));
  }
}
