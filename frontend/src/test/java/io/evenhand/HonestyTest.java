package io.evenhand;

import static io.evenhand.Scorecards.stream;
import static io.evenhand.Scorecards.sumAbove;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.evenhand.api.AuditOptions;
import io.evenhand.api.Criterion;
import io.evenhand.api.EngineKind;
import io.evenhand.api.InputException;
import io.evenhand.api.Options;
import io.evenhand.api.Result;
import io.evenhand.api.Verdict;
import io.evenhand.frontend.rows.Judgement;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What an audit says when the population model and the rows part ways. */
class HonestyTest {
  private static final Options TIGHT = Options.auditDefaults().withWidth(1e-9).withSteps(1_000_000);
  private static final AuditOptions BY_SEX = AuditOptions.defaults().withSensitive("sex");

  private static String rows(String sex, int selected, int total) {
    return (sex + ",1\n").repeat(selected) + (sex + ",0\n").repeat(total - selected);
  }

  /** The warnings where the population selects a given share of women, and half of the men. */
  private static List<String> warnings(String share, String rows, AuditOptions by, Options options)
      throws IOException {
    Population population =
        Population.parse(
            "p.fr",
            """
            sex = categorical({"F": 0.5, "M": 0.5})
            x = bernoulli(%s) if sex == "F" else bernoulli(0.5)
            """
                .formatted(share));
    return sumAbove(0.5, "x")
        .audit(population, "t.csv", stream("sex,x\n" + rows), by, options)
        .warnings();
  }

  private static void assertOnly(String expected, List<String> all) {
    List<String> warnings = all.stream().filter(own -> !own.equals(Judgement.TOO_FEW)).toList();
    assertEquals(expected == null ? 0 : 1, warnings.size(), warnings.toString());
    assertTrue(expected == null || warnings.get(0).contains(expected), warnings.toString());
  }

  /** At a rate of 0.1, three standard errors are 9 of 100 rows, and 28 of 1,000. */
  @ParameterizedTest
  @CsvSource({
    "19,  100,",
    "20,  100,  is lower than the 20.0% on its 100 rows",
    "72,  1000,",
    "70,  1000, is higher than the 7.0%",
    "5,   50,",
    "5,   49,   has 49 rows"
  })
  void warnsOfAGapThatSamplingDoesNotExplainAndOfASmallGroup(int hits, int total, String warning)
      throws IOException {
    String rows = rows("F", hits, total) + rows("M", 50, 100);
    assertOnly(warning, warnings("0.1", rows, BY_SEX, TIGHT));
  }

  /** This engine stops at its verdict with bounds several points wide. */
  @ParameterizedTest
  @CsvSource({
    "1000,",
    "1200, 'on its 10,000 rows, by more than sampling explains, as a simulation'"
  })
  void wideBoundsDoNotHideAGap(int hits, String warning) throws IOException {
    String rows = rows("F", hits, 10_000) + rows("M", 50, 100);
    Options wide = Options.auditDefaults().withEngine(EngineKind.SAMPLE);
    assertOnly(warning, warnings("0.1", rows, BY_SEX, wide));
  }

  @ParameterizedTest
  @CsvSource({
    "PARITY, 0.41, 39, '0.780, which misses the threshold'",
    "PARITY, 0.39, 40, '0.800, which meets the threshold'",
    "PARITY, 0.41, 40,",
    "PARITY, 0.4,  40,",
    "GROUP,  0.41, 40, '0.800, which misses the threshold'",
    "GROUP,  0.7,  70,"
  })
  void warnsWhenTheRowsGiveTheOtherVerdict(
      Criterion criterion, String share, int hits, String warning) throws IOException {
    String rows = rows("F", hits, 100) + rows("M", 50, 100);
    AuditOptions women = BY_SEX.withSensitive("sex=F");
    assertOnly(warning, warnings(share, rows, women, TIGHT.withCriterion(criterion)));
  }

  @Test
  void warnsOfRowsWhoseGroupThePopulationLacks() throws IOException {
    String rows = rows("F", 50, 100) + rows("M", 50, 100) + rows("X", 30, 60);
    assertOnly("lacks the groups of 60 rows: 'sex = X'", warnings("0.5", rows, BY_SEX, TIGHT));
  }

  /** The table's second category is b, and the population's is c. One row in many shows it. */
  @Test
  void refusesToProveTermsThatDecideOneRowDifferently() throws IOException {
    Population population =
        Population.parse(
            "p.fr", "sex = bernoulli(0.5)\njob = categorical({'a': 0.4, 'c': 0.3, 'd': 0.3})");
    String table = "sex,job\n0,b\n" + "0,a\n1,d\n".repeat(9000) + "1,c\n";
    Classifier model = Scorecards.secondCategory();
    InputException e =
        assertThrows(
            InputException.class,
            () -> model.audit(population, "t.csv", stream(table), BY_SEX, TIGHT));
    assertTrue(e.getMessage().contains("decide 1 of 18,001 rows differently"), e.getMessage());
  }

  @Test
  void aProofStandsWhereThePopulationCannotBeSimulated() throws IOException {
    Population population =
        Population.parse(
            "p.fr",
            """
            sex = categorical({"F": 0.5, "M": 0.5})
            noise = normal(0, 1) + normal(0, 1) + (normal(0, 1e-400) > 0)
            x = noise > (2.3 if sex == "F" else 0.5)
            """);
    String table = "sex,x\n" + rows("F", 1000, 10_000) + rows("M", 5000, 10_000);
    Options wide = Options.auditDefaults().withEngine(EngineKind.SYMVOL);
    Result result = sumAbove(0.5, "x").audit(population, "t.csv", stream(table), BY_SEX, wide);
    assertEquals(Verdict.VIOLATED, result.verdict().orElseThrow());
  }
}
