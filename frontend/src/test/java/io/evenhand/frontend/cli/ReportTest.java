package io.evenhand.frontend.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import io.evenhand.frontend.language.Syntax;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPath;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;

/** {@code --report} and {@code --explain}, from the command line to the page's elements. */
class ReportTest {
  private static final String GROUPS = "/fairness/measures/0/groups/";
  private static final String LOANS =
      """
      home = categorical({"north": 0.5, "south": 0.3, "west": 0.2})
      income = normal(40 if home == "south" else 48 if home == "west" else 50, 12)
      debt = uniform(0, 20)
      sensitiveAttribute(home)
      fairnessTarget(income - debt > 35)
      assert Pr[debt > 5] > 0.5
      """;

  private final XPath xpath = XPathFactory.newInstance().newXPath();
  @TempDir Path folder;
  private Document page;

  private Path report() {
    return folder.resolve("report.html");
  }

  private String file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text).toString();
  }

  /** Runs with a report, and reads that. It is well-formed XML too. */
  private Invocation run(String input, String... words) throws Exception {
    List<String> all = new ArrayList<>(List.of(words));
    all.addAll(List.of("--timeout", "1800", "--report", report().toString()));
    Invocation run = Invocation.of(input, all.toArray(String[]::new));
    assertTrue(Files.exists(report()), run.err());
    page = DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(report().toFile());
    return run;
  }

  private String at(String path) throws XPathExpressionException {
    return xpath.evaluate(path, page);
  }

  private double place(String path) throws XPathExpressionException {
    return Double.parseDouble(at(path).replace("%", ""));
  }

  /** Every value in a line of JSON, by its pointer. */
  private static Map<String, String> json(String line) throws IOException {
    Map<String, String> values = new HashMap<>();
    try (JsonParser parser = new JsonFactory().createParser(line)) {
      while (parser.nextToken() != null) {
        if (parser.currentToken().isScalarValue()) {
          values.put(parser.getParsingContext().pathAsPointer().toString(), parser.getText());
        }
      }
    }
    return values;
  }

  /**
   * Of 1,000 women 200 are chiefs, and of 1,000 men 600. Chiefs are hired, and a tenth of the rest.
   */
  @Test
  void anAuditOfRowsPublishesEachCategoryAndCountsItsRegions() throws Exception {
    String table =
        """
        sex,town,job,hired,n
        F,a,chief,1,200
        F,a,clerk,1,80
        F,a,clerk,0,720
        M,a,chief,1,600
        M,a,clerk,1,40
        M,a,clerk,0,360
        M,b,clerk,0,2
        ,a,clerk,1,7
        """;
    Invocation run =
        run(
            "",
            "audit",
            "--rows",
            file("hires.csv", table),
            "--decision",
            "hired",
            "--count",
            "n",
            "--sensitive",
            "sex,town",
            "--min-share",
            "0.02",
            "--explain",
            "--json");
    assertEquals("hires.csv", at("//h1"));
    assertEquals("3", at("count(//table[@class='figures'])"));
    String both = "//table[@class='figures'][3]/tbody/";
    assertEquals("1,000 280 28% 0.438", cells(both + "tr[1]"));
    assertEquals("2 0 0% ", cells(both + "tr[contains(th, 'left out')]"));
    assertEquals("7 7 100% ", cells(both + "tr[contains(th, 'unknown')]"));
    assertEquals("1,002 640 63.9% 1", cells("//table[@class='figures'][1]/tbody/tr[2]"));
    Map<String, String> json = json(run.out());
    assertEquals("rows", json.get("/population"));
    assertEquals("job = chief", json.get("/explanation/regions/0/conditions/0"));
    assertEquals("2/5", json.get("/explanation/regions/0/contribution/exact"));
    assertEquals("-1/25", json.get("/explanation/rest/exact"));
  }

  private String cells(String row) throws XPathExpressionException {
    return at(
        "concat(%1$s/td[1], ' ', %1$s/td[2], ' ', %1$s/td[3], ' ', %1$s/td[4])".formatted(row));
  }

  /** The figure carries JSON's bounds, and shows them, in this unit, to three digits or outward. */
  private void assertFigure(Map<String, String> json, String range, String path, double unit)
      throws XPathExpressionException {
    assertEquals(json.get(range + "/lower"), at(path + "/@data-lower"));
    assertEquals(json.get(range + "/upper"), at(path + "/@data-upper"));
    double lower = Double.parseDouble(json.get(range + "/lower")) / unit;
    double upper = Double.parseDouble(json.get(range + "/upper")) / unit;
    String[] shown = at(path).replaceAll(".*about |[%)]|exactly ", "").split(" to ", -1);
    double slack = Math.max(-lower, upper) / 100 + (upper - lower) / 10;
    assertEquals(lower, Double.parseDouble(shown[0]), slack);
    assertEquals(upper, Double.parseDouble(shown[shown.length - 1]), slack);
    assertTrue(
        shown.length == 1
            || (Double.parseDouble(shown[0]) <= lower && upper <= Double.parseDouble(shown[1])));
  }

  private void assertAgrees(Map<String, String> json, int groups) throws XPathExpressionException {
    assertEquals(json.get("/verdict"), at("//section[contains(@class, 'verdict')]/span"));
    assertFigure(json, "/results/0", "//span[@class='ratio']", 1);
    assertFigure(json, "/fairness/measures/0/difference", "//span[@class='difference']", 0.01);
    assertEquals("" + groups, at("count(//span[@class='rate'])"));
    String ruler = "//section[@class='rates']//thead//text[last()]";
    double scale = place(ruler + "/@x") / place(ruler) * 100;
    double highest = 0;
    for (int i = 0; i < groups; i++) {
      String row = "//tr[th/bdi='" + json.get(GROUPS + i + "/name") + "']";
      assertFigure(json, GROUPS + i + "/rate", row + "//span[@class='rate']", 0.01);
      assertFigure(json, GROUPS + i + "/share", row + "//span[@class='share']", 0.01);
      double lower = Double.parseDouble(json.get(GROUPS + i + "/rate/lower"));
      double upper = Double.parseDouble(json.get(GROUPS + i + "/rate/upper"));
      assertEquals(lower * scale, place(row + "//rect[@class='sure']/@width"), 0.02);
      assertEquals(upper * scale, place(row + "//line[@class='end'][2]/@x1"), 0.02);
      highest = Math.max(highest, lower);
      if (json.containsKey(GROUPS + i + "/rows/hits")) {
        String total = json.get(GROUPS + i + "/rows/total");
        double hits = Double.parseDouble(json.get(GROUPS + i + "/rows/hits"));
        assertEquals(hits / Double.parseDouble(total) * scale, place(row + "//circle/@cx"), 0.02);
        assertTrue(at(row + "/td[last()]").endsWith("% of " + total));
      }
    }
    assertEquals(
        Double.parseDouble(json.get("/fairness/threshold")) * highest * scale,
        place("//section[@class='rates']//tbody//rect[@class='zone']/@x"),
        0.02);
    int regions = Integer.parseInt(at("count(//tr[@class='region'])"));
    assertTrue(regions > 0);
    assertFalse(json.containsKey("/explanation/regions/" + regions + "/conditions/0"));
    for (int i = 0; i < regions; i++) {
      String region = "/explanation/regions/" + i;
      String row = "//tr[@class='region'][" + (i + 1) + "]";
      assertEquals(json.get(region + "/conditions/0"), at(row + "/th/code"));
      assertFigure(json, region + "/contribution", row + "//span[@class='contribution']", 0.01);
    }
    assertFigure(json, "/explanation/rest", "//tr[@class='rest']//span", 0.01);
  }

  private static String sha256(byte[] bytes) throws Exception {
    return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
  }

  @Test
  void thePageAgreesWithTheJson() throws Exception {
    Invocation run = run(LOANS, "verify", "-", "--json", "--explain");
    assertEquals(List.of(1, ""), List.of(run.status(), run.err()));
    Map<String, String> json = json(run.out());
    assertAgrees(json, 3);
    assertFigure(json, "/results/1", "(//span[@class='value'])[2]", 1);
    assertEquals("home = south", at("//tr[contains(@class, 'short')]/th/bdi"));
    assertEquals("1", at("count(//tr[contains(@class, 'short')])"));
    assertEquals("2", at("count(//svg[@class='plane'])"));
    String[] corner = at("//polyline[@class='lower']/@points").replaceAll(".* ", "").split(",", -1);
    assertEquals(
        Double.parseDouble(json.get("/results/0/lower")),
        1 - Double.parseDouble(corner[1]) / 100,
        1e-3);
    assertEquals("<stdin>" + sha256(LOANS.getBytes(UTF_8)), at("//dl[@class='inputs']").strip());
  }

  @Test
  void anAuditShowsItsRowsItsColumnsAndBothInputs() throws Exception {
    Path model = Path.of("../examples/credit.pmml");
    List<String> rows = Files.readAllLines(Path.of("../examples/applicants.csv")).subList(0, 61);
    String table = String.join("\n", rows);
    Invocation run =
        run(
            table,
            ("audit --model " + model + " --data - --sensitive sex --steps 50000 --json --explain")
                .split(" "));
    Map<String, String> json = json(run.out());
    assertTrue(json.containsKey(GROUPS + "0/rows/hits"));
    assertAgrees(json, 2);
    assertFalse(at("//section[@class='gap']//tbody").contains("kind"));
    assertTrue(at("//section[@class='assumptions']").contains(json.get("/assumptions/1")));
    assertEquals(sha256(Files.readAllBytes(model)), at("//dl[@class='inputs']/dd[1]"));
    assertEquals(sha256(table.getBytes(UTF_8)), at("//dl[@class='inputs']/dd[2]"));
  }

  @Test
  void hostileNamesStayText() throws Exception {
    String group = "</bdi><script>alert(1)</script>&amp;\"'";
    String column = "\" onload=\"x\"><img src=x>";
    String program =
        LOANS
            .replace("\"south\"", Syntax.string(group))
            .replace("\"west\"", Syntax.string("a\u202eb\0\uffff"))
            .replace("income", Syntax.name(column));
    String name = file("it's $(here) &.fr", program);
    Map<String, String> json = json(run("", "verify", name, "--json", "--explain").out());
    assertEquals("home = " + group, json.get("/explanation/worst"));
    assertEquals("home = " + group, at("//tr[contains(@class, 'short')]/th/bdi"));
    assertTrue(at("//tr[@class='region']/th").contains(column));
    assertTrue(at("//svg[@class='plane']/@aria-label").contains(column));
    assertTrue(at("//section[@class='rates']").contains("a\\u202eb\\u0000\ufffd"));
    assertEquals(Path.of(name).getFileName().toString(), at("//article/h1"));
    assertTrue(at("//pre").contains("it'\\''s $(here) &.fr' --json"), at("//pre"));
    assertEquals("0", at("count(//script | //img | //link | //@onload | //@src | //@href)"));
    assertFalse(at("//style").matches("(?s).*(url\\(|@import).*"));
  }

  @Test
  void severalFilesShareAPageThatNamesTheOneThatFailed() throws Exception {
    String sure = file("sure.fr", "x = uniform(0, 1)\nassert Pr[x > 2] < 0.5 or Pr[x > 0] < 0");
    String nobody = file("nobody.fr", LOANS.replace("income - debt > 35", "debt > 30"));
    String broken = file("broken.fr", "x = = 1");
    assertEquals(3, run("", "verify", sure, broken, nobody).status());
    assertEquals("holds undefined", at("concat(//nav//tr[1]/td, ' ', //nav//tr[2]/td)"));
    assertEquals("nobody.fr", at("//article[concat('#', @id) = //nav//tr[2]//a/@href]/h1"));
    assertTrue(at("//section[h2='Not verified']/ul").startsWith(broken + ":1"));
  }

  @Test
  void aRunThatEndsAtOnceStillGivesAPage() throws Exception {
    assertEquals(3, run(LOANS, "verify", "-", "--steps", "1").status());
    assertTrue(at("//section[contains(@class, 'undecided')]").contains("The steps ran out"));
  }

  @Test
  void theTextGivesTheTopRegionsOnRequest() {
    assertFalse(Invocation.of(LOANS, "verify", "-").out().contains("Where the gap"));
    String out = Invocation.of(LOANS, "verify", "-", "--explain", "--timeout", "1800").out();
    assertTrue(
        out.matches("(?s).*region\n([^\n]*income[^\n]*\n){1,3}[^\n]*everyone else\n.*"), out);
  }

  @Test
  void thePageIsTheSameInEveryLocale() throws Exception {
    List<String> pages = new ArrayList<>();
    Locale usual = Locale.getDefault();
    try {
      for (String tag : List.of("en", "tr", "ar-EG-u-nu-arab")) {
        Locale.setDefault(Locale.forLanguageTag(tag));
        run(LOANS, "verify", "-", "--threads", "1");
        String text = Files.readString(report());
        pages.add(text.replaceAll("(?s)found in [0-9.]+ s|\"convergence\".*?</section>", ""));
      }
    } finally {
      Locale.setDefault(usual);
    }
    assertEquals(1, pages.stream().distinct().count());
  }

  @Test
  void aBadPathIsRefusedBeforeTheRunAndNothingIsOverwritten() throws IOException {
    String program = file("loans.html", LOANS);
    Map<String, String> faults =
        Map.of(
            folder + "/./loans.html",
            "is also an input",
            folder + "/absent/report.html",
            "its folder does not exist",
            file("other.fr", LOANS),
            "must end in .html");
    faults.forEach(
        (path, fault) -> {
          Invocation run = Invocation.of("", "verify", program, "--report", path);
          assertEquals(List.of(2, ""), List.of(run.status(), run.out()));
          assertTrue(run.err().contains(fault), run.err());
        });
    String earlier = file("earlier.html", LOANS);
    assertEquals(2, Invocation.of("x = =", "verify", "-", "--report", earlier).status());
    try (Stream<Path> left = Files.list(folder)) {
      for (Path path : left.toList()) {
        assertEquals(LOANS, Files.readString(path));
      }
    }
  }
}
