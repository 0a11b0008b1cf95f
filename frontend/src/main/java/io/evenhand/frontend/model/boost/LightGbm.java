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
import io.evenhand.solver.Budget;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Smooth;
import io.evenhand.solver.Sum;
import io.evenhand.solver.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A LightGBM model, as {@code save_model} writes it. */
public final class LightGbm implements Scorer {
  private static final String PANDAS = "pandas_categorical:";

  private final Section header;
  private final List<LightGbmTree> trees = new ArrayList<>();

  private final PandasLists pandas;

  private final List<String> names;

  private final int outputs;

  public static Scorer read(String text, Budget budget) {
    return new LightGbm(text.lines().map(String::strip).toList(), budget);
  }

  private LightGbm(List<String> lines, Budget budget) {
    header = new Section(budget);
    List<Section> sections = new ArrayList<>();
    List<Categories> lists = new ArrayList<>();
    boolean ended = false;
    for (String line : lines) {
      budget.spend(0);
      ended |= line.equals("end of trees") || line.matches("feature.importances:");
      if (line.startsWith(PANDAS)) {
        for (Json column :
            Json.parse(line.substring(PANDAS.length()), "pandas_categorical").items()) {
          lists.add(new Categories(column.texts()));
        }
      } else if (!ended && line.startsWith("Tree=")) {
        sections.add(new Section(budget));
      } else if (!ended) {
        (sections.isEmpty() ? header : sections.get(sections.size() - 1)).add(line);
      }
    }
    String last = lines.get(lines.size() - 1);
    if (!ended
        || (!last.isEmpty() && PANDAS.startsWith(last))
        || (lines.contains("parameters:") && !lines.contains("end of parameters"))) {
      throw new ModelFault("the LightGBM file is cut short");
    }
    names = header.words("feature_names");
    List<String> infos = header.words("feature_infos");
    if (names.size() != header.whole("max_feature_idx") + 1 || infos.size() != names.size()) {
      throw new ModelFault("feature_names, feature_infos and max_feature_idx do not agree");
    }
    pandas = new PandasLists(lists, infos);
    outputs = Links.checkClasses(header.whole("num_tree_per_iteration", header.whole("num_class")));
    if (sections.size() % outputs != 0
        || (header.has("tree_sizes") && header.words("tree_sizes").size() != sections.size())) {
      throw new ModelFault("the file has " + sections.size() + " trees, unlike its header");
    }
    for (Section section : sections) {
      budget.spend(0);
      try {
        trees.add(new LightGbmTree(section, names.size()));
      } catch (ModelFault fault) {
        throw fault.in("tree " + trees.size());
      }
    }
  }

  @Override
  public String format() {
    return "LightGBM";
  }

  /** LightGBM makes up the names Column_0, Column_1 and so on for an array's columns. */
  @Override
  public List<String> inputNames() {
    return IntStream.range(0, names.size()).allMatch(i -> names.get(i).equals("Column_" + i))
        ? List.of()
        : names;
  }

  @Override
  public int inputCount() {
    return names.size();
  }

  @Override
  public Prediction predict(List<Value> inputs, ModelWorkspace workspace) {
    List<Value> features = encode(inputs, workspace);
    Rational share =
        header.has("average_output") && !trees.isEmpty()
            ? Rational.of(outputs, trees.size())
            : Rational.ONE;
    List<Value> margins = new ArrayList<>();
    for (int k = 0; k < outputs; k++) {
      Sum.Builder sum = new Sum.Builder();
      for (int i = k; i < trees.size(); i += outputs) {
        sum.add(share, trees.get(i).term(features, workspace));
      }
      margins.add(Value.of(sum.build(), Formula.FALSE));
    }
    return link(margins, workspace);
  }

  @Override
  public List<Vocabulary> vocabularies(int count) {
    return pandas.vocabularies();
  }

  private List<Value> encode(List<Value> inputs, ModelWorkspace workspace) {
    List<@Nullable Categories> lists = pandas.assign(inputs);
    List<Value> features = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      Value input = inputs.get(i);
      Categories list = lists.get(i);
      if (!pandas.isUsed(i)) {
        features.add(input);
      } else if (list != null) {
        list.check(input, "count as missing", workspace);
        features.add(list.encode(input));
        if (!pandas.isCategorical(i)) {
          workspace.assume(
              "The model takes %s as ordered: %s."
                  .formatted(input.describe(), Phrases.list(list.names())));
        }
      } else {
        features.add(
            pandas.isCategorical(i)
                ? Categories.guessCodes(input, pandas.highestCode(i), workspace)
                : input.numeric());
      }
    }
    return features;
  }

  private Prediction link(List<Value> margins, ModelWorkspace workspace) {
    List<String> words = header.words("objective");
    String objective = words.isEmpty() ? "custom" : words.get(0);
    List<String> classes = Categories.numbered(outputs);
    Value margin = margins.get(0);
    if (outputs > 1) {
      return switch (objective) {
        case "multiclass" -> Prediction.ofLargest(classes, Links.softmax(margins), true, workspace);
        case "multiclassova" ->
            Prediction.ofLargest(
                classes, margins.stream().map(this::sigmoid).toList(), true, workspace);
        case "custom" -> Prediction.ofLargest(classes, margins, false, workspace);
        default -> throw unsupported(objective);
      };
    }
    return switch (objective) {
      case "binary", "cross_entropy", "xentropy" -> Prediction.ofProbability(sigmoid(margin));
      case "cross_entropy_lambda", "xentlambda" ->
          Prediction.ofScore(
              ValueArithmetic.map(
                  margin, z -> z.apply(Smooth.EXP).plus(Term.ONE).apply(Smooth.LOG)));
      case "poisson", "gamma", "tweedie" ->
          Prediction.ofScore(ValueArithmetic.apply(Smooth.EXP, margin));
      case "regression", "regression_l1", "huber", "fair", "quantile", "mape" ->
          Prediction.ofScore(
              words.contains("sqrt") ? ValueArithmetic.map(margin, z -> z.times(z.abs())) : margin);
      case "lambdarank", "rank_xendcg", "custom" -> Prediction.ofScore(margin);
      default -> throw unsupported(objective);
    };
  }

  private static ModelFault unsupported(String objective) {
    return ModelFault.unsupported("the LightGBM objective " + Phrases.quote(objective));
  }

  /** The objective's {@code sigmoid:2} multiplies the margin. */
  private Value sigmoid(Value margin) {
    double slope = 1;
    for (String word : header.words("objective")) {
      slope =
          word.startsWith("sigmoid:")
              ? RuntimeNumbers.parse(word.substring("sigmoid:".length()))
              : slope;
    }
    return Links.sigmoid(ValueArithmetic.DOUBLE.times(margin, Value.of(slope)));
  }
}
