package io.evenhand.solver;

import java.util.List;

/**
 * A term compared with zero. The term's first coefficient is positive, and is 1 if it has only one
 * addend. A smooth function compared with a number is inverted: {@code exp(x) > 2} becomes {@code x
 * - log(2) > 0}.
 */
public final class Comparison extends Formula {
  private final Relation relation;

  private Comparison(Term term, Relation relation) {
    super(relation.symbol().hashCode(), new Node[] {term}, 0);
    this.relation = relation;
  }

  static Formula of(Term term, Relation relation) {
    if (term instanceof Term.Constant) {
      return of(relation.holds(term.offset().signum()));
    }
    Rational lead = term.coefficient(0);
    Relation turned = lead.signum() < 0 ? relation.mirrored() : relation;
    if (term.addendCount() > 1) {
      return new Comparison(lead.signum() < 0 ? term.negate() : term, turned);
    }
    Term scaled = lead.equals(Rational.ONE) ? term : term.times(lead.reciprocal());
    Rational level = scaled.offset().negate();
    if (scaled.addend(0) instanceof Term.Choice choice
        && choice.then() instanceof Term.Constant then
        && choice.otherwise() instanceof Term.Constant otherwise) {
      boolean first = turned.holds(then.offset().compareTo(level));
      boolean second = turned.holds(otherwise.offset().compareTo(level));
      return first == second ? of(first) : first ? choice.condition() : choice.condition().not();
    }
    if (scaled.addend(0) instanceof Term.Call call) {
      int side = call.function().sideOf(level);
      if (side != 0) {
        return of(turned.holds(side));
      }
      // Inverting a constant's logarithm would give an exponential to invert, without end.
      // So would a root of a root, whose level doubles in length each time.
      if (call.firstVariable() != null && !isRootOfRoot(call) && call.function().inverts(level)) {
        return call.function().solve(call.argument(), turned, level);
      }
    }
    return new Comparison(scaled, turned);
  }

  private static boolean isRootOfRoot(Term.Call call) {
    return call.function() == Smooth.SQRT
        && call.argument().addendCount() == 1
        && call.argument().addend(0) instanceof Term.Call inner
        && inner.function() == Smooth.SQRT;
  }

  /** The left side; the right is zero. */
  public Term term() {
    return (Term) children[0];
  }

  public Relation relation() {
    return relation;
  }

  @Override
  public Comparison not() {
    return new Comparison(term(), relation.negated());
  }

  @Override
  boolean sameLabel(Node other) {
    return relation == ((Comparison) other).relation;
  }

  @Override
  Node rebuild(Node[] replaced) {
    return of((Term) replaced[0], relation);
  }

  @Override
  String show(List<String> parts) {
    return parts.get(0) + " " + relation.symbol() + " 0";
  }
}
