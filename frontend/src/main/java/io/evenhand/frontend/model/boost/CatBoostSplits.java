package io.evenhand.frontend.model.boost;

import io.evenhand.frontend.model.value.ModelFault;
import io.evenhand.frontend.model.value.ModelWorkspace;
import io.evenhand.frontend.model.value.RuntimeNumbers;
import io.evenhand.frontend.model.value.Value;
import io.evenhand.frontend.model.value.Vocabulary;
import io.evenhand.frontend.text.Phrases;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Relation;
import io.evenhand.solver.Term;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The tests of a CatBoost model's trees, as conditions on its inputs. It serves one building. */
final class CatBoostSplits {
  /** One of the values that an element of a statistic can have. */
  private record Way(Formula when, int hash) {}

  private final CatBoostInputs model;
  private final List<Value> inputs;
  private final ModelWorkspace workspace;
  private final Map<Integer, Value> floats = new HashMap<>();
  private final Map<Integer, List<Way>> categories = new HashMap<>();
  private final Map<CatBoostStatistic, Term> levels = new HashMap<>();
  private final Map<CatBoostInputs.Border, Formula> borders = new HashMap<>();

  CatBoostSplits(CatBoostInputs model, List<Value> inputs, ModelWorkspace workspace) {
    this.model = model;
    this.inputs = inputs;
    this.workspace = workspace;
  }

  Formula holds(Json split) {
    String type = split.get("split_type").text();
    return switch (type) {
      case "FloatFeature" -> isAbove(split);
      case "OneHotFeature" -> isCategory(split);
      case "OnlineCtr" -> borders.computeIfAbsent(model.border(split), this::isAbove);
      default -> throw ModelFault.unsupported("a split of the type " + Phrases.quote(type));
    };
  }

  private static int index(Json test, String key, List<Json> features) {
    int index = test.get(key).whole(-1);
    if (index < 0 || index >= features.size()) {
      throw new ModelFault(Phrases.quote(key) + " names an input that does not exist");
    }
    return index;
  }

  private Formula isAbove(Json test) {
    Json feature = model.floats.get(index(test, "float_feature_index", model.floats));
    Json treatment = feature.get("nan_value_treatment");
    return floats
        .computeIfAbsent(CatBoostInputs.place(feature), place -> inputs.get(place).single())
        .compare(
            Relation.GREATER,
            RuntimeNumbers.single(test.get("border").number()),
            treatment.exists() && treatment.text().equals("AsTrue"))
        .formula();
  }

  private Formula isCategory(Json test) {
    int hash = RuntimeNumbers.whole(test.get("value").number(), "a category's hash");
    return Formula.any(
        categories(test).stream().filter(way -> way.hash == hash).map(Way::when).toList());
  }

  private List<Way> categories(Json test) {
    return categories.computeIfAbsent(
        index(test, "cat_feature_index", model.categoricals),
        index -> {
          Value input = inputs.get(CatBoostInputs.place(model.categoricals.get(index)));
          if (input.varies()) {
            throw new ModelFault(
                ("the model takes %s as categories, which it knows by their text, but it holds"
                        + " no text")
                    .formatted(input.describe()));
          }
          List<String> names = input.names();
          workspace.spend((long) names.size() * names.size() / 16);
          checkKnown(input, model.vocabulary(index));
          return names.stream().map(name -> new Way(input.is(name), CityHash.of(name))).toList();
        });
  }

  private void checkKnown(Value input, Vocabulary known) {
    List<String> unknown = input.names().stream().filter(name -> !known.knows(name)).toList();
    if (!known.isComplete() || unknown.isEmpty()) {
      return;
    }
    if (unknown.size() == input.names().size()) {
      throw new ModelFault(
          "%s holds %s, none of which the model saw in training"
              .formatted(input.describe(), Phrases.list(unknown)));
    }
    workspace.assume(
        "The model does not know %s in %s; such values get CatBoost's prior."
            .formatted(Phrases.list(unknown), input.describe()));
  }

  private List<Way> ways(Json element) {
    String kind = element.get("combination_element").text();
    if (kind.equals("cat_feature_value")) {
      return categories(element);
    }
    Formula test =
        switch (kind) {
          case "float_feature" -> isAbove(element);
          case "cat_feature_exact_value" -> isCategory(element);
          default -> throw ModelFault.unsupported("a statistic of " + Phrases.quote(kind));
        };
    return List.of(new Way(test, 1), new Way(test.not(), 0));
  }

  /** Of one input, this is a set of its categories, which is what the engines split on best. */
  private Formula isAbove(CatBoostInputs.Border border) {
    CatBoostStatistic statistic = border.statistic();
    List<List<Way>> elements = statistic.elements.stream().map(this::ways).toList();
    if (elements.size() == 1) {
      workspace.spend(elements.get(0).size());
      return Formula.any(
          elements.get(0).stream()
              .filter(
                  way -> statistic.level(CatBoostStatistic.extend(0, way.hash)) > border.index())
              .map(Way::when)
              .toList());
    }
    return levels
        .computeIfAbsent(
            statistic, key -> level(statistic, elements, 0, Term.of(statistic.unseenLevel())))
        .compare(Relation.GREATER, Term.of(Rational.of(2L * border.index() + 1, 2)));
  }

  /** A statistic's level as nested choices, given the hash of the elements before these. */
  private Term level(
      CatBoostStatistic statistic, List<List<Way>> elements, long hash, Term unseen) {
    if (elements.isEmpty()) {
      return statistic.hasSeen(hash) ? Term.of(statistic.level(hash)) : unseen;
    }
    List<Way> ways = elements.get(0);
    List<List<Way>> rest = elements.subList(1, elements.size());
    workspace.spend(ways.size());
    Map<Term, List<Formula>> byOutcome = new LinkedHashMap<>();
    for (Way way : ways) {
      byOutcome
          .computeIfAbsent(
              level(statistic, rest, CatBoostStatistic.extend(hash, way.hash), unseen),
              term -> new ArrayList<>())
          .add(way.when);
    }
    // The commonest outcome needs no test.
    Term result =
        byOutcome.entrySet().stream()
            .max(Comparator.comparingInt(outcome -> outcome.getValue().size()))
            .map(Map.Entry::getKey)
            .orElse(unseen);
    byOutcome.remove(result);
    for (Map.Entry<Term, List<Formula>> outcome : byOutcome.entrySet()) {
      result = Term.choice(Formula.any(outcome.getValue()), outcome.getKey(), result);
    }
    return result;
  }
}
