package io.evenhand.frontend.model.boost;

import io.evenhand.frontend.model.value.Categories;
import io.evenhand.frontend.model.value.Links;
import io.evenhand.frontend.model.value.ModelFault;
import io.evenhand.frontend.model.value.ModelWorkspace;
import io.evenhand.frontend.model.value.Prediction;
import io.evenhand.frontend.model.value.RuntimeNumbers;
import io.evenhand.frontend.model.value.Scorer;
import io.evenhand.frontend.model.value.Value;
import io.evenhand.frontend.model.value.ValueArithmetic;
import io.evenhand.frontend.model.value.Vocabulary;
import io.evenhand.frontend.text.Phrases;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Relation;
import io.evenhand.solver.Smooth;
import io.evenhand.solver.Sum;
import io.evenhand.solver.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;

/** A CatBoost model, as {@code save_model} writes it with {@code format="json"}. */
final class CatBoost implements Scorer {
  private static final int DEEPEST = 16;

  private final Json file;
  private final CatBoostInputs features;
  private final double scale;

  /** One for each output. */
  private final double[] biases;

  static boolean wrote(Json file) {
    return file.get("features_info").exists();
  }

  CatBoost(Json file) {
    this.file = file;
    features = new CatBoostInputs(file.get("features_info"), file.get("ctr_data"));
    List<Json> affine = file.get("scale_and_bias").items();
    if (affine.size() != 2
        || !(file.get("oblivious_trees").exists() || file.get("trees").exists())) {
      throw new ModelFault(
          "the CatBoost model has no trees, or no 'scale_and_bias'; save it again with "
              + "a current version");
    }
    scale = affine.get(0).number();
    biases = numbers(affine.get(1));
    Links.checkClasses(biases.length);
  }

  /** What is one number for one output, and a list for several. */
  private static double[] numbers(Json stored) {
    return stored.content() instanceof Double number ? new double[] {number} : stored.numbers();
  }

  /** A part of {@code model_info}, which some versions store as a string of JSON. */
  private Json info(String key) {
    Json part = file.get("model_info").get(key);
    return part.content() instanceof String text ? Json.parse(text, key) : part;
  }

  @Override
  public String format() {
    return "CatBoost";
  }

  @Override
  public List<String> inputNames() {
    return features.names();
  }

  @Override
  public int inputCount() {
    return features.count();
  }

  @Override
  public List<Vocabulary> vocabularies(int count) {
    List<Vocabulary> all = new ArrayList<>(Collections.nCopies(count, Vocabulary.NONE));
    for (int i = 0; i < features.categoricals.size(); i++) {
      all.set(CatBoostInputs.place(features.categoricals.get(i)), features.vocabulary(i));
    }
    return all;
  }

  @Override
  public Prediction predict(List<Value> inputs, ModelWorkspace workspace) {
    CatBoostSplits splits = new CatBoostSplits(features, inputs, workspace);
    // CatBoost stops at a missing category.
    Formula refused =
        Formula.any(
            features.categoricals.stream()
                .map(feature -> inputs.get(CatBoostInputs.place(feature)).missing())
                .toList());
    Rational factor = RuntimeNumbers.weight(scale);
    List<Value> margins = new ArrayList<>();
    for (int k = 0; k < biases.length; k++) {
      Sum.Builder sum = new Sum.Builder().add(RuntimeNumbers.weight(biases[k]));
      for (Json tree : file.get("oblivious_trees").items()) {
        sum.add(factor, oblivious(tree, k, splits, workspace));
      }
      for (Json tree : file.get("trees").items()) {
        sum.add(factor, nested(tree, k, splits, workspace));
      }
      margins.add(Value.of(sum.build(), refused));
    }
    return link(margins, workspace);
  }

  /** A tree with one test for each level. The first gives the lowest bit of the leaf's number. */
  private Term oblivious(Json tree, int output, CatBoostSplits splits, ModelWorkspace workspace) {
    List<Json> levels = tree.get("splits").items();
    if (levels.size() > DEEPEST) {
      throw new ModelFault("a tree has more than " + DEEPEST + " levels");
    }
    Term[] terms = new Term[1 << levels.size()];
    workspace.spend(16L * terms.length);
    double[] leaves = tree.get("leaf_values").sized(terms.length * biases.length).numbers();
    Arrays.setAll(
        terms, leaf -> Term.of(RuntimeNumbers.weight(leaves[leaf * biases.length + output])));
    for (int level = levels.size() - 1; level >= 0; level--) {
      Formula test = splits.holds(levels.get(level));
      for (int i = 0; i < 1 << level; i++) {
        terms[i] = Term.choice(test, terms[i + (1 << level)], terms[i]);
      }
    }
    return terms[0];
  }

  private Term nested(Json node, int output, CatBoostSplits splits, ModelWorkspace workspace) {
    workspace.spend(16);
    if (node.get("split").exists()) {
      return Term.choice(
          splits.holds(node.get("split")),
          nested(node.get("right"), output, splits, workspace),
          nested(node.get("left"), output, splits, workspace));
    }
    double[] values = numbers(node.get("value"));
    if (values.length != biases.length) {
      throw new ModelFault("a leaf does not have one 'value' for each class");
    }
    return Term.of(RuntimeNumbers.weight(values[output]));
  }

  private Prediction link(List<Value> margins, ModelWorkspace workspace) {
    String loss = info("params").get("loss_function").get("type").text();
    Value margin = margins.get(0);
    if (margins.size() > 1) {
      return switch (loss) {
        case "MultiClass" ->
            Prediction.ofLargest(classes(), Links.softmax(margins), true, workspace);
        case "MultiClassOneVsAll" ->
            Prediction.ofLargest(
                classes(), margins.stream().map(Links::sigmoid).toList(), true, workspace);
        default ->
            throw ModelFault.unsupported(
                "the CatBoost loss " + Phrases.quote(loss) + ", which has several targets,");
      };
    }
    if (Set.of("Logloss", "CrossEntropy", "Focal").contains(loss)) {
      Json stored = file.get("model_info").get("binclass_probability_threshold");
      Value probability = Links.sigmoid(margin);
      Term level = Term.of(RuntimeNumbers.real(stored.exists() ? stored.number() : 0.5));
      List<String> classes = classes();
      Value label =
          Value.select(
              Links.compare(probability.term(), Relation.GREATER, level),
              Value.of(classes.get(1)),
              Value.of(classes.get(0)));
      return new Prediction(
          classes,
          label.unless(margin.missing()),
          List.of(Links.complement(probability), probability),
          true);
    }
    return Prediction.ofScore(
        loss.equals("Poisson") || loss.equals("Tweedie")
            ? ValueArithmetic.apply(Smooth.EXP, margin)
            : margin);
  }

  /** The name of each output's class. Classes that training never met have no output. */
  private List<String> classes() {
    Json stored = info("class_params");
    List<String> names = stored.get("class_names").texts();
    int[] labels = stored.get("class_to_label").wholes();
    int count = Math.max(2, biases.length);
    if (labels.length != count
        || Arrays.stream(labels)
            .anyMatch(label -> label < 0 || (!names.isEmpty() && label >= names.size()))) {
      if (labels.length > 0) {
        throw new ModelFault("'class_to_label' does not name a class for each output");
      }
      return Categories.numbered(count);
    }
    return Arrays.stream(labels)
        .mapToObj(label -> names.isEmpty() ? Integer.toString(label) : names.get(label))
        .toList();
  }
}
