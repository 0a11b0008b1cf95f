package io.evenhand.frontend.model;

import static io.evenhand.frontend.model.Graph.INT64;
import static io.evenhand.frontend.model.Graph.ints;
import static io.evenhand.frontend.model.Graph.reals;
import static io.evenhand.frontend.model.Trial.NONE;
import static io.evenhand.frontend.model.Trial.sigmoid;
import static org.junit.jupiter.api.Assertions.assertFalse;

import io.evenhand.solver.Formula;
import io.evenhand.solver.Node;
import java.util.Map;
import org.junit.jupiter.api.Test;

class OnnxNetworkTest {
  /** As PyTorch writes it: sigmoid(relu(a − b) − 2 · relu(2b + 1) + 0.5). */
  static Graph dense() {
    return Graph.on(2)
        .weights("w", ints(2, 2), 1, -1, 0, 2)
        .vector("b", 0, 1)
        .weights("v", ints(1, 2), 1, -2)
        .vector("c", 0.5)
        .node("h = Gemm x w b", "transB", 1)
        .node("r = Relu h")
        .node("z = Gemm r v c", "transB", 1)
        .node("y = Sigmoid z");
  }

  @Test
  void runsADenseNetwork() {
    Trial trial = Trial.of(dense().giving("y"), "a,b; 3,0; 1,1; -1,-1; ?,0");
    trial.decides("101-").scores(sigmoid(1.5), sigmoid(-5.5), sigmoid(0.5), NONE);
    trial.above(0.7).decides("100-");
    trial.favouring("0").decides("010-");
  }

  @Test
  void turnsTheSigmoidIntoAThresholdOnTheRawScore() {
    Formula selected = Trial.of(dense().giving("y"), "a,b; 0,0").build().decision().selected();
    assertFalse(selected.has(Node.Feature.SMOOTH), selected::toString);
  }

  @Test
  void takesTheLargestOfASoftmaxByItsRawScores() {
    byte[] model =
        Graph.on(2)
            .weights("w", ints(2, 3), 1, 0, -1, 0, 1, 0)
            .vector("b", 0, 0, 1)
            .node("m = MatMul x w")
            .node("z = Add m b")
            .node("y = Softmax z")
            .giving("y");
    Trial trial = Trial.of(model, "a,b; 0,2; 3,2; 1000,1000").favouring("1");
    trial
        .decides("100")
        .scores(1 / (1 + Math.exp(-2) + Math.exp(-1)), 1 / (1 + Math.E + Math.exp(-4)), 0.5);
    assertFalse(trial.build().decision().selected().has(Node.Feature.SMOOTH));
  }

  @Test
  void normalisesBatchesAndLayers() {
    Graph batch =
        Graph.on(1)
            .vector("s", 3)
            .vector("t", 1)
            .vector("m", 2)
            .vector("v", 3)
            .node("y = BatchNormalization x s t m v", "epsilon", 1.0);
    Trial.of(batch.giving("y"), "x; 0; 4").scores(-2, 4);
    Graph layer =
        Graph.on(2)
            .vector("s", 1, 2)
            .vector("t", 0, 1)
            .node("y = LayerNormalization x s t", "epsilon", 7.0);
    Trial.of(layer.giving("y"), "a,b; 0,6; 1,1").scores(2.5, 1);
  }

  @Test
  void appliesActivations() {
    Map.of(
            "LeakyRelu", reals(-0.02, 1),
            "Tanh", reals(Math.tanh(-2), Math.tanh(1)),
            "Elu", reals(Math.expm1(-2), 1),
            "Selu", reals(1.0507010 * 1.6732632 * Math.expm1(-2), 1.0507010),
            "Softplus", reals(Math.log1p(Math.exp(-2)), Math.log1p(Math.E)),
            "Softsign", reals(-2.0 / 3, 0.5),
            "HardSigmoid", reals(0.1, 0.7),
            "HardSwish", reals(-1.0 / 3, 2.0 / 3),
            "Sign", reals(-1, 1),
            "Reciprocal", reals(-0.5, 1))
        .forEach(
            (name, expected) ->
                Trial.of(Graph.on(1).node("y = " + name + " x").giving("y"), "x; -2; 1")
                    .scores(expected));
  }

