package io.evenhand.solver;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** The functions beyond arithmetic. Each is strictly increasing on its domain, and 0 outside it. */
public enum Smooth {
  SQRT,
  EXP,
  LOG,
  SIGMOID,
  TANH,
  /** Gauss's error function. */
  ERF;

  /** The value at a point if it is rational, else null. */
  @Nullable Rational exactlyAt(Rational x) {
    return switch (this) {
      case SQRT -> x.signum() < 0 ? Rational.ZERO : exactRoot(x);
      case EXP -> x.isZero() ? Rational.ONE : null;
      case LOG -> x.signum() <= 0 || x.equals(Rational.ONE) ? Rational.ZERO : null;
      case SIGMOID -> x.isZero() ? Rational.HALF : null;
      case TANH, ERF -> x.isZero() ? Rational.ZERO : null;
    };
  }

  private static @Nullable Rational exactRoot(Rational x) {
    BigInteger top = x.numerator().sqrt();
    Rational root = Rational.of(top, x.denominator().sqrt());
    return root.times(root).equals(x) ? root : null;
  }

  /** The sign that {@code f(x) - level} has on the whole domain, or 0 if f reaches the level. */
  int sideOf(Rational level) {
    boolean belowOne = level.compareTo(Rational.ONE) < 0;
    return switch (this) {
      case SQRT -> level.signum() < 0 ? 1 : 0;
      case EXP -> level.signum() <= 0 ? 1 : 0;
      case LOG -> 0;
      case SIGMOID -> level.signum() <= 0 ? 1 : belowOne ? 0 : -1;
      case TANH, ERF -> level.compareTo(Rational.MINUS_ONE) <= 0 ? 1 : belowOne ? 0 : -1;
    };
  }

  /** Whether the point at which the function has a level is a term. */
  boolean inverts(Rational level) {
    return this != ERF || level.isZero();
  }

  /** Where the function of a term stands in a relation to a level that it reaches. */
  Formula solve(Term argument, Relation relation, Rational level) {
    if (this == SQRT && level.isZero()) {
      Formula positive = argument.compare(Relation.GREATER, Term.ZERO);
      return relation.holds(0) == relation.holds(1)
          ? Formula.of(relation.holds(0))
          : relation.holds(1) ? positive : positive.not();
    }
    Formula inverted = argument.compare(relation, inverse(level));
    // Inverting takes what is left of the domain to be below the level, but its value is 0.
    boolean holdsOutside = relation.holds(-level.signum());
    if (this != LOG || holdsOutside == relation.holds(-1)) {
      return inverted;
    }
    Formula inside = argument.compare(Relation.GREATER, Term.ZERO);
    return holdsOutside ? inside.not().or(inverted) : inside.and(inverted);
  }

  /** The point at which the function has a level that it reaches and {@link #inverts}. */
  private Term inverse(Rational level) {

    Rational rest = Rational.ONE.minus(level);
    return switch (this) {
      case SQRT -> Term.of(level.times(level));
      case EXP -> Term.of(level).apply(LOG);
      case LOG -> Term.of(level).apply(EXP);
      case SIGMOID -> Term.of(level.dividedBy(rest)).apply(LOG);
      case TANH ->
          Term.of(Rational.ONE.plus(level).dividedBy(rest)).apply(LOG).times(Rational.HALF);
      case ERF -> Term.ZERO;
    };
  }
}
