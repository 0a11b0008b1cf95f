package io.evenhand.frontend.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs audit, fit and predict on the files in examples/. */
class DataCommandsTest {
  private static final String MODEL = "--model ../examples/credit.pmml";
  private static final String DATA = "../examples/applicants.csv";

  private record Outcome(int status, String out, String err) {}

  private static Outcome run(String input, String line) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Terminal terminal =
        new Terminal(new ByteArrayInputStream(input.getBytes(UTF_8)), out, err, false, false);
    int status = Main.run(List.of(line.split(" ", -1)), terminal);
    return new Outcome(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  @Test
  void predictFollowsTheRegression() throws IOException {
    List<String> rows = Files.readAllLines(Path.of(DATA));
    List<String> printed = run("", "predict " + MODEL + " --data " + DATA).out().lines().toList();
    assertEquals(rows.size(), printed.size());
    assertEquals("decision,score", printed.get(0));
    for (int i = 1; i < rows.size(); i++) {
      String[] cells = rows.get(i).split(",", -1);
      double logit =
          -2.4
              + (cells[2].equals("part-time") ? -0.32 : cells[2].equals("full-time") ? 0 : -0.26)
              + 0.057 * (cells[3].isEmpty() ? 3 : Double.parseDouble(cells[3]))
              + 0.000092 * Double.parseDouble(cells[4])
              - 0.00013 * Double.parseDouble(cells[5]);
      assertTrue(printed.get(i).startsWith(logit > 0 ? "1," : "0,"), "row " + i);
      double score = Double.parseDouble(printed.get(i).substring(2));
      assertEquals(1 / (1 + Math.exp(-logit)), score, 1e-9);
    }
  }

  @Test
  void predictRepeatsNoCellThatASpreadsheetWouldRun() {
    String table =
        "=1+1,employment,years_in_job,income,debt\n@SUM(A1),=2+2,1,2,3\n+x,full-time,1,2,3";
    Outcome outcome = run(table, "predict " + MODEL + " --data -");
    assertTrue(outcome.out().matches("decision,score\n0,\n0,0\\.[0-9]+\n"), outcome.out());
    assertTrue(outcome.err().contains("no answer for 1 row"), outcome.err());
  }

  @Test
  void auditShowsTheRowsBesideTheProof() {
    Outcome outcome = run("", "audit " + MODEL + " --data " + DATA + " --sensitive sex --json");
    assertEquals(Status.VIOLATED, outcome.status(), outcome.err());
    assertTrue(outcome.out().matches("(?s).*female.*367.*905.*681.*1095.*"), outcome.out());
  }

  @Test
  void whatFitPrintsCanBeAudited() {
    Outcome fitted = run("", "fit " + DATA + " --sensitive sex");
    assertTrue(fitted.out().startsWith("# evenhand population, format 1\n"), fitted.err());
    Outcome audited = run(fitted.out(), "audit " + MODEL + " --population - --sensitive sex");
    assertEquals(Status.VIOLATED, audited.status(), audited.err());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          audit MODEL --sensitive sex                       | --data CSV or --population
          audit MODEL --data DATA                           | missing --sensitive
          audit MODEL --data nowhere.csv --sensitive sex    | nowhere.csv: no such file
          audit --model DATA --data DATA --sensitive sex    | applicants.csv
          fit DATA                                          | missing --sensitive
          fit DATA --sensitive income                       | give a condition
          predict MODEL --data DATA --cutoff 1e999999       | --cutoff cannot be
          predict MODEL --data DATA --inputs a,,b           | a name is empty
          predict MODEL --data -                            | <stdin>: the file is empty
          """)
  void refusesBadUsage(String line, String message) {
    Outcome outcome = run("", line.replace("MODEL", MODEL).replace("DATA", DATA));
    assertEquals(Status.BAD_INPUT, outcome.status());
    assertTrue(outcome.err().contains(message), outcome.err());
    assertEquals("", outcome.out());
  }
}
