package io.evenhand.qe.logic;

import io.evenhand.qe.algebra.Division;
import io.evenhand.qe.algebra.Meter;
import io.evenhand.qe.algebra.Polynomial;
import io.evenhand.qe.algebra.Replacement;
import io.evenhand.solver.Rational;
import java.util.ArrayList;
import java.util.List;

/**
 * Removes the atoms that their context decides. A part of a conjunction matters only where the
 * other parts hold, and a part of a disjunction only where they fail; replacing one part at a time
 * under that knowledge keeps the whole equivalent. Quantified parts are left as they are.
 */
public final class ContextSimplifier {
  /** Larger conditions are left alone: written out, shared parts may be exponentially many. */
  private static final int LARGEST = 20_000;

  /** Up to this size, the context includes the parts that are not atoms. */
  private static final int LARGEST_SEARCHED = 80;

  /** The linear programs that one search through a context's cases may solve. */
  private static final int SEARCH_STEPS = 48;

  private final Meter meter;
  private final Linearisation relaxation;
  private int stepsLeft;

  public ContextSimplifier(Meter meter) {
    this.meter = meter;
    this.relaxation = new Linearisation(meter);
  }

  /** An equivalent condition wherever the known ones hold. It reasons from atoms only. */
  public Condition simplify(Condition condition, List<Condition> known) {
    return condition.size() > LARGEST ? condition : walk(condition, new ArrayList<>(known), false);
  }

  /** An equivalent condition, made as short as linear reasoning about its cases can make it. */
  public Condition polish(Condition condition) {
    Condition current = simplify(condition, List.of());
    for (int before = LARGEST; current.size() < before; ) {
      before = current.size();
      current = walk(factor(current), new ArrayList<>(), before <= LARGEST_SEARCHED);
    }
    return current;
  }

  /** False only if the condition never holds. It reasons from the atoms among its conjuncts. */
  public boolean mayHold(Condition condition) {
    stepsLeft = 1;
    return search(condition.parts(true));
  }

  private Condition walk(Condition condition, List<Condition> known, boolean searching) {
    if (condition instanceof Atom atom) {
      Condition lowered = lower(atom, known);
      return lowered instanceof Atom open ? decide(open, known, searching) : lowered;
    }
    if (!(condition instanceof Junction junction)) {
      return condition;
    }
    boolean conjunction = junction.isConjunction();
    List<Condition> parts = new ArrayList<>(junction.parts());
    int outer = known.size();
    for (int i = parts.size() - 1; i >= 0; i--) {
      Condition part = parts.remove(i);
      meter.count(1 + parts.size() / 8);
      for (Condition sibling : parts) {
        if (searching || sibling instanceof Atom) {
          known.add(conjunction ? sibling : sibling.not());
        }
      }
      Condition simpler = walk(part, known, searching);
      known.subList(outer, known.size()).clear();
      if (simpler.is(!conjunction)) {
        return simpler;
      }
      parts.addAll(i, simpler.parts(conjunction));
    }
    return Condition.join(conjunction, parts);
  }

  /** Lowers an atom's degree by what is known of its factors and of its variables' values. */
  private Condition lower(Atom atom, List<Condition> known) {
    Condition lowered = atom;
    for (Condition fact : known) {
      if (fact instanceof Atom given && lowered instanceof Atom target) {
        lowered = lower(target, given);
      }
    }
    return lowered;
  }

  private Condition lower(Atom target, Atom given) {
    Polynomial polynomial = target.polynomial();
    Polynomial factor = given.polynomial();
    if (!target.mentions(factor.variable()) || Integer.bitCount(given.signs()) > 1) {
      return target;
    }
    if (given.signs() == SignSets.ZERO
        && factor.totalDegree() == 1
        && factor.coefficient(0).isConstant()) {
      Rational root = Rational.of(factor.coefficient(0).value(), factor.coefficient(1).value());
      return Condition.of(
          Replacement.at(polynomial, factor.variable(), root.negate(), meter), target.signs());
    }
    Polynomial rest =
        polynomial.totalDegree() > factor.totalDegree()
            ? Division.tryExact(polynomial, factor, meter)
            : null;
    if (rest == null) {
      return target;
    }
    Condition cofactor =
        Condition.of(
            given.signs() == SignSets.ZERO
                ? Polynomial.ZERO
                : given.signs() == SignSets.NEGATIVE ? rest.negate() : rest,
            target.signs());
    return cofactor instanceof Atom again ? lower(again, given) : cofactor;
  }

  private Condition decide(Atom atom, List<Condition> known, boolean searching) {
    int possible = SignSets.ANY;
    for (Condition fact : known) {
      if (fact instanceof Atom other && other.polynomial().equals(atom.polynomial())) {
        possible &= other.signs();
      }
    }
    int inside = possible & atom.signs();
    if (!mayHold(Condition.of(atom.polynomial(), inside), known, searching)) {
      return Condition.FALSE;
    }
    if (!mayHold(Condition.of(atom.polynomial(), possible & ~inside), known, searching)) {
      return Condition.TRUE;
    }
    return inside == SignSets.ZERO ? Condition.of(atom.polynomial(), inside) : atom;
  }

  private boolean mayHold(Condition atom, List<Condition> known, boolean searching) {
    if (atom instanceof Atom unequal && unequal.signs() == SignSets.NONZERO) {
      return mayHold(Condition.of(unequal.polynomial(), SignSets.NEGATIVE), known, searching)
          || mayHold(Condition.of(unequal.polynomial(), SignSets.POSITIVE), known, searching);
    }
    List<Condition> facts = new ArrayList<>(known);
    facts.add(atom);
    stepsLeft = searching ? SEARCH_STEPS : 1;
    return !atom.is(false) && search(facts);
  }

  /** False only if the facts contradict each other. It splits the smallest disjunction first. */
  private boolean search(List<Condition> facts) {
    List<Atom> atoms = new ArrayList<>();
    List<Condition> rest = new ArrayList<>();
    Condition smallest = null;
    for (Condition fact : facts) {
      for (Condition part : fact.parts(true)) {
        rest.add(part);
        if (part instanceof Atom atom) {
          atoms.add(atom);
        } else if (part instanceof Junction
            && (smallest == null || part.size() < smallest.size())) {
          smallest = part;
        }
      }
    }
    if (!relaxation.mayHold(atoms)) {
      return false;
    }
    if (smallest == null) {
      return true;
    }
    rest.remove(smallest);
    for (Condition option : smallest.parts(false)) {
      rest.add(option);
      if (--stepsLeft <= 0 || search(rest)) {
        return true;
      }
      rest.remove(rest.size() - 1);
    }
    return false;
  }

  /** Moves out what all parts of a junction share: {@code ab + ac} becomes {@code a(b + c)}. */
  public static Condition factor(Condition condition) {
    if (!(condition instanceof Junction junction) || junction.parts().isEmpty()) {
      return condition;
    }
    boolean conjunction = junction.isConjunction();
    List<Condition> parts = new ArrayList<>();
    for (Condition part : junction.parts()) {
      parts.add(factor(part));
    }
    List<Condition> shared = new ArrayList<>(parts.get(0).parts(!conjunction));
    parts.forEach(part -> shared.retainAll(part.parts(!conjunction)));
    for (int i = 0; i < parts.size() && !shared.isEmpty(); i++) {
      List<Condition> own = new ArrayList<>(parts.get(i).parts(!conjunction));
      own.removeAll(shared);
      parts.set(i, Condition.join(!conjunction, own));
    }
    shared.add(Condition.join(conjunction, parts));
    return Condition.join(!conjunction, shared);
  }
}
