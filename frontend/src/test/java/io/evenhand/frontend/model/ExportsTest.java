package io.evenhand.frontend.model;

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
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files from the libraries' own exporters, against their own predictions. make.py wrote both. */
class ExportsTest {
  private static final AuditOptions ONE = AuditOptions.defaults().withFavourable("1");

  static byte[] file(String name) throws IOException {
    try (InputStream in = ExportsTest.class.getResourceAsStream(name)) {
      return in.readAllBytes();
    }
  }

  private static Classifier model(String name) throws IOException {
    return Classifier.read(name, new ByteArrayInputStream(file(name)));
  }

  private static Predictions predict(String name, String table, AuditOptions options)
      throws IOException {
    return model(name)
        .predict(
            "t.csv", new ByteArrayInputStream(table.getBytes(StandardCharsets.UTF_8)), options);
  }

  private static String people() throws IOException {
    return new String(file("people.csv"), StandardCharsets.UTF_8);
  }

  private static void agrees(String name, AuditOptions options) throws IOException {
    List<List<String>> lines = people().lines().map(line -> List.of(line.split(",", -1))).toList();
    int decision = lines.get(0).indexOf(name);
    int score = lines.get(0).indexOf(name + " score");
    Predictions found = predict(name, people(), options);
    assertEquals(lines.size() - 1, found.size());
    for (int row = 0; row < found.size(); row++) {
      List<String> cells = lines.get(row + 1);
      assertEquals(cells.get(decision).equals("1"), found.selected(row), "row " + row);
      if (score >= 0) {
        assertEquals(
            Double.parseDouble(cells.get(score)),
            found.score(row).orElseThrow(),
            2e-5,
            "row " + row);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "catboost.json",
        "catboost-classes.json",
        "radial.onnx",
        "cubic.onnx",
        "platt.onnx",
        "bayes.onnx",
        "bayes-classes.onnx",
        "power.onnx",
        "sparse.json"
      })
  void predictsAsTheLibraryDoes(String name) throws IOException {
    agrees(name, ONE);
  }

  @Test
  void refusesWhatTheExporterWritesWrongly() throws IOException {
    assertTrue(
        assertThrows(InputException.class, () -> agrees("margins.onnx", ONE))
            .getMessage()
            .contains("CalibratedClassifierCV"));
    assertTrue(
        assertThrows(InputException.class, () -> agrees("tuned.onnx", ONE))
            .getMessage()
            .contains("best_threshold_"));
    agrees("tuned.onnx", ONE.withCutoff(new BigDecimal("0.3")));
  }

  @Test
  void scoresNaiveBayesFarFromItsClasses() throws IOException {
    for (String name : List.of("bayes.onnx", "bayes-classes.onnx")) {
      assertTrue(predict(name, "x,z,job,sex\n0,500,?,f\n", ONE).score(0).isPresent(), name);
    }
  }

  @Test
  void matchesCellsWithCatBoostsHashes() throws IOException {
    Predictions found =
        predict(
            "catboost.json",
            "x,z,job,sex,town\n0,1,?,m,Ulm\n0,1,?,m,ULM\n0,1,?,m,Bonn\n0,1,?,m,\n",
            ONE);
    assertEquals(found.score(0), found.score(1));
    assertTrue(found.score(2).isPresent() && found.score(3).isEmpty());
    assertTrue(found.assumptions().toString().contains("does not know 'Bonn'"));
  }

  /** The proved rates must hold those of many people, each decided as {@code predict} decides. */
  @ParameterizedTest
  @ValueSource(strings = {"catboost.json", "radial.onnx", "bayes.onnx"})
  void provesRatesThatSimulationConfirms(String name) throws IOException {
    String program =
        """
        def popModel():
            sex = categorical({"f": 0.5, "m": 0.5})
            job = categorical({"?": 0.5, "1.1": 0.5})
            town = categorical({"Ulm": 0.5, "Basel": 0.5})
            x = uniform(-1, 2)
            z = uniform(-1, 2)
        """;
    Result result =
        model(name)
            .audit(
                Population.parse("p.fr", program),
                ONE.withSensitive("sex"),
                Options.auditDefaults().withWidth(0.05).withSteps(300_000));
    Random random = new Random(1);
    int count = 2000;
    for (Result.Group group : result.fairness().orElseThrow().disparities().get(0).groups()) {
      StringBuilder table = new StringBuilder("sex,job,town,x,z\n");
      for (int i = 0; i < count; i++) {
        table.append(
            String.join(
                ",",
                group.name().substring("sex = ".length()),
                i % 2 == 0 ? "?" : "1.1",
                i % 4 < 2 ? "Ulm" : "Basel",
                "" + random.nextDouble(-1, 2),
                random.nextDouble(-1, 2) + "\n"));
      }
      Predictions rows = predict(name, table.toString(), ONE);
      double seen = (double) IntStream.range(0, count).filter(rows::selected).count() / count;
      Bounds rate = group.rate();
      assertTrue(
          rate.lower() - 0.045 < seen && seen < rate.upper() + 0.045, seen + " against " + rate);
      assertTrue(rate.upper() - rate.lower() < 0.5, rate::toString);
    }
  }
}
