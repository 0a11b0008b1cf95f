package io.evenhand.frontend.language;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.evenhand.api.InputException;
import io.evenhand.frontend.program.Program;
import io.evenhand.frontend.program.ProgramValue;
import io.evenhand.solver.Budget;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Rewriter;
import io.evenhand.solver.Term;
import io.evenhand.solver.Variable;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

/**
 * Random programs, run on all paths at once, must agree at each point with the same text run on
 * constants, which takes one path and merges nothing. -Dmerging.rounds=N tries more.
 */
class MergingTest {
  /** Enough inputs for their sum to be kept as a growing {@link GrowingSum}. */
  private static final int INPUTS = 18;

  private static final String MISTAKE = "a mistake";

  private final Random random = new Random(1);
  private int loops;

  private String any(String... options) {
    return options[random.nextInt(options.length)];
  }

  private String value(int depth, boolean inFunction) {
    if (depth == 0) {
      return random.nextInt(40) == 0
          ? "late"
          : any("a", "b", "s", "x" + random.nextInt(4), "" + random.nextInt(3));
    }
    String a = value(depth - 1, inFunction);
    String b = value(random.nextInt(depth), inFunction);
    return switch (random.nextInt(12)) {
      case 0, 1 -> "(" + a + " + " + b + ")";
      case 2 -> "(" + a + " - 2 * " + b + ")";
      case 3 -> "(" + a + " * x1)";
      case 4 -> any("min(", "max(") + a + ", " + b + ")";
      case 5 -> "(" + a + " if " + test(depth - 1, inFunction) + " else " + b + ")";
      case 6 -> "(" + test(depth - 1, inFunction) + ")";
      case 7 -> inFunction ? a : "f(" + a + ", " + b + ")";
      case 8 -> random.nextInt(4) == 0 ? "(" + a + " / (x2 + x3 - 4))" : a;
      default -> a;
    };
  }

  private String test(int depth, boolean inFunction) {
    String test =
        "x" + random.nextInt(6) + any(" < ", " == ", " >= ", " != ") + value(depth, inFunction);
    return switch (random.nextInt(6)) {
      case 0 -> test + any(" and ", " or ", " and not ") + test(0, inFunction);
      case 1 -> "c" + any(" == ", " != ") + any("'p'", "'q'", "0") + " and " + test;
      default -> test;
    };
  }

  private String block(String indent, boolean inFunction) {
    StringBuilder block = new StringBuilder();
    for (int left = 1 + random.nextInt(indent.isEmpty() ? 6 : 3); left > 0; left--) {
      block.append(indent).append(statement(indent, inFunction));
    }
    return block.toString();
  }

  private String statement(String indent, boolean inFunction) {
    String inner = indent + " ";
    return switch (random.nextInt(indent.length() < 3 ? 12 : 7)) {
      case 0, 1 -> any("a", "b", inFunction ? "a" : "late") + " = " + value(2, inFunction) + "\n";
      case 2, 3 -> any("s += ", "s += ", "s -= ", "b += ") + value(1, inFunction) + "\n";
      case 4 -> inFunction ? "pass\n" : "c = " + any("'p'", "'q'", "0", "x0") + "\n";
      case 5 -> inFunction ? "return " + value(1, true) + "\n" : "s = b + s\n";
      case 6 -> random.nextInt(4) == 0 ? "assume(" + test(0, inFunction) + ")\n" : "pass\n";
      case 7, 8, 9 ->
          ("if " + test(1, inFunction) + ":\n" + block(inner, inFunction))
              + any("", indent + "elif " + test(0, inFunction) + ":\n" + block(inner, inFunction))
              + any("", indent + "else:\n" + block(inner, inFunction));
      case 10 -> "for i in range(2):\n" + block(inner, inFunction);
      default -> {
        String n = "n" + loops++;
        yield (n + " = 0\n" + indent + "while " + n + " < " + any("x4", "x5 + x0", "2") + ":\n")
            + (inner + n + " += 1\n" + block(inner, inFunction));
      }
    };
  }

  private String program() {
    StringBuilder sum = new StringBuilder("0");
    for (int i = 0; i < INPUTS; i++) {
      sum.append(" + x").append(i);
    }
    return ("def f(a, b):\n s = "
            + sum
            + "\n"
            + block(" ", true)
            + any(" return s\n", " return a\n"))
        + ("a = x0; b = 1; c = 'p' if x3 else 'q' if x2 else 0; s = " + sum + "\n")
        + ("if x6: late = 1\n" + block("", false));
  }

  private static Program lower(String inputs, String body) {
    return Script.parse("random.fr", inputs + body).lower(2, Budget.unlimited());
  }

  /** The final values at a point, or null if the run is unfinished there. */
  private static String outcome(Program program, Map<Variable, Term> point) {
    Rewriter at = Rewriter.substituting(point);
    if (program.hazards().stream().anyMatch(it -> at.rewrite(it.where()).equals(Formula.TRUE))) {
      return MISTAKE;
    }
    if (at.rewrite(program.unfinished()).equals(Formula.TRUE)) {
      return null;
    }
    if (at.rewrite(program.assumption()).equals(Formula.FALSE)) {
      return "assumed away";
    }
    Map<String, String> values = new TreeMap<>();
    for (Map.Entry<String, ProgramValue> entry : program.values().entrySet()) {
      ProgramValue value = entry.getValue();
      if (at.rewrite(value.unset()).equals(Formula.FALSE)) {
        Term number = at.rewrite(value.term());
        values.put(entry.getKey(), number.toString());
        if (at.rewrite(value.isCategory()).equals(Formula.TRUE)) {
          value.categories().entrySet().stream()
              .filter(code -> code.getValue().equals(number.offset()))
              .forEach(code -> values.put(entry.getKey(), code.getKey()));
        }
      }
    }
    return values.toString();
  }

  private static String outcome(String inputs, String body) {
    try {
      return outcome(lower(inputs, body), Map.of());
    } catch (InputException e) {
      return MISTAKE;
    }
  }

  @Test
  void allPathsAtOnceAgreeWithEachAlone() {
    StringBuilder draws = new StringBuilder();
    for (int i = 0; i < INPUTS; i++) {
      draws.append("x" + i + " = categorical({0: 0.25, 1: 0.25, 2: 0.5})\n");
    }
    int rounds = Integer.getInteger("merging.rounds", 80);
    int valued = 0;
    for (int round = 0; round < rounds; round++) {
      String body = program();
      Program all = lower(draws.toString(), body);
      for (int trial = 0; trial < 5; trial++) {
        Map<Variable, Term> point = new HashMap<>();
        StringBuilder inputs = new StringBuilder();
        for (Variable draw : all.draws().keySet()) {
          point.put(draw, Term.of(random.nextInt(3)));
          inputs.append(draw.name() + " = " + point.get(draw) + "\n");
        }
        String merged = outcome(all, point);
        if (merged != null) {
          assertEquals(outcome(inputs.toString(), body), merged, () -> inputs + body);
          valued += merged.startsWith("{") ? 1 : 0;
        }
      }
    }
    assertTrue(valued > 2 * rounds, valued + " runs ended with values");
  }
}
