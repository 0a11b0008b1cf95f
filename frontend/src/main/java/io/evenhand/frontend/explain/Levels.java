package io.evenhand.frontend.explain;

import io.evenhand.solver.Formula;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Relation;
import io.evenhand.solver.Term;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.DoublePredicate;

/**
 * A trait's values, sorted into a few disjoint levels: named values, or the ranges between round
 * numbers. One more level, the last, is for a missing value.
 */
final class Levels {
  private static final int QUANTILES = 40;

  private final Trait trait;

  /** Whether each mark is the upper end of a range, not a value. */
  private final boolean ordered;

  private final List<Rational> marks;
  private final List<String> names;
  private final double[] positions;

  /** Words, a formula, and a test of a trait's value, which all mean the same. */
  record Condition(String text, Formula formula, Trait trait, DoublePredicate test) {}

  private record Clause(String text, Formula formula) {}

  /** The levels of a trait whose simulated values, in ascending order, are these. */
  Levels(Trait trait, double[] sorted) {
    this.trait = trait;
    double[] distinct = Arrays.stream(sorted).distinct().limit(3).toArray();
    TreeMap<Rational, String> named = new TreeMap<>();
    for (Map.Entry<String, Rational> category : trait.categories().entrySet()) {
      named.put(category.getValue(), category.getKey());
    }
    boolean flag = distinct.length < 3 && Arrays.stream(distinct).allMatch(x -> x == Math.rint(x));
    ordered = named.isEmpty() && !flag;
    if (named.isEmpty()) {
      for (BigDecimal number : ordered ? cuts(sorted) : whole(distinct)) {
        named.put(Rational.of(number), number.stripTrailingZeros().toPlainString());
      }
    }
    marks = List.copyOf(named.keySet());
    names = List.copyOf(named.values());
    positions = marks.stream().mapToDouble(Rational::doubleValue).toArray();
  }

  private static Set<BigDecimal> whole(double[] values) {
    Set<BigDecimal> numbers = new TreeSet<>();
    Arrays.stream(values).forEach(value -> numbers.add(new BigDecimal(value)));
    return numbers;
  }

  /** The roundest number between each quantile and the next. */
  private static Set<BigDecimal> cuts(double[] sorted) {
    Set<BigDecimal> cuts = new TreeSet<>();
    for (int i = 0; i < QUANTILES; i++) {
      double low = sorted[(sorted.length - 1) * i / QUANTILES];
      double high = sorted[(sorted.length - 1) * (i + 1) / QUANTILES];
      if (low < high) {
        // A value that many have is itself the natural place to cut.
        boolean common = low == sorted[(sorted.length - 1) * i / QUANTILES + 1];
        cuts.add(common ? decimal(low) : roundest(low, high));
      }
    }
    return cuts;
  }

  /** Without the noise of binary arithmetic. */
  private static BigDecimal decimal(double value) {
    return new BigDecimal(value).round(new MathContext(12));
  }

  private static BigDecimal roundest(double low, double high) {
    BigDecimal from = new BigDecimal(low);
    double size = Math.max(Math.abs(low), Math.abs(high));
    for (int scale = -(int) StrictMath.log10(size) - 1; ; scale++) {
      // Halves first make 5 rounder than 4, and 25 rounder than 24.
      BigDecimal whole = from.setScale(scale, RoundingMode.CEILING);
      BigDecimal half = whole.subtract(BigDecimal.valueOf(5, scale + 1));
      if (whole.doubleValue() < high) {
        return whole;
      } else if (half.doubleValue() >= low && half.doubleValue() < high) {
        return half;
      }
    }
  }

  boolean isOrdered() {
    return ordered;
  }

  /** The last level, which is that of a missing value. */
  int missing() {
    return marks.size() + (ordered ? 1 : 0);
  }

  int levelOf(double value) {
    int found = Arrays.binarySearch(positions, value + 0.0);
    return found >= 0 ? found : ordered && !Double.isNaN(value) ? -found - 1 : missing();
  }

  /**
   * Having one of some levels, which are adjacent if they are ranges. Disjoint sets of levels give
   * disjoint conditions.
   */
  Condition among(BitSet levels) {
    Clause clause = clause(levels);
    return new Condition(
        clause.text,
        clause.formula,
        trait,
        value -> levels.get(levelOf(value)) && (levelOf(value) < missing() || Double.isNaN(value)));
  }

  private Clause clause(BitSet levels) {
    BitSet known = levels.get(0, missing());
    if (known.isEmpty()) {
      return new Clause(trait.name() + " is missing", trait.missing());
    }
    Clause value = ordered ? range(known.nextSetBit(0), known.length() - 1) : oneOf(known);
    return levels.get(missing())
        ? new Clause("(" + value.text + " or missing)", value.formula.or(trait.missing()))
        : new Clause(value.text, value.formula.and(trait.missing().not()));
  }

  private Clause range(int first, int last) {
    boolean from = first > 0;
    boolean to = last < marks.size();
    Formula above = from ? compare(Relation.GREATER, first - 1) : Formula.TRUE;
    Formula below = to ? compare(Relation.AT_MOST, last) : Formula.TRUE;
    String name = trait.name();
    String text =
        to
            ? (from ? names.get(first - 1) + " < " : "") + name + " <= " + names.get(last)
            : name + (from ? " > " + names.get(first - 1) : " is not missing");
    return new Clause(text, above.and(below));
  }

  private Clause oneOf(BitSet levels) {
    List<Formula> tests = new ArrayList<>();
    List<String> in = new ArrayList<>();
    List<String> out = new ArrayList<>();
    for (int level = 0; level < marks.size(); level++) {
      (levels.get(level) ? in : out).add(names.get(level));
      if (levels.get(level)) {
        tests.add(compare(Relation.EQUAL, level));
      }
    }
    // The declared categories are all that there are, so naming the others says the same.
    boolean negated = !trait.categories().isEmpty() && out.size() < in.size();
    List<String> listed = negated ? out : in;
    String text =
        switch (listed.size()) {
          case 0 -> " is not missing";
          case 1 -> (negated ? " != " : " = ") + listed.get(0);
          default -> (negated ? " not in (" : " in (") + String.join(", ", listed) + ")";
        };
    return new Clause(trait.name() + text, Formula.any(tests));
  }

  private Formula compare(Relation relation, int mark) {
    return trait.term().compare(relation, Term.of(marks.get(mark)));
  }
}
