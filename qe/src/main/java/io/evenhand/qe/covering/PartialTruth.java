package io.evenhand.qe.covering;

import io.evenhand.qe.algebra.Meter;
import io.evenhand.qe.algebra.Polynomial;
import io.evenhand.qe.logic.Atom;
import io.evenhand.qe.logic.Condition;
import io.evenhand.qe.logic.Junction;
import io.evenhand.qe.logic.Quantified;
import io.evenhand.qe.logic.SignSets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the atoms in a sample point's variables decide, whatever the later variables are. */
final class PartialTruth {
  /** A truth, the cost of keeping it, and the parts that give it. Without parts it is open. */
  private record Settled(boolean truth, long cost, @Nullable List<Condition> parts) {
    static final Settled OPEN = new Settled(false, 0, null);
  }

  private final SamplePoint sample;
  private final Meter meter;
  private final IdentityHashMap<Condition, Settled> known = new IdentityHashMap<>();

  PartialTruth(SamplePoint sample, Meter meter) {
    this.sample = sample;
    this.meter = meter;
  }

  /** Null if the truth is open. Quantifiers must bind later variables only. */
  @Nullable Ruling of(Condition condition, Projector projector) {
    Settled settled = settle(condition);
    if (settled.parts == null) {
      return null;
    }
    return new Ruling(
        settled.truth,
        sample,
        () -> {
          Invariants reason = new Invariants(sample, projector);
          explain(condition, reason, new HashSet<>());
          return reason;
        });
  }

  private void explain(Condition condition, Invariants reason, Set<Condition> seen) {
    Settled settled = settle(condition);
    if (condition instanceof Atom atom) {
      reason.keepTruth(atom, settled.truth);
    } else if (settled.parts != null && seen.add(condition)) {
      settled.parts.forEach(part -> explain(part, reason, seen));
    }
  }

  private Settled settle(Condition condition) {
    meter.count(1);
    if (condition instanceof Atom atom) {
      Polynomial polynomial = atom.polynomial();
      if (polynomial.variable() >= sample.dimension()) {
        return Settled.OPEN;
      }
      int sign = sample.sign(polynomial);
      boolean truth = SignSets.has(atom.signs(), sign);
      // A zero confines the cell to a surface, and the last variable to a shorter stretch.
      long cost = polynomial.degree() * (sign == 0 ? 16L : 1L) * (polynomial.variable() + 1);
      return new Settled(truth, cost, List.of());
    }
    Settled settled = known.get(condition);
    if (settled == null) {
      settled =
          condition instanceof Junction junction
              ? join(junction.isConjunction(), junction.parts())
              : join(true, List.of(((Quantified) condition).body()));
      known.put(condition, settled);
    }
    return settled;
  }

  private Settled join(boolean conjunction, List<Condition> parts) {
    Settled decisive = null;
    List<Condition> agreeing = new ArrayList<>();
    long total = 0;
    for (Condition part : parts) {
      Settled own = settle(part);
      if (own.parts != null && own.truth == conjunction) {
        agreeing.add(part);
        total = Math.min(Integer.MAX_VALUE, total + own.cost);
      } else if (own.parts != null && (decisive == null || own.cost < decisive.cost)) {
        decisive = new Settled(own.truth, own.cost, List.of(part));
      }
    }
    if (decisive != null) {
      return decisive;
    }
    return agreeing.size() == parts.size() ? new Settled(conjunction, total, parts) : Settled.OPEN;
  }
}
