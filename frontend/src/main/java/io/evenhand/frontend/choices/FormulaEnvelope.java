package io.evenhand.frontend.choices;

import static java.util.Objects.requireNonNull;

import io.evenhand.frontend.choices.Bracket.End;
import io.evenhand.solver.Budget;
import io.evenhand.solver.Comparison;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Node;
import io.evenhand.solver.Product;
import io.evenhand.solver.Relation;
import io.evenhand.solver.Sum;
import io.evenhand.solver.Term;
import io.evenhand.solver.Variable;
import io.evenhand.volume.draw.Distribution;
import io.evenhand.volume.number.Enclosures;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * Takes the parameters out of formulas. For every choice in a box, a formula is true wherever its
 * <em>inner</em> form is, and only where its <em>outer</em> form is.
 *
 * <p>A term becomes a {@link Bracket}. A comparison surely holds if it does at the adverse end, and
 * may hold unless its opposite surely does. The connectives and quantifiers are monotone, and a
 * negation exchanges the two forms. Where a formula is monotone in a parameter, the forms are the
 * formula at that parameter's limits, so nothing is lost.
 */
final class FormulaEnvelope {
  /** Neither has a parameter. */
  record Forms(Formula inner, Formula outer) {
    Forms not() {
      return new Forms(outer.not(), inner.not());
    }
  }

  /** How many nodes are rewritten in a step. */
  private static final int NODES_PER_STEP = 4;

  private final Dependence dependence;
  private final Map<Variable, Leeway> ranges;
  private final Enclosures supports;
  private final Budget budget;
  private final MeanValue meanValue;
  private final Dependence drawn;
  private final Map<Node, Bracket> brackets = new HashMap<>();
  private final Map<Node, Forms> forms = new HashMap<>();

  FormulaEnvelope(
      Dependence dependence,
      Map<Variable, Leeway> ranges,
      Map<Variable, Distribution> draws,
      Budget budget) {
    this.dependence = dependence;
    this.ranges = ranges;
    this.supports = new Enclosures(draw -> Dependence.support(draws.get(draw)));
    this.budget = budget;
    this.meanValue = new MeanValue(ranges);
    this.drawn = new Dependence(draws.keySet(), true);
  }

  Forms of(Formula root) {
    Predicate<Node> open =
        node -> dependence.moves(node) && !brackets.containsKey(node) && !forms.containsKey(node);
    for (Node node : Node.postOrder(List.of(root), open)) {
      if (!open.test(node)) {
        continue;
      }
      budget.spend(1 + node.childCount() / NODES_PER_STEP);
      if (node instanceof Term term) {
        brackets.put(term, enclose(term));
      } else {
        forms.put(node, relax((Formula) node));
      }
    }
    return known(root);
  }

  private Forms known(Formula formula) {
    return dependence.moves(formula)
        ? requireNonNull(forms.get(formula))
        : new Forms(formula, formula);
  }

  private Bracket known(Term term) {
    return dependence.moves(term) ? requireNonNull(brackets.get(term)) : Bracket.exactly(term);
  }

  private Forms relax(Formula formula) {
    if (formula instanceof Comparison comparison) {
      return compare(known(comparison.term()), comparison.relation());
    }
    if (formula instanceof Formula.Quantified binder) {
      Forms body = known(binder.body());
      return new Forms(bind(binder, body.inner), bind(binder, body.outer));
    }
    if (formula instanceof Formula.Junction junction) {
      List<Formula> inner = new ArrayList<>();
      List<Formula> outer = new ArrayList<>();
      for (int i = 0; i < junction.childCount(); i++) {
        inner.add(known(junction.child(i)).inner);
        outer.add(known(junction.child(i)).outer);
      }
      return junction.isConjunction()
          ? new Forms(Formula.all(inner), Formula.all(outer))
          : new Forms(Formula.any(inner), Formula.any(outer));
    }
    return known(formula.not()).not();
  }

  private static Formula bind(Formula.Quantified binder, Formula body) {
    return binder.isUniversal()
        ? Formula.forall(binder.variable(), body)
        : Formula.exists(binder.variable(), body);
  }

  private static Forms compare(Bracket term, Relation relation) {
    if (term.low().isSure() && term.low().equals(term.high())) {
      Formula exact = term.low().term().compare(relation, Term.ZERO);
      return new Forms(exact, exact);
    }
    Bracket opposite = term.negate();
    return switch (relation) {
      case GREATER -> new Forms(term.surelyAbove(true), opposite.surelyAbove(false).not());
      case AT_LEAST -> new Forms(term.surelyAbove(false), opposite.surelyAbove(true).not());
      case EQUAL ->
          new Forms(
              term.surelyAbove(false).and(opposite.surelyAbove(false)),
              term.surelyAbove(true).not().and(opposite.surelyAbove(true).not()));
      case LESS, AT_MOST, NOT_EQUAL -> compare(term, relation.negated()).not();
    };
  }

