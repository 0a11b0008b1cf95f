package io.evenhand.frontend.model;

import static io.evenhand.frontend.model.Graph.reals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.evenhand.api.InputException;
import io.evenhand.frontend.model.value.RuntimeNumbers;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Term;
import io.evenhand.solver.Variable;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class BindingTest {
  /** A regression whose score is the input of this name. */
  private static String reading(String input) {
    return Documents.document(Documents.regression("x", "", "x"))
        .replace("'x'", "'" + input + "'")
        .replace("\"x\"", "'" + input + "'");
  }

  private static String refusal(String model, List<String> inputs) {
    Model read = Model.read(model.getBytes(StandardCharsets.UTF_8), "m.txt");
    return assertThrows(InputException.class, () -> read.bind(List.of("a", "b"), inputs, "d.csv"))
        .getMessage();
  }

  @Test
  void findsAColumnUnderAnotherSpelling() {
    for (String input : List.of("hours_per_week", "Hours.Per.Week", "num__hours-per-week")) {
      Trial.of(reading(input), "hours,hours-per-week; 1,40").scores(40);
    }
    Trial.of(reading("ab"), "AB,Ab; 1,2").isRefused("could be any of the columns");
    Trial.of(reading("incme"), "income; 1").isRefused("needs the column 'incme'");
  }

  @Test
  void expandsAColumnIntoIndicators() {
    for (String input : List.of("job_cook", "job=cook", "jobcook", "cat__job_cook")) {
      Trial.of(reading(input), "job; cook; clerk; ?").scores(1, 0, 0).assumes("one-hot");
    }
    Trial.of(reading("job_nan"), "job; cook; ?").scores(0, 1);
    Trial.of(reading("income_log"), "income; 1; 2").isRefused("neither a column nor a category");
  }

  @Test
  void asksForTheColumnsOfUnnamedInputs() {
    assertTrue(refusal(NnetTest.NETWORK, List.of()).contains("2 inputs have no names"));
    assertTrue(refusal(NnetTest.NETWORK, List.of("a")).contains("--inputs lists 1"));
  }

  @Test
  void choosesTheFavourableClass() {
    String model =
        Documents.document(Documents.stump(true, 0, "Yes", "No"))
            .replace("\"0\"", "'Yes'")
            .replace("\"1\"", "'No'");
    Trial trial = Trial.of(model, "x; -1; 1").decides("10");
    trial.favouring("no").decides("01");
    trial.favouring("maybe").isRefused("the model's classes are 'Yes', 'No'");
    Trial.of(model.replace("'Yes'", "'good'").replace("'No'", "'poor'"), "x; -1; 1")
        .decides("01")
        .assumes("'poor' is taken as favourable");
    Trial.of(LightGbmTest.LINEAR, "x; 1").above(50).isRefused("between 0 and 1");
  }

  @Test
  void recognisesTextInAnyEncoding() {
    Trial.of(reading("âge").getBytes(StandardCharsets.UTF_16), "âge; 3").scores(3);
    Trial.of("\uFEFF" + NnetTest.NETWORK, "a,b; 3,0").scores(12);
  }

  @Test
  void saysWhatToDoWithOtherFiles() {
    Map.of(
            "",
            "empty",
            "\u0080\u0004",
            "pickle",
            "PK\u0003\u0004",
            "zip",
            "\u0089HDF",
            "HDF5",
            "CBM1",
            "CatBoost",
            "binf",
            "old binary format",
            "booster[0]:",
            "dump",
            "a,b\n1,2",
            "not a model file")
        .forEach(
            (start, advice) ->
                Trial.of(start.getBytes(StandardCharsets.ISO_8859_1), "x; 0").isRefused(advice));
  }

  @Test
  void settlesACloseRowInExactArithmetic() {
    // In doubles, 0.1 + 0.2 is above 0.3.
    String sum =
        reading("x")
            .replace("intercept='0'", "intercept='0.2'")
            .replace(
                "coefficient='1'/>",
                "coefficient='1'/><NumericPredictor name='job' coefficient='1'/>")
            .replace("</MiningSchema>", "<MiningField name='job'/></MiningSchema>");
    Trial.of(sum, "x,job; 0.1,0; 0.1,1e-20").above(0.3).decides("01");
  }

  @Test
  void placesAFloat32ThresholdBetweenTheRightDoubles() {
    Random random = new Random(1);
    Variable x = Variable.of("x");
    for (int i = 0; i < 200; i++) {
      float level = (float) Math.scalb(random.nextGaussian(), random.nextInt(80) - 40);
      Formula below = RuntimeNumbers.where(x, value -> (float) value < level);
      double middle = ((double) level + Math.nextDown(level)) / 2;
      for (double cell : reals(Math.nextDown(middle), middle, Math.nextUp(middle), level)) {
        assertEquals(
            Formula.of((float) cell < level),
            below.substitute(Map.of(x, Term.of(RuntimeNumbers.real(cell)))));
      }
    }
  }
}
