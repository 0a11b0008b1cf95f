package io.evenhand.frontend.model.boost;

import io.evenhand.frontend.model.value.Categories;
import io.evenhand.frontend.model.value.Links;
import io.evenhand.frontend.model.value.ModelFault;
import io.evenhand.frontend.model.value.ModelWorkspace;
import io.evenhand.frontend.model.value.Prediction;
import io.evenhand.frontend.model.value.RuntimeNumbers;
import io.evenhand.frontend.model.value.Scorer;
import io.evenhand.frontend.model.value.Value;
import io.evenhand.frontend.model.value.Vocabulary;
import io.evenhand.frontend.text.Phrases;
import io.evenhand.solver.Budget;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Relation;
import io.evenhand.solver.Sum;
import io.evenhand.solver.Term;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** An XGBoost model, as {@code save_model} writes it since version 1.0: trees, DART or linear. */
public final class XgBoost implements Scorer {
  private static final int MOST_FEATURES = 1 << 24;

  private final List<String> names;
  private final int featureCount;
  private final XgBoostObjective objective;
  private final List<String> classes;

  /** A number that stands for a missing value, or NaN. */
  private final double missingMark;

  /** The margin of each output before any tree. */
  private final List<Rational> margins = new ArrayList<>();

  private final List<Member> members = new ArrayList<>();

  /** A linear booster's weights, by feature and then output, with the biases last; else empty. */
  private final double[] linear;

  private final BitSet categorical = new BitSet();
  private final Map<Integer, Integer> highestCodes = new HashMap<>();
  private final Map<Integer, Categories> categoryNames = new HashMap<>();
  private final List<String> assumptions = new ArrayList<>();

  private record Member(XgBoostTree tree, int output, Rational weight) {}

  /** Reads a model in JSON, which may also be CatBoost's. */
  public static Scorer read(String json, Budget budget) {
    Json file = Json.parse(json, "the model", budget);
    return CatBoost.wrote(file) ? new CatBoost(file) : new XgBoost(file, budget);
  }

  public static Scorer readBinary(byte[] ubjson, Budget budget) {
    return new XgBoost(UbJson.parse(ubjson, "the model", budget), budget);
  }

  private XgBoost(Json file, Budget budget) {
    Json root = file.get("Model").exists() ? file.get("Model") : file;
    Json learner = root.get("learner");
    if (!learner.exists()) {
      throw new ModelFault(
          "this JSON is not a saved XGBoost or CatBoost model, since it has no "
              + "'learner'; for XGBoost and"
              + " LightGBM, use save_model and not dump_model");
    }
    Json parameters = learner.get("learner_model_param");
    featureCount = parameters.get("num_feature").whole(-1);
    names = learner.get("feature_names").texts();
    if (featureCount < 1
        || featureCount > MOST_FEATURES
        || (!names.isEmpty() && names.size() != featureCount)) {
      throw new ModelFault("'num_feature' is missing, or differs from the number of names");
    }
    objective =
        XgBoostObjective.named(
            learner.get("objective").get("name").text(), root.get("version").wholes());
    int outputs = Links.checkClasses(Math.max(1, parameters.get("num_class").whole(0)));
    if (parameters.get("num_target").whole(1) != 1
        || (outputs > 1) != (objective == XgBoostObjective.SOFTMAX)) {
      throw ModelFault.unsupported("an XGBoost model with several targets");
    }
    readBaseScore(parameters.get("base_score").text(), outputs);
    // Before version 2, the scikit-learn wrapper stored its labels and its mark for missing values.
    Json saved = learner.get("attributes").get("scikit_learn");
    Json wrapper = saved.exists() ? Json.parse(saved.text(), "scikit_learn") : saved;
    List<String> labels = wrapper.get("classes_").texts();
    int count = Math.max(2, outputs);
    classes = labels.size() == count ? labels : Categories.numbered(count);
    missingMark = wrapper.get("missing").exists() ? wrapper.get("missing").number() : Double.NaN;

    Json booster = learner.get("gradient_booster");
    String kind = booster.get("name").text();
    Json model = (kind.equals("dart") ? booster.get("gbtree") : booster).get("model");
    if (kind.equals("gblinear")) {
      // The linear booster starts every class from the first one's base score.
      Collections.fill(margins, margins.get(0));
      linear = model.get("weights").numbers();
      if (linear.length != (featureCount + 1L) * outputs) {
        throw new ModelFault("'weights' does not have one number for each input and class");
      }
    } else if (kind.equals("gbtree") || kind.equals("dart")) {
      linear = new double[0];
      readTrees(booster, model, learner.get("attributes"), budget);
    } else {
      throw ModelFault.unsupported("the XGBoost booster " + Phrases.quote(kind));
    }
    readCategories(learner.get("feature_types").texts(), model.get("cats").get("enc").items());
  }

