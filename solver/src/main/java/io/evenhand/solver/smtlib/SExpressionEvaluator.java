package io.evenhand.solver.smtlib;

import io.evenhand.solver.Formula;
import io.evenhand.solver.Node;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Relation;
import io.evenhand.solver.Term;
import io.evenhand.solver.Variable;
import io.evenhand.solver.smtlib.SExpression.Kind;
import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.function.BiConsumer;

/**
 * Gives expressions their values. In place of recursion it keeps a stack of tasks and a stack of
 * values: a task for an expression leaves one value, or schedules tasks that will.
 */
final class SExpressionEvaluator {
  /** A defined function. Each parameter is a list of its name and its sort. */
  record Definition(List<SExpression> parameters, SExpression body) {}

  /** Bound variables are numbered from here, apart from every declared constant. */
  static final int FIRST_BOUND = 1 << 30;

  /** Whether each name of a sort is one for Bool. */
  final Map<String, Boolean> sorts = new HashMap<>(Map.of("Real", false, "Bool", true));

  private final Map<String, Node> constants;
  private final Map<String, Definition> functions;
  private final Limits limits;
  private final Quotients quotients;
  private final BiConsumer<SExpression, Node> naming;
  private final Deque<Runnable> tasks = new ArrayDeque<>();
  private final List<Node> values = new ArrayList<>();
  private Map<String, Node> locals = new HashMap<>();
  private int fresh = FIRST_BOUND;

  /** The last argument is told of each term that is {@code :named}. */
  SExpressionEvaluator(
      Map<String, Node> constants,
      Map<String, Definition> functions,
      Limits limits,
      Quotients quotients,
      BiConsumer<SExpression, Node> naming) {
    this.quotients = quotients;
    this.naming = naming;
    this.constants = constants;
    this.functions = functions;
    this.limits = limits;
  }

  /** The value of an expression in which some parameters are unknown. */
  Node evaluate(List<SExpression> parameters, SExpression expression) {
    locals = new HashMap<>();
    tasks.clear();
    for (SExpression parameter : parameters) {
      locals.put(nameOf(parameter), standIn(parameter, Variable.of(fresh++, nameOf(parameter))));
    }
    schedule(expression);
    while (!tasks.isEmpty()) {
      tasks.pop().run();
    }
    return take(1).get(0);
  }

  /** A list of pairs that each start with a name of their own. */
  static List<SExpression> pairs(SExpression list, String form) {
    Set<String> names = new HashSet<>();
    for (SExpression pair : list.list("a list of " + form)) {
      if (!names.add(pair.list(2, form).get(0).name())) {
        throw pair.error(pair.items().get(0).shown() + " is bound twice");
      }
    }
    return list.items();
  }

  /** Whether a sort, which must be Real or Bool or a name for one, is Bool. */
  boolean isBool(SExpression sort) {
    Boolean bool = sorts.get(sort.text());
    if (bool == null) {
      throw sort.error("expected the sort Real or Bool, but found " + sort.shown());
    }
    return bool;
  }

  Node ofSort(SExpression sort, Node value, SExpression where) {
    return isBool(sort) ? Application.formula(value, where) : Application.term(value, where);
  }

  /** Whether a value depends on a parameter, or on a variable that is bound further out. */
  static boolean hasBoundVariable(Node value) {
    SortedSet<Variable> variables = value.variables();
    return !variables.isEmpty() && variables.last().index() >= FIRST_BOUND;
  }

  private static String nameOf(SExpression pair) {
    return pair.items().get(0).text();
  }

  /** A Bool is the sign of a real variable. */
  private Node standIn(SExpression pair, Variable variable) {
    return isBool(pair.items().get(1)) ? variable.compare(Relation.GREATER, Term.ZERO) : variable;
  }

  private void schedule(SExpression expression) {
    tasks.push(() -> start(expression));
  }

  private void schedule(List<SExpression> expressions) {
    for (int i = expressions.size() - 1; i >= 0; i--) {
      schedule(expressions.get(i));
    }
  }

  private List<Node> take(int count) {
    List<Node> last = values.subList(values.size() - count, values.size());
    List<Node> taken = List.copyOf(last);
    last.clear();
    return taken;
  }

  private void start(SExpression expression) {
    limits.countParts(1, expression);
    if (expression.kind() != Kind.LIST) {
      values.add(atom(expression));
      return;
    }
    switch (expression.head()) {
      case "let" -> let(expression.list(3, "(let ((name term) ...) term)"));
      case "exists", "forall" -> quantifier(expression);
      case "!" -> {
        Application.requireCount(expression, 2, Integer.MAX_VALUE);
        SExpression name = expression.attribute(":named");
        if (name != null) {
          tasks.push(() -> naming.accept(name, values.get(values.size() - 1)));
        }
        schedule(expression.items().get(1));
      }
      default -> call(expression);
    }
  }

