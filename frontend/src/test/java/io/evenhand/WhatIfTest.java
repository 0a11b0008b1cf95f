package io.evenhand;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.evenhand.api.AuditOptions;
import io.evenhand.api.Bounds;
import io.evenhand.api.Criterion;
import io.evenhand.api.Extremes;
import io.evenhand.api.Flips;
import io.evenhand.api.InputException;
import io.evenhand.api.Options;
import io.evenhand.api.Result;
import io.evenhand.api.Verdict;
import io.evenhand.solver.Rational;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Drifting inputs and flipped attributes, against every case worked out one by one. */
class WhatIfTest {
  /** Selects where x + y + bonus > 10, with a bonus of 2 in group b and of -1 in group c. */
  private static final String MODEL =
      """
      <PMML xmlns="http://www.dmg.org/PMML-4_4" version="4.4">
        <DataDictionary>
          <DataField name="x" optype="continuous" dataType="double"/>
          <DataField name="y" optype="continuous" dataType="double"/>
          <DataField name="g" optype="categorical" dataType="string"/>
        </DataDictionary>
        <RegressionModel functionName="regression">
          <MiningSchema>
            <MiningField name="x"/><MiningField name="y" missingValueReplacement="0"/><MiningField name="g"/>
          </MiningSchema>
          <RegressionTable intercept="-10">
            <NumericPredictor name="x" coefficient="1"/>
            <NumericPredictor name="y" coefficient="1"/>
            <CategoricalPredictor name="g" value="b" coefficient="2"/>
            <CategoricalPredictor name="g" value="c" coefficient="-1"/>
          </RegressionTable>
        </RegressionModel>
      </PMML>
      """;

  private static final AuditOptions BY_GROUP = AuditOptions.defaults().withSensitive("g");
  private static final Options INDIVIDUAL =
      Options.auditDefaults().withCriterion(Criterion.INDIVIDUAL);

  static InputStream stream(String text) {
    return new ByteArrayInputStream(text.getBytes(UTF_8));
  }

  static Classifier model() throws IOException {
    return Classifier.read("model", stream(MODEL));
  }

  private static Result audit(String table, AuditOptions columns, Options options)
      throws IOException {
    return model().auditRows("table", stream(table), columns, options);
  }

  /** One row of a random table. Its score is x + bonus - 10, which never ties. */
  record Person(String group, double x, int label, int stratum, int weight) {
    static List<Person> some(Random random, int count) {
      List<Person> people = new ArrayList<>();
      while (people.size() < count) {
        int groups = people.size() < 2 ? people.size() : random.nextInt(3);
        people.add(
            new Person(
                List.of("a", "b", "c").get(groups),
                random.nextInt(6, 13) + 0.5,
                random.nextInt(2),
                random.nextInt(2),
                random.nextInt(1, 4)));
      }
      return people;
    }

    double score() {
      return x - 10 + (group.equals("b") ? 2 : group.equals("c") ? -1 : 0);
    }

    static String table(List<Person> people, List<Boolean> decisions) {
      StringBuilder text = new StringBuilder("g,x,y,label,s,w,d\n");
      for (int i = 0; i < people.size(); i++) {
        Person own = people.get(i);
        int decision = decisions.isEmpty() || !decisions.get(i) ? 0 : 1;
        text.append(
            "%s,%s,0,%d,%d,%d,%d\n"
                .formatted(own.group, own.x, own.label, own.stratum, own.weight, decision));
      }
      return text.toString();
    }
  }

  static AuditOptions anyColumns(Random random) {
    AuditOptions columns =
        AuditOptions.defaults()
            .withSensitive(random.nextInt(3) == 0 ? "g=a" : "g")
            .withLabel("label");
    columns = random.nextInt(3) == 0 ? columns.withWithin("s") : columns;
    columns = random.nextBoolean() ? columns.withWeight("w") : columns;
    columns = random.nextInt(4) == 0 ? columns.withMinShare(new BigDecimal("0.2")) : columns;
    return random.nextInt(4) == 0 ? columns.withDifference(new BigDecimal("0.6")) : columns;
  }

