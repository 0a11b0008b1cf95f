package io.evenhand.qe;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.evenhand.solver.Budget;
import io.evenhand.solver.smtlib.SmtLib;
import io.evenhand.solver.smtlib.SmtLibException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Whole scripts, from text to responses. */
class SolvedScriptsTest {
  private static final String XYZ =
      "(declare-const x Real) (declare-fun y () Real) (declare-const z Real)\n";

  private static String run(String script, RealSolver solver, long steps) {
    List<String> responses = new ArrayList<>();
    SmtLib.run(script, solver, responses::add, Budget.unlimited().withSteps(steps));
    return String.join(" ", responses).replaceAll("\\s+", " ");
  }

  private static void responds(String expected, String commands) {
    assertEquals(expected, run(XYZ + commands, new RealSolver(), 100_000));
  }

  /** Each paragraph is a script, with its name and its answer in the first two lines. */
  @TestFactory
  Stream<DynamicTest> knownAnswers() throws IOException {
    try (InputStream in = SolvedScriptsTest.class.getResourceAsStream("/solve.smt2")) {
      return Stream.of(new String(in.readAllBytes(), UTF_8).split("\\R\\R"))
          .map(
              script -> {
                List<String> lines = script.lines().toList();
                return DynamicTest.dynamicTest(
                    lines.get(0),
                    () ->
                        assertEquals(
                            lines.get(1), "; answer: " + run(script, new RealSolver(), 50_000)));
              });
    }
  }

  @Test
  void valuesAreExact() {
    responds(
        "sat ((x (root-obj (+ (^ x 2) (- 2)) 1)) (y (root-obj (+ (^ x 4) (* (- 4) (^ x 2)) 2) 3))"
            + " ((* x x) 2.0) ((/ (- (* y y) x) (- 3)) (- (/ 2.0 3.0))) ((< y 1) true))"
            + " (- 1.4142135623?) 0.25",
        """
        (assert (and (= (* x x) 2) (< x 0) (= (* y y) (+ 2 x)) (> y 0))) (check-sat)
        (get-value (x y (* x x) (/ (- (* y y) x) (- 3)) (< y 1)))
        (set-option :pp.decimal true) (eval x) (eval (/ 1 4))
        """);
  }

  /** At the conjugate y = -x, the polynomial that defines z is zero throughout. */
  @Test
  void aValueSurvivesAConjugateThatWouldLoseIt() {
    responds(
        "sat ((z (root-obj (+ (^ x 2) (- 2)) 2)) ((- x y) 0.0))",
        """
        (assert (and (= (* x x) 2) (> x 0) (= (* y y) 2) (> y 0) (= (* (+ x y) z) (+ 2 (* x y)))))
        (check-sat) (get-value (z (- x y)))
        """);
  }

  @Test
  void scopesTakeTheirNamesAndAssertionsAlong() {
    responds(
        "unsat sat ( (define-fun x () Real 7.0) (define-fun y () Real 0.0) (define-fun z () Real 0.0)"
            + " (define-fun |a b| () Bool true) ) sat",
        """
        (set-logic QF_NRA) (set-info :status sat) (set-option :smt.arith.solver 2)
        (assert (= (* x x) 49)) (push) (declare-const |a b| Real) (assert (< (^ x 4.0) 5))
        (check-sat) (pop 1) (declare-const |a b| Bool) (assert (and |a b| (iff |a b| (> x 0))))
        (check-sat-using qfnra-nlsat) (get-model) (reset) (declare-const x Bool) (check-sat)
        (exit) (check-sat)
        """);
  }

  @Test
  void aCoreKeepsOnlyWhatIsNeeded() {
    responds(
        "sat ((small true) (other true)) unsat (small p) (p)"
            + " (error \"line 5 column 1: model is not available\") done",
        """
        (declare-const p Bool) (assert (! (< (* x x) 1) :named small)) (assert (! (> y 3) :named other))
        (assert (implies p (> x 2))) (check-sat) (get-assignment)
        (check-sat-assuming (p (> z 0))) (get-unsat-core) (get-unsat-assumptions)
        (get-model) (echo "done")
        """);
  }

