package io.evenhand.frontend.choices;

import io.evenhand.solver.Formula;
import io.evenhand.solver.Rational;
import io.evenhand.solver.Relation;
import io.evenhand.solver.Smooth;
import io.evenhand.solver.Term;
import io.evenhand.volume.number.Enclosures;
import io.evenhand.volume.number.Interval;
import org.jspecify.annotations.Nullable;

/**
 * Interval arithmetic whose ends are terms over the draws: in each run, the value lies between them
 * for every choice of the parameters.
 *
 * <p>Each operation is monotone in its operands, or is split by a sign into cases in which it is.
 * The signs come from the draws' supports where those tell, and from an if-then-else otherwise.
 */
record Bracket(End low, End high) {
  /**
   * One side.
   *
   * @param lost the runs in which there is no bound on this side, and the term means nothing
   * @param strict whether the value never equals the term
   */
  record End(Term term, Formula lost, boolean strict) {
    static final End NONE = new End(Term.ZERO, Formula.TRUE, false);

    static End of(Term term, Formula lost) {
      return lost.equals(Formula.TRUE) ? NONE : new End(term, lost, false);
    }

    boolean isSure() {
      return lost.equals(Formula.FALSE);
    }

    End times(Term factor) {
      return factor instanceof Term.Constant && !factor.offset().isZero()
          ? new End(term.times(factor), lost, strict)
          : of(term.times(factor), lost);
    }

    End min(End other) {
      return of(term.min(other.term), lost.or(other.lost));
    }

    End max(End other) {
      return of(term.max(other.term), lost.or(other.lost));
    }

    static End choice(Formula condition, End then, End otherwise) {
      if (condition instanceof Formula.Truth truth) {
        return truth.value() ? then : otherwise;
      }
      Formula lost =
          then.lost.equals(otherwise.lost)
              ? then.lost
              : condition.and(then.lost).or(condition.not().and(otherwise.lost));
      return of(Term.choice(condition, then.term, otherwise.term), lost);
    }
  }

  static Bracket exactly(Term term) {
    End end = End.of(term, Formula.FALSE);
    return new Bracket(end, end);
  }

  static Bracket of(Leeway range) {
    return new Bracket(end(range.low(), range.openLow()), end(range.high(), range.openHigh()));
  }

  private static End end(@Nullable Rational value, boolean open) {
    return value == null ? End.NONE : new End(Term.of(value), Formula.FALSE, open);
  }

  boolean isExact() {
    return low.isSure() && high.isSure() && low.term.equals(high.term);
  }

  /** 1 if it is never negative, −1 if never positive, else 0. */
  private int sign(Enclosures supports) {
    if (low.isSure() && supports.of(low.term).lower() >= 0) {
      return 1;
    }
    return high.isSure() && supports.of(high.term).upper() <= 0 ? -1 : 0;
  }

  /** The same, where the value is also known to lie in a range. */
  Bracket within(Interval range) {
    return raisedTo(range.lower()).negate().raisedTo(-range.upper()).negate();
  }

  private Bracket raisedTo(double least) {
    return new Bracket(raised(low, least), high);
  }

  private static End raised(End end, double least) {
    if (!Double.isFinite(least)) {
      return end;
    }
    Rational known = Rational.exactly(least);
    boolean better =
        end.isSure()
            && end.term instanceof Term.Constant
            && end.term.offset().compareTo(known) >= 0;
    return better ? end : End.of(Term.of(known), Formula.FALSE);
  }

  Bracket negate() {
    return new Bracket(
        new End(high.term.negate(), high.lost, high.strict),
        new End(low.term.negate(), low.lost, low.strict));
  }

  /** The product with a term that has no parameter. */
  Bracket times(Term factor, Enclosures supports) {
    if (factor.equals(Term.ONE)) {
      return this;
    }
    if (isExact()) {
      return exactly(low.term.times(factor));
    }
    if (factor.equals(Term.ZERO)) {
      return exactly(Term.ZERO);
    }
    Formula rising = factor.compare(Relation.AT_LEAST, Term.ZERO);
    int sign = exactly(factor).sign(supports);
    rising = sign == 0 ? rising : Formula.of(sign > 0);
    End fromLow = low.times(factor);
    End fromHigh = high.times(factor);
    Bracket product =
        new Bracket(End.choice(rising, fromLow, fromHigh), End.choice(rising, fromHigh, fromLow));
    if (product.low.isSure() && product.high.isSure()) {
      return product;
    }
    Bracket zero = exactly(Term.ZERO);
    return choice(factor.compare(Relation.EQUAL, Term.ZERO), zero, product);
  }

  Bracket times(Bracket other, Enclosures supports) {
    if (isExact() || other.isExact()) {
      return isExact() ? other.times(low.term, supports) : times(other.low.term, supports);
    }
    int sign = sign(supports);
    if (sign == 0 && other.sign(supports) != 0) {
      return other.times(this, supports);
    }
    // For any one value of this, the product lies between those with the other's ends.
    Bracket first = times(other.low.term, supports).losing(other.low.lost);
    Bracket second = times(other.high.term, supports).losing(other.high.lost);
    if (sign != 0) {
      return sign > 0 ? new Bracket(first.low, second.high) : new Bracket(second.low, first.high);
    }
    return new Bracket(first.low.min(second.low), first.high.max(second.high));
  }

