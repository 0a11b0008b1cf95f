package io.evenhand;

import static io.evenhand.Scorecards.stream;
import static io.evenhand.Scorecards.sumAbove;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import io.evenhand.api.AuditOptions;
import io.evenhand.api.Bounds;
import io.evenhand.api.Criterion;
import io.evenhand.api.InputException;
import io.evenhand.api.Options;
import io.evenhand.api.Predictions;
import io.evenhand.api.Result;
import io.evenhand.api.Verdict;
import io.evenhand.frontend.rows.Judgement;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** With one input of few values the fit is the rows themselves, so every rate can be counted. */
class ClassifierTest {
  private static final Options TIGHT = Options.auditDefaults().withWidth(1e-9).withSteps(1_000_000);
  private static final AuditOptions BY_SEX = AuditOptions.defaults().withSensitive("sex");

  /** Selecting {@code points > 5} takes 40 of 100 women and 50 of 100 men. */
  private static final String PEOPLE =
      "sex,years-old,member,points,good\n"
          + "F,30,true,9,yes\n".repeat(30)
          + "F,50,false,9,no\n".repeat(10)
          + "F,30,false,1,yes\n".repeat(20)
          + "F,50,true,1,no\n".repeat(40)
          + "M,50,true,9,yes\n".repeat(45)
          + "M,30,true,9,no\n".repeat(5)
          + "M,50,false,1,yes\n".repeat(15)
          + "M,30,true,1,no\n".repeat(35);

  private static Result audit(String table, AuditOptions columns, Options options)
      throws IOException {
    return sumAbove(5, "points").audit("people.csv", stream(table), columns, options);
  }

  private static List<Result.Group> groups(Result result) {
    return result.fairness().orElseThrow().disparities().get(0).groups();
  }

  private static void assertRatio(double expected, Result result) {
    Bounds ratio = result.findings().get(0).bounds();
    assertEquals(expected, ratio.lower(), 1e-8);
    assertEquals(expected, ratio.upper(), 1e-8);
  }

  /** Each group as its name and its rate on the rows, which the proved rate must equal. */
  private static List<String> rates(Result result) {
    return groups(result).stream()
        .map(
            group -> {
              Result.Rows rows = group.rows().orElseThrow();
              assertTrue(group.rate().contains((double) rows.hits() / rows.total()), group.name());
              return group.name() + ": " + rows.hits() + "/" + rows.total();
            })
        .toList();
  }

  private static void assertSays(String expected, List<String> sentences) {
    assertTrue(sentences.stream().anyMatch(s -> s.contains(expected)), sentences.toString());
  }

  private static void assertRefused(String expected, Executable job) {
    assertSays(expected, List.of(assertThrows(InputException.class, job).getMessage()));
  }

