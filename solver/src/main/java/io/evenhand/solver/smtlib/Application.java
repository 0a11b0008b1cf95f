package io.evenhand.solver.smtlib;

import io.evenhand.solver.Formula;
import io.evenhand.solver.Node;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Relation;
import io.evenhand.solver.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BinaryOperator;

/** A built-in operator, applied to the values of its arguments. */
record Application(SExpression call, List<Node> values, Limits limits, Quotients quotients) {
  static final Set<String> OPERATORS =
      Set.of(
          "not",
          "and",
          "or",
          "xor",
          "=>",
          "=",
          "distinct",
          "ite",
          "<",
          "<=",
          ">",
          ">=",
          "+",
          "-",
          "*",
          "/",
          "^",
          "abs",
          "to_real",
          "implies",
          "iff");

  /** The operators beyond the theory of reals, which a script may define for itself. */
  static final Set<String> EXTENSIONS = Set.of("^", "abs", "to_real", "implies", "iff");

  private static final int ANY = Integer.MAX_VALUE;

  Node value() {
    return switch (call.items().get(0).text()) {
      case "not" -> formulas(1, 1).get(0).not();
      case "and" -> Formula.all(formulas(0, ANY));
      case "or" -> Formula.any(formulas(0, ANY));
      case "xor" -> fold(formulas(2, ANY), (a, b) -> a.iff(b).not());
      case "iff" -> fold(formulas(2, 2), Formula::iff);
      case "=>", "implies" -> implication(formulas(2, ANY));
      case "=" -> chain(Relation.EQUAL);
      case "<" -> chain(Relation.LESS);
      case "<=" -> chain(Relation.AT_MOST);
      case ">" -> chain(Relation.GREATER);
      case ">=" -> chain(Relation.AT_LEAST);
      case "distinct" -> distinct();
      case "ite" -> choice();
      case "+" -> fold(terms(1, ANY), Term::plus);
      case "*" -> fold(terms(1, ANY), Term::times);
      case "-" -> difference(terms(1, ANY));
      case "/" -> quotient(terms(2, ANY));
      case "^" -> power(terms(2, 2));
      case "abs" -> terms(1, 1).get(0).abs();
      case "to_real" -> terms(1, 1).get(0);
      default -> throw new IllegalStateException("not an operator: " + call.head());
    };
  }

  static Formula formula(Node value, SExpression where) {
    if (value instanceof Formula formula) {
      return formula;
    }
    throw where.error("expected a Bool, but this is a Real");
  }

  static Term term(Node value, SExpression where) {
    if (value instanceof Term term) {
      return term;
    }
    throw where.error("expected a Real, but this is a Bool");
  }

  static void requireCount(SExpression call, int least, int most) {
    int count = call.items().size() - 1;
    if (count < least || count > most) {
      String wanted = (least == most ? "" : "at least ") + least;
      String noun = least == 1 ? " argument" : " arguments";
      throw call.error(call.items().get(0).shown() + " takes " + wanted + noun + ", not " + count);
    }
  }

  private Formula formula(int index) {
    return formula(values.get(index), call.items().get(index + 1));
  }

  private Term term(int index) {
    return term(values.get(index), call.items().get(index + 1));
  }

  private List<Formula> formulas(int least, int most) {
    requireCount(call, least, most);
    List<Formula> formulas = new ArrayList<>();
    for (int i = 0; i < values.size(); i++) {
      limits.countParts(values.get(i).childCount(), call);
      formulas.add(formula(i));
    }
    return formulas;
  }

  private List<Term> terms(int least, int most) {
    requireCount(call, least, most);
    List<Term> terms = new ArrayList<>();
    for (int i = 0; i < values.size(); i++) {
      terms.add(term(i));
    }
    return terms;
  }

  /** Combines by halves, so that a long sum takes time n log n. */
  private <T extends Node> T fold(List<T> operands, BinaryOperator<T> operation) {
    int half = operands.size() / 2;
    if (half == 0) {
      return operands.get(0);
    }
    T left = fold(operands.subList(0, half), operation);
    T right = fold(operands.subList(half, operands.size()), operation);
    return limits.checked(operation.apply(left, right), call);
  }

  private static Formula implication(List<Formula> parts) {
    int last = parts.size() - 1;
    return Formula.all(parts.subList(0, last)).implies(parts.get(last));
  }

  private Formula chain(Relation relation) {
    requireCount(call, 2, ANY);
    List<Formula> links = new ArrayList<>();
    for (int i = 1; i < values.size(); i++) {
      links.add(compare(i - 1, relation, i));
    }
    return Formula.all(links);
  }

  private Formula distinct() {
    requireCount(call, 2, ANY);
    limits.countParts((long) values.size() * values.size() * 4, call);
    List<Formula> pairs = new ArrayList<>();
    for (int i = 0; i < values.size(); i++) {
      for (int j = i + 1; j < values.size(); j++) {
        pairs.add(compare(i, Relation.EQUAL, j).not());
      }
    }
    return Formula.all(pairs);
  }

  private Formula compare(int left, Relation relation, int right) {
    return limits.checked(
        relation == Relation.EQUAL && values.get(left) instanceof Formula truth
            ? truth.iff(formula(right))
            : term(left).compare(relation, term(right)),
        call);
  }

  private Node choice() {
    requireCount(call, 3, 3);
    Formula condition = formula(0);
    return values.get(1) instanceof Formula then
        ? condition.and(then).or(condition.not().and(formula(2)))
        : Term.choice(condition, term(1), term(2));
  }

  private Term difference(List<Term> terms) {
    return terms.size() == 1
        ? terms.get(0).negate()
        : terms.get(0).minus(fold(terms.subList(1, terms.size()), Term::plus));
  }

  private Term quotient(List<Term> terms) {
    Term quotient = terms.get(0);
    for (int i = 1; i < terms.size(); i++) {
      quotient =
          limits.checked(quotients.of(quotient, terms.get(i), call.items().get(i + 1)), call);
    }
    return quotient;
  }

  private Term power(List<Term> terms) {
    SExpression where = call.items().get(2);
    Term base = terms.get(0);
    Rational exponent = terms.get(1).offset();
    if (!(terms.get(1) instanceof Term.Constant) || !exponent.isInteger()) {
      throw where.error("an exponent must be a constant whole number");
    }
    Limits.checkExponent(exponent.doubleValue(), where);
    int size = exponent.abs().numerator().intValue();
    Rational scale = base.addendCount() == 0 ? base.offset() : base.coefficient(0);
    limits.checkBits((scale.bitLength() - 1L) * size, call);
    Term power = limits.checked(base.pow(size), call);
    return exponent.signum() < 0 ? quotients.of(Term.ONE, power, call.items().get(1)) : power;
  }
}
