package io.evenhand.qe;

import static java.util.Objects.requireNonNull;

import io.evenhand.qe.LinearRelaxation.Values;
import io.evenhand.qe.Satisfier.Result;
import io.evenhand.qe.algebra.Meter;
import io.evenhand.qe.logic.Atom;
import io.evenhand.qe.logic.Condition;
import io.evenhand.qe.logic.Junction;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Variable;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Leaves the Boolean and linear part of a formula without quantifiers to a {@link
 * LinearRelaxation}. A model of that picks a case: comparisons that together imply the formula.
 * Those that no chain of variables links to a product hold at the model. Either the others have a
 * solution too, or some of them cannot hold together, and that true lemma joins the relaxation.
 * There are finitely many cases.
 */
final class CaseSearch implements Function<Meter, @Nullable Result> {
  private final Formula formula;
  private final LinearRelaxation relaxation = new LinearRelaxation();
  private @Nullable PolynomialTranslation translation;
  private Condition condition = Condition.TRUE;

  /** The case in hand, and the search for its solution. */
  private final Map<Formula, Condition> chosen = new LinkedHashMap<>();

  private @Nullable Portfolio<Result> search;
  private int cases;

  CaseSearch(Formula formula) {
    this.formula = formula;
  }

  @Override
  public @Nullable Result apply(Meter meter) {
    if (translation == null) {
      PolynomialTranslation fresh = new PolynomialTranslation(Opening.CLOSED, meter);
      condition = fresh.condition(formula);
      relaxation.add(condition);
      translation = fresh;
    }
    while (true) {
      if (search == null) {
        Values values = relaxation.solve(meter.budget());
        if (values == null) {
          return new Result(null, List.of(formula));
        }
        // Completing a model costs a check, so it is tried ever more rarely.
        Values whole =
            Integer.bitCount(cases + 1) == 1 ? relaxation.complete(values, meter.budget()) : null;
        if (whole != null) {
          return new Result(new ExactSolution(point(whole, translation)), List.of());
        }
        Set<Condition> implying = new LinkedHashSet<>();
        choose(condition, values, implying);
        chosen.clear();
        for (Condition atom : linkedToAProduct(implying, meter)) {
          chosen.put(translation.formula(atom), atom);
        }
        if (chosen.size() == condition.size()) {
          // The only case is the formula itself, which the other methods have in hand.
          return null;
        }
        search = Satisfier.ofCase(List.copyOf(chosen.keySet()), point(values, translation));
        cases++;
      }
      Result result = search.run(meter.budget(), Portfolio.ALONE);
      if (result.solution() != null) {
        return result;
      }
      relaxation.add(Condition.all(result.core().stream().map(chosen::get).toList()).not());
      search = null;
    }
  }

  private Map<Variable, Rational> point(Values values, PolynomialTranslation names) {
    Map<Variable, Rational> point = new HashMap<>();
    condition.variables().stream().forEach(v -> point.put(names.variable(v), values.of(v)));
    return point;
  }

  /** Adds parts whose relaxations hold, down to atoms that make a condition true. */
  private static void choose(Condition part, Values values, Set<Condition> taken) {
    if (!taken.add(part) || !(part instanceof Junction junction)) {
      return;
    }
    Condition best = null;
    for (Condition each : junction.parts()) {
      if (junction.isConjunction()) {
        choose(each, values, taken);
      } else if ((best == null || cost(each, taken) < cost(best, taken)) && values.meet(each)) {
        best = each;
      }
    }
    if (!junction.isConjunction()) {
      choose(requireNonNull(best), values, taken);
    }
  }

  private static long cost(Condition option, Set<Condition> taken) {
    if (taken.contains(option)) {
      return 0;
    }
    return option instanceof Atom atom ? atom.polynomial().totalDegree() : 2L * option.size();
  }

  private static List<Condition> linkedToAProduct(Set<Condition> parts, Meter meter) {
    List<Condition> atoms = parts.stream().filter(part -> part instanceof Atom).toList();
    BitSet linked = new BitSet();
    for (int before = -1; linked.cardinality() > before; ) {
      before = linked.cardinality();
      meter.count(atoms.size());
      for (Condition atom : atoms) {
        if (atom.mentions(linked) || ((Atom) atom).polynomial().totalDegree() > 1) {
          linked.or(atom.variables());
        }
      }
    }
    return atoms.stream().filter(atom -> atom.mentions(linked)).toList();
  }
}
