package io.evenhand.fuzz;

import java.util.ArrayList;
import java.util.List;

/** Statements and expressions straight from the grammar, with no rule in mind. */
final class FreeShape {
  private final Draft d;
  private final List<String> names;

  /** The statements that may leave the innermost loop or function. */
  private List<String> exits = List.of();

  private String function = "abs";

  private FreeShape(Draft d) {
    this.d = d;
    this.names = new ArrayList<>(d.variables(d.between(1, 3)));
  }

  static String write(Draft d) {
    FreeShape shape = new FreeShape(d);
    if (d.chance(0.25)) {
      shape.define();
    }
    for (int i = d.between(0, 3); i > 0; i--) {
      shape.statement("", 2, shape.names);
    }
    return d.chance(0.6) ? d.compared(shape.number(3)) : shape.condition(2);
  }

  private void define() {
    String name = d.name();
    d.write("def $1(p):", name);
    names.add("p");
    exits = List.of("return p", "return " + d.number());
    statement("    ", 2, List.of("p"));
    d.write("    return " + number(1));
    exits = List.of();
    names.remove("p");
    function = name;
  }

  private void statement(String indent, int depth, List<String> targets) {
    String inner = indent + "    ";
    switch (depth == 0 ? d.between(0, 3) : d.between(0, 9)) {
      case 0, 1 -> d.write(indent + d.among(targets) + " = " + number(2));
      case 2 -> d.write(indent + d.among(targets) + d.any(" += ", " -= ", " *= ") + number(1));
      case 3 -> {
        if (!exits.isEmpty()) {
          d.write(indent + "if " + condition(0) + ": " + d.among(exits));
        } else {
          d.write(indent + (d.chance(0.4) ? "assume(" + condition(1) + ")" : "pass"));
        }
      }
      case 4, 5, 6, 7 -> {
        for (String heading : List.of("if " + condition(1), "elif " + condition(0), "else")) {
          if (heading.startsWith("if") || d.chance(0.4)) {
            d.write(indent + heading + ":");
            statement(inner, depth - 1, targets);
          }
        }
      }
      default -> {
        d.write(
            indent
                + d.any(
                    "for $1 in range($2):",
                    "while bernoulli(0.4):",
                    "while bernoulli(0.6) and $3:"),
            d.name(),
            d.any("2", "3", "0", "3, 0, -2"),
            condition(0));
        List<String> outer = exits;
        exits = new ArrayList<>(outer);
        for (int i = d.between(1, 3); i > 0; i--) {
          statement(inner, depth - 1, targets);
        }
        exits = outer;
      }
    }
  }

  private String number(int depth) {
    if (depth == 0 || d.chance(0.15)) {
      return d.chance(0.7)
          ? d.among(names)
          : d.chance(0.7) ? "(" + d.about(d.number(), "1") + ")" : d.law();
    }
    String form =
        switch (d.between(0, 11)) {
          case 0, 1, 2, 3 -> d.any("($1 + $2)", "($1 - $2)", "($1 + $3 * $2)");
          case 4 -> d.any("($1 * $2)", "($1 ** 2)", "($1 ** 3)", "($1 ** 0)");
          case 5, 6 -> d.any("max($1, $2)", "min($1, $2)", "abs($1)", "max($1, 0)");
          case 7 -> d.any("($1 if $4 else $2)", "($4)");
          case 8 ->
              d.any("exp($1)", "tanh($1)", "sigmoid($1)", "sqrt(abs($1))", "log(1 + abs($1))");
          case 9 -> d.any("($1 / (1 + $2 ** 2))", "($1 / $5 if $5 != 0 else $3)", "($1 / $5)");
          case 10 ->
              d.any(
                  "bernoulli(0.2 if $4 else 0.7)",
                  "normal($1, 1)",
                  "bernoulli(sigmoid($1))",
                  "uniform($5, $5 + abs($1))",
                  "normal(0, abs($1))",
                  "exponential(1 + abs($1))",
                  "binomial(2, sigmoid($1))",
                  "poisson(abs($5))");
          default -> function + "($1)";
        };
    return Draft.fill(
        form,
        number(depth - 1),
        form.contains("$2") ? number(depth - 1) : "",
        d.number(),
        form.contains("$4") ? condition(depth - 1) : "",
        d.among(names));
  }

  private String condition(int depth) {
    return switch (depth == 0 ? 0 : d.between(0, 6)) {
      case 0 -> d.among(names) + d.relation() + (d.chance(0.7) ? d.number() : d.among(names));
      case 1, 2 -> number(depth) + d.relation() + number(depth - 1);
      case 3 -> number(0) + d.inequality() + number(depth) + d.inequality() + number(0);
      case 4 -> "(not " + condition(depth - 1) + ")";
      default -> "(" + condition(depth - 1) + d.any(" and ", " or ") + condition(depth - 1) + ")";
    };
  }
}
