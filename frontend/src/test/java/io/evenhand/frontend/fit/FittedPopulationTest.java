package io.evenhand.frontend.fit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.evenhand.api.AuditOptions;
import io.evenhand.frontend.audit.Fit;
import io.evenhand.frontend.data.Remarks;
import io.evenhand.frontend.language.Script;
import io.evenhand.frontend.program.Program;
import io.evenhand.solver.Budget;
import io.evenhand.volume.draw.Piecewise;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FittedPopulationTest {
  @ParameterizedTest
  @ValueSource(strings = {"sex", "kind, sex", "sex, x > 5"})
  void itsTermsAreThoseThatItsTextMeans(String sensitive) throws IOException {
    Random random = new Random(3);
    StringBuilder table = new StringBuilder("sex,kind,x,y,job\n");
    for (int i = 0; i < 600; i++) {
      int level = random.nextInt(3) == 0 ? 10 : 0;
      String y = i % 9 == 0 ? "" : String.valueOf(level - 2 + random.nextInt(400) / 100.0);
      String job = i % 7 == 0 ? "?" : level > 0 ? "chief" : i % 5 == 0 ? "temp" : "clerk";
      String x = String.valueOf(level + random.nextInt(3));
      table.append(String.join(",", i % 2 == 0 ? "F" : "M", "" + i % 3, x, y, job)).append('\n');
    }
    FittedPopulation fitted =
        Fit.population(
            "t.csv",
            new ByteArrayInputStream(table.toString().getBytes(UTF_8)),
            AuditOptions.defaults().withSensitive(sensitive).withLabel("x > 0"),
            new Remarks(),
            Budget.unlimited());
    Program direct = fitted.program("t");
    Program parsed = Script.parse("t", fitted.text()).lower(1, Budget.unlimited());
    assertEquals(pieces(parsed), pieces(direct));
    direct.values().forEach((name, value) -> assertEquals(parsed.values().get(name), value, name));
    assertEquals(parsed.fairness(), direct.fairness());
  }

  private static List<List<Piecewise.Piece>> pieces(Program program) {
    return program.draws().values().stream().map(draw -> ((Piecewise) draw).pieces()).toList();
  }
}
