package io.evenhand.qe.logic;

import io.evenhand.qe.algebra.Polynomial;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A formula in negation normal form over the signs of integer polynomials. Parts may be shared.
 * Conditions are walked by recursion, so whoever builds one from input limits its {@link #depth}.
 */
@SuppressWarnings("ClassInitializationDeadlock") // Only this class makes the first junction.
public abstract sealed class Condition permits Atom, Junction, Quantified {
  public static final Condition TRUE = new Junction(true, List.of());
  public static final Condition FALSE = new Junction(false, List.of());

  final List<Condition> children;

  /** What tells apart two conditions that have the same children. */
  final Object label;

  private final BitSet variables;
  private final int hash;
  private final int size;
  private final int depth;
  private final boolean quantified;
  private @Nullable Condition negation;

  /** The variables become those of the children too, less any that are bound here. */
  Condition(Object label, int seed, List<Condition> children, BitSet variables) {
    long atoms = this instanceof Atom ? 1 : 0;
    int deepest = 0;
    int mixed = seed;
    boolean inner = this instanceof Quantified;
    for (Condition part : children) {
      atoms += part.size;
      deepest = Math.max(deepest, part.depth);
      mixed = (mixed ^ (mixed >>> 15)) * 0x9E3779B1 + part.hash;
      inner |= part.quantified;
      variables.or(part.variables);
    }
    if (label instanceof Quantified.Prefix prefix) {
      variables.andNot(prefix.block());
    }
    this.children = List.copyOf(children);
    this.label = label;
    this.variables = variables;
    this.hash = mixed;
    this.size = (int) Math.min(atoms, Integer.MAX_VALUE);
    this.depth = deepest + 1;
    this.quantified = inner;
  }

  public static Condition of(boolean truth) {
    return truth ? TRUE : FALSE;
  }

  /** That a polynomial's sign is in a set of {@link SignSets}. */
  public static Condition of(Polynomial polynomial, int signs) {
    if (polynomial.isConstant() || signs == 0 || signs == SignSets.ANY) {
      return of(SignSets.has(signs, polynomial.leadingSign()));
    }
    return new Atom(
        polynomial.normal(), polynomial.leadingSign() < 0 ? SignSets.mirrored(signs) : signs);
  }

  public static Condition all(Collection<? extends Condition> parts) {
    return join(true, parts);
  }

  public static Condition any(Collection<? extends Condition> parts) {
    return join(false, parts);
  }

  /** A conjunction or disjunction, flattened, with one atom for each polynomial. */
  public static Condition join(boolean conjunction, Collection<? extends Condition> parts) {
    return Junction.of(conjunction, parts);
  }

  /** A quantifier over those variables of a block that are free in the body. */
  public static Condition quantify(boolean universal, BitSet block, Condition body) {
    BitSet bound = body.variables();
    bound.and(block);
    if (bound.isEmpty()) {
      return body;
    }
    if (body instanceof Quantified inner && inner.isUniversal() == universal) {
      bound.or(inner.block());
      return quantify(universal, bound, inner.body());
    }
    return new Quantified(new Quantified.Prefix(universal, bound), body);
  }

  public final Condition and(Condition other) {
    return all(List.of(this, other));
  }

  public final Condition or(Condition other) {
    return any(List.of(this, other));
  }

  public final Condition not() {
    if (is(true) || is(false)) {
      return of(is(false));
    }
    if (negation == null) {
      negation = negate();
      negation.negation = this;
    }
    return negation;
  }

  abstract Condition negate();

  /** Whether this is the given constant. */
  public final boolean is(boolean truth) {
    return children.isEmpty() && label.equals(truth);
  }

  /** The conjuncts, or else the disjuncts: this alone if it is not such a junction. */
  public final List<Condition> parts(boolean conjunction) {
    return label.equals(conjunction) ? children : List.of(this);
  }

  /** A copy of the set of free variables. */
  public final BitSet variables() {
    return (BitSet) variables.clone();
  }

  public final boolean mentions(int variable) {
    return variables.get(variable);
  }

  public final boolean mentions(BitSet some) {
    return variables.intersects(some);
  }

  /** The number of atoms when written out, up to the largest int. */
  public final int size() {
    return size;
  }

  public final int depth() {
    return depth;
  }

  public final boolean hasQuantifier() {
    return quantified;
  }

  /** The distinct atoms, those under quantifiers too. */
  public final Set<Atom> atoms() {
    Set<Atom> atoms = new LinkedHashSet<>();
    collect(new LinkedHashSet<>(), atoms);
    return atoms;
  }

  private void collect(Set<Condition> seen, Set<Atom> atoms) {
    if (this instanceof Atom atom) {
      atoms.add(atom);
    } else if (seen.add(this)) {
      children.forEach(part -> part.collect(seen, atoms));
    }
  }

  /** This with each atom replaced, those under quantifiers too. */
  public final Condition map(Function<Atom, Condition> change) {
    return map(change, new IdentityHashMap<>());
  }

  private Condition map(
      Function<Atom, Condition> change, IdentityHashMap<Condition, Condition> done) {
    if (this instanceof Atom atom) {
      return change.apply(atom);
    }
    if (this instanceof Quantified binder) {
      return quantify(binder.isUniversal(), binder.block(), binder.body().map(change, done));
    }
    Condition result = done.get(this);
    if (result == null) {
      boolean conjunction = label.equals(true);
      List<Condition> parts = new ArrayList<>();
      for (Condition part : children) {
        parts.add(part.map(change, done));
        if (parts.get(parts.size() - 1).is(!conjunction)) {
          break;
        }
      }
      result = parts.equals(children) ? this : join(conjunction, parts);
      done.put(this, result);
    }
    return result;
  }

  @Override
  public final boolean equals(@Nullable Object object) {
    return this == object
        || (object instanceof Condition other
            && hash == other.hash
            && label.equals(other.label)
            && children.equals(other.children));
  }

  @Override
  public final int hashCode() {
    return hash;
  }
}
