package io.evenhand;

import static io.evenhand.Scorecards.stream;
import static io.evenhand.Scorecards.sumAbove;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.evenhand.api.AuditOptions;
import io.evenhand.api.InputException;
import io.evenhand.api.Options;
import io.evenhand.api.Result;
import io.evenhand.frontend.language.Script;
import io.evenhand.frontend.program.ProgramValue;
import io.evenhand.solver.Budget;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class PopulationTest {
  private static final AuditOptions BY_SEX = AuditOptions.defaults().withSensitive("sex");
  private static final Options NARROW =
      Options.auditDefaults().withWidth(0.02).withSteps(1_000_000);

  private static List<String> rows(int count, Function<Random, String> cells) {
    Random random = new Random(5);
    List<String> rows = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      rows.add((i % 2 == 0 ? "F," : "M,") + cells.apply(random));
    }
    return rows;
  }

  private static String table(List<String> rows) {
    return "sex,x,y\n" + String.join("\n", rows);
  }

  private static Population fit(String table) throws IOException {
    return Population.fit("t.csv", stream(table), BY_SEX);
  }

  /** A fifth of the people are high in both columns, and nobody in just one. */
  private static String clustered(Random random) {
    int level = random.nextInt(5) == 0 ? 10 : 0;
    return (level + random.nextInt(4)) + "," + (level + random.nextInt(4));
  }

  private static List<Result.Group> groups(Result result) {
    return result.fairness().orElseThrow().disparities().get(0).groups();
  }

  @Test
  void independentColumnsGetOneKind() throws IOException {
    String text = fit(table(rows(2000, r -> r.nextInt(9) + "," + r.nextGaussian()))).text();
    assertEquals(2, text.lines().filter(line -> line.endsWith("1,000 rows, 1 kind")).count(), text);
  }

  /** Rare values would favour many kinds if the rows held out had any part in the learning. */
  @Test
  void fewRowsOfRareValuesGetOneKind() throws IOException {
    String text = fit(table(rows(60, r -> "a" + r.nextInt(25) + ",b" + r.nextInt(25)))).text();
    assertEquals(2, text.lines().filter(line -> line.endsWith("30 rows, 1 kind")).count(), text);
  }

  @Test
  void kindsCarryTheDependence() throws IOException {
    Population population = fit(table(rows(2000, PopulationTest::clustered)));
    assertEquals(2, population.text().lines().filter(line -> line.endsWith(" 2 kinds")).count());
    // Independent columns would select a fifth of a fifth.
    for (Result.Group group : groups(sumAbove(18, "x", "y").audit(population, BY_SEX, NARROW))) {
      assertEquals(0.2, group.rate().lower(), 0.04);
    }
  }

  @Test
  void theSameRowsInAnyOrderGiveTheSameText() throws IOException {
    List<String> rows = rows(600, PopulationTest::clustered);
    String first = fit(table(rows)).text();
    Collections.shuffle(rows, new Random(2));
    assertEquals(first, fit(table(rows)).text());
  }

  @Test
  void keepsAtomsTailsAndMissingValues() throws IOException {
    String table =
        table(
            rows(
                4000,
                r -> List.of("0", "", "" + Math.exp(r.nextGaussian())).get(r.nextInt(3)) + ",1"));
    Population population = fit(table);
    assertTrue(population.text().contains("(0, 0, "));
    for (double threshold : new double[] {0, 0.3, 1, 6, 99}) {
      Result result =
          sumAbove(threshold, "x").audit(population, "t.csv", stream(table), BY_SEX, NARROW);
      for (Result.Group group : groups(result)) {
        Result.Rows rows = group.rows().orElseThrow();
        assertEquals((double) rows.hits() / rows.total(), group.rate().lower(), 0.005);
      }
    }
  }

  @Test
  void anyNameAndCategoryIsReadBackUnchanged() throws IOException {
    List<String> words =
        List.of(
            "kind",
            "MISSING",
            "if",
            "True",
            "popModel",
            "F",
            "categorical",
            "step",
            "Pr",
            "other",
            "a b",
            "1st",
            "x\"y'z`",
            "back\\slash",
            "# no",
            "// no",
            "two\nlines",
            "%s",
            "名前",
            "\"})\nassume(False)");
    List<String> cells = words.stream().map(w -> '"' + w.replace("\"", "\"\"") + '"').toList();
    StringBuilder table = new StringBuilder("sex,gaps," + String.join(",", cells) + "\n");
    for (int row = 0; row < 4 * cells.size(); row++) {
      table.append(cells.get(row % 2 == 0 ? 16 : 19)).append(row % 3 == 0 ? "," : ",1");
      table.append(("," + cells.get(row / 4)).repeat(cells.size())).append('\n');
    }
    Map<String, ProgramValue> values =
        Script.parse("t.fr", fit(table.toString()).text()).lower(1, Budget.unlimited()).values();
    for (String word : words) {
      assertEquals(Set.copyOf(words), values.get(word).categories().keySet(), word);
    }
  }

  @Test
  void leavesOutAColumnOfNames() throws IOException {
    Population population = fit(table(rows(200, r -> "person" + r.nextLong() + ",1")));
    assertFalse(population.text().contains("person-"));
    assertTrue(population.assumptions().get(0).startsWith("Left out column 'x'"));
  }

  /** Files of this format are in users' hands: never regenerate the fixture. */
  @Test
  void readsFormatOne() throws IOException {
    try (InputStream in = PopulationTest.class.getResourceAsStream("population-format-1.fr")) {
      Population population = Population.read("old.fr", in);
      Result result =
          sumAbove(50, "capital-gain").audit(population, AuditOptions.defaults(), NARROW);
      List<Result.Group> groups = groups(result);
      assertEquals(0.25 * (0.2 + 0.4 / 2), groups.get(0).rate().lower(), 1e-9);
      assertEquals(1 / 3.0, groups.get(1).rate().lower(), 1e-9);
    }
  }

  @Test
  void refusesALaterFormat() throws IOException {
    String later = fit("sex\nF\nM\n").text().replaceFirst("format 1", "format 2") + "@new syntax";
    InputException e = assertThrows(InputException.class, () -> Population.parse("p.fr", later));
    assertTrue(e.getMessage().contains("format version 2"), e.getMessage());
  }
}
