package io.evenhand.frontend.model;

import static io.evenhand.frontend.model.Documents.document;
import static io.evenhand.frontend.model.Documents.model;
import static io.evenhand.frontend.model.Documents.node;
import static io.evenhand.frontend.model.Trial.NONE;
import static io.evenhand.frontend.model.Trial.sigmoid;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.evenhand.solver.Formula;
import io.evenhand.solver.Node;
import io.evenhand.solver.Term;
import java.util.List;
import org.junit.jupiter.api.Test;

class PmmlRegressionTest {
  /** The first table is 2x − 1, plus 3 for a cook. */
  private static String tables(String method) {
    return document(
        model(
            "RegressionModel normalizationMethod='" + method + "'",
            true,
            "x job",
            """
        <RegressionTable intercept='-1' targetCategory='1'><NumericPredictor name='x' coefficient='2'/>
          <CategoricalPredictor name='job' value='cook' coefficient='3'/></RegressionTable>
        <RegressionTable intercept='0.5' targetCategory='0'/>
        """));
  }

  /** The predictor is x² − 1, plus 3 for a cook. */
  static final String GENERAL =
      document(
          model(
              "GeneralRegressionModel modelType='generalizedLinear' linkFunction='logit'",
              true,
              "x job",
              """
          <ParameterList><Parameter name='p0'/><Parameter name='p1'/><Parameter name='p2'/></ParameterList>
          <FactorList><Predictor name='job'></Predictor></FactorList>
          <PPMatrix><PPCell value='2' predictorName='x' parameterName='p1'/>
            <PPCell value='cook' predictorName='job' parameterName='p2'/></PPMatrix>
          <ParamMatrix><PCell targetCategory='1' parameterName='p0' beta='-1'/>
            <PCell targetCategory='1' parameterName='p1' beta='1'/>
            <PCell targetCategory='1' parameterName='p2' beta='3'/></ParamMatrix>
          """));

  /** With u = (x − 10) ÷ 10, the outputs are 1 and 2 · relu(u), under a softmax. */
  static final String NETWORK =
      document(
          model(
              "NeuralNetwork activationFunction='rectifier'",
              true,
              "x",
              """
          <NeuralInputs><NeuralInput id='i'><DerivedField dataType='double'><NormContinuous field='x'>
            <LinearNorm orig='10' norm='0'/><LinearNorm orig='20' norm='1'/></NormContinuous></DerivedField></NeuralInput></NeuralInputs>
          <NeuralLayer><Neuron id='h'><Con from='i' weight='1'/></Neuron></NeuralLayer>
          <NeuralLayer activationFunction='identity' normalizationMethod='softmax'>
            <Neuron id='a' bias='1'><Con from='h' weight='0'/></Neuron><Neuron id='b'><Con from='h' weight='2'/></Neuron></NeuralLayer>
          <NeuralOutputs>
            <NeuralOutput outputNeuron='b'><DerivedField><NormDiscrete field='y' value='1'/></DerivedField></NeuralOutput>
            <NeuralOutput outputNeuron='a'><DerivedField><NormDiscrete field='y' value='0'/></DerivedField></NeuralOutput>
          </NeuralOutputs>
          """));

  private static final String ROWS = "x,job; 0,cook; 0,clerk; 0.6,?; ?,cook";

  @Test
  void normalisesRegressionTables() {
    Trial.of(tables("logit"), ROWS)
        .decides("101-")
        .scores(sigmoid(2), sigmoid(-1), sigmoid(0.2), NONE);
    Trial.of(tables("softmax"), ROWS)
        .decides("100-")
        .scores(sigmoid(1.5), sigmoid(-1.5), sigmoid(-0.3), NONE);
    Trial.of(tables("none"), ROWS).decides("100-").scores(1, 0, 0.2, NONE);
    Trial.of(tables("probit"), ROWS).decides("101-").assumes("before the probit link");
    // 1 − exp(−exp(z)) passes a half at z = log(log 2) = −0.3665.
    Trial.of(tables("cloglog"), "x,job; 0.31,a; 0.32,a").decides("01");
  }

