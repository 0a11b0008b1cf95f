package io.evenhand.qe;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.evenhand.solver.Budget;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Term;
import io.evenhand.solver.Variable;
import io.evenhand.solver.smtlib.SmtLib;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Problems with known answers. Each paragraph of a file is a script, named in its first line. */
class ClassicTest {
  private static final String ANSWER = "; answer: ";

  @TestFactory
  Stream<DynamicTest> classic() throws IOException {
    return cases("/classic.smt2");
  }

  @TestFactory
  Stream<DynamicTest> further() throws IOException {
    return cases("/further.smt2");
  }

  @TestFactory
  Stream<DynamicTest> hard() throws IOException {
    return cases("/hard.smt2");
  }

  private static Stream<DynamicTest> cases(String file) throws IOException {
    try (InputStream in = ClassicTest.class.getResourceAsStream(file)) {
      return Stream.of(new String(in.readAllBytes(), UTF_8).split("\\R\\R"))
          .map(script -> DynamicTest.dynamicTest(script.split("\\R", -1)[0], () -> check(script)));
    }
  }

  private static void check(String script) {
    Budget budget = Budget.unlimited().withSteps(300_000);
    String known = script.lines().filter(line -> line.startsWith(ANSWER)).findFirst().orElseThrow();
    String declarations = script.substring(0, script.indexOf("(assert")) + "(assert ";
    Formula expected = SmtLib.read(declarations + known.substring(ANSWER.length()) + ")", budget);
    Formula problem = SmtLib.read(script, budget);
    String printed = SmtLib.print(QuantifierElimination.simplify(problem, budget), budget);
    assertTrue(printed.length() <= 3 * known.length(), printed);
    assertFalse(printed.contains("ite") || printed.contains("Real"), printed);
    Formula answer = SmtLib.read(declarations + printed + ")", budget);
    Random random = new Random(1);
    for (int i = 0; i < 100; i++) {
      Map<Variable, Term> point = Formulas.point(random, problem.variables());
      assertEquals(Oracle.holds(expected, point), Oracle.holds(answer, point), printed + point);
    }
    // Along a line, the comparison takes in the irrational boundary points too.
    Formula differ = expected.iff(answer).not();
    for (Variable along : problem.variables()) {
      Map<Variable, Term> line = Formulas.point(random, problem.variables());
      line.remove(along);
      assertFalse(Oracle.decide(false, differ.substitute(line)), printed + line);
    }
  }
}