  @Test
  void divisionByZeroIsSomeFunctionOfTheDividend() {
    responds(
        "sat (((/ 3 0) 1.0) ((/ (+ x 1) y) 5.0) ((/ 9 0) 0.0)) unsat",
        """
        (assert (and (= x 3) (= y 0) (= (/ x 0.0) 1.0) (= (/ 4 y) 5))) (check-sat)
        (get-value ((/ 3 0) (/ (+ x 1) y) (/ 9 0)))
        (assert (and (= (* z z z) 27) (= (/ z y) 2))) (check-sat)
        """);
    responds("sat", "(assert (forall ((t Real)) (= (/ t 0) 4))) (check-sat)");
    responds("sat", "(assert (not (forall ((t Real)) (= (/ t t) 1)))) (check-sat)");
    responds("unsat", "(assert (exists ((t Real)) (and (> t 0) (> (/ t t) 1)))) (check-sat)");
    responds(
        "sat",
        "(assert (and (< (/ 1 0) (/ 2 0)) (forall ((t Real)) (=> (> t 1) (< (/ t t) x))))) (check-sat)");
    // The identity is such a function, but only constant ones are tried.
    responds("unknown", "(assert (forall ((t Real)) (= (/ t 0) t))) (check-sat)");
  }

  @Test
  void eliminationWarnsOnlyWhereAZeroDivisorMatters() {
    Budget budget = Budget.unlimited();
    String guarded = XYZ + "(assert (forall ((t Real)) (=> (> t x 0) (< (/ y t) 1))))";
    assertEquals(Optional.empty(), SmtLib.divisionWarning(guarded, new RealSolver(), budget));
    String open = guarded + "\n(assert (> (/ z y) 1))";
    assertTrue(
        SmtLib.divisionWarning(open, new RealSolver(), budget).orElseThrow().startsWith("3:17: "));
  }

  @Test
  void manyChoicesAreNotSplitIntoCases() {
    String sum =
        IntStream.rangeClosed(1, 24)
            .mapToObj(i -> "(ite (> (* x y) " + i + ") z 0)")
            .collect(Collectors.joining(" ", "(+ ", ")"));
    responds("sat", "(assert (and (= z 2) (= " + sum + " 34))) (check-sat)");
  }

  @Test
  void nestingIsNotLimited() {
    String nested = "(< y 3.)";
    for (int i = 0; i < 600; i++) {
      nested = (i % 2 == 0 ? "(or (> x " : "(and (< z ") + i + ") " + nested + ")";
    }
    responds(
        "sat",
        "(define-sort R () Real) (declare-const w R) (assert (and (> (* x y) w 1) "
            + nested
            + ")) (check-sat)");
  }

  @Test
  void whatIsNotSupportedIsRefusedAtItsPlace() {
    for (String[] each :
        new String[][] {
          {"(declare-const n Int)", "2:18: only constants of the sort Real or Bool"},
          {
            "(assert (= (* x x) 9)) (check-sat) (eval (^ (+ 1 (^ x 1000)) 1000))",
            "2:36: a value has more bits"
          },
          {"(minimize x)", "2:2: 'minimize' is not a supported command"},
          {"(push) (pop 2)", "2:8: cannot pop 2"},
          {"(assert (> (^ x 0.5) 1))", "2:17: an exponent must be"},
          {"(assert (> (sin x) 1))", "2:13: 'sin' is neither"},
          {"(set-option :timeout soon)", "2:22: expected a whole number"},
          {"(assert (> (* (^ x 1000) (+ x 1)) 2)) (check-sat)", "2:39: a polynomial's degree"}
        }) {
      String message =
          assertThrows(SmtLibException.class, () -> responds("", each[0])).getMessage();
      assertTrue(message.startsWith(each[1]), message);
    }
  }

  @Test
  void afterTheBudgetEveryCheckIsUnknown() {
    String script = XYZ + "(assert (= (+ (^ x 5) (* x y z) 1) (^ y 7) (+ 3 (^ z 3) x) (* z y)))";
    String checks = "(check-sat) (assert false) (check-sat)";
    assertEquals("unknown unknown", run(script + checks, new RealSolver(), 12));
  }

  @Test
  void aHelperChangesNoAnswer() {
    String script =
        XYZ
            + """
            (assert (and (= (+ (* x x) (* 2 y y) (* 3 z z)) 5) (= (* x y z) (+ x y (/ 1 3)))
                         (= (+ (^ x 3) y) (* z z))))
            (check-sat) (get-value ((< x 0) (< y 0) (< z 0) (< x y)))
            """;
    int[] jobs = {0};
    Executor threads =
        job -> {
          jobs[0]++;
          new Thread(job).start();
        };
    String alone = run(script, new RealSolver(), 1_000_000);
    assertTrue(alone.startsWith("sat (("), alone);
    assertEquals(alone, run(script, new RealSolver(threads), 1_000_000));
    assertEquals(alone, run(script, new RealSolver(Runnable::run), 1_000_000));
    assertEquals(1, jobs[0]);
  }
}
