package io.evenhand.frontend.model;

import static io.evenhand.frontend.model.Documents.document;
import static io.evenhand.frontend.model.Documents.model;

import org.junit.jupiter.api.Test;

/** Support vector machines and naive Bayes, against their formulas. */
class PmmlClassifiersTest {
  /** The row is (x, job is cook). The vectors are (1, 0) and (0, 1), and weigh -2 and 1. */
  static final String MACHINE =
      document(
          model(
              "SupportVectorMachineModel",
              true,
              "x job",
              """
          <RadialBasisKernelType gamma='0.5'/>
          <VectorDictionary>
          <VectorFields><FieldRef field='x'/><CategoricalPredictor name='job' value='cook' coefficient='1'/></VectorFields>
          <VectorInstance id='a'><Array type='real'>1 0</Array></VectorInstance>
          <VectorInstance id='b'><REAL-SparseArray n='2'><Indices>2</Indices><REAL-Entries>1</REAL-Entries></REAL-SparseArray></VectorInstance>
          </VectorDictionary>
          <SupportVectorMachine targetCategory='1' alternateTargetCategory='0'>
          <SupportVectors><SupportVector vectorId='a'/><SupportVector vectorId='b'/></SupportVectors>
          <Coefficients absoluteValue='0.25'><Coefficient value='-2'/><Coefficient value='1'/></Coefficients>
          </SupportVectorMachine>
          """));

  static final String BAYES =
      document(
          model(
              "NaiveBayesModel threshold='0.01'",
              true,
              "x job",
              """
          <BayesInputs><BayesInput fieldName='job'>
          <PairCounts value='cook'><TargetValueCounts><TargetValueCount value='0' count='2'/><TargetValueCount value='1' count='4'/></TargetValueCounts></PairCounts>
          <PairCounts value='clerk'><TargetValueCounts><TargetValueCount value='0' count='4'/></TargetValueCounts></PairCounts>
          </BayesInput><Extension><BayesInput fieldName='x'><TargetValueStats>
          <TargetValueStat value='0'><GaussianDistribution mean='0' variance='1'/></TargetValueStat>
          <TargetValueStat value='1'><GaussianDistribution mean='1' variance='4'/></TargetValueStat>
          </TargetValueStats></BayesInput></Extension></BayesInputs>
          <BayesOutput fieldName='y'><TargetValueCounts><TargetValueCount value='0' count='6'/><TargetValueCount value='1' count='4'/></TargetValueCounts></BayesOutput>
          """));

  private static final String ROWS = "x,job; 1,clerk; 0,cook; ?,cook";

  @Test
  void aMarginBelowZeroVotesForTheTarget() {
    double far = Math.exp(-1);
    Trial.of(MACHINE, ROWS).decides("10-").scores(1.75 - far, 2 * far - 1.25, Trial.NONE);
    Trial.of(MACHINE.replace("Model functionName", "Model maxWins='true' functionName"), ROWS)
        .decides("01-");
    Trial.of(MACHINE.replace("Model functionName", "Model threshold='1' functionName"), ROWS)
        .decides("11-");
  }

  @Test
  void readsTheOtherKernels() {
    String radial = "RadialBasisKernelType gamma='0.5'";
    Trial.of(MACHINE.replace(radial, "LinearKernelType"), ROWS).scores(1.75, -1.25, Trial.NONE);
    Trial.of(MACHINE.replace(radial, "PolynomialKernelType gamma='2' degree='2'"), ROWS)
        .scores(16.75, -7.25, Trial.NONE);
    Trial.of(MACHINE.replace(radial, "SigmoidKernelType coef0='0'"), ROWS)
        .scores(2 * Math.tanh(1) - 0.25, -Math.tanh(1) - 0.25, Trial.NONE);
    Trial.of(MACHINE.replace("<Indices>2", "<Indices>3"), ROWS).isRefused("indices do not fit");
  }

  @Test
  void ofOneMachineForEachClassTheSmallestWins() {
    String machine =
        MACHINE.substring(
            MACHINE.indexOf("<SupportVectorMachine t"),
            MACHINE.indexOf("</SupportVectorMachineModel>"));
    String first = machine.replace(" alternateTargetCategory='0'", "");
    String second =
        first
            .replace("Category='1'", "Category='0'")
            .replace("'-2'", "'-1'")
            .replace("0.25", "-0.25");
    Trial.of(MACHINE.replace(machine, first + second), ROWS).decides("10-");
  }

  private static double posterior(double x, double ofFirst, double ofSecond) {
    double first = 6 * ofFirst * Math.max(0.01, Math.exp(-x * x / 2) / Math.sqrt(2 * Math.PI));
    double second =
        4 * ofSecond * Math.max(0.01, Math.exp(-(x - 1) * (x - 1) / 8) / Math.sqrt(8 * Math.PI));
    return second / (first + second);
  }

  @Test
  void naiveBayesMultipliesLikelihoodsAndSkipsTheMissing() {
    Trial.of(BAYES, "x,job; 1,cook; 0,clerk; 4,?; 30,pilot; ?,cook")
        .decides("10101")
        .scores(
            posterior(1, 1 / 3.0, 1),
            posterior(0, 2 / 3.0, 0.01),
            posterior(4, 1, 1),
            0.4,
            2 / 3.0);
    Trial.of(BAYES.replace("0.01", "0"), "x,job; 9,clerk; 9,cook").decides("01");
  }
}