  static Options anyCriterion(Random random) {
    return Options.auditDefaults()
        .withEpsilon(random.nextInt(3, 11) / 10.0)
        .withCriterion(List.of(Criterion.values()).get(random.nextInt(5)));
  }

  /** The audit of recorded decisions, which knows nothing of models. */
  static Result recorded(
      List<Person> people, List<Boolean> decisions, AuditOptions columns, Options options)
      throws IOException {
    return Decisions.audit(
        "table", stream(Person.table(people, decisions)), columns.withDecision("d"), options);
  }

  private static void assertHolds(Bounds bounds, Rational value) {
    assertTrue(
        bounds.lower() <= value.doubleValue() && value.doubleValue() <= bounds.upper(),
        value + " in " + bounds);
  }

  @Test
  void theWorstCaseIsThatOfEveryWayToDecideThoseOnTheEdge() throws IOException {
    Random random = new Random(1);
    List<Verdict> seen = new ArrayList<>();
    for (int trial = 0; trial < Integer.getInteger("trials", 30); trial++) {
      List<Person> people = Person.some(random, random.nextInt(4, 12));
      List<Person> edge = people.stream().filter(own -> Math.abs(own.score()) < 1).toList();
      AuditOptions columns = anyColumns(random);
      Options options = anyCriterion(random);
      List<Result> ways = new ArrayList<>();
      for (int bits = 0; bits < 1 << edge.size(); bits++) {
        List<Boolean> decisions = new ArrayList<>();
        int used = 0;
        for (Person own : people) {
          decisions.add(Math.abs(own.score()) < 1 ? ((bits >> used++) & 1) == 1 : own.score() > 0);
        }
        ways.add(recorded(people, decisions, columns, options));
      }
      List<Verdict> verdicts = ways.stream().map(way -> way.verdict().orElseThrow()).toList();
      Verdict expected =
          verdicts.contains(Verdict.VIOLATED)
              ? Verdict.VIOLATED
              : verdicts.contains(Verdict.UNDEFINED) ? Verdict.UNDEFINED : Verdict.HOLDS;
      Result.Finding finding =
          audit(Person.table(people, List.of()), columns.withVary("x=1"), options)
              .findings()
              .get(0);
      assertEquals(expected, finding.verdict().orElseThrow(), "trial " + trial);
      seen.add(expected);
      assertEquals(
          edge.size(),
          finding.flips().orElseThrow().groups().stream().mapToLong(Flips.Group::sometimes).sum());
      List<Rational> values =
          ways.stream()
              .flatMap(way -> way.findings().get(0).bounds().exact().stream())
              .sorted()
              .toList();
      if (!values.isEmpty()) {
        Extremes ends = finding.extremes().orElseThrow();
        Rational greatest = values.get(values.size() - 1);
        assertHolds(ends.least(), values.get(0));
        assertHolds(ends.greatest(), greatest);
        boolean byGap = columns.difference().isPresent();
        assertEquals(
            byGap ? greatest : values.get(0),
            (byGap ? ends.greatest() : ends.least()).exact().orElseThrow(),
            "trial " + trial);
      }
    }
    assertTrue(seen.containsAll(List.of(Verdict.HOLDS, Verdict.VIOLATED, Verdict.UNDEFINED)));
  }

  @Test
  void aMissingCellStaysMissingAndTheExamplesAreRealFlips() throws IOException {
    String table = "g,x,y\na,9,\na,9,0.5\na,20,1\nb,8.5,0\nb,1,0\n";
    Flips flips =
        audit(table, BY_GROUP.withVary("y = 2, x=1%"), Options.auditDefaults())
            .findings()
            .get(0)
            .flips()
            .orElseThrow();
    assertEquals(List.of(3, 5), flips.examples().stream().map(Flips.Example::line).toList());
    assertEquals(List.of(2L, 0L), flips.inputs().stream().map(Flips.Input::alone).toList());
    Flips.Change change = flips.examples().get(0).changes().get(0);
    assertEquals(List.of("y", "0.5"), List.of(change.column(), change.from()));
    assertTrue(Double.parseDouble(change.to()) > 1 && Double.parseDouble(change.to()) <= 2.5);
  }

