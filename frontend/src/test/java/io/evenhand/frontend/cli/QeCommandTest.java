package io.evenhand.frontend.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.List;
import org.junit.jupiter.api.Test;

class QeCommandTest {
  private static final String SCRIPT =
      """
      ; r\u00e9sum\u00e9
      (declare-const |\u00e2ge| Real)
      (assert (exists ((x Real)) (= (* x x) |\u00e2ge|)))
      """;

  private record Outcome(int status, String out, String err) {}

  private static Outcome run(byte[] input, String... words) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Terminal terminal = new Terminal(new ByteArrayInputStream(input), out, err, false, false);
    int status = Main.run(List.of(words), terminal);
    return new Outcome(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  @Test
  void answersTheExample() {
    String answer =
        "(and (<= (* 4 c) (* b b)) (or (< (+ b (* 2 t)) 0) (< (+ c (* b t) (* t t)) 0)))\n";
    assertEquals(new Outcome(0, answer, ""), run(new byte[0], "qe", "../examples/quadratic.smt2"));
  }

  @Test
  void solvesTheExample() {
    String responses =
        """
        sat
        (
          (define-fun x () Real 1.0)
          (define-fun y () Real (root-obj (+ (^ x 2) (- 3)) 2))
        )
        unsat
        """;
    assertEquals(
        new Outcome(0, responses, ""), run(new byte[0], "solve", "../examples/circles.smt2"));
  }

  @Test
  void solvingSaysWhyItStopped() {
    Outcome refused = run("(check-sat)\n(pop)".getBytes(UTF_8), "solve", "-");
    assertEquals(List.of(2, "sat\n"), List.of(refused.status, refused.out));
    assertTrue(refused.err.startsWith("<stdin>:2:1: cannot pop 1"), refused.err);
    Outcome late = run((SCRIPT + "(check-sat)").getBytes(UTF_8), "solve", "-", "--timeout", "1e-9");
    assertEquals(List.of(3, "unknown\n"), List.of(late.status, late.out));
    assertTrue(late.err.contains("--timeout"), late.err);
  }

  @Test
  void warnsWhereDivisionByZeroMatters() {
    Outcome outcome =
        run("(declare-const a Real) (assert (= (/ 1 a) 0))".getBytes(UTF_8), "qe", "-");
    assertEquals(List.of(0, "(= a 0)\n"), List.of(outcome.status, outcome.out));
    assertTrue(outcome.err.startsWith("<stdin>:1:40: warning: "), outcome.err);
  }

  @Test
  void readsAScriptHoweverItWasSaved() {
    for (byte[] saved :
        List.of(
            SCRIPT.getBytes(UTF_8),
            ("\uFEFF" + SCRIPT).getBytes(UTF_8),
            SCRIPT.getBytes(UTF_16),
            SCRIPT.getBytes(UTF_16LE),
            ("\uFEFF" + SCRIPT).replace("\n", "\r\n").getBytes(UTF_16LE),
            SCRIPT.getBytes(ISO_8859_1),
            SCRIPT.strip().replace(' ', '\t').getBytes(UTF_8))) {
      assertEquals(new Outcome(0, "(>= |\u00e2ge| 0)\n", ""), run(saved, "qe", "-"));
    }
  }

  @Test
  void aMistakeIsShownInItsLine() {
    String message = "<stdin>:4:12: 'y' is not declared\n    (assert (< y 1))\n               ^\n";
    byte[] script = (SCRIPT + "(assert (< y 1))").replace("\n", "\r\n").getBytes(UTF_8);
    assertEquals(new Outcome(2, "", message), run(script, "qe", "-"));
  }

  @Test
  void aLimitOfEliminationIsNamed() {
    String script = "(assert (exists ((x Real)) (> (* (^ x 1000) (+ x 1)) 2)))";
    assertEquals(
        new Outcome(2, "", "<stdin>: a polynomial's degree is above the limit of 1000\n"),
        run(script.getBytes(UTF_8), "qe", "-"));
  }

  @Test
  void aTimeoutIsUndecided() {
    Outcome outcome = run(SCRIPT.getBytes(UTF_8), "qe", "-", "--timeout", "1e-12");
    assertEquals(3, outcome.status);
    assertEquals("", outcome.out);
    assertTrue(outcome.err.startsWith("<stdin>: undecided: the timeout passed"), outcome.err);
    assertEquals(2, run(SCRIPT.getBytes(UTF_8), "qe", "-", "--timeout", "0").status);
    assertEquals(0, run(SCRIPT.getBytes(UTF_8), "qe", "-", "--timeout", "1e999").status);
  }
}
