package io.evenhand.qe;

import static java.util.Objects.requireNonNull;

import io.evenhand.qe.algebra.Meter;
import io.evenhand.qe.algebra.Monomial;
import io.evenhand.qe.algebra.Polynomial;
import io.evenhand.qe.logic.Atom;
import io.evenhand.qe.logic.Condition;
import io.evenhand.qe.logic.ContextSimplifier;
import io.evenhand.qe.logic.Junction;
import io.evenhand.qe.logic.Quantified;
import io.evenhand.qe.logic.SignSets;
import io.evenhand.solver.Comparison;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Node;
import io.evenhand.solver.Product;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Sum;
import io.evenhand.solver.Term;
import io.evenhand.solver.Variable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;

/**
 * Turns formulas into conditions on polynomials, and back. A part that is not opened becomes a
 * parameter: an answer that is right for every value of the parameter is right for the part.
 */
final class PolynomialTranslation {
  /** The deepest nesting of and, or and quantifiers, each bound variable counting once. */
  static final int MAX_DEPTH = 500;

  private final Opening scope;
  private final Meter meter;
  private final ContextSimplifier pruner;
  private final List<Term> symbols = new ArrayList<>();
  private final Map<Term, Integer> numbers = new HashMap<>();
  private final Map<Node, FractionCases> terms = new HashMap<>();
  private final Map<Node, Condition> formulas = new HashMap<>();
  private final Map<Condition, Formula> restored = new HashMap<>();

  PolynomialTranslation(Opening scope, Meter meter) {
    this.scope = scope;
    this.meter = meter;
    this.pruner = new ContextSimplifier(meter);
  }

  Condition condition(Formula formula) {
    translate(formula);
    return conditionOf(formula);
  }

  /** A positive multiple of a term without choices or divisions. */
  Polynomial polynomial(Term term) {
    translate(term);
    return casesOf(term).only().numerator();
  }

  /** What a polynomial's variable stands for, if there is no smooth function. */
  Variable variable(int number) {
    if (symbols.get(number) instanceof Variable variable) {
      return variable;
    }
    throw new UnsupportedFormulaException("not an algebraic number: " + symbols.get(number));
  }

  /** The existential closure of a condition in the variables, leaving other parameters free. */
  Condition closure(Condition condition) {
    BitSet block = new BitSet();
    for (int i = 0; i < symbols.size(); i++) {
      block.set(i, symbols.get(i) instanceof Variable);
    }
    checkDepth(condition.depth() + block.cardinality());
    return Condition.quantify(false, block, condition);
  }

  private void translate(Node root) {
    Map<Node, Boolean> open = new HashMap<>();
    Predicate<Node> isOpen = node -> open.computeIfAbsent(node, scope::opens);
    for (Node node : Node.postOrder(List.of(root), isOpen)) {
      meter.count(8);
      if (node instanceof Term term) {
        FractionCases cases = isOpen.test(node) ? open(term) : parameter(term);
        checkDepth(cases.depth());
        terms.put(node, cases);
      } else if (node instanceof Formula formula) {
        Condition condition =
            isOpen.test(node)
                ? open(formula)
                : parameter(Term.choice(formula, Term.ONE, Term.ZERO)).hasSign(SignSets.POSITIVE);
        int bound = condition instanceof Quantified q ? q.block().cardinality() : 0;
        checkDepth(condition.depth() + bound);
        formulas.put(node, condition);
      }
    }
  }

  private static void checkDepth(int depth) {
    if (depth > MAX_DEPTH) {
      throw new UnsupportedFormulaException(
          "conditions and quantified variables nest deeper than the limit of " + MAX_DEPTH);
    }
  }

  private FractionCases casesOf(Node term) {
    return requireNonNull(terms.get(term));
  }

  private Condition conditionOf(Node formula) {
    return requireNonNull(formulas.get(formula));
  }

  private int number(Term symbol) {
    return numbers.computeIfAbsent(
        symbol,
        unused -> {
          symbols.add(symbol);
          return symbols.size() - 1;
        });
  }

  private FractionCases parameter(Term term) {
    return FractionCases.of(
        term instanceof Term.Constant
            ? Fraction.of(term.offset())
            : Fraction.ofVariable(number(term)));
  }

