package io.evenhand.solver.smtlib;

import static java.util.Objects.requireNonNull;

import io.evenhand.solver.Budget;
import io.evenhand.solver.Comparison;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Node;
import io.evenhand.solver.Product;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Relation;
import io.evenhand.solver.Sum;
import io.evenhand.solver.Term;
import io.evenhand.solver.Variable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * Writes a node without recursion. What is still to be written waits on a stack, as text, as a
 * node, or as a list of those that stands for itself in parentheses.
 */
final class Printer {
  private static final Set<String> RESERVED =
      Set.of("!", "_", "as", "exists", "forall", "let", "match", "par");

  private final Node root;
  private final Budget budget;
  private final Map<Variable, String> names = new HashMap<>();

  Printer(Node root, Budget budget) {
    this.root = root;
    this.budget = budget;
    TreeSet<Variable> variables = new TreeSet<>();
    for (Node node : Node.postOrder(List.of(root))) {
      if (node instanceof Variable variable) {
        variables.add(variable);
      }
    }
    // Free variables come first, so that it is a bound namesake that gets a suffix.
    Set<String> taken = new HashSet<>(Set.of("true", "false"));
    for (Variable variable : variables.descendingSet()) {
      String name = variable.name();
      for (int suffix = 1; !taken.add(name); suffix++) {
        name = variable.name() + "!" + suffix;
      }
      names.put(variable, symbol(name));
    }
  }

  private static String symbol(String name) {
    if (name.contains("|") || name.contains("\\")) {
      throw new IllegalArgumentException("SMT-LIB cannot spell the name " + name);
    }
    boolean simple =
        !name.isEmpty()
            && name.chars().allMatch(SExpressionParser::isSymbolPart)
            && !Character.isDigit(name.charAt(0))
            && !SExpressionParser.isNumber(name)
            && !RESERVED.contains(name);
    return simple ? name : "|" + name + "|";
  }

  String text() {
    StringBuilder text = new StringBuilder();
    Deque<Object> waiting = new ArrayDeque<>(List.of(root));
    long room = Math.min(budget.memory() / 8, Integer.MAX_VALUE / 4);
    while (!waiting.isEmpty()) {
      Object next = waiting.pop();
      if (next instanceof Node node) {
        budget.spend(node.childCount() == 0 ? 0 : 1);
        waiting.push(layout(node));
      } else if (next instanceof List<?> items) {
        text.append('(');
        waiting.push(")");
        for (int i = items.size() - 1; i > 0; i--) {
          waiting.push(items.get(i));
          waiting.push(" ");
        }
        waiting.push(items.get(0));
      } else if (text.append(next).length() > room) {
        throw new Budget.ExhaustedException(Budget.Limit.MEMORY);
      }
    }
    return text.toString();
  }

  private Object layout(Node node) {
    if (node instanceof Variable variable) {
      return requireNonNull(names.get(variable));
    } else if (node instanceof Term.Constant constant) {
      return number(constant.offset());
    } else if (node instanceof Sum sum) {
      Object positive = side(sum, 1);
      Object negative = side(sum, -1);
      return negative.equals("0")
          ? positive
          : positive.equals("0") ? List.of("-", negative) : List.of("-", positive, negative);
    } else if (node instanceof Product product) {
      return product(Rational.ONE, product);
    } else if (node instanceof Comparison comparison) {
      return comparison(comparison.term(), comparison.relation());
    } else if (node instanceof Formula.Truth truth) {
      return Boolean.toString(truth.value());
    } else if (node instanceof Formula.Quantified binder) {
      Object variables = List.of(List.of(binder.variable(), "Real"));
      return List.of(binder.isUniversal() ? "forall" : "exists", variables, binder.body());
    } else if (node instanceof Term.Call call) {
      throw new IllegalArgumentException("SMT-LIB has no function for " + call);
    }
    List<Object> items = new ArrayList<>();
    if (node instanceof Formula.Junction junction) {
      items.add(junction.isConjunction() ? "and" : "or");
    } else {
      items.add(node instanceof Term.Choice ? "ite" : "not");
    }
    for (int i = 0; i < node.childCount(); i++) {
      items.add(node.child(i));
    }
    return items;
  }

  /** What is subtracted moves to the right. So does a number that would stand alone there. */
  private static Object comparison(Term term, Relation relation) {
    if (relation == Relation.NOT_EQUAL) {
      return List.of("not", comparison(term, Relation.EQUAL));
    }
    String symbol = relation == Relation.EQUAL ? "=" : relation.symbol();
    Term varying = term.minus(Term.of(term.offset()));
    return side(varying, -1).equals("0")
        ? List.of(symbol, side(varying, 1), number(term.offset().negate()))
        : List.of(symbol, side(term, 1), side(term, -1));
  }

  /** The sum of the sizes of a term's parts that have one sign. */
  private static Object side(Term term, int sign) {
    List<Object> parts = new ArrayList<>();
    for (int i = 0; i < term.addendCount(); i++) {
      if (term.coefficient(i).signum() == sign) {
        parts.add(product(term.coefficient(i).abs(), term.addend(i)));
      }
    }
    if (term.offset().signum() == sign) {
      parts.add(number(term.offset().abs()));
    }
    return joined("+", parts, "0");
  }

  private static Object product(Rational scale, Term term) {
    List<Object> above = new ArrayList<>();
    List<Object> below = new ArrayList<>();
    if (!scale.equals(Rational.ONE)) {
      above.add(number(scale));
    }
    if (term instanceof Product product) {
      for (int i = 0; i < product.childCount(); i++) {
        int exponent = product.exponent(i);
        (exponent > 0 ? above : below)
            .addAll(Collections.nCopies(Math.abs(exponent), product.child(i)));
      }
    } else {
      above.add(term);
    }
    Object dividend = joined("*", above, "1");
    return below.isEmpty() ? dividend : List.of("/", dividend, joined("*", below, "1"));
  }

  private static Object joined(String operator, List<Object> operands, String neutral) {
    if (operands.size() < 2) {
      return operands.isEmpty() ? neutral : operands.get(0);
    }
    operands.add(0, operator);
    return operands;
  }

  private static String number(Rational value) {
    if (value.signum() < 0) {
      return "(- " + number(value.negate()) + ")";
    }
    return value.isInteger()
        ? value.toString()
        : "(/ " + value.numerator() + " " + value.denominator() + ")";
  }
}
