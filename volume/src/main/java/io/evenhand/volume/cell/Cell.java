package io.evenhand.volume.cell;

import io.evenhand.solver.Budget;
import io.evenhand.solver.Variable;
import io.evenhand.volume.draw.Distribution;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** A domain for every draw. Given a cell, the draws are still independent. Immutable. */
public final class Cell {
  /** Copying the domains of this many takes about a step. */
  private static final int MANY_DRAWS = 512;

  private final Map<Variable, Distribution> draws;
  private final Map<Variable, Domain> whole;
  private final Map<Variable, Domain> narrowed;

  private final Budget budget;

  private Cell(
      Map<Variable, Distribution> draws,
      Map<Variable, Domain> whole,
      Map<Variable, Domain> narrowed,
      Budget budget) {
    this.draws = draws;
    this.whole = whole;
    this.narrowed = narrowed;
    this.budget = budget;
  }

  /** The whole space. */
  public static Cell of(Map<Variable, Distribution> draws) {
    return of(draws, Budget.unlimited());
  }

  /** The same, where reasoning in its cells ends with a budget. */
  public static Cell of(Map<Variable, Distribution> draws, Budget budget) {
    return new Cell(draws, new ConcurrentHashMap<>(), Map.of(), budget);
  }

  public Domain domain(Variable draw) {
    Domain domain = narrowed.get(draw);
    if (domain == null) {
      domain = whole.get(draw);
    }
    if (domain == null) {
      Distribution law = draws.get(draw);
      if (law == null) {
        throw new IllegalArgumentException("no distribution for " + draw);
      }
      domain = Domain.whole(law);
      whole.put(draw, domain);
    }
    return domain;
  }

  /** Whether a draw's domain has been narrowed. */
  public boolean narrows(Variable draw) {
    return narrowed.containsKey(draw);
  }

  /** For reasoning in the cell that may take long. */
  public Budget budget() {
    return budget;
  }

  public Cell with(Variable draw, Domain domain) {
    return with(Map.of(draw, domain));
  }

  /** It copies the narrowed domains, so narrow many draws at once. */
  public Cell with(Map<Variable, Domain> domains) {
    if (narrowed.size() >= MANY_DRAWS) {
      budget.spend(narrowed.size() / MANY_DRAWS);
    }
    Map<Variable, Domain> copy = new HashMap<>(narrowed);
    copy.putAll(domains);
    return new Cell(draws, whole, copy, budget);
  }

  /** A cell for terms in one draw. */
  public Cell only(Variable draw, Domain domain) {
    return new Cell(draws, whole, Map.of(draw, domain), budget);
  }

  /** Forgets the draws that no longer matter, so that cells which differ only there are equal. */
  public Cell keeping(Set<Variable> needed) {
    if (needed.containsAll(narrowed.keySet())) {
      return this;
    }
    Map<Variable, Domain> copy = new HashMap<>(narrowed);
    copy.keySet().retainAll(needed);
    return new Cell(draws, whole, copy, budget);
  }

  /** Forgets some draws that no longer matter. */
  public Cell without(Collection<Variable> spent) {
    Map<Variable, Domain> copy = new HashMap<>(narrowed);
    spent.forEach(copy::remove);
    return new Cell(draws, whole, copy, budget);
  }

  @Override
  public boolean equals(@Nullable Object object) {
    return object instanceof Cell other && narrowed.equals(other.narrowed);
  }

  @Override
  public int hashCode() {
    return narrowed.hashCode();
  }
}
