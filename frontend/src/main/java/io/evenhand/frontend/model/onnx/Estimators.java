package io.evenhand.frontend.model.onnx;

import io.evenhand.frontend.model.value.Links;
import io.evenhand.frontend.model.value.ModelFault;
import io.evenhand.frontend.model.value.RuntimeNumbers;
import io.evenhand.frontend.model.value.Value;
import io.evenhand.frontend.model.value.ValueArithmetic;
import io.evenhand.frontend.text.Phrases;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Relation;
import io.evenhand.solver.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The operators that are whole models: linear ones and ensembles of trees. */
final class Estimators {
  private static final String POST = "post_transform";

  private Estimators() {}

  static @Nullable Function<Call, List<Tensor>> named(String operator) {
    return switch (operator) {
      case "LinearClassifier" -> Estimators::classifyLinearly;
      case "LinearRegressor" -> call -> scores(call, linear(call, count(call, "targets")));
      case "SVMClassifier" -> SupportVectors::classify;
      case "SVMRegressor" -> SupportVectors::regress;
      case "TreeEnsembleClassifier" -> Estimators::classifyByTrees;
      case "TreeEnsembleRegressor" ->
          call -> regress(call, TreeEnsemble.ofNodeList(call, "target_"));
      case "TreeEnsemble" -> call -> regress(call, TreeEnsemble.ofBranchesAndLeaves(call));
      default -> null;
    };
  }

  private static int count(Call call, String name) {
    return Links.checkClasses(RuntimeNumbers.whole(call.number(name, 1), name));
  }

  /** An attribute that older operators give by name, and the newest by its place in this list. */
  private static String option(Call call, String name, int usual, String... options) {
    return call.texts(name).isEmpty()
        ? options[Tensor.position(call.number(name, usual), options.length, name)]
        : call.text(name, "");
  }

  private static List<Value> transform(Call call, List<Value> raw) {
    String name = option(call, POST, 0, "NONE", "SOFTMAX", "LOGISTIC", "SOFTMAX_ZERO", "PROBIT");
    return switch (name) {
      case "NONE" -> raw;
      case "LOGISTIC" -> Links.sigmoids(raw);
      case "SOFTMAX" -> Links.softmax(raw);
      default -> throw ModelFault.unsupported(POST + "=" + Phrases.quote(name));
    };
  }

  private static List<Tensor> scores(Call call, List<Value> raw) {
    Kind kind = call.has("tree_roots") ? call.operand(0).kind() : Kind.FLOAT;
    List<Value> transformed = transform(call, raw);
    // ONNX Runtime leaves a lone score as it is.
    return List.of(Tensor.row(kind, raw.size() == 1 ? raw : transformed));
  }

