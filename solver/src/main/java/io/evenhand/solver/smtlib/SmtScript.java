package io.evenhand.solver.smtlib;

import io.evenhand.solver.Budget;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Node;
import io.evenhand.solver.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Carries out a script's commands, and gathers its assertions. */
final class SmtScript {
  private final SExpressionParser parser;
  private final SExpressionEvaluator evaluator;
  private final Map<String, Node> constants =
      new HashMap<>(Map.of("true", Formula.TRUE, "false", Formula.FALSE));
  private final Map<String, SExpressionEvaluator.Definition> functions = new HashMap<>();
  private final List<Formula> assertions = new ArrayList<>();
  private final Limits limits;
  private int declared;

  SmtScript(String text, Budget budget) {
    limits = new Limits(budget);
    parser = new SExpressionParser(text, limits);
    evaluator = new SExpressionEvaluator(constants, functions, limits);
  }

  Formula assertions() {
    for (SExpression command = parser.next();
        command != null && !command.head().equals("exit");
        command = parser.next()) {
      carryOut(command);
    }
    if (assertions.isEmpty()) {
      throw new SmtLibException(1, 1, "the script asserts nothing");
    }
    return Formula.all(assertions);
  }

  private void carryOut(SExpression command) {
    if (command.list("a command in parentheses").isEmpty()) {
      throw command.error("expected a command, but found ()");
    }
    String word = command.head();
    switch (word) {
      case "assert" -> {
        SExpression term = command.list(2, "(assert term)").get(1);
        Formula assertion = Application.formula(evaluator.evaluate(List.of(), term), term);
        assertions.add(limits.checked(assertion, term));
      }
      case "declare-const" -> {
        List<SExpression> items = command.list(3, "(declare-const name Real)");
        declare(items.get(1), items.get(2));
      }
      case "declare-fun" -> {
        List<SExpression> items = command.list(4, "(declare-fun name () Real)");
        if (!items.get(2).list("()").isEmpty()) {
          throw items.get(2).error("a function with arguments must be defined, by define-fun");
        }
        declare(items.get(1), items.get(3));
      }
      case "define-const" -> {
        List<SExpression> items = command.list(4, "(define-const name sort term)");
        define(items.get(1), List.of(), items.get(2), items.get(3));
      }
      case "define-fun" -> {
        List<SExpression> items = command.list(5, "(define-fun name ((name sort) ...) sort term)");
        define(
            items.get(1),
            SExpressionEvaluator.pairs(items.get(2), "(name sort)"),
            items.get(3),
            items.get(4));
      }
      case "check-sat", "echo" -> {}
      default -> {
        if (!word.startsWith("set-") && !word.startsWith("get-")) {
          SExpression head = command.items().get(0);
          throw head.error(head.shown() + " is not a supported command");
        }
      }
    }
  }

  private void declare(SExpression name, SExpression sort) {
    if (!sort.text().equals("Real")) {
      throw sort.error("only constants of the sort Real can be declared, not " + sort.shown());
    }
    constants.put(unused(name), Variable.of(declared++, name.text()));
  }

  private void define(
      SExpression name, List<SExpression> parameters, SExpression sort, SExpression body) {
    String free = unused(name);
    Node value = SExpressionEvaluator.ofSort(sort, evaluator.evaluate(parameters, body), body);
    if (parameters.isEmpty()) {
      constants.put(free, value);
    } else {
      functions.put(free, new SExpressionEvaluator.Definition(parameters, body));
    }
  }

  private String unused(SExpression symbol) {
    String name = symbol.name();
    if (constants.containsKey(name)
        || functions.containsKey(name)
        || (Application.OPERATORS.contains(name) && !Application.EXTENSIONS.contains(name))) {
      throw symbol.error(symbol.shown() + " is already declared");
    }
    return name;
  }
}
