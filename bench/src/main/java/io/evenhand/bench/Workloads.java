package io.evenhand.bench;

import io.evenhand.frontend.program.Program;
import io.evenhand.frontend.verify.ScriptSubject;
import io.evenhand.solver.Budget;
import io.evenhand.solver.Formula;
import io.evenhand.volume.cell.Cell;
import io.evenhand.volume.circuit.Circuit;
import io.evenhand.volume.circuit.Compiler;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;

/** Seeded programs of any size, as source text. */
public final class Workloads {
  private static final int COLUMNS = 12;
  private static final int VALUES = 16;

  private final Random random = new Random(1);
  private final StringBuilder text = new StringBuilder();

  private Workloads() {}

  /** A linear model over Gaussian features, whose means depend on the group. */
  public static String linear(int features) {
    Workloads program = new Workloads();
    program.line(0, "g = bernoulli(0.3)");
    List<String> names = new ArrayList<>();
    for (int i = 0; i < features; i++) {
      names.add("x" + i);
      program.line(0, "x" + i + " = normal(" + program.number() + " if g == 1 else 0, 3)");
    }
    return program.deciding(program.sum(names));
  }

  /** A sum of balanced trees over categorical columns. */
  public static String forest(int trees, int leaves) {
    Workloads program = new Workloads();
    program.columns();
    program.line(0, "score = 0");
    for (int tree = 0; tree < trees; tree++) {
      int[] to = new int[COLUMNS];
      Arrays.fill(to, VALUES);
      program.tree(0, leaves, new int[COLUMNS], to);
      program.line(0, "score += leaf");
    }
    return program.deciding("score");
  }

  /** A ReLU network over categorical columns. */
  public static String network(int... widths) {
    Workloads program = new Workloads();
    List<String> layer = program.columns();
    for (int depth = 0; depth < widths.length; depth++) {
      List<String> next = new ArrayList<>();
      for (int unit = 0; unit < widths[depth]; unit++) {
        next.add("h" + depth + "_" + unit);
        program.line(0, next.get(unit) + " = max(0, " + program.sum(layer) + ")");
      }
      layer = next;
    }
    return program.deciding(program.sum(layer));
  }

  private List<String> columns() {
    line(0, "g = bernoulli(0.3)");
    List<String> names = new ArrayList<>();
    for (int column = 0; column < COLUMNS; column++) {
      List<String> masses = new ArrayList<>();
      for (int value = 0; value < VALUES; value++) {
        masses.add(value + ": " + (value % 2 == column % 2 ? 3 : 1) + " / " + 2 * VALUES);
      }
      names.add("x" + column);
      line(0, "x" + column + " = categorical({" + String.join(", ", masses) + "})");
    }
    return names;
  }

  /** Every leaf can be reached: a test falls inside the range that its ancestors leave. */
  private void tree(int depth, int leaves, int[] from, int[] to) {
    if (leaves == 1) {
      line(depth, "leaf = " + number());
      return;
    }
    int column = random.nextInt(COLUMNS);
    while (to[column] - from[column] < 2) {
      column = random.nextInt(COLUMNS);
    }
    int[] below = to.clone();
    int[] above = from.clone();
    below[column] = (from[column] + to[column]) / 2;
    above[column] = below[column];
    line(depth, "if x" + column + " < " + below[column] + ":");
    tree(depth + 1, leaves / 2, from, below);
    line(depth, "else:");
    tree(depth + 1, leaves - leaves / 2, above, to);
  }

  private String sum(List<String> names) {
    StringBuilder sum = new StringBuilder(number());
    for (String name : names) {
      sum.append(" + ").append(number()).append(" * ").append(name);
    }
    return sum.toString();
  }

  private String number() {
    return Double.toString((random.nextInt(2000) - 999.5) / 1000);
  }

  private void line(int indent, String line) {
    text.append("    ".repeat(indent)).append(line).append('\n');
  }

  private String deciding(String score) {
    line(0, "sensitiveAttribute(g == 1)");
    line(0, "fairnessTarget(" + score + " > 0.2 * g)");
    return text.toString();
  }

  /** The circuit of a program's decision, in the whole space. */
  public static Circuit circuit(String text) {
    Program program = ScriptSubject.parse("workload", text, Map.of()).lower(1, Budget.unlimited());
    Formula selected = Objects.requireNonNull(program.fairness().target());
    return Compiler.compile(Formula.TRUE, selected, Cell.of(program.draws()));
  }
}
