package io.evenhand.frontend.model;

import static io.evenhand.frontend.model.Documents.TRUE;
import static io.evenhand.frontend.model.Documents.document;
import static io.evenhand.frontend.model.Documents.model;
import static io.evenhand.frontend.model.Documents.node;
import static io.evenhand.frontend.model.Documents.test;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.evenhand.Classifier;
import io.evenhand.Population;
import io.evenhand.api.AuditOptions;
import io.evenhand.api.Bounds;
import io.evenhand.api.InputException;
import io.evenhand.api.Options;
import io.evenhand.api.Predictions;
import io.evenhand.api.Result;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a cell means, from the file's bytes to the decision. In a table, a slash ends a line. */
class CellMeaningTest {
  private static final AuditOptions PLAIN = AuditOptions.defaults();

  private static InputStream stream(String text) {
    return new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8));
  }

  private static Classifier read(String model) throws IOException {
    return Classifier.read("model", stream(model));
  }

  private static Predictions predict(String model, String table, AuditOptions options)
      throws IOException {
    return read(model).predict("t.csv", stream(table.replace('/', '\n')), options);
  }

  /** 1 or 0 for each cell of the column, or - for no answer. */
  private static String decisions(String model, String column, AuditOptions options)
      throws IOException {
    Predictions found =
        predict(model, column.replace("/", ",0/").replaceFirst(",0/", ",other/") + ",0", options);
    return IntStream.range(0, found.size())
        .mapToObj(row -> found.score(row).isEmpty() ? "-" : found.selected(row) ? "1" : "0")
        .collect(Collectors.joining());
  }

  private static String decisions(String model, String column) throws IOException {
    return decisions(model, column, PLAIN);
  }

  private static void refuses(String words, Executable run) {
    String message = assertThrows(InputException.class, run).getMessage();
    assertTrue(message.contains(words), message);
  }

  /** A booster that selects only the second of the categories of x. */
  private static String booster(String... names) {
    return LightGbmTest.PANDAS
        .replace("cat_threshold=5 2", "cat_threshold=5 0")
        .replace("\"z\", \"m\", \"a\"", "\"" + String.join("\",\"", names) + "\"");
  }

  /** A tree that selects where a test of x holds. */
  private static String tree(String type, String values, String comparison) {
    String declared =
        Arrays.stream(values.split(" "))
            .filter(value -> !value.isEmpty())
            .map(value -> "<Value value='" + value + "'/>")
            .collect(Collectors.joining());
    return document(
            model("TreeModel", true, "x", node(0, TRUE, node(1, test(comparison)), node(0, TRUE))))
        .replace(
            "optype=\"continuous\" dataType=\"double\"/>", type + ">" + declared + "</DataField>");
  }

  private static String strings(String values, String comparison) {
    return tree("optype='categorical' dataType='string'", values, comparison);
  }

  /** A regression on inputs with these names, whose weights are 1, 10, 100 and so on. */
  private static String regression(String... inputs) {
    StringBuilder fields = new StringBuilder();
    StringBuilder terms = new StringBuilder();
    for (int i = 0; i < inputs.length; i++) {
      fields.append("<DataField name='").append(inputs[i]).append("' dataType='double'/>");
      terms
          .append("<NumericPredictor name='")
          .append(inputs[i])
          .append("' coefficient='1e")
          .append(i)
          .append("'/>");
    }
    return document(
            model(
                "RegressionModel",
                false,
                String.join(" ", inputs),
                "<RegressionTable>" + terms + "</RegressionTable>"))
        .replace(Documents.FIELDS, fields);
  }

  private static List<Double> scores(String model, String table, AuditOptions options)
      throws IOException {
    Predictions found = predict(model, table, options);
    return IntStream.range(0, found.size())
        .mapToObj(row -> found.score(row).orElseThrow())
        .toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"?", "NA", "None", "null", "nan"})
  void aKnownCategoryIsNotMissing(String name) throws IOException {
    assertEquals("010", decisions(strings("1 2 " + name, "x equal " + name), "x/1/" + name + "/2"));
    assertEquals("010", decisions(strings("", "x equal " + name), "x/1/" + name + "/"));
    assertEquals("0010", decisions(booster("1", "2", name), "x/1/" + name + "/2/1"));
    assertEquals(List.of(1.0, 10.0), scores(regression("x_a", "x_" + name), "x/a/" + name, PLAIN));
  }

  @Test
  void spellingsOfOneNumberStayApart() throws IOException {
    assertEquals("010", decisions(booster("1.1", "1.10", "2"), "x/1.1/1.10/2.0"));
    assertEquals("100-", decisions(strings("01 1 001", "x equal 01"), "x/01/1/001/1.0"));
    // The first category has no dummy, so the names do not show that it exists.
    assertEquals(
        List.of(0.0, 1.0, 10.0, 1.0), scores(regression("x_1", "x_2"), "x/01/1/2/1.0", PLAIN));
    refuses(
        "tells apart '1.1', '1.10'",
        () ->
            read(booster("1.1", "1.10", "2"))
                .audit(
                    Population.parse(
                        "p.fr", "def popModel():\n    x = 1.1\n    s = bernoulli(0.5)\n"),
                    PLAIN.withSensitive("s"),
                    Options.auditDefaults()));
  }

  @Test
  void classesThatSpellOneNumberStayApart() {
    Trial.of(
            document(Documents.stump(true, 0, "1.1", "1.10"))
                .replace("\"0\"", "'1.1'")
                .replace("\"1\"", "'1.10'"),
            "x; -1; 1")
        .favouring("1.1")
        .decides("10");
  }

  @Test
  void aCellIsLoosenedOnlyWhereOneCategoryFits() throws IOException {
    assertEquals(
        "01110",
        decisions(booster(" Female", " Male", " Other"), "x/Female/ Male/Male/MALE/other"));
    assertEquals("10-", decisions(strings("ab AB", "x equal ab"), "x/ab/AB/Ab"));
    assertEquals("10", decisions(strings("", "x equal a"), "x/a/A"));
    assertTrue(
        predict(booster("no", "yes", "maybe"), "x/YES", PLAIN)
            .assumptions()
            .toString()
            .contains("takes 'YES' as 'yes'"));
  }

  @Test
  void dummiesGoToTheirOwnColumn() throws IOException {
    assertEquals(
        List.of(17.0, 108.0), scores(regression("Q11", "Q1_1", "Q1_2"), "Q1,Q11/1,7/2,8", PLAIN));
    assertEquals(List.of(1.0, 10.0), scores(regression("Q1_1", "Q1_2"), "Q1,Q11/1,7/2,8", PLAIN));
    assertEquals(
        List.of(1.0, 10.0, 100.0),
        scores(
            regression("x__?", "x__10th", "x__Some_college"), "x/ ?/ 10th/ Some college", PLAIN));
    assertEquals(
        List.of(1.0, 10.0, 10.0, 0.0),
        scores(regression("x_a", "x_infrequent_sklearn"), "x/a/b/c/NA", PLAIN));
    assertEquals(List.of(1.0, 10.0), scores(regression("x_a_b", "x_a-b"), "x/a b/a-b", PLAIN));
    assertEquals(List.of(1.0, 10.0), scores(regression("x_", "x_a"), "x,n/,1/a,1", PLAIN));
    String both = "Q1,Q11,Q12/1,7,7/2,8,8";
    refuses(
        "could be the column 'Q11', or an indicator",
        () -> predict(regression("Q1_1", "Q1_2"), both, PLAIN));
    assertEquals(
        List.of(1.0, 10.0),
        scores(regression("Q1_1", "Q1_2"), both, PLAIN.withInputs("Q1=1", "Q1=2")));
    assertEquals(List.of(7.0), scores(regression("num__income"), "n,num,income/1,2,7", PLAIN));
    assertEquals(
        List.of(0.0, 1.0), scores(regression("pre__num__missingindicator_x"), "x/3/NA", PLAIN));
    refuses(
        "could also be an indicator of 'job'",
        () -> predict(regression("job_type_a"), "job,job_type/type_a,b", PLAIN));
  }

  @Test
  void orderedValuesKeepTheirOrder() throws IOException {
    String ordinal = tree("optype='ordinal' dataType='integer'", "3 1 2", "x lessThan 1");
    assertEquals("001", decisions(ordinal, "x/1/2/3"));
    String stump =
        LightGbmTest.STUMP.replace("[-5:5]", "[0:3]").replace("null", "[[30, 10, 40, 20]]");
    assertEquals("0101", decisions(stump, "x/10/20/30/40"));
    String second =
        stump
            .replace("idx=0", "idx=1")
            .replace("names=x", "names=x w")
            .replace("[0:3]", "[0:3] [0:3]")
            .replace("30, 10, 40, 20", "3, 1, 0, 2");
    refuses("does not show whether the column 'x'", () -> predict(second, "x,w/0,1/3,2", PLAIN));
  }

  @Test
  void aFractionIsInvalidInAnIntegerField() throws IOException {
    String model = tree("optype='continuous' dataType='integer'", "", "x greaterThan 2");
    assertEquals("0-1", decisions(model, "x/2/2.5/3.0"));
    String treated =
        model.replace(
            "name='x'/>", "name='x' invalidValueTreatment='TREAT' missingValueReplacement='9'/>");
    assertEquals("011", decisions(treated.replace("TREAT", "asMissing"), "x/2/1.5/3"));
    assertEquals("001", decisions(treated.replace("TREAT", "asIs"), "x/2/1.5/2.5"));
  }

  @Test
  void oneMoreValueCanBeMissing() throws IOException {
    // A missing x goes left, with the small ones.
    String stump = LightGbmTest.STUMP.replace("decision_type=2", "decision_type=10");
    assertEquals("101", decisions(stump, "x/2/999.0/3", PLAIN.withMissing("999")));
    assertEquals("101", decisions(stump, "x/2/Unknown/3", PLAIN.withMissing("unknown")));
    refuses("--missing", () -> decisions(stump, "x/2/unknown/3"));
    assertEquals(
        List.of("x = 2: 2 of 2", "x = 9: 0 of 1"),
        groups(stump, "x/2/9/2", PLAIN.withMissing("9").withSensitive("x")));
  }

  private static List<String> groups(String model, String table, AuditOptions options)
      throws IOException {
    Result result =
        read(model)
            .audit("t.csv", stream(table.replace('/', '\n')), options, Options.auditDefaults());
    return result.fairness().orElseThrow().disparities().get(0).groups().stream()
        .map(
            group ->
                group.name()
                    + ": "
                    + group.rows().orElseThrow().hits()
                    + " of "
                    + group.rows().orElseThrow().total())
        .sorted()
        .toList();
  }

  @Test
  void spellingsAreOneGroupUnlessTheModelTellsThemApart() throws IOException {
    String table = "x,sex/2,Female/2,Female/0,female/2,FEMALE /2,Male/0,Male";
    assertEquals(
        List.of("sex = Female: 3 of 4", "sex = Male: 1 of 2"),
        groups(LightGbmTest.STUMP, table, PLAIN.withSensitive("sex")));
    AuditOptions byInput = PLAIN.withSensitive("x");
    assertEquals(
        List.of("x = ?: 0 of 1", "x = Male: 3 of 3"),
        groups(booster("?", "Male", "Other"), "x/Male/Male/MALE/?", byInput));
    assertEquals(
        List.of("x = MALE: 0 of 1", "x = Male: 2 of 2"),
        groups(booster("MALE", "Male", "Other"), "x/Male/Male/MALE", byInput));
  }

  @Test
  void aFittedPopulationKeepsTheQuestionMarkApartFromTheMissing() throws IOException {
    assertEquals(
        List.of("s = a: 1 of 2", "s = b: 1 of 2"),
        groups(strings("", "x equal ?"), "x,s/?,a/,a/?,b/cook,b", PLAIN.withSensitive("s")));
  }

  @Test
  void tooFewCategoriesCannotBeCodedByPosition() {
    refuses("only by position", () -> decisions(LightGbmTest.CATEGORICAL, "x/a/b"));
  }

  @Test
  void aColumnOnAnotherScaleIsRefused() throws IOException {
    String[] stumps =
        Stream.of(-1.0, 0.2, 1.5)
            .map(level -> Documents.stump(false, level, -1, 1))
            .toArray(String[]::new);
    String forest = document(model("MiningModel", false, "x", Documents.segments("sum", stumps)));
    String raw = "x/25/31/40/47/62/70";
    refuses(
        "column 'x' runs from 25 to 70, but the model splits it from -1 to 1.5",
        () -> decisions(forest, raw));
    assertEquals("111111", decisions(forest, raw, PLAIN.withTrustScale(true)));
    assertEquals(1, predict(forest, "x/25", PLAIN).warnings().size());
    assertEquals(List.of(), predict(forest, "x/-2/0/0.5/1/2/90", PLAIN).warnings());
    Population people =
        Population.parse(
            "p.fr", "def popModel():\n    x = gaussian(40, 100)\n    s = bernoulli(0.5)\n");
    refuses(
        "--trust-scale",
        () -> read(forest).audit(people, PLAIN.withSensitive("s"), Options.auditDefaults()));
    String[] finer =
        IntStream.range(-4, 5)
            .mapToObj(i -> Documents.stump(false, i / 2.0, -1, 1))
            .toArray(String[]::new);
    String rates =
        IntStream.range(10, 40).mapToObj(i -> "/0.0" + i).collect(Collectors.joining("", "x", ""));
    refuses(
        "scaled",
        () ->
            decisions(
                document(model("MiningModel", false, "x", Documents.segments("sum", finer))),
                rates));
    // One threshold is enough behind a step of a ColumnTransformer, unless that passes columns on.
    refuses("scaled", () -> decisions(LightGbmTest.STUMP.replace("names=x", "names=num__x"), raw));
    assertEquals(
        "111111", decisions(LightGbmTest.STUMP.replace("names=x", "names=remainder__x"), raw));
  }

  @Test
  void paddingCountsWhereTheModelHasBothSpellings() throws IOException {
    assertEquals(
        "0100", decisions(booster("cook", " cook", "cook "), "x/cook/ cook/cook /\"cook\""));
  }

  /** The first rows are decided before the last are read, and must be decided again. */
  @Test
  void aLateCellChangesTheMeaningOfEarlyOnes() throws IOException {
    String early = "01/".repeat(300_000);
    Predictions found = predict(regression("x_1", "x_2"), "x/" + early + "1/2", PLAIN);
    assertEquals(List.of(false, true), List.of(found.selected(0), found.selected(300_000)));
  }

  @Test
  void aCatBoostColumnOfNumbersInAPopulationIsSpeltOut() throws IOException {
    String people =
        "def popModel():\n    x = 0\n    z = 0\n    town = \"Ulm\"\n    sex = categorical({\"f\": 0.5, \"m\": 0.5})\n    job = ";
    Classifier model = read(new String(ExportsTest.file("catboost.json"), StandardCharsets.UTF_8));
    List<List<Bounds>> rates = new ArrayList<>();
    for (String job : List.of("1.1", "\"1.1\"")) {
      Result result =
          model.audit(
              Population.parse("p.fr", people + job),
              PLAIN.withSensitive("sex"),
              Options.auditDefaults());
      rates.add(
          result.fairness().orElseThrow().disparities().get(0).groups().stream()
              .map(Result.Group::rate)
              .toList());
    }
    assertEquals(rates.get(1), rates.get(0));
  }

  @Test
  void spellingsAreOneGroupWhereTheModelHasNoRoomForMore() throws IOException {
    String two = LightGbmTest.CATEGORICAL.replace("0:1:2", "0:1");
    String table = "x/Female/Female/FEMALE/Male";
    assertEquals(
        List.of("x = Female: 0 of 3", "x = Male: 1 of 1"),
        groups(two, table, PLAIN.withSensitive("x")));
    assertEquals(3, groups(LightGbmTest.CATEGORICAL, table, PLAIN.withSensitive("x")).size());
  }

  @Test
  void warnsWhereFitMayHaveLostACategory() throws IOException {
    Population people =
        Population.parse(
            "p.fr",
            "def popModel():\n    x = categorical({\"a\": 0.5, \"?\": 0.5})\n    s = bernoulli(0.5)\n");
    Result result =
        read(booster("NA", "a", "b"))
            .audit(people, PLAIN.withSensitive("s"), Options.auditDefaults());
    assertTrue(result.warnings().toString().contains("knows 'NA'"), result.warnings()::toString);
  }
}
