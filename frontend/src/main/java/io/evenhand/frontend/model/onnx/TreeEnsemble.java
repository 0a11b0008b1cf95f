package io.evenhand.frontend.model.onnx;

import io.evenhand.frontend.model.value.Categories;
import io.evenhand.frontend.model.value.ModelFault;
import io.evenhand.frontend.model.value.RuntimeNumbers;
import io.evenhand.frontend.model.value.Tree;
import io.evenhand.frontend.model.value.Value;
import io.evenhand.frontend.text.Phrases;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Relation;
import io.evenhand.solver.Sum;
import io.evenhand.solver.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The trees of a tree-ensemble operator, in the layout of either its old or its new version. */
final class TreeEnsemble {
  /** In the order of their numbers in the new version, which has set membership next. */
  private static final List<String> MODES =
      List.of("BRANCH_LEQ", "BRANCH_LT", "BRANCH_GTE", "BRANCH_GT", "BRANCH_EQ", "BRANCH_NEQ");

  private static final List<Relation> RELATIONS =
      List.of(
          Relation.AT_MOST,
          Relation.LESS,
          Relation.AT_LEAST,
          Relation.GREATER,
          Relation.EQUAL,
          Relation.NOT_EQUAL);

  private final Call call;
  private final List<Value> row;
  private final double[] features;
  private final double[] thresholds;
  private final double[] missingHolds;
  private final int[] modes;
  private final Map<Integer, Categories> members = new HashMap<>();
  private final List<Tree> trees = new ArrayList<>();

  /** For each target, the weight of each leaf that has one. */
  private final TreeMap<Integer, Map<Integer, Double>> weights = new TreeMap<>();

  private TreeEnsemble(Call call, String thresholdName) {
    this.call = call;
    boolean real = call.operand(0).kind().isReal();
    row = call.features().stream().map(x -> real ? x : x.single()).toList();
    features = call.numbers("nodes_featureids");
    thresholds = call.numbers(thresholdName, features.length);
    String tracks = "nodes_missing_value_tracks_true";
    missingHolds =
        call.numbers(tracks).length == 0
            ? new double[features.length]
            : call.numbers(tracks, features.length);
    modes = new int[features.length];
  }

  /** Reads TreeEnsembleClassifier or -Regressor, whose weights' attributes have this prefix. */
  static TreeEnsemble ofNodeList(Call call, String prefix) {
    TreeEnsemble forest = new TreeEnsemble(call, "nodes_values");
    int count = forest.features.length;
    double[] treeIds = call.numbers("nodes_treeids", count);
    double[] nodeIds = call.numbers("nodes_nodeids", count);
    double[] yesIds = call.numbers("nodes_truenodeids", count);
    double[] noIds = call.numbers("nodes_falsenodeids", count);
    List<String> modes = call.texts("nodes_modes");
    if (modes.size() != count) {
      throw new ModelFault("nodes_modes has " + modes.size() + " entries, not " + count);
    }
    Map<Id, Integer> places = new HashMap<>();
    Map<Double, Integer> roots = new LinkedHashMap<>();
    for (int i = 0; i < count; i++) {
      places.put(new Id(treeIds[i], nodeIds[i]), i);
      roots.putIfAbsent(treeIds[i], i);
    }
    int[] yes = new int[count];
    int[] no = new int[count];
    for (int i = 0; i < count; i++) {
      forest.modes[i] = MODES.indexOf(modes.get(i));
      if (forest.modes[i] < 0 && !modes.get(i).equals("LEAF")) {
        throw ModelFault.unsupported("the node mode " + Phrases.quote(modes.get(i)));
      }
      yes[i] = forest.modes[i] < 0 ? -1 : new Id(treeIds[i], yesIds[i]).in(places);
      no[i] = forest.modes[i] < 0 ? -1 : new Id(treeIds[i], noIds[i]).in(places);
    }
    roots.values().forEach(root -> forest.plant(yes, no, root));
    double[] targets = call.numbers(prefix + "ids");
    double[] amounts = call.numbers(prefix + "weights", targets.length);
    double[] ofTree = call.numbers(prefix + "treeids", targets.length);
    double[] ofNode = call.numbers(prefix + "nodeids", targets.length);
    for (int i = 0; i < targets.length; i++) {
      forest.weigh(targets[i], new Id(ofTree[i], ofNode[i]).in(places), amounts[i]);
    }
    return forest;
  }

  private record Id(double tree, double node) {
    int in(Map<Id, Integer> places) {
      Integer place = places.get(this);
      if (place == null) {
        throw new ModelFault(
            "tree " + RuntimeNumbers.name(tree) + " has no node " + RuntimeNumbers.name(node));
      }
      return place;
    }

