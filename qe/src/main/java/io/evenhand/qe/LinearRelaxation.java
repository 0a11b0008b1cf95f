package io.evenhand.qe;

import io.evenhand.qe.algebra.Monomial;
import io.evenhand.qe.logic.Atom;
import io.evenhand.qe.logic.Condition;
import io.evenhand.qe.logic.Junction;
import io.evenhand.qe.logic.SignSets;
import io.evenhand.solver.Budget;
import io.evenhand.solver.Formula;
import io.evenhand.solver.LinearSolver;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Relation;
import io.evenhand.solver.Rewriter;
import io.evenhand.solver.Sum;
import io.evenhand.solver.Term;
import io.evenhand.solver.Variable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Conditions without quantifiers, in which each product of variables is taken for a variable of its
 * own, with the sign that its factors give it. Every solution of the conditions meets that, so if
 * nothing does, there is none.
 */
final class LinearRelaxation {
  private final LinearSolver solver = new LinearSolver();
  private final Map<List<Integer>, Variable> products = new LinkedHashMap<>();
  private final Map<Condition, Formula> relaxed = new HashMap<>();

  /** Values of the variables and of the products. */
  final class Values {
    private final Map<Variable, Rational> model;
    private final Rewriter substitution;

    private Values(Map<Variable, Rational> model) {
      this.model = model;
      Map<Variable, Term> terms = new HashMap<>();
      products.values().forEach(v -> terms.put(v, Term.of(model.getOrDefault(v, Rational.ZERO))));
      substitution = Rewriter.substituting(terms);
    }

    Rational of(int variable) {
      return model.getOrDefault(product(List.of(variable)), Rational.ZERO);
    }

    /** Whether the relaxation of a part of an added condition holds. */
    boolean meet(Condition part) {
      return substitution.rewrite(relax(part)).equals(Formula.TRUE);
    }
  }

  void add(Condition condition) {
    solver.add(relax(condition));
  }

  /** Null if nothing meets the relaxation. */
  @Nullable Values solve(Budget budget) {
    Map<Variable, Rational> model = Satisfier.model(solver, budget);
    return model == null ? null : new Values(model);
  }

  /**
   * A true solution in which enough variables keep their values for every product to be linear, or
   * null if there is no such solution.
   */
  @Nullable Values complete(Values values, Budget budget) {
    BitSet fixed = new BitSet();
    for (List<Integer> factors : products.keySet()) {
      factors.stream().filter(factor -> !fixed.get(factor)).toList().stream()
          .skip(1)
          .forEach(fixed::set);
    }
    List<Formula> exact = new ArrayList<>();
    products.forEach(
        (factors, product) -> {
          Term value = Term.ONE;
          for (int factor : factors) {
            value =
                value.times(
                    fixed.get(factor) ? Term.of(values.of(factor)) : product(List.of(factor)));
          }
          exact.add(product.compare(Relation.EQUAL, value));
        });
    solver.push();
    try {
      solver.add(Formula.all(exact));
      return solve(budget);
    } finally {
      solver.pop();
    }
  }

  private Formula relax(Condition part) {
    Formula result = relaxed.get(part);
    if (result == null) {
      if (part instanceof Atom atom) {
        Sum.Builder sum = new Sum.Builder();
        for (Monomial term : Monomial.of(atom.polynomial())) {
          List<Integer> factors = term.variables();
          sum.add(Rational.of(term.coefficient()), factors.isEmpty() ? Term.ONE : product(factors));
        }
        result = sum.build().compare(SignSets.relation(atom.signs()), Term.ZERO);
      } else {
        Junction junction = (Junction) part;
        List<Formula> parts = new ArrayList<>();
        for (Condition each : junction.parts()) {
          parts.add(relax(each));
        }
        result = junction.isConjunction() ? Formula.all(parts) : Formula.any(parts);
      }
      relaxed.put(part, result);
    }
    return result;
  }

  private Variable product(List<Integer> factors) {
    Variable known = products.get(factors);
    if (known != null) {
      return known;
    }
    Variable product = Variable.of(products.size(), "product");
    products.put(factors, product);
    if (factors.size() > 1) {
      Formula zero = Formula.FALSE;
      Formula negative = Formula.FALSE;
      for (int factor : factors.stream().distinct().toList()) {
        Term own = product(List.of(factor));
        zero = zero.or(own.compare(Relation.EQUAL, Term.ZERO));
        if (Collections.frequency(factors, factor) % 2 == 1) {
          negative = negative.iff(own.compare(Relation.AT_LEAST, Term.ZERO));
        }
      }
      solver.add(product.compare(Relation.EQUAL, Term.ZERO).iff(zero));
      solver.add(zero.or(product.compare(Relation.LESS, Term.ZERO).iff(negative)));
    }
    return product;
  }
}