  private Bracket enclose(Term term) {
    if (term instanceof Variable parameter) {
      return Bracket.of(requireNonNull(ranges.get(parameter)));
    }
    if (term instanceof Term.Call call) {
      return known(call.argument()).apply(call.function(), supports);
    }
    if (term instanceof Product product) {
      return moving(product).times(still(product), supports);
    }
    return term instanceof Term.Choice choice ? choose(choice) : add(term);
  }

  /** The product of the factors that have parameters. */
  private Bracket moving(Product product) {
    Bracket result = Bracket.exactly(Term.ONE);
    for (int i = 0; i < product.childCount(); i++) {
      if (dependence.moves(product.child(i))) {
        result = known(product.child(i)).pow(product.exponent(i), supports).times(result, supports);
      }
    }
    return result;
  }

  /** The product of the others. */
  private Term still(Product product) {
    Term result = Term.ONE;
    for (int i = 0; i < product.childCount(); i++) {
      if (!dependence.moves(product.child(i))) {
        result = result.times(product.child(i).pow(product.exponent(i)));
      }
    }
    return result;
  }

  /** Addends with the same moving factor are taken together, since p·x − p·y has only one p. */
  private Bracket add(Term sum) {
    Sum.Builder fixed = new Sum.Builder().add(sum.offset());
    Map<Term, Bracket> factors = new HashMap<>();
    Map<Term, Sum.Builder> multiples = new LinkedHashMap<>();
    Sum.Builder certain = new Sum.Builder();
    List<Bracket> terms = new ArrayList<>();
    boolean curved = false;
    for (int i = 0; i < sum.addendCount(); i++) {
      curved |= !(sum.addend(i) instanceof Variable) && isCertain(sum.addend(i));
    }
    for (int i = 0; i < sum.addendCount(); i++) {
      Term addend = sum.addend(i);
      if (curved && isCertain(addend)) {
        certain.add(sum.coefficient(i), addend);
        terms.add(known(addend).times(Term.of(sum.coefficient(i)), supports));
        continue;
      }
      if (!dependence.moves(addend)) {
        fixed.add(sum.coefficient(i), addend);
        continue;
      }
      Term still = addend instanceof Product product ? still(product) : Term.ONE;
      Term factor = addend instanceof Product ? addend.dividedBy(still) : addend;
      factors.put(factor, addend instanceof Product product ? moving(product) : known(addend));
      multiples.computeIfAbsent(factor, key -> new Sum.Builder()).add(sum.coefficient(i), still);
    }
    List<Bracket> parts = new ArrayList<>(List.of(Bracket.exactly(fixed.build())));
    if (!terms.isEmpty()) {
      Bracket plain = new Bracket(total(terms, false), total(terms, true));
      parts.add(plain.isExact() ? plain : plain.within(meanValue.of(certain.build())));
    }
    multiples.forEach(
        (factor, multiple) ->
            parts.add(requireNonNull(factors.get(factor)).times(multiple.build(), supports)));
    return new Bracket(total(parts, false), total(parts, true));
  }

  /** Whether it has a parameter and no draw. */
  private boolean isCertain(Term term) {
    return dependence.moves(term) && !drawn.moves(term);
  }

  private static End total(List<Bracket> parts, boolean upper) {
    Sum.Builder sum = new Sum.Builder();
    List<Formula> lost = new ArrayList<>();
    boolean strict = false;
    for (Bracket part : parts) {
      End end = upper ? part.high() : part.low();
      sum.add(end.term());
      lost.add(end.lost());
      strict |= end.strict();
    }
    return new End(sum.build(), Formula.any(lost), strict);
  }

  private Bracket choose(Term.Choice choice) {
    Bracket then = known(choice.then());
    Bracket otherwise = known(choice.otherwise());
    Forms condition = known(choice.condition());
    if (!condition.inner.equals(condition.outer) && choice.condition() instanceof Comparison) {
      Term lead = choice.then().minus(choice.otherwise());
      if (Enclosures.isSignTest(choice.condition(), lead)) {
        return then.max(otherwise);
      }
      if (Enclosures.isSignTest(choice.condition(), lead.negate())) {
        return then.min(otherwise);
      }
    }
    return Bracket.choice(condition.inner, condition.outer, then, otherwise);
  }
}