  private static List<Value> linear(Call call, int count) {
    List<Value> row = call.features();
    double[] weights = call.numbers("coefficients", count * row.size());
    double[] intercepts =
        call.numbers("intercepts").length == 0
            ? new double[count]
            : call.numbers("intercepts", count);
    List<Value> sums = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      int start = k * row.size();
      row.forEach(value -> call.workspace.spend(value.term().addendCount()));
      sums.add(
          ValueArithmetic.linear(
              row,
              i -> RuntimeNumbers.weight(weights[start + i]),
              RuntimeNumbers.weight(intercepts[k])));
    }
    return sums;
  }

  static Tensor labels(Call call) {
    Tensor labels = call.list("classlabels_strings", "classlabels_ints", "classlabels_int64s");
    if (Links.checkClasses(labels.values().size()) < 2) {
      throw ModelFault.unsupported("a classifier with one class");
    }
    call.run.classLists.push(labels.names());
    return labels;
  }

  static List<Tensor> answer(Tensor labels, Value label, List<Value> scores) {
    return List.of(
        new Tensor(labels.kind(), List.of(1), List.of(label)), Tensor.row(Kind.FLOAT, scores));
  }

  private static List<Tensor> classifyLinearly(Call call) {
    Tensor labels = labels(call);
    int classes = labels.values().size();
    List<Value> raw =
        linear(call, classes == 2 && call.numbers("intercepts").length == 1 ? 1 : classes);
    List<Value> both =
        raw.size() > 1 ? raw : List.of(ValueArithmetic.negate(raw.get(0)), raw.get(0));
    Value label = Links.largest(both, labels.values()::get, call.workspace);
    return answer(
        labels, label, raw.size() > 1 ? transform(call, raw) : pair(call, raw.get(0), false));
  }

  /** The two scores that ONNX Runtime makes of one, to which it applies no softmax. */
  private static List<Value> pair(Call call, Value score, boolean isProbability) {
    List<Value> opposite = List.of(ValueArithmetic.negate(score), score);
    if (!Set.of("NONE", "SOFTMAX").contains(call.text(POST, "NONE"))) {
      return transform(call, opposite);
    }
    return isProbability ? List.of(Links.complement(score), score) : opposite;
  }

  private static List<Value> sums(Call call, TreeEnsemble forest, int count, Rational share) {
    forest.targets(count);
    double[] bases =
        call.numbers("base_values").length == 0
            ? new double[count]
            : call.numbers("base_values", count);
    return IntStream.range(0, count)
        .mapToObj(
            k ->
                Value.of(
                    forest.sum(k).times(share).plus(Term.of(RuntimeNumbers.weight(bases[k]))),
                    Formula.FALSE))
        .toList();
  }

  private static List<Tensor> regress(Call call, TreeEnsemble forest) {
    String aggregate = option(call, "aggregate_function", 1, "AVERAGE", "SUM", "MIN", "MAX");
    if (!aggregate.equals("SUM") && !aggregate.equals("AVERAGE")) {
      throw ModelFault.unsupported("aggregate_function=" + Phrases.quote(aggregate));
    }
    Rational share =
        aggregate.equals("SUM") ? Rational.ONE : Rational.of(1, Math.max(1, forest.size()));
    return scores(call, sums(call, forest, count(call, "n_targets"), share));
  }

  private static List<Tensor> classifyByTrees(Call call) {
    Tensor labels = labels(call);
    int classes = labels.values().size();
    TreeEnsemble forest = TreeEnsemble.ofNodeList(call, "class_");
    if (classes == 2) {
      return classifyInTwo(call, forest, labels);
    }
    if (call.numbers("base_values").length == 0
        && Arrays.stream(forest.weights()).anyMatch(weight -> weight < 0)
        && !IntStream.range(0, classes).allMatch(forest::alwaysWeighs)) {
      throw ModelFault.unsupported("a mix of negative weights and classes that may get no weight");
    }
    List<Value> raw = sums(call, forest, classes, Rational.ONE);
    return answer(
        labels, Links.largest(raw, labels.values()::get, call.workspace), transform(call, raw));
  }

  /**
   * Converters store one weight a leaf, under class 0, though it speaks for class 1. The label
   * comes from that sum before any transform: above a half if no weight is negative, else above 0.
   */
  private static List<Tensor> classifyInTwo(Call call, TreeEnsemble forest, Tensor labels) {
    Set<Integer> targets = forest.targets(2);
    double[] bases = call.numbers("base_values");
    if (bases.length > 0 && (bases.length > 2 || !targets.equals(Set.of(0)))) {
      // ONNX Runtime then drops weights, or adds the base to the wrong class.
      throw ModelFault.unsupported("base_values with weights for the second of two classes");
    }
    if (targets.size() != 1) {
      return classifyByTwoWeights(call, forest, labels);
    }
    int target = targets.iterator().next();
    double base = bases.length == 0 ? 0 : bases[0];
    double[] weights = forest.weights();
    boolean isProbability = weights[0] >= 0;
    Value score =
        Value.of(forest.sum(target).plus(Term.of(RuntimeNumbers.weight(base))), Formula.FALSE);
    Formula second;
    if (!isProbability) {
      second = score.is(Relation.GREATER, 0);
    } else if (base == 0 && weights.length == 2 && weights[0] == 0) {
      // Equal votes can tie, and the tie falls as the sum in float32 happens to round.
      int votes = 0;
      for (float total = 0; total <= 0.5f && votes <= forest.size(); votes++) {
        total += (float) weights[1];
      }
      second =
          forest
              .sum(target, Math::signum)
              .compare(Relation.GREATER, Term.of(Rational.of(2L * votes - 1, 2)));
    } else {
      second = score.single().is(Relation.GREATER, 0.5);
    }
    if (isProbability && call.text(POST, "").equals("LOGISTIC")) {
      call.workspace.assume(
          "No leaf is negative, so ONNX Runtime gives the second label where the raw score, and not"
              + " the probability, is above 0.5; --cutoff 0.5 goes by the probability.");
    }
    Value label = Value.select(second, labels.values().get(1), labels.values().get(0));
    return answer(labels, label, pair(call, score, isProbability));
  }

  private static List<Tensor> classifyByTwoWeights(Call call, TreeEnsemble forest, Tensor labels) {
    call.workspace.assume(
        "Both classes have weights, so the second label is given wherever its raw score is above 0,"
            + " as in ONNX Runtime; --cutoff goes by the score.");
    List<Value> raw = sums(call, forest, 2, Rational.ONE);
    Value label =
        Value.select(
            raw.get(1).is(Relation.GREATER, 0), labels.values().get(1), labels.values().get(0));
    return answer(labels, label, transform(call, raw));
  }
}