  @Test
  void comparesTheRawScoreForALabelOrACutoff() {
    Trial trial = Trial.of(tables("logit"), "x,job; 1.19,a; 1.2,a");
    assertFalse(trial.build().decision().selected().has(Node.Feature.SMOOTH));
    // The logit of 0.8 is 1.386, a constant; no call is left on an input.
    Formula above = trial.above(0.8).decides("01").build().decision().selected();
    assertTrue(
        Node.postOrder(List.of(above)).stream()
            .noneMatch(node -> node instanceof Term.Call && node.firstVariable() != null));
  }

  @Test
  void fallsBackOnThePriors() {
    String priors =
        "<Targets><Target><TargetValue value='1' priorProbability='0.7'/><TargetValue value='0' priorProbability='0.3'/></Target></Targets>";
    Trial.of(
            tables("logit").replace("</MiningSchema>", "</MiningSchema>" + priors),
            "x,job; 0,a; ?,a")
        .decides("01")
        .scores(sigmoid(-1), 0.7);
  }

  @Test
  void multipliesTheFieldsOfAnInteraction() {
    String term =
        "<PredictorTerm coefficient='4'><FieldRef field='x'/><FieldRef field='x'/></PredictorTerm>";
    Trial.of(tables("logit").replace("<Categorical", term + "<Categorical"), "x,job; -1,a")
        .scores(sigmoid(1));
  }

  @Test
  void takesOrderedClassesFromCumulativeProbabilities() {
    String model =
        GENERAL
            .replace("'generalizedLinear' linkFunction", "'ordinalMultinomial' cumulativeLink")
            .replace("<Value value=\"1\"/>", "<Value value='1'/><Value value='2'/>")
            .replace("targetCategory='1' parameterName='p1'", "parameterName='p1'")
            .replace(
                "<ParamMatrix>",
                "<ParamMatrix><PCell targetCategory='0' parameterName='p0' beta='-4'/>");
    Trial.of(model, "x,job; 0,a; 1.5,a; 3,a")
        .favouring("1")
        .decides("010")
        .scores(sigmoid(-1) - sigmoid(-4), sigmoid(1.25) - sigmoid(-1.75), sigmoid(8) - sigmoid(5));
  }

  @Test
  void readsGeneralRegressions() {
    String rows = "x,job; 0,cook; 0.5,clerk; -2,clerk";
    Trial.of(GENERAL, rows).decides("101").scores(sigmoid(2), sigmoid(-0.75), sigmoid(3));
    Trial.of(
            GENERAL
                .replace("generalizedLinear", "multinomialLogistic")
                .replace("Category='1'", "Category='0'"),
            rows)
        .decides("010");
    Trial.of(
            GENERAL
                .replace("classification", "regression")
                .replace("'logit'", "'log' offsetValue='1'"),
            rows)
        .scores(Math.exp(3), Math.exp(0.25), Math.exp(4));
    Trial.of(GENERAL.replace("'logit'", "'negbin'"), rows).isRefused("linkFunction='negbin'");
  }

  @Test
  void appliesAContrastMatrix() {
    String contrast =
        "<Categories><Category value='cook'/><Category value='clerk'/></Categories><Matrix><Array>.5</Array><Array>-.5</Array></Matrix>";
    Trial.of(
            GENERAL.replace("</Predictor>", contrast + "</Predictor>"),
            "x,job; 0,cook; 0,clerk; 0,other")
        .scores(sigmoid(0.5), sigmoid(-2.5), NONE);
  }

  @Test
  void runsANetwork() {
    Trial.of(NETWORK, "x; 0; 14; 30").decides("001").scores(sigmoid(-1), sigmoid(-0.2), sigmoid(3));
    Trial.of(NETWORK.replace("rectifier", "tanh"), "x; 0").scores(sigmoid(2 * Math.tanh(-1) - 1));
    Trial.of(NETWORK.replace("rectifier", "radialBasis"), "x; 0").isRefused("'radialBasis'");
  }

  @Test
  void refusesOtherKindsOfModelByName() {
    Trial trial = Trial.of(document(model("NearestNeighborModel", true, "x", "")), "x; 0");
    trial.isRefused("NearestNeighborModel");
    trial.isRefused("--decision");
  }
}
