package io.evenhand.frontend.language;

import static java.util.Objects.requireNonNull;

import io.evenhand.frontend.language.syntax.Limit;
import io.evenhand.frontend.language.syntax.Source;
import io.evenhand.solver.Budget;
import io.evenhand.solver.Node;
import io.evenhand.solver.Product;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Sum;
import io.evenhand.solver.Term;
import io.evenhand.solver.Variable;
import io.evenhand.volume.draw.Distribution;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Lists the values that a term of discrete draws may take. Some may have no mass. */
public final class Atoms {
  private final Map<Variable, Distribution> draws;
  private final LoweringMeter meter;

  Atoms(Map<Variable, Distribution> draws, LoweringMeter meter) {
    this.draws = draws;
    this.meter = meter;
  }

  /** For a term of a finished program. Null if they are too many, or not known to be discrete. */
  public static @Nullable SortedSet<Rational> of(Term root, Map<Variable, Distribution> draws) {
    LoweringMeter meter = new LoweringMeter(new Source("the population", ""), Budget.unlimited());
    Set<Rational> values = new Atoms(draws, meter).values(root);
    return values == null ? null : new TreeSet<>(values);
  }

  /** Every value that a term may take, and perhaps some more; null if there are too many. */
  @Nullable Set<Rational> values(Term root) {
    Map<Node, Set<Rational>> known = new HashMap<>();
    for (Node node : Node.postOrder(List.of(root), part -> part instanceof Term)) {
      if (node instanceof Term term) {
        Set<Rational> values = fromParts(term, known);
        if (values == null || values.size() > Limit.GROUPS.most()) {
          return null;
        }
        known.put(term, values);
      }
    }
    return known.get(root);
  }

  private @Nullable Set<Rational> fromParts(Term term, Map<Node, Set<Rational>> known) {
    if (term instanceof Variable variable) {
      List<Rational> atoms = ParameterCases.atoms(draws.get(variable));
      return atoms == null ? null : new TreeSet<>(atoms);
    }
    if (term instanceof Term.Choice choice) {
      Set<Rational> both = new TreeSet<>(requireNonNull(known.get(choice.then())));
      both.addAll(requireNonNull(known.get(choice.otherwise())));
      meter.count(both.size());
      return both;
    }
    if (term instanceof Term.Call) {
      return null;
    }
    boolean adds = term instanceof Sum || term instanceof Term.Constant;
    Set<Rational> values = Set.of(adds ? term.offset() : Rational.ONE);
    for (int i = 0; i < term.childCount() && values.size() <= Limit.GROUPS.most(); i++) {
      Set<Rational> next = new TreeSet<>();
      for (Rational part : requireNonNull(known.get(term.child(i)))) {
        Term factor = Term.of(part);
        if (term instanceof Product product) {
          if (Math.abs((long) product.exponent(i)) * part.bitLength() > Limit.NUMBER_BITS.most()) {
            return null;
          }
          factor = factor.pow(product.exponent(i));
        }
        for (Rational value : values) {
          Rational made =
              adds ? value.plus(part.times(term.coefficient(i))) : value.times(factor.offset());
          next.add(meter.built(Term.of(made)).offset());
        }
      }
      values = next;
    }
    return values;
  }
}
