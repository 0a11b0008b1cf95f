package io.evenhand.frontend.model;

import static io.evenhand.frontend.model.Trial.sigmoid;

import java.util.Map;
import org.junit.jupiter.api.Test;

class LightGbmTest {
  /** One split on x at 1.5; the leaves are -1 and 2. */
  private static final String TREE =
      """
      Tree=0
      num_leaves=2
      num_cat=0
      split_feature=0
      threshold=1.5
      decision_type=2
      left_child=-1
      right_child=-2
      leaf_value=-1 2
      """;

  static final String STUMP =
      """
      tree
      version=v4
      num_class=1
      num_tree_per_iteration=1
      max_feature_idx=0
      objective=binary sigmoid:1
      feature_names=x
      feature_infos=[-5:5]

      %s
      end of trees
      pandas_categorical:null
      """
          .replace("%s", TREE);

  /** The codes 0, 2 and 33 go left. */
  static final String CATEGORICAL =
      STUMP
          .replace("[-5:5]", "0:1:2")
          .replace("num_cat=0", "num_cat=1\ncat_boundaries=0 2\ncat_threshold=5 2")
          .replace("threshold=1.5", "threshold=0")
          .replace("decision_type=2", "decision_type=1");

  static final String PANDAS = CATEGORICAL.replace("null", "[[\"z\", \"m\", \"a\"]]");

  static final String LINEAR =
      STUMP.replace(
          "leaf_value",
          "is_linear=1\nleaf_const=0.5 -4\nnum_features=1 1\nleaf_features=0  0\nleaf_coeff=3  1\nleaf_value");

  private static final String TWO_TREES =
      STUMP.replace("end of", TREE.replace("-1 2", "3 -5") + "end of");

  @Test
  void comparesInDoublesAndSendsEqualsLeft() {
    Trial.of(STUMP, "x; 1.5; 1.5000000000000002").decides("01").scores(sigmoid(-1), sigmoid(2));
    Trial.of(STUMP.replace("\n", "\r\n"), "x; 1; 2").decides("01");
  }

  @Test
  void followsEachMissingType() {
    // By decision type: none, zero and NaN, each with the default to the right and to the left.
    Map.of(0, "0001", 2, "0001", 4, "1101", 6, "0001", 8, "1001", 10, "0001")
        .forEach(
            (type, expected) ->
                Trial.of(STUMP.replace("type=2", "type=" + type), "x; ?; 0; 1; 2")
                    .decides(expected));
    Map.of(2, "11", 6, "00", 10, "01")
        .forEach(
            (type, expected) ->
                Trial.of(STUMP.replace("type=2", "type=" + type).replace("1.5", "-1"), "x; ?; 0")
                    .decides(expected));
  }

  @Test
  void scalesTheMarginByTheSigmoid() {
    Trial trial = Trial.of(STUMP.replace("sigmoid:1", "sigmoid:2"), "x; 1; 2");
    trial.scores(sigmoid(-2), sigmoid(4)).above(0.95).decides("01");
    Trial.of(STUMP, "x; 1; 2").above(0.95).decides("00");
  }

  @Test
  void averagesAForest() {
    Trial.of(TWO_TREES, "x; 1; 2").scores(sigmoid(2), sigmoid(-3));
    Trial.of(TWO_TREES.replace("feature_names", "average_output\nfeature_names"), "x; 1; 2")
        .scores(sigmoid(1), sigmoid(-1.5));
  }

  @Test
  void fallsBackFromALinearLeafWhereAnInputIsMissing() {
    Trial.of(LINEAR, "x; 1; 3; 5; ?")
        .decides("1010")
        .scores(sigmoid(3.5), sigmoid(-1), sigmoid(1), sigmoid(-1));
  }

  @Test
  void sendsListedCategoriesLeft() {
    Trial.of(CATEGORICAL, "x; 0; 1; 2.9; 33; 32; -0.5; -1; ?").decides("01001011").assumes("codes");
    Trial.of(PANDAS, "x; a; m; z; new; ?").decides("01011").assumes("count as missing");
  }

  @Test
  void givesEachClassItsTrees() {
    String model = TWO_TREES.replace("class=1", "class=2").replace("iteration=1", "iteration=2");
    Trial.of(model.replace("binary sigmoid:1", "multiclass num_class:2"), "x; 1; 2")
        .decides("10")
        .scores(sigmoid(4), sigmoid(-7));
    Trial.of(model.replace("binary", "multiclassova"), "x; 1; 2").scores(sigmoid(3), sigmoid(-5));
  }

  @Test
  void undoesTheSquareRootOfARegression() {
    Trial.of(STUMP.replace("binary sigmoid:1", "regression sqrt"), "x; 1; 2")
        .scores(-1, 4)
        .assumes("above 0");
  }

  @Test
  void takesMadeUpNamesAsNoNames() {
    Trial.of(STUMP.replace("names=x", "names=Column_0"), "age; 1; 2").decides("01");
  }

  @Test
  void refusesWhatItCannotFollow() {
    Trial.of(STUMP.replace("end of trees", ""), "x; 1").isRefused("cut short");
    Trial.of(STUMP.replace("binary", "novel"), "x; 1").isRefused("objective 'novel'");
    Trial.of(STUMP.replace("child=-2", "child=-3"), "x; 1").isRefused("tree 0: right_child");
    Trial.of(STUMP, "x; low").isRefused("needs numbers from the column 'x'");
  }
}