  @Test
  void anEarlyEndLeavesRowsOpenAndTheBoundsTrue() throws IOException {
    List<Person> people = Person.some(new Random(2), 300);
    String table = Person.table(people, List.of());
    Options exact = Options.auditDefaults().withWidth(0);
    Result whole = audit(table, BY_GROUP.withVary("x=1"), exact);
    Rational least = whole.findings().get(0).extremes().orElseThrow().least().exact().orElseThrow();
    Result early = audit(table, BY_GROUP.withVary("x=1"), exact.withSteps(whole.steps() * 3 / 4));
    assertEquals(Result.Stop.STEPS, early.stop().orElseThrow());
    assertHolds(early.findings().get(0).extremes().orElseThrow().least(), least);
    assertTrue(
        early.findings().get(0).flips().orElseThrow().groups().stream()
            .anyMatch(group -> group.open() > 0));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "g=1|'g' is a category", "z=1|'z'", "other=1|'other' is not read by the model",
            "x=-1|negative",
        "x=1,x=2|twice", "x|cannot be read at 'x'", "x=1,y=a lot|cannot be read at 'y=a lot'",
            "x=much,y=1|cannot be read at 'x=much,y=1'"
      })
  void badLimitsAreRefusedWithTheirCause(String limits, String cause) {
    String message =
        assertThrows(
                InputException.class,
                () ->
                    audit(
                        "g,x,y,other\na,1,2,3\nb,2,3,4\n",
                        BY_GROUP.withVary(limits),
                        Options.auditDefaults()))
            .getMessage();
    assertTrue(
        message.startsWith("table: ") && message.contains("--vary") && message.contains(cause),
        message);
  }

  /** The group c first occurs long after the stream's first chunks. */
  @Test
  void individualFairnessTriesEveryValueOfTheWholeTableOnEveryRow() throws IOException {
    String table = "g,x,y\n" + "a,10.5,0\nb,20,0\n".repeat(40_000) + "c,1,0\n,10.5,0\n";
    Result result = audit(table, BY_GROUP, INDIVIDUAL);
    assertEquals(
        Rational.of(40_001, 80_001), result.findings().get(0).bounds().exact().orElseThrow());
    assertEquals(new BigDecimal("0.01"), result.options().epsilon());
    assertEquals(Verdict.VIOLATED, result.verdict().orElseThrow());
    assertEquals(
        "c",
        result.findings().get(0).flips().orElseThrow().examples().get(0).changes().get(0).to());
    assertEquals(
        Verdict.HOLDS, audit(table, BY_GROUP, INDIVIDUAL.withEpsilon(0.5)).verdict().orElseThrow());
  }

  @Test
  void aModelThatDoesNotReadTheColumnIsTriviallyFairAndSaysSo() throws IOException {
    Result result =
        audit(
            "g,x,y,sex\na,9,0,f\nb,9,0,m\n",
            AuditOptions.defaults().withSensitive("sex"),
            INDIVIDUAL);
    assertEquals(Rational.ONE, result.findings().get(0).bounds().exact().orElseThrow());
    assertTrue(
        result.warnings().stream()
            .anyMatch(own -> own.contains("trivial") && own.contains("proxies")));
  }

  /** The decision differs between the groups just where x lies from 8 to 11. */
  @Test
  void onAPopulationItIsTheMassOfTheBandBetweenTheGroupsThresholds() throws IOException {
    Population people =
        Population.parse(
            "people",
            "g = categorical({\"a\": 0.5, \"b\": 0.4, \"c\": 0.1})\nx = uniform(0, 20)\ny = 0");
    Result result = model().audit(people, BY_GROUP, INDIVIDUAL.withWidth(1e-9));
    assertEquals(Result.Finding.Kind.CRITERION, result.findings().get(0).kind());
    assertEquals(0.85, result.findings().get(0).bounds().lower(), 1e-9);
    assertHolds(result.findings().get(0).bounds(), Rational.of(17, 20));
    assertEquals(Verdict.VIOLATED, result.verdict().orElseThrow());
    String message =
        assertThrows(
                InputException.class,
                () ->
                    model()
                        .audit(people, AuditOptions.defaults().withSensitive("x > 5"), INDIVIDUAL))
            .getMessage();
    assertTrue(Objects.requireNonNull(message).contains("--vary"), message);
  }
}