  /** One number, or since version 3.1 a list in brackets. */
  private void readBaseScore(String text, int outputs) {
    String[] parts = text.replace("[", "").replace("]", "").split(",", -1);
    if (parts.length != 1 && parts.length != outputs) {
      throw new ModelFault("'base_score' does not have one number for each class");
    }
    for (int k = 0; k < outputs; k++) {
      margins.add(objective.margin(new Json("base_score", parts[k % parts.length]).number()));
    }
  }

  private void readTrees(Json booster, Json model, Json attributes, Budget budget) {
    List<Json> trees = model.get("trees").items();
    if (model.get("gbtree_model_param").get("num_trees").whole(-1) != trees.size()) {
      throw new ModelFault("'num_trees' is missing, or differs from the number of trees");
    }
    int[] outputs = model.get("tree_info").sized(trees.size()).wholes();
    // DART's weights have moved into the model, which is then called gbtree.
    Json drops = (booster.get("weight_drop").exists() ? booster : model).get("weight_drop");
    double[] weights = drops.numbers().length == 0 ? null : drops.sized(trees.size()).numbers();
    int used = treesInUse(model, attributes, trees.size());
    for (int i = 0; i < used; i++) {
      budget.spend(0);
      try {
        if (outputs[i] < 0 || outputs[i] >= margins.size()) {
          throw new ModelFault("it adds to class " + outputs[i] + ", which does not exist");
        }
        XgBoostTree tree = new XgBoostTree(trees.get(i), featureCount);
        tree.highestCodes()
            .forEach(
                (input, code) -> {
                  categorical.set(input);
                  highestCodes.merge(input, code, Math::max);
                });
        double weight = weights == null ? 1 : RuntimeNumbers.single(weights[i]);
        members.add(new Member(tree, outputs[i], RuntimeNumbers.weight(weight)));
      } catch (ModelFault fault) {
        throw fault.in("tree " + i);
      }
    }
  }

  private int treesInUse(Json model, Json attributes, int count) {
    long rounds = attributes.get("best_iteration").whole(-1) + 1L;
    if (rounds <= 0) {
      return count;
    }
    int[] starts = model.get("iteration_indptr").wholes();
    int parallel = model.get("gbtree_model_param").get("num_parallel_tree").whole(0);
    long used;
    if (starts.length > 0) {
      used = rounds < starts.length ? starts[(int) rounds] : count;
    } else {
      int limit = attributes.get("best_ntree_limit").whole(0);
      long perClass = parallel > 0 ? rounds * parallel : Math.max(rounds, limit);
      used = Math.min(perClass, count) * margins.size();
    }
    if (used < 0) {
      throw new ModelFault("'iteration_indptr' is negative");
    }
    if (used < count) {
      assumptions.add(
          ("Training stopped early, so the first %s of the %s trees are used, as XGBClassifier"
                  + " does; Booster.predict would use them all.")
              .formatted(used, count));
    }
    return (int) Math.min(used, count);
  }

