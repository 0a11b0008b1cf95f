package io.evenhand.qe;

import static java.util.Objects.requireNonNull;

import io.evenhand.qe.Satisfier.Result;
import io.evenhand.qe.algebra.Meter;
import io.evenhand.qe.algebra.Monomial;
import io.evenhand.qe.logic.Atom;
import io.evenhand.qe.logic.Condition;
import io.evenhand.qe.logic.Junction;
import io.evenhand.qe.logic.SignSets;
import io.evenhand.solver.Formula;
import io.evenhand.solver.LinearSolver;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Relation;
import io.evenhand.solver.Rewriter;
import io.evenhand.solver.Sum;
import io.evenhand.solver.Term;
import io.evenhand.solver.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Leaves the Boolean and linear part of a formula without quantifiers to the linear solver. Each
 * product of variables becomes a variable of its own, with the sign that its factors give it. Every
 * solution of the formula meets that relaxation, so if nothing does, there is none. A model of it
 * picks a case: comparisons that together imply the formula. Either the case has a solution, or
 * some of its comparisons cannot hold together, and that true lemma joins the relaxation. There are
 * finitely many cases.
 */
final class CaseSearch implements Function<Meter, @Nullable Result> {
  private final Formula formula;
  private final LinearSolver solver = new LinearSolver();
  private final Map<List<Integer>, Variable> products = new HashMap<>();
  private final Map<Condition, Formula> relaxed = new HashMap<>();
  private @Nullable PolynomialTranslation translation;
  private @Nullable Condition condition;

  /** The case in hand: each comparison, its relaxation, and the search. */
  private final Map<Formula, Formula> chosen = new LinkedHashMap<>();

  private @Nullable Portfolio<Result> search;

  CaseSearch(Formula formula) {
    this.formula = formula;
  }

  @Override
  public @Nullable Result apply(Meter meter) {
    if (translation == null || condition == null) {
      translation = new PolynomialTranslation(Opening.CLOSED, meter);
      Condition whole = translation.condition(formula);
      solver.add(relax(whole));
      condition = whole;
    }
    while (true) {
      if (search == null) {
        Map<Variable, Rational> model = Satisfier.model(solver, meter.budget());
        if (model == null) {
          return new Result(null, List.of(formula));
        }
        if (condition.parts(true).stream().allMatch(part -> part instanceof Atom)) {
          // The only case is the formula itself, which the other methods have in hand.
          return null;
        }
        Map<Variable, Term> values = new HashMap<>();
        products
            .values()
            .forEach(v -> values.put(v, Term.of(model.getOrDefault(v, Rational.ZERO))));
        chosen.clear();
        choose(condition, Rewriter.substituting(values), new HashSet<>());
        search = Satisfier.ofCase(List.copyOf(chosen.keySet()));
      }
      Result result = search.run(meter.budget(), Portfolio.ALONE);
      if (result.solution() != null) {
        return result;
      }
      solver.add(Formula.all(result.core().stream().map(chosen::get).toList()).not());
      search = null;
    }
  }

  /** Adds atoms whose relaxations hold in a model, and which make a condition true. */
  private void choose(Condition part, Rewriter model, Set<Condition> seen) {
    if (!seen.add(part)) {
      return;
    }
    if (part instanceof Atom) {
      chosen.put(requireNonNull(translation).formula(part), relax(part));
    } else if (part instanceof Junction junction && junction.isConjunction()) {
      junction.parts().forEach(each -> choose(each, model, seen));
    } else {
      Condition best = null;
      for (Condition option : part.parts(false)) {
        if ((best == null
                || seen.contains(option)
                || (!seen.contains(best) && cost(option) < cost(best)))
            && model.rewrite(relax(option)).equals(Formula.TRUE)) {
          best = option;
        }
      }
      choose(requireNonNull(best), model, seen);
    }
  }

  private static long cost(Condition option) {
    return option instanceof Atom atom ? atom.polynomial().totalDegree() : 2L * option.size();
  }

  private Formula relax(Condition part) {
    Formula result = relaxed.get(part);
    if (result == null) {
      if (part instanceof Atom atom) {
        Sum.Builder sum = new Sum.Builder();
        for (Monomial term : Monomial.of(atom.polynomial())) {
          sum.add(Rational.of(term.coefficient()), product(term.variables()));
        }
        result = sum.build().compare(SignSets.relation(atom.signs()), Term.ZERO);
      } else {
        Junction junction = (Junction) part;
        List<Formula> parts = new ArrayList<>();
        junction.parts().forEach(each -> parts.add(relax(each)));
        result = junction.isConjunction() ? Formula.all(parts) : Formula.any(parts);
      }
      relaxed.put(part, result);
    }
    return result;
  }

  private Term product(List<Integer> factors) {
    Variable known = products.get(factors);
    if (known != null || factors.isEmpty()) {
      return known == null ? Term.ONE : known;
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
