package io.evenhand.volume.integral;

import io.evenhand.solver.Comparison;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Relation;
import io.evenhand.solver.Sum;
import io.evenhand.solver.Term;
import io.evenhand.solver.Variable;
import io.evenhand.volume.cell.Cell;
import io.evenhand.volume.number.Interval;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Weighs a count, or any sum of terms that have a few values each and are independent given the
 * shared draws. The chances of the sum's values are their convolution. Terms with the same two
 * values and the same chance are joined first, by the binomial theorem.
 */
final class Counter {
  private static final int MOST_VALUES = 16;
  private static final int MOST_NODES = 200;

  private Counter() {}

  /** Returns null unless the event compares such a sum with a number. */
  static Weigher.@Nullable Outcomes of(Formula event, Cell cell, Weigher weigher) {
    if (!(event instanceof Comparison comparison) || comparison.term().addendCount() < 2) {
      return null;
    }
    Term term = comparison.term();
    List<Term> addends = new ArrayList<>();
    for (int i = 0; i < term.addendCount(); i++) {
      addends.add(term.addend(i).times(term.coefficient(i)));
      if (values(addends.get(i), cell) == null) {
        return null;
      }
    }
    Map<Term, Set<Rational>> parts = new LinkedHashMap<>();
    for (List<Integer> group : weigher.sharing.groups(addends)) {
      Sum.Builder sum = new Sum.Builder();
      group.forEach(i -> sum.add(addends.get(i)));
      Term part = sum.build();
      Set<Rational> values = group.size() < addends.size() ? values(part, cell) : null;
      if (values == null) {
        return null;
      }
      parts.put(part, values);
    }
    Map<Map<Rational, Integer>, Integer> copies = new LinkedHashMap<>();
    parts.forEach(
        (part, values) -> copies.merge(chances(part, values, cell, weigher), 1, Integer::sum));
    Weight weight = weigher.weight;
    Map<Rational, Integer> total = Map.of(term.offset(), Weight.ONE);
    for (Map.Entry<Map<Rational, Integer>, Integer> kind : copies.entrySet()) {
      boolean twofold = kind.getKey().size() == 2;
      for (int i = twofold ? 1 : kind.getValue(); i > 0; i--) {
        total =
            convolve(
                total,
                twofold ? binomial(kind.getKey(), kind.getValue(), weight) : kind.getKey(),
                weigher);
      }
    }
    int[] sides = {Weight.ZERO, Weight.ZERO};
    total.forEach(
        (value, chance) -> {
          int side = comparison.relation().holds(value.signum()) ? 0 : 1;
          sides[side] = weight.plus(sides[side], chance);
        });
    return new Weigher.Outcomes(sides[0], sides[1]);
  }

  private static @Nullable Set<Rational> values(Term term, Cell cell) {
    return values(term, cell, new int[] {MOST_NODES});
  }

  /** A few numbers that include all of a term's values, or null. */
  private static @Nullable Set<Rational> values(Term term, Cell cell, int[] fuel) {
    Set<Rational> values = new TreeSet<>();
    if (fuel[0]-- == 0 || fuel[0] < 0) {
      return null;
    } else if (term instanceof Variable draw && cell.domain(draw).isFinite()) {
      cell.domain(draw).spans().forEach(span -> values.add(Objects.requireNonNull(span.atom())));
    } else if (term instanceof Term.Choice choice) {
      for (Term side : List.of(choice.then(), choice.otherwise())) {
        Set<Rational> own = values(side, cell, fuel);
        if (own == null) {
          return null;
        }
        values.addAll(own);
      }
    } else if (term instanceof Sum || term instanceof Term.Constant) {
      values.add(term.offset());
      for (int i = 0; i < term.addendCount(); i++) {
        Set<Rational> own = values.size() > MOST_VALUES ? null : values(term.addend(i), cell, fuel);
        if (own == null) {
          return null;
        }
        List<Rational> before = List.copyOf(values);
        values.clear();
        for (Rational value : own) {
          Rational added = value.times(term.coefficient(i));
          before.forEach(start -> values.add(start.plus(added)));
        }
      }
    }
    return values.isEmpty() || values.size() > MOST_VALUES ? null : values;
  }

  private static Map<Rational, Integer> chances(
      Term part, Set<Rational> values, Cell cell, Weigher weigher) {
    Map<Rational, Integer> chances = new TreeMap<>();
    for (Rational value : values) {
      chances.put(value, weigher.chance(part.compare(Relation.EQUAL, Term.of(value)), cell).yes());
    }
    return chances;
  }

  private static Map<Rational, Integer> binomial(Map<Rational, Integer> one, int n, Weight weight) {
    List<Rational> values = List.copyOf(one.keySet());
    List<Integer> chances = List.copyOf(one.values());
    int[] others = new int[n + 1];
    others[0] = Weight.ONE;
    for (int k = 1; k <= n; k++) {
      others[k] = weight.times(others[k - 1], chances.get(1));
    }
    Map<Rational, Integer> sum = new TreeMap<>();
    // This is C(n, k) · pᵏ, whose first factor alone may be too large for a double.
    int lead = Weight.ONE;
    for (int k = 0; k <= n; k++) {
      Rational value =
          values.get(0).times(Rational.of(k)).plus(values.get(1).times(Rational.of(n - k)));
      sum.put(value, weight.times(lead, others[n - k]));
      int ratio = weight.constant(Interval.of(Rational.of(n - k, k + 1)));
      lead = weight.times(weight.times(lead, chances.get(0)), ratio);
    }
    return sum;
  }

  private static Map<Rational, Integer> convolve(
      Map<Rational, Integer> first, Map<Rational, Integer> second, Weigher weigher) {
    Weight weight = weigher.weight;
    Map<Rational, Integer> sum = new TreeMap<>();
    first.forEach(
        (a, p) -> {
          weigher.count(second.size());
          second.forEach((b, q) -> sum.merge(a.plus(b), weight.times(p, q), weight::plus));
        });
    return sum;
  }
}