  private Node atom(SExpression atom) {
    if (atom.kind() == Kind.NUMBER) {
      if (atom.text().length() > Limits.DIGITS) {
        throw Limits.tooManyDigits(atom);
      }
      return limits.checked(Term.of(Rational.of(new BigDecimal(atom.text()))), atom);
    }
    Node value = locals.getOrDefault(atom.name(), constants.get(atom.name()));
    if (value == null) {
      boolean function =
          functions.containsKey(atom.text()) || Application.OPERATORS.contains(atom.text());
      throw atom.error(atom.shown() + (function ? " needs arguments" : " is not declared"));
    }
    return value;
  }

  private void let(List<SExpression> items) {
    List<SExpression> pairs = pairs(items.get(1), "(name term)");
    tasks.push(() -> within(pairs, take(pairs.size()), items.get(2)));
    schedule(pairs.stream().map(pair -> pair.items().get(1)).toList());
  }

  /** Schedules a body with some names bound, and then the return of what they hid. */
  private void within(List<SExpression> pairs, List<Node> bound, SExpression body) {
    for (int i = 0; i < pairs.size(); i++) {
      String name = nameOf(pairs.get(i));
      Node hidden = locals.put(name, bound.get(i));
      tasks.push(() -> locals.compute(name, (unused, inner) -> hidden));
    }
    schedule(body);
  }

  private void quantifier(SExpression expression) {
    String word = expression.head();
    List<SExpression> items = expression.list(3, "(" + word + " ((name Real) ...) term)");
    List<SExpression> pairs = pairs(items.get(1), "(name sort)");
    if (pairs.isEmpty()) {
      throw items.get(1).error("'" + word + "' needs at least one variable");
    }
    List<Variable> variables = new ArrayList<>();
    List<Node> bound = new ArrayList<>();
    for (SExpression pair : pairs) {
      variables.add(Variable.of(fresh++, nameOf(pair)));
      bound.add(standIn(pair, variables.get(bound.size())));
    }
    tasks.push(
        () ->
            values.add(
                bind(expression, variables, Application.formula(take(1).get(0), items.get(2)))));
    within(pairs, bound, items.get(2));
  }

  private Formula bind(SExpression quantifier, List<Variable> variables, Formula body) {
    boolean universal = quantifier.head().equals("forall");
    int size = Node.postOrder(List.of(body)).size();
    Formula result = body;
    for (int i = variables.size() - 1; i >= 0; i--) {
      limits.countParts(size, quantifier);
      Variable variable = variables.get(i);
      result = universal ? Formula.forall(variable, result) : Formula.exists(variable, result);
      if (result instanceof Formula.Quantified binder
          && -binder.variable().index() > Limits.QUANTIFIED) {
        throw quantifier.error(
            "quantified variables nest deeper than the limit of " + Limits.QUANTIFIED);
      }
    }
    return result;
  }

  private void call(SExpression call) {
    if (call.items().isEmpty()) {
      throw call.error("expected a term, but found ()");
    }
    SExpression head = call.items().get(0);
    String name = head.name();
    List<SExpression> arguments = call.items().subList(1, call.items().size());
    Definition definition = functions.get(name);
    if (locals.containsKey(name) || constants.containsKey(name)) {
      throw head.error(head.shown() + " takes no arguments");
    } else if (definition != null) {
      Application.requireCount(call, definition.parameters.size(), definition.parameters.size());
      tasks.push(() -> enter(definition, arguments));
    } else if (Application.OPERATORS.contains(name)) {
      tasks.push(
          () ->
              values.add(
                  limits.checked(
                      new Application(call, take(arguments.size()), limits, quotients).value(),
                      call)));
    } else {
      throw head.error(head.shown() + " is neither defined nor an operator of real arithmetic");
    }
    schedule(arguments);
  }

  /** A function's body sees its parameters, and none of the caller's local names. */
  private void enter(Definition definition, List<SExpression> arguments) {
    List<Node> given = take(arguments.size());
    Map<String, Node> callers = locals;
    locals = new HashMap<>();
    for (int i = 0; i < given.size(); i++) {
      SExpression parameter = definition.parameters.get(i);
      locals.put(
          nameOf(parameter), ofSort(parameter.items().get(1), given.get(i), arguments.get(i)));
    }
    tasks.push(() -> locals = callers);
    schedule(definition.body);
  }
}
