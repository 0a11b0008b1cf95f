package io.evenhand.solver;

import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * A real-valued expression with exact coefficients. The factories fold constants and collect like
 * terms, so {@code (x + y) / 10 - y / 10} is {@code x / 10}; they do not multiply sums out.
 *
 * <p>A term has a value at every point: <b>an operation outside its domain gives 0</b>. That is a
 * negative power of zero, and so a division by it; the root of a negative number; and the logarithm
 * of one that is not positive. Any number to the power 0 is 1. Comparing, rewriting, enclosing,
 * sampling and eliminating all keep to this, so a part of a formula means the same with its guard
 * and without. Only building cancels, as in algebra: {@code x.dividedBy(x)} is the term 1.
 */
public abstract sealed class Term extends Node
    permits Variable, Sum, Product, Term.Constant, Term.Choice, Term.Call {
  public static final Term ZERO = new Constant(Rational.ZERO);
  public static final Term ONE = new Constant(Rational.ONE);

  Term(long label, Node[] children, int features) {
    super(label, children, features);
  }

  public static Term of(Rational value) {
    return new Constant(value);
  }

  public static Term of(long value) {
    return new Constant(Rational.of(value));
  }

  /**
   * If-then-else. What both branches add is moved outside, so that a score which is increased in
   * every leaf of a hundred trees is a sum of a hundred trees.
   */
  public static Term choice(Formula condition, Term then, Term otherwise) {
    if (condition instanceof Formula.Truth truth) {
      return truth.value() ? then : otherwise;
    }
    if (then.equals(otherwise)) {
      return then;
    }
    Term common = Sum.common(then, otherwise);
    return common instanceof Constant
        ? new Choice(condition, then, otherwise)
        : common.plus(new Choice(condition, then.minus(common), otherwise.minus(common)));
  }

  /** Every term is {@code offset() + Σ coefficient(i) · addend(i)}; this is the constant in it. */
  public Rational offset() {
    return Rational.ZERO;
  }

  /** The number of addends: none in a constant, and one, itself, in any other term but a sum. */
  public int addendCount() {
    return 1;
  }

  /** An addend, which is never a sum or a constant. */
  public Term addend(int index) {
    return this;
  }

  /** An addend's coefficient, which is never zero. */
  public Rational coefficient(int index) {
    return Rational.ONE;
  }

  /** Whether every addend is a variable. */
  public final boolean isLinear() {
    return !has(Feature.CHOICE) && !has(Feature.PRODUCT) && !has(Feature.SMOOTH);
  }

  /** Takes time in the size of both; add many terms with a {@link Sum.Builder}. */
  public final Term plus(Term other) {
    return Sum.combine(this, Rational.ONE, other);
  }

  public final Term minus(Term other) {
    return Sum.combine(this, Rational.MINUS_ONE, other);
  }

  public final Term negate() {
    return times(Rational.MINUS_ONE);
  }

  public final Term times(Rational factor) {
    return Sum.combine(ZERO, factor, this);
  }

  public final Term times(Term other) {
    return Product.of(new Node[] {this, other}, new int[] {1, 1});
  }

  /** The quotient, which is 0 where a divisor that has not cancelled is zero. */
  public final Term dividedBy(Term other) {
    return Product.of(new Node[] {this, other}, new int[] {1, -1});
  }

  /** A whole power. The caller limits the exponent, since constants are multiplied out. */
  public final Term pow(int exponent) {
    return Product.of(new Node[] {this}, new int[] {exponent});
  }

  public final Term max(Term other) {
    return choice(compare(Relation.GREATER, other), this, other);
  }

  public final Term min(Term other) {
    return choice(compare(Relation.LESS, other), this, other);
  }

  public final Term abs() {
    return max(negate());
  }

  /** A smooth function of this term. */
  public final Term apply(Smooth function) {
    Rational exact = this instanceof Constant ? function.exactlyAt(offset()) : null;
    return exact != null ? of(exact) : new Call(function, this);
  }

  /** That this term stands in a relation to another; true or false if that is plain. */
  public final Formula compare(Relation relation, Term other) {
    return Comparison.of(minus(other), relation);
  }

  /** This term with variables replaced, all at once. */
  public final Term substitute(Map<Variable, ? extends Term> values) {
    return Rewriter.substituting(values).rewrite(this);
  }

  /** A number. Its value is its {@link #offset()}. */
  public static final class Constant extends Term {
    private final Rational value;

    private Constant(Rational value) {
      super(value.hashCode(), NO_CHILDREN, 0);
      this.value = value;
    }

    @Override
    public Rational offset() {
      return value;
    }

    @Override
    public int addendCount() {
      return 0;
    }

    @Override
    boolean sameLabel(Node other) {
      return value.equals(((Constant) other).value);
    }

    @Override
    Node rebuild(Node[] replaced) {
      return this;
    }

    @Override
    String show(List<String> parts) {
      return value.toString();
    }
  }

  /** If-then-else, which also spells {@code max}, {@code min} and {@code abs}. */
  public static final class Choice extends Term {
    private Choice(Formula condition, Term then, Term otherwise) {
      super(0x1f, new Node[] {condition, then, otherwise}, Feature.CHOICE.bit());
    }

    public Formula condition() {
      return (Formula) children[0];
    }

    public Term then() {
      return (Term) children[1];
    }

    public Term otherwise() {
      return (Term) children[2];
    }

    @Override
    boolean sameLabel(Node other) {
      return true;
    }

    @Override
    Node rebuild(Node[] replaced) {
      return choice((Formula) replaced[0], (Term) replaced[1], (Term) replaced[2]);
    }

    @Override
    String show(List<String> parts) {
      return "(" + parts.get(1) + " if " + parts.get(0) + " else " + parts.get(2) + ")";
    }
  }

  /** A smooth function of a term. Of a constant, it is an irrational number such as log 2. */
  public static final class Call extends Term {
    private final Smooth function;

    private Call(Smooth function, Term argument) {
      super(function.name().hashCode(), new Node[] {argument}, Feature.SMOOTH.bit());
      this.function = function;
    }

    public Smooth function() {
      return function;
    }

    public Term argument() {
      return (Term) children[0];
    }

    @Override
    boolean sameLabel(Node other) {
      return function == ((Call) other).function;
    }

    @Override
    Node rebuild(Node[] replaced) {
      return ((Term) replaced[0]).apply(function);
    }

    @Override
    String show(List<String> parts) {
      return function.name().toLowerCase(Locale.ROOT) + "(" + parts.get(0) + ")";
    }
  }
}