  private void readCategories(List<String> types, List<Json> encodings) {
    for (int i = 0; i < types.size(); i++) {
      if (types.get(i).equals("c")) {
        categorical.set(i);
      }
    }
    for (int i = 0; i < encodings.size(); i++) {
      Json values = encodings.get(i).get("values");
      Json offsets = encodings.get(i).get("offsets");
      List<String> stored =
          offsets.exists() ? strings(values.wholes(), offsets.wholes()) : values.texts();
      if (!stored.isEmpty()) {
        categoryNames.put(i, new Categories(stored));
      }
    }
  }

  /** Names stored end to end, as UTF-8. */
  private static List<String> strings(int[] values, int[] offsets) {
    byte[] bytes = new byte[values.length];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) values[i];
    }
    List<String> strings = new ArrayList<>();
    for (int i = 1; i < offsets.length; i++) {
      int from = offsets[i - 1];
      if (from < 0 || offsets[i] < from || offsets[i] > bytes.length) {
        throw new ModelFault("the 'offsets' of the category names point outside their 'values'");
      }
      strings.add(new String(bytes, from, offsets[i] - from, StandardCharsets.UTF_8));
    }
    return strings;
  }

  @Override
  public String format() {
    return "XGBoost";
  }

  @Override
  public List<String> inputNames() {
    return names;
  }

  @Override
  public int inputCount() {
    return featureCount;
  }

  @Override
  public List<Vocabulary> vocabularies(int count) {
    return IntStream.range(0, count)
        .mapToObj(
            i ->
                categoryNames.containsKey(i)
                    ? Vocabulary.all(categoryNames.get(i).names())
                    : Vocabulary.ofPositions(highestCodes.getOrDefault(i, -1)))
        .toList();
  }

  /**
   * Whether the trees show that training saw zeros as missing, as in a sparse matrix: some split on
   * an indicator parts only the missing from the rest, and none parts zero from the missing.
   */
  private boolean isSparse(List<Value> inputs) {
    BitSet indicators = new BitSet();
    for (int i = 0; i < featureCount; i++) {
      indicators.set(i, inputs.get(i).origin() == null);
    }
    return members.stream().anyMatch(member -> member.tree.testsOnlyPresence(indicators))
        && members.stream().noneMatch(member -> member.tree.partsZeroFromMissing(indicators));
  }

  @Override
  public Prediction predict(List<Value> inputs, ModelWorkspace workspace) {
    assumptions.forEach(workspace::assume);
    boolean sparse = isSparse(inputs);
    if (sparse) {
      workspace.assume(
          "The trees' tests of one-hot inputs show that training used a sparse matrix, "
              + "so every zero is taken as missing, as it was there.");
    }
    double mark = sparse ? 0 : RuntimeNumbers.single(missingMark);
    List<Value> features = new ArrayList<>();
    List<Formula> unknown = new ArrayList<>();
    for (int i = 0; i < featureCount; i++) {
      Value input = inputs.get(i);
      Categories stored = categoryNames.get(i);
      if (stored != null) {
        stored.check(input, "get no answer, since XGBoost refuses them", workspace);
        unknown.add(input.among(stored, false, false).formula());
        input = stored.encode(input);
      } else if (categorical.get(i)) {
        input = Categories.guessCodes(input, highestCodes.getOrDefault(i, 0), workspace);
      }
      input = input.single();
      features.add(input.unless(input.is(Relation.EQUAL, mark)));
    }
    List<Sum.Builder> sums = margins.stream().map(base -> new Sum.Builder().add(base)).toList();
    for (Member member : members) {
      sums.get(member.output).add(member.weight, member.tree.term(features, workspace));
    }
    for (int i = 0; i < linear.length; i++) {
      int feature = i / sums.size();
      Term value =
          feature < featureCount ? features.get(feature).orElse(Value.of(0)).term() : Term.ONE;
      sums.get(i % sums.size()).add(RuntimeNumbers.weight(RuntimeNumbers.single(linear[i])), value);
    }
    Formula refused = Formula.any(unknown);
    return objective.predict(
        sums.stream().map(sum -> Value.of(sum.build(), refused)).toList(), classes, workspace);
  }
}
