package io.evenhand;

import static io.evenhand.Scorecards.stream;
import static io.evenhand.Scorecards.sumAbove;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.evenhand.api.AuditOptions;
import io.evenhand.api.Bounds;
import io.evenhand.api.Criterion;
import io.evenhand.api.Guarantee;
import io.evenhand.api.InputException;
import io.evenhand.api.Options;
import io.evenhand.api.Result;
import io.evenhand.api.Verdict;
import io.evenhand.frontend.rows.Judgement;
import io.evenhand.solver.Rational;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Audits of the rows, against fractions that can be worked out by hand. */
class RowsTest {
  private static final Options DEFAULTS = Options.auditDefaults();
  private static final AuditOptions HIRED =
      AuditOptions.defaults().withDecision("hired=yes").withSensitive("sex");
  private static final AuditOptions COUNTED = HIRED.withCount("n");

  private static Result audit(String table, AuditOptions columns, Options options)
      throws IOException {
    return Decisions.audit("t.csv", stream(table.replace(' ', '\n')), columns, options);
  }

  private static Result audit(String table, AuditOptions columns) throws IOException {
    return audit(table, columns, DEFAULTS);
  }

  private static Result.Disparity first(Result result) {
    return result.fairness().orElseThrow().disparities().get(0);
  }

  private static void assertFinding(Verdict verdict, long above, long below, Result result) {
    assertEquals(Optional.of(Rational.of(above, below)), result.findings().get(0).bounds().exact());
    assertEquals(Optional.of(verdict), result.verdict());
  }

  @ParameterizedTest
  @CsvSource({"PARITY, 2, 3", "OPPORTUNITY, 5, 6", "ODDS, 5, 12", "PREDICTIVE_PARITY, 8, 9"})
  void eachCriterionIsCountedWithOrWithoutAModel(Criterion criterion, int above, int below)
      throws IOException {
    String table =
        "sex,points,good,n F,9,1,30 F,1,1,30 F,9,0,10 F,1,0,30 M,9,1,30 M,1,1,20 M,9,0,15 M,1,0,10";
    // F: 40 of 100, 30 of 60, 10 of 40, 30 of 40. M: 45 of 75, 30 of 50, 15 of 25, 30 of 45.
    AuditOptions columns =
        AuditOptions.defaults().withSensitive("sex").withLabel("good").withCount("n");
    Options options = DEFAULTS.withCriterion(criterion);
    Verdict verdict = 5 * above >= 4 * below ? Verdict.HOLDS : Verdict.VIOLATED;
    assertFinding(verdict, above, below, audit(table, columns.withDecision("points>5"), options));
    assertFinding(
        verdict,
        above,
        below,
        sumAbove(5, "points")
            .auditRows("t.csv", stream(table.replace(' ', '\n')), columns, options));
  }

  @Test
  void aValueOnItsLimitIsDecidedExactly() throws IOException {
    String table = "sex,hired,n F,yes,4 F,no,6 M,yes,5 M,no,5";
    assertFinding(Verdict.HOLDS, 4, 5, audit(table, COUNTED));
    assertFinding(
        Verdict.VIOLATED,
        4,
        5,
        audit(table, COUNTED.withSensitive("sex=F"), DEFAULTS.withCriterion(Criterion.GROUP)));
    assertFinding(
        Verdict.HOLDS,
        5,
        4,
        audit(table, COUNTED.withSensitive("sex=M"), DEFAULTS.withCriterion(Criterion.GROUP)));
    assertFinding(
        Verdict.HOLDS, 1, 10, audit(table, COUNTED.withDifference(new BigDecimal("0.1"))));
    assertFinding(
        Verdict.VIOLATED, 1, 10, audit(table, COUNTED.withDifference(new BigDecimal("0.0999"))));
  }

  @Test
  void weightsAreTheDecimalsThatWereWritten() throws IOException {
    String table = "sex,hired,w F,yes,0.1 F,yes,0.3 F,no,0.6 M,yes,0.7 M,no,0.7 X,yes,0";
    Result result = audit(table, HIRED.withWeight("w"));
    assertFinding(Verdict.HOLDS, 4, 5, result);
    assertEquals(List.of("sex = X"), first(result).leftOut());
  }

  @Test
  void aCountIsAsGoodAsThatManyRows() throws IOException {
    Result counted = audit("sex,hired,n F,yes,30 F,no,70 M,yes,50 M,no,50", COUNTED);
    Result listed =
        audit(
            "sex,hired" + " F,yes".repeat(30) + " F,no".repeat(70) + " M,yes M,no".repeat(50),
            HIRED);
    assertEquals(first(listed).interval(), first(counted).interval());
    assertEquals(first(listed).ratio(), first(counted).ratio());
  }

