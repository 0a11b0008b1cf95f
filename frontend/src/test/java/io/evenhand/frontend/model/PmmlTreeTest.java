package io.evenhand.frontend.model;

import static io.evenhand.frontend.model.Documents.TRUE;
import static io.evenhand.frontend.model.Documents.document;
import static io.evenhand.frontend.model.Documents.model;
import static io.evenhand.frontend.model.Documents.node;
import static io.evenhand.frontend.model.Documents.stump;
import static io.evenhand.frontend.model.Documents.test;
import static io.evenhand.frontend.model.Graph.reals;
import static io.evenhand.frontend.model.Trial.NONE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.evenhand.solver.Term;
import java.util.Map;
import org.junit.jupiter.api.Test;

class PmmlTreeTest {
  private static String tree(String attributes, String... children) {
    return document(
        model(
            "TreeModel " + attributes,
            false,
            "x job",
            node(9, TRUE, children).replaceFirst("<Node", "<Node defaultChild='2'")));
  }

  private static String compound(String operator, String... parts) {
    return "<CompoundPredicate booleanOperator='"
        + operator
        + "'>"
        + String.join("", parts)
        + "</CompoundPredicate>";
  }

  static final String SETS =
      tree(
          "missingValueStrategy='defaultChild'",
          node(
              1,
              compound(
                  "surrogate",
                  "<SimpleSetPredicate field='job' booleanOperator='isIn'><Array type='string'>cook \"head clerk\"</Array></SimpleSetPredicate>",
                  test("x lessThan 0"))),
          node(2, TRUE));

  @Test
  void followsEachStrategyForMissingValues() {
    Map.of("none", 3.0, "lastPrediction", 9.0, "nullPrediction", NONE, "defaultChild", 2.0)
        .forEach(
            (strategy, expected) ->
                Trial.of(
                        tree(
                            "missingValueStrategy='" + strategy + "'",
                            node(1, test("x lessThan 0")),
                            node(2, test("x lessThan 5")),
                            node(3, TRUE)),
                        "x,job; -1,a; 0,a; 5,a; ?,a")
                    .scores(1, 2, 3, expected));
  }

  @Test
  void refusesAStrategyOnlyWhereAValueIsMissing() {
    String model =
        tree(
            "missingValueStrategy='weightedConfidence'",
            node(1, test("x lessThan 0")),
            node(2, TRUE));
    Trial.of(model, "x,job; -1,a; 1,a").scores(1, 2);
    Trial.of(model, "x,job; ?,a").isRefused("missingValueStrategy='weightedConfidence'");
  }

  @Test
  void followsEachStrategyWhereNoChildHolds() {
    String child = node(1, test("x lessThan 0"));
    Trial.of(tree("", child), "x,job; -1,a; 1,a").scores(1, NONE);
    Trial.of(tree("noTrueChildStrategy='returnLastPrediction'", child), "x,job; -1,a; 1,a")
        .scores(1, 9);
  }

  @Test
  void readsSetsAndSurrogates() {
    Trial.of(SETS, "job,x; head clerk,1; clerk,-1; ?,-1; ?,1; ?,?").scores(1, 2, 1, 2, 2);
  }

  @Test
  void joinsPredicatesInALogicOfThreeValues() {
    Map.of("and", reals(1, 2, 9, 2), "or", reals(1, 1, 1, 9), "xor", reals(2, 1, 9, 9))
        .forEach(
            (operator, expected) ->
                Trial.of(
                        tree(
                            "missingValueStrategy='lastPrediction'",
                            node(1, compound(operator, test("x lessThan 0"), test("job equal a"))),
                            node(2, TRUE)),
                        "x,job; -1,a; 1,a; ?,a; ?,b")
                    .scores(expected));
  }

  @Test
  void comparesAFloatFieldInFloat32() {
    String model = document(stump(false, 0.671000004, 1, 2));
    Trial.of(model, "x; 0.671").scores(1);
    Trial.of(model.replace("\"double\"", "\"float\""), "x; 0.671; 0.6709999").scores(2, 1);
  }

  @Test
  void followsALabelThatIsNotTheLikeliestClass() {
    String counts =
        "<ScoreDistribution value='0' recordCount='%s'/><ScoreDistribution value='1' recordCount='%s'/>";
    String model =
        document(
            model(
                "TreeModel",
                true,
                "x",
                node(
                    0,
                    TRUE,
                    node(1, test("x lessThan 0"), counts.formatted(3, 1)),
                    node(0, TRUE, counts.formatted(2, 3)))));
    Trial.of(model, "x; -1; 1").decides("10").scores(0.25, 0.6).above(0.5).decides("01");
    Trial.of(document(stump(true, 0, 0, 1)), "x; 1").above(0.5).isRefused("only a label");
  }

  @Test
  void buildsOneTestOfOneInputForEachSplit() {
    Term score = Trial.of(document(stump(false, 1.5, 1, 2)), "x; 1").build().decision().score();
    Term.Choice choice = (Term.Choice) score;
    assertEquals("x", choice.condition().soleVariable().name());
    assertTrue(
        choice.then() instanceof Term.Constant && choice.otherwise() instanceof Term.Constant);
  }

  @Test
  void addsThePointsOfTheFirstAttributeThatApplies() {
    String card =
        """
        <Characteristics><Characteristic>
          <Attribute partialScore='-9'>%s</Attribute><Attribute partialScore='5'>%s</Attribute>
          <Attribute>%s<ComplexPartialScore><FieldRef field='x'/></ComplexPartialScore></Attribute>
        </Characteristic><Characteristic><Attribute partialScore='1'>%s</Attribute></Characteristic></Characteristics>
        """
            .formatted(
                test("x isMissing"),
                test("x lessOrEqual 10"),
                test("x greaterThan 0"),
                test("job notEqual none"));
    Trial.of(
            document(model("Scorecard initialScore='100'", false, "x job", card)),
            "x,job; ?,a; 10,a; 20,a; 1,none")
        .scores(92, 106, 121, NONE)
        .above(106)
        .decides("001-");
  }

  @Test
  void withoutADefaultChildTheMissingGoToTheChildForEveryoneElse() {
    String tree =
        Documents.model(
            "TreeModel missingValueStrategy='defaultChild'",
            true,
            "x",
            Documents.node(
                0,
                Documents.TRUE,
                Documents.node(0, Documents.test("x greaterThan 0")),
                Documents.node(1, Documents.TRUE)));
    Trial.of(Documents.document(tree), "x; 1; -1; ?").decides("011").assumes("last child");
  }
}
