package io.evenhand.qe.logic;

import io.evenhand.qe.algebra.Polynomial;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A formula in negation normal form over the signs of integer polynomials. Parts may be shared.
 * Conditions are walked by recursion, so whoever builds one from input limits its {@link #depth}.
 */
public abstract sealed class Condition {
  public static final Condition TRUE = new Junction(true, List.of());
  public static final Condition FALSE = new Junction(false, List.of());

  private final BitSet variables;
  private final int hash;
  private final int size;
  private final int depth;
  private final boolean quantified;
  private @Nullable Condition negation;

  private Condition(int label, List<Condition> parts, BitSet variables, boolean quantifier) {
    long atoms = 0;
    int deepest = 0;
    int mixed = label;
    boolean inner = quantifier;
    for (Condition part : parts) {
      atoms += part instanceof Atom ? 1 : part.size;
      deepest = Math.max(deepest, part.depth);
      mixed = (mixed ^ (mixed >>> 15)) * 0x9E3779B1 + part.hash;
      inner |= part.quantified;
    }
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
    Map<Polynomial, Atom> atoms = new LinkedHashMap<>();
    Set<Condition> others = new LinkedHashSet<>();
    for (Condition outer : parts) {
      for (Condition part : outer.parts(conjunction)) {
        if (part.is(!conjunction)) {
          return part;
        }
        if (!(part instanceof Atom atom)) {
          others.add(part);
          continue;
        }
        Atom earlier = atoms.putIfAbsent(atom.polynomial, atom);
        if (earlier != null) {
          int signs = conjunction ? earlier.signs & atom.signs : earlier.signs | atom.signs;
          if (signs == 0 || signs == SignSets.ANY) {
            return of(!conjunction);
          }
          atoms.put(atom.polynomial, new Atom(atom.polynomial, signs));
        }
      }
    }
    List<Condition> kept = new ArrayList<>(atoms.values());
    kept.addAll(others);
    return kept.size() == 1 ? kept.get(0) : new Junction(conjunction, kept);
  }

  /** A quantifier over those variables of a block that are free in the body. */
  public static Condition quantify(boolean universal, BitSet block, Condition body) {
    BitSet bound = body.variables();
    bound.and(block);
    if (bound.isEmpty()) {
      return body;
    }
    if (body instanceof Quantified inner && inner.universal == universal) {
      bound.or(inner.block);
      return quantify(universal, bound, inner.body);
    }
    BitSet free = body.variables();
    free.andNot(bound);
    return new Quantified(universal, bound, body, free);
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
    return this instanceof Junction junction
        && junction.conjunction == truth
        && junction.parts.isEmpty();
  }

  /** The conjuncts, or else the disjuncts: this alone if it is not such a junction. */
  public final List<Condition> parts(boolean conjunction) {
    return this instanceof Junction junction && junction.conjunction == conjunction
        ? junction.parts
        : List.of(this);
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
    return this instanceof Atom ? 1 : size;
  }

  public final int depth() {
    return depth;
  }

  public final boolean hasQuantifier() {
    return quantified;
  }

  /** The distinct atoms, those under quantifiers too. */
  public final Set<Atom> atoms() {
    Set<Condition> seen = new LinkedHashSet<>();
    Set<Atom> atoms = new LinkedHashSet<>();
    collect(seen, atoms);
    return atoms;
  }

  private void collect(Set<Condition> seen, Set<Atom> atoms) {
    if (this instanceof Atom atom) {
      atoms.add(atom);
    } else if (this instanceof Quantified binder) {
      binder.body.collect(seen, atoms);
    } else if (seen.add(this)) {
      ((Junction) this).parts.forEach(part -> part.collect(seen, atoms));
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
      return quantify(binder.universal, binder.block, binder.body.map(change, done));
    }
    Condition result = done.get(this);
    if (result == null) {
      Junction junction = (Junction) this;
      List<Condition> parts = new ArrayList<>();
      for (Condition part : junction.parts) {
        parts.add(part.map(change, done));
        if (parts.get(parts.size() - 1).is(!junction.conjunction)) {
          break;
        }
      }
      result = parts.equals(junction.parts) ? this : join(junction.conjunction, parts);
      done.put(this, result);
    }
    return result;
  }

  abstract boolean sameAs(Condition other);

  @Override
  public final boolean equals(@Nullable Object object) {
    return this == object
        || (object instanceof Condition other && hash == other.hash && sameAs(other));
  }

  @Override
  public final int hashCode() {
    return hash;
  }

  /** A polynomial that is not constant, in normal form, has one of some signs. */
  public static final class Atom extends Condition {
    private final Polynomial polynomial;
    private final int signs;

    private Atom(Polynomial polynomial, int signs) {
      super(8 * polynomial.hashCode() + signs, List.of(), polynomial.variables(), false);
      this.polynomial = polynomial;
      this.signs = signs;
    }

    public Polynomial polynomial() {
      return polynomial;
    }

    public int signs() {
      return signs;
    }

    @Override
    Condition negate() {
      return new Atom(polynomial, signs ^ SignSets.ANY);
    }

    @Override
    boolean sameAs(Condition other) {
      return other instanceof Atom atom
          && signs == atom.signs
          && polynomial.equals(atom.polynomial);
    }
  }

  /** A conjunction or disjunction, atoms first. Without parts it is true or false. */
  public static final class Junction extends Condition {
    private final boolean conjunction;
    private final List<Condition> parts;

    private Junction(boolean conjunction, List<Condition> parts) {
      super(conjunction ? 1 : 2, parts, union(parts), false);
      this.conjunction = conjunction;
      this.parts = List.copyOf(parts);
    }

    private static BitSet union(List<Condition> parts) {
      BitSet union = new BitSet();
      parts.forEach(part -> union.or(part.variables));
      return union;
    }

    public boolean isConjunction() {
      return conjunction;
    }

    public List<Condition> parts() {
      return parts;
    }

    @Override
    Condition negate() {
      List<Condition> negated = new ArrayList<>();
      for (Condition part : parts) {
        negated.add(part.not());
      }
      return new Junction(!conjunction, negated);
    }

    @Override
    boolean sameAs(Condition other) {
      return other instanceof Junction junction
          && conjunction == junction.conjunction
          && parts.equals(junction.parts);
    }
  }

  /** One quantifier over a block of variables. */
  public static final class Quantified extends Condition {
    private final boolean universal;
    private final BitSet block;
    private final Condition body;

    private Quantified(boolean universal, BitSet block, Condition body, BitSet free) {
      super(2 * block.hashCode() + (universal ? 1 : 0), List.of(body), free, true);
      this.universal = universal;
      this.block = block;
      this.body = body;
    }

    public boolean isUniversal() {
      return universal;
    }

    /** A copy of the set of bound variables. */
    public BitSet block() {
      return (BitSet) block.clone();
    }

    public Condition body() {
      return body;
    }

    @Override
    Condition negate() {
      return new Quantified(!universal, block, body.not(), variables());
    }

    @Override
    boolean sameAs(Condition other) {
      return other instanceof Quantified binder
          && universal == binder.universal
          && block.equals(binder.block)
          && body.equals(binder.body);
    }
  }
}
