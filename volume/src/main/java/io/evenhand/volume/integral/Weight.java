package io.evenhand.volume.integral;

import io.evenhand.solver.Budget;
import io.evenhand.solver.Comparison;
import io.evenhand.solver.Formula;
import io.evenhand.solver.Node;
import io.evenhand.solver.Product;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Smooth;
import io.evenhand.solver.Term;
import io.evenhand.solver.Variable;
import io.evenhand.volume.cell.Cell;
import io.evenhand.volume.cell.OneDraw;
import io.evenhand.volume.draw.Span;
import io.evenhand.volume.number.Enclosures;
import io.evenhand.volume.number.Interval;
import io.evenhand.volume.taylor.Monomials;
import io.evenhand.volume.taylor.Series;
import io.evenhand.volume.taylor.TaylorModel;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * A function of the shared draws, as a straight-line program. An operation names earlier ones by
 * their positions, and equal operations are made once.
 */
final class Weight {
  static final int ZERO = 0;
  static final int ONE = 1;

  private final List<Variable> shared;
  private final List<Operation> operations = new ArrayList<>();
  private final Map<Operation, Integer> positions = new HashMap<>();
  private final Map<Term, Integer> terms = new HashMap<>();

  private final Enclosures ranges;

  /** The ranges of terms over the whole cell, which show that a probability never passes 1. */
  private final Map<Integer, Interval> limits = new HashMap<>();

  private final BitSet needed = new BitSet();

  /** For each shared draw, the numbers that it is compared with. */
  private final List<NavigableSet<Rational>> thresholds = new ArrayList<>();

  private enum Kind {
    CONSTANT,
    DRAW,
    PLUS,
    TIMES,
    POWER,
    CALL,
    POSITIVE_PART,
    BELOW,
    ABOVE,
    BETWEEN,
    /** The second operand where a comparison of the first with zero holds, and else the third. */
    PICK
  }

  /** The label is a number, an exponent, a function, a profile or a comparison, by the kind. */
  private record Operation(Kind kind, Object label, int first, int second, int third) {
    @Override
    public boolean equals(@Nullable Object object) {
      return object instanceof Operation other
          && kind == other.kind
          && first == other.first
          && second == other.second
          && third == other.third
          && label.equals(other.label);
    }

    @Override
    public int hashCode() {
      return ((first * 8191 + second) * 8191 + third) * 31 + label.hashCode();
    }
  }

  Weight(List<Variable> shared, Cell cell) {
    this.ranges = new Enclosures(draw -> cell.domain(draw).hull().range().rounded());
    this.shared = shared;
    for (int i = 0; i < shared.size(); i++) {
      thresholds.add(new TreeSet<>());
    }
    constant(Interval.ZERO);
    constant(Interval.ONE);
  }

  int size() {
    return operations.size();
  }

  NavigableSet<Rational> thresholds(int axis) {
    return thresholds.get(axis);
  }

  private int make(Kind kind, Object label, int first, int second, int third) {
    Operation operation = new Operation(kind, label, first, second, third);
    Integer known = positions.putIfAbsent(operation, operations.size());
    if (known == null) {
      operations.add(operation);
    }
    return known == null ? operations.size() - 1 : known;
  }

  int constant(Interval value) {
    Rational exact = value.exact();
    return make(Kind.CONSTANT, exact != null ? exact : value, ZERO, ZERO, ZERO);
  }

  int plus(int a, int b) {
    return a == ZERO || b == ZERO
        ? a + b
        : make(Kind.PLUS, 0, Math.min(a, b), Math.max(a, b), ZERO);
  }

  int minus(int a, int b) {
    return plus(a, times(constant(Interval.ONE.negate()), b));
  }

  int times(int a, int b) {
    return a <= ONE || b <= ONE ? a * b : make(Kind.TIMES, 0, Math.min(a, b), Math.max(a, b), ZERO);
  }

  int power(int base, int exponent) {
    return exponent == 0
        ? ONE
        : exponent == 1 ? base : make(Kind.POWER, exponent, base, ZERO, ZERO);
  }

  int positivePart(int a) {
    return make(Kind.POSITIVE_PART, 0, a, ZERO, ZERO);
  }

  /** The chance that a profile lies above or below a value. */
  int tail(Profile profile, boolean upper, int value) {
    return make(upper ? Kind.ABOVE : Kind.BELOW, profile, value, ZERO, ZERO);
  }

  /** The chance that a profile lies above one value and below another. */
  int between(Profile profile, int floor, int ceiling) {
    return make(Kind.BETWEEN, profile, floor, ceiling, ZERO);
  }

  /** One of two values, by a condition in the shared draws alone that has no choices. */
  int pick(Formula test, int then, int otherwise) {
    if (test instanceof Formula.Truth || then == otherwise) {
      return test.equals(Formula.FALSE) ? otherwise : then;
    }
    if (test instanceof Formula.Not) {
      return pick(test.not(), otherwise, then);
    }
    if (test instanceof Formula.Junction junction) {
      int value = junction.isConjunction() ? then : otherwise;
      for (int i = 0; i < junction.childCount(); i++) {
        Formula part = junction.child(i);
        value = junction.isConjunction() ? pick(part, value, otherwise) : pick(part, then, value);
      }
      return value;
    }
    Comparison comparison = (Comparison) test;
    if (OneDraw.isThreshold(test)) {
      thresholds(shared.indexOf(test.soleVariable())).add(comparison.term().offset().negate());
    }
    return make(Kind.PICK, test, of(comparison.term()), then, otherwise);
  }

