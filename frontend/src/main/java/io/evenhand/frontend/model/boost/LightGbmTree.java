package io.evenhand.frontend.model.boost;

import io.evenhand.frontend.model.value.ModelFault;
import io.evenhand.frontend.model.value.ModelWorkspace;
import io.evenhand.frontend.model.value.RuntimeNumbers;
import io.evenhand.frontend.model.value.Tree;
import io.evenhand.frontend.model.value.Value;
import io.evenhand.frontend.model.value.ValueArithmetic;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Relation;
import io.evenhand.solver.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** One tree of a LightGBM model. It compares in doubles, and a listed category goes left. */
final class LightGbmTree {
  /** LightGBM takes anything this close to zero as zero. */
  private static final double ZERO = 1e-35f;

  // The bits of a decision type.
  private static final int CATEGORICAL = 1;
  private static final int DEFAULT_LEFT = 2;
  private static final int MISSING_TYPE = 12;
  private static final int ZERO_IS_MISSING = 4;
  private static final int NAN_IS_MISSING = 8;

  /** Its branches keep their numbers, and its leaves follow them. */
  private final Tree shape;

  private final int[] features;
  private final double[] thresholds;
  private final int[] types;
  private final double[] leaves;
  private final List<int[]> categorySets = new ArrayList<>();
  private final List<Linear> linearLeaves = new ArrayList<>();

  private record Linear(double constant, List<Integer> features, List<Rational> coefficients) {}

  LightGbmTree(Section lines, int featureCount) {
    leaves = lines.numbers("leaf_value", Math.max(1, lines.whole("num_leaves")));
    int branches = leaves.length - 1;
    features = features(lines, "split_feature", branches, featureCount);
    thresholds = lines.numbers("threshold", branches);
    types = lines.wholes("decision_type", branches);
    shape = new Tree(children(lines, "left_child"), children(lines, "right_child"), 0);
    readCategorySets(lines);
    for (int node = 0; node < branches; node++) {
      if ((types[node] & CATEGORICAL) != 0
          && !(thresholds[node] >= 0 && thresholds[node] < categorySets.size())) {
        throw new ModelFault("node " + node + " names a set of categories that does not exist");
      }
    }
    if (lines.whole("is_linear", 0) != 0) {
      readLinearLeaves(lines, featureCount);
    }
  }

  private static int[] features(Section lines, String key, long count, int featureCount) {
    int[] features = lines.wholes(key, count);
    if (Arrays.stream(features).anyMatch(feature -> feature < 0 || feature >= featureCount)) {
      throw new ModelFault(key + " names an input that does not exist");
    }
    return features;
  }

  /** The file writes leaf k as the complement of k. */
  private int[] children(Section lines, String key) {
    int branches = leaves.length - 1;
    int[] stored = lines.wholes(key, branches);
    if (Arrays.stream(stored).anyMatch(child -> child >= branches || ~child > branches)) {
      throw new ModelFault(key + " names a node that does not exist");
    }
    int[] children = new int[2 * branches + 1];
    Arrays.setAll(
        children, i -> i >= branches ? -1 : stored[i] < 0 ? branches + ~stored[i] : stored[i]);
    return children;
  }

  private void readCategorySets(Section lines) {
    int count = lines.whole("num_cat", 0);
    if (count <= 0) {
      return;
    }
    int[] bounds = lines.wholes("cat_boundaries", count + 1L);
    double[] words = lines.numbers("cat_threshold", bounds[count]);
    for (int i = 0; i < count; i++) {
      int from = bounds[i];
      if (from < 0 || bounds[i + 1] < from || bounds[i + 1] > words.length) {
        throw new ModelFault("cat_boundaries points outside cat_threshold");
      }
      categorySets.add(
          IntStream.range(0, Integer.SIZE * (bounds[i + 1] - from))
              .filter(
                  bit -> ((long) words[from + bit / Integer.SIZE] >> (bit % Integer.SIZE) & 1) != 0)
              .toArray());
    }
  }

  private void readLinearLeaves(Section lines, int featureCount) {
    double[] constants = lines.numbers("leaf_const", leaves.length);
    int[] counts = lines.wholes("num_features", leaves.length);
    if (Arrays.stream(counts).anyMatch(count -> count < 0)) {
      throw new ModelFault("num_features is negative");
    }
    long total = Arrays.stream(counts).asLongStream().sum();
    int[] used = features(lines, "leaf_features", total, featureCount);
    double[] coefficients = lines.numbers("leaf_coeff", total);
    for (int leaf = 0, from = 0; leaf < leaves.length; from += counts[leaf++]) {
      int to = from + counts[leaf];
      linearLeaves.add(
          new Linear(
              constants[leaf],
              Arrays.stream(used, from, to).boxed().toList(),
              Arrays.stream(coefficients, from, to).mapToObj(RuntimeNumbers::weight).toList()));
    }
  }

  Term term(List<Value> inputs, ModelWorkspace workspace) {
    return shape.term(
        node -> goesLeft(node, inputs.get(features[node])),
        node -> leaf(node - features.length, inputs),
        workspace);
  }

  private Formula goesLeft(int node, Value input) {
    double threshold = thresholds[node];
    if ((types[node] & CATEGORICAL) != 0) {
      int[] codes = categorySets.get((int) threshold);
      Formula listed = input.hasCode(codes, false);
      // Dropping the fraction of a number just below zero also gives code 0.
      return codes.length > 0 && codes[0] == 0
          ? listed.or(input.is(Relation.GREATER, -1).and(input.is(Relation.LESS, 0)))
          : listed;
    }
    boolean byDefault = (types[node] & DEFAULT_LEFT) != 0;
    int missingType = types[node] & MISSING_TYPE;
    // Without a missing type, a missing value is read as zero.
    boolean ifMissing =
        (missingType == ZERO_IS_MISSING || missingType == NAN_IS_MISSING)
            ? byDefault
            : 0 <= threshold;
    Formula left = input.compare(Relation.AT_MOST, threshold, ifMissing).formula();
    if (missingType != ZERO_IS_MISSING) {
      return left;
    }
    Formula zero = input.is(Relation.AT_LEAST, -ZERO).and(input.is(Relation.AT_MOST, ZERO));
    return byDefault ? left.or(zero) : left.and(zero.not());
  }

  /** A linear leaf falls back on its plain value where one of its inputs is missing. */
  private Term leaf(int leaf, List<Value> inputs) {
    Term plain = Term.of(RuntimeNumbers.weight(leaves[leaf]));
    if (linearLeaves.isEmpty()) {
      return plain;
    }
    Linear linear = linearLeaves.get(leaf);
    Value value =
        ValueArithmetic.linear(
            linear.features.stream().map(inputs::get).toList(),
            linear.coefficients::get,
            RuntimeNumbers.weight(linear.constant));
    return Term.choice(value.missing(), plain, value.term());
  }
}