  private Bracket losing(Formula where) {
    return new Bracket(
        End.of(low.term, low.lost.or(where)), End.of(high.term, high.lost.or(where)));
  }

  Bracket pow(int exponent, Enclosures supports) {
    if (exponent == 1) {
      return this;
    }
    if (isExact()) {
      return exactly(low.term.pow(exponent));
    }
    if (exponent < 0) {
      return reciprocal(supports).pow(-exponent, supports);
    }
    Bracket base = exponent % 2 == 1 ? this : abs(supports);
    return new Bracket(
        End.of(base.low.term.pow(exponent), base.low.lost),
        End.of(base.high.term.pow(exponent), base.high.lost));
  }

  private Bracket abs(Enclosures supports) {
    int sign = sign(supports);
    if (sign != 0) {
      return sign > 0 ? this : negate();
    }
    Bracket larger = max(negate());
    End zero = End.of(Term.ZERO, Formula.FALSE);
    End kept = End.of(larger.low.term.max(Term.ZERO), Formula.FALSE);
    return new Bracket(End.choice(larger.low.lost, zero, kept), larger.high);
  }

  /** On either side of zero, 1/x falls. An end that is lost there stands for a reciprocal of 0. */
  private Bracket reciprocal(Enclosures supports) {
    Formula positive = low.lost.not().and(holds(low.term, supports));
    Formula negative = high.lost.not().and(holds(high.term.negate(), supports));
    End zero = End.of(Term.ZERO, Formula.FALSE);
    Formula across = positive.or(negative).not();
    End least = End.of(Term.ONE.dividedBy(high.term), Formula.FALSE);
    End most = End.of(Term.ONE.dividedBy(low.term), Formula.FALSE);
    return new Bracket(End.choice(high.lost, zero, least), End.choice(low.lost, zero, most))
        .losing(across);
  }

  /** Where a term is positive. */
  private static Formula holds(Term term, Enclosures supports) {
    return supports.of(term).isPositive()
        ? Formula.TRUE
        : term.compare(Relation.GREATER, Term.ZERO);
  }

  /** Every smooth function rises, but the logarithm only on its domain: it is 0 outside that. */
  Bracket apply(Smooth function, Enclosures supports) {
    End least = End.of(low.term.apply(function), low.lost);
    End most = End.of(high.term.apply(function), high.lost);
    if (function == Smooth.LOG && !isExact()) {
      Formula inside = low.lost.not().and(holds(low.term, supports));
      least = End.of(least.term, inside.not());
      most = End.choice(inside, most, most.max(End.of(Term.ZERO, Formula.FALSE)));
    }
    return new Bracket(rounded(least, false), rounded(most, true));
  }

  /** The engines are quickest with fractions, so an irrational constant is rounded outward. */
  private static End rounded(End end, boolean up) {
    if (end.term instanceof Term.Constant || end.term.firstVariable() != null) {
      return end;
    }
    Interval value = Enclosures.ofConstant(end.term);
    double side = up ? value.upper() : value.lower();
    return Double.isFinite(side) ? End.of(Term.of(Rational.exactly(side)), end.lost) : End.NONE;
  }

  Bracket max(Bracket other) {
    End least =
        End.choice(low.lost, other.low, End.choice(other.low.lost, low, low.max(other.low)));
    return new Bracket(least, high.max(other.high));
  }

  Bracket min(Bracket other) {
    return negate().max(other.negate()).negate();
  }

  /** One of two, by a condition that has no parameter. */
  static Bracket choice(Formula condition, Bracket then, Bracket otherwise) {
    return new Bracket(
        End.choice(condition, then.low, otherwise.low),
        End.choice(condition, then.high, otherwise.high));
  }

  /** One of two, by a condition that holds in all of {@code inner}, and only in {@code outer}. */
  static Bracket choice(Formula inner, Formula outer, Bracket then, Bracket otherwise) {
    if (inner.equals(outer)) {
      return choice(inner, then, otherwise);
    }
    return new Bracket(
        between(inner, outer, then.low, otherwise.low, then.low.min(otherwise.low)),
        between(inner, outer, then.high, otherwise.high, then.high.max(otherwise.high)));
  }

  private static End between(Formula inner, Formula outer, End then, End otherwise, End either) {
    if (either.equals(then)) {
      return End.choice(outer, then, otherwise);
    }
    return End.choice(
        inner, then, either.equals(otherwise) ? otherwise : End.choice(outer, either, otherwise));
  }

  /** Where the value is certainly above zero, or else certainly not below it. */
  Formula surelyAbove(boolean strictly) {
    Relation relation = strictly && !low.strict ? Relation.GREATER : Relation.AT_LEAST;
    return low.lost.not().and(low.term.compare(relation, Term.ZERO));
  }
}
