package io.evenhand.volume.tuned;

import io.evenhand.solver.Comparison;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Node;
import io.evenhand.solver.Product;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Term;
import io.evenhand.solver.Variable;
import io.evenhand.volume.Question;
import io.evenhand.volume.draw.Distribution;
import io.evenhand.volume.draw.Gaussian;
import io.evenhand.volume.draw.Piecewise;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleSupplier;
import org.apache.commons.math3.special.Erf;

/**
 * Answers a question by plain evaluation, sharing nothing with the engine. It takes values within
 * 1e-11 of zero for ties, which is right for programs whose numbers are short decimals.
 */
final class Oracle {
  private final Map<Variable, Distribution> draws;
  private final Question question;
  private final Map<Node, Integer> places = new HashMap<>();
  private final List<DoubleSupplier> steps = new ArrayList<>();
  private final double[] values;

  /** Pr[given and event], and Pr[given and not event]. */
  final double[] masses = new double[2];

  Oracle(Model model, Question question) {
    this.draws = model.draws;
    this.question = question;
    List<Node> roots = new ArrayList<>(draws.keySet());
    roots.addAll(List.of(question.given(), question.event()));
    List<Node> nodes = Node.postOrder(roots);
    values = new double[nodes.size()];
    for (Node node : nodes) {
      steps.add(step(node, steps.size()));
      places.put(node, places.size());
    }
  }

  private DoubleSupplier step(Node node, int place) {
    int[] in = new int[node.childCount()];
    double[] factors = new double[in.length];
    for (int i = 0; i < in.length; i++) {
      in[i] = places.get(node.child(i));
      factors[i] =
          node instanceof Term term && i < term.addendCount() ? real(term.coefficient(i)) : 0;
    }
    if (node instanceof Variable) {
      return () -> values[place];
    } else if (node instanceof Formula.Truth truth) {
      return () -> truth.value() ? 1 : 0;
    } else if (node instanceof Formula.Not) {
      return () -> 1 - values[in[0]];
    } else if (node instanceof Comparison test) {
      return () ->
          test.relation().holds(values[in[0]] > 1e-11 ? 1 : values[in[0]] < -1e-11 ? -1 : 0)
              ? 1
              : 0;
    } else if (node instanceof Term.Choice) {
      return () -> values[values[in[0]] == 1 ? in[1] : in[2]];
    } else if (node instanceof Term.Call call) {
      return () -> call(call, values[in[0]]);
    }
    double start = node instanceof Term term ? real(term.offset()) : 0;
    return () -> fold(node, in, factors, start);
  }

  private double fold(Node node, int[] in, double[] factors, double offset) {
    double sum = offset;
    double product = 1;
    for (int i = 0; i < in.length; i++) {
      sum += node instanceof Formula ? values[in[i]] : factors[i] * values[in[i]];
      product *= node instanceof Product powers ? Math.pow(values[in[i]], powers.exponent(i)) : 1;
    }
    if (node instanceof Formula.Junction junction) {
      return sum >= (junction.isConjunction() ? in.length : 1) ? 1 : 0;
    }
    return node instanceof Product ? product : sum;
  }

  private static double call(Term.Call call, double x) {
    return switch (call.function()) {
      case SQRT -> Math.sqrt(x);
      case EXP -> Math.exp(x);
      case LOG -> Math.log(x);
      case SIGMOID -> 1 / (1 + Math.exp(-x));
      case TANH -> Math.tanh(x);
      case ERF -> Erf.erf(x);
    };
  }

  private static double real(Rational value) {
    return value.doubleValue();
  }

  private void count(double weight) {
    for (int i = draws.size(); i < values.length; i++) {
      values[i] = steps.get(i).getAsDouble();
    }
    masses[values[places.get(question.event())] == 1 ? 0 : 1] +=
        weight * values[places.get(question.given())];
  }

  Oracle simulate(int samples) {
    Random random = new Random(samples);
    for (int i = 0; i < samples; i++) {
      int place = 0;
      for (Distribution law : draws.values()) {
        values[place++] =
            law instanceof Gaussian gaussian
                ? random.nextGaussian() * Math.sqrt(real(gaussian.variance()))
                : law.quantile(random.nextDouble());
      }
      count(1.0 / samples);
    }
    return this;
  }

  /** Visits every combination of the draws, which are all finite. */
  Oracle enumerate() {
    enumerate(new ArrayList<>(draws.values()), 0, 1);
    return this;
  }

  private void enumerate(List<Distribution> laws, int place, double weight) {
    if (place == laws.size()) {
      count(weight);
      return;
    }
    for (Piecewise.Piece atom : ((Piecewise) laws.get(place)).pieces()) {
      values[place] = real(atom.low());
      enumerate(laws, place + 1, weight * real(atom.mass()));
    }
  }
}
