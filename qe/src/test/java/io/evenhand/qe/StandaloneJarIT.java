package io.evenhand.qe;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.evenhand.solver.Budget;
import io.evenhand.solver.Formula;
import io.evenhand.solver.smtlib.SmtLib;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.junit.jupiter.api.Test;

/** The built jar, as another project gets it. */
class StandaloneJarIT {
  private static String place(Class<?> type) throws Exception {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI()).toString();
  }

  @Test
  void bringsNoClassThatAHostCouldHaveToo() throws Exception {
    try (JarFile jar = new JarFile(place(QuantifierElimination.class))) {
      List<String> foreign =
          jar.stream()
              .map(JarEntry::getName)
              .filter(name -> name.endsWith(".class") || name.contains("log4j2"))
              .filter(name -> !name.startsWith("io/evenhand/qe/"))
              .toList();
      assertEquals(List.of(), foreign);
    }
    String published = Files.readString(Path.of(System.getProperty("qe.pom")));
    assertTrue(published.contains("<artifactId>solver</artifactId>"));
    assertFalse(published.contains("<artifactId>jas</artifactId>"));
  }

  /** JAS itself is kept off this class path. */
  @Test
  void factorsWithItsOwnCopyOfJas() {
    Budget budget = Budget.unlimited();
    String script =
        """
        (declare-const a Real)
        (assert (exists ((x Real)) (and (= (+ (^ x 5) (* 2 x x x)) (+ (* 8 x x) 16)) (> x a))))
        """;
    Formula answer = QuantifierElimination.simplify(SmtLib.read(script, budget), budget);
    assertEquals("(< a 2)", SmtLib.print(answer, budget));
  }
}
