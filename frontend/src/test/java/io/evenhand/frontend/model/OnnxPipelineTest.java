package io.evenhand.frontend.model;

import static io.evenhand.frontend.model.Graph.FLOAT;
import static io.evenhand.frontend.model.Graph.INT64;
import static io.evenhand.frontend.model.Graph.STRING;
import static io.evenhand.frontend.model.Graph.ints;
import static io.evenhand.frontend.model.Graph.reals;
import static io.evenhand.frontend.model.Graph.texts;
import static io.evenhand.frontend.model.Trial.sigmoid;
import static org.junit.jupiter.api.Assertions.assertFalse;

import io.evenhand.solver.Node;
import org.junit.jupiter.api.Test;

class OnnxPipelineTest {
  /** An imputer, a scaler and an encoder before a logistic regression. */
  static Graph pipeline() {
    return new Graph()
        .input("age", FLOAT, 1)
        .input("job", STRING, 1)
        .indices("row", -1, 2)
        .node(
            "i = Imputer age",
            "imputed_value_floats",
            reals(50),
            "replaced_value_float",
            Double.NaN)
        .node("s = Scaler i", "offset", reals(40), "scale", reals(0.125))
        .node("h = OneHotEncoder job", "cats_strings", texts("clerk cook"))
        .node("r = Reshape h row")
        .node("x = Concat s r", "axis", 1)
        .node(
            "label raw = LinearClassifier x",
            "coefficients",
            reals(-1, -2, 1, 1, 2, -1),
            "intercepts",
            reals(0.5, -0.5),
            "classlabels_ints",
            ints(0, 1),
            "post_transform",
            "LOGISTIC")
        .node("p = Normalizer raw", "norm", "L1");
  }

  @Test
  void runsAPipeline() {
    Trial trial = Trial.of(pipeline().giving("label p"), "job,age; clerk,32; cook,48; other,?");
    trial.decides("101").scores(sigmoid(0.5), sigmoid(-0.5), sigmoid(0.75)).assumes("'other'");
    assertFalse(trial.build().decision().selected().has(Node.Feature.SMOOTH));
  }

  @Test
  void joinsAnOutputForEachClass() {
    Graph graph = pipeline().node("no yes = Split p", "axis", 1);
    Trial.of(graph.giving("label no yes"), "job,age; clerk,32; cook,48").above(0.6).decides("10");
  }

  @Test
  void encodesLabelsAndNamesTheWinner() {
    Graph graph =
        new Graph()
            .input("job", STRING, 1)
            .vector("signs", -1, 1)
            .indices("names", 10, 20)
            .indices("flat", -1)
            .node(
                "z = LabelEncoder job",
                "keys_strings",
                texts("clerk cook"),
                "values_floats",
                reals(2, -1),
                "default_float",
                0.5)
            .node("p = Mul z signs")
            .node("i = ArgMax p", "axis", 1)
            .node("n = ArrayFeatureExtractor names i")
            .node("label = Reshape n flat");
    Trial.of(graph.giving("label p"), "job; cook; clerk; other")
        .decides("011")
        .scores(-1, 2, 0.5)
        .assumes("'20' is taken as favourable");
  }

  @Test
  void givesNoAnswerWhereAStrictEncoderStops() {
    Graph graph =
        new Graph()
            .input("code", INT64, 1)
            .weights("w", ints(2, 1), -1, 1)
            .node("h = OneHotEncoder code", "cats_int64s", ints(1, 2), "zeros", 0)
            .node("y = MatMul h w");
    Trial.of(graph.giving("y"), "code; 1; 2; 3").decides("01-");
  }
}
