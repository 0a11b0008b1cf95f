package io.evenhand.bench;

import io.evenhand.solver.Comparison;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Product;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Relation;
import io.evenhand.solver.Term;
import io.evenhand.solver.Variable;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A polynomial formula in QEPCAD's prenex syntax, and its answer read back. */
final class QepcadText {
  private static final Pattern ANSWER =
      Pattern.compile("An equivalent quantifier-free formula:(.*?)={10}", Pattern.DOTALL);
  private static final Pattern TOKEN = Pattern.compile("v\\d+|\\d+|[A-Z]+|/\\\\|\\\\/|[<>/]=|\\S");

  private final List<Variable> variables;
  private final StringBuilder prefix = new StringBuilder();
  private final String input;
  private final Deque<String> tokens = new ArrayDeque<>();

  QepcadText(Formula formula) {
    variables = new ArrayList<>(formula.variables());
    int free = variables.size();
    String matrix = matrix(formula, false);
    String names =
        IntStream.range(0, variables.size())
            .mapToObj(i -> "v" + i)
            .collect(Collectors.joining(","));
    input = "[]\n(" + names + ")\n" + free + "\n" + prefix + "[" + matrix + "].\nfinish\n";
  }

  String input() {
    return input;
  }

  private String matrix(Formula formula, boolean negated) {
    if (formula instanceof Comparison comparison) {
      Relation relation = negated ? comparison.relation().negated() : comparison.relation();
      return polynomial(comparison.term()) + " " + symbol(relation) + " 0";
    }
    if (formula instanceof Formula.Quantified binder) {
      Variable fresh = Variable.of(Integer.MAX_VALUE - variables.size(), "bound");
      prefix
          .append(binder.isUniversal() != negated ? "(A v" : "(E v")
          .append(variables.size())
          .append(")");
      variables.add(fresh);
      return matrix(binder.body().substitute(Map.of(binder.variable(), fresh)), negated);
    }
    if (formula instanceof Formula.Junction junction) {
      return IntStream.range(0, junction.childCount())
          .mapToObj(i -> matrix(junction.child(i), negated))
          .collect(
              Collectors.joining(
                  junction.isConjunction() != negated ? " /\\ " : " \\/ ", "[", "]"));
    }
    if (formula instanceof Formula.Truth truth) {
      return truth.value() != negated ? "0 = 0" : "0 /= 0";
    }
    return matrix(formula.not(), !negated);
  }

  private static String symbol(Relation relation) {
    return relation == Relation.EQUAL
        ? "="
        : relation == Relation.NOT_EQUAL ? "/=" : relation.symbol();
  }

  private String polynomial(Term term) {
    if (term instanceof Variable variable) {
      return "v" + variables.indexOf(variable);
    }
    if (term instanceof Product product) {
      return IntStream.range(0, product.childCount())
          .mapToObj(i -> polynomial(product.child(i)) + "^" + product.exponent(i))
          .collect(Collectors.joining(" "));
    }
    StringBuilder sum = new StringBuilder("(0" + signed(term.offset()));
    for (int i = 0; i < term.addendCount(); i++) {
      sum.append(signed(term.coefficient(i))).append(' ').append(polynomial(term.addend(i)));
    }
    return sum.append(')').toString();
  }

  private static String signed(Rational number) {
    Rational size = number.abs();
    return (number.signum() < 0 ? " - " : " + ")
        + size.numerator()
        + (size.isInteger() ? "" : "/" + size.denominator());
  }

  /** Nothing if QEPCAD did not finish, or warned that its projection may not be valid. */
  Optional<Formula> answer(String output) {
    Matcher found = ANSWER.matcher(output);
    if (!found.find() || output.contains("Error!") || output.contains("Warning!")) {
      return Optional.empty();
    }
    tokens.clear();
    TOKEN.matcher(found.group(1)).results().map(MatchResult::group).forEach(tokens::add);
    return Optional.of(disjunction());
  }

  private boolean accept(String token) {
    return token.equals(tokens.peek()) && tokens.remove(token);
  }

  private Formula disjunction() {
    Formula all = primary();
    while (accept("/\\")) {
      all = all.and(primary());
    }
    return accept("\\/") ? all.or(disjunction()) : all;
  }

  private Formula primary() {
    if (accept("[")) {
      Formula inner = disjunction();
      tokens.remove();
      return inner;
    }
    if (tokens.element().matches("TRUE|FALSE")) {
      return Formula.of(tokens.remove().equals("TRUE"));
    }
    Term left = sum();
    String symbol = tokens.remove();
    Term right = sum();
    return List.of(Relation.values()).stream()
        .filter(relation -> symbol(relation).equals(symbol))
        .map(relation -> left.compare(relation, right))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("QEPCAD's answer has " + symbol));
  }

  private Term sum() {
    Term product = accept("-") ? Term.of(-1) : Term.ONE;
    while (!tokens.isEmpty() && tokens.element().matches("v?\\d+")) {
      String token = tokens.remove();
      Term factor =
          token.startsWith("v")
              ? variables.get(Integer.parseInt(token.substring(1)))
              : Term.of(Rational.of(new BigInteger(token)));
      product = product.times(accept("^") ? factor.pow(Integer.parseInt(tokens.remove())) : factor);
    }
    return accept("+") || "-".equals(tokens.peek()) ? product.plus(sum()) : product;
  }
}
