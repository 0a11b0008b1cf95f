package io.evenhand.qe.covering;

import io.evenhand.qe.algebra.Division;
import io.evenhand.qe.algebra.Factoring;
import io.evenhand.qe.algebra.Meter;
import io.evenhand.qe.algebra.Polynomial;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Factors, discriminants and resultants, each worked out once. */
final class Projector {
  private final Meter meter;
  private final Factoring factoring;
  private final Map<Polynomial, Polynomial> discriminants = new HashMap<>();
  private final Map<Set<Polynomial>, List<Polynomial>> resultants = new HashMap<>();

  Projector(Meter meter) {
    this.meter = meter;
    this.factoring = new Factoring(meter);
  }

  /** Squarefree and primitive; two of them may share a factor. */
  List<Polynomial> factors(Polynomial polynomial) {
    meter.count(4 + polynomial.size());
    return factoring.factors(polynomial);
  }

  /** Of one of the {@link #factors}, and so never zero. */
  Polynomial discriminant(Polynomial factor) {
    return factor.degree() < 2
        ? Polynomial.ONE
        : discriminants.computeIfAbsent(factor, key -> Division.discriminant(key, meter));
  }

  /**
   * For two {@link #factors} with one main variable, the resultant of each pair among their common
   * divisor and its two cofactors. Those are coprime, so no resultant is zero.
   */
  List<Polynomial> resultants(Polynomial p, Polynomial q) {
    return p.equals(q) ? List.of() : resultants.computeIfAbsent(Set.of(p, q), key -> pairs(p, q));
  }

  private List<Polynomial> pairs(Polynomial p, Polynomial q) {
    Polynomial common = factoring.commonFactor(p, q);
    List<Polynomial> parts =
        new ArrayList<>(
            List.of(common, Division.exact(p, common, meter), Division.exact(q, common, meter)));
    parts.removeIf(Polynomial::isConstant);
    List<Polynomial> found = new ArrayList<>();
    for (int i = 0; i < parts.size(); i++) {
      for (int j = 0; j < i; j++) {
        found.add(Division.resultant(parts.get(j), parts.get(i), meter));
      }
    }
    return found;
  }
}