  /** A term in the shared draws alone. Substitution can leave a choice in it, as x / x does. */
  int of(Term root) {
    if (root.has(Node.Feature.CHOICE)) {
      throw new Sharing.TangledException(Set.of());
    }
    for (Node node : Node.postOrder(List.of(root), part -> !terms.containsKey(part))) {
      if (!terms.containsKey(node)) {
        terms.put((Term) node, fromParts((Term) node));
      }
    }
    limits.put(known(root), ranges.of(root));
    return known(root);
  }

  private int known(Term term) {
    return Objects.requireNonNull(terms.get(term));
  }

  private int fromParts(Term term) {
    if (term instanceof Variable draw) {
      return make(Kind.DRAW, shared.indexOf(draw), ZERO, ZERO, ZERO);
    }
    if (term instanceof Term.Call call) {
      return make(Kind.CALL, call.function(), known(call.argument()), ZERO, ZERO);
    }
    if (term instanceof Product product) {
      int result = ONE;
      for (int i = 0; i < product.childCount(); i++) {
        result = times(result, power(known(product.child(i)), product.exponent(i)));
      }
      return result;
    }
    int result = ZERO;
    for (int i = 0; i < term.addendCount(); i++) {
      result =
          plus(result, times(constant(Interval.of(term.coefficient(i))), known(term.addend(i))));
    }
    return plus(result, constant(Interval.of(term.offset())));
  }

  /** From now on, evaluates only what two results need. */
  void keep(int first, int second) {
    needed.set(first);
    needed.set(second);
    for (int i = needed.length() - 1; i > 0; i = needed.previousSetBit(i - 1)) {
      Operation operation = operations.get(i);
      needed.set(operation.first);
      needed.set(operation.second);
      needed.set(operation.third);
    }
    positions.clear();
    terms.clear();
  }

  /**
   * The value on a box of every operation that is kept.
   *
   * @param sides the box, none of whose sides has a threshold inside it
   * @param draws the shared draws on the box
   */
  TaylorModel[] on(List<Span> sides, List<TaylorModel> draws, Monomials basis, Budget budget) {
    TaylorModel[] values = new TaylorModel[operations.size()];
    int done = 0;
    for (int i = needed.nextSetBit(0); i >= 0; i = needed.nextSetBit(i + 1)) {
      if (done++ % 64 == 0) {
        budget.spend(1 + basis.steps(64));
      }
      Operation operation = operations.get(i);
      Object label = operation.label;
      TaylorModel first = values[operation.first];
      TaylorModel second = values[operation.second];
      values[i] =
          switch (operation.kind) {
            case CONSTANT ->
                TaylorModel.of(
                    basis, label instanceof Rational exact ? Interval.of(exact) : (Interval) label);
            case DRAW -> draws.get((Integer) label);
            case PLUS -> first.plus(second);
            case TIMES -> first.times(second);
            case POWER -> Series.pow(first, (Integer) label);
            case CALL -> Series.apply((Smooth) label, first);
            case POSITIVE_PART -> first.positivePart();
            case BELOW -> tail(label, false, operation.first, values, budget);
            case ABOVE -> tail(label, true, operation.first, values, budget);
            case BETWEEN -> between(operation, values, budget);
            case PICK -> {
              Comparison test = (Comparison) label;
              int sign = sign(test, first, sides);
              TaylorModel third = values[operation.third];
              yield sign == 0 ? second.hull(third) : test.relation().holds(sign) ? second : third;
            }
          };
    }
    return values;
  }

  private TaylorModel tail(
      Object profile, boolean upper, int at, TaylorModel[] values, Budget budget) {
    return ((Profile) profile)
        .tail(upper, values[at], limits.getOrDefault(at, Interval.ALL), budget);
  }

  /** From the tails that are the smaller, which keep their digits. */
  private TaylorModel between(Operation window, TaylorModel[] values, Budget budget) {
    TaylorModel below = tail(window.label, false, window.first, values, budget);
    if (below.range().middle() <= 0.5) {
      return tail(window.label, false, window.second, values, budget).minus(below).positivePart();
    }
    return tail(window.label, true, window.first, values, budget)
        .minus(tail(window.label, true, window.second, values, budget))
        .positivePart();
  }

  /** The sign that a comparison's term has almost everywhere in a box, or 0 if that is unknown. */
  private int sign(Comparison test, TaylorModel term, List<Span> sides) {
    if (OneDraw.isThreshold(test)) {
      Rational low = sides.get(shared.indexOf(test.soleVariable())).low();
      return low != null && low.compareTo(test.term().offset().negate()) >= 0 ? 1 : -1;
    }
    Interval digits = term.bounds().digits();
    return digits.isPositive() ? 1 : digits.isNegative() ? -1 : 0;
  }
}