  @Test
  void theWorstStratumIsJudgedAndAReversalIsTold() throws IOException {
    String table =
        "job,sex,hired,n a,F,yes,9 a,F,no,1 a,M,yes,60 a,M,no,30 b,F,yes,20 b,F,no,70 b,M,yes,2 b,M,no,8 c,F,no,5";
    assertEquals("sex = F", first(audit(table, COUNTED)).worst().orElseThrow().name());
    Result result = audit(table, COUNTED.withWithin("job"));
    assertFinding(Verdict.VIOLATED, 20, 27, result);
    assertEquals(Optional.of("job = a"), first(result).within());
    assertEquals("sex = M", first(result).worst().orElseThrow().name());
    assertTrue(
        result.warnings().toString().matches(".*nothing to compare.*job = c.*reverse.*"),
        result.warnings().toString());
  }

  @Test
  void smallGroupsAndUnknownOnesAreShownButNotCompared() throws IOException {
    String table =
        "sex,age,hired,n F,old,yes,40 F,old,no,10 M,old,yes,45 M,old,no,4 M,young,no,1 ?,young,yes,7";
    Result result =
        audit(table, COUNTED.withSensitive("sex,age").withMinShare(new BigDecimal("0.02")));
    assertFinding(Verdict.HOLDS, 4 * 49, 5 * 45, result);
    assertEquals(List.of("sex = F, age = young", "sex = M, age = young"), first(result).leftOut());
    assertFalse(first(result).groups().get(2).compared());
    assertEquals(7, first(result).unknown().orElseThrow().rows().orElseThrow().total());
    Result.Disparity byAge = result.fairness().orElseThrow().breakdown().get(1);
    assertEquals(List.of("age"), byAge.columns());
    assertEquals(Optional.of(Rational.of(7, 8)), byAge.groups().get(1).rate().exact());
    // A share of exactly the least is kept.
    assertFinding(
        Verdict.VIOLATED,
        0,
        1,
        audit(table, COUNTED.withSensitive("sex,age").withMinShare(new BigDecimal("0.01"))));
  }

  @ParameterizedTest
  @CsvSource({"45, 1, UNDECIDED", "45, 100, HOLDS", "35, 1, UNDECIDED", "35, 100, VIOLATED"})
  void withConfidenceTheIntervalDecides(int hired, int times, Verdict verdict) throws IOException {
    String table =
        "sex,hired,n F,yes,%s F,no,%s M,yes,%s M,no,%s"
            .formatted(hired * times, (100 - hired) * times, 50 * times, 50 * times);
    Result result = audit(table, COUNTED.withConfidence(new BigDecimal("0.95")));
    Bounds interval = first(result).interval().orElseThrow();
    assertEquals(Optional.of(verdict), result.verdict());
    assertEquals(Guarantee.STATISTICAL, result.guarantee());
    assertEquals(interval, result.findings().get(0).bounds());
    assertTrue(interval.contains(hired / 50.0));
    assertEquals(
        verdict == Verdict.UNDECIDED, audit(table, COUNTED).warnings().contains(Judgement.TOO_FEW));
  }

  @Test
  void aFittedAuditHasTheSamplingErrorOfItsRows() throws IOException {
    String table = "sex,points\n" + "F,9\nF,1\nF,1\nM,9\nM,1\n".repeat(40);
    AuditOptions columns = AuditOptions.defaults().withSensitive("sex");
    Classifier model = sumAbove(5, "points");
    Result fitted = model.audit("t.csv", stream(table), columns, DEFAULTS);
    assertEquals(Optional.of(Result.Origin.FITTED), fitted.origin());
    assertEquals(
        first(model.auditRows("t.csv", stream(table), columns, DEFAULTS)).interval().orElseThrow(),
        first(fitted).interval().orElseThrow());
    assertThrows(
        InputException.class,
        () -> model.audit("t.csv", stream(table), columns.withWeight("points"), DEFAULTS));
  }

  @Test
  void oneGroupOrNobodySelectedIsUndefined() throws IOException {
    assertEquals(Optional.of(Verdict.UNDEFINED), audit("sex,hired F,yes F,no", HIRED).verdict());
    Result nobody =
        sumAbove(50, "x")
            .auditRows(
                "t.csv",
                stream("sex,x\nF,1\nM,2"),
                AuditOptions.defaults().withSensitive("sex"),
                DEFAULTS);
    assertEquals(Optional.of(Verdict.UNDEFINED), nobody.verdict());
  }
}