  @Test
  void reduces() {
    Map.of(
            "Sum",
            -1.0,
            "Mean",
            -0.5,
            "Max",
            3.0,
            "Min",
            -4.0,
            "Prod",
            -12.0,
            "L1",
            7.0,
            "L2",
            5.0,
            "SumSquare",
            25.0,
            "LogSumExp",
            Math.log(Math.exp(3) + Math.exp(-4)))
        .forEach(
            (name, expected) ->
                Trial.of(Graph.on(2).node("y = Reduce" + name + " x").giving("y"), "a,b; 3,-4")
                    .scores(expected));
  }

  @Test
  void movesElementsAbout() {
    Graph graph =
        Graph.on(4)
            .indices("square", 2, -1)
            .indices("last", -1)
            .indices("never", -9)
            .indices("one", 1)
            .weights("digits", ints(4, 1), 1000, 100, 10, 1)
            .node("m = Reshape x square")
            .node("t = Transpose m")
            .node("f = Flatten t", "axis", 0)
            .node("r = Slice f last never one last")
            .node("p q = Split r", "axis", 1)
            .node("c = Concat q p", "axis", 1)
            .node("u = Unsqueeze c one")
            .node("s = Squeeze u one")
            .node("d = Dropout s")
            .node("y = MatMul d digits");
    Trial.of(graph.giving("y"), "a,b,c,d; 1,2,3,4").scores(3142);
  }

  @Test
  void looksUpEmbeddingsAndExpandsCodes() {
    Graph embedding =
        new Graph().input("code", INT64, 1).vector("table", -1, 5, 2).node("y = Gather table code");
    Trial.of(embedding.giving("y"), "code; 0; 1; 2; 3").decides("011-").scores(-1, 5, 2, NONE);
    Graph expanded =
        new Graph()
            .input("code", INT64, 1)
            .indices("depth", 3)
            .vector("marks", 0, 1)
            .weights("w", ints(3, 1), -1, 5, 2)
            .node("h = OneHot code depth marks")
            .node("y = MatMul h w");
    Trial.of(expanded.giving("y"), "code; 0; 1; -1; 3").scores(-1, 5, 2, 0);
  }

  @Test
  void followsALabelThatIsAComparison() {
    Graph graph = dense().vector("level", 0.75).node("label = Greater y level");
    Trial.of(graph.giving("label y"), "a,b; 3,0; -1,-1").decides("10");
  }

  @Test
  void refusesByNameOnlyWhatTheOutputNeeds() {
    Trial.of(dense().node("e = Conv y").giving("e"), "a,b; 3,0")
        .isRefused("operator 'Conv' is not supported. Any model can be audited by its decisions");
    Trial.of(dense().node("e = Conv y").giving("y"), "a,b; 3,0").decides("1");

    Trial.of(new Graph().input("x", 10, 1).node("y = Relu x").giving("y"), "x; 1")
        .isRefused("16-bit");
    Trial.of(Graph.on(3).vector("w", 1, 2).node("y = MatMul x w").giving("y"), "a,b,c; 1,2,3")
        .isRefused("the MatMul node: the shapes");
  }

  /** The values at -1.5 and 0.5 are from mpmath. */
  @Test
  void computesTheSmoothActivations() {
    String rows = "x; -1.5; 0.5; 800";
    Trial.of(Graph.on(1).node("y = Gelu x").giving("y"), rows).scores(-0.1002108, 0.3457312, 800);
    Trial.of(Graph.on(1).node("y = Gelu x", "approximate", "tanh").giving("y"), rows)
        .scores(-0.1004284, 0.3457140, 800);
    Trial.of(Graph.on(1).node("y = Erf x").giving("y"), rows).scores(-0.9661051, 0.5204999, 1);
    Trial.of(Graph.on(1).node("y = Mish x").giving("y"), rows).scores(-0.2980997, 0.3752452, 800);
    Trial.of(Graph.on(1).node("y = Swish x", "alpha", 2.0).giving("y"), rows)
        .scores(-0.0711388, 0.3655293, 800);
    Trial.of(Graph.on(1).node("y = Celu x", "alpha", 2.0).giving("y"), rows)
        .scores(-1.0552669, 0.5000000, 800);
    Trial.of(Graph.on(1).node("y = Shrink x", "bias", 1.0).giving("y"), rows).scores(-0.5, 0, 799);
  }
}
