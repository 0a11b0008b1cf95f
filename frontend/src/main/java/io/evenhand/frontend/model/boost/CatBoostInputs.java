package io.evenhand.frontend.model.boost;

import io.evenhand.frontend.model.value.ModelFault;
import io.evenhand.frontend.model.value.Vocabulary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A CatBoost model's inputs, and the statistics that it derives from the categorical ones. */
final class CatBoostInputs {
  /** One of the tests that {@code split_index} counts: that a statistic is above its nth border. */
  record Border(CatBoostStatistic statistic, int index) {}

  final List<Json> floats;
  final List<Json> categoricals;
  private final List<CatBoostStatistic> statistics = new ArrayList<>();
  private final Map<Integer, Border> borders = new HashMap<>();
  private final String[] names;

  CatBoostInputs(Json info, Json tables) {
    for (String kind : List.of("text_features", "embedding_features", "estimated_features")) {
      if (!info.get(kind).items().isEmpty()) {
        throw ModelFault.unsupported("a CatBoost model with " + kind);
      }
    }
    floats = info.get("float_features").items();
    categoricals = info.get("categorical_features").items();
    names = new String[floats.size() + categoricals.size()];
    int splits = 0;
    for (List<Json> features : List.of(floats, categoricals)) {
      for (int i = 0; i < features.size(); i++) {
        Json feature = features.get(i);
        int place = place(feature);
        if (place < 0
            || place >= names.length
            || names[place] != null
            || feature.get("feature_index").whole(-1) != i) {
          throw new ModelFault("'features_info' does not number its inputs in order");
        }
        names[place] = feature.get("feature_id").exists() ? feature.get("feature_id").text() : "";
        splits += feature.get("borders").numbers().length + feature.get("values").numbers().length;
      }
    }
    Map<String, Map<Long, double[]>> read = new HashMap<>();
    for (Json ctr : info.get("ctrs").items()) {
      CatBoostStatistic statistic = new CatBoostStatistic(ctr, tables, read);
      statistics.add(statistic);
      for (int i = 0; i < statistic.borders.length; i++) {
        borders.put(splits++, new Border(statistic, i));
      }
    }
  }

  /** An input's position among all. */
  static int place(Json feature) {
    return feature.get("flat_feature_index").whole(-1);
  }

  int count() {
    return names.length;
  }

  /** None if the model was trained on an array, whose columns have only numbers. */
  List<String> names() {
    return IntStream.range(0, names.length)
            .allMatch(i -> names[i].isEmpty() || names[i].equals(Integer.toString(i)))
        ? List.of()
        : List.of(names);
  }

  Border border(Json split) {
    Border border = borders.get(split.get("split_index").whole(-1));
    if (border == null
        || (float) border.statistic.borders[border.index] != (float) split.get("border").number()) {
      throw new ModelFault("a 'split_index' does not point at the split's border");
    }
    return border;
  }

  /**
   * A statistic of one input alone has counted all its categories; failing that, only some show.
   */
  Vocabulary vocabulary(int categorical) {
    for (CatBoostStatistic statistic : statistics) {
      if (statistic.elements.size() == 1
          && statistic.elements.get(0).get("cat_feature_index").whole(-1) == categorical) {
        return Vocabulary.ofHashes(
            name -> statistic.hasSeen(CatBoostStatistic.extend(0, CityHash.of(name))), true);
      }
    }
    Set<Integer> tested =
        Arrays.stream(categoricals.get(categorical).get("values").wholes())
            .boxed()
            .collect(Collectors.toSet());
    return Vocabulary.ofHashes(name -> tested.contains(CityHash.of(name)), false);
  }
}
