package io.evenhand.frontend.choices;

import static java.util.Objects.requireNonNull;

import io.evenhand.frontend.choices.Jets.Jet;
import io.evenhand.solver.Comparison;
import io.evenhand.solver.Node;
import io.evenhand.solver.Product;
import io.evenhand.solver.Sum;
import io.evenhand.solver.Term;
import io.evenhand.solver.Variable;
import io.evenhand.volume.draw.Distribution;
import io.evenhand.volume.number.Interval;
import io.evenhand.volume.number.Round;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Bounds the second derivative of a formula's probability along a dial, by one draw x.
 *
 * <p>The premise: every comparison whose term has the dial or x, outside conditions, is a·x + b
 * against zero, where a and b do not have x, no condition in them has x or the dial, and a is never
 * zero. Each thus compares x with a threshold h = −b/a. Fix all the other draws. The formula is
 * then a Boolean function of these comparisons, so it holds on some of the stretches between the
 * thresholds. If these keep their order in the box, its probability is a constant plus or minus
 * F(h) for some of them, where F is the CDF of x. The second derivative of F(h) is p′(h)·h′² +
 * p(h)·h″. Add up its sizes, and take the mean over the other draws.
 *
 * @param moving the thresholds that have the dial
 * @param slopes each a
 * @param gaps the differences of thresholds, where they have the dial
 */
record Pivot(
    Variable draw, Distribution law, List<Term> moving, List<Term> slopes, List<Term> gaps) {
  /** The pairs of more thresholds than this are not worth comparing. */
  private static final int MOST_THRESHOLDS = 40;

  /**
   * Null unless the premise holds as far as the form of the terms can show.
   *
   * @param dial what has the dial
   * @param plainly what has it outside conditions
   */
  static @Nullable Pivot of(
      Variable draw,
      Distribution law,
      List<Comparison> comparisons,
      Dependence dial,
      Dependence plainly) {
    Dependence anywhere = new Dependence(Set.of(draw), true);
    Dependence directly = new Dependence(Set.of(draw), false);
    List<Term> thresholds = new ArrayList<>();
    List<Term> slopes = new ArrayList<>();
    for (Comparison comparison : comparisons) {
      Term term = comparison.term();
      if (!directly.moves(term) && !plainly.moves(term)) {
        continue;
      }
      for (Term.Choice choice : choices(term)) {
        if (anywhere.moves(choice) || dial.moves(choice.condition())) {
          return null;
        }
      }
      Term slope = directly.moves(term) ? slope(term, directly) : null;
      if (slope == null || slopes.size() == MOST_THRESHOLDS) {
        return null;
      }
      Term threshold = quotient(term.substitute(Map.of(draw, Term.ZERO)).negate(), slope);
      slopes.add(slope);
      if (!thresholds.contains(threshold)) {
        thresholds.add(threshold);
      }
    }
    List<Term> gaps = new ArrayList<>();
    for (int i = 0; i < thresholds.size(); i++) {
      for (int j = 0; j < i; j++) {
        gaps.add(thresholds.get(i).minus(thresholds.get(j)));
      }
    }
    gaps.removeIf(gap -> !dial.moves(gap));
    thresholds.removeIf(threshold -> !dial.moves(threshold));
    return new Pivot(draw, law, thresholds, slopes, gaps);
  }

  /** Addend by addend, so that what they share with the divisor cancels. */
  private static Term quotient(Term sum, Term divisor) {
    Sum.Builder parts = new Sum.Builder().add(Term.of(sum.offset()).dividedBy(divisor));
    for (int i = 0; i < sum.addendCount(); i++) {
      parts.add(sum.coefficient(i), sum.addend(i).dividedBy(divisor));
    }
    return parts.build();
  }

  /** Those in a term, but not in their conditions. */
  static List<Term.Choice> choices(Term term) {
    List<Term.Choice> choices = new ArrayList<>();
    for (Node node : Node.postOrder(List.of(term), part -> part instanceof Term)) {
      if (node instanceof Term.Choice choice) {
        choices.add(choice);
      }
    }
    return choices;
  }

  /** The a of a·x + b, or null if the term has another form. */
  private static @Nullable Term slope(Term root, Dependence has) {
    Map<Node, Term> slopes = new HashMap<>();
    for (Node node : Node.postOrder(List.of(root), has::moves)) {
      if (!has.moves(node)) {
        continue;
      }
      Term slope = Term.ONE;
      if (node instanceof Sum sum) {
        Sum.Builder total = new Sum.Builder();
        for (int i = 0; i < sum.addendCount(); i++) {
          total.add(sum.coefficient(i), slopes.getOrDefault(sum.addend(i), Term.ZERO));
        }
        slope = total.build();
      } else if (node instanceof Product product) {
        int linear = 0;
        for (int i = 0; i < product.childCount(); i++) {
          Term own = slopes.get(product.child(i));
          linear += own == null ? 0 : product.exponent(i) == 1 ? 1 : 2;
          slope = slope.times(own == null ? product.child(i).pow(product.exponent(i)) : own);
        }
        if (linear > 1) {
          return null;
        }
      } else if (!(node instanceof Variable)) {
        return null;
      }
      slopes.put(node, slope);
    }
    return requireNonNull(slopes.get(root));
  }

  /**
   * The bound on a box, or infinity where the rest of the premise fails.
   *
   * @param everyRun whether it must hold whatever the other draws are, and not only in their mean
   */
  double bend(Jets jets, boolean everyRun) {
    for (Term slope : slopes) {
      Interval range = jets.of(slope).value().range();
      if (!range.isPositive() && !range.isNegative()) {
        return Double.POSITIVE_INFINITY;
      }
    }
    for (Term gap : gaps) {
      Interval range = jets.of(gap).value().range();
      if (range.lower() < 0 && range.upper() > 0) {
        return Double.POSITIVE_INFINITY;
      }
    }
    double total = 0;
    for (Term threshold : moving) {
      Jet jet = jets.of(threshold);
      DensityBounds density = DensityBounds.over(jet.value().range(), law);
      double first = everyRun ? jet.first().range().magnitude() : jet.first().norm();
      double second = everyRun ? jet.second().range().magnitude() : jet.second().norm();
      if (density == null || Double.isInfinite(first) || Double.isInfinite(second)) {
        return Double.POSITIVE_INFINITY;
      }
      total = Round.sumUp(total, Jets.product(density.slope(), Jets.product(first, first)));
      total = Round.sumUp(total, Jets.product(density.height(), second));
    }
    return total;
  }
}
