package io.evenhand.frontend.language;

import io.evenhand.solver.Node;
import io.evenhand.solver.Product;
import io.evenhand.solver.Smooth;
import io.evenhand.solver.Term;
import io.evenhand.solver.Variable;
import io.evenhand.volume.draw.Distribution;
import io.evenhand.volume.draw.Span;
import io.evenhand.volume.number.Enclosures;
import io.evenhand.volume.number.Interval;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Quick proofs that a term is never negative, or is zero with probability zero. They spare the
 * engine nearly every question about a divisor, root or logarithm. Failing to prove is always safe.
 */
final class SignProofs {
  /** How many levels of a term are looked into for its zeros. */
  private static final int DEPTH = 40;

  private final Map<Variable, Distribution> draws;
  private final Parameters parameters;

  /** A zero divisor is a hazard of its own, so what would follow from it is of no account. */
  private final Enclosures ranges = new Enclosures(this::rangeOf, term -> true);

  private final Map<Term, Boolean> nonZero = new HashMap<>();

  SignProofs(Map<Variable, Distribution> draws, Parameters parameters) {
    this.draws = draws;
    this.parameters = parameters;
  }

  /** Encloses every value of a term. */
  Interval of(Term term) {
    return ranges.of(term);
  }

  boolean isNeverZero(Term term) {
    return excludesZero(of(term))
        || (term instanceof Term.Call call
            && (call.function() == Smooth.EXP || call.function() == Smooth.SIGMOID));
  }

  boolean isAlmostNeverZero(Term term) {
    return isAlmostNeverZero(term, DEPTH);
  }

  private boolean isAlmostNeverZero(Term term, int depth) {
    Boolean known = nonZero.get(term);
    if (known == null) {
      known = isNeverZero(term) || (depth > 0 && hasNoAtomAtZero(term, depth - 1));
      nonZero.put(term, known);
    }
    return known;
  }

  private static boolean excludesZero(Interval range) {
    return range.isPositive() || range.isNegative();
  }

  private boolean hasNoAtomAtZero(Term term, int depth) {
    if (term instanceof Term.Choice choice) {
      return isAlmostNeverZero(choice.then(), depth)
          && isAlmostNeverZero(choice.otherwise(), depth);
    }
    if (term instanceof Term.Call call) {
      return switch (call.function()) {
        case EXP, SIGMOID -> true;
        case SQRT, TANH, ERF -> isAlmostNeverZero(call.argument(), depth);
        case LOG -> isAlmostNeverZero(call.argument().minus(Term.ONE), depth);
      };
    }
    if (term instanceof Product product) {
      for (int i = 0; i < product.childCount(); i++) {
        if (product.exponent(i) > 0 && !isAlmostNeverZero(product.child(i), depth)) {
          return false;
        }
      }
      return true;
    }
    if (term.addendCount() == 1 && term.offset().isZero() && !(term instanceof Variable)) {
      return isAlmostNeverZero(term.addend(0), depth);
    }
    return addsIndependentNoise(term) || isAnalyticAndNotZero(term);
  }

  /** Whether the latest continuous draw that is added occurs nowhere else in the sum. */
  private boolean addsIndependentNoise(Term sum) {
    for (int i = sum.addendCount() - 1; i >= 0; i--) {
      if (sum.addend(i) instanceof Variable noise && isContinuous(noise)) {
        return sum.isLinear()
            || !sum.minus(noise.times(sum.coefficient(i))).variables().contains(noise);
      }
    }
    return false;
  }

  /** An analytic function that is not zero at one point is zero almost nowhere. */
  private boolean isAnalyticAndNotZero(Term term) {
    if (term.has(Node.Feature.CHOICE)) {
      return false;
    }
    Map<Variable, Interval> point = new HashMap<>();
    for (Node node : Node.postOrder(List.of(term))) {
      if (node instanceof Term.Call call
          && (call.function() == Smooth.SQRT || call.function() == Smooth.LOG)) {
        return false;
      }
      if (node instanceof Variable variable) {
        if (!isContinuous(variable)) {
          return false;
        }
        point.put(variable, Interval.around(Math.sqrt(point.size() + 2.5) % 1, 0x1p-53));
      }
    }
    Interval value = new Enclosures(draw -> point.getOrDefault(draw, Interval.ALL)).of(term);
    return excludesZero(value) && Double.isFinite(value.width());
  }

  private boolean isContinuous(Variable variable) {
    Distribution distribution = draws.get(variable);
    return distribution != null
        && distribution.support().stream().allMatch(span -> span.atom() == null);
  }

  private Interval rangeOf(Variable variable) {
    Distribution distribution = draws.get(variable);
    if (distribution == null) {
      return parameters.range(variable);
    }
    if (distribution.lostMass() > 0) {
      boolean count = distribution.mass(Double.NEGATIVE_INFINITY, 0).isZero();
      return count ? Interval.of(0, Double.POSITIVE_INFINITY) : Interval.ALL;
    }
    List<Span> support = distribution.support();
    return support.get(0).from().hull(support.get(support.size() - 1).to());
  }
}