  private FractionCases open(Term term) {
    if (term instanceof Term.Call call) {
      throw new UnsupportedFormulaException(
          call.function().name().toLowerCase(Locale.ROOT)
              + " of the quantified variable "
              + call.variables().first().name()
              + " is not supported: a quantifier ranges over polynomial conditions only");
    }
    if (term instanceof Term.Choice choice) {
      return FractionCases.choice(
          conditionOf(choice.condition()),
          casesOf(choice.then()),
          casesOf(choice.otherwise()),
          meter);
    }
    if (term instanceof Product product) {
      FractionCases result = FractionCases.of(Fraction.of(Rational.ONE));
      for (int i = 0; i < product.childCount(); i++) {
        result = times(result, casesOf(product.child(i)).pow(product.exponent(i), meter));
      }
      return result;
    }
    return term instanceof Sum ? sum(term) : parameter(term);
  }

  /** In a long sum, all that needs no opening is one parameter. */
  private FractionCases sum(Term sum) {
    FractionCases result = FractionCases.of(Fraction.of(sum.offset()));
    Sum.Builder closed = new Sum.Builder();
    boolean lumps = scope.lumps(sum);
    for (int i = 0; i < sum.addendCount(); i++) {
      if (lumps && !Opening.isBound(sum.addend(i))) {
        closed.add(sum.coefficient(i), sum.addend(i));
      } else {
        FractionCases scale = FractionCases.of(Fraction.of(sum.coefficient(i)));
        result = plus(result, times(scale, casesOf(sum.addend(i))));
      }
    }
    return plus(result, parameter(closed.build()));
  }

  private FractionCases plus(FractionCases a, FractionCases b) {
    return a.combine(b, (x, y) -> x.plus(y, meter), pruner, meter);
  }

  private FractionCases times(FractionCases a, FractionCases b) {
    return a.combine(b, (x, y) -> x.times(y, meter), pruner, meter);
  }

  private Condition open(Formula formula) {
    if (formula instanceof Formula.Truth truth) {
      return Condition.of(truth.value());
    }
    if (formula instanceof Comparison comparison) {
      return casesOf(comparison.term()).hasSign(SignSets.of(comparison.relation()));
    }
    if (formula instanceof Formula.Quantified binder) {
      BitSet block = new BitSet();
      block.set(number(binder.variable()));
      return Condition.quantify(binder.isUniversal(), block, conditionOf(binder.body()));
    }
    if (formula instanceof Formula.Junction junction) {
      List<Condition> parts = new ArrayList<>();
      for (int i = 0; i < junction.childCount(); i++) {
        parts.add(conditionOf(junction.child(i)));
      }
      return Condition.join(junction.isConjunction(), parts);
    }
    return conditionOf(formula.not()).not();
  }

  /** The formula for a condition without quantifiers. */
  Formula formula(Condition condition) {
    Formula formula = restored.get(condition);
    if (formula == null) {
      meter.count(16);
      if (condition instanceof Atom atom) {
        formula = term(atom.polynomial()).compare(SignSets.relation(atom.signs()), Term.ZERO);
      } else {
        Junction junction = (Junction) condition;
        List<Formula> parts = new ArrayList<>();
        for (Condition part : junction.parts()) {
          parts.add(formula(part));
        }
        formula = junction.isConjunction() ? Formula.all(parts) : Formula.any(parts);
      }
      restored.put(condition, formula);
    }
    return formula;
  }

  /** Substitution, unlike plain multiplication, does not cancel y against a parameter 1 / y. */
  private static Term times(Term a, Term b) {
    if (!a.has(Node.Feature.DIVISION) && !b.has(Node.Feature.DIVISION)) {
      return a.times(b);
    }
    Variable first = Variable.of("a");
    Variable second = Variable.of("b");
    return first.times(second).substitute(Map.of(first, a, second, b));
  }

  private Term term(Polynomial polynomial) {
    Sum.Builder sum = new Sum.Builder();
    for (Monomial monomial : Monomial.of(polynomial)) {
      meter.count(4L * monomial.variables().size());
      Term product = Term.ONE;
      for (int variable : monomial.variables()) {
        product = times(product, symbols.get(variable));
      }
      sum.add(Rational.of(monomial.coefficient()), product);
    }
    return sum.build();
  }
}
