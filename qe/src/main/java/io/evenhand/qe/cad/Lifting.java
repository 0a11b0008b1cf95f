package io.evenhand.qe.cad;

import io.evenhand.qe.algebra.Meter;
import io.evenhand.qe.algebra.Point;
import io.evenhand.qe.algebra.Polynomial;
import io.evenhand.qe.logic.Atom;
import io.evenhand.qe.logic.Condition;
import io.evenhand.qe.logic.Junction;
import io.evenhand.qe.logic.Quantified;
import io.evenhand.qe.logic.SignSets;
import io.evenhand.solver.Budget;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Partial lifting: a cell is lifted only while its truth is open, and a quantifier stops at its
 * first witness or counterexample. The condition's variables are levels, the free ones first. A
 * null cell is the single point under the first level.
 */
record Lifting(Projection projection, Meter meter) {
  /** A generous guess at the memory that a leaf keeps alive, with its share of its stack. */
  private static final int BYTES_PER_LEAF = 4_096;

  /** A cell of the free variables over which the condition is true throughout, or false. */
  record Leaf(StackCell cell, boolean truth) {}

  /** The truth of a condition without free variables. */
  boolean decide(Condition sentence) {
    return decide(sentence, null);
  }

  /** Leaves that cover the space of the free variables; unless partial, all at its last level. */
  List<Leaf> leaves(Condition condition, int free, boolean partial) {
    List<Leaf> leaves = new ArrayList<>();
    explore(condition, null, free, partial, leaves);
    return leaves;
  }

  private void explore(
      Condition condition, @Nullable StackCell base, int free, boolean partial, List<Leaf> leaves) {
    for (StackCell cell : stack(base, null).cells()) {
      Condition rest = restrict(condition, cell);
      if (cell.level() == free - 1 || (partial && rest.size() == 0)) {
        leaves.add(new Leaf(cell, decide(rest, cell)));
      } else {
        explore(rest, cell, free, partial, leaves);
      }
    }
    if (leaves.size() > meter.budget().memory() / BYTES_PER_LEAF) {
      throw new Budget.ExhaustedException(Budget.Limit.MEMORY);
    }
  }

  /** The truth of a condition that has been restricted to a cell and has no free variable left. */
  private boolean decide(Condition condition, @Nullable StackCell base) {
    if (condition instanceof Junction junction) {
      for (Condition part : junction.parts()) {
        if (decide(part, base) != junction.isConjunction()) {
          return !junction.isConjunction();
        }
      }
      return junction.isConjunction();
    }
    Quantified binder = (Quantified) condition;
    int level = base == null ? 0 : base.level() + 1;
    BitSet later = binder.block();
    if (!later.get(level)) {
      // This level's variable no longer matters, so any cell will do.
      return decide(binder, stack(base, null).cells().get(0));
    }
    later.clear(level);
    boolean last = later.isEmpty() && !binder.body().hasQuantifier();
    boolean open = isSoughtInAnOpenSet(binder);
    for (StackCell cell : stack(base, last ? binder.body() : null).cells()) {
      if (open && cell.isSection()) {
        break;
      }
      Condition body = restrict(binder.body(), cell);
      if (decide(Condition.quantify(binder.isUniversal(), later, body), cell)
          != binder.isUniversal()) {
        return !binder.isUniversal();
      }
    }
    return binder.isUniversal();
  }

  /** Strict inequalities that hold on a section also hold beside it, where lifting is cheaper. */
  private static boolean isSoughtInAnOpenSet(Quantified binder) {
    return !binder.body().hasQuantifier()
        && binder.body().atoms().stream()
            .allMatch(atom -> SignSets.has(atom.signs(), 0) == binder.isUniversal());
  }

  /** The next stack. One that will not be lifted need only serve the condition that is left. */
  private Stack stack(@Nullable StackCell base, @Nullable Condition onlyFor) {
    int level = base == null ? 0 : base.level() + 1;
    List<Polynomial> basis = projection.basis(level);
    BitSet used = new BitSet();
    if (onlyFor == null) {
      used.set(0, basis.size());
    } else {
      for (Atom atom : onlyFor.atoms()) {
        projection.powers(atom.polynomial()).stream()
            .filter(power -> power.level() == level)
            .forEach(power -> used.set(power.index()));
      }
    }
    meter.count(32L * used.cardinality());
    return base == null
        ? Stack.first(new Point(meter), basis, used)
        : Stack.over(base, basis, used);
  }

  /** Replaces the atoms whose signs a cell fixes by their truth. */
  private Condition restrict(Condition condition, StackCell cell) {
    meter.count(8);
    return condition.map(
        atom -> {
          meter.count(4);
          List<Projection.Power> powers = projection.powers(atom.polynomial());
          if (atom.polynomial().variable() == cell.level()) {
            return Condition.of(SignSets.has(atom.signs(), cell.sign(powers)));
          }
          for (Projection.Power power : powers) {
            if (power.level() == cell.level() && cell.sign(power.index()) == 0) {
              return Condition.of(SignSets.has(atom.signs(), 0));
            }
          }
          return atom;
        });
  }
}
