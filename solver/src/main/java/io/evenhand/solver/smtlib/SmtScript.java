package io.evenhand.solver.smtlib;

import io.evenhand.solver.Formula;
import io.evenhand.solver.Node;
import io.evenhand.solver.Relation;
import io.evenhand.solver.Term;
import io.evenhand.solver.Variable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A script's declarations, definitions and assertions, in nested scopes. */
final class SmtScript {
  /** An assertion as it was written, and its value. */
  record Assertion(SExpression term, Formula formula) {}

  /** A declared constant. A Bool is the sign of a real variable. */
  record Constant(SExpression name, Node value) {}

  /** How much there was when a scope was opened. */
  private record Mark(int names, int constants, int assertions) {}

  final List<Assertion> assertions = new ArrayList<>();
  final List<Constant> declared = new ArrayList<>();

  /** Whether declarations and definitions outlast their scopes. */
  boolean global;

  private final SExpressionEvaluator evaluator;
  private final Map<String, Node> constants =
      new HashMap<>(Map.of("true", Formula.TRUE, "false", Formula.FALSE));
  private final Map<String, SExpressionEvaluator.Definition> functions = new HashMap<>();
  private final List<String> names = new ArrayList<>();
  private final Deque<Mark> marks = new ArrayDeque<>();
  private final Limits limits;
  private final boolean solving;
  private int variables;

  /** Only a script that is to be solved may declare a Bool, or use the name of a term. */
  SmtScript(Limits limits, Quotients quotients, boolean solving) {
    this.limits = limits;
    this.solving = solving;
    evaluator = new SExpressionEvaluator(constants, functions, limits, quotients, this::name);
  }

  /** All that a text asserts. Commands that only ask or set something are passed over. */
  Formula read(String text) {
    for (SExpression command : new SExpressionParser(text, limits).commands()) {
      if (!command.head().matches("check-sat|echo|[gs]et-.*")) {
        carryOut(command);
      }
    }
    if (assertions.isEmpty()) {
      throw new SmtLibException(1, 1, "the script asserts nothing");
    }
    return Formula.all(assertions.stream().map(Assertion::formula).toList());
  }

  Node value(SExpression term) {
    return evaluator.evaluate(List.of(), term);
  }

  Assertion assertion(SExpression term) {
    return new Assertion(term, limits.checked(Application.formula(value(term), term), term));
  }

  int depth() {
    return marks.size();
  }

  void push() {
    marks.push(new Mark(names.size(), declared.size(), assertions.size()));
  }

  void pop() {
    Mark mark = marks.pop();
    assertions.subList(mark.assertions, assertions.size()).clear();
    if (!global) {
      List<String> gone = names.subList(mark.names, names.size());
      gone.forEach(constants::remove);
      gone.forEach(functions::remove);
      gone.clear();
      declared.subList(mark.constants, declared.size()).clear();
    }
  }

  /** Carries out a declaration, a definition or an assertion, and refuses any other command. */
  void carryOut(SExpression command) {
    switch (command.head()) {
      case "assert" -> assertions.add(assertion(command.list(2, "(assert term)").get(1)));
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
      case "define-sort" -> {
        List<SExpression> items = command.list(4, "(define-sort name () sort)");
        items.get(2).list(0, "a sort without parameters");
        if (items.get(1).name().matches("Real|Bool")) {
          throw items.get(1).error(items.get(1).shown() + " is already a sort");
        }
        evaluator.sorts.put(items.get(1).name(), evaluator.isBool(items.get(3)));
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
      default -> {
        SExpression head = command.items().get(0);
        throw head.error(head.shown() + " is not a supported command");
      }
    }
  }

  private void declare(SExpression name, SExpression sort) {
    Boolean bool = evaluator.sorts.get(sort.text());
    if (bool == null || (bool && !solving)) {
      String sorts = solving ? "Real or Bool" : "Real";
      throw sort.error(
          "only constants of the sort " + sorts + " can be declared, not " + sort.shown());
    }
    Variable variable = Variable.of(variables++, name.text());
    Node value = bool ? variable.compare(Relation.GREATER, Term.ZERO) : variable;
    constants.put(unused(name), value);
    declared.add(new Constant(name, value));
  }

  private void name(SExpression name, Node value) {
    if (solving && !value.equals(constants.get(name.name()))) {
      if (SExpressionEvaluator.hasBoundVariable(value)) {
        throw name.error("a named term may not depend on a quantified variable or a parameter");
      }
      constants.put(unused(name), value);
    }
  }

  private void define(
      SExpression name, List<SExpression> parameters, SExpression sort, SExpression body) {
    Node value = evaluator.ofSort(sort, evaluator.evaluate(parameters, body), body);
    if (parameters.isEmpty()) {
      constants.put(unused(name), value);
    } else {
      functions.put(unused(name), new SExpressionEvaluator.Definition(parameters, body));
    }
  }

  private String unused(SExpression symbol) {
    String name = symbol.name();
    if (constants.containsKey(name)
        || functions.containsKey(name)
        || (Application.OPERATORS.contains(name) && !Application.EXTENSIONS.contains(name))) {
      throw symbol.error(symbol.shown() + " is already declared");
    }
    names.add(name);
    return name;
  }
}
