package io.evenhand.qe.logic;

import io.evenhand.qe.algebra.Polynomial;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A conjunction or disjunction, atoms first. Without parts it is true or false. */
public final class Junction extends Condition {
  private final boolean conjunction;

  Junction(boolean conjunction, List<Condition> parts) {
    super(conjunction, conjunction ? 1 : 2, parts, new BitSet());
    this.conjunction = conjunction;
  }

  static Condition of(boolean conjunction, Collection<? extends Condition> parts) {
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
        Atom earlier = atoms.putIfAbsent(atom.polynomial(), atom);
        if (earlier != null) {
          int signs = conjunction ? earlier.signs() & atom.signs() : earlier.signs() | atom.signs();
          if (signs == 0 || signs == SignSets.ANY) {
            return Condition.of(!conjunction);
          }
          atoms.put(atom.polynomial(), new Atom(atom.polynomial(), signs));
        }
      }
    }
    List<Condition> kept = new ArrayList<>(atoms.values());
    kept.addAll(others);
    return kept.size() == 1 ? kept.get(0) : new Junction(conjunction, kept);
  }

  public boolean isConjunction() {
    return conjunction;
  }

  public List<Condition> parts() {
    return children;
  }

  @Override
  Condition negate() {
    List<Condition> negated = new ArrayList<>();
    for (Condition part : children) {
      negated.add(part.not());
    }
    return new Junction(!conjunction, negated);
  }
}