  @Test
  void aRatioOfExactlyFourFifthsHolds() throws IOException {
    Result result = audit(PEOPLE, BY_SEX, TIGHT);
    assertEquals(Optional.of(Verdict.HOLDS), result.verdict());
    assertRatio(0.8, result);
    assertEquals(List.of("sex = F: 40/100", "sex = M: 50/100"), rates(result));
    assertEquals(List.of(Judgement.TOO_FEW), result.warnings());
    assertSays("agree on the 200 rows checked", result.assumptions());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Years_Old                      | years-old = 30: 35/90; years-old = 50: 55/110
          years-old >= 40                | years-old >= 40: 55/110; not (years-old >= 40): 35/90
          SEX=f                          | SEX=f: 40/100; not (SEX=f): 50/100
          sex in ("F", "F") and member   | sex in ("F", "F") and member: 30/70; not (sex in ("F", "F") and member): 60/130
          sex, years-old < 40            | sex = F, not (years-old < 40): 10/50; sex = F, years-old < 40: 30/50; sex = M, not (years-old < 40): 45/60; sex = M, years-old < 40: 5/40
          points                         | points = 1: 0/110; points = 9: 90/90
          """)
  void groupsByColumnsAndConditions(String sensitive, String expected) throws IOException {
    Result result = audit(PEOPLE, AuditOptions.defaults().withSensitive(sensitive), TIGHT);
    assertEquals(expected, String.join("; ", rates(result)));
  }

  @ParameterizedTest
  @CsvSource({
    "OPPORTUNITY,       good,     0.8", // 30/50 and 45/60
    "OPPORTUNITY,       good=no,  0.625", // 10/50 and 5/40
    "ODDS,              good,     0.625",
    "PREDICTIVE_PARITY, good,     0.8333333333" // 30/40 and 45/50
  })
  void labelsEnableTheOtherCriteria(Criterion criterion, String label, double ratio)
      throws IOException {
    AuditOptions columns = BY_SEX.withLabel(label);
    Options options = TIGHT.withCriterion(criterion);
    Result result = audit(PEOPLE, columns, options);
    assertRatio(ratio, result);
    assertEquals(2, rates(result).size());
    Population population = Population.fit("p.csv", stream(PEOPLE), columns.withInputs("points"));
    assertRatio(ratio, sumAbove(5, "points").audit(population, columns, options));
  }

  @Test
  void theFavourableClassTurnsTheLabelToo() throws IOException {
    AuditOptions columns = BY_SEX.withLabel("good").withFavourable("0");
    Result result = audit(PEOPLE, columns, TIGHT.withCriterion(Criterion.OPPORTUNITY));
    assertEquals(List.of("sex = F: 40/50", "sex = M: 35/40"), rates(result));
  }

  @Test
  void countsTheRowsThatItLeavesOut() throws IOException {
    Result result =
        audit(PEOPLE + "?,30,true,9,no\nM,30,true,NA,no\n", BY_SEX.withQualified("member"), TIGHT);
    assertEquals(List.of("sex = F: 30/70", "sex = M: 51/86"), rates(result));
    assertSays("Left out 1 row where 'sex' has no value", result.assumptions());
    assertSays("Left out 45 rows where 'member' is false", result.assumptions());
  }

  @Test
  void auditsAPopulationWrittenByHand() throws IOException {
    Population population =
        Population.parse(
            "hand.fr",
            """
            sex = categorical({"F": 0.4, "M": 0.5, "?": 0.1})
            years_old = uniform(20, 70)
            Points = uniform(0, 6) if sex == "F" else uniform(0, 10)
            `Points is missing` = years_old > 65
            """);
    Classifier model = sumAbove(5, "points");
    assertRatio((0.1 + 0.9 / 6) / (0.1 + 0.9 / 2), model.audit(population, BY_SEX, TIGHT));
    assertRatio(1 / 3.0, model.audit(population, BY_SEX.withQualified("years_old < 60"), TIGHT));
    assertRefused(
        "such as --sensitive \"years_old >= ",
        () -> model.audit(population, BY_SEX.withSensitive("years_old"), TIGHT));
  }

  @Test
  void aCategoryOfRowsLeftOutKeepsItsPosition() throws IOException {
    String table = "sex,job\n?,a\nF,b\nF,c\nM,b\n";
    Result result = Scorecards.secondCategory().audit("t.csv", stream(table), BY_SEX, TIGHT);
    assertEquals(List.of("sex = F: 1/2", "sex = M: 1/1"), rates(result));
  }

  @Test
  void refusesWhatItCannotMean() {
    Options odds = TIGHT.withCriterion(Criterion.ODDS);
    assertRefused("did you mean 'sex'?", () -> audit(PEOPLE, BY_SEX.withSensitive("sexx"), TIGHT));
    assertRefused("'points'", () -> audit(PEOPLE, BY_SEX.withQualified("pionts > 1"), TIGHT));
    assertRefused("--sensitive", () -> audit(PEOPLE, AuditOptions.defaults(), TIGHT));
    assertRefused("--label", () -> audit(PEOPLE, BY_SEX, odds));
    assertRefused("--label \"points=9\"", () -> audit(PEOPLE, BY_SEX.withLabel("points"), odds));
    assertRefused("no row is left", () -> audit(PEOPLE, BY_SEX.withQualified("points>9"), TIGHT));
    Population empty = Population.parse("p.fr", "# nobody");
    assertRefused("population is empty", () -> sumAbove(5, "points").audit(empty, BY_SEX, TIGHT));
    StringBuilder ages = new StringBuilder("age,points\n");
    for (int age = 18; age < 70; age++) {
      ages.append(age).append(",1\n");
    }
    assertRefused(
        "--sensitive \"age >= 44\"",
        () -> audit(ages.toString(), BY_SEX.withSensitive("age"), TIGHT));
  }

  @Test
  void readsOnlyTheColumnsThatItNeedsInAnyLetterCase() throws IOException {
    String table = PEOPLE.replace("points", "POINTS").replaceFirst(",30,", ",#DIV/0!,");
    assertRatio(0.8, audit(table, BY_SEX, TIGHT));
    assertRefused("#DIV/0!", () -> Population.fit("p.csv", stream(table), BY_SEX));
  }

  @Test
  void leavesStreamsOpen() throws IOException {
    InputStream data =
        new FilterInputStream(stream(PEOPLE)) {
          @Override
          public void close() {
            fail("the caller's stream was closed");
          }
        };
    assertRatio(0.8, sumAbove(5, "points").audit("people.csv", data, BY_SEX, TIGHT));
  }

  @Test
  void aCancelledAuditIsUndecided() throws IOException {
    Result result = audit(PEOPLE, BY_SEX, TIGHT.withCancellation(() -> true));
    assertEquals(Optional.of(Verdict.UNDECIDED), result.verdict());
  }

  @Test
  void predictsEachRow() throws IOException {
    Classifier model = sumAbove(5, "points");
    String table = "points\n4\n6\n7\n";
    AuditOptions columns = AuditOptions.defaults().withCutoff(new BigDecimal("0.8"));
    Predictions predictions = model.predict("t.csv", stream(table), columns);
    assertEquals(3, predictions.size());
    assertEquals(1 / (1 + Math.exp(-1)), predictions.score(1).orElseThrow(), 1e-12);
    assertFalse(predictions.selected(1));
    assertTrue(predictions.selected(2));
  }
}
