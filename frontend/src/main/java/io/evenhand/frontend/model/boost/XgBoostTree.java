package io.evenhand.frontend.model.boost;

import io.evenhand.frontend.model.value.ModelFault;
import io.evenhand.frontend.model.value.ModelWorkspace;
import io.evenhand.frontend.model.value.RuntimeNumbers;
import io.evenhand.frontend.model.value.Tree;
import io.evenhand.frontend.model.value.Value;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Relation;
import io.evenhand.solver.Term;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** One tree of an XGBoost model. It compares in float32, and a listed category goes right. */
final class XgBoostTree {
  private final Tree shape;
  private final int[] features;

  /** A branch's threshold, or a leaf's value. */
  private final double[] conditions;

  private final int[] missingGoesLeft;
  private final Map<Integer, int[]> categories = new HashMap<>();

  XgBoostTree(Json tree, int featureCount) {
    if (tree.get("tree_param").get("size_leaf_vector").whole(0) > 1) {
      throw ModelFault.unsupported("a tree with vector leaves (multi_output_tree)");
    }
    int[] left = tree.get("left_children").wholes();
    int size = left.length;
    shape = new Tree(left, tree.get("right_children").sized(size).wholes(), 0);
    features = tree.get("split_indices").sized(size).wholes();
    conditions = tree.get("split_conditions").sized(size).numbers();
    missingGoesLeft = tree.get("default_left").sized(size).wholes();
    int[] nodes = tree.get("categories_nodes").wholes();
    int[] starts = tree.get("categories_segments").sized(nodes.length).wholes();
    int[] sizes = tree.get("categories_sizes").sized(nodes.length).wholes();
    int[] codes = tree.get("categories").wholes();
    long listed = 0;
    for (int i = 0; i < nodes.length; i++) {
      listed += sizes[i];
      if (starts[i] < 0
          || sizes[i] < 0
          || Math.max(listed, (long) starts[i] + sizes[i]) > codes.length) {
        throw new ModelFault("'categories_segments' points outside 'categories'");
      }
      categories.put(
          nodes[i], Arrays.stream(codes, starts[i], starts[i] + sizes[i]).sorted().toArray());
    }
    Json types = tree.get("split_type");
    int[] categorical = types.exists() ? types.sized(size).wholes() : new int[size];
    for (int node : shape.branches().toArray()) {
      if (features[node] < 0 || features[node] >= featureCount) {
        throw new ModelFault(
            "node " + node + " tests input " + features[node] + ", which is absent");
      }
      if (categorical[node] == 0) {
        categories.remove(node);
      } else if (!categories.containsKey(node)) {
        throw new ModelFault("node " + node + " is categorical, but lists no categories");
      }
    }
  }

  /** For each input that is split as categories, the highest code that a split lists. */
  Map<Integer, Integer> highestCodes() {
    Map<Integer, Integer> highest = new HashMap<>();
    shape
        .branches()
        .filter(categories::containsKey)
        .forEach(
            node ->
                highest.merge(
                    features[node],
                    Arrays.stream(categories.get(node)).max().orElse(0),
                    Math::max));
    return highest;
  }

  /** Whether a split on one of these inputs sends 0 and 1 the same way. */
  boolean testsOnlyPresence(BitSet indicators) {
    return splitsOn(indicators).anyMatch(node -> !partsZeroFromOne(node));
  }

  /** Whether a split on one of these inputs sends a missing value with 1, and 0 the other way. */
  boolean partsZeroFromMissing(BitSet indicators) {
    return splitsOn(indicators)
        .anyMatch(node -> partsZeroFromOne(node) && missingGoesLeft[node] == 0);
  }

  private IntStream splitsOn(BitSet inputs) {
    return shape
        .branches()
        .filter(node -> inputs.get(features[node]) && !categories.containsKey(node));
  }

  private boolean partsZeroFromOne(int node) {
    return conditions[node] > 0 && conditions[node] <= 1;
  }

  Term term(List<Value> inputs, ModelWorkspace workspace) {
    return shape.term(
        node -> goesLeft(node, inputs.get(features[node])),
        node -> Term.of(RuntimeNumbers.weight(RuntimeNumbers.single(conditions[node]))),
        workspace);
  }

  private Formula goesLeft(int node, Value input) {
    boolean ifMissing = missingGoesLeft[node] != 0;
    int[] codes = categories.get(node);
    return codes != null
        ? input.hasCode(codes, !ifMissing).not()
        : input
            .compare(Relation.LESS, RuntimeNumbers.single(conditions[node]), ifMissing)
            .formula();
  }
}
