package io.evenhand.frontend.choices;

import static java.util.Objects.requireNonNull;

import io.evenhand.solver.Node;
import io.evenhand.solver.Product;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Smooth;
import io.evenhand.solver.Term;
import io.evenhand.solver.Variable;
import io.evenhand.volume.draw.Distribution;
import io.evenhand.volume.draw.Gaussian;
import io.evenhand.volume.number.Elementary;
import io.evenhand.volume.number.Interval;
import io.evenhand.volume.number.Round;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Encloses terms with their first two derivatives along one dial, over a box and over all runs, by
 * the rules of calculus in interval arithmetic. No condition in a term may depend on that dial.
 *
 * <p>A normal draw has no finite range, so each enclosure also bounds the root mean square. That is
 * a norm, so it adds over sums; over a product, it is one factor's times the other's largest size.
 */
final class Jets {
  /** A random number lies in the range, and its root mean square is at most the norm. */
  record Size(Interval range, double norm) {
    static final Size ZERO = of(Interval.ZERO);
    static final Size ANY = of(Interval.ALL);

    static Size of(Interval range) {
      return new Size(range.rounded(), range.magnitude());
    }

    private static Size of(Interval range, double norm) {
      return new Size(range, Math.min(norm, range.magnitude()));
    }

    Size plus(Size other) {
      return of(range.plus(other.range), Round.sumUp(norm, other.norm));
    }

    Size times(Size other) {
      return of(
          range.times(other.range),
          Math.min(product(norm, other.range.magnitude()), product(other.norm, range.magnitude())));
    }

    Size or(Size other) {
      return of(range.hull(other.range), Round.sumUp(norm, other.norm));
    }
  }

  /** A term, its slope, and the slope of that. */
  record Jet(Size value, Size first, Size second) {
    static Jet still(Size value) {
      return new Jet(value, Size.ZERO, Size.ZERO);
    }

    Jet plus(Jet other) {
      return new Jet(value.plus(other.value), first.plus(other.first), second.plus(other.second));
    }

    Jet times(Jet other) {
      Size mixed = first.times(other.first);
      return new Jet(
          value.times(other.value),
          first.times(other.value).plus(value.times(other.first)),
          second.times(other.value).plus(mixed).plus(mixed).plus(value.times(other.second)));
    }

    /** A function of this, given its value and its two derivatives over this one's range. */
    Jet chained(Interval result, Interval slope, Interval bend) {
      return new Jet(
          Size.of(result),
          first.times(Size.of(slope)),
          first.times(first).times(Size.of(bend)).plus(second.times(Size.of(slope))));
    }

    /** The same where the function may jump or have a kink. */
    Jet rough(Interval result) {
      boolean moves = !first.range.isZero() || !second.range.isZero();
      return moves ? new Jet(Size.of(result), Size.ANY, Size.ANY) : still(Size.of(result));
    }
  }

  private final Map<Variable, Leeway> ranges;
  private final Map<Variable, Rational> slopes;
  private final Map<Variable, Distribution> draws;
  private final Map<Node, Jet> known = new HashMap<>();

  Jets(
      Map<Variable, Leeway> ranges,
      Map<Variable, Rational> slopes,
      Map<Variable, Distribution> draws) {
    this.ranges = ranges;
    this.slopes = slopes;
    this.draws = draws;
  }

  /** An upper bound on the product of two sizes, where zero beats infinity. */
  static double product(double a, double b) {
    return a == 0 || b == 0 ? 0 : Round.productUp(a, b);
  }

  Jet of(Term root) {
    for (Node node :
        Node.postOrder(List.of(root), part -> part instanceof Term && !known.containsKey(part))) {
      if (node instanceof Term term && !known.containsKey(term)) {
        known.put(term, fromParts(term));
      }
    }
    return get(root);
  }

  private Jet get(Term term) {
    return requireNonNull(known.get(term));
  }

  private Jet fromParts(Term term) {
    if (term instanceof Variable variable) {
      return leaf(variable);
    }
    if (term instanceof Term.Choice choice) {
      Jet a = get(choice.then());
      Jet b = get(choice.otherwise());
      return new Jet(a.value.or(b.value), a.first.or(b.first), a.second.or(b.second));
    }
    if (term instanceof Term.Call call) {
      return apply(call.function(), get(call.argument()));
    }
    if (term instanceof Product product) {
      Jet result = power(get(product.child(0)), product.exponent(0));
      for (int i = 1; i < product.childCount(); i++) {
        result = result.times(power(get(product.child(i)), product.exponent(i)));
      }
      return result;
    }
    Jet result = constant(term.offset());
    for (int i = 0; i < term.addendCount(); i++) {
      result = result.plus(get(term.addend(i)).times(constant(term.coefficient(i))));
    }
    return result;
  }

  private static Jet constant(Rational value) {
    return Jet.still(Size.of(Interval.of(value)));
  }

  private Jet leaf(Variable variable) {
    Leeway range = ranges.get(variable);
    if (range != null) {
      Interval slope = Interval.of(slopes.getOrDefault(variable, Rational.ZERO));
      return new Jet(Size.of(range.range()), Size.of(slope), Size.ZERO);
    }
    return Jet.still(
        draws.get(variable) instanceof Gaussian normal
            ? new Size(Interval.ALL, normal.deviation().upper())
            : Size.of(Dependence.support(draws.get(variable))));
  }

  private static Jet power(Jet base, int n) {
    Interval x = base.value.range;
    if (n == 1) {
      return base;
    }
    if (n < 0 && !x.isPositive() && !x.isNegative()) {
      return base.rough(x.pow(n));
    }
    return base.chained(x.pow(n), x.pow(n - 1).times(n), x.pow(n - 2).times(n).times(n - 1));
  }

  private static Jet apply(Smooth function, Jet argument) {
    Interval x = argument.value.range;
    Interval result = Elementary.apply(function, x);
    if ((function == Smooth.SQRT || function == Smooth.LOG) && !x.isPositive()) {
      return argument.rough(result);
    }
    // Each second derivative is the first times this.
    Interval growth = Interval.ALL;
    if (function == Smooth.SQRT || function == Smooth.LOG) {
      growth = Interval.of(function == Smooth.SQRT ? -0.5 : -1).dividedBy(x);
    } else if (function == Smooth.EXP || function == Smooth.SIGMOID) {
      growth = Interval.of(-1, 1);
    } else if (function == Smooth.TANH) {
      growth = Interval.of(-2, 2);
    }
    Interval slope = Elementary.slope(function, x);
    return argument.chained(result, slope, slope.times(growth));
  }
}