    @Override
    public int hashCode() {
      return 1_000_003 * (int) tree + (int) node;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Id id && id.tree == tree && id.node == node;
    }
  }

  /** Reads TreeEnsemble, which lists its leaves apart. Here they follow the branches. */
  static TreeEnsemble ofBranchesAndLeaves(Call call) {
    TreeEnsemble forest = new TreeEnsemble(call, "nodes_splits");
    int count = forest.features.length;
    double[] targets = call.numbers("leaf_targetids");
    double[] amounts = call.numbers("leaf_weights", targets.length);
    int[] yes = children(call, "true", count, targets.length);
    int[] no = children(call, "false", count, targets.length);
    double[] modes = call.numbers("nodes_modes", count);
    double[] listed = call.numbers("membership_values");
    for (int i = 0, next = 0; i < count; i++) {
      forest.modes[i] = Tensor.position(Math.abs(modes[i]), MODES.size() + 1, "the node mode");
      if (forest.modes[i] == MODES.size()) {
        List<String> names = new ArrayList<>();
        while (next < listed.length && !Double.isNaN(listed[next])) {
          names.add(RuntimeNumbers.name(listed[next++]));
        }
        next++;
        forest.members.put(i, new Categories(names));
      }
    }
    Stored.wholes(call.numbers("tree_roots")).forEach(root -> forest.plant(yes, no, root));
    for (int leaf = 0; leaf < targets.length; leaf++) {
      forest.weigh(targets[leaf], count + leaf, amounts[leaf]);
    }
    return forest;
  }

  private static int[] children(Call call, String side, int branches, int leaves) {
    double[] ids = call.numbers("nodes_" + side + "nodeids", branches);
    double[] isLeaf = call.numbers("nodes_" + side + "leafs", branches);
    int[] children = new int[branches + leaves];
    Arrays.fill(children, -1);
    for (int i = 0; i < branches; i++) {
      children[i] =
          isLeaf[i] == 0
              ? Tensor.position(ids[i], branches, "the node")
              : branches + Tensor.position(ids[i], leaves, "the leaf");
    }
    return children;
  }

  private void plant(int[] yes, int[] no, int root) {
    Tree tree = new Tree(yes, no, root);
    call.workspace.spend(tree.branches().count());
    trees.add(tree);
  }

  private void weigh(double target, int leaf, double weight) {
    weights
        .computeIfAbsent(RuntimeNumbers.whole(target, "a class id"), id -> new HashMap<>())
        .merge(leaf, weight, Double::sum);
  }

  int size() {
    return trees.size();
  }

  /** The targets that have any weight, each of which must be below the count. */
  Set<Integer> targets(int count) {
    if (!weights.isEmpty() && (weights.firstKey() < 0 || weights.lastKey() >= count)) {
      throw new ModelFault("a weight belongs to none of the " + count + " classes or targets");
    }
    return weights.keySet();
  }

  /** The distinct weights, in ascending order. */
  double[] weights() {
    return weights.values().stream()
        .flatMap(leaves -> leaves.values().stream())
        .mapToDouble(w -> w)
        .sorted()
        .distinct()
        .toArray();
  }

  /** Whether some tree gives the target a weight at every one of its leaves. */
  boolean alwaysWeighs(int target) {
    Map<Integer, Double> own = weights.getOrDefault(target, Map.of());
    return trees.stream().anyMatch(tree -> tree.leaves().allMatch(own::containsKey));
  }

  /** The sum, over the trees, of a function of the weight that the target gets. */
  Term sum(int target, DoubleUnaryOperator function) {
    Map<Integer, Double> own = weights.getOrDefault(target, Map.of());
    Sum.Builder sum = new Sum.Builder();
    IntFunction<Term> leaf =
        at ->
            own.containsKey(at)
                ? Term.of(RuntimeNumbers.weight(function.applyAsDouble(own.getOrDefault(at, 0.0))))
                : Term.ZERO;
    for (Tree tree : trees) {
      if (tree.leaves().anyMatch(own::containsKey)) {
        sum.add(tree.term(this::test, leaf, call.workspace));
      }
    }
    return sum.build();
  }

  Term sum(int target) {
    return sum(target, weight -> weight);
  }

  private Formula test(int node) {
    Value feature = row.get(Tensor.position(features[node], row.size(), "the feature"));
    boolean ifMissing = missingHolds[node] != 0;
    Categories set = members.get(node);
    if (set != null) {
      return feature.among(set, true, ifMissing).formula();
    }
    Relation relation = RELATIONS.get(modes[node]);
    return feature
        .compare(relation, thresholds[node], ifMissing || relation == Relation.NOT_EQUAL)
        .formula();
  }
}
